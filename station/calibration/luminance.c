#include "fixtures/light/camera_meter.h"
#include "sequences/base/error.h"
#include "station/calibration/calibrate.h"

#include <math.h>

#define MAX_REFERENCE_DOUBT 0.2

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
