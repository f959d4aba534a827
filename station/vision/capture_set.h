#pragma once

#include "fixtures/camera/image.h"
#include "sequences/terms/dot_map.h"

typedef struct {
    char *pattern;
    QcImage *image;
    QcDotMap *shown; /* what the panel was told to show */
    gboolean lamp;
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
    char *model;
    QcCameraFacts camera;
    GPtrArray *frames; /* QcFrame */
} QcCaptureSet;

QcCaptureSet *qc_capture_set_new(const char *model);
void qc_capture_set_free(QcCaptureSet *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcCaptureSet, qc_capture_set_free)

/* Takes a reference to the image and a copy of the rest. */
const QcFrame *qc_capture_set_add(QcCaptureSet *set, const char *pattern, QcImage *image,
                                  const QcDotMap *shown, gboolean lamp);
/* NULL where there is none. */
const QcFrame *qc_capture_set_find(const QcCaptureSet *set, const char *pattern);

QcCaptureSet *qc_capture_set_load(const char *folder, GError **error);
gboolean qc_capture_set_save(const QcCaptureSet *set, const char *folder, GError **error);
