#include "station/vision/grid/grid.h"

#define OUTLINE_STEPS 8

QcGrid *qc_grid_new(const QcGeometry *geometry, double margin_mm, const QcWarp *to_cell,
                    int image_width, int image_height)
{
    QcGrid *grid = g_new0(QcGrid, 1);
    int margin_x = (int)ceil(margin_mm / geometry->pitch_x_mm) + 2;
    int margin_y = (int)ceil(margin_mm / geometry->pitch_y_mm) + 2;
    QcPoint last = {geometry->columns - 1, qc_count_cell_rows(geometry) - 1};

    grid->geometry = *geometry;
    grid->image_width = image_width;
    grid->image_height = image_height;
    grid->cells = (QcBox){-margin_x, -margin_y, geometry->columns + 2 * margin_x,
                          qc_count_cell_rows(geometry) + 2 * margin_y};
    grid->to_cell = *to_cell;
    grid->to_pixel = qc_warp_reverse(to_cell, (QcPoint){1 - margin_x, 1 - margin_y},
                                     (QcPoint){last.x + margin_x - 1, last.y + margin_y - 1});

    QcPoint middle = {last.x / 2, last.y / 2};
    QcSlope slope = qc_warp_slope(&grid->to_pixel, middle);

    grid->pitch_px =
        (QcPoint){hypot(slope.per_x.x, slope.per_x.y), hypot(slope.per_y.x, slope.per_y.y)};
    grid->mm_per_px = qc_grid_mm_per_px_at(grid, qc_warp_apply(&grid->to_pixel, middle));
    return grid;
}

void qc_grid_to_pixel(const QcGrid *grid, double x_mm, double y_mm, double *x_px, double *y_px)
{
    const QcGeometry *geometry = &grid->geometry;
    QcPoint cell = {(x_mm - geometry->dot_width_mm / 2) / geometry->pitch_x_mm,
                    (y_mm - geometry->dot_height_mm / 2) / geometry->pitch_y_mm};
    QcPoint pixel = qc_warp_apply(&grid->to_pixel, cell);

    *x_px = pixel.x;
    *y_px = pixel.y;
}

void qc_grid_to_mm(const QcGrid *grid, double x_px, double y_px, double *x_mm, double *y_mm)
{
    const QcGeometry *geometry = &grid->geometry;
    QcPoint cell = qc_warp_apply(&grid->to_cell, (QcPoint){x_px, y_px});

    *x_mm = cell.x * geometry->pitch_x_mm + geometry->dot_width_mm / 2;
    *y_mm = cell.y * geometry->pitch_y_mm + geometry->dot_height_mm / 2;
}

QcPoint qc_grid_dot_pixel(const QcGrid *grid, int column, int row)
{
    return qc_warp_apply(&grid->to_pixel, (QcPoint){column, qc_cell_row_of(&grid->geometry, row)});
}

QcBox qc_grid_dot_box(const QcGrid *grid, int column, int row, double reach)
{
    double reach_px = reach * fmax(grid->pitch_px.x, grid->pitch_px.y);

    return qc_box_around(qc_grid_dot_pixel(grid, column, row), reach_px, reach_px,
                         grid->image_width, grid->image_height);
}

double qc_grid_mm_per_px_at(const QcGrid *grid, QcPoint pixel)
{
    QcSlope slope = qc_warp_slope(&grid->to_cell, pixel);
    double cells_per_px = slope.per_x.x * slope.per_y.y - slope.per_x.y * slope.per_y.x;

    return sqrt(fabs(cells_per_px) * grid->geometry.pitch_x_mm * grid->geometry.pitch_y_mm);
}

void qc_grid_bounds(const QcGrid *grid, double rim_mm, QcPoint *low, QcPoint *high)
{
    double width_mm = qc_geometry_width_mm(&grid->geometry) + 2 * rim_mm;
    double height_mm = qc_geometry_height_mm(&grid->geometry) + 2 * rim_mm;

    *low = (QcPoint){INFINITY, INFINITY};
    *high = (QcPoint){-INFINITY, -INFINITY};
    for (int row = 0; row <= OUTLINE_STEPS; row++) {
        for (int column = 0; column <= OUTLINE_STEPS; column++) {
            QcPoint at;

            qc_grid_to_pixel(grid, width_mm * column / OUTLINE_STEPS - rim_mm,
                             height_mm * row / OUTLINE_STEPS - rim_mm, &at.x, &at.y);
            *low = (QcPoint){fmin(low->x, at.x), fmin(low->y, at.y)};
            *high = (QcPoint){fmax(high->x, at.x), fmax(high->y, at.y)};
        }
    }
}
