#pragma once

#include "db/runs.h"
#include "gui/shell/app.h"
#include "station/run/run.h"

/* Tests the panel with this serial, or holds the serial where that cannot be done now. */
void qc_test_page_scan(QcPage *base, const char *serial);
void qc_test_page_show_power(QcPage *base);
/* Whether the run waits for the operator, with the panel off. */
gboolean qc_test_page_is_asking(const QcPage *base);

/* A run for another purpose than a lot, such as a golden-sample check, watched on the test page
 * like any other. Each is called on the bench's worker. */
typedef struct {
    /* The model to open the bench for. Free it. */
    QcModel *(*load_model)(QcStation *station, const QcFields *fields, GError **error);
    /* Lays in the simulated panel, runs and stores. It may set the field "notice". */
    QcRun *(*test)(QcStation *station, QcBench *bench, QcFields *fields,
                   const QcRunOptions *options, QcRunOutcome **outcome, GError **error);
} QcErrand;

/* `fields` has at least "serial". */
void qc_test_page_run_errand(QcApp *app, const QcErrand *errand, const QcFields *fields);
