#include "station/vision/look/view.h"

#include "station/vision/maths/statistics.h"

#define NOISE_SPANS 96
#define MIN_NOISE 1e-4f
#define SPIKE_RATIO 4 /* over every neighbour */
#define SPIKE_NOISES 5

QcView *qc_view_new(const QcLook *look, const QcImage *image)
{
    QcView *view = g_new0(QcView, 1);

    view->look = look;
    view->image = image;
    view->base = g_new0(float, qc_box_area(look->grid->cells));
    view->levels = g_new0(float, qc_box_area(look->grid->cells));
    return view;
}

void qc_view_free(QcView *view)
{
    if (!view)
        return;
    g_free(view->base);
    g_free(view->levels);
    g_free(view->patterns[0]);
    g_free(view->patterns[1]);
    g_free(view->pattern_levels);
    g_free(view);
}

QC_VECTORISED static void subtract_expected(const QcFootprint *restrict footprint,
                                            const float *restrict base, const float *restrict dots,
                                            float *restrict light)
{
    int count = footprint->count;

    for (int i = 0; i < count; i++)
        light[i] -= base[footprint->cell[i]] + dots[i];
}

QC_VECTORISED static void subtract_pattern(const QcFootprint *restrict footprint,
                                           const float *restrict pattern,
                                           const float *restrict levels, float *restrict light)
{
    int count = footprint->count;

    for (int i = 0; i < count; i++)
        light[i] -= pattern[footprint->texel[i]] * levels[footprint->cell[i]];
}

void qc_view_residue(const QcView *view, QcSpan span, const QcCorrection *correction,
                     const QcFootprint *footprint, float *residue)
{
    float dots[QC_MAX_RUN];

    qc_light_read_span(view->look->light, view->image, span, correction, residue);
    qc_footprint_shine(footprint, &view->look->textures[span.bin - 1], view->levels, dots);
    subtract_expected(footprint, view->base, dots, residue);
    if (view->pattern_levels)
        subtract_pattern(footprint, view->patterns[span.bin - 1], view->pattern_levels, residue);
}

void qc_view_read_residue(const QcView *view, QcSpan span, QcPlaces *places, float *residue)
{
    QcCorrection correction;
    QcFootprint footprint;

    qc_light_correct_span(view->look->light, span, &correction);
    qc_footprint_of_span(view->look, span, places, &footprint);
    qc_view_residue(view, span, &correction, &footprint, residue);
}

static void remove_spikes(float *patch, QcBox box, float noise)
{
    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++) {
            float *at = patch + y * box.width + x;

            if (fabsf(*at) < SPIKE_NOISES * noise)
                continue;

            float around[] = {x > 0 ? at[-1] : 0, x < box.width - 1 ? at[1] : 0,
                              y > 0 ? at[-box.width] : 0, y < box.height - 1 ? at[box.width] : 0};
            float mean = (around[0] + around[1] + around[2] + around[3]) / 4;

            if (fabsf(*at - mean) > SPIKE_RATIO * fabsf(mean) + 2 * noise)
                *at = mean;
        }
    }
}

float *qc_view_read_patch(const QcView *view, QcBox box)
{
    float *patch = g_new(float, qc_box_area(box) + 1);
    QcPlaces places;

    for (int y = 0; y < box.height; y++)
        for (int x = 0; x < box.width; x += QC_MAX_RUN)
            qc_view_read_residue(view,
                                 (QcSpan){box.x + x, box.y + y, MIN(QC_MAX_RUN, box.width - x), 1},
                                 &places, patch + y * box.width + x);
    remove_spikes(patch, box, view->noise);
    return patch;
}

QcSpan qc_look_sample_span(const QcLook *look, int index, int bin)
{
    const QcGrid *grid = look->grid;
    QcPoint place = qc_point_scattered(index);
    QcPoint pixel = qc_warp_apply(&grid->to_pixel,
                                  (QcPoint){place.x * (grid->geometry.columns - 1),
                                            place.y * qc_count_cell_rows(&grid->geometry) - 0.5});
    int count = MIN(QC_SAMPLE_SPAN, grid->image_width / bin);
    int x = (int)pixel.x - count * bin / 2, y = (int)pixel.y;

    return (QcSpan){CLAMP(x, 0, grid->image_width - count * bin),
                    CLAMP(y, 0, grid->image_height - bin), count, bin};
}

void qc_view_measure_noise(QcView *view)
{
    float residues[NOISE_SPANS * QC_SAMPLE_SPAN];
    QcPlaces places;
    double power = 0;
    int count = 0;

    for (int i = 0; i < NOISE_SPANS; i++) {
        QcSpan span = qc_look_sample_span(view->look, i, 1);

        qc_view_read_residue(view, span, &places, residues + count);
        count += span.count;
    }

    /* A median alone would be zero where the noise is under one stored step. */
    float step = view->look->light->linear ? 0 : 1.0f / view->look->light->full_scale;
    float limit = 3 * qc_robust_spread(residues, count) + step;

    for (int i = 0; i < count; i++)
        power += qc_square(qc_minf(residues[i], limit));
    view->noise = qc_maxf((float)sqrt(power / count), MIN_NOISE);
}
