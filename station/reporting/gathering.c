#include "station/reporting/gathering.h"

#include "reports/base/words.h"
#include "station/lots/units.h"
#include "station/reporting/deadlines.h"
#include "station/reporting/statistics.h"
#include "station/reporting/totals.h"
#include "station/sampling/oc_curve.h"

#include <math.h>

#define OC_POINTS 120
#define ROOM_BEYOND_SAMPLE 1.15 /* so that the lot's mark is not on the chart's edge */

static void trace_curve(QcReportClass *class, const QcPlan *plan)
{
    double percent = class->inspected ? 100.0 * class->nonconforming / class->inspected : 0;
    /* The curve ends on a whole number of units, which in a small lot can round to below the mark.
     */
    double half_unit_percent = 50.0 / plan->request.lot_size;
    double reach = percent > 0 ? percent * ROOM_BEYOND_SAMPLE + half_unit_percent : 0;
    g_autoptr(GArray) curve =
        qc_oc_curve(plan, QC_OC_LOT, class->counts_defects ? reach : fmin(reach, 100), OC_POINTS);
    QcRisks risks = qc_oc_risks(plan, QC_OC_LOT);

    class->distribution = qc_oc_distribution_name(plan, QC_OC_LOT);
    class->oc_curve = g_array_new(FALSE, FALSE, sizeof(QcPoint));
    for (guint i = 0; i < curve->len; i++) {
        QcOcPoint point = g_array_index(curve, QcOcPoint, i);

        g_array_append_val(class->oc_curve, ((QcPoint){point.percent, 100 * point.acceptance}));
    }
    class->observed = class->inspected
                          ? (QcPoint){percent, 100 * qc_oc_acceptance(plan, QC_OC_LOT, percent)}
                          : (QcPoint){NAN, NAN};
    class->producer_risk_percent = 100 * risks.producer_risk;
    class->consumer_risk_percent = 100 * risks.consumer_risk;
    class->limiting_percent = risks.limiting_percent;
}

static QcReportClass describe_class(const QcClassStatus *status)
{
    const QcTally *tally = &status->tally;
    QcReportClass class = {
        .decision = qc_decision_name(tally->decision),
        .aql = qc_aql_name(status->plan.request.aql),
        .stage = tally->stage,
        .n = tally->n,
        .ac = tally->ac,
        .re = tally->re,
        .inspected = tally->inspected,
        .nonconforming = tally->nonconforming,
        .in_review = tally->in_review,
        .counts_defects = qc_aql_counts_defects(status->plan.request.aql),
    };

    trace_curve(&class, &status->plan);
    return class;
}

const char *qc_report_decision_name(const QcLotStatus *status)
{
    gboolean cancelled = status->outcome && status->decision == QC_DECISION_PENDING;

    return cancelled ? "cancelled" : qc_decision_name(status->decision);
}

static void take_status(QcLotReport *report, const QcLotStatus *status)
{
    g_autofree char *today = qc_words_day(report->made_at_us);

    report->lot = status->lot;
    report->outcome = status->outcome;
    report->decision = qc_report_decision_name(status);
    for (QcClass index = 0; index < QC_N_CLASSES; index++)
        report->classes[index] = describe_class(&status->classes[index]);
    report->units = status->units;
    report->nonconforming = status->nonconforming;
    report->first_pass = status->first_pass;
    report->needed = status->needed;
    report->ppm = status->units ? QC_PER_MILLION * status->nonconforming / status->units : NAN;
    qc_exact_interval(status->nonconforming, status->units, &report->ppm_low, &report->ppm_high);
    report->ppm_low *= QC_PER_MILLION;
    report->ppm_high *= QC_PER_MILLION;
    report->deadlines[QC_CLAIM_COSMETIC] =
        qc_claim_deadline(&report->model->cosmetic_claims, status->lot, today);
    report->deadlines[QC_CLAIM_FUNCTION] =
        qc_claim_deadline(&report->model->function_claims, status->lot, today);
}

