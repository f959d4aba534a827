#pragma once

#include "reports/lot/report.h"

/* Test records as OpenHTF's JSON output has them. */

/* `run` has its details; `counts` says whether it is the attempt that counts in its lot. */
gboolean qc_run_write_openhtf(const QcRun *run, gboolean counts, const char *path, GError **error);

/* A file for each attempt, in a folder that is new or empty, and appears whole or not at all. */
gboolean qc_lot_write_openhtf(const QcLotReport *report, const char *folder, GError **error);
