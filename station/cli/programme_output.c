#include "station/cli/programme_output.h"

#include "reports/base/words.h"
#include "reports/qualification/programme_words.h"
#include "sequences/text/json.h"

#include <math.h>

#define DIGITS 6
#define ZONE_SLIP_US (30 * G_TIME_SPAN_MINUTE)
#define MOST_EXCURSIONS_PRINTED 10

QcExit qc_exit_of_qualification(QcQualification verdict)
{
    static const QcExit statuses[] = {QC_EXIT_PENDING, QC_EXIT_DONE, QC_EXIT_FAIL};

    return statuses[verdict];
}

void qc_json_set_time_us(JsonObject *object, const char *name, gint64 time_us)
{
    g_autofree char *text = time_us ? qc_db_format_time_us(time_us) : NULL;

    qc_json_set_text(object, name, text);
}

GStrv qc_cli_split_texts(const QcCli *cli, const char *name)
{
    g_autofree char *all = g_strjoinv(",", (char **)qc_cli_texts(cli, name));
    GStrv texts = g_strsplit(all, ",", -1);

    for (gsize i = 0; texts[i]; i++)
        g_strstrip(texts[i]);
    return texts;
}

static JsonObject *life_to_json(const QcLifeFit *life)
{
    JsonObject *object = json_object_new();

    qc_json_set_text(object, "projection", qc_projection_name(life->projection));
    qc_json_set_number(object, "life_h", life->life_h, DIGITS);
    qc_json_set_number(object, "lower_h", life->lower_h, DIGITS);
    qc_json_set_number(object, "upper_h", life->upper_h, DIGITS);
    qc_json_set_number(object, "tested_h", life->tested_h, DIGITS);
    return object;
}

static JsonObject *chamber_to_json(const QcChamberCheck *check)
{
    JsonObject *object = json_object_new();
    JsonArray *excursions = json_array_new();

    json_object_set_boolean_member(object, "met", check->met);
    qc_json_set_number(object, "in_tolerance_h", check->in_tolerance_h, DIGITS);
    qc_json_set_number(object, "required_h", check->required_h, DIGITS);
    json_object_set_int_member(object, "cycles", check->cycles);
    json_object_set_int_member(object, "required_cycles", check->required_cycles);
    for (guint i = 0; i < check->excursions->len; i++) {
        const QcExcursion *excursion = &g_array_index(check->excursions, QcExcursion, i);
        JsonObject *each = json_object_new();
        qc_json_set_text(each, "kind", qc_excursion_kind_name(excursion->kind));
        qc_json_set_time_us(each, "started_at", excursion->start_us);
        qc_json_set_time_us(each, "ended_at", excursion->end_us);
        qc_json_set_number(each, "extreme", excursion->extreme, DIGITS);
        json_object_set_boolean_member(each, "harsher", excursion->harsher);
        json_array_add_object_element(excursions, each);
    }
    json_object_set_array_member(object, "excursions", excursions);
    return object;
}

static void set_history(JsonObject *object, const QcUnitRecord *record)
{
    JsonArray *events = json_array_new();
    JsonArray *readings = json_array_new();

    for (guint i = 0; i < record->events->len; i++) {
        const QcEvent *event = &g_array_index(record->events, QcEvent, i);
        JsonObject *each = json_object_new();
        qc_json_set_text(each, "kind", qc_event_kind_name(event->kind));
        qc_json_set_time_us(each, "happened_at", event->time_us);
        qc_json_set_text(each, "person", event->person);
        qc_json_set_text(each, "detail", event->detail);
        qc_json_set_text(each, "run", event->run_id);
        qc_json_set_number(each, "hours", event->hours, DIGITS);
        json_array_add_object_element(events, each);
    }
    for (guint i = 0; i < record->readings->len; i++) {
        const QcReading *reading = &g_array_index(record->readings, QcReading, i);
        JsonObject *each = json_object_new();
        qc_json_set_time_us(each, "happened_at", reading->time_us);
        qc_json_set_number(each, "lit_h", reading->lit_h, DIGITS);
        qc_json_set_number(each, "luminance_cd_m2", reading->luminance_cd_m2, DIGITS);
        qc_json_set_number(each, "current_ma", reading->current_ma, DIGITS);
        json_array_add_object_element(readings, each);
    }
    json_object_set_array_member(object, "events", events);
    json_object_set_array_member(object, "readings", readings);
}

