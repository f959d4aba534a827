#include "db/qualification/programmes.h"

#include "db/qualification/values.h"
#include "sequences/base/error.h"

#include <math.h>

static const char *const event_names[] = {
    "baseline", "stress_start", "drive_start", "drive_stop", "gap",      "stress_end", "final",
    "settled",  "withdrawn",    "wait",        "attached",   "detached", "closed",     NULL};

const char *qc_event_kind_name(QcEventKind kind)
{
    return event_names[kind];
}

QcEvent qc_event_of_kind(QcEventKind kind)
{
    return (QcEvent){
        .kind = kind, .hours = NAN, .interval_h = NAN, .contrast = NAN, .block_ratio = NAN};
}

const QcEvent *qc_events_find(const GArray *events, QcEventKind kind)
{
    for (guint i = events->len; i-- > 0;) {
        if (g_array_index(events, QcEvent, i).kind == kind)
            return &g_array_index(events, QcEvent, i);
    }
    return NULL;
}

void qc_programme_record_free(QcProgrammeRecord *record)
{
    if (!record)
        return;
    for (guint i = 0; i < record->units->len; i++) {
        g_array_unref(g_array_index(record->units, QcUnitRecord, i).events);
        g_array_unref(g_array_index(record->units, QcUnitRecord, i).readings);
    }
    for (guint i = 0; i < record->logs->len; i++)
        g_array_unref(g_array_index(record->logs, QcChamberLog, i).samples);
    g_array_unref(record->events);
    g_array_unref(record->units);
    g_array_unref(record->logs);
    g_free(record);
}

GStrv qc_db_list_programmes(QcDb *db, GError **error)
{
    return qc_db_read_texts(db, "SELECT name FROM programmes ORDER BY number", NULL, error);
}

static gboolean load_events(QcDb *db, const char *programme_id, const char *unit_id, GArray *events,
                            GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(
        db, "SELECT * FROM programme_events WHERE programme = ? AND unit IS ? ORDER BY number",
        QC_BIND(qc_text(programme_id), qc_text(unit_id)));

    while (qc_rows_next(rows)) {
        QcEvent event = {.kind = (QcEventKind)qc_rows_choice(rows, "kind", event_names),
                         .entry = qc_rows_int(rows, "entry"),
                         .time_us = qc_rows_time_us(rows, "happened_at"),
                         .recorded_us = qc_rows_time_us(rows, "recorded_at"),
                         .person = qc_rows_intern(rows, "person"),
                         .detail = qc_rows_intern(rows, "detail"),
                         .run_id = qc_rows_intern(rows, "run"),
                         .log_id = qc_rows_intern(rows, "log"),
                         .verdict = qc_rows_intern(rows, "verdict"),
                         .bench = qc_rows_intern(rows, "bench"),
                         .hours = qc_rows_real(rows, "hours"),
                         .interval_h = qc_rows_real(rows, "interval_h"),
                         .contrast = qc_rows_real(rows, "contrast"),
                         .block_ratio = qc_rows_real(rows, "block_ratio")};
        g_array_append_val(events, event);
    }
    return qc_rows_finish(rows, error);
}

static gboolean load_readings(QcDb *db, const QcUnitRecord *unit, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM programme_readings WHERE unit = ? ORDER BY number",
                    QC_BIND(qc_text(unit->id)));

    while (qc_rows_next(rows)) {
        QcReading reading = {qc_rows_time_us(rows, "happened_at"),
                             qc_rows_time_us(rows, "recorded_at"), qc_rows_real(rows, "lit_h"),
                             qc_rows_real(rows, "luminance_cd_m2"),
                             qc_rows_real(rows, "current_ma")};
        g_array_append_val(unit->readings, reading);
    }
    return qc_rows_finish(rows, error);
}

static gboolean load_units(QcDb *db, const QcProgrammeRecord *record, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM programme_units WHERE programme = ? ORDER BY number",
                    QC_BIND(qc_text(record->id)));

    while (qc_rows_next(rows)) {
        QcUnitRecord unit = {.id = qc_rows_intern(rows, "id"),
                             .serial = qc_rows_intern(rows, "serial"),
                             .item = qc_rows_intern(rows, "item"),
                             .faults = qc_rows_intern(rows, "faults"),
                             .events = g_array_new(FALSE, FALSE, sizeof(QcEvent)),
                             .readings = g_array_new(FALSE, FALSE, sizeof(QcReading))};
        g_array_append_val(record->units, unit);
        if (!load_events(db, record->id, unit.id, unit.events, error) ||
            !load_readings(db, &unit, error))
            return FALSE;
    }
    return qc_rows_finish(rows, error);
}

