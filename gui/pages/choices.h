#pragma once

#include "gui/shell/form.h"
#include "sequences/text/sheet.h"

/* Sets the fields "models" and "suppliers", each a name a line, for a form that opens afterwards.
 */
gboolean qc_task_list_choices(QcRequest *request, GError **error);

/* The field "model", with the one in use chosen. */
void qc_form_add_models(QcForm *form, const QcRequest *listing);

/* The field "file", for a CSV file, and the two that settle what it leaves ambiguous. */
void qc_form_add_sheet(QcForm *form);
QcSheetHints qc_request_sheet_hints(const QcRequest *request);
