#include "sequences/base/error.h"
#include "station/calibration/calibrate.h"
#include "station/run/patterns.h"
#include "station/run/session.h"

#include <math.h>

/* Of a value that was measured elsewhere, on an instrument that is not named. */
#define KNOWN_VALUE_DOUBT 0.04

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
