#include "station/vision/look/background.h"

#include "station/vision/grid/locate.h"
#include "station/vision/look/texture.h"
#include "station/vision/maths/statistics.h"

#define BLOCK_MM 2.0 /* nine blocks are wider than any flaw that a table allows */
#define BLOCK_SAMPLES 25
#define ELECTRODE_SPANS 128
#define ELECTRODE_OUTLIER 0.6f
#define PATTERN_POWER 1.3
#define SOFT_FACTOR 3
#define SOFT_ADVANTAGE 1.15
#define MIN_EXPLAINED 0.03
#define VISIBLE_SHARE 0.15f
#define MAX_SLIP 24 /* dots */
#define SLIP_RISE 0.65f
#define OUTLINE_SAMPLES 64
#define FAR_OUTSIDE_PX 16
#define MIN_OUTLINE_STEPS 5 /* as stored: JPEG smooths a fainter outline */
#define SOFT_TAIL 0.15f     /* of the step at the outline; a sharp one leaves a tenth of this */
#define LONGEST_TAIL 0.55f

static gboolean holds_dot(const QcGrid *grid, int x, int y)
{
    int column = x + grid->cells.x;

    return column >= 0 && column < grid->geometry.columns &&
           qc_dot_row_of(&grid->geometry, y + grid->cells.y) != QC_NO_INDEX;
}

/* NAN where the block has no cell of this sort. */
static float block_median(const QcGrid *grid, const float *values, QcBox block, gboolean of_dots)
{
    int step = MAX((int)sqrt((double)qc_box_area(block) / BLOCK_SAMPLES), 1), count = 0;
    float samples[QC_MAX_RUN];

    for (int y = block.y; y < block.y + block.height; y++)
        for (int x = block.x + y % step; x < block.x + block.width; x += step * step)
            if (count < QC_MAX_RUN && holds_dot(grid, x, y) == of_dots)
                samples[count++] = values[y * grid->cells.width + x];
    return count ? qc_median(samples, count) : NAN;
}

static float median_around(const float *blocks, int columns, int rows, int x, int y)
{
    float around[9];
    int count = 0;

    for (int j = MAX(y - 1, 0); j <= MIN(y + 1, rows - 1); j++)
        for (int i = MAX(x - 1, 0); i <= MIN(x + 1, columns - 1); i++)
            if (!isnan(blocks[j * columns + i]))
                around[count++] = blocks[j * columns + i];
    return qc_median(around, count);
}

/* Smooths the cells that hold dots, or those that do not, and leaves the others alone. */
static void smooth(const QcGrid *grid, const float *values, gboolean of_dots, float *smoothed)
{
    QcBox cells = grid->cells;
    int side = (int)ceil(BLOCK_MM / grid->geometry.pitch_x_mm);
    int columns = (cells.width + side - 1) / side, rows = (cells.height + side - 1) / side;
    g_autofree float *blocks = g_new(float, columns *rows);
    g_autofree QcBox *boxes = g_new(QcBox, columns * rows);

    for (int i = 0; i < columns * rows; i++) {
        int x = i % columns * side, y = i / columns * side;

        boxes[i] = (QcBox){x, y, MIN(side, cells.width - x), MIN(side, cells.height - y)};
        blocks[i] = block_median(grid, values, boxes[i], of_dots);
    }
    for (int i = 0; i < columns * rows; i++) {
        float level = median_around(blocks, columns, rows, i % columns, i / columns);

        for (int y = boxes[i].y; y < boxes[i].y + boxes[i].height; y++)
            for (int x = boxes[i].x; x < boxes[i].x + boxes[i].width; x++)
                if (holds_dot(grid, x, y) == of_dots)
                    smoothed[y * cells.width + x] = level;
    }
}

static float typical_of(const QcGrid *grid, const float *values)
{
    float samples[QC_MAX_RUN];

    for (int i = 0; i < QC_MAX_RUN; i++) {
        QcPoint place = qc_point_scattered(i);

        samples[i] = values[qc_grid_cell_index(grid, (int)(place.x * grid->geometry.columns),
                                               (int)(place.y * grid->geometry.rows))];
    }
    return qc_median(samples, QC_MAX_RUN);
}

QcView *qc_view_of_unlit(const QcLook *look, const QcFrames *frames, const QcReadings *readings)
{
    QcView *view = qc_view_new(look, frames->images[QC_FRAME_ALL_OFF]);
    const float *light = readings->light[QC_FRAME_ALL_OFF];

    smooth(look->grid, light, FALSE, view->base);
    smooth(look->grid, light, TRUE, view->base);
    view->typical = typical_of(look->grid, view->base);
    return view;
}

