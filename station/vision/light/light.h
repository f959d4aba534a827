#pragma once

#include "station/vision/capture_set.h"
#include "station/vision/maths/plane.h"

/* Turns stored values into linear light, with the dark and flat frames applied and 1 as the
 * camera's full scale. It reads a few values at a time, so no image is ever copied whole. */
typedef struct {
    int width, height;
    const QcImage *dark, *flat; /* each may be NULL */
    int full_scale;
    float *linear; /* by stored value; NULL where the gamma is 1 */
    float flat_level;
} QcLight;

#define QC_MAX_RUN 256

/* Values along a row, each the mean of `bin` by `bin` pixels (1 or 2). */
typedef struct {
    int x, y; /* the first value's top left pixel */
    int count, bin;
} QcSpan;

/* Single pixels, anywhere. */
typedef struct {
    int count;
    int x[QC_MAX_RUN], y[QC_MAX_RUN];
} QcPixels;

/* The dark and flat frames at a span or at some pixels, to be used for every frame. */
typedef struct {
    float dark[QC_MAX_RUN], gain[QC_MAX_RUN];
} QcCorrection;

/* For images of this one's size. The camera's frames must outlive it. */
QcLight *qc_light_new(const QcCameraFacts *camera, const QcImage *like, GError **error);
void qc_light_free(QcLight *light);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcLight, qc_light_free)

gboolean qc_light_check_size(const QcLight *light, const QcImage *image, const char *name,
                             GError **error);

void qc_light_correct_span(const QcLight *light, QcSpan span, QcCorrection *correction);
void qc_light_read_span(const QcLight *light, const QcImage *image, QcSpan span,
                        const QcCorrection *correction, float *values);

/* Adds the nearest pixel that is in the image. */
static inline void qc_pixels_add(QcPixels *pixels, const QcLight *light, QcPoint point)
{
    double x = point.x > 0 ? point.x + 0.5 : 0, y = point.y > 0 ? point.y + 0.5 : 0;

    pixels->x[pixels->count] = x < light->width ? (int)x : light->width - 1;
    pixels->y[pixels->count++] = y < light->height ? (int)y : light->height - 1;
}

void qc_light_correct_pixels(const QcLight *light, const QcPixels *pixels,
                             QcCorrection *correction);
void qc_light_read_pixels(const QcLight *light, const QcImage *image, const QcPixels *pixels,
                          const QcCorrection *correction, float *values);

/* These two give values for the caller to free. */
float *qc_light_read_box(const QcLight *light, const QcImage *image, QcBox box);
float *qc_light_read_points(const QcLight *light, const QcImage *image, const QcPoint *points,
                            int count);

#define QC_CLIPPED_FILL 0.985f
#define QC_LEAST_LUMA 0.114f /* the share that blue has in a colour pixel's light */

/* The highest stored value among a pixel's channels, as a share of full scale. */
double qc_light_fill(const QcLight *light, const QcImage *image, int x, int y);
