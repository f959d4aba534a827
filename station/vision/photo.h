#pragma once

#include "fixtures/camera/image.h"

#define QC_PHOTO_CORNERS 4

/* Where a block of dots lies in a photograph. */
typedef struct {
    int columns, rows;
    /* Its outer corners in pixels, clockwise from its top left, each within half a dot. */
    double x_px[QC_PHOTO_CORNERS], y_px[QC_PHOTO_CORNERS];
} QcPhotoGrid;

/* Each dot's level as an 8-bit image, a pixel a dot. It needs no model and no calibration, and
 * moves the corners to where the dots' own edges put them. */
QcImage *qc_photo_read_dots(const QcImage *photo, QcPhotoGrid *grid, GError **error);