static JsonObject *unit_to_json(const QcProgramme *programme, const QcProgrammeItem *item,
                                const QcProgrammeUnit *unit)
{
    JsonObject *object = json_object_new();
    JsonObject *result = unit->result ? json_object_new() : NULL;
    g_autofree char *advice = qc_programme_advise(programme, item, unit);

    qc_json_set_text(object, "serial", unit->record->serial);
    qc_json_set_text(object, "phase", qc_phase_name(unit->phase));
    qc_json_set_text(object, "next", advice);
    qc_json_set_time_us(object, "due_at", unit->due_us);
    qc_json_set_number(object, "stressed_h", unit->stressed_h, DIGITS);
    if (result)
        qc_json_set_result(result, unit->result);
    json_object_set_object_member(object, "result", result);
    json_object_set_object_member(object, "life",
                                  item->kind == QC_ITEM_LIFE ? life_to_json(&unit->life) : NULL);
    json_object_set_object_member(object, "chamber",
                                  unit->chamber ? chamber_to_json(unit->chamber) : NULL);
    set_history(object, unit->record);
    return object;
}

static JsonArray *logs_to_json(const QcProgrammeRecord *record, const QcProgrammeItem *item)
{
    JsonArray *logs = json_array_new();

    for (guint i = 0; i < record->logs->len; i++) {
        const QcChamberLog *log = &g_array_index(record->logs, QcChamberLog, i);
        if (!g_str_equal(log->item, item->test.name))
            continue;

        JsonObject *each = json_object_new();
        qc_json_set_text(each, "file", log->file_name);
        qc_json_set_text(each, "sha256", log->sha256);
        qc_json_set_text(each, "attached_by", log->attached->person);
        qc_json_set_text(each, "detached_by", log->detached ? log->detached->person : NULL);
        json_array_add_object_element(logs, each);
    }
    return logs;
}

static JsonObject *item_to_json(const QcProgramme *programme, const QcProgrammeItem *item)
{
    JsonObject *object = json_object_new();
    JsonArray *units = json_array_new();

    qc_json_set_text(object, "item", item->test.name);
    qc_json_set_text(object, "condition", item->test.condition);
    json_object_set_int_member(object, "samples", item->test.samples);
    qc_json_set_text(object, "verdict", qc_qualification_name(item->verdict));
    for (guint i = 0; i < item->units->len; i++)
        json_array_add_object_element(
            units, unit_to_json(programme, item, &g_array_index(item->units, QcProgrammeUnit, i)));
    json_object_set_array_member(object, "units", units);
    json_object_set_array_member(object, "logs", logs_to_json(programme->record, item));
    return object;
}

JsonObject *qc_programme_to_json(const QcProgramme *programme)
{
    JsonObject *object = json_object_new();

    qc_json_set_text(object, "programme", programme->record->name);
    qc_json_set_text(object, "model", programme->record->model);
    qc_json_set_text(object, "supplier", programme->record->supplier);
    json_object_set_boolean_member(object, "simulated", programme->record->simulated);
    qc_json_set_text(object, "state", programme->closed ? "closed" : "open");
    qc_json_set_text(object, "opened_by", programme->record->opened_by);
    qc_json_set_time_us(object, "opened_at", programme->record->opened_us);
    qc_json_set_text(object, "closed_by", programme->closed ? programme->closed->person : NULL);
    qc_json_set_time_us(object, "closed_at", programme->closed ? programme->closed->time_us : 0);
    qc_json_set_time_us(object, "now", programme->now_us);
    qc_json_set_text(object, "verdict", qc_qualification_name(programme->verdict));
    return object;
}

/* As when the logger's clock is in another time zone than was assumed. */
static gboolean misses_an_end(const QcProgrammeUnit *unit)
{
    const GArray *events = unit->record->events;

    for (guint i = 0; i < unit->chamber->excursions->len; i++) {
        const QcExcursion *each = &g_array_index(unit->chamber->excursions, QcExcursion, i);
        if (each->kind == QC_EXCURSION_NO_DATA && each->end_us - each->start_us > ZONE_SLIP_US &&
            (each->start_us == qc_events_find(events, QC_EVENT_STRESS_START)->time_us ||
             each->end_us == qc_events_find(events, QC_EVENT_STRESS_END)->time_us))
            return TRUE;
    }
    return FALSE;
}

static void print_chamber(const QcCli *cli, const QcProgrammeUnit *unit)
{
    const QcChamberCheck *check = unit->chamber;
    g_autofree char *summary = qc_words_chamber(QC_LANGUAGE_ENGLISH, check);

    qc_cli_print(cli, "      chamber: %s; excursions: %u", summary, check->excursions->len);
    for (guint i = 0; i < MIN(check->excursions->len, MOST_EXCURSIONS_PRINTED); i++) {
        const QcExcursion *each = &g_array_index(check->excursions, QcExcursion, i);
        g_autofree char *start = qc_words_time(each->start_us);
        g_autofree char *extreme = qc_words_extreme(each);
        qc_cli_print(cli, "        %s for %.0f min from %s%s%s",
                     qc_words_excursion(QC_LANGUAGE_ENGLISH, each->kind),
                     (double)(each->end_us - each->start_us) / G_TIME_SPAN_MINUTE, start,
                     extreme ? ", reaching " : "", extreme ? extreme : "");
    }
    if (misses_an_end(unit))
        qc_cli_print(cli, "      The log misses an end of the stress. If its times are of another "
                          "zone, detach it, and attach it with --zone.");
}

