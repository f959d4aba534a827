#include "fixtures/light/camera_meter.h"
#include "sequences/base/error.h"
#include "station/calibration/calibrate.h"
#include "station/run/patterns.h"
#include "station/run/session.h"

#include <math.h>

#define MAX_REFERENCE_DOUBT 0.2
/* Of a value that was measured elsewhere, on an instrument that is not named. */
#define KNOWN_VALUE_DOUBT 0.04

gboolean qc_calibrate_store_luminance(QcCamera *camera, const char *model, const char *meter_name,
                                      const QcLight *reference, GCancellable *cancellable,
                                      GError **error)
{
    double doubt_share = reference->luminance_doubt_cd_m2 / reference->luminance_cd_m2;
    QcCameraSignal signal;

    if (!(reference->luminance_cd_m2 > 0 && doubt_share <= MAX_REFERENCE_DOUBT))
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the reference reads %g cd/m²: aim it at a good panel with all dots on",
                       reference->luminance_cd_m2);
    if (!qc_camera_read_signal(camera, cancellable, &signal, error))
        return FALSE;
    if (!signal.well_exposed || !(signal.value > 0))
        return qc_fail(
            error, QC_ERROR_CAPTURE,
            "the camera sees too little light: take the cap off, and lay a good panel in "
            "the nest");

    const QcCalibration *frames = qc_camera_calibration(camera, error);
    if (!frames)
        return FALSE;
    QcCalibration *calibration = qc_calibration_copy(frames);
    QcLuminanceFactor factor = {.model = g_intern_string(model),
                                .reference = g_intern_string(meter_name),
                                .cd_m2_per_signal = reference->luminance_cd_m2 / signal.value,
                                .doubt_share = doubt_share + signal.doubt / signal.value,
                                .taken_s = g_get_real_time() / G_USEC_PER_SEC,
                                .expires_s = frames->expires_s};
    qc_calibration_set_factor(calibration, &factor);
    return qc_camera_adopt_calibration(camera, calibration, error);
}

static gboolean tie_to_reference(QcSession *session, QcBench *bench, double known_cd_m2,
                                 GCancellable *cancellable, GError **error)
{
    const QcModel *model = qc_bench_model(bench);
    QcCamera *camera = qc_bench_camera(bench);
    g_autoptr(QcDotMap) all_on = qc_pattern_draw_even(&model->geometry, QC_DOT_FULL);
    QcLight reference = {known_cd_m2, KNOWN_VALUE_DOUBT * known_cd_m2, NAN, NAN, 0};
    const char *meter_name = "a value given by hand";

    if (!qc_session_show(session, all_on, error))
        return FALSE;
    if (isnan(known_cd_m2)) {
        meter_name = qc_light_meter_info(qc_bench_light_meter(bench))->name;
        /* Shown again, since a person may be slower than the guard on a fixed picture. */
        if (!qc_session_read_light(session, "all dots on", FALSE, &reference, error) ||
            !qc_session_show(session, all_on, error))
            return FALSE;
    }
    return qc_camera_expose_for_panel(camera, reference.luminance_cd_m2, model->refresh_hz,
                                      error) &&
           qc_calibrate_store_luminance(camera, model->name, meter_name, &reference, cancellable,
                                        error);
}

gboolean qc_calibrate_luminance(QcBench *bench, double known_cd_m2, QcRunObserver *observer,
                                GCancellable *cancellable, GError **error)
{
    const QcLightMeter *meter = qc_bench_light_meter(bench);

    if (!qc_bench_camera(bench))
        return qc_fail(error, QC_ERROR_INPUT, "the bench has no camera: add one to the bench file");
    if (known_cd_m2 <= 0)
        return qc_fail(error, QC_ERROR_INPUT, "the reference must be over 0 cd/m²");
    if (isnan(known_cd_m2) && (!meter || qc_light_meter_info(meter)->uses_camera))
        return qc_fail(error, QC_ERROR_INPUT,
                       "the bench has no reference meter: measure this panel with all dots on, and "
                       "give that luminance as the reference");
    if (!qc_camera_calibration(qc_bench_camera(bench), error))
        return FALSE;

    g_autoptr(QcSession) session =
        qc_session_open(bench, qc_bench_model(bench), observer, cancellable, error);
    return session && tie_to_reference(session, bench, known_cd_m2, cancellable, error) &&
           qc_session_power_down(session, error);
}
