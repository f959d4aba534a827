#include "station/qualification/programme/private.h"

#include "sequences/base/error.h"
#include "station/lots/typed_text.h"

gboolean qc_change_sign(QcChange *change, const QcUser *signer, const char *subject, QcEvent event,
                        GError **error)
{
    const char *name = change->programme->record->name;
    g_autofree char *action = g_strconcat("programme_", qc_event_kind_name(event.kind), NULL);
    g_autofree char *detail =
        g_strdup_printf("programme %s: %s%s%s", name, qc_event_kind_name(event.kind),
                        event.verdict ? " as " : "", event.verdict ? event.verdict : "");
    QcDeed deed = {.action = action, .subject = subject, .detail = detail, .reason = event.detail};

    return qc_change_add_event(change, change->unit, event, error) &&
           qc_station_audit(change->station, signer, &deed, error) &&
           qc_change_commit(change, error);
}

/* A module that the stress has broken may never answer the bench again, and must not have to be
 * withdrawn for that. */
static gboolean can_be_settled(const QcProgrammeUnit *unit, QcVerdict verdict)
{
    if (unit->phase == QC_PHASE_RECOVERING || unit->phase == QC_PHASE_MEASURE)
        return verdict == QC_VERDICT_FAIL;
    return unit->result && unit->result->verdict == QC_VERDICT_REVIEW;
}

gboolean qc_programme_settle(QcStation *station, const QcUser *signer, const char *name,
                             const char *serial, QcVerdict verdict, const char *reason,
                             GError **error)
{
    g_autofree char *why = qc_typed_reason(reason, "settling a review", error);
    g_autoptr(QcChange) change =
        why ? qc_change_begin(station, signer, QC_ROLE_ENGINEER, "settle a qualification review",
                              name, serial, error)
            : NULL;
    QcEvent event = qc_event_of_kind(QC_EVENT_SETTLED);

    if (!change)
        return FALSE;
    if (verdict != QC_VERDICT_PASS && verdict != QC_VERDICT_FAIL)
        return qc_fail(error, QC_ERROR_INPUT, "a review is settled as pass or fail");
    if (verdict == QC_VERDICT_PASS && change->unit->result && !change->unit->after &&
        change->item->kind != QC_ITEM_LIFE)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "%s was not measured after its stress, and cannot pass",
                       change->unit->record->serial);
    if (!can_be_settled(change->unit, verdict))
        return qc_change_refuse(change, change->item, change->unit, "settled", error);
    event.verdict = qc_verdict_name(verdict);
    event.detail = why;
    return qc_change_sign(change, signer, change->unit->record->serial, event, error);
}

gboolean qc_programme_withdraw(QcStation *station, const QcUser *signer, const char *name,
                               const char *serial, const char *reason, GError **error)
{
    g_autofree char *why = qc_typed_reason(reason, "withdrawing a unit", error);
    g_autoptr(QcChange) change = why ? qc_change_begin(station, signer, QC_ROLE_ENGINEER,
                                                       "withdraw a unit", name, serial, error)
                                     : NULL;
    QcEvent event = qc_event_of_kind(QC_EVENT_WITHDRAWN);

    if (!change)
        return FALSE;

    const QcProgrammeUnit *unit = change->unit;
    if (unit->phase == QC_PHASE_WITHDRAWN || unit->phase == QC_PHASE_DRIVING)
        return qc_change_refuse(change, change->item, unit, "withdrawn", error);
    if (unit->result && unit->result->verdict == QC_VERDICT_FAIL)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "%s has failed, and stays: to try again, open another programme",
                       unit->record->serial);
    if (unit->phase > QC_PHASE_READY &&
        !qc_station_require(station, signer, QC_ROLE_SUPERVISOR,
                            "withdraw a unit whose stress has begun", NULL, error))
        return FALSE;
    event.detail = why;
    return qc_change_sign(change, signer, change->unit->record->serial, event, error);
}

static gboolean check_none_is_driven(const QcChange *change, GError **error)
{
    const GArray *units = change->programme->record->units;

    for (guint i = 0; i < units->len; i++) {
        const QcUnitRecord *unit = &g_array_index(units, QcUnitRecord, i);
        if (qc_drive_lock_is_held(qc_station_db(change->station), unit))
            return qc_fail(error, QC_ERROR_REFUSED, "%s is being driven: stop that first",
                           unit->serial);
    }
    return TRUE;
}

gboolean qc_programme_close(QcStation *station, const QcUser *signer, const char *name,
                            const char *reason, GError **error)
{
    g_autoptr(QcChange) change = qc_change_begin(
        station, signer, QC_ROLE_ENGINEER, "close a qualification programme", name, NULL, error);
    g_autofree char *why = NULL;
    QcEvent event = qc_event_of_kind(QC_EVENT_CLOSED);

    if (!change || !qc_typed_remark(reason, "reason", &why, error) ||
        !check_none_is_driven(change, error))
        return FALSE;
    if (change->programme->verdict == QC_QUALIFICATION_PENDING && !why)
        return qc_fail(
            error, QC_ERROR_REFUSED,
            "programme %s has no verdict yet: finish it, or give a reason to close it with none",
            change->programme->record->name);
    event.verdict = qc_qualification_name(change->programme->verdict);
    event.detail = why;
    return qc_change_sign(change, signer, change->programme->record->name, event, error);
}
