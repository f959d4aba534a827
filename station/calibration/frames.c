#include "fixtures/camera/aids.h"
#include "sequences/base/error.h"
#include "station/calibration/calibrate.h"

#include <math.h>

#define BRIGHTEST_DARK 0.1
#define UNEVEN_DARK 0.03
#define FLAT_LEVEL 0.65
#define DIMMEST_FLAT 0.3
#define DEEPEST_FALL 0.4 /* the darkest parts of a flat frame, over the brightest */
#define MAX_FLAT_TRIES 6
#define MAX_STEP 8.0

static void report(const QcCalibrationWatch *watch, int done)
{
    if (watch && watch->progress)
        watch->progress(done, QC_CALIBRATION_FRAMES, watch->data);
}

static QcImage *grab(QcCamera *camera, const QcCalibrationWatch *watch, GError **error)
{
    return qc_camera_grab(camera, watch ? watch->cancellable : NULL, error);
}

static void add_frame(const QcImage *image, guint32 *sums)
{
    int count = image->width * image->channels;

    for (int y = 0; y < image->height; y++, sums += count)
        for (int i = 0; i < count; i++)
            sums[i] += qc_image_sample(image, i, y);
}

/* `first` counts as one of the frames. */
static QcImage *average_frames(QcCamera *camera, const QcImage *first,
                               const QcCalibrationWatch *watch, GError **error)
{
    gsize count = (gsize)first->width * first->height * first->channels;
    g_autofree guint32 *sums = g_new0(guint32, count);

    add_frame(first, sums);
    report(watch, 1);
    for (int done = 2; done <= QC_CALIBRATION_FRAMES; done++) {
        g_autoptr(QcImage) image = grab(camera, watch, error);

        if (!image)
            return NULL;
        g_assert((gsize)image->width * image->height * image->channels == count);
        add_frame(image, sums);
        report(watch, done);
    }

    gboolean wide = first->type != QC_SAMPLE_U8;
    QcImage *mean = qc_image_new(first->width, first->height, first->channels,
                                 wide ? QC_SAMPLE_U16 : QC_SAMPLE_U8);
    for (gsize i = 0; i < count; i++) {
        guint16 value = (sums[i] + QC_CALIBRATION_FRAMES / 2) / QC_CALIBRATION_FRAMES;

        if (wide)
            memcpy(mean->data + i * sizeof value, &value, sizeof value);
        else
            mean->data[i] = value;
    }
    return mean;
}

static gboolean check_dark(const QcImage *image, const QcCameraInfo *info, GError **error)
{
    QcAids aids = qc_aids_measure_exposure(image, info);

    return (aids.lit_level < BRIGHTEST_DARK && aids.lit_level - aids.black_level < UNEVEN_DARK) ||
           qc_fail(error, QC_ERROR_CAPTURE,
                   "the dark frame reaches %.0f %% of full scale: cap the lens, or lower the gain",
                   100 * aids.lit_level);
}

/* The frame is checked first, to spare the wait, and so is the mean, in case the cap slipped. */
static QcImage *take_dark(QcCamera *camera, const QcCalibrationWatch *watch, GError **error)
{
    const QcCameraInfo *info = qc_camera_info(camera);
    g_autoptr(QcImage) first =
        qc_camera_expose_for_panel(camera, NAN, 0, error) ? grab(camera, watch, error) : NULL;

    if (!first || !check_dark(first, info, error))
        return NULL;
    g_autoptr(QcImage) mean = average_frames(camera, first, watch, error);
    return mean && check_dark(mean, info, error) ? g_steal_pointer(&mean) : NULL;
}

QcImage *qc_calibrate_take_dark(QcCamera *camera, const QcCalibrationWatch *watch, GError **error)
{
    qc_camera_present(camera, QC_TARGET_CAP);
    QcImage *dark = take_dark(camera, watch, error);
    qc_camera_present(camera, QC_TARGET_NEST);
    return dark;
}

static gboolean check_flat(const QcAids *aids, double black, GError **error)
{
    double level = aids->lit_level - black;

    if (aids->exposure == QC_EXPOSURE_SATURATED)
        return qc_fail(error, QC_ERROR_CAPTURE, "the flat frame is saturated: dim the diffuser");
    if (level < DIMMEST_FLAT)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the flat frame reaches only %.0f %% of full scale: take the cap off, and "
                       "light the diffuser more",
                       100 * MAX(level, 0));
    return aids->black_level - black >= DEEPEST_FALL * level ||
           qc_fail(
               error, QC_ERROR_CAPTURE,
               "parts of the flat frame have only %.0f %% of its light: take the panel out, and "
               "let the diffuser fill the view",
               100 * MAX(aids->black_level - black, 0) / level);
}

