#pragma once

#include "fixtures/camera/image.h"
#include "sequences/terms/dot_map.h"
#include "sequences/terms/verdict.h"

typedef struct {
    char *pattern;
    QcImage *image;
    QcDotMap *shown; /* what the panel was told to show */
    gboolean lamp;
    /* Of the step that took it, where a run kept it for that step; else QC_VERDICT_PASS. */
    QcVerdict step_verdict;
} QcFrame;

/* A stored value is (2^bits - 1) * light^(1/gamma). */
typedef struct {
    int rotation_deg; /* the panel's clockwise turn in the image: 0, 90, 180 or 270 */
    double gamma;
    int bits;
    QcImage *dark, *flat; /* each may be NULL */
} QcCameraFacts;

/* The evidence for a verdict. The panel does not move between frames. */
typedef struct {
    char *model;          /* NULL where a saved set names none */
    char *model_revision; /* of the model file that it was taken with; may be NULL */
    QcCameraFacts camera;
    gboolean unwiped;  /* its run saw a stain and nobody wiped it, so it might have come off */
    GPtrArray *frames; /* QcFrame */
} QcCaptureSet;

QcCaptureSet *qc_capture_set_new(const char *model);
void qc_capture_set_free(QcCaptureSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcCaptureSet, qc_capture_set_free)

/* Takes a reference to the image and a copy of the rest. */
QcFrame *qc_capture_set_add(QcCaptureSet *set, const char *pattern, QcImage *image,
                            const QcDotMap *shown, gboolean lamp);
/* NULL where there is none. */
const QcFrame *qc_capture_set_find(const QcCaptureSet *set, const char *pattern);

#define QC_CAPTURE_FORMAT 1
#define QC_CAPTURE_MAX_JSON_BYTES (1024 * 1024)
#define QC_CAPTURE_MAX_DEPTH 32
#define QC_CAPTURE_MAX_FRAMES 256
#define QC_CAPTURE_MAX_BYTES ((gsize)2000 * 1000 * 1000) /* of all its images, decoded */
/* A colour set that is larger is loaded in its brightest channel alone. */
#define QC_CAPTURE_MAX_COLOUR_BYTES ((gsize)400 * 1000 * 1000)

/* A folder that is no capture set, or a faulty capture.json, is QC_ERROR_INPUT. An image that is
 * missing, damaged or unlike the others is QC_ERROR_CAPTURE. */
QcCaptureSet *qc_capture_set_load(const char *path, GError **error);

/* The same in two steps, for a caller that must know the cost first. */
typedef struct QcCaptureFolder QcCaptureFolder;

/* Reads capture.json and the images' headers. */
QcCaptureFolder *qc_capture_folder_open(const char *path, GError **error);
/* NULL where it names none. */
const char *qc_capture_folder_model(const QcCaptureFolder *folder);
/* The memory that the loaded set will take, at most. */
gsize qc_capture_folder_bytes(const QcCaptureFolder *folder);
QcCaptureSet *qc_capture_folder_load(const QcCaptureFolder *folder, GError **error);
void qc_capture_folder_free(QcCaptureFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcCaptureFolder, qc_capture_folder_free)

/* Makes the folder, and writes PNG files under generated names. It replaces a set that is there
 * whole or not at all, and touches no other file. Errors are QC_ERROR_STORAGE. */
gboolean qc_capture_set_save(const QcCaptureSet *set, const char *folder, GError **error);
/* The same, in the format that an ending such as ".pgm" names. */
gboolean qc_capture_set_save_as(const QcCaptureSet *set, const char *folder, const char *ending,
                                GError **error);
