#pragma once

#include "gui/shell/app.h"

/* Works the real window as a person and a scanner would. Widgets go by their ids in gui/data/ui, or
 * by a form's field names, and only those on show can be found. GTK's warnings are fatal.
 *
 * With OLEDQC_SCREENSHOTS set to a folder, each qc_drive_look() saves a picture there.
 * OLEDQC_TEST_SIZE=1920x1080 and OLEDQC_TEST_LANGUAGE=zh run the tests in the other size or
 * language.
 */

/* On the default database of the test's own folders. `options` may be NULL. */
QcApp *qc_drive_start(const QcAppOptions *options);

/* Runs the main loop until the condition holds. */
#define QC_DRIVE_UNTIL(condition)                                                                  \
    for (gint64 since_us = g_get_monotonic_time(); !(condition);)                                  \
    qc_drive_turn(since_us, #condition)
void qc_drive_turn(gint64 since_us, const char *condition);

/* Until no key, job or drawing is left but for what holds the bench. */
void qc_drive_settle(void);

/* Keys at a person's pace, and at a scanner's with its Enter. Each then settles. */
void qc_drive_key(guint key);
void qc_drive_type(const char *text);
void qc_drive_scan(const char *text);
/* Only queues a key, so many milliseconds after the last. */
void qc_drive_put_key(guint key, GdkModifierType modifiers, guint32 after_ms);
/* A press with no release, as each repeat of a key that is held down. */
void qc_drive_hold_key(guint key);
void qc_drive_go(QcPageId page);

GtkWidget *qc_drive_find(const char *name); /* NULL unless it is on show */
void qc_drive_click(const char *name);
/* Sets a field, or picks a combo box's choice by its id. */
void qc_drive_fill(const char *name, const char *text);
/* Opens a form by its button (NULL for the one that is open), fills in pairs of a field and its
 * text up to a NULL, and submits it. */
void qc_drive_submit(const char *button, const char *const *fields);
#define QC_TYPED(...) ((const char *const[]){__VA_ARGS__, NULL})
/* Shows the tab that holds this widget of the page's own layout. */
void qc_drive_tab(const char *name);

/* Whether that widget is on show with this text anywhere in it, a table's cells included. */
gboolean qc_drive_shows(const char *name, const char *text);
/* Waits until it does. */
void qc_drive_expect(const char *name, const char *text);

/* Checks that the window fits its screen and that each control has an accessible name. */
void qc_drive_look(const char *state);

/* Scans a panel with this fault (NULL for none), finds nothing in the checks, and awaits the end.
 */
void qc_drive_test_panel(const char *serial, const char *fault);
/* The same from the point where a run has started. */
void qc_drive_finish_run(void);
void qc_drive_open_lot(const char *name, const char *supplier, const char *size);

/* Where the stand-in for the sound player appends each tune's length in bytes. */
char *qc_drive_sound_log(void);
