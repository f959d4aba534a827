#pragma once

#include <cairo.h>

/* Makes a PDF store this opaque image as a JPEG. Deflating a camera's noise takes ten times as
 * long, and gives a file that is too large to send. */
void qc_image_attach_jpeg(cairo_surface_t *image);
