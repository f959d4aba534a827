#pragma once

#include "station/vision/maths/plane.h"

/* These reorder the values, and give 0 where there are none. */
float qc_quantile(float *values, int count, double share);
float qc_median(float *values, int count);
/* A standard deviation about zero that outliers do not move. It overwrites the values. */
float qc_robust_spread(float *values, int count);

/* Running sums for the centre and the axes of a cloud of points. */
typedef struct {
    double weight, x, y, xx, xy, yy;
} QcMoments;

typedef struct {
    QcPoint centre;
    double angle_rad;    /* of the long axis */
    double major, minor; /* standard deviations */
} QcAxes;

void qc_moments_add(QcMoments *moments, double x, double y, double weight);
QcAxes qc_moments_axes(const QcMoments *moments);
