#include "station/vision/dots/figures.h"

#include "station/vision/maths/statistics.h"

#define ZONE_REACH 2 /* dots each way round each of the nine points */
#define AREA_SAMPLES 4096
#define SURE_DOUBTS 3

static double uniformity_at_nine_points(const QcDotLevels *dots)
{
    double least = INFINITY, greatest = 0;

    for (int zone = 0; zone < 9; zone++) {
        int column = dots->columns * (2 * (zone % 3) + 1) / 6;
        int row = dots->rows * (2 * (zone / 3) + 1) / 6, count = 0;
        float levels[(2 * ZONE_REACH + 1) * (2 * ZONE_REACH + 1)];

        for (int y = MAX(row - ZONE_REACH, 0); y <= MIN(row + ZONE_REACH, dots->rows - 1); y++)
            for (int x = MAX(column - ZONE_REACH, 0);
                 x <= MIN(column + ZONE_REACH, dots->columns - 1); x++)
                levels[count++] = dots->own[y * dots->columns + x];

        double level = qc_median(levels, count);

        least = fmin(least, level);
        greatest = fmax(greatest, level);
    }
    return greatest > 0 ? fmax(least, 0) / greatest : NAN;
}

static double uniformity_per_dot(const QcDotLevels *dots)
{
    float least = INFINITY, greatest = 0;

    for (int dot = 0; dot < dots->columns * dots->rows; dot++) {
        if (dots->health[dot] == QC_DOT_MARKED || dots->health[dot] == QC_DOT_MAYBE_DEAD)
            continue;
        least = qc_minf(least, dots->own[dot]);
        greatest = qc_maxf(greatest, dots->own[dot]);
    }
    return greatest > 0 ? fmaxf(least, 0) / greatest : NAN;
}

/* Hot pixels aside: no value counts for more than `ceiling`. */
static double mean_light(const QcView *view, const QcPoint *pixels, float ceiling)
{
    g_autofree float *values =
        qc_light_read_points(view->look->light, view->image, pixels, AREA_SAMPLES);
    double sum = 0;

    for (int i = 0; i < AREA_SAMPLES; i++)
        sum += qc_minf(values[i], ceiling);
    return sum / AREA_SAMPLES;
}

void qc_measure_figures(const QcDotLevels *dots, const QcView *unlit, const QcView *lit,
                        QcFindings *findings)
{
    const QcGrid *grid = lit->look->grid;
    const QcLight *light = lit->look->light;
    g_autofree QcPoint *pixels = g_new(QcPoint, AREA_SAMPLES);

    for (int i = 0; i < AREA_SAMPLES; i++) {
        QcPoint place = qc_point_scattered(i);

        qc_grid_to_pixel(grid, place.x * qc_geometry_width_mm(&grid->geometry),
                         place.y * qc_geometry_height_mm(&grid->geometry), &pixels[i].x,
                         &pixels[i].y);
    }

    double step = light->linear ? 0 : 1.0 / light->full_scale;
    double off = mean_light(unlit, pixels, unlit->typical + 6 * unlit->noise + (float)step);
    /* The dark frame is rounded to whole steps, however many frames were averaged for it. */
    double doubt = 3 * unlit->noise / sqrt(AREA_SAMPLES) + step / 2;

    findings->uniformity_nine_point = uniformity_at_nine_points(dots);
    findings->uniformity_per_dot = uniformity_per_dot(dots);
    findings->lit_level = mean_light(lit, pixels, INFINITY);

    /* With no dark frame, the sensor's own offset cannot be told from the panel's light. */
    findings->contrast_at_least = off < SURE_DOUBTS * doubt || !light->dark;
    findings->contrast =
        findings->lit_level / (findings->contrast_at_least ? fmax(off, 0) + doubt : off);
}
