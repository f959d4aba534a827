#include "station/vision/light/light.h"

#include "sequences/base/error.h"
#include "station/vision/maths/statistics.h"
#include "station/vision/maths/vector.h"

#include <string.h>

#define MIN_SIDE_PX 16
#define MIN_FLAT_LEVEL 0.05f
#define MAX_FLAT_LEVEL 0.98f
#define MAX_GAIN 8 /* a pixel that needs more is dead */

/* Of blue, green and red. JPEG and most cameras keep this mix alone at full sharpness. */
static const float luma[] = {QC_LEAST_LUMA, 0.587f, 0.299f};

QC_INLINE int stored_value(const guint8 *row, int index, QcSampleType type)
{
    guint16 word;

    if (type == QC_SAMPLE_U8)
        return row[index];
    if (type == QC_SAMPLE_U16_BIG_ENDIAN)
        return row[2 * index] << 8 | row[2 * index + 1];
    memcpy(&word, row + 2 * index, sizeof word);
    return word;
}

QC_INLINE void decode_as(const QcLight *light, const guint8 *restrict row, int count,
                         QcSampleType type, float *restrict values)
{
    const float *restrict linear = light->linear;
    int full_scale = light->full_scale;
    float scale = 1.0f / full_scale;

    if (!linear) {
        for (int i = 0; i < count; i++)
            values[i] = stored_value(row, i, type) * scale;
        return;
    }
    for (int i = 0; i < count; i++) {
        int value = stored_value(row, i, type);

        values[i] = linear[MIN(value, full_scale)];
    }
}

QC_VECTORISED static void decode_row(const QcLight *light, const QcImage *image, int x, int y,
                                     int count, float *restrict values)
{
    float colours[3 * 2 * QC_MAX_RUN];
    float *samples = image->channels == 1 ? values : colours;
    const guint8 *row = image->data + y * image->stride;
    int first = x * image->channels, n_samples = count * image->channels;

    if (image->type == QC_SAMPLE_U8)
        decode_as(light, row + first, n_samples, QC_SAMPLE_U8, samples);
    else if (image->type == QC_SAMPLE_U16)
        decode_as(light, row + 2 * first, n_samples, QC_SAMPLE_U16, samples);
    else
        decode_as(light, row + 2 * first, n_samples, QC_SAMPLE_U16_BIG_ENDIAN, samples);
    if (image->channels == 1)
        return;
    for (int i = 0; i < count; i++)
        values[i] =
            luma[0] * colours[3 * i] + luma[1] * colours[3 * i + 1] + luma[2] * colours[3 * i + 2];
}

QC_VECTORISED static void decode_span(const QcLight *light, const QcImage *image, QcSpan span,
                                      float *restrict values)
{
    float upper[2 * QC_MAX_RUN], lower[2 * QC_MAX_RUN];

    if (span.bin == 1) {
        decode_row(light, image, span.x, span.y, span.count, values);
        return;
    }
    decode_row(light, image, span.x, span.y, 2 * span.count, upper);
    decode_row(light, image, span.x, span.y + 1, 2 * span.count, lower);
    for (int i = 0; i < span.count; i++)
        values[i] = 0.25f * (upper[2 * i] + lower[2 * i] + (upper[2 * i + 1] + lower[2 * i + 1]));
}

QC_INLINE void decode_pixels_as(const QcLight *light, const QcImage *image, const QcPixels *pixels,
                                QcSampleType type, int channels, float *restrict values)
{
    float scale = 1.0f / light->full_scale;

    for (int i = 0; i < pixels->count; i++) {
        const guint8 *row = image->data + pixels->y[i] * image->stride;
        float sum = 0;

        for (int channel = 0; channel < channels; channel++) {
            int value = stored_value(row, pixels->x[i] * channels + channel, type);

            sum += (channels == 1 ? 1 : luma[channel]) *
                   (light->linear ? light->linear[MIN(value, light->full_scale)] : value * scale);
        }
        values[i] = sum;
    }
}

static void decode_pixels(const QcLight *light, const QcImage *image, const QcPixels *pixels,
                          float *values)
{
    if (image->channels != 1)
        decode_pixels_as(light, image, pixels, image->type, 3, values);
    else if (image->type == QC_SAMPLE_U8)
        decode_pixels_as(light, image, pixels, QC_SAMPLE_U8, 1, values);
    else
        decode_pixels_as(light, image, pixels, image->type, 1, values);
}

/* On entry the gains hold the flat frame's values. */
QC_VECTORISED static void finish_correction(const QcLight *light, int count,
                                            QcCorrection *correction)
{
    float level = light->flat_level;

    if (!light->dark)
        memset(correction->dark, 0, count * sizeof(float));
    if (!light->flat) {
        for (int i = 0; i < count; i++)
            correction->gain[i] = 1;
        return;
    }
    for (int i = 0; i < count; i++)
        correction->gain[i] =
            level / qc_maxf(correction->gain[i] - correction->dark[i], level / MAX_GAIN);
}

QC_VECTORISED static void correct(const QcCorrection *correction, int count, float *restrict values)
{
    for (int i = 0; i < count; i++)
        values[i] = (values[i] - correction->dark[i]) * correction->gain[i];
}

void qc_light_correct_span(const QcLight *light, QcSpan span, QcCorrection *correction)
{
    if (light->dark)
        decode_span(light, light->dark, span, correction->dark);
    if (light->flat)
        decode_span(light, light->flat, span, correction->gain);
    finish_correction(light, span.count, correction);
}

