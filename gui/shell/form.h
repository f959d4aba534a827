#pragma once

#include "gui/shell/request.h"

/* A short form over the page. The header stays in reach, with Stop and the scan field. Submitting
 * sends the task its fields; an error is shown in the form, which keeps what was typed. The
 * task's update goes to window.ui. */

QcForm *qc_form_new(QcApp *app, const char *title, const char *submit, QcTask task);
/* Replaces the one that is open. The app takes the form. */
void qc_form_open(QcForm *form);
void qc_form_close(QcApp *app);

void qc_form_set_note(QcForm *form, const char *text);
/* Beside the fields; see gui/widgets/icon.h. */
void qc_form_set_drawing(QcForm *form, const char *picture);
/* Two fields a line instead of one. Call it before adding any. */
void qc_form_set_wide(QcForm *form);
/* The records' lane unless set. On another, the form closes as soon as it is submitted. */
void qc_form_set_lane(QcForm *form, QcLane lane, const char *progress);
/* Its task holds the bench for days, so that only the Stop button ends it, and not Esc. */
void qc_form_set_long(QcForm *form);
/* `then` runs on success with `data` in the request; `release` (may be NULL) as the form goes. */
void qc_form_set_then(QcForm *form, QcThen then, gpointer data, GDestroyNotify release);
gpointer qc_form_data(const QcForm *form);
/* A task that runs after each edit, and fills the grid "preview". */
void qc_form_set_preview(QcForm *form, QcTask preview);

/* The fields added after this are folded away behind a button. */
void qc_form_begin_extras(QcForm *form);

/* A field that the person does not see. */
void qc_form_set(QcForm *form, const char *name, const char *value);
/* Each returns the field's widget. `value` may be NULL. */
GtkWidget *qc_form_add_text(QcForm *form, const char *name, const char *label, const char *value);
GtkWidget *qc_form_add_secret(QcForm *form, const char *name, const char *label);
GtkWidget *qc_form_add_path(QcForm *form, const char *name, const char *label, const char *value,
                            GtkFileChooserAction action);
GtkWidget *qc_form_add_choice(QcForm *form, const char *name, const char *label);
/* The first that is added is chosen. */
void qc_choice_add(GtkWidget *choice, const char *value, const char *label);
/* Offers the lines of `lines` (may be NULL) as a text field is typed in. */
void qc_field_suggest(GtkWidget *field, const char *lines);
/* Lets the scanner type into a text field. Elsewhere a scan is a panel's serial. */
void qc_field_take_scans(GtkWidget *field);

void qc_form_add_reason(QcForm *form);
/* Asks for another person's name and PIN, where whoever is signed in lacks this role. */
void qc_form_add_signer(QcForm *form, QcRole role);

/* A task with nothing to do, for a form whose `then` does it all. */
gboolean qc_task_nothing(QcRequest *request, GError **error);
