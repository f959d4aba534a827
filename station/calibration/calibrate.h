#pragma once

#include "fixtures/bench.h"
#include "station/run/observer.h"

/* A calibration has two parts. The dark and flat frames belong to the camera and its lens, and are
 * needed for any run. The luminance factor belongs to a model too, and is needed only where the
 * camera serves as the light meter. */

#define QC_CALIBRATION_FRAMES 16

typedef struct {
    /* Called on the working thread after each frame; may be NULL. */
    void (*progress)(int done, int total, gpointer data);
    gpointer data;
    GCancellable *cancellable; /* may be NULL */
} QcCalibrationWatch;

/* What to ask of the person before each of the three steps, in English. */
#define QC_ASK_FOR_DARK "Put the cap on the lens."
#define QC_ASK_FOR_FLAT                                                                            \
    "Take the cap off, and lay an evenly lit diffuser over the empty nest, filling the view."
#define QC_ASK_FOR_PANEL "Lay a good panel in the nest."

/* Each averages QC_CALIBRATION_FRAMES frames. A frame that is not dark, or not even, is refused
 * with QC_ERROR_CAPTURE and what to change. `watch` may be NULL. */
QcImage *qc_calibrate_take_dark(QcCamera *camera, const QcCalibrationWatch *watch, GError **error);
QcImage *qc_calibrate_take_flat(QcCamera *camera, const QcImage *dark,
                                const QcCalibrationWatch *watch, GError **error);

/* Stores both with a new expiry. The luminance factors go: the lens may have been touched. */
gboolean qc_calibrate_store_frames(QcCamera *camera, QcImage *dark, QcImage *flat, GError **error);

/* Ties the camera to the panel that it now sees with all dots on, whose luminance is `reference`.
 */
gboolean qc_calibrate_store_luminance(QcCamera *camera, const char *model, const char *meter_name,
                                      const QcLight *reference, GCancellable *cancellable,
                                      GError **error);

/* The whole of that step: powers the panel, lights every dot, stores the factor, and powers down on
 * every way out. The reference is `known_cd_m2`, measured on this panel with all dots on; or, if
 * that is NAN, the bench's own meter, which must then not be the camera. The observer, which a
 * typed meter needs, and the cancellable may be NULL. */
gboolean qc_calibrate_luminance(QcBench *bench, double known_cd_m2, QcRunObserver *observer,
                                GCancellable *cancellable, GError **error);

typedef enum {
    QC_CALIBRATION_MISSING, /* or unusable */
    QC_CALIBRATION_EXPIRED,
    QC_CALIBRATION_VALID,
} QcCalibrationState;

typedef struct {
    QcCalibrationState state;
    gint64 taken_s, expires_s; /* Unix time; 0 where missing */
} QcCalibrationAge;

/* Of the frames, or with a model's name, of its luminance factor. */
QcCalibrationAge qc_calibrate_age(QcCamera *camera, const char *model);
const char *qc_calibration_state_name(QcCalibrationState state);
