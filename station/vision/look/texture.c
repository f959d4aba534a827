#include "station/vision/look/texture.h"

#include "station/vision/maths/parallel.h"

#define SAMPLES_PER_TEXEL 16
#define MIN_LEVEL 0.5f /* of the typical: dimmer dots teach nothing */
#define OUTLIER 0.25f  /* of the dot's level */
#define PATTERN_OUTLIER 0.8f
#define OWN_WEIGHT 24 /* of a texel against each neighbour, which fill in the unsampled */
#define MIN_GAP_SPREAD 0.06
#define PLAIN_WEIGHT 0.05f

/* A pixel's light, and the blurred rectangles' there, as shares of its dot's level. */
typedef struct {
    int texel;
    float light, plain;
} Sample;

typedef struct {
    QcJob job;
    QcLook *look;
    const QcView *lit;
    double gap_depth;
} Learning;

static int take_samples(const QcView *lit, int bin, int n_spans, Sample *samples)
{
    const QcLook *look = lit->look;
    float light[QC_MAX_RUN], plain[QC_MAX_RUN];
    QcCorrection correction;
    QcFootprint footprint;
    QcPlaces places;
    int count = 0;

    for (int index = 0; index < n_spans; index++) {
        QcSpan span = qc_look_sample_span(look, index, bin);

        qc_light_correct_span(look->light, span, &correction);
        qc_light_read_span(look->light, lit->image, span, &correction, light);
        qc_footprint_of_span(look, span, &places, &footprint);
        qc_footprint_shine(&footprint, &look->textures[bin - 1], lit->levels, plain);
        for (int i = 0; i < span.count; i++) {
            float level = lit->levels[footprint.cell[i]], base = lit->base[footprint.cell[i]];

            if (level > MIN_LEVEL * lit->typical)
                samples[count++] =
                    (Sample){footprint.texel[i], (light[i] - base) / level, plain[i] / level};
        }
    }
    return count;
}

static float sum_around(const float *table, int side, int x, int y)
{
    int left = x > 0 ? x - 1 : side - 1, right = x < side - 1 ? x + 1 : 0;
    int above = y > 0 ? y - 1 : side - 1, below = y < side - 1 ? y + 1 : 0;
    int rows[] = {above * side, y * side, below * side};
    float sum = (OWN_WEIGHT - 1) * table[y * side + x];

    for (int i = 0; i < 3; i++)
        sum += table[rows[i] + left] + table[rows[i] + x] + table[rows[i] + right];
    return sum;
}

static void divide(const float *above, const float *below, int side, float fallback, float *table)
{
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            table[y * side + x] = (sum_around(above, side, x, y) + PLAIN_WEIGHT * fallback) /
                                  (sum_around(below, side, x, y) + PLAIN_WEIGHT);
}

static void fit_gain(const Sample *samples, int count, int side, float outlier, float *gain)
{
    g_autofree float *products = g_new0(float, side *side);
    g_autofree float *powers = g_new0(float, side *side);

    for (const Sample *sample = samples; sample < samples + count; sample++) {
        if (fabsf(sample->light - gain[sample->texel] * sample->plain) > outlier)
            continue;
        products[sample->texel] += sample->light * sample->plain;
        powers[sample->texel] += sample->plain * sample->plain;
    }
    divide(products, powers, side, 1, gain);
}

static void measure_misfit(const Sample *samples, int count, int side, QcTexture *texture)
{
    g_autofree float *sums = g_new0(float, side *side);
    g_autofree float *counts = g_new0(float, side *side);

    for (const Sample *sample = samples; sample < samples + count; sample++) {
        float miss = fabsf(sample->light - texture->gain[sample->texel] * sample->plain);

        if (miss > OUTLIER)
            continue;
        sums[sample->texel] += miss;
        counts[sample->texel]++;
    }
    divide(sums, counts, side, OUTLIER / 4, texture->misfit);
}

/* The slope of the true light against the predicted. */
static double measure_gap_depth(const Sample *samples, int count)
{
    double sum_plain = 0, sum_light = 0, product = 0, power = 0;

    for (const Sample *sample = samples; sample < samples + count; sample++) {
        sum_plain += sample->plain;
        sum_light += sample->light;
        product += sample->plain * sample->light;
        power += sample->plain * sample->plain;
    }

    double spread = count * power - sum_plain * sum_plain;

    /* Dots that leave no gaps say nothing. */
    return spread > qc_square(MIN_GAP_SPREAD * count)
               ? (count * product - sum_plain * sum_light) / spread
               : 1;
}

static void learn_texture(QcJob *job, int part)
{
    Learning *learning = (Learning *)job;
    QcTexture *texture = &learning->look->textures[part];
    int side = learning->look->texture_side;
    int n_spans = SAMPLES_PER_TEXEL * side * side / QC_SAMPLE_SPAN;
    g_autofree Sample *samples = g_new(Sample, n_spans * QC_SAMPLE_SPAN);
    int count = take_samples(learning->lit, part + 1, n_spans, samples);

    fit_gain(samples, count, side, INFINITY, texture->gain);
    fit_gain(samples, count, side, OUTLIER, texture->gain);
    measure_misfit(samples, count, side, texture);
    if (part == 0)
        learning->gap_depth = measure_gap_depth(samples, count);
}

double qc_texture_learn(QcLook *look, const QcView *lit)
{
    Learning learning = {
        {.run = learn_texture, .n_parts = G_N_ELEMENTS(look->textures)}, look, lit, NAN};

    qc_job_run(&learning.job);
    return learning.gap_depth;
}

static float *learn_pattern(const QcView *view, const float *levels, int bin)
{
    const QcLook *look = view->look;
    int side = look->texture_side;
    g_autofree float *sums = g_new0(float, side *side);
    g_autofree float *counts = g_new0(float, side *side);
    float *pattern = g_new(float, side *side), residue[QC_MAX_RUN];
    QcCorrection correction;
    QcFootprint footprint;
    QcPlaces places;

    for (int index = 0; index < SAMPLES_PER_TEXEL * side * side / QC_SAMPLE_SPAN; index++) {
        QcSpan span = qc_look_sample_span(look, index, bin);

        qc_light_correct_span(look->light, span, &correction);
        qc_footprint_of_span(look, span, &places, &footprint);
        qc_view_residue(view, span, &correction, &footprint, residue);
        for (int i = 0; i < span.count; i++) {
            float level = levels[footprint.cell[i]];

            if (fabsf(residue[i]) < PATTERN_OUTLIER * level) {
                sums[footprint.texel[i]] += residue[i] / level;
                counts[footprint.texel[i]]++;
            }
        }
    }
    divide(sums, counts, side, 0, pattern);
    return pattern;
}

void qc_texture_learn_pattern(QcView *view, float *levels)
{
    view->patterns[0] = learn_pattern(view, levels, 1);
    view->patterns[1] = learn_pattern(view, levels, 2);
    view->pattern_levels = levels;
}
