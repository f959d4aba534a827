#pragma once

#include <glib.h>

/* The dots of the upright active area. */
typedef struct {
    int columns, rows;
    double pitch_x_mm, pitch_y_mm;
    double dot_width_mm, dot_height_mm;
    int blank_after_rows; /* one blank row pitch follows this many rows; 0 for none */
} QcGeometry;

static inline double qc_geometry_left_mm(const QcGeometry *geometry, int column)
{
    return column * geometry->pitch_x_mm;
}

static inline double qc_geometry_top_mm(const QcGeometry *geometry, int row)
{
    gboolean below_blank = geometry->blank_after_rows > 0 && row >= geometry->blank_after_rows;

    return (row + below_blank) * geometry->pitch_y_mm;
}

static inline double qc_geometry_width_mm(const QcGeometry *geometry)
{
    return qc_geometry_left_mm(geometry, geometry->columns - 1) + geometry->dot_width_mm;
}

static inline double qc_geometry_height_mm(const QcGeometry *geometry)
{
    return qc_geometry_top_mm(geometry, geometry->rows - 1) + geometry->dot_height_mm;
}