static void print_unit(const QcCli *cli, const QcProgramme *programme, const QcProgrammeItem *item,
                       const QcProgrammeUnit *unit)
{
    const QcResult *result = unit->result;
    g_autofree char *advice = qc_programme_advise(programme, item, unit);
    g_autoptr(GString) changes = g_string_new(NULL);

    if (result && result->verdict != QC_VERDICT_REVIEW)
        qc_cli_print(cli, "  %s: %s", unit->record->serial, qc_verdict_name(result->verdict));
    else
        qc_cli_print(cli, "  %s: %s%s", unit->record->serial, result ? "review: " : "", advice);
    for (guint i = 0; result && i < result->measurements->len; i++) {
        const QcMeasurement *each = &g_array_index(result->measurements, QcMeasurement, i);
        g_autofree char *change = qc_words_change(each);
        g_string_append_printf(changes, "%s%s %s", i ? ", " : "", each->name, change);
    }
    if (changes->len > 0)
        qc_cli_print(cli, "      %s", changes->str);
    if (item->kind == QC_ITEM_LIFE && unit->life.n_readings > 0) {
        g_autofree char *life = qc_words_life(QC_LANGUAGE_ENGLISH, &unit->life);
        qc_cli_print(cli, "      %s", life);
    }
    for (guint i = 0; result && i < result->reasons->len; i++)
        qc_cli_print(cli, "      %s", ((const QcReason *)result->reasons->pdata[i])->text);
    for (guint i = 0; i < unit->record->events->len; i++) {
        const QcEvent *event = &g_array_index(unit->record->events, QcEvent, i);
        g_autofree char *start = qc_words_time(event->time_us);
        if (event->kind == QC_EVENT_GAP)
            qc_cli_print(cli, "      gap of %.2f h from %s: %s", event->hours, start,
                         event->detail);
    }
    if (unit->chamber)
        print_chamber(cli, unit);
}

static void print_item(const QcCli *cli, const QcProgramme *programme, const QcProgrammeItem *item)
{
    int missing = item->test.samples;

    qc_cli_print(cli, "%s (%s): %s", item->test.name, item->test.condition,
                 qc_qualification_name(item->verdict));
    for (guint i = 0; i < item->units->len; i++) {
        const QcProgrammeUnit *unit = &g_array_index(item->units, QcProgrammeUnit, i);
        print_unit(cli, programme, item, unit);
        missing -= unit->phase != QC_PHASE_WITHDRAWN;
    }
    if (missing > 0)
        qc_cli_print(cli, "  fresh units still to enrol: %d", missing);
}

void qc_cli_print_programme(const QcCli *cli, const QcProgramme *programme,
                            const QcProgrammeItem *item, JsonObject *members)
{
    const QcProgrammeRecord *record = programme->record;
    g_autoptr(JsonObject) object = qc_programme_to_json(programme);
    g_autoptr(GList) names = members ? json_object_get_members(members) : NULL;
    JsonArray *items = json_array_new();

    qc_cli_print(cli, "Programme %s: %s from %s%s%s: %s", record->name, record->model,
                 record->supplier, record->simulated ? ", simulated" : "",
                 programme->closed ? ", closed" : "", qc_qualification_name(programme->verdict));
    for (guint i = 0; i < programme->items->len; i++) {
        const QcProgrammeItem *each = &g_array_index(programme->items, QcProgrammeItem, i);
        if (!item || each == item)
            print_item(cli, programme, each);
        json_array_add_object_element(items, item_to_json(programme, each));
    }
    for (const GList *name = names; name; name = name->next)
        json_object_set_member(object, name->data, json_object_dup_member(members, name->data));
    json_object_set_array_member(object, "items", items);
    qc_cli_print_json(cli, object);
}

gboolean qc_cli_show_programme(const QcCli *cli, QcStation *station, const char *item,
                               const char *serial, GError **error)
{
    g_autoptr(QcProgramme) programme = qc_programme_load(station, qc_cli_operand(cli, 0), error);
    const QcProgrammeItem *found = NULL;

    if (!programme || (serial && !qc_programme_find_unit(programme, serial, &found, error)))
        return FALSE;
    if (item)
        found = qc_programme_find_item(programme, item, error);
    if (item && !found)
        return FALSE;
    qc_cli_print_programme(cli, programme, found, NULL);
    return TRUE;
}
