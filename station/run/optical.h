#pragma once

#include "fixtures/camera/camera.h"
#include "sequences/model.h"
#include "station/vision/evidence.h"

/* QcReason.cause where the images could not be judged. */
#define QC_CAUSE_CAPTURE "capture"

/* An empty capture set with the camera's facts and its dark and flat frames. Fails, saying what to
 * do, where the camera's calibration is missing or has expired. */
QcCaptureSet *qc_optical_start_set(const QcModel *model, QcCamera *camera, GError **error);

/* Judges the images, for a run and for a later look alike. It adds to `result` the defects, the
 * values measured from the images, and the reasons; the caller concludes. Images that cannot be
 * judged add an `error` reason with the cause and the cure, and give NULL. Any thread may call it.
 *
 * The measurements are uniformity, dot_uniformity, dot_width and dot_height with their _error from
 * the drawing, and image_contrast or, where black is lost in the camera's noise,
 * image_contrast_at_least. Their limits are those of the model's `defects` step. */
QcFindings *qc_optical_judge(const QcModel *model, const QcCaptureSet *set, QcResult *result);
