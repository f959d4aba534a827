#pragma once

#include "gui/shell/app.h"

/* A line near the foot of the window that takes neither the focus nor a key. Good news leaves by
 * itself; the rest stays until it is closed or replaced. */
void qc_app_notify(QcApp *app, QcTone tone, const char *text);
void qc_app_notify_error(QcApp *app, const GError *error);
/* Adds a button to the notice on show that opens this file. */
void qc_app_offer_file(QcApp *app, const char *path);
void qc_app_dismiss_notice(QcApp *app);

/* Says in the header what slow work is under way. End it with the same constant text. */
void qc_app_begin_progress(QcApp *app, const char *text);
void qc_app_end_progress(QcApp *app, const char *text);

/* Unless sound is switched off. */
void qc_app_sound(QcApp *app, QcVerdict verdict);

void qc_notice_connect(QcApp *app);
