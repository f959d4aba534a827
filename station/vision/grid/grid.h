#pragma once

#include "station/vision/grid/warp.h"
#include "station/vision/vision.h"

/* Cell (0, 0) holds the top left dot. A character panel's blank row is a row of cells too. */
struct QcGrid {
    QcGeometry geometry;
    int image_width, image_height;
    QcWarp to_cell, to_pixel;
    QcPoint pitch_px; /* in the middle of the panel, along its own axes */
    double mm_per_px;
    QcBox cells; /* the dots' cells and a margin round them: what per-cell arrays cover */
};

QcGrid *qc_grid_new(const QcGeometry *geometry, double margin_mm, const QcWarp *to_cell,
                    int image_width, int image_height);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcGrid, g_free)

static inline int qc_cell_row_of(const QcGeometry *geometry, int row)
{
    return row + (geometry->blank_after_rows > 0 && row >= geometry->blank_after_rows);
}

static inline int qc_count_cell_rows(const QcGeometry *geometry)
{
    return qc_cell_row_of(geometry, geometry->rows - 1) + 1;
}

/* The row of dots in a row of cells, or QC_NO_INDEX. */
static inline int qc_dot_row_of(const QcGeometry *geometry, int cell_row)
{
    int blank = geometry->blank_after_rows > 0 ? geometry->blank_after_rows : G_MAXINT;
    int row = cell_row - (cell_row > blank);

    return cell_row == blank || row < 0 || row >= geometry->rows ? QC_NO_INDEX : row;
}

/* Half a dot as drawn, in cells. */
static inline QcPoint qc_half_dot_of(const QcGeometry *geometry)
{
    return (QcPoint){geometry->dot_width_mm / geometry->pitch_x_mm / 2,
                     geometry->dot_height_mm / geometry->pitch_y_mm / 2};
}

/* Where a dot stands in a per-cell array. */
static inline int qc_grid_cell_index(const QcGrid *grid, int column, int row)
{
    return (qc_cell_row_of(&grid->geometry, row) - grid->cells.y) * grid->cells.width + column -
           grid->cells.x;
}

QcPoint qc_grid_dot_pixel(const QcGrid *grid, int column, int row);
/* The pixels round a dot, `reach` cells each way. */
QcBox qc_grid_dot_box(const QcGrid *grid, int column, int row, double reach);
/* The scale at a pixel, which keystone and distortion change by a few per cent. */
double qc_grid_mm_per_px_at(const QcGrid *grid, QcPoint pixel);
/* The pixels that hold the active area and a rim round it; they may reach outside the image. */
void qc_grid_bounds(const QcGrid *grid, double rim_mm, QcPoint *low, QcPoint *high);
