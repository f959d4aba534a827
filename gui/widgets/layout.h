#pragma once

#include "gui/base/tone.h"

/* The widgets of one file in gui/data/ui, by their ids. The outermost is "top". */
typedef GtkBuilder QcLayout;

/* Shows each widget that is not marked no-show-all. Free it with g_object_unref(). */
QcLayout *qc_layout_new(const char *name);
/* The same, added to a box of another layout. The box owns the result. */
QcLayout *qc_layout_embed(QcLayout *outer, const char *box, const char *name);

GtkWidget *qc_layout_get(QcLayout *layout, const char *id);

/* Of a label, an entry or a QcButton; for a combo box, the id of its choice. NULL is "". */
void qc_layout_set_text(QcLayout *layout, const char *id, const char *text);
void qc_layout_set_textf(QcLayout *layout, const char *id, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
const char *qc_layout_text(QcLayout *layout, const char *id);
const char *qc_widget_text(GtkWidget *widget);

/* A label that is hidden while it has nothing to say. */
void qc_layout_set_note(QcLayout *layout, const char *id, const char *text);
void qc_layout_set_tone(QcLayout *layout, const char *id, QcTone tone);
void qc_layout_show(QcLayout *layout, const char *id, gboolean visible);
void qc_layout_enable(QcLayout *layout, const char *id, gboolean sensitive);
/* Shows a stack's child of this id. */
void qc_layout_raise(QcLayout *layout, const char *id);

/* Calls `handler(data)` on a widget's signal. */
#define qc_layout_on(layout, id, signal, handler, data)                                            \
    g_signal_connect_swapped(qc_layout_get(layout, id), signal, G_CALLBACK(handler), data)

/* A visible label at the left, with a style class unless that is NULL. */
GtkWidget *qc_label_new(const char *text, const char *style_class);
void qc_container_empty(GtkWidget *container);
void qc_widget_set_accessible_name(GtkWidget *widget, const char *name);
