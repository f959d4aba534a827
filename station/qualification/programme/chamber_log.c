#include "station/qualification/programme/private.h"

#include "reports/base/words.h"
#include "sequences/base/error.h"
#include "sequences/text/text_file.h"
#include "station/lots/typed_text.h"
#include "station/qualification/programme/logger_file.h"
#include "station/qualification/statistics/chamber.h"

#include <math.h>

static gboolean check_overlap(const QcProgramme *programme, const QcProgrammeItem *item,
                              const char *path, const GArray *samples, GError **error)
{
    gint64 first_us = g_array_index(samples, QcChamberSample, 0).time_us;
    gint64 last_us = g_array_index(samples, QcChamberSample, samples->len - 1).time_us;
    g_autofree char *first = qc_words_time(first_us);
    g_autofree char *last = qc_words_time(last_us);

    for (guint i = 0; i < item->units->len; i++) {
        const GArray *events = g_array_index(item->units, QcProgrammeUnit, i).record->events;
        const QcEvent *start = qc_events_find(events, QC_EVENT_STRESS_START);
        const QcEvent *end = qc_events_find(events, QC_EVENT_STRESS_END);
        if (start && start->time_us < last_us &&
            first_us < (end ? end->time_us : programme->now_us))
            return TRUE;
    }
    return qc_fail(
        error, QC_ERROR_INPUT,
        "%s runs from %s to %s, when no unit of %s was under stress: check the file, the logger's "
        "clock and its time zone",
        path, first, last, item->test.name);
}

static const QcChamberLog *find_attached(const QcProgrammeRecord *record, const QcChamberLog *log)
{
    for (guint i = 0; i < record->logs->len; i++) {
        const QcChamberLog *other = &g_array_index(record->logs, QcChamberLog, i);
        if (!other->detached && g_str_equal(other->item, log->item) &&
            g_str_equal(other->sha256, log->sha256))
            return other;
    }
    return NULL;
}

static gboolean spans_same_time(const GArray *one, const GArray *other)
{
    return one->len == other->len && qc_chamber_compare_samples(one->data, other->data) == 0;
}

gboolean qc_change_add_log(const QcChange *change, const QcChamberLog *log, GError **error)
{
    g_autofree char *id = qc_db_new_id();
    QcChamberLog keyed = *log;
    QcEvent event = qc_event_of_kind(QC_EVENT_ATTACHED);

    keyed.id = event.log_id = id;
    return qc_db_add_chamber_log(qc_station_db(change->station), change->programme->record->id,
                                 &keyed, error) &&
           qc_change_add_event(change, NULL, event, error);
}

gboolean qc_programme_attach(QcStation *station, const char *name, const QcLogRequest *request,
                             GError **error)
{
    const char *path = request->path;
    g_autoptr(GBytes) bytes = qc_file_read(path, QC_SHEET_MAX_BYTES, error);
    g_autoptr(QcChange) change = bytes ? qc_change_begin(station, NULL, QC_ROLE_OPERATOR,
                                                         "attach a chamber log", name, NULL, error)
                                       : NULL;
    const QcProgrammeItem *item =
        change ? qc_programme_find_item(change->programme, request->item, error) : NULL;

    if (!item)
        return FALSE;
    if (!qc_chamber_applies(&item->test))
        return qc_fail(error, QC_ERROR_REFUSED, "%s has no temperature for a chamber log to show",
                       item->test.name);

    QcLoggerFile file = {path, request->hints, request->zone,
                         isfinite(item->test.humidity_percent)};
    g_autoptr(GArray) samples = qc_logger_file_parse(bytes, &file, error);
    g_autofree char *file_name = g_filename_display_basename(path);
    g_autofree char *sha256 = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
    QcChamberLog log = {
        .item = item->test.name, .file_name = file_name, .sha256 = sha256, .samples = samples};
    const QcChamberLog *same = find_attached(change->programme->record, &log);

    if (!samples)
        return FALSE;
    if (same)
        return spans_same_time(same->samples, samples) ||
               qc_fail(error, QC_ERROR_REFUSED,
                       "%s is attached already, with its times read otherwise: `oledqc qualify "
                       "detach` it first",
                       same->file_name);
    return check_overlap(change->programme, item, path, samples, error) &&
           qc_change_add_log(change, &log, error) && qc_change_commit(change, error);
}

/* The newest, where one name was attached more than once. */
static const QcChamberLog *find_named(const QcProgrammeRecord *record, const char *item,
                                      const char *path, GError **error)
{
    g_autofree char *file_name = g_filename_display_basename(path);
    g_autoptr(GString) others = g_string_new(NULL);

    for (guint i = record->logs->len; i-- > 0;) {
        const QcChamberLog *log = &g_array_index(record->logs, QcChamberLog, i);
        if (log->detached || !g_str_equal(log->item, item))
            continue;
        if (g_str_equal(log->file_name, file_name))
            return log;
        g_string_append_printf(others, "%s%s", others->len ? ", " : "", log->file_name);
    }
    qc_fail(error, QC_ERROR_INPUT, "%s is not attached to %s, which has %s", file_name, item,
            others->len ? others->str : "no log");
    return NULL;
}

gboolean qc_programme_detach(QcStation *station, const QcUser *signer, const char *name,
                             const QcLogRequest *request, const char *reason, GError **error)
{
    g_autofree char *why = qc_typed_reason(reason, "detaching a chamber log", error);
    g_autoptr(QcChange) change = why ? qc_change_begin(station, signer, QC_ROLE_ENGINEER,
                                                       "detach a chamber log", name, NULL, error)
                                     : NULL;
    const QcProgrammeItem *item =
        change ? qc_programme_find_item(change->programme, request->item, error) : NULL;
    const QcChamberLog *log =
        item ? find_named(change->programme->record, item->test.name, request->path, error) : NULL;
    QcEvent event = qc_event_of_kind(QC_EVENT_DETACHED);

    if (!log)
        return FALSE;
    event.log_id = log->id;
    event.detail = why;
    return qc_change_sign(change, signer, log->file_name, event, error);
}