static gboolean load_samples(QcDb *db, const char *log_id, GArray *samples, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM chamber_samples WHERE log = ? ORDER BY position",
                    QC_BIND(qc_text(log_id)));

    while (qc_rows_next(rows)) {
        QcChamberSample sample = {qc_rows_time_us(rows, "taken_at"),
                                  qc_rows_real(rows, "temperature_c"),
                                  qc_rows_real(rows, "humidity_percent")};
        g_array_append_val(samples, sample);
    }
    return qc_rows_finish(rows, error);
}

static const QcEvent *find_log_event(const GArray *events, const char *log_id, QcEventKind kind)
{
    for (guint i = 0; i < events->len; i++) {
        const QcEvent *event = &g_array_index(events, QcEvent, i);
        if (event->kind == kind && g_strcmp0(event->log_id, log_id) == 0)
            return event;
    }
    return NULL;
}

static gboolean load_logs(QcDb *db, const QcProgrammeRecord *record, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM chamber_logs WHERE programme = ? ORDER BY number",
                    QC_BIND(qc_text(record->id)));

    while (qc_rows_next(rows)) {
        const char *id = qc_rows_intern(rows, "id");
        QcChamberLog log = {.id = id,
                            .item = qc_rows_intern(rows, "item"),
                            .file_name = qc_rows_intern(rows, "file_name"),
                            .sha256 = qc_rows_intern(rows, "sha256"),
                            .samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample)),
                            .attached = find_log_event(record->events, id, QC_EVENT_ATTACHED),
                            .detached = find_log_event(record->events, id, QC_EVENT_DETACHED)};
        g_array_append_val(record->logs, log);
        if (!log.attached)
            return qc_fail(error, QC_ERROR_STORAGE,
                           "no record says who attached %s: run `oledqc db verify`", log.file_name);
        if (!load_samples(db, id, log.samples, error))
            return FALSE;
    }
    return qc_rows_finish(rows, error);
}

QcProgrammeRecord *qc_db_load_programme(QcDb *db, const char *name, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM programmes WHERE name = ?", QC_BIND(qc_text(name)));

    if (!qc_rows_next(rows)) {
        if (qc_rows_finish(rows, error))
            qc_fail(error, QC_ERROR_INPUT,
                    "there is no programme \"%s\": `oledqc qualify list` shows those there are",
                    name);
        return NULL;
    }
    g_autoptr(QcProgrammeRecord) record = g_new(QcProgrammeRecord, 1);
    *record =
        (QcProgrammeRecord){.id = qc_rows_intern(rows, "id"),
                            .name = qc_rows_intern(rows, "name"),
                            .supplier = qc_rows_intern(rows, "supplier"),
                            .model = qc_rows_intern(rows, "model"),
                            .model_revision = qc_rows_intern(rows, "model_revision"),
                            .items = qc_rows_intern(rows, "items"),
                            .sticking_h = qc_rows_real(rows, "sticking_h"),
                            .sticking_limit_percent = qc_rows_real(rows, "sticking_limit_percent"),
                            .simulated = qc_rows_flag(rows, "simulated"),
                            .station = qc_rows_intern(rows, "station"),
                            .opened_by = qc_rows_intern(rows, "opened_by"),
                            .note = qc_rows_intern(rows, "note"),
                            .opened_us = qc_rows_time_us(rows, "opened_at"),
                            .events = g_array_new(FALSE, FALSE, sizeof(QcEvent)),
                            .units = g_array_new(FALSE, FALSE, sizeof(QcUnitRecord)),
                            .logs = g_array_new(FALSE, FALSE, sizeof(QcChamberLog))};
    if (!load_events(db, record->id, NULL, record->events, error) ||
        !load_units(db, record, error) || !load_logs(db, record, error))
        return NULL;
    return g_steal_pointer(&record);
}

gboolean qc_db_find_enrolment(QcDb *db, const QcProgrammeRecord *like, const char *serial,
                              char **programme, GError **error)
{
    return qc_db_read_text(db,
                           "SELECT name FROM programme_units AS units"
                           " JOIN programmes ON programmes.id = units.programme"
                           " WHERE serial = ? AND model = ? AND simulated = ?",
                           QC_BIND(qc_text(serial), qc_text(like->model), qc_flag(like->simulated)),
                           programme, error);
}

