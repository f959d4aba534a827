#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
    double x, y;
} QcPoint;

/* Whole pixels, or whole cells. */
typedef struct {
    int x, y, width, height;
} QcBox;

static inline double qc_point_distance(QcPoint a, QcPoint b)
{
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

/* The part of a rectangle that lies in an image; it may be empty. */
static inline QcBox qc_box_within(QcPoint low, QcPoint high, int width, int height)
{
    int left = (int)fmin(fmax(floor(low.x), 0), width);
    int top = (int)fmin(fmax(floor(low.y), 0), height);
    int right = (int)fmin(fmax(ceil(high.x) + 1, left), width);
    int bottom = (int)fmin(fmax(ceil(high.y) + 1, top), height);

    return (QcBox){left, top, right - left, bottom - top};
}

static inline QcBox qc_box_around(QcPoint centre, double reach_x, double reach_y, int width,
                                  int height)
{
    return qc_box_within((QcPoint){centre.x - reach_x, centre.y - reach_y},
                         (QcPoint){centre.x + reach_x, centre.y + reach_y}, width, height);
}

static inline int qc_box_area(QcBox box)
{
    return box.width * box.height;
}

/* A sequence that covers the unit square evenly at every length, and beats with no lattice. */
static inline QcPoint qc_point_scattered(int index)
{
    double x = 0.5 + index * 0.7548776662466927, y = 0.5 + index * 0.5698402909980532;

    return (QcPoint){x - floor(x), y - floor(y)};
}
