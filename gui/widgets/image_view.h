#pragma once

#include "gui/widgets/photo.h"

#include <gtk/gtk.h>

/* A photo with its defects circled and numbered. The wheel or a pinch zooms, and a drag pans.
 * A tap on a circle emits "chosen". While it is picking, a tap or a drag emits "picked". */
#define QC_TYPE_IMAGE_VIEW (qc_image_view_get_type())
G_DECLARE_FINAL_TYPE(QcImageView, qc_image_view, QC, IMAGE_VIEW, GtkDrawingArea)

/* The photo and the defects may be NULL. The zoom stays for a photo of the same size. */
void qc_image_view_set_photo(QcImageView *view, QcPhoto *photo);
/* The photo itself circles the first `n_circled`, as stored evidence does. */
void qc_image_view_set_defects(QcImageView *view, const GArray *defects, int n_circled);

/* An index among the defects, or QC_NO_INDEX. */
int qc_image_view_chosen(const QcImageView *view);
void qc_image_view_choose(QcImageView *view, int defect);

/* Zooms toward the chosen defect, or else the middle. */
void qc_image_view_zoom(QcImageView *view, double factor);
void qc_image_view_fit(QcImageView *view);

/* What follows the pointer or the finger. */
GtkGesture *qc_image_view_get_drag(const QcImageView *view);

void qc_image_view_set_picking(QcImageView *view, gboolean picking);
/* The centre, the length and the angle of the last stroke; a tap has no length. */
QcDefect qc_image_view_picked(const QcImageView *view);
