#pragma once

/* What the files that write and read runs share. */

#include "db/query.h"
#include "db/runs.h"

/* By their enums, and ending with NULL. */
extern const char *const qc_class_names[];
extern const char *const qc_evidence_kind_names[];
extern const char *const qc_amendment_kind_names[];

/* Leaves no result, and empty lists. */
void qc_run_empty_details(QcRun *run);

/* A text that is no verdict reads as `error`. */
QcVerdict qc_rows_verdict(QcRows *rows, const char *column);
/* From the columns that `runs`, `amendments` and `run_standings` share. */
QcRunStanding qc_rows_standing(QcRows *rows);
