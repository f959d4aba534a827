#include "station/sampling/tally.h"

static void count_up_to(QcTally *tally, const QcPlan *plan, const QcSampledUnit *units,
                        gsize n_units)
{
    gboolean each_defect = qc_aql_counts_defects(plan->request.aql);

    for (; tally->inspected < tally->n && (gsize)tally->inspected < n_units; tally->inspected++) {
        const QcSampledUnit *unit = &units[tally->inspected];
        int count = CLAMP(unit->defects, 0, each_defect ? G_MAXINT - tally->nonconforming : 1);

        tally->nonconforming += count;
        tally->in_review += unit->in_review && (each_defect || unit->defects <= 0);
    }
}

QcTally qc_tally_count(const QcPlan *plan, const QcSampledUnit *units, gsize n_units)
{
    QcTally tally = {.decision = QC_DECISION_PENDING};

    for (int i = 0; i < plan->n_stages; i++) {
        tally.stage = i;
        tally.n += plan->stages[i].n;
        tally.ac = plan->stages[i].ac;
        tally.re = plan->stages[i].re;
        count_up_to(&tally, plan, units, n_units);

        if (tally.nonconforming >= tally.re) {
            tally.decision = QC_DECISION_REJECT;
            break;
        }
        if (tally.inspected < tally.n)
            break;
        if (tally.nonconforming > tally.ac && i + 1 < plan->n_stages)
            continue;
        if (tally.in_review == 0) {
            tally.decision = QC_DECISION_ACCEPT;
            tally.between_ac_and_re = tally.nonconforming > tally.ac;
        }
        break;
    }
    return tally;
}

QcDecision qc_decision_combine(QcDecision one, QcDecision other)
{
    if (one == QC_DECISION_REJECT || other == QC_DECISION_REJECT)
        return QC_DECISION_REJECT;
    return one == QC_DECISION_ACCEPT ? other : QC_DECISION_PENDING;
}