typedef struct {
    float share;      /* of the light at a dot's middle; negative where they are the darker */
    double explained; /* of the light's variance, summed over the samples */
    double variance;
} Electrodes;

/* What the electrodes add to the glass's light, had they this look with its blur so many times
 * wider. The view's levels hold all the light at the dots' middles. */
static Electrodes measure_electrodes(const QcView *view, const QcLook *look, double blur_factor)
{
    float light[QC_MAX_RUN], dots[QC_MAX_RUN];
    QcMoments moments = {0};
    QcCorrection correction;
    QcFootprint footprint;
    QcPlaces places;

    for (int index = 0; index < ELECTRODE_SPANS; index++) {
        QcSpan span = qc_look_sample_span(look, index, 1);
        QcPoint first = {span.x, span.y}, pitch = qc_look_pitch_at(look, first);
        double sigma = blur_factor * qc_blur_at(&look->blur, first);

        qc_light_correct_span(look->light, span, &correction);
        qc_light_read_span(look->light, view->image, span, &correction, light);
        qc_places_along(look->grid, first, 1, span.count, &places);
        qc_footprint_of_places(look, &places, (QcPoint){pitch.x / sigma, pitch.y / sigma},
                               &footprint);
        qc_footprint_shine(&footprint, &look->textures[0], view->levels, dots);
        for (int i = 0; i < span.count; i++) {
            float middle = view->levels[footprint.cell[i]], uncovered = middle - dots[i];

            if (middle > 0 && light[i] < middle * (1 + ELECTRODE_OUTLIER) + 2 * uncovered)
                qc_moments_add(&moments, uncovered, middle - light[i], 1);
        }
    }

    double count = moments.weight + 1e-9, product = moments.xy - moments.x * moments.y / count;

    return (Electrodes){(float)(moments.xy / (moments.xx + 1e-9)),
                        product * product / (moments.xx - moments.x * moments.x / count + 1e-9),
                        moments.yy - moments.y * moments.y / count};
}

/* The median light of a column or a row of dots, or of the cells just outside them. */
static float line_level(const QcGrid *grid, const float *light, gboolean column, int line)
{
    int length = column ? qc_count_cell_rows(&grid->geometry) : grid->geometry.columns;
    const float *corner = light + qc_grid_cell_index(grid, 0, 0);
    float samples[BLOCK_SAMPLES];

    for (int i = 0; i < BLOCK_SAMPLES; i++) {
        int along = i * length / BLOCK_SAMPLES;

        samples[i] =
            corner[column ? along * grid->cells.width + line : line * grid->cells.width + along];
    }
    return qc_median(samples, BLOCK_SAMPLES);
}

/* Whether the electrodes begin some whole dots inside the grid, and not at its edge. */
static gboolean has_slipped(const QcGrid *grid, const float *light, float contrast)
{
    for (int side = 0; side < 4; side++) {
        gboolean column = side < 2;
        int count = column ? grid->geometry.columns : qc_count_cell_rows(&grid->geometry);
        int step = side % 2 ? -1 : 1, edge = side % 2 ? count - 1 : 0;
        float outside = line_level(grid, light, column, edge - step);

        for (int depth = 0; depth < MIN(MAX_SLIP, count / 3); depth++) {
            float level = line_level(grid, light, column, edge + depth * step);
            float rise = (level - outside) / contrast;

            if (rise > SLIP_RISE && depth > 0)
                return TRUE;
            if (fabsf(rise) > 1 - SLIP_RISE)
                break;
            outside = level;
        }
    }
    return FALSE;
}

/* An electrode may be as large as its drawing where the part of it that shines is not. */
static gboolean is_soft(const QcView *view, Electrodes sharp)
{
    Electrodes soft = measure_electrodes(view, view->look, SOFT_FACTOR);
    double sharp_at_best = (soft.explained - MIN_EXPLAINED * soft.variance) / SOFT_ADVANTAGE;
    QcLook drawn = *view->look;

    drawn.blur.half_dot = qc_half_dot_of(&drawn.grid->geometry);
    return sharp.explained < sharp_at_best &&
           measure_electrodes(view, &drawn, 1).explained < sharp_at_best;
}