static QcRun *load_attempt(const QcLotReport *report, const QcReportAttempt *attempt,
                           GError **error)
{
    const QcGathering *gathering = (const QcGathering *)report;

    if (!qc_progress_step(gathering->progress, error))
        return NULL;
    return qc_db_load_run(gathering->db, attempt->run->id, error);
}

static gboolean list_attempts(QcGathering *gathering, QcStation *station, GError **error)
{
    const QcLot *lot = gathering->report.lot;
    g_autoptr(GArray) units = qc_lot_list_units(station, lot, error);
    g_autoptr(GHashTable) units_by_run = g_hash_table_new(g_int64_hash, g_int64_equal);

    if (!units)
        return FALSE;
    gathering->runs = qc_db_find_runs(
        gathering->db, &(QcRunFilter){.lot = lot->name, .oldest_first = TRUE}, error);
    if (!gathering->runs)
        return FALSE;

    QcLotUnit *first = (QcLotUnit *)units->data;

    for (guint i = 0; i < units->len; i++)
        g_hash_table_insert(units_by_run, &first[i].run_number, &first[i]);
    for (guint i = 0; i < gathering->runs->len; i++) {
        QcRun *run = gathering->runs->pdata[i];
        const QcLotUnit *unit = g_hash_table_lookup(units_by_run, &run->number);
        QcReportAttempt attempt = {run, unit ? (guint)(unit - first) + 1 : 0, NULL};

        g_array_append_val(gathering->report.attempts, attempt);
    }
    return TRUE;
}

static gboolean total_attempts(QcGathering *gathering, QcPasses passes, GError **error)
{
    QcLotReport *report = &gathering->report;

    for (guint i = 0; i < report->attempts->len; i++)
        gathering->progress->n_planned +=
            1 + passes.every +
            (qc_attempt_is_disputed(qc_lot_report_attempt(report, i)) ? passes.disputed : 0);
    for (guint i = 0; i < report->attempts->len; i++) {
        QcReportAttempt *attempt = &g_array_index(report->attempts, QcReportAttempt, i);
        g_autoptr(QcRun) run = load_attempt(report, attempt, error);

        if (!run)
            return FALSE;
        qc_totals_add(report, attempt, run);
    }
    qc_totals_finish(report);
    return TRUE;
}

QcGathering *qc_gather_lot(QcStation *station, const char *lot, QcPasses passes,
                           QcProgress *progress, GError **error)
{
    g_autoptr(QcGathering) gathering = g_new0(QcGathering, 1);
    QcLotReport *report = &gathering->report;

    qc_totals_start(report);
    gathering->db = qc_station_db(station);
    gathering->progress = progress;
    report->load = load_attempt;
    report->made_at_us = qc_db_now_us(gathering->db);
    gathering->reading = qc_db_begin_reading(gathering->db, error);
    gathering->status = gathering->reading ? qc_lot_status(station, lot, error) : NULL;
    if (!gathering->status)
        return NULL;
    report->model =
        qc_station_load_revision(station, gathering->status->lot->model_revision, error);
    if (!report->model)
        return NULL;
    take_status(report, gathering->status);
    report->audit =
        qc_db_find_audit(gathering->db, &(QcAuditFilter){.lot = report->lot->name}, error);
    if (!report->audit || !qc_journal_read_head(gathering->db, &report->journal, error) ||
        !list_attempts(gathering, station, error) || !total_attempts(gathering, passes, error))
        return NULL;
    return g_steal_pointer(&gathering);
}

void qc_gathering_free(QcGathering *gathering)
{
    if (!gathering)
        return;
    qc_totals_clear(&gathering->report);
    for (QcClass index = 0; index < QC_N_CLASSES; index++)
        g_clear_pointer(&gathering->report.classes[index].oc_curve, g_array_unref);
    g_clear_pointer(&gathering->report.audit, g_ptr_array_unref);
    g_clear_pointer(&gathering->report.model, qc_model_unref);
    g_clear_pointer(&gathering->runs, g_ptr_array_unref);
    g_clear_pointer(&gathering->status, qc_lot_status_free);
    g_clear_pointer(&gathering->reading, qc_transaction_free);
    g_free(gathering);
}
