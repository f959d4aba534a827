#include "station/vision/grid/warp.h"

#include "station/vision/maths/opencv.h"
#include "station/vision/maths/statistics.h"
#include "station/vision/maths/vector.h"

#include <string.h>

#define ROBUST_ROUNDS 3
#define OUTLIER_MEDIANS 3
#define REVERSE_MESH 9
#define NEWTON_STEPS 6

/* Terms go by degree, and within a degree by the power of y. */
static int term_index(int x_power, int y_power)
{
    int degree = x_power + y_power;

    return degree * (degree + 1) / 2 + y_power;
}

QcWarpRow qc_warp_row(const QcWarp *warp, double y)
{
    QcWarpRow row = {.origin_x = warp->origin.x, .per_reach = 1 / warp->reach};
    double scaled = (y - warp->origin.y) * row.per_reach;

    for (int x_power = 0; x_power <= QC_WARP_DEGREE; x_power++) {
        QcPoint sum = {0, 0};

        for (int y_power = QC_WARP_DEGREE - x_power; y_power >= 0; y_power--) {
            QcPoint term = warp->terms[term_index(x_power, y_power)];

            sum = (QcPoint){sum.x * scaled + term.x, sum.y * scaled + term.y};
        }
        row.terms[x_power] = sum;
    }
    return row;
}

QcPoint qc_warp_apply(const QcWarp *warp, QcPoint point)
{
    QcWarpRow row = qc_warp_row(warp, point.y);

    return qc_warp_row_apply(&row, point.x);
}

QcSlope qc_warp_slope(const QcWarp *warp, QcPoint point)
{
    double step = warp->reach * 1e-6;
    QcWarpRow row = qc_warp_row(warp, point.y);
    QcPoint here = qc_warp_row_apply(&row, point.x);
    QcPoint right = qc_warp_row_apply(&row, point.x + step);
    QcPoint below = qc_warp_apply(warp, (QcPoint){point.x, point.y + step});

    return (QcSlope){{(right.x - here.x) / step, (right.y - here.y) / step},
                     {(below.x - here.x) / step, (below.y - here.y) / step}};
}

void qc_warp_shift(QcWarp *warp, QcPoint by)
{
    warp->terms[0].x += by.x;
    warp->terms[0].y += by.y;
}

QcWarp qc_warp_affine(QcPoint origin, double reach, QcPoint from, QcPoint to, QcSlope slope)
{
    QcWarp warp = {.origin = origin, .reach = reach, .terms = {to}};

    qc_warp_shift(&warp, qc_slope_apply(slope, origin.x - from.x, origin.y - from.y));
    warp.terms[term_index(1, 0)] = qc_slope_apply(slope, reach, 0);
    warp.terms[term_index(0, 1)] = qc_slope_apply(slope, 0, reach);
    return warp;
}

static void powers_at(const QcWarp *warp, QcPoint point, double *powers)
{
    double x = (point.x - warp->origin.x) / warp->reach;
    double y = (point.y - warp->origin.y) / warp->reach;

    powers[0] = 1;
    for (int degree = 1; degree <= QC_WARP_DEGREE; degree++) {
        for (int y_power = 0; y_power < degree; y_power++)
            powers[term_index(degree - y_power, y_power)] =
                x * powers[term_index(degree - y_power - 1, y_power)];
        powers[term_index(0, degree)] = y * powers[term_index(0, degree - 1)];
    }
}

