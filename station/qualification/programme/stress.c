#include "station/qualification/programme/private.h"

#include "reports/base/words.h"
#include "sequences/base/error.h"
#include "station/lots/typed_text.h"

/* Logs the event for a unit, or fails where it is out of turn. */
typedef gboolean (*LogFunc)(const QcChange *change, const QcProgrammeItem *item,
                            const QcProgrammeUnit *unit, QcEvent event, GError **error);

static gboolean check_time(const QcChange *change, const QcProgrammeUnit *unit, gint64 time_us,
                           GError **error)
{
    const GArray *events = unit->record->events;
    gint64 last_us = g_array_index(events, QcEvent, events->len - 1).time_us;
    g_autofree char *given = qc_words_time(time_us);
    g_autofree char *last = qc_words_time(last_us);

    if (time_us > change->programme->now_us)
        return qc_fail(error, QC_ERROR_INPUT,
                       "%s is still to come: log a stress once it has happened", given);
    /* Times are typed to the minute. */
    if (time_us + G_TIME_SPAN_MINUTE < last_us)
        return qc_fail(error, QC_ERROR_INPUT,
                       "%s is before the last step of %s, at %s: check the time and the clock",
                       given, unit->record->serial, last);
    return TRUE;
}

static gboolean log_start(const QcChange *change, const QcProgrammeItem *item,
                          const QcProgrammeUnit *unit, QcEvent event, GError **error)
{
    if (unit->phase != QC_PHASE_READY || item->kind != QC_ITEM_DATASHEET)
        return qc_change_refuse(change, item, unit, "put under stress", error);
    return qc_unit_check_sound(change->programme, unit, error) &&
           check_time(change, unit, event.time_us, error) &&
           qc_change_add_event(change, unit, event, error);
}

static gboolean log_end(const QcChange *change, const QcProgrammeItem *item,
                        const QcProgrammeUnit *unit, QcEvent event, GError **error)
{
    if (unit->phase != QC_PHASE_STRESSED && unit->phase != QC_PHASE_INTERRUPTED)
        return qc_change_refuse(change, item, unit, "taken out of its stress", error);
    if (!check_time(change, unit, event.time_us, error))
        return FALSE;

    const QcEvent *start = qc_events_find(unit->record->events, QC_EVENT_STRESS_START);
    double stressed_h = qc_events_find(unit->record->events, QC_EVENT_DRIVE_START)
                            ? unit->stressed_h
                            : qc_us_to_hours(event.time_us - start->time_us);
    if (qc_item_is_cut_short(item, stressed_h) && !event.detail)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "%s has had %.1f of its %g h: go on, or give a reason to end early",
                       unit->record->serial, stressed_h, item->test.duration_h);
    return qc_change_add_gap(change, unit, event.time_us, error) &&
           qc_change_add_event(change, unit, event, error);
}

/* Units that are past this step are left alone. One that is not there yet stops them all, so that
 * none goes into the chamber without its baseline. */
static gboolean log_for_item(const QcChange *change, const QcProgrammeItem *item, LogFunc log,
                             QcEvent event, GError **error)
{
    QcPhase first = event.kind == QC_EVENT_STRESS_START ? QC_PHASE_BASELINE : QC_PHASE_STRESSED;
    QcPhase last = event.kind == QC_EVENT_STRESS_START ? QC_PHASE_READY : QC_PHASE_INTERRUPTED;
    guint logged = 0;

    for (guint i = 0; i < item->units->len; i++) {
        const QcProgrammeUnit *unit = &g_array_index(item->units, QcProgrammeUnit, i);
        if (unit->phase < first || unit->phase > last)
            continue;
        if (!log(change, item, unit, event, error))
            return FALSE;
        logged++;
    }
    if (logged > 0)
        return TRUE;
    return qc_fail(error, QC_ERROR_REFUSED, "no unit of %s is %s: see `oledqc qualify status`",
                   item->test.name,
                   event.kind == QC_EVENT_STRESS_START ? "waiting for its stress" : "under stress");
}

static gboolean log_stress(QcStation *station, const char *name, const QcStressEntry *entry,
                           QcEventKind kind, GError **error)
{
    LogFunc log = kind == QC_EVENT_STRESS_START ? log_start : log_end;
    QcEvent event = qc_event_of_kind(kind);
    g_autofree char *reason = NULL;

    if (!entry->item == !entry->serial)
        return qc_fail(error, QC_ERROR_INPUT, "name either a test item or a serial");

    g_autoptr(QcChange) change = qc_change_begin(station, NULL, QC_ROLE_OPERATOR, "log a stress",
                                                 name, entry->serial, error);
    if (!change || !qc_typed_remark(entry->reason, "reason", &reason, error))
        return FALSE;
    event.time_us = entry->time_us ? entry->time_us : change->programme->now_us;
    event.detail = reason;
    if (change->unit)
        return log(change, change->item, change->unit, event, error) &&
               qc_change_commit(change, error);

    const QcProgrammeItem *item = qc_programme_find_item(change->programme, entry->item, error);
    return item && log_for_item(change, item, log, event, error) && qc_change_commit(change, error);
}

gboolean qc_programme_start_stress(QcStation *station, const char *name, const QcStressEntry *entry,
                                   GError **error)
{
    return log_stress(station, name, entry, QC_EVENT_STRESS_START, error);
}

gboolean qc_programme_end_stress(QcStation *station, const char *name, const QcStressEntry *entry,
                                 GError **error)
{
    return log_stress(station, name, entry, QC_EVENT_STRESS_END, error);
}
