#pragma once

#include "gui/shell/form.h"
#include "station/reporting/job.h"

/* What every export shares: the language, the paper and the folder, a worker, progress in the
 * header, and a notice that opens the file. Add any fields of your own, and then open it with the
 * next. */
QcForm *qc_export_form_new(QcApp *app, const char *title, QcTask task);
void qc_export_form_open(QcApp *app, QcForm *form);

/* For the task. Makes the folder, and gives a path in it that no file has yet; the request owns it.
 */
const char *qc_export_prepare(QcRequest *request, const char *kind, const char *subject,
                              const char *ending, QcReportJob *job, GError **error);