void qc_light_read_span(const QcLight *light, const QcImage *image, QcSpan span,
                        const QcCorrection *correction, float *values)
{
    decode_span(light, image, span, values);
    correct(correction, span.count, values);
}

void qc_light_correct_pixels(const QcLight *light, const QcPixels *pixels, QcCorrection *correction)
{
    if (light->dark)
        decode_pixels(light, light->dark, pixels, correction->dark);
    if (light->flat)
        decode_pixels(light, light->flat, pixels, correction->gain);
    finish_correction(light, pixels->count, correction);
}

void qc_light_read_pixels(const QcLight *light, const QcImage *image, const QcPixels *pixels,
                          const QcCorrection *correction, float *values)
{
    decode_pixels(light, image, pixels, values);
    correct(correction, pixels->count, values);
}

float *qc_light_read_box(const QcLight *light, const QcImage *image, QcBox box)
{
    float *values = g_new(float, qc_box_area(box) + 1);
    QcCorrection correction;

    for (int y = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x += QC_MAX_RUN) {
            QcSpan span = {box.x + x, box.y + y, MIN(QC_MAX_RUN, box.width - x), 1};

            qc_light_correct_span(light, span, &correction);
            qc_light_read_span(light, image, span, &correction, values + y * box.width + x);
        }
    }
    return values;
}

float *qc_light_read_points(const QcLight *light, const QcImage *image, const QcPoint *points,
                            int count)
{
    float *values = g_new(float, count + 1);
    QcCorrection correction;
    QcPixels pixels;

    for (int first = 0; first < count; first += QC_MAX_RUN) {
        pixels.count = 0;
        for (int i = first; i < MIN(first + QC_MAX_RUN, count); i++)
            qc_pixels_add(&pixels, light, points[i]);
        qc_light_correct_pixels(light, &pixels, &correction);
        qc_light_read_pixels(light, image, &pixels, &correction, values + first);
    }
    return values;
}

double qc_light_fill(const QcLight *light, const QcImage *image, int x, int y)
{
    int highest = 0;

    for (int channel = 0; channel < image->channels; channel++) {
        int value = stored_value(image->data + y * image->stride, x * image->channels + channel,
                                 image->type);

        highest = MAX(highest, value);
    }
    return (double)highest / light->full_scale;
}

gboolean qc_light_check_size(const QcLight *light, const QcImage *image, const char *name,
                             GError **error)
{
    if (!image || (image->width == light->width && image->height == light->height))
        return TRUE;
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the frames differ in size: %s has %d x %d pixels, and all_on %d x %d; take "
                   "all frames, dark and flat too, with the same camera settings",
                   name, image->width, image->height, light->width, light->height);
}

/* The flat frame's middle keeps its level, and the rest is raised to match. */
static gboolean measure_flat(QcLight *light, GError **error)
{
    QcPixels pixels = {0};
    float flat[QC_MAX_RUN], dark[QC_MAX_RUN] = {0};

    for (int i = 0; i < QC_MAX_RUN; i++) {
        QcPoint at = qc_point_scattered(i);

        qc_pixels_add(&pixels, light,
                      (QcPoint){light->width * (0.4 + at.x / 5), light->height * (0.4 + at.y / 5)});
    }
    decode_pixels(light, light->flat, &pixels, flat);
    if (light->dark)
        decode_pixels(light, light->dark, &pixels, dark);

    float level = qc_median(flat, QC_MAX_RUN);

    light->flat_level = level - qc_median(dark, QC_MAX_RUN);
    if (light->flat_level < MIN_FLAT_LEVEL || level > MAX_FLAT_LEVEL)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the flat frame is %s (%.0f %% of full scale); check the camera's bits, "
                       "and calibrate it again on an evenly lit target",
                       level > MAX_FLAT_LEVEL ? "saturated" : "too dark", 100 * light->flat_level);
    return TRUE;
}

QcLight *qc_light_new(const QcCameraFacts *camera, const QcImage *like, GError **error)
{
    if (camera->bits < 1 || camera->bits > 16 || !(camera->gamma > 0) ||
        MIN(like->width, like->height) < MIN_SIDE_PX) {
        qc_fail(error, QC_ERROR_CAPTURE,
                "an image of %d x %d pixels, %d bits and gamma %g cannot be read; check the "
                "camera's settings",
                like->width, like->height, camera->bits, camera->gamma);
        return NULL;
    }

    g_autoptr(QcLight) light = g_new0(QcLight, 1);

    *light = (QcLight){
        like->width, like->height, camera->dark, camera->flat, (1 << camera->bits) - 1, NULL, 1};
    if (camera->gamma != 1) {
        light->linear = g_new(float, light->full_scale + 1);
        for (int value = 0; value <= light->full_scale; value++)
            light->linear[value] = powf((float)value / light->full_scale, (float)camera->gamma);
    }
    if (!qc_light_check_size(light, light->dark, "the dark frame", error) ||
        !qc_light_check_size(light, light->flat, "the flat frame", error) ||
        (light->flat && !measure_flat(light, error)))
        return NULL;
    return g_steal_pointer(&light);
}

void qc_light_free(QcLight *light)
{
    if (!light)
        return;
    g_free(light->linear);
    g_free(light);
}
