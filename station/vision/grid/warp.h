#pragma once

#include "station/vision/maths/plane.h"

#define QC_WARP_DEGREE 5
#define QC_WARP_TERMS ((QC_WARP_DEGREE + 1) * (QC_WARP_DEGREE + 2) / 2)

/* A smooth map of the plane. A polynomial of this degree holds pose, keystone and any ordinary
 * lens's distortion to a hundredth of a pixel, and fitting it is a linear problem. */
typedef struct {
    QcPoint origin;
    double reach; /* the terms are powers of (point - origin) / reach */
    QcPoint terms[QC_WARP_TERMS];
} QcWarp;

/* How a warp's result changes with a step along each axis. */
typedef struct {
    QcPoint per_x, per_y;
} QcSlope;

/* A point, and where it should map to. */
typedef struct {
    QcPoint from, to;
    double weight;
} QcTie;

/* How far each degree's terms may plausibly move in a fit, and how far a tie may be off. */
typedef struct {
    double spread[QC_WARP_DEGREE + 1];
    double noise;
} QcWarpFreedom;

/* Maps `from` to `to`, with this slope everywhere. */
QcWarp qc_warp_affine(QcPoint origin, double reach, QcPoint from, QcPoint to, QcSlope slope);
/* Passes as near to exact ties as it can. */
QcWarp qc_warp_through(const QcTie *ties, int count);
/* Bends `prior` toward measured ties, and disregards those that disagree with the rest. */
QcWarp qc_warp_fit(const QcWarp *prior, const QcWarpFreedom *freedom, const QcTie *ties, int count);
/* The reverse map, good where the results lie between `low` and `high`. */
QcWarp qc_warp_reverse(const QcWarp *warp, QcPoint low, QcPoint high);

QcPoint qc_warp_apply(const QcWarp *warp, QcPoint point);
QcSlope qc_warp_slope(const QcWarp *warp, QcPoint point);
void qc_warp_shift(QcWarp *warp, QcPoint by);

/* A warp at one y, which is much quicker to apply. */
typedef struct {
    double origin_x, per_reach;
    QcPoint terms[QC_WARP_DEGREE + 1];
} QcWarpRow;

QcWarpRow qc_warp_row(const QcWarp *warp, double y);

static inline QcPoint qc_warp_row_apply(const QcWarpRow *row, double x)
{
    double scaled = (x - row->origin_x) * row->per_reach;
    QcPoint sum = row->terms[QC_WARP_DEGREE];

    for (int power = QC_WARP_DEGREE - 1; power >= 0; power--)
        sum = (QcPoint){sum.x * scaled + row->terms[power].x, sum.y * scaled + row->terms[power].y};
    return sum;
}

static inline QcPoint qc_slope_apply(QcSlope slope, double x, double y)
{
    return (QcPoint){slope.per_x.x * x + slope.per_y.x * y, slope.per_x.y * x + slope.per_y.y * y};
}
