#include "station/qualification/programme/private.h"

#include "reports/base/words.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "station/lots/typed_text.h"
#include "station/lots/units.h"
#include "station/qualification/programme/comparison.h"
#include "station/qualification/statistics/chamber.h"

#include <math.h>

static gint64 lead_of_events_us(const GArray *events)
{
    gint64 lead_us = 0;

    for (guint i = 0; i < events->len; i++) {
        const QcEvent *event = &g_array_index(events, QcEvent, i);
        lead_us = MAX(lead_us, event->time_us - event->recorded_us);
    }
    return lead_us;
}

static gint64 lead_us_of(const QcProgrammeRecord *record)
{
    gint64 lead_us = lead_of_events_us(record->events);

    for (guint i = 0; i < record->units->len; i++) {
        const QcUnitRecord *unit = &g_array_index(record->units, QcUnitRecord, i);
        lead_us = MAX(lead_us, lead_of_events_us(unit->events));
        for (guint k = 0; k < unit->readings->len; k++) {
            const QcReading *reading = &g_array_index(unit->readings, QcReading, k);
            lead_us = MAX(lead_us, reading->time_us - reading->recorded_us);
        }
    }
    return lead_us;
}

static double count_stressed_h(const QcUnitRecord *record, gint64 now_us)
{
    const QcEvent *start = qc_events_find(record->events, QC_EVENT_STRESS_START);
    const QcEvent *end = qc_events_find(record->events, QC_EVENT_STRESS_END);
    const QcEvent *stop = qc_events_find(record->events, QC_EVENT_DRIVE_STOP);
    guint n_readings = record->readings->len;

    if (qc_events_find(record->events, QC_EVENT_DRIVE_START))
        return fmax(n_readings ? g_array_index(record->readings, QcReading, n_readings - 1).lit_h
                               : 0,
                    stop ? stop->hours : 0);
    return start ? fmax(qc_us_to_hours((end ? end->time_us : now_us) - start->time_us), 0) : 0;
}

static QcPhase find_phase(QcDb *db, const QcProgramme *programme, const QcProgrammeItem *item,
                          QcProgrammeUnit *unit)
{
    const GArray *events = unit->record->events;
    const QcEvent *start = qc_events_find(events, QC_EVENT_STRESS_START);
    const QcEvent *drive = qc_events_find(events, QC_EVENT_DRIVE_START);
    const QcEvent *stop = qc_events_find(events, QC_EVENT_DRIVE_STOP);
    const QcEvent *end = qc_events_find(events, QC_EVENT_STRESS_END);

    if (qc_events_find(events, QC_EVENT_WITHDRAWN))
        return QC_PHASE_WITHDRAWN;
    if (!unit->before)
        return QC_PHASE_BASELINE;
    if (!start)
        return QC_PHASE_READY;
    if (drive && (!end || end < drive)) {
        if (qc_drive_lock_is_held(db, unit->record))
            return QC_PHASE_DRIVING;
        /* With its hours done, it is still in the chamber. */
        return stop && stop > drive && !stop->detail ? QC_PHASE_STRESSED : QC_PHASE_INTERRUPTED;
    }
    if (!end) {
        if (item->test.duration_h > 0)
            unit->due_us = start->time_us + qc_hours_to_us(item->test.duration_h);
        return QC_PHASE_STRESSED;
    }
    if (unit->after || item->kind == QC_ITEM_LIFE || (stop && stop->verdict) ||
        qc_events_find(events, QC_EVENT_SETTLED))
        return QC_PHASE_DONE;
    unit->due_us = end->time_us + qc_hours_to_us(fmax(programme->model->reliability.recovery_h, 0));
    return programme->now_us < unit->due_us ? QC_PHASE_RECOVERING : QC_PHASE_MEASURE;
}

static gboolean load_run(QcDb *db, const QcUnitRecord *record, QcEventKind kind, QcRun **run,
                         GError **error)
{
    const QcEvent *event = qc_events_find(record->events, kind);

    *run = event ? qc_db_load_run(db, event->run_id, error) : NULL;
    return !event || *run;
}

static void gather_samples(const QcProgrammeRecord *record, QcProgrammeItem *item)
{
    for (guint i = 0; i < record->logs->len; i++) {
        const QcChamberLog *log = &g_array_index(record->logs, QcChamberLog, i);
        if (!log->detached && g_str_equal(log->item, item->test.name))
            g_array_append_vals(item->samples, log->samples->data, log->samples->len);
    }
    g_array_sort(item->samples, qc_chamber_compare_samples);
}

