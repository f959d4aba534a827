#pragma once

#include "sequences/terms/geometry.h"
#include "station/vision/light/light.h"

typedef enum {
    QC_FRAME_CHECKER,
    QC_FRAME_CHECKER_INVERSE,
    QC_FRAME_MARKER,
    QC_N_PICTURES, /* the frames above show a picture */
    QC_FRAME_ALL_ON = QC_N_PICTURES,
    QC_FRAME_ALL_OFF,
    QC_FRAME_LAMP,
    QC_N_BASE_FRAMES,
} QcBaseFrame;

/* The six base frames of a capture set, known to be there and to fit each other and the model. */
typedef struct {
    QcLight *light;
    const QcImage *images[QC_N_BASE_FRAMES];
    const QcDotMap *shown[QC_N_PICTURES];
    int rotation_deg;
} QcFrames;

/* The set must outlive them. */
QcFrames *qc_frames_new(const QcCaptureSet *set, const QcGeometry *geometry, GError **error);
void qc_frames_free(QcFrames *frames);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcFrames, qc_frames_free)

const char *qc_base_frame_name(QcBaseFrame frame);

/* The level of a picture's brightest dots, which stands for lit whatever its file's white is. */
int qc_picture_full_level(const QcDotMap *shown);
gboolean qc_picture_check_size(const QcDotMap *shown, const char *pattern,
                               const QcGeometry *geometry, GError **error);

/* For a frame that shows what was sent for another. */
gboolean qc_fail_mixed_up(GError **error, QcBaseFrame one, QcBaseFrame other);
