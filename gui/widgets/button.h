#pragma once

#include <gtk/gtk.h>

/* A button with an "icon", a "caption" and the "key" that presses it, any of which may be absent.
 * "stacked" puts the icon on top. A click leaves the focus where it is, in the scan field. */
#define QC_TYPE_BUTTON (qc_button_get_type())
G_DECLARE_FINAL_TYPE(QcButton, qc_button, QC, BUTTON, GtkButton)

GtkWidget *qc_button_new(const char *caption, const char *key);
void qc_button_set_caption(QcButton *button, const char *caption);

/* Presses the button within `top` that is on show and has this key, such as "F5", in a label of
 * the style class "key". */
gboolean qc_button_press_key(GtkWidget *top, const char *key);