gboolean qc_db_add_programme(QcDb *db, const QcProgrammeRecord *record, GError **error)
{
    g_autofree char *id = qc_db_new_id();
    g_autofree char *now = qc_db_now(db);

    return qc_db_insert(
        db, "programmes",
        QC_FIELDS({"id", qc_text(id)}, {"name", qc_text(record->name)},
                  {"supplier", qc_text(record->supplier)}, {"model", qc_text(record->model)},
                  {"model_revision", qc_text(record->model_revision)},
                  {"items", qc_text(record->items)}, {"sticking_h", qc_real(record->sticking_h)},
                  {"sticking_limit_percent", qc_real(record->sticking_limit_percent)},
                  {"simulated", qc_flag(record->simulated)}, {"station", qc_text(record->station)},
                  {"opened_by", qc_text(record->opened_by)}, {"opened_at", qc_text(now)},
                  {"note", qc_text(record->note)}),
        error);
}

gboolean qc_db_add_programme_unit(QcDb *db, const char *programme_id, const QcUnitRecord *unit,
                                  GError **error)
{
    g_autofree char *id = qc_db_new_id();

    return qc_db_insert(db, "programme_units",
                        QC_FIELDS({"id", qc_text(id)}, {"programme", qc_text(programme_id)},
                                  {"serial", qc_text(unit->serial)}, {"item", qc_text(unit->item)},
                                  {"faults", qc_text(unit->faults)}),
                        error);
}

gboolean qc_db_add_event(QcDb *db, const char *programme_id, const char *unit_id,
                         const QcEvent *event, GError **error)
{
    g_autofree char *id = qc_db_new_id();
    g_autofree char *happened = qc_db_format_time_us(event->time_us);
    g_autofree char *recorded = qc_db_format_time_us(event->recorded_us);

    return qc_db_insert(
        db, "programme_events",
        QC_FIELDS({"id", qc_text(id)}, {"programme", qc_text(programme_id)},
                  {"unit", qc_text(unit_id)}, {"kind", qc_text(event_names[event->kind])},
                  {"happened_at", qc_text(happened)}, {"recorded_at", qc_text(recorded)},
                  {"person", qc_text(event->person)}, {"detail", qc_text(event->detail)},
                  {"run", qc_text(event->run_id)}, {"log", qc_text(event->log_id)},
                  {"verdict", qc_text(event->verdict)}, {"bench", qc_text(event->bench)},
                  {"hours", qc_real(event->hours)}, {"interval_h", qc_real(event->interval_h)},
                  {"contrast", qc_real(event->contrast)},
                  {"block_ratio", qc_real(event->block_ratio)}),
        error);
}

gboolean qc_db_add_reading(QcDb *db, const char *unit_id, const QcReading *reading, GError **error)
{
    g_autofree char *id = qc_db_new_id();
    g_autofree char *happened = qc_db_format_time_us(reading->time_us);
    g_autofree char *recorded = qc_db_format_time_us(reading->recorded_us);

    return qc_db_insert(db, "programme_readings",
                        QC_FIELDS({"id", qc_text(id)}, {"unit", qc_text(unit_id)},
                                  {"happened_at", qc_text(happened)},
                                  {"recorded_at", qc_text(recorded)},
                                  {"lit_h", qc_real(reading->lit_h)},
                                  {"luminance_cd_m2", qc_real(reading->luminance_cd_m2)},
                                  {"current_ma", qc_real(reading->current_ma)}),
                        error);
}

gboolean qc_db_add_chamber_log(QcDb *db, const char *programme_id, const QcChamberLog *log,
                               GError **error)
{
    if (!qc_db_insert(db, "chamber_logs",
                      QC_FIELDS({"id", qc_text(log->id)}, {"programme", qc_text(programme_id)},
                                {"item", qc_text(log->item)},
                                {"file_name", qc_text(log->file_name)},
                                {"sha256", qc_text(log->sha256)}),
                      error))
        return FALSE;
    for (guint i = 0; i < log->samples->len; i++) {
        const QcChamberSample *sample = &g_array_index(log->samples, QcChamberSample, i);
        g_autofree char *taken = qc_db_format_time_us(sample->time_us);
        if (!qc_db_insert(db, "chamber_samples",
                          QC_FIELDS({"log", qc_text(log->id)}, {"position", qc_int(i)},
                                    {"taken_at", qc_text(taken)},
                                    {"temperature_c", qc_real(sample->temperature_c)},
                                    {"humidity_percent", qc_real(sample->humidity_percent)}),
                          error))
            return FALSE;
    }
    return TRUE;
}
