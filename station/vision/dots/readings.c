#include "station/vision/dots/readings.h"

#include "station/vision/maths/parallel.h"
#include "station/vision/maths/vector.h"

#define N_POINTS 9       /* in all_on, whose levels are judged finely */
#define N_FEW_POINTS 5   /* in the other frames */
#define POINT_SPREAD 0.5 /* of the way to the dot's edge */
#define TYPICAL_WITHIN 0.1f

static const QcPoint point_offsets[N_POINTS] = {{0, 0},  {-1, -1}, {1, -1}, {-1, 1}, {1, 1},
                                                {-1, 0}, {1, 0},   {0, -1}, {0, 1}};

typedef float Samples[N_POINTS][QC_MAX_RUN];

typedef struct {
    QcJob job;
    const QcFrames *frames;
    const QcGrid *grid;
    QcPoint half_dot;
    float lit_level;
    QcReadings *readings;
} Reading;

static void aim(const QcLight *light, QcPoint half_dot, const QcWarp *to_pixel, QcBox cells,
                int point, QcPixels *pixels)
{
    double aside = POINT_SPREAD * half_dot.x;
    double down = POINT_SPREAD * half_dot.y;
    QcWarpRow row = qc_warp_row(to_pixel, cells.y + down * point_offsets[point].y);
    double first = cells.x + aside * point_offsets[point].x;

    pixels->count = 0;
    for (int i = 0; i < cells.width; i++)
        qc_pixels_add(pixels, light, qc_warp_row_apply(&row, first + i));
}

QC_VECTORISED static void take_medians(Samples samples, int count, float *restrict medians)
{
    for (int i = 0; i < count; i++)
        medians[i] = qc_median_of_five(samples[0][i], samples[1][i], samples[2][i], samples[3][i],
                                       samples[4][i]);
}

/* A mean has less noise than a median. */
QC_VECTORISED static void average_near_medians(Samples samples, int count, float *restrict levels)
{
    for (int i = 0; i < count; i++) {
        float sum = 0, n_near = 0, within = TYPICAL_WITHIN * fabsf(levels[i]);

        for (int point = 0; point < N_POINTS; point++) {
            float near = fabsf(samples[point][i] - levels[i]) <= within ? 1 : 0;

            sum += near * samples[point][i];
            n_near += near;
        }
        levels[i] = sum / n_near;
    }
}

QC_VECTORISED static void take_states(Samples picture, Samples on, Samples off, int count,
                                      float min_swing, float *restrict states)
{
    for (int i = 0; i < count; i++) {
        float product = 0, power = 0;

        for (int point = 0; point < N_FEW_POINTS; point++) {
            float swing = on[point][i] - off[point][i];

            product += swing * (picture[point][i] - off[point][i]);
            power += swing * swing;
        }
        states[i] = power > N_FEW_POINTS * min_swing * min_swing ? product / power : NAN;
    }
}

static void read_run(const Reading *reading, QcBox cells, int index)
{
    const QcFrames *frames = reading->frames;
    const QcGrid *grid = reading->grid;
    Samples samples[QC_N_BASE_FRAMES];
    QcCorrection correction;
    QcPixels pixels;

    for (int point = 0; point < N_POINTS; point++) {
        aim(frames->light, reading->half_dot, &grid->to_pixel, cells, point, &pixels);
        qc_light_correct_pixels(frames->light, &pixels, &correction);
        for (QcBaseFrame frame = 0; frame < QC_N_BASE_FRAMES; frame++)
            if (point < N_FEW_POINTS || frame == QC_FRAME_ALL_ON)
                qc_light_read_pixels(frames->light, frames->images[frame], &pixels, &correction,
                                     samples[frame][point]);
    }
    for (QcBaseFrame frame = 0; frame < QC_N_BASE_FRAMES; frame++)
        take_medians(samples[frame], cells.width, reading->readings->light[frame] + index);
    average_near_medians(samples[QC_FRAME_ALL_ON], cells.width,
                         reading->readings->light[QC_FRAME_ALL_ON] + index);
    for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++)
        take_states(samples[frame], samples[QC_FRAME_ALL_ON], samples[QC_FRAME_ALL_OFF],
                    cells.width, QC_MIN_SWING * reading->lit_level,
                    reading->readings->state[frame] + index);
}

static void read_row(QcJob *job, int row)
{
    const Reading *reading = (Reading *)job;
    QcBox cells = reading->grid->cells;

    for (int x = 0; x < cells.width; x += QC_MAX_RUN)
        read_run(reading, (QcBox){cells.x + x, cells.y + row, MIN(QC_MAX_RUN, cells.width - x), 1},
                 row * cells.width + x);
}

QcReadings *qc_readings_take(const QcFrames *frames, const QcGrid *grid, QcPoint half_dot,
                             float lit_level)
{
    QcReadings *readings = g_new0(QcReadings, 1);
    Reading reading = {{.run = read_row, .n_parts = grid->cells.height},
                       frames,
                       grid,
                       half_dot,
                       lit_level,
                       readings};

    for (QcBaseFrame frame = 0; frame < QC_N_BASE_FRAMES; frame++)
        readings->light[frame] = g_new(float, qc_box_area(grid->cells));
    for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++)
        readings->state[frame] = g_new(float, qc_box_area(grid->cells));
    qc_job_run(&reading.job);
    return readings;
}

void qc_readings_free(QcReadings *readings)
{
    if (!readings)
        return;
    for (QcBaseFrame frame = 0; frame < QC_N_BASE_FRAMES; frame++)
        g_free(readings->light[frame]);
    for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++)
        g_free(readings->state[frame]);
    g_free(readings);
}

float *qc_read_dot_means(const QcLight *light, const QcImage *image, const QcGeometry *geometry,
                         const QcWarp *to_pixel)
{
    float *means = g_new0(float, geometry->columns * geometry->rows);
    float values[QC_MAX_RUN];
    QcCorrection correction;
    QcPixels pixels;

    for (int row = 0; row < geometry->rows; row++) {
        for (int x = 0; x < geometry->columns; x += QC_MAX_RUN) {
            QcBox cells = {x, qc_cell_row_of(geometry, row), MIN(QC_MAX_RUN, geometry->columns - x),
                           1};

            for (int point = 0; point < N_POINTS; point++) {
                aim(light, qc_half_dot_of(geometry), to_pixel, cells, point, &pixels);
                qc_light_correct_pixels(light, &pixels, &correction);
                qc_light_read_pixels(light, image, &pixels, &correction, values);
                for (int i = 0; i < cells.width; i++)
                    means[row * geometry->columns + x + i] += values[i] / N_POINTS;
            }
        }
    }
    return means;
}
