#pragma once

#include <glib.h>

#define QC_DOT_FULL 255

/* A picture on the upright panel, a byte a dot and row by row, from 0 to QC_DOT_FULL. */
typedef struct {
    int columns, rows;
    guint8 levels[];
} QcDotMap;

/* All dark. */
QcDotMap *qc_dot_map_new(int columns, int rows);
QcDotMap *qc_dot_map_copy(const QcDotMap *map);
void qc_dot_map_free(QcDotMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcDotMap, qc_dot_map_free)

static inline guint8 qc_dot_map_get(const QcDotMap *map, int column, int row)
{
    return map->levels[row * map->columns + column];
}

static inline void qc_dot_map_set(QcDotMap *map, int column, int row, guint8 level)
{
    map->levels[row * map->columns + column] = level;
}
