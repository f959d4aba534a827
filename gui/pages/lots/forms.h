#pragma once

#include "gui/shell/app.h"

/* Each opens a form. */

/* Shows the plan as it is filled in, and then makes the lot the one under test. */
void qc_lot_form_open(QcApp *app);
void qc_lot_form_open_list(QcApp *app);

void qc_lot_form_sign_off(QcApp *app, const char *lot);
void qc_lot_form_cancel(QcApp *app, const char *lot);
void qc_lot_form_dispose(QcApp *app, const char *lot);
void qc_lot_form_correct(QcApp *app, const char *lot);
void qc_lot_form_import(QcApp *app, const char *lot);
void qc_lot_form_export(QcApp *app, const char *lot);

/* Goes to the test page with this lot and its model. */
void qc_lot_resume(QcApp *app, const char *lot);
