#pragma once

#include "gui/shell/attendant.h"

/* The operator's checks: a tile with a drawing for each, and a short form for what was found. It
 * takes the image's place in unit.ui. */
typedef struct QcChecksForm QcChecksForm;

QcChecksForm *qc_checks_form_new(QcApp *app, QcLayout *unit);
void qc_checks_form_free(QcChecksForm *form);

/* Fills `answers` (QcAnswer) and then answers the question. `appearance` is what a trainee would
 * see on a simulated panel. */
void qc_checks_form_show(QcChecksForm *form, const QcModel *model,
                         const QcSimAppearance *appearance, QcQuestion *question, GArray *answers);
void qc_checks_form_hide(QcChecksForm *form);
