#pragma once

#include "db/database.h"

/* A run that was taken for a gauge study. A plain value with interned texts. */
typedef struct {
    const char *run_id, *appraiser;
    const char *reference; /* the part's known verdict: "pass", "fail" or NULL */
} QcGaugeRun;

/* Of QcGaugeRun, in the order taken; empty for an unknown study. */
GArray *qc_db_list_gauge_runs(QcDb *db, const char *study, GError **error);
gboolean qc_db_add_gauge_run(QcDb *db, const char *study, const QcGaugeRun *run, GError **error);
