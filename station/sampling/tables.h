#pragma once

#include "station/sampling/plan.h"

/* The standards' printed tables, with no cap at the lot size. The request must be valid. */

char qc_table_code_letter(int lot_size, QcLevel level);

QcStage qc_table_single(const QcPlanRequest *request);

/* FALSE where the table says to use the single plan. */
gboolean qc_table_double(const QcPlanRequest *request, QcStage stages[QC_MAX_STAGES]);

/* The Ac that the same sample has one AQL step tighter, on normal inspection. `ac` is 1 or more. */
int qc_table_tighter_ac(int ac);

/* MIL-STD-105E table VIII; -1 where `units` are too few to tell. */
int qc_table_limit_number(gint64 units, double aql);
