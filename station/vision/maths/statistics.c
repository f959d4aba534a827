#include "station/vision/maths/statistics.h"

#define DEVIATIONS_PER_MEDIAN 1.4826f

/* Moves the values below the pivot, or also those equal to it, to the front, without a branch. */
static int partition(float *values, int count, float pivot, gboolean with_equal)
{
    int front = 0;

    for (int i = 0; i < count; i++) {
        float value = values[i];

        values[i] = values[front];
        values[front] = value;
        front += with_equal ? !(value > pivot) : value < pivot;
    }
    return front;
}

float qc_quantile(float *values, int count, double share)
{
    if (count <= 0)
        return 0;

    int rank = CLAMP((int)(share * count), 0, count - 1);

    while (count > 1) {
        float pivot = values[count / 2];
        int skipped = partition(values, count, pivot, FALSE);

        if (rank < skipped) {
            count = skipped;
            continue;
        }
        if (skipped == 0) {
            skipped = partition(values, count, pivot, TRUE);
            if (rank < skipped)
                return pivot;
        }
        values += skipped;
        count -= skipped;
        rank -= skipped;
    }
    return values[0];
}

float qc_median(float *values, int count)
{
    return qc_quantile(values, count, 0.5);
}

float qc_robust_spread(float *values, int count)
{
    for (int i = 0; i < count; i++)
        values[i] = fabsf(values[i]);
    return DEVIATIONS_PER_MEDIAN * qc_median(values, count);
}

void qc_moments_add(QcMoments *moments, double x, double y, double weight)
{
    moments->weight += weight;
    moments->x += weight * x;
    moments->y += weight * y;
    moments->xx += weight * x * x;
    moments->xy += weight * x * y;
    moments->yy += weight * y * y;
}

QcAxes qc_moments_axes(const QcMoments *moments)
{
    if (moments->weight <= 0)
        return (QcAxes){0};

    QcPoint centre = {moments->x / moments->weight, moments->y / moments->weight};
    double xx = moments->xx / moments->weight - centre.x * centre.x;
    double xy = moments->xy / moments->weight - centre.x * centre.y;
    double yy = moments->yy / moments->weight - centre.y * centre.y;
    double mean = (xx + yy) / 2, split = hypot((xx - yy) / 2, xy);

    return (QcAxes){centre, atan2(2 * xy, xx - yy) / 2, sqrt(fmax(mean + split, 0)),
                    sqrt(fmax(mean - split, 0))};
}
