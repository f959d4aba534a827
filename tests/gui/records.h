#pragma once

#include "db/runs.h"
#include "station/lots/status.h"

/* What the test's database holds, read apart from the app. */

QcStation *qc_test_open_records(void);
QcLotStatus *qc_test_stored_lot(const char *name);
/* Of QcRun with details, oldest first. */
GPtrArray *qc_test_stored_runs(void);
/* How the one run that there is ended. The result is interned. */
const char *qc_test_stored_ending(void);

/* A real lot of 80 units inspected by eye, so many of them with a major defect, and signed off. */
void qc_test_store_lot(const char *name, const char *supplier, int n_major);
