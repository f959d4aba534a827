#include "station/lots/frozen_plans.h"

#include "sequences/base/error.h"

G_STATIC_ASSERT(QC_STORED_STAGES == QC_MAX_STAGES);

QcPlanRecord qc_plan_freeze(const QcPlan *plan)
{
    QcPlanRecord record = {.aql = plan->request.aql,
                           .severity = qc_inspection_name(plan->request.inspection),
                           .code_letter = plan->code_letter,
                           .n_stages = plan->n_stages};

    for (int i = 0; i < plan->n_stages; i++) {
        record.stages[i].n = plan->stages[i].n;
        record.stages[i].ac = plan->stages[i].ac;
        record.stages[i].re = plan->stages[i].re;
    }
    return record;
}

static gboolean thaw(const QcPlanRecord *record, const char *standard, const char *level,
                     const char *scheme, int lot_size, QcPlan *plan, GError **error)
{
    *plan = (QcPlan){.request = {.aql = record->aql, .lot_size = lot_size},
                     .code_letter = record->code_letter,
                     .n_stages = record->n_stages};
    for (int i = 0; i < record->n_stages; i++)
        plan->stages[i] =
            (QcStage){record->stages[i].n, record->stages[i].ac, record->stages[i].re};
    return (qc_standard_parse(standard, &plan->request.standard, error) &&
            qc_level_parse(level, &plan->request.level, error) &&
            qc_scheme_parse(scheme, &plan->request.scheme, error) &&
            qc_inspection_parse(record->severity, &plan->request.inspection, error)) ||
           qc_blame(error, QC_ERROR_STORAGE);
}

gboolean qc_plan_thaw(const QcLot *lot, QcClass defect_class, QcPlan *plan, GError **error)
{
    return thaw(&lot->plans[defect_class], lot->standard, lot->level, lot->scheme, lot->size, plan,
                error);
}

QcClassOutcome qc_class_status_freeze(const QcClassStatus *status)
{
    return (QcClassOutcome){.plan = qc_plan_freeze(&status->plan),
                            .decision = qc_decision_name(status->tally.decision),
                            .stage = status->tally.stage,
                            .inspected = status->tally.inspected,
                            .nonconforming = status->tally.nonconforming,
                            .marginal = status->tally.between_ac_and_re};
}

gboolean qc_class_status_thaw(const QcLotOutcome *outcome, QcClass defect_class,
                              QcClassStatus *status, GError **error)
{
    const QcClassOutcome *counts = &outcome->classes[defect_class];
    QcTally *tally = &status->tally;

    if (!thaw(&counts->plan, outcome->standard, outcome->level, outcome->scheme, outcome->size,
              &status->plan, error))
        return FALSE;
    *tally = (QcTally){.stage = CLAMP(counts->stage, 0, status->plan.n_stages - 1),
                       .inspected = counts->inspected,
                       .nonconforming = counts->nonconforming,
                       .between_ac_and_re = counts->marginal};
    for (int i = 0; i <= tally->stage; i++) {
        tally->n += status->plan.stages[i].n;
        tally->ac = status->plan.stages[i].ac;
        tally->re = status->plan.stages[i].re;
    }
    return qc_decision_parse(counts->decision, &tally->decision, error) ||
           qc_blame(error, QC_ERROR_STORAGE);
}
