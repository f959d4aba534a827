#include "station/vision/look/background.h"

#include "station/vision/maths/statistics.h"

#define BLOCK_MM 2.0 /* nine blocks are wider than any flaw that a table allows */
#define BLOCK_SAMPLES 25
#define ELECTRODE_SPANS 128
#define ELECTRODE_OUTLIER 0.6f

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

/* The share of the light at a dot's middle that its electrode adds to the glass's. It is negative
 * where the electrodes are darker. On entry the view's levels hold all of that light. */
static float measure_electrodes(const QcView *view)
{
    const QcLook *look = view->look;
    float light[QC_MAX_RUN], dots[QC_MAX_RUN];
    double product = 0, power = 1e-9;
    QcCorrection correction;
    QcFootprint footprint;
    QcPlaces places;

    for (int index = 0; index < ELECTRODE_SPANS; index++) {
        QcSpan span = qc_look_sample_span(look, index, 1);

        qc_light_correct_span(look->light, span, &correction);
        qc_light_read_span(look->light, view->image, span, &correction, light);
        qc_footprint_of_span(look, span, &places, &footprint);
        qc_footprint_shine(&footprint, &look->textures[0], view->levels, dots);
        for (int i = 0; i < span.count; i++) {
            float middle = view->levels[footprint.cell[i]], uncovered = middle - dots[i];

            if (middle > 0 && light[i] < middle * (1 + ELECTRODE_OUTLIER) + 2 * uncovered) {
                product += (middle - light[i]) * uncovered;
                power += uncovered * uncovered;
            }
        }
    }
    return (float)(product / power);
}

QcView *qc_view_of_lamp(const QcLook *look, const QcFrames *frames, const QcReadings *readings)
{
    QcView *view = qc_view_new(look, frames->images[QC_FRAME_LAMP]);
    const float *light = readings->light[QC_FRAME_LAMP];

    smooth(look->grid, light, FALSE, view->base);
    smooth(look->grid, light, TRUE, view->levels);
    view->typical = typical_of(look->grid, view->levels);

    float share = measure_electrodes(view);

    for (int i = 0; i < qc_box_area(look->grid->cells); i++) {
        view->base[i] += (1 - share) * view->levels[i];
        view->levels[i] *= share;
    }
    qc_view_measure_noise(view);
    return view;
}
