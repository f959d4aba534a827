#include "station/qualification/programme/private.h"

#include "sequences/base/error.h"
#include "station/qualification/programme/comparison.h"

QcChange *qc_change_begin(QcStation *station, const QcUser *signer, QcRole role, const char *deed,
                          const char *name, const char *serial, GError **error)
{
    g_autoptr(QcChange) change = g_new0(QcChange, 1);

    change->station = station;
    if (!qc_station_require(station, signer, role, deed, &change->person, error))
        return NULL;
    change->transaction = qc_db_begin(qc_station_db(station), deed, error);
    change->programme = change->transaction ? qc_programme_load(station, name, error) : NULL;
    if (!change->programme)
        return NULL;
    if (change->programme->closed) {
        qc_fail(error, QC_ERROR_REFUSED,
                "programme %s is closed, and does not change: open another",
                change->programme->record->name);
        return NULL;
    }
    if (serial)
        change->unit = qc_programme_find_unit(change->programme, serial, &change->item, error);
    return serial && !change->unit ? NULL : g_steal_pointer(&change);
}

gboolean qc_change_commit(QcChange *change, GError **error)
{
    g_autoptr(QcTransaction) transaction = g_steal_pointer(&change->transaction);

    return qc_transaction_commit(transaction, error);
}

void qc_change_free(QcChange *change)
{
    if (!change)
        return;
    g_clear_pointer(&change->transaction, qc_transaction_free);
    qc_programme_free(change->programme);
    g_free(change);
}

gboolean qc_change_add_event(const QcChange *change, const QcProgrammeUnit *unit, QcEvent event,
                             GError **error)
{
    const QcProgramme *programme = change->programme;

    event.person = change->person;
    event.recorded_us = programme->now_us - programme->lead_us;
    if (event.time_us == 0)
        event.time_us = programme->now_us;
    return qc_db_add_event(qc_station_db(change->station), programme->record->id,
                           unit ? unit->record->id : NULL, &event, error);
}

gboolean qc_change_refuse(const QcChange *change, const QcProgrammeItem *item,
                          const QcProgrammeUnit *unit, const char *what, GError **error)
{
    g_autofree char *advice = qc_programme_advise(change->programme, item, unit);

    return qc_fail(error, QC_ERROR_REFUSED, "%s cannot be %s now: %s", unit->record->serial, what,
                   advice);
}

gboolean qc_unit_check_sound(const QcProgramme *programme, const QcProgrammeUnit *unit,
                             GError **error)
{
    const QcReason *malfunction = qc_find_malfunction(programme->model, unit->before->result);

    if (!malfunction)
        return TRUE;
    return qc_fail(error, QC_ERROR_REFUSED,
                   "%s does not work before any stress (%s): withdraw it, and enrol another",
                   unit->record->serial, malfunction->text);
}

gboolean qc_change_add_gap(const QcChange *change, const QcProgrammeUnit *unit, gint64 until_us,
                           GError **error)
{
    const GArray *readings = unit->record->readings;
    const QcEvent *drive = qc_events_find(unit->record->events, QC_EVENT_DRIVE_START);
    const QcEvent *stop = qc_events_find(unit->record->events, QC_EVENT_DRIVE_STOP);
    QcEvent gap = qc_event_of_kind(QC_EVENT_GAP);

    if (!drive)
        return TRUE;
    if (stop && stop > drive) {
        gap.time_us = stop->time_us;
        gap.detail = stop->detail ? stop->detail : "the hours asked for were done";
    } else {
        gap.time_us =
            MAX(drive->time_us,
                readings->len ? g_array_index(readings, QcReading, readings->len - 1).time_us : 0);
        gap.detail = "a crash or a power cut: the time since the last reading is not counted";
    }
    gap.hours = qc_us_to_hours(MAX(until_us - gap.time_us, 0));
    if (stop && stop > drive && !stop->detail && until_us - gap.time_us < G_TIME_SPAN_MINUTE)
        return TRUE;
    return qc_change_add_event(change, unit, gap, error);
}
