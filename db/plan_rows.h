#pragma once

/* The columns that `lot_plans` and `outcome_classes` share. */

#include "db/lots.h"
#include "db/query.h"

#define QC_SECOND_STAGE(plan, member)                                                              \
    ((plan)->n_stages > 1 ? qc_int((plan)->stages[1].member) : qc_null())

// clang-format off
#define QC_PLAN_FIELDS(plan)                                             \
    {"aql", qc_real((plan)->aql)},                                       \
    {"severity", qc_text((plan)->severity)},                             \
    {"code_letter", qc_text((const char[]){(plan)->code_letter, '\0'})}, \
    {"n", qc_int((plan)->stages[0].n)},                                  \
    {"ac", qc_int((plan)->stages[0].ac)},                                \
    {"re", qc_int((plan)->stages[0].re)},                                \
    {"n2", QC_SECOND_STAGE(plan, n)},                                    \
    {"ac2", QC_SECOND_STAGE(plan, ac)},                                  \
    {"re2", QC_SECOND_STAGE(plan, re)}
// clang-format on

QcPlanRecord qc_rows_plan(QcRows *rows);
