#include "station/vision/look/footprint.h"

#define TEXELS_PER_PX 2
#define MIN_TEXTURE_SIDE 24
#define MAX_TEXTURE_SIDE 64
#define BIN_VARIANCE 0.25 /* of two pixels' centres */

QcLook *qc_look_new(const QcLight *light, const QcGrid *grid, const QcBlur *blur)
{
    QcLook *look = g_new0(QcLook, 1);
    int side = (int)(TEXELS_PER_PX * fmax(grid->pitch_px.x, grid->pitch_px.y));

    look->light = light;
    look->grid = grid;
    look->blur = *blur;
    look->texture_side = side = CLAMP(side, MIN_TEXTURE_SIDE, MAX_TEXTURE_SIDE);
    for (gsize i = 0; i < G_N_ELEMENTS(look->textures); i++) {
        look->textures[i] = (QcTexture){g_new(float, side *side), g_new0(float, side *side)};
        for (int texel = 0; texel < side * side; texel++)
            look->textures[i].gain[texel] = 1;
    }
    return look;
}

void qc_look_free(QcLook *look)
{
    if (!look)
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(look->textures); i++) {
        g_free(look->textures[i].gain);
        g_free(look->textures[i].misfit);
    }
    g_free(look);
}

/* Over one run a parabola is as good as the whole warp. */
QC_VECTORISED static void follow_parabola(double first, double middle, double last, int count,
                                          float *restrict values)
{
    double half = fmax(count - 1, 1) / 2;
    float bend = (float)((first + last - 2 * middle) / (2 * half * half));
    float slope = (float)((middle - first) / half - bend * half), start = (float)first;

    for (int i = 0; i < count; i++)
        values[i] = start + i * (slope + i * bend);
}

void qc_places_along(const QcGrid *grid, QcPoint first_px, double step_px, int count,
                     QcPlaces *places)
{
    QcWarpRow row = qc_warp_row(&grid->to_cell, first_px.y);
    double length = step_px * MAX(count - 1, 1);
    QcPoint first = qc_warp_row_apply(&row, first_px.x);
    QcPoint middle = qc_warp_row_apply(&row, first_px.x + length / 2);
    QcPoint last = qc_warp_row_apply(&row, first_px.x + length);

    places->count = count;
    follow_parabola(first.x, middle.x, last.x, count, places->u);
    follow_parabola(first.y, middle.y, last.y, count, places->v);
}

QcPoint qc_look_pitch_at(const QcLook *look, QcPoint pixel)
{
    QcSlope slope = qc_warp_slope(&look->grid->to_cell, pixel);

    return (QcPoint){1 / sqrt(qc_square(slope.per_x.x) + qc_square(slope.per_y.x)),
                     1 / sqrt(qc_square(slope.per_x.y) + qc_square(slope.per_y.y))};
}

QC_VECTORISED static void fill_footprint(const QcLook *look, const QcPlaces *restrict places,
                                         QcPoint sharpness, QcFootprint *restrict footprint)
{
    QcBox cells = look->grid->cells;
    float half_u = (float)look->blur.half_dot.x, half_v = (float)look->blur.half_dot.y;
    float sharp_u = (float)sharpness.x, sharp_v = (float)sharpness.y;
    float start_u = cells.x - 0.5f, start_v = cells.y - 0.5f;
    /* Beyond the margin, the last cell that has neighbours all round goes on. */
    float end_u = cells.width - 1.001f, end_v = cells.height - 1.001f;
    int side = look->texture_side, count = places->count;

    for (int i = 0; i < count; i++) {
        float u = qc_clampf(places->u[i] - start_u, 1, end_u);
        float v = qc_clampf(places->v[i] - start_v, 1, end_v);
        int column = (int)u, row = (int)v;
        float in_u = u - column, in_v = v - row;
        float off_u = fabsf(in_u - 0.5f), off_v = fabsf(in_v - 0.5f);

        footprint->cell[i] = row * cells.width + column;
        footprint->next_column[i] = in_u < 0.5f ? -1 : 1;
        footprint->next_row[i] = in_v < 0.5f ? -cells.width : cells.width;
        footprint->texel[i] = (int)(in_v * side) * side + (int)(in_u * side);
        footprint->own_u[i] = qc_normal_below((half_u - off_u) * sharp_u);
        footprint->next_u[i] = qc_normal_below((half_u + off_u - 1) * sharp_u);
        footprint->own_v[i] = qc_normal_below((half_v - off_v) * sharp_v);
        footprint->next_v[i] = qc_normal_below((half_v + off_v - 1) * sharp_v);
    }
    footprint->count = count;
}

void qc_footprint_of_places(const QcLook *look, const QcPlaces *places, QcPoint sharpness,
                            QcFootprint *footprint)
{
    fill_footprint(look, places, sharpness, footprint);
}

void qc_footprint_of_span(const QcLook *look, QcSpan span, QcPlaces *places, QcFootprint *footprint)
{
    QcPoint first = {span.x + (span.bin - 1) / 2.0, span.y + (span.bin - 1) / 2.0};
    QcPoint middle = {first.x + span.count * span.bin / 2.0, first.y};
    QcPoint pitch = qc_look_pitch_at(look, middle);
    double sigma = sqrt(qc_square(qc_blur_at(&look->blur, middle)) + (span.bin - 1) * BIN_VARIANCE);

    qc_places_along(look->grid, first, span.bin, span.count, places);
    fill_footprint(look, places, (QcPoint){pitch.x / sigma, pitch.y / sigma}, footprint);
}

QC_VECTORISED static void shine(const QcFootprint *restrict at, const float *restrict gain,
                                const float *restrict levels, float *restrict light)
{
    int count = at->count;

    for (int i = 0; i < count; i++) {
        int cell = at->cell[i], beside = cell + at->next_column[i], step = at->next_row[i];
        float own_column = at->own_v[i] * levels[cell] + at->next_v[i] * levels[cell + step];
        float next_column = at->own_v[i] * levels[beside] + at->next_v[i] * levels[beside + step];

        light[i] = gain[at->texel[i]] * (at->own_u[i] * own_column + at->next_u[i] * next_column);
    }
}

void qc_footprint_shine(const QcFootprint *footprint, const QcTexture *texture, const float *levels,
                        float *light)
{
    shine(footprint, texture->gain, levels, light);
}
