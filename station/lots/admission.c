#include "station/lots/admission.h"

#include "db/query.h"
#include "sequences/base/error.h"
#include "sequences/base/version.h"

gboolean qc_admission_read(QcStation *station, const QcLot *lot, const char *serial,
                           QcAdmission *admission, GError **error)
{
    QcVerdict counted = QC_VERDICT_ERROR;
    int attempts = 0;

    if (!qc_db_count_attempts(qc_station_db(station), lot ? lot->id : NULL, serial, &attempts,
                              &counted, error))
        return FALSE;
    *admission = (QcAdmission){attempts + 1, lot && counted != QC_VERDICT_ERROR, counted};
    return TRUE;
}

QcRun *qc_run_start_record(QcStation *station, const QcLot *lot, const char *serial,
                           const QcAdmission *admission, GError **error)
{
    const char *person = NULL;

    if (!qc_station_require(station, NULL, QC_ROLE_OPERATOR, "record a result", &person, error))
        return NULL;
    QcRun *run = qc_run_new();

    if (lot) {
        run->lot_id = g_strdup(lot->id);
        run->lot = g_strdup(lot->name);
        run->supplier = g_strdup(lot->supplier);
    }
    run->serial = g_strdup(serial);
    run->attempt = admission->attempt;
    run->operator_name = g_strdup(person);
    run->station = g_strdup(qc_station_name(station));
    run->software = g_strdup(qc_version());
    run->tested_at = qc_db_now(qc_station_db(station));
    return run;
}

gboolean qc_run_finish_record(QcStation *station, QcRun *run, const QcAdmission *admission,
                              GError **error)
{
    g_autofree char *detail = g_strdup_printf("attempt %d: %s; the earlier %s still counts",
                                              run->attempt, qc_verdict_name(run->standing.verdict),
                                              qc_verdict_name(admission->counted_verdict));
    QcDeed deed = {"retest", run->lot_id, run->serial, detail, run->retest_reason};

    return qc_db_add_run(qc_station_db(station), run, error) &&
           (!admission->is_retest || qc_station_audit(station, NULL, &deed, error));
}

void qc_ticket_free(QcTicket *ticket)
{
    if (!ticket)
        return;
    qc_lot_free(ticket->lot);
    g_free(ticket->serial);
    g_free(ticket->retest_reason);
    g_free(ticket->note);
    g_free(ticket);
}

gboolean qc_lot_require_room(const QcLot *lot, int units, const char *serial, GError **error)
{
    return units < lot->size ||
           qc_fail(error, QC_ERROR_REFUSED,
                   "every unit of lot %s (size %d) has a verdict, so %s is not one of them: check "
                   "the serial and the lot",
                   lot->name, lot->size, serial);
}

static gboolean check_lot(const QcLot *lot, const QcModel *model, gboolean simulated,
                          GError **error)
{
    if (g_ascii_strcasecmp(lot->model, model->name) != 0)
        return qc_fail(error, QC_ERROR_REFUSED, "lot %s is of %s, not of %s", lot->name, lot->model,
                       model->name);
    if (simulated && !lot->simulated)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "lot %s is a real lot, and takes no simulated run: choose a real bench "
                       "(--bench), or open a lot with --simulated",
                       lot->name);
    if (!simulated && lot->simulated)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "lot %s is simulated, and takes no run from a real bench", lot->name);
    return TRUE;
}

/* Units are counted only where the lot has had as many runs, so that a large lot stays quick. */
gboolean qc_lot_check_room(QcStation *station, const QcLot *lot, const char *serial, GError **error)
{
    gint64 runs = 0;

    if (!qc_db_read_int(qc_station_db(station), "SELECT count(*) FROM runs WHERE lot = ?",
                        QC_BIND(qc_text(lot->id)), &runs, error))
        return FALSE;
    if (runs < lot->size)
        return TRUE;
    g_autoptr(GArray) units = qc_lot_list_units(station, lot, error);
    int counted = 0;

    for (guint i = 0; units && i < units->len; i++)
        counted += g_array_index(units, QcLotUnit, i).run_number != 0;
    return units && qc_lot_require_room(lot, counted, serial, error);
}

QcTicket *qc_ticket_issue(QcStation *station, const QcModel *model, gboolean simulated,
                          const QcUnitRequest *request, GError **error)
{
    g_autoptr(QcTicket) ticket = g_new0(QcTicket, 1);

    ticket->serial = qc_typed_name(request->serial, "serial", error);
    if (!ticket->serial ||
        !qc_typed_remark(request->retest_reason, "reason", &ticket->retest_reason, error) ||
        !qc_typed_remark(request->note, "note", &ticket->note, error) ||
        !qc_station_require(station, NULL, QC_ROLE_OPERATOR, "test a unit", NULL, error))
        return NULL;
    if (request->lot) {
        ticket->lot = qc_lot_load_open(station, request->lot, error);
        if (!ticket->lot || !check_lot(ticket->lot, model, simulated, error))
            return NULL;
    }
    if (!qc_admission_read(station, ticket->lot, ticket->serial, &ticket->admission, error) ||
        (ticket->lot && !ticket->admission.is_retest &&
         !qc_lot_check_room(station, ticket->lot, ticket->serial, error)))
        return NULL;
    return g_steal_pointer(&ticket);
}

gboolean qc_ticket_require_reason(const QcTicket *ticket, GError **error)
{
    return !ticket->admission.is_retest || ticket->retest_reason ||
           qc_fail(error, QC_ERROR_REFUSED,
                   "%s has a verdict in lot %s already (%s): a retest needs a reason (--reason), "
                   "and the first verdict counts unless a supervisor sets it aside",
                   ticket->serial, ticket->lot->name,
                   qc_verdict_name(ticket->admission.counted_verdict));
}
