#include "station/reporting/scorecard.h"

#include "reports/scorecard/documents.h"
#include "sequences/base/error.h"
#include "station/lots/suppliers.h"
#include "station/reporting/destination.h"
#include "station/reporting/statistics.h"
#include "station/reporting/trends.h"

#include <math.h>

/* The name as the records spell it, interned. */
static const char *find_supplier(QcDb *db, const char *typed, GError **error)
{
    g_auto(GStrv) names = qc_db_list_suppliers(db, error);
    g_autofree char *wanted = qc_name_key(typed);

    for (guint i = 0; names && names[i]; i++) {
        g_autofree char *key = qc_name_key(names[i]);

        if (g_str_equal(key, wanted))
            return g_intern_string(names[i]);
    }
    if (names)
        qc_fail(error, QC_ERROR_INPUT, "no lot has the supplier \"%s\": see `oledqc lot list`",
                typed);
    return NULL;
}

static gboolean is_within(const QcScorecardRequest *request, const char *time)
{
    return (!request->since || strcmp(time, request->since) >= 0) &&
           (!request->until || strcmp(time, request->until) < 0);
}

static gboolean add_lots(QcScorecard *card, QcDb *db, const QcScorecardRequest *request,
                         GError **error)
{
    g_autoptr(GPtrArray) outcomes = qc_db_find_outcomes(db, card->supplier, request->model, error);

    if (!outcomes)
        return FALSE;
    g_ptr_array_extend_and_steal(card->lots, g_steal_pointer(&outcomes));
    for (guint i = card->lots->len; i > 0; i--) {
        if (!is_within(request, ((const QcLotOutcome *)card->lots->pdata[i - 1])->closed_at))
            g_ptr_array_remove_index(card->lots, i - 1);
    }
    return TRUE;
}

static void add_figures(QcScorecard *card)
{
    for (guint i = 0; i < card->lots->len; i++) {
        const QcLotOutcome *lot = card->lots->pdata[i];

        if (!qc_scorecard_counts(lot))
            continue;
        card->n_lots++;
        card->n_accepted += g_str_equal(lot->decision, qc_decision_name(QC_DECISION_ACCEPT));
        card->units += lot->units;
        card->nonconforming += lot->nonconforming;
        card->first_pass += lot->first_pass;
    }
    card->acceptance_percent = card->n_lots ? 100.0 * card->n_accepted / card->n_lots : NAN;
    card->first_pass_percent = card->units ? 100.0 * card->first_pass / card->units : NAN;
    card->ppm = card->units ? QC_PER_MILLION * card->nonconforming / card->units : NAN;
    qc_exact_interval(card->nonconforming, card->units, &card->ppm_low, &card->ppm_high);
    card->ppm_low *= QC_PER_MILLION;
    card->ppm_high *= QC_PER_MILLION;
}

static const char *inspection_name(const QcSwitching *switching)
{
    return g_intern_static_string(
        switching->discontinued ? "discontinued" : qc_inspection_name(switching->inspection));
}

static void add_switches(QcScorecard *card, const QcScorecardRequest *request, QcSwitchEvent event,
                         const GArray *steps)
{
    const char *before = g_intern_static_string(qc_inspection_name(QC_INSPECTION_NORMAL));

    for (guint i = 0; i < steps->len; i++) {
        const QcSupplierStep *step = &g_array_index(steps, QcSupplierStep, i);
        const QcSwitchingAction *action = step->action;

        event.inspection = inspection_name(&step->after);
        event.cause = event.inspection != before ? qc_switch_cause_name(step->after.cause) : NULL;
        before = event.inspection;
        if (!event.cause && !action)
            continue;
        event.time = g_intern_string(action ? action->recorded_at : step->outcome->closed_at);
        event.lot = action ? NULL : g_intern_string(step->outcome->name);
        event.person = action ? g_intern_string(action->person) : NULL;
        event.action = action ? qc_switching_action_name(action->kind) : NULL;
        event.reason = action ? g_intern_string(action->reason) : NULL;
        if (is_within(request, event.time))
            g_array_append_val(card->switches, event);
    }
}

static gboolean has_standing(const QcScorecard *card, const char *model)
{
    for (guint i = 0; i < card->standings->len; i++) {
        if (g_ascii_strcasecmp(g_array_index(card->standings, QcModelStanding, i).model, model) ==
            0)
            return TRUE;
    }
    return FALSE;
}

static gboolean add_histories(QcScorecard *card, QcStation *station,
                              const QcScorecardRequest *request, GError **error)
{
    for (guint i = 0; i < card->lots->len; i++) {
        const char *model = g_intern_string(((const QcLotOutcome *)card->lots->pdata[i])->model);

        if (has_standing(card, model))
            continue;

        g_autoptr(QcSupplierHistory) history =
            qc_supplier_history(station, card->supplier, model, error);
        QcModelStanding standing = {.model = model};

        if (!history)
            return FALSE;
        for (QcClass index = 0; index < QC_N_CLASSES; index++) {
            standing.inspections[index] = inspection_name(&history->next[index]);
            add_switches(card, request, (QcSwitchEvent){.model = model, .defect_class = index},
                         history->steps[index]);
        }
        g_array_append_val(card->standings, standing);
    }
    return TRUE;
}

QcScorecard *qc_scorecard_gather(QcStation *station, const QcScorecardRequest *request,
                                 const QcReportJob *job, GError **error)
{
    QcDb *db = qc_station_db(station);
    QcProgress progress = qc_progress_start(job);
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);
    g_autoptr(QcScorecard) card = qc_scorecard_new();

    card->supplier = reading ? find_supplier(db, request->supplier, error) : NULL;
    card->model = g_intern_string(request->model);
    card->made_at_us = qc_db_now_us(db);
    if (!card->supplier || !add_lots(card, db, request, error))
        return NULL;
    add_figures(card);
    if (!add_histories(card, station, request, error) ||
        !qc_scorecard_add_trends(card, station, &progress, error))
        return NULL;
    qc_progress_finish(&progress);
    return g_steal_pointer(&card);
}

gboolean qc_report_scorecard(QcStation *station, const QcScorecard *card, const char *path,
                             const QcReportJob *job, GError **error)
{
    QcProgress progress = qc_progress_start(job);

    return qc_report_check_destination(station, path, error) &&
           qc_scorecard_write_pdf(card, progress.job.style, path, progress.job.cancellable,
                                  error) &&
           qc_progress_finish(&progress);
}
