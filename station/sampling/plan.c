#include "station/sampling/plan.h"

#include "sequences/base/error.h"
#include "station/sampling/oc_curve.h"
#include "station/sampling/tables.h"

#include <math.h>

/* Keeps a plan that ties with the reference, such as the reference itself, from losing by a
 * rounding error. */
#define TIE 1e-7

static gboolean check_request(const QcPlanRequest *request, GError **error)
{
    if (request->lot_size < 1 || request->lot_size > QC_MAX_LOT_SIZE)
        return qc_fail(error, QC_ERROR_INPUT, "a lot has from 1 to %d units, not %d",
                       QC_MAX_LOT_SIZE, request->lot_size);
    if (qc_aql_column(request->aql) < 0)
        return qc_fail(error, QC_ERROR_INPUT,
                       "the tables have no AQL %g: use a preferred value such as 0.65, 1.0 or 1.5",
                       request->aql);
    if (request->scheme == QC_SCHEME_DOUBLE && request->standard == QC_STANDARD_ISO_2859_1)
        return qc_fail(error, QC_ERROR_INPUT,
                       "there are no double plans for ISO 2859-1 here: use single sampling, or "
                       "the standard z1.4 or mil-std-105e");
    return TRUE;
}

/* The smallest sample with Ac 0 that accepts the single plan's limiting quality no more often. */
static QcStage match_zero_plan(const QcPlan *single)
{
    QcRisks risks = qc_oc_risks(single, QC_OC_LOT);
    QcPlan zero = *single;
    int fewest = 1;
    int most = single->stages[0].n;

    while (fewest < most) {
        zero.stages[0] = (QcStage){(fewest + most) / 2, 0, 1};
        if (qc_oc_acceptance(&zero, QC_OC_LOT, risks.limiting_percent) <=
            risks.consumer_risk * (1 + TIE))
            most = zero.stages[0].n;
        else
            fewest = zero.stages[0].n + 1;
    }
    return (QcStage){most, 0, 1};
}

static QcStage screen(const QcPlanRequest *request)
{
    double allowed = floor(request->lot_size * request->aql / 100 + TIE);
    int ac = (int)MIN(allowed, G_MAXINT - 1);

    return (QcStage){request->lot_size, ac, ac + 1};
}

gboolean qc_plan_find(const QcPlanRequest *request, QcPlan *plan, GError **error)
{
    if (!check_request(request, error))
        return FALSE;

    QcStage both[QC_MAX_STAGES];
    *plan = (QcPlan){.request = *request,
                     .code_letter = qc_table_code_letter(request->lot_size, request->level),
                     .n_stages = 1,
                     .stages = {qc_table_single(request)}};
    plan->stages[0].n = MIN(plan->stages[0].n, request->lot_size);

    if (request->scheme == QC_SCHEME_SCREENING) {
        plan->stages[0] = screen(request);
    } else if (request->scheme == QC_SCHEME_ZERO) {
        plan->stages[0] = match_zero_plan(plan);
    } else if (request->scheme == QC_SCHEME_DOUBLE && qc_table_double(request, both) &&
               both[0].n + both[1].n <= request->lot_size) {
        plan->n_stages = QC_MAX_STAGES;
        plan->stages[0] = both[0];
        plan->stages[1] = both[1];
    }
    return TRUE;
}

int qc_plan_total_n(const QcPlan *plan)
{
    int total = 0;

    for (int i = 0; i < plan->n_stages; i++)
        total += plan->stages[i].n;
    return total;
}

gboolean qc_plan_takes_whole_lot(const QcPlan *plan)
{
    return plan->stages[0].n >= plan->request.lot_size;
}

char *qc_plan_describe(const QcPlan *plan)
{
    GString *text = g_string_new(NULL);

    for (int i = 0; i < plan->n_stages; i++) {
        const QcStage *stage = &plan->stages[i];
        g_string_append_printf(text, "%sn %d, Ac %d, Re %d%s", i ? "; then " : "", stage->n,
                               stage->ac, stage->re, i ? " over both samples" : "");
    }
    return g_string_free(text, FALSE);
}
