#pragma once

#include "fixtures/camera/image.h"
#include "station/vision/evidence.h"

#include <cairo.h>

#define QC_PHOTO_MAX_LEVELS 5

/* A picture made ready for the screen on a worker. It is counted by reference, and never changes.
 * Each level is half the one before, so that drawing never has to shrink by much. */
typedef struct {
    cairo_surface_t *levels[QC_PHOTO_MAX_LEVELS];
    int n_levels;
    int width, height;
    double left_mm, top_mm, mm_per_px; /* as in QcPicture; the last is NAN where unknown */
} QcPhoto;

/* NULL where there is no picture, or it cannot be decoded. */
QcPhoto *qc_photo_from_picture(const QcPicture *picture);
/* From what qc_aids_preview() gives. */
QcPhoto *qc_photo_from_preview(const QcImage *preview);
/* Takes an image surface. */
QcPhoto *qc_photo_from_surface(cairo_surface_t *surface);

QcPhoto *qc_photo_ref(QcPhoto *photo);
void qc_photo_unref(QcPhoto *photo); /* accepts NULL */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcPhoto, qc_photo_unref)

/* With its top left corner at the origin, and `scale` units to a pixel. */
void qc_photo_paint(const QcPhoto *photo, cairo_t *cr, double scale);