/* The mean light along one side of the active area, this far outside it. */
static float light_beside(const QcView *view, int side, double outside_px)
{
    const QcGrid *grid = view->look->grid;
    QcPoint last = {grid->geometry.columns - 1, qc_count_cell_rows(&grid->geometry) - 1};
    QcPoint drawn = qc_half_dot_of(&grid->geometry), seen = view->look->blur.half_dot;
    QcPoint out = {fmax(drawn.x, seen.x) + outside_px / grid->pitch_px.x,
                   fmax(drawn.y, seen.y) + outside_px / grid->pitch_px.y};
    QcPoint edge = side % 2 ? (QcPoint){last.x + out.x, last.y + out.y} : (QcPoint){-out.x, -out.y};
    QcPoint pixels[OUTLINE_SAMPLES];

    for (int i = 0; i < OUTLINE_SAMPLES; i++) {
        double along = qc_point_scattered(i).x;

        pixels[i] =
            qc_warp_apply(&grid->to_pixel, side < 2 ? (QcPoint){edge.x, round(along * last.y)}
                                                    : (QcPoint){round(along * last.x), edge.y});
    }

    g_autofree float *light =
        qc_light_read_points(view->look->light, view->image, pixels, OUTLINE_SAMPLES);
    float sum = 0;

    for (int i = 0; i < OUTLINE_SAMPLES; i++)
        sum += light[i];
    return sum / OUTLINE_SAMPLES;
}

static gboolean fades_outward(const QcView *view, int side)
{
    const QcLook *look = view->look;
    double sigma = qc_blur_at(&look->blur, qc_grid_dot_pixel(look->grid, 0, 0));
    double pitch_px = side < 2 ? look->grid->pitch_px.x : look->grid->pitch_px.y;
    float glass = light_beside(view, side, FAR_OUTSIDE_PX);
    float step = light_beside(view, side, -pitch_px / 2) - glass;
    float tail = (light_beside(view, side, 2 * sigma + 0.5) - glass) / step;

    return fabsf(step) >
               fmaxf(VISIBLE_SHARE * glass, (float)MIN_OUTLINE_STEPS / look->light->full_scale) &&
           tail > SOFT_TAIL && tail < LONGEST_TAIL;
}

/* A blur that wipes out the gaps between the electrodes still shows at their outline. */
static gboolean has_soft_outline(const QcView *view)
{
    return (fades_outward(view, 0) && fades_outward(view, 1)) ||
           (fades_outward(view, 2) && fades_outward(view, 3));
}

/* Whether the residue is more than noise: it then changes little from pixel to pixel. */
static gboolean has_pattern_left(const QcView *view)
{
    double power = 0, change = 0;
    float residue[QC_MAX_RUN], limit = 3 * view->noise;
    QcPlaces places;

    for (int index = 0; index < ELECTRODE_SPANS; index++) {
        QcSpan span = qc_look_sample_span(view->look, index, 1);

        qc_view_read_residue(view, span, &places, residue);
        for (int i = 1; i < span.count; i++) {
            float here = qc_clampf(residue[i], -limit, limit);

            power += here * here;
            change += qc_square(here - qc_clampf(residue[i - 1], -limit, limit)) / 2;
        }
    }
    return power > PATTERN_POWER * change;
}

QcView *qc_view_of_lamp(const QcLook *look, const QcFrames *frames, const QcReadings *readings,
                        GError **error)
{
    g_autoptr(QcView) view = qc_view_new(look, frames->images[QC_FRAME_LAMP]);
    const float *light = readings->light[QC_FRAME_LAMP];

    smooth(look->grid, light, FALSE, view->base);
    smooth(look->grid, light, TRUE, view->levels);
    view->typical = typical_of(look->grid, view->levels);

    Electrodes sharp = measure_electrodes(view, look, 1);

    if (is_soft(view, sharp) || has_soft_outline(view)) {
        qc_fail_shaken(error, QC_FRAME_LAMP);
        return NULL;
    }
    if (fabsf(sharp.share) > VISIBLE_SHARE && sharp.explained > MIN_EXPLAINED * sharp.variance &&
        has_slipped(look->grid, light, sharp.share * view->typical)) {
        qc_fail_moved(error, QC_FRAME_LAMP);
        return NULL;
    }

    g_autofree float *middles =
        g_memdup2(view->levels, qc_box_area(look->grid->cells) * sizeof(float));

    for (int i = 0; i < qc_box_area(look->grid->cells); i++) {
        view->base[i] += (1 - sharp.share) * view->levels[i];
        view->levels[i] *= sharp.share;
    }
    qc_view_measure_noise(view);
    if (has_pattern_left(view)) {
        qc_texture_learn_pattern(view, g_steal_pointer(&middles));
        qc_view_measure_noise(view);
    }
    return g_steal_pointer(&view);
}