/* A flat frame is only a shape, so any exposure that fills the range will do. */
static QcImage *expose_flat(QcCamera *camera, double black, const QcCalibrationWatch *watch,
                            GError **error)
{
    if (!qc_camera_expose_for_panel(camera, NAN, 0, error))
        return NULL;
    for (int tries = 1;; tries++) {
        g_autoptr(QcImage) image = grab(camera, watch, error);

        if (!image)
            return NULL;
        QcAids aids = qc_aids_measure_exposure(image, qc_camera_info(camera));
        double level = MAX(aids.lit_level - black, FLAT_LEVEL / MAX_STEP);
        double step = aids.exposure == QC_EXPOSURE_SATURATED ? 0.5 : FLAT_LEVEL / level;
        gint64 exposure_us = qc_camera_exposure_us(camera);

        if (fabs(step - 1) > 0.2 && tries < MAX_FLAT_TRIES &&
            qc_camera_set_exposure(camera, llround(exposure_us * step), 0, NULL))
            continue;
        if (!qc_camera_set_exposure(camera, exposure_us, 0, error) ||
            !check_flat(&aids, black, error))
            return NULL;
        return g_steal_pointer(&image);
    }
}

static QcImage *take_flat(QcCamera *camera, const QcImage *dark, const QcCalibrationWatch *watch,
                          GError **error)
{
    const QcCameraInfo *info = qc_camera_info(camera);
    double black = qc_aids_measure_exposure(dark, info).black_level;
    g_autoptr(QcImage) first = expose_flat(camera, black, watch, error);
    g_autoptr(QcImage) mean = first ? average_frames(camera, first, watch, error) : NULL;

    if (!mean)
        return NULL;
    QcAids aids = qc_aids_measure_exposure(mean, info);
    return check_flat(&aids, black, error) ? g_steal_pointer(&mean) : NULL;
}

QcImage *qc_calibrate_take_flat(QcCamera *camera, const QcImage *dark,
                                const QcCalibrationWatch *watch, GError **error)
{
    qc_camera_present(camera, QC_TARGET_FLAT);
    QcImage *flat = take_flat(camera, dark, watch, error);
    qc_camera_present(camera, QC_TARGET_NEST);
    return flat;
}

gboolean qc_calibrate_store_frames(QcCamera *camera, QcImage *dark, QcImage *flat, GError **error)
{
    const QcCameraInfo *info = qc_camera_info(camera);
    QcCalibration *calibration = qc_calibration_new();

    calibration->dark = qc_image_ref(dark);
    calibration->flat = qc_image_ref(flat);
    calibration->bits = info->bits;
    calibration->gamma = info->gamma;
    calibration->controls = info->controls;
    calibration->taken_s = g_get_real_time() / G_USEC_PER_SEC;
    calibration->expires_s = calibration->taken_s + info->calibration_days * QC_SECONDS_PER_DAY;
    return qc_camera_adopt_calibration(camera, calibration, error);
}

static QcCalibrationAge judge_age(gint64 taken_s, gint64 expires_s)
{
    gboolean valid = qc_calibration_check_dates("", taken_s, expires_s,
                                                g_get_real_time() / G_USEC_PER_SEC, NULL);

    return (QcCalibrationAge){valid ? QC_CALIBRATION_VALID : QC_CALIBRATION_EXPIRED, taken_s,
                              expires_s};
}

QcCalibrationAge qc_calibrate_age(QcCamera *camera, const char *model)
{
    const QcCalibration *calibration = camera ? qc_camera_last_calibration(camera, NULL) : NULL;

    if (calibration && !model)
        return judge_age(calibration->taken_s, calibration->expires_s);

    const QcLuminanceFactor *factor =
        calibration ? qc_calibration_find_factor(calibration, model) : NULL;
    return factor ? judge_age(factor->taken_s, factor->expires_s)
                  : (QcCalibrationAge){.state = QC_CALIBRATION_MISSING};
}

const char *qc_calibration_state_name(QcCalibrationState state)
{
    static const char *const names[] = {"missing", "expired", "valid"};

    return names[state];
}
