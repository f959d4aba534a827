#pragma once

#include <gtk/gtk.h>

/* One of the app's own pictures, named as in gui/data without ".svg": "icons/stop". The style sheet
 * gives its size and, unless it is one of the "drawings/", its colour. */
#define QC_TYPE_ICON (qc_icon_get_type())
G_DECLARE_FINAL_TYPE(QcIcon, qc_icon, QC, ICON, GtkBox)

GtkWidget *qc_icon_new(const char *picture);
/* NULL shows nothing. */
void qc_icon_set(QcIcon *icon, const char *picture);
