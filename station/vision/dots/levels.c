#include "station/vision/dots/levels.h"

#include "station/vision/maths/opencv.h"
#include "station/vision/maths/parallel.h"
#include "station/vision/maths/statistics.h"

#include <string.h>

#define SUSPECT_BELOW 0.9f /* of the neighbours' level */
#define BRIGHTEST_PREDICTED 1.05f
#define DEAD_REGION 0.35f   /* of the typical level: such neighbours are no measure */
#define STUCK_ABOVE 0.1f    /* of the typical level */
#define DRAGGED_BELOW 0.88f /* of the typical level */
#define MOST_VIGNETTED 0.7f
#define MIN_OWN_SHARE 0.5f
#define EVEN_WITHIN 0.2f
#define BLACK_BELOW 0.3f
#define NOWHERE_ABOVE 0.72f
#define UNEVEN_SHARE 0.03
#define GLINT_SHARE 0.5f /* of its light in all_off, seen in the lamp frame too */
#define UNCLIPPED_BELOW 0.9f
#define EXAMINED_ROWS 14
#define MAX_EXAMINED 1024

static float typical_of_lit(const float *own, int count)
{
    float samples[QC_MAX_RUN];
    int n_lit = 0;

    for (int i = 0; i < QC_MAX_RUN; i++)
        samples[i] = own[(int)(qc_point_scattered(i).x * count)];

    float bright = qc_quantile(samples, QC_MAX_RUN, 0.98);

    for (int i = 0; i < QC_MAX_RUN; i++)
        if (samples[i] >= DEAD_REGION * bright)
            samples[n_lit++] = samples[i];
    return qc_median(samples, n_lit);
}

static int cell_of(const QcDotLevels *dots, const QcView *view, int dot)
{
    return qc_grid_cell_index(view->look->grid, dot % dots->columns, dot / dots->columns);
}

/* What is brighter than this is left over as a flaw. A sound dot among dark ones is not. */
static float level_to_predict(const QcView *lit, float own, float near)
{
    float sound = lit->look->light->flat ? qc_maxf(near, lit->typical) : near;

    return qc_minf(own, BRIGHTEST_PREDICTED * sound);
}

/* Dots that glow in all_off are no measure: a wide bright flaw would make those beside it dark. */
static void measure_neighbours(QcDotLevels *dots, const QcReadings *readings, const QcView *unlit,
                               const QcView *lit)
{
    g_autofree float *levels = g_new(float, (gsize)dots->columns * dots->rows);

    for (int row = 0, dot = 0; row < dots->rows; row++) {
        for (int x = 0, cell = qc_grid_cell_index(lit->look->grid, 0, row); x < dots->columns;
             x++, cell++, dot++) {
            float glow = readings->light[QC_FRAME_ALL_OFF][cell] - unlit->base[cell];

            levels[dot] = glow > STUCK_ABOVE * lit->typical ? qc_minf(dots->own[dot], lit->typical)
                                                            : dots->own[dot];
        }
    }
    qc_opencv()->median(levels, dots->columns, dots->rows, dots->neighbours);
}

QcDotLevels *qc_dot_levels_new(const QcReadings *readings, const QcView *unlit, QcView *lit)
{
    const QcGrid *grid = lit->look->grid;
    int columns = grid->geometry.columns, rows = grid->geometry.rows, count = columns * rows;
    QcDotLevels *dots = g_new0(QcDotLevels, 1);

    float glare = lit->look->blur.glare;

    *dots = (QcDotLevels){columns, rows, g_new(float, count), g_new(float, count),
                          g_new0(QcDotHealth, count)};
    for (int row = 0; row < rows; row++)
        for (int x = 0, cell = qc_grid_cell_index(grid, 0, row); x < columns; x++, cell++)
            dots->own[row * columns + x] =
                readings->light[QC_FRAME_ALL_ON][cell] - unlit->base[cell];
    lit->typical = typical_of_lit(dots->own, count);
    measure_neighbours(dots, readings, unlit, lit);
    for (int cell = 0; cell < qc_box_area(grid->cells); cell++)
        lit->base[cell] = unlit->base[cell];
    for (int row = 0; row < rows; row++) {
        for (int x = 0, cell = qc_grid_cell_index(grid, 0, row); x < columns; x++, cell++) {
            float *own = &dots->own[row * columns + x],
                  *near = &dots->neighbours[row * columns + x];

            lit->base[cell] += glare * *near;
            *own -= glare * *near;
            *near = (1 - glare) * (*near < DEAD_REGION * lit->typical ? lit->typical : *near);
            lit->levels[cell] = level_to_predict(lit, *own, *near);
        }
    }
    return dots;
}

