#pragma once

#include "station/sampling/terms.h"

#define QC_MAX_LOT_SIZE 1000000000
#define QC_MAX_STAGES 2

/* What decides the plan of one defect class. */
typedef struct {
    QcStandard standard;
    QcLevel level;
    QcInspection inspection;
    QcScheme scheme;
    double aql;
    int lot_size;
} QcPlanRequest;

/* `n` is this stage's own sample. Ac and Re apply to the count over all stages so far. */
typedef struct {
    int n, ac, re;
} QcStage;

/* A plain value. A double plan has one stage where the table sends it to the single plan, and
 * where the lot is too small for both samples. */
typedef struct {
    QcPlanRequest request;
    char code_letter; /* the lot's, from the code letter table, wherever an arrow then leads */
    int n_stages;
    QcStage stages[QC_MAX_STAGES];
} QcPlan;

/* Arrows are followed, and n is capped at the lot size. */
gboolean qc_plan_find(const QcPlanRequest *request, QcPlan *plan, GError **error);

/* The most units that the plan can ask for. */
int qc_plan_total_n(const QcPlan *plan);
gboolean qc_plan_takes_whole_lot(const QcPlan *plan);

/* "n 80, Ac 2, Re 3", with "; then n 50, ..." for a second stage. */
char *qc_plan_describe(const QcPlan *plan);
