#include "station/qualification/programme/private.h"

#include "reports/base/words.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "sequences/text/date.h"
#include "sequences/text/number.h"
#include "sequences/text/text_file.h"
#include "station/qualification/statistics/chamber.h"

#include <math.h>
#include <string.h>

#define CELSIUS "°C"

enum {
    DATE,
    TIME,
    TEMPERATURE,
    HUMIDITY
};

static const QcSheetColumn columns[] = {
    [DATE] = {"date", "day|datum|日期", FALSE},
    [TIME] = {"time", "timestamp|date time|logged at|zeit|时间|日期时间|记录时间", FALSE},
    [TEMPERATURE] = {"temperature",
                     "temp|celsius|chamber temperature|temperature pv|temp pv|temperatur|温度",
                     TRUE},
    [HUMIDITY] = {"humidity", "rh|relative humidity|humi|hum|humidity pv|humi pv|feuchte|湿度",
                  FALSE},
    {0},
};

/* One date's order settles the rest, as in a single column. */
static QcDateOrder find_date_order(const QcSheet *sheet, const QcSheetHints *hints)
{
    QcDateOrder order = hints ? hints->date_order : QC_DATE_ORDER_UNKNOWN;

    for (guint row = 0; row < qc_sheet_count_rows(sheet) && order == QC_DATE_ORDER_UNKNOWN; row++)
        order = qc_date_infer_order(qc_sheet_text(sheet, row, DATE));
    return order;
}

/* Loggers write the date and the time in one column or in two. */
static gboolean read_time(const QcSheet *sheet, guint row, QcDateOrder order, gint64 *time_us,
                          GError **error)
{
    g_autoptr(GDateTime) time = NULL;

    if (qc_sheet_has_column(sheet, DATE) && qc_sheet_has_column(sheet, TIME)) {
        g_autofree char *both =
            g_strjoin(" ", qc_sheet_text(sheet, row, DATE), qc_sheet_text(sheet, row, TIME), NULL);
        time = qc_date_parse(both, order, error);
        if (!time)
            return qc_sheet_locate_error(sheet, row, DATE, error);
    } else {
        time =
            qc_sheet_read_time(sheet, row, qc_sheet_has_column(sheet, TIME) ? TIME : DATE, error);
    }
    if (time)
        *time_us = g_date_time_to_unix(time) * G_USEC_PER_SEC;
    return time != NULL;
}

/* What loggers write while a probe gives nothing. */
static gboolean is_no_reading(const char *text)
{
    return text[strspn(text, "-.")] == '\0' || qc_names_equal(text, "nan") ||
           qc_names_equal(text, "n/a");
}

static gboolean read_value(const QcSheet *sheet, guint row, guint column, const char *unit,
                           double *value, GError **error)
{
    *value = NAN;
    return is_no_reading(qc_sheet_text(sheet, row, column)) ||
           qc_sheet_read_quantity(sheet, row, column, unit, value, error);
}

/* The temperature's unit, where the row under the header gives units; else NULL. */
static const char *find_units_row(const QcSheet *sheet)
{
    g_autofree char *cell =
        g_strdelimit(g_strdup(qc_sheet_text(sheet, 0, TEMPERATURE)), "[]()", ' ');
    g_autofree char *quantity = g_strconcat("0 ", g_strstrip(cell), NULL);
    const char *unit = strpbrk(cell, "0123456789") ? NULL : qc_quantity_unit(quantity);

    return unit && isfinite(qc_quantity_convert(0, unit, CELSIUS)) ? unit : NULL;
}

static gboolean read_samples(const QcSheet *sheet, const QcSheetHints *hints, GArray *samples,
                             GError **error)
{
    QcDateOrder order = find_date_order(sheet, hints);
    const char *stated_unit = find_units_row(sheet);
    const char *unit = stated_unit ? stated_unit : CELSIUS;

    for (guint row = stated_unit != NULL; row < qc_sheet_count_rows(sheet); row++) {
        QcChamberSample sample;
        if (!read_time(sheet, row, order, &sample.time_us, error) ||
            !read_value(sheet, row, TEMPERATURE, unit, &sample.temperature_c, error) ||
            !read_value(sheet, row, HUMIDITY, "%", &sample.humidity_percent, error))
            return FALSE;
        sample.temperature_c = qc_quantity_convert(sample.temperature_c, unit, CELSIUS);
        g_array_append_val(samples, sample);
    }
    g_array_sort(samples, qc_chamber_compare_samples);
    return TRUE;
}

static gboolean check_columns(const QcSheet *sheet, const char *path, const QcReliabilityTest *test,
                              GError **error)
{
    if (!qc_sheet_has_column(sheet, DATE) && !qc_sheet_has_column(sheet, TIME))
        return qc_fail(error, QC_ERROR_INPUT,
                       "%s has no column \"time\": head the dates and times so", path);
    if (isfinite(test->humidity_percent) && !qc_sheet_has_column(sheet, HUMIDITY))
        return qc_fail(error, QC_ERROR_INPUT, "%s has no column \"humidity\", which %s needs", path,
                       test->name);
    if (qc_sheet_count_rows(sheet) < 2)
        return qc_fail(error, QC_ERROR_INPUT, "%s has fewer than two readings", path);
    return TRUE;
}

/* A log cannot be taken off again, so one of the wrong week is refused. */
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

static gboolean is_attached(const QcProgrammeRecord *record, const QcChamberLog *log)
{
    for (guint i = 0; i < record->logs->len; i++) {
        const QcChamberLog *other = &g_array_index(record->logs, QcChamberLog, i);
        if (g_str_equal(other->item, log->item) && g_str_equal(other->sha256, log->sha256))
            return TRUE;
    }
    return FALSE;
}

gboolean qc_programme_attach_log(QcStation *station, const char *name, const char *item,
                                 const char *path, const QcSheetHints *hints, GError **error)
{
    g_autoptr(GBytes) bytes = qc_file_read(path, QC_SHEET_MAX_BYTES, error);
    g_autoptr(QcSheet) sheet = bytes ? qc_sheet_parse(bytes, path, columns, hints, error) : NULL;
    g_autoptr(QcChange) change = sheet ? qc_change_begin(station, NULL, QC_ROLE_OPERATOR,
                                                         "attach a chamber log", name, NULL, error)
                                       : NULL;
    const QcProgrammeItem *found =
        change ? qc_programme_find_item(change->programme, item, error) : NULL;

    if (!found)
        return FALSE;
    if (!qc_chamber_applies(&found->test))
        return qc_fail(error, QC_ERROR_REFUSED, "%s has no temperature for a chamber log to show",
                       found->test.name);

    g_autofree char *file_name = g_filename_display_basename(path);
    g_autofree char *sha256 = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));
    QcChamberLog log = {found->test.name, file_name, sha256, samples};

    if (is_attached(change->programme->record, &log))
        return TRUE;
    return check_columns(sheet, path, &found->test, error) &&
           read_samples(sheet, hints, samples, error) &&
           check_overlap(change->programme, found, path, samples, error) &&
           qc_db_add_chamber_log(qc_station_db(station), change->programme->record->id, &log,
                                 error) &&
           qc_change_commit(change, error);
}
