#pragma once

#include "gui/shell/app.h"

/* One thing at a time holds the bench: a run, a live view, a calibration. Stop ends it. */

/* Says why not, where it is not. */
gboolean qc_app_check_bench_is_free(QcApp *app);
/* A new reference to what Stop cancels; or NULL, having said why. */
GCancellable *qc_app_hold_bench(QcApp *app);
void qc_app_release_bench(QcApp *app);
void qc_app_stop(QcApp *app);

/* While it is QC_POWER_UNKNOWN the app keeps looking for the adapter, to power down. */
void qc_app_set_power(QcApp *app, QcPower power);
/* Opens the bench, which powers down whatever a killed run left on. */
void qc_app_secure_bench(QcApp *app);