static QcQualification conclude_item(const QcProgrammeItem *item)
{
    int passed = 0;
    int open = 0;

    for (guint i = 0; i < item->units->len; i++) {
        const QcProgrammeUnit *unit = &g_array_index(item->units, QcProgrammeUnit, i);
        QcVerdict verdict = unit->result ? unit->result->verdict : QC_VERDICT_REVIEW;
        if (verdict == QC_VERDICT_FAIL)
            return QC_QUALIFICATION_FAIL;
        passed += verdict == QC_VERDICT_PASS;
        open += verdict != QC_VERDICT_PASS && unit->phase != QC_PHASE_WITHDRAWN;
    }
    return open == 0 && passed >= MAX(item->test.samples, 1) ? QC_QUALIFICATION_PASS
                                                             : QC_QUALIFICATION_PENDING;
}

static gboolean fill_item(QcDb *db, const QcProgramme *programme, QcProgrammeItem *item,
                          GError **error)
{
    const QcProgrammeRecord *record = programme->record;

    if (item->kind == QC_ITEM_STICKING)
        item->test.duration_h = record->sticking_h;
    gather_samples(record, item);
    for (guint i = 0; i < record->units->len; i++) {
        const QcUnitRecord *unit_record = &g_array_index(record->units, QcUnitRecord, i);
        if (!g_str_equal(unit_record->item, item->test.name))
            continue;
        g_array_set_size(item->units, item->units->len + 1);

        QcProgrammeUnit *unit = &g_array_index(item->units, QcProgrammeUnit, item->units->len - 1);
        unit->record = unit_record;
        if (!load_run(db, unit_record, QC_EVENT_BASELINE, &unit->before, error) ||
            !load_run(db, unit_record, QC_EVENT_FINAL, &unit->after, error))
            return FALSE;
        unit->stressed_h = count_stressed_h(unit_record, programme->now_us);
        unit->phase = find_phase(db, programme, item, unit);
        qc_programme_judge_unit(programme, item, unit);
    }
    item->verdict = conclude_item(item);
    return TRUE;
}

static gboolean fill_items(QcDb *db, QcProgramme *programme, GError **error)
{
    g_autoptr(GArray) offered = qc_programme_offer_items(programme->model);
    g_auto(GStrv) chosen = g_strsplit(programme->record->items, ",", -1);

    programme->verdict = QC_QUALIFICATION_PASS;
    for (guint i = 0; i < offered->len; i++) {
        const QcReliabilityTest *test = &g_array_index(offered, QcReliabilityTest, i);
        if (!g_strv_contains((const char *const *)chosen, test->name))
            continue;

        QcProgrammeItem item = {.kind = qc_item_kind_of(test->name),
                                .test = *test,
                                .units = g_array_new(FALSE, TRUE, sizeof(QcProgrammeUnit)),
                                .samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample))};
        gboolean filled = fill_item(db, programme, &item, error);
        g_array_append_val(programme->items, item);
        if (!filled)
            return FALSE;
        if (programme->verdict != QC_QUALIFICATION_FAIL && item.verdict != QC_QUALIFICATION_PASS)
            programme->verdict = item.verdict;
    }
    return TRUE;
}

/* What was signed stands, whatever becomes of a run afterwards. */
static QcQualification signed_verdict(const QcEvent *closed)
{
    if (g_strcmp0(closed->verdict, qc_qualification_name(QC_QUALIFICATION_PASS)) == 0)
        return QC_QUALIFICATION_PASS;
    if (g_strcmp0(closed->verdict, qc_qualification_name(QC_QUALIFICATION_FAIL)) == 0)
        return QC_QUALIFICATION_FAIL;
    return QC_QUALIFICATION_PENDING;
}