void qc_dot_levels_free(QcDotLevels *dots)
{
    if (!dots)
        return;
    g_free(dots->own);
    g_free(dots->neighbours);
    g_free(dots->health);
    g_free(dots);
}

/* What each pixel of a dot says that the dot's level is. Every view gives the same pixels. */
typedef struct {
    int count;
    float levels[MAX_EXAMINED];
} Testimony;

static void examine(const QcView *view, int column, int row, Testimony *testimony)
{
    const QcLook *look = view->look;
    int cell = qc_grid_cell_index(look->grid, column, row);
    QcBox box = qc_grid_dot_box(look->grid, column, row, 0.5);
    int bin = box.height > 2 * EXAMINED_ROWS ? 2 : 1, step = MAX(box.height / EXAMINED_ROWS, bin);
    float residue[QC_MAX_RUN];
    QcCorrection correction;
    QcFootprint at;
    QcPlaces places;

    testimony->count = 0;
    for (int y = box.y + 1; y < box.y + box.height - bin; y += step) {
        QcSpan span = {box.x, y, MIN(box.width / bin, QC_MAX_RUN), bin};

        qc_light_correct_span(look->light, span, &correction);
        qc_footprint_of_span(look, span, &places, &at);
        qc_view_residue(view, span, &correction, &at, residue);
        for (int i = 0; i < span.count && testimony->count < MAX_EXAMINED; i++) {
            float share = at.own_u[i] * at.own_v[i] * look->textures[bin - 1].gain[at.texel[i]];

            if (at.cell[i] == cell && share > MIN_OWN_SHARE)
                testimony->levels[testimony->count++] = view->levels[cell] + residue[i] / share;
        }
    }
}

static float median_of(const Testimony *testimony)
{
    float levels[MAX_EXAMINED];

    memcpy(levels, testimony->levels, testimony->count * sizeof *levels);
    return qc_median(levels, testimony->count);
}

typedef struct {
    QcJob job;
    QcDotLevels *dots;
    const QcReadings *readings;
    const QcViews *views;
    float suspect_below; /* of the neighbours' level */
    float *stuck_levels;
} Examination;

/* Its level if it is evenly lit in all_off, but for what a dark flaw takes in both frames; else 0.
 */
static float stuck_level_of(const Testimony *off, const Testimony *on, float near, float noise)
{
    float level = median_of(off), least = (1 - 2 * EVEN_WITHIN) * level;
    int n_dark = 0;

    for (int i = 0; i < MIN(off->count, on->count); i++)
        n_dark += off->levels[i] < least * qc_minf(on->levels[i] / near, 1) - 4 * noise;
    return level > STUCK_ABOVE * near && n_dark <= UNEVEN_SHARE * off->count ? level : 0;
}

/* A glint stays when the display goes off. */
static gboolean is_glint(const Examination *examination, int cell)
{
    const QcView *lamp = examination->views->lamp;

    return examination->readings->light[QC_FRAME_LAMP][cell] - lamp->base[cell] -
               lamp->levels[cell] >
           GLINT_SHARE * examination->views->unlit->levels[cell] + 3 * lamp->noise;
}

/* Darker parts do not count: a dim dot may have a spot on it too. */
static QcDotHealth health_of(const Examination *examination, const Testimony *on, float near,
                             float *level)
{
    *level = median_of(on);

    float within = qc_clampf((near - *level) / 2, EVEN_WITHIN / 2 * near, EVEN_WITHIN * near);
    float above = *level + within + 2 * examination->views->lit->noise;
    int n_bright = 0;

    /* An uneven dot is dim too if no part of it is bright, unless a spot blacks most of it out. */
    if (*level > BLACK_BELOW * near)
        above = qc_maxf(above, NOWHERE_ABOVE * near);
    for (int i = 0; i < on->count; i++)
        n_bright += on->levels[i] > above;
    if (n_bright > UNEVEN_SHARE * on->count)
        return QC_DOT_MARKED;
    return *level < examination->suspect_below * near ? QC_DOT_LOW : QC_DOT_SOUND;
}