static QcWarp fit_once(const QcWarp *prior, const QcWarpFreedom *freedom, const QcTie *ties,
                       int count)
{
    double matrix[QC_WARP_TERMS * QC_WARP_TERMS] = {0}, copy[QC_WARP_TERMS * QC_WARP_TERMS];
    double along_x[QC_WARP_TERMS] = {0}, along_y[QC_WARP_TERMS] = {0}, powers[QC_WARP_TERMS];
    QcWarp warp = *prior;

    for (int degree = 0; degree <= QC_WARP_DEGREE; degree++)
        for (int i = term_index(degree, 0); i <= term_index(0, degree); i++)
            matrix[i * QC_WARP_TERMS + i] = qc_square(freedom->noise / freedom->spread[degree]);
    for (const QcTie *tie = ties; tie < ties + count; tie++) {
        QcPoint expected = qc_warp_apply(prior, tie->from);

        powers_at(prior, tie->from, powers);
        for (int i = 0; i < QC_WARP_TERMS; i++) {
            double weighted = tie->weight * powers[i];

            along_x[i] += weighted * (tie->to.x - expected.x);
            along_y[i] += weighted * (tie->to.y - expected.y);
            for (int j = 0; j <= i; j++)
                matrix[i * QC_WARP_TERMS + j] += weighted * powers[j];
        }
    }
    memcpy(copy, matrix, sizeof copy);
    if (!qc_opencv()->solve(matrix, along_x, QC_WARP_TERMS) ||
        !qc_opencv()->solve(copy, along_y, QC_WARP_TERMS))
        return warp;
    for (int i = 0; i < QC_WARP_TERMS; i++)
        warp.terms[i] = (QcPoint){warp.terms[i].x + along_x[i], warp.terms[i].y + along_y[i]};
    return warp;
}

QcWarp qc_warp_fit(const QcWarp *prior, const QcWarpFreedom *freedom, const QcTie *ties, int count)
{
    g_autofree QcTie *weighted = g_memdup2(ties, count * sizeof *ties);
    g_autofree float *misses = g_new(float, count);
    QcWarp warp = fit_once(prior, freedom, ties, count);

    for (int round = 0; round < ROBUST_ROUNDS; round++) {
        for (int i = 0; i < count; i++)
            weighted[i].weight = misses[i] =
                (float)qc_point_distance(qc_warp_apply(&warp, ties[i].from), ties[i].to);

        double scale = fmax(OUTLIER_MEDIANS * qc_median(misses, count), freedom->noise);

        for (int i = 0; i < count; i++)
            weighted[i].weight =
                ties[i].weight / qc_square(1 + qc_square(weighted[i].weight / scale));
        warp = fit_once(prior, freedom, weighted, count);
    }
    return warp;
}

QcWarp qc_warp_through(const QcTie *ties, int count)
{
    static const QcWarpFreedom unbound = {{1, 1, 1, 1, 1, 1}, 1e-7};
    QcMoments moments = {0};

    for (int i = 0; i < count; i++)
        qc_moments_add(&moments, ties[i].from.x, ties[i].from.y, 1);

    QcAxes axes = qc_moments_axes(&moments);
    QcWarp nothing = {.origin = axes.centre, .reach = fmax(2 * axes.major, 1e-9)};

    return fit_once(&nothing, &unbound, ties, count);
}

static QcPoint solve_for(const QcWarp *warp, QcPoint target)
{
    QcPoint point = warp->origin;

    for (int step = 0; step < NEWTON_STEPS; step++) {
        QcPoint result = qc_warp_apply(warp, point);
        QcSlope slope = qc_warp_slope(warp, point);
        double miss_x = target.x - result.x, miss_y = target.y - result.y;
        double determinant = slope.per_x.x * slope.per_y.y - slope.per_y.x * slope.per_x.y;

        point.x += (slope.per_y.y * miss_x - slope.per_y.x * miss_y) / determinant;
        point.y += (slope.per_x.x * miss_y - slope.per_x.y * miss_x) / determinant;
    }
    return point;
}

QcWarp qc_warp_reverse(const QcWarp *warp, QcPoint low, QcPoint high)
{
    QcTie ties[REVERSE_MESH * REVERSE_MESH];

    for (int row = 0; row < REVERSE_MESH; row++) {
        for (int column = 0; column < REVERSE_MESH; column++) {
            QcPoint at = {low.x + (high.x - low.x) * column / (REVERSE_MESH - 1),
                          low.y + (high.y - low.y) * row / (REVERSE_MESH - 1)};

            ties[row * REVERSE_MESH + column] = (QcTie){at, solve_for(warp, at), 1};
        }
    }
    return qc_warp_through(ties, G_N_ELEMENTS(ties));
}
