#include "sequences/terms/dot_map.h"

static gsize size_of(int columns, int rows)
{
    return sizeof(QcDotMap) + (gsize)columns * rows;
}

QcDotMap *qc_dot_map_new(int columns, int rows)
{
    QcDotMap *map = g_malloc0(size_of(columns, rows));

    map->columns = columns;
    map->rows = rows;
    return map;
}

QcDotMap *qc_dot_map_copy(const QcDotMap *map)
{
    return g_memdup2(map, size_of(map->columns, map->rows));
}

void qc_dot_map_free(QcDotMap *map)
{
    g_free(map);
}