QcProgramme *qc_programme_load(QcStation *station, const char *name, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autofree char *trimmed = qc_typed_name(name, "programme's name", error);
    g_autoptr(QcTransaction) reading = trimmed ? qc_db_begin_reading(db, error) : NULL;
    g_autoptr(QcProgramme) programme = g_new0(QcProgramme, 1);

    programme->items = g_array_new(FALSE, FALSE, sizeof(QcProgrammeItem));
    programme->record = reading ? qc_db_load_programme(db, trimmed, error) : NULL;
    if (!programme->record)
        return NULL;

    const QcProgrammeRecord *record = programme->record;
    programme->closed = qc_events_find(record->events, QC_EVENT_CLOSED);
    programme->lead_us = record->simulated ? lead_us_of(record) : 0;
    programme->now_us =
        programme->closed ? programme->closed->time_us : qc_db_now_us(db) + programme->lead_us;
    programme->model = qc_station_load_revision(station, record->model_revision, error);
    if (!programme->model || !fill_items(db, programme, error))
        return NULL;
    if (programme->closed)
        programme->verdict = signed_verdict(programme->closed);
    return g_steal_pointer(&programme);
}

const QcProgrammeItem *qc_programme_find_item(const QcProgramme *programme, const char *name,
                                              GError **error)
{
    g_autofree const char **names = g_new0(const char *, programme->items->len + 1);

    for (guint i = 0; i < programme->items->len; i++)
        names[i] = g_array_index(programme->items, QcProgrammeItem, i).test.name;

    int found = qc_names_find(names, "test item", name, error);
    return found < 0 ? NULL : &g_array_index(programme->items, QcProgrammeItem, found);
}

const QcProgrammeUnit *qc_programme_find_unit(const QcProgramme *programme, const char *serial,
                                              const QcProgrammeItem **item, GError **error)
{
    g_autofree char *trimmed = qc_typed_name(serial, "serial", error);
    g_autoptr(GString) others = g_string_new(NULL);

    if (!trimmed)
        return NULL;
    for (guint i = 0; i < programme->items->len; i++) {
        const QcProgrammeItem *each = &g_array_index(programme->items, QcProgrammeItem, i);
        for (guint k = 0; k < each->units->len; k++) {
            const QcProgrammeUnit *unit = &g_array_index(each->units, QcProgrammeUnit, k);
            g_string_append_printf(others, "%s%s", others->len ? ", " : "", unit->record->serial);
            if (g_ascii_strcasecmp(unit->record->serial, trimmed) != 0)
                continue;
            if (item)
                *item = each;
            return unit;
        }
    }
    qc_fail(error, QC_ERROR_INPUT, "%s is not enrolled in %s, which has %s", trimmed,
            programme->record->name, others->len ? others->str : "no unit yet");
    return NULL;
}

static char *advise_when_done(const QcProgrammeItem *item, const QcProgrammeUnit *unit)
{
    if (unit->result->verdict != QC_VERDICT_REVIEW)
        return g_strdup("it is done");
    return g_strdup(item->kind == QC_ITEM_LIFE ? "drive it for more hours, or settle its review"
                                               : "settle its review");
}

char *qc_programme_advise(const QcProgramme *programme, const QcProgrammeItem *item,
                          const QcProgrammeUnit *unit)
{
    /* Rounded up, so that the minute shown is never too early. */
    g_autofree char *due = qc_words_time(unit->due_us ? unit->due_us + G_TIME_SPAN_MINUTE - 1 : 0);

    switch (unit->phase) {
    case QC_PHASE_BASELINE:
        return g_strdup("measure its baseline");
    case QC_PHASE_READY:
        if (qc_find_malfunction(programme->model, unit->before->result))
            return g_strdup("it does not work as it came: withdraw it, and enrol another");
        return g_strdup(qc_item_can_be_driven(item) ? "drive it" : "start its stress");
    case QC_PHASE_STRESSED:
        if (qc_events_find(unit->record->events, QC_EVENT_DRIVE_START))
            return g_strdup("its hours are done: take it out of the chamber, and end its stress");
        return unit->due_us > programme->now_us ? g_strdup_printf("end its stress at %s", due)
                                                : g_strdup("end its stress");
    case QC_PHASE_DRIVING:
        return g_strdup_printf("it is being driven, and has done %.4g h", unit->stressed_h);
    case QC_PHASE_INTERRUPTED:
        return g_strdup_printf("it stopped after %.4g h: drive it again", unit->stressed_h);
    case QC_PHASE_RECOVERING:
        return g_strdup_printf("let it recover for the %g h that the model sets, until %s",
                               programme->model->reliability.recovery_h, due);
    case QC_PHASE_MEASURE:
        return g_strdup("measure it again");
    case QC_PHASE_DONE:
        return advise_when_done(item, unit);
    case QC_PHASE_WITHDRAWN:
        break;
    }
    return g_strdup("it was withdrawn");
}
