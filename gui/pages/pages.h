#pragma once

#include "gui/shell/app.h"

/* A search begins once its text has stood this long. */
#define QC_TYPING_PAUSE_MS 200

QcPage *qc_test_page_new(QcApp *app);
QcPage *qc_lots_page_new(QcApp *app);
QcPage *qc_history_page_new(QcApp *app);
QcPage *qc_suppliers_page_new(QcApp *app);
QcPage *qc_models_page_new(QcApp *app);
QcPage *qc_bench_page_new(QcApp *app);
QcPage *qc_qualify_page_new(QcApp *app);
QcPage *qc_station_page_new(QcApp *app);

/* Each goes to the history: to the units of a lot, and to one unit with its evidence. */
void qc_history_show_lot(QcApp *app, const char *lot);
void qc_history_show_run(QcApp *app, const char *run_id);
/* Goes to the lots, with this one chosen. */
void qc_lots_show_lot(QcApp *app, const char *lot);
/* Each goes to that tab. */
void qc_bench_show_golden(QcApp *app);
void qc_station_show_plant(QcApp *app);