/* A bright flaw adds the same light to both frames, except where all_on may be clipped. */
static void take_out_glow(Testimony *on, const Testimony *off)
{
    for (int i = 0; i < MIN(on->count, off->count); i++)
        if (on->levels[i] < UNCLIPPED_BELOW)
            on->levels[i] -= off->levels[i];
}

/* A wide dark flaw drags down the neighbours that the dots at its edge go by. Unlike those in mura,
 * such a dot is as bright as any in the part that it leaves free. */
static void mend_neighbours(const Examination *examination, int column, int row)
{
    QcDotLevels *dots = examination->dots;
    const QcView *lit = examination->views->lit;
    float *near = &dots->neighbours[row * dots->columns + column], level = 0;
    float sound = (1 - lit->look->blur.glare) * lit->typical;
    Testimony on;

    if (*near > (lit->look->light->flat ? DRAGGED_BELOW : DRAGGED_BELOW * MOST_VIGNETTED) * sound)
        return;
    examine(lit, column, row, &on);
    if (health_of(examination, &on, sound, &level) == QC_DOT_MARKED)
        *near = sound;
}

static void examine_dot(const Examination *examination, int column, int row)
{
    QcDotLevels *dots = examination->dots;
    const QcView *unlit = examination->views->unlit, *lit = examination->views->lit;
    int dot = row * dots->columns + column, cell = qc_grid_cell_index(lit->look->grid, column, row);
    float near = dots->neighbours[dot], glow = unlit->levels[cell], level = 0;
    Testimony on, off;

    if (glow == 0 && dots->own[dot] >= examination->suspect_below * near)
        return;
    examine(lit, column, row, &on);
    dots->health[dot] =
        glow > 0 ? QC_DOT_MARKED : health_of(examination, &on, near, &dots->own[dot]);
    if (dots->health[dot] != QC_DOT_MARKED)
        return;
    examine(unlit, column, row, &off);
    if (glow > 0 && !is_glint(examination, cell))
        examination->stuck_levels[dot] = stuck_level_of(&off, &on, near, unlit->noise);
    if (examination->stuck_levels[dot] > 0) {
        dots->health[dot] = QC_DOT_STUCK;
        dots->own[dot] = median_of(&on);
        return;
    }
    take_out_glow(&on, &off);
    if (health_of(examination, &on, near, &level) == QC_DOT_LOW) {
        dots->health[dot] = QC_DOT_LOW;
        dots->own[dot] = level;
    }
}

static void examine_row(QcJob *job, int row)
{
    const Examination *examination = (Examination *)job;

    for (int column = 0; column < examination->dots->columns; column++) {
        mend_neighbours(examination, column, row);
        examine_dot(examination, column, row);
    }
}

void qc_dot_levels_examine(QcDotLevels *dots, const QcReadings *readings, const QcViews *views,
                           double dim_below)
{
    QcView *unlit = views->unlit, *lit = views->lit;
    int count = dots->columns * dots->rows;
    g_autofree float *stuck_levels = g_new0(float, count);
    Examination examination = {
        {.run = examine_row, .n_parts = dots->rows},           dots,        readings, views,
        fmaxf(SUSPECT_BELOW, (float)dim_below + QC_DIM_DOUBT), stuck_levels};

    for (int dot = 0; dot < count; dot++) {
        int cell = cell_of(dots, lit, dot);
        float light = readings->light[QC_FRAME_ALL_OFF][cell] - unlit->base[cell];

        unlit->levels[cell] = light > STUCK_ABOVE * lit->typical ? light : 0;
    }
    qc_view_measure_noise(unlit);
    qc_view_measure_noise(lit);
    qc_job_run(&examination.job);
    for (int dot = 0; dot < count; dot++) {
        int cell = cell_of(dots, lit, dot);
        float near = dots->neighbours[dot];

        unlit->levels[cell] = stuck_levels[dot];
        lit->levels[cell] =
            dots->health[dot] == QC_DOT_MARKED ? near : level_to_predict(lit, dots->own[dot], near);
    }
}
