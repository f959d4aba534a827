#include "station/lots/admission.h"
#include "station/lots/run_evidence.h"

static const char *day_of(gint64 unix_s)
{
    g_autoptr(GDateTime) time = unix_s ? g_date_time_new_from_unix_utc(unix_s) : NULL;
    g_autofree char *day = time ? g_date_time_format(time, "%Y-%m-%d") : NULL;

    return g_intern_string(day);
}

static void describe_run(QcRun *run, const QcTicket *ticket, const QcModel *model,
                         const QcRunOutcome *outcome)
{
    run->retest_reason = g_strdup(ticket->retest_reason);
    run->note = g_strdup(ticket->note);
    run->model = g_strdup(model->name);
    run->model_revision = g_strdup(model->revision);
    run->simulated = outcome->simulated;
    run->ending = g_strdup(qc_ending_name(outcome->ending));
    run->ending_detail = g_strdup(outcome->ending_detail);
    run->bus = g_strdup(outcome->bus);
    run->cycle_ms = outcome->cycle_ms;
    run->result = qc_result_copy(outcome->result);
    run->standing = qc_run_standing_of(run->result);
    for (guint i = 0; outcome->instruments && i < outcome->instruments->len; i++) {
        const QcRunInstrument *used = &g_array_index(outcome->instruments, QcRunInstrument, i);
        QcInstrumentRecord record = {used->role, used->name, day_of(used->calibrated_s),
                                     day_of(used->expires_s)};

        g_array_append_val(run->instruments, record);
    }
}

/* The unit is admitted again under the write lock, since another process may have closed the lot or
 * tested the serial meanwhile. */
static gboolean commit_run(QcStation *station, const QcModel *model, const QcUnitRequest *request,
                           QcRun *run, QcEvidenceDraft *evidence, GError **error)
{
    g_autoptr(QcTransaction) transaction = qc_db_begin(qc_station_db(station), "run", error);
    g_autoptr(QcTicket) ticket =
        transaction ? qc_ticket_issue(station, model, run->simulated, request, error) : NULL;

    if (!ticket || !qc_ticket_require_reason(ticket, error))
        return FALSE;
    run->attempt = ticket->admission.attempt;
    if (!(ticket->lot ? qc_lot_note_model(station, ticket->lot, model, error)
                      : qc_station_note_model(station, model, error)) ||
        !qc_run_finish_record(station, run, &ticket->admission, error))
        return FALSE;
    return evidence ? qc_evidence_draft_commit(evidence, transaction, error)
                    : qc_transaction_commit(transaction, error);
}

QcRun *qc_unit_store(QcStation *station, const QcModel *model, const char *bench_name,
                     const QcUnitRequest *request, const QcRunOutcome *outcome, GError **error)
{
    g_autoptr(QcTicket) ticket =
        qc_ticket_issue(station, model, outcome->simulated, request, error);
    g_autoptr(QcRun) run = ticket ? qc_run_start_record(station, ticket->lot, ticket->serial,
                                                        &ticket->admission, error)
                                  : NULL;
    g_autoptr(QcEvidenceDraft) evidence = NULL;
    gboolean has_frames = outcome->captures && outcome->captures->frames->len > 0;

    if (run) {
        run->bench = g_strdup(bench_name);
        describe_run(run, ticket, model, outcome);
        if (has_frames)
            evidence = qc_run_write_evidence(station, run, model, outcome, error);
    }
    if (!run || (has_frames && !evidence) ||
        !commit_run(station, model, request, run, evidence, error)) {
        g_prefix_error(error, "the run was not recorded, so the unit has no verdict: ");
        return NULL;
    }
    return g_steal_pointer(&run);
}
