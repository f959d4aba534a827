#pragma once

#include "gui/shell/form.h"

typedef struct {
    QcPage base;
    /* "programme"; "item", with its "item_title" and "logs"; "serial", with its latest "run" and
     * whether it "is_done". */
    QcFields *chosen;
    gboolean refilling;
} QcQualifyPage;

/* The buttons of qualify.ui, which act on what is chosen. */
/* `subject` names the field of `chosen` that the form is about. */
QcForm *qc_qualify_form_new(const QcQualifyPage *page, const char *title, const char *subject,
                            QcTask task);

void qc_qualify_connect_forms(QcQualifyPage *page);
void qc_qualify_connect_logs(QcQualifyPage *page);
