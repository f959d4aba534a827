#include "station/qualification/programme/logger_file.h"

#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "sequences/text/date.h"
#include "sequences/text/number.h"
#include "station/qualification/statistics/chamber.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Half of what daylight saving moves a clock by. */
#define CLOCK_JUMP_US (30 * G_TIME_SPAN_MINUTE)
#define OFFSET "(?:([+-])(\\d\\d?)(?::?([0-5]\\d))?)"
#define FURTHEST_OFFSET_H 14
#define DIGITS "0123456789"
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

/* NULL where `pattern` does not match. GLib would read "UTC+8" as POSIX does, as west of UTC. */
static GTimeZone *match_offset(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;

    if (!text || !g_utf8_validate(text, -1, NULL) || !g_regex_match(regex, text, 0, &match))
        return NULL;

    g_autofree char *sign = g_match_info_fetch(match, 1);
    g_autofree char *hours = g_match_info_fetch(match, 2);
    g_autofree char *minutes = g_match_info_fetch(match, 3);
    gint64 offset_min = (hours ? 60 * g_ascii_strtoll(hours, NULL, 10) : 0) +
                        (minutes ? g_ascii_strtoll(minutes, NULL, 10) : 0);

    if (offset_min > (gint64)FURTHEST_OFFSET_H * 60)
        return NULL;
    return g_time_zone_new_offset((gint32)offset_min * (g_strcmp0(sign, "-") == 0 ? -60 : 60));
}

static GTimeZone *find_zone(const QcSheet *sheet, const char *named, GError **error)
{
    static const char in_heading[] = "\\b(?:utc|gmt) ?" OFFSET "?";
    GTimeZone *zone = NULL;

    if (!named) {
        for (guint column = DATE; column <= TIME && !zone; column++)
            zone = match_offset(in_heading, qc_sheet_heading(sheet, column));
        return zone ? zone : g_time_zone_new_local();
    }
    zone = match_offset("^(?=.)(?:utc|gmt)? ?" OFFSET "?$", named);
    if (!zone && g_ascii_isalpha(*named) && strchr(named, '/'))
        zone = g_time_zone_new_identifier(named);
    if (!zone)
        qc_fail(error, QC_ERROR_INPUT,
                "\"%s\" is no time zone: write it as UTC, +08:00 or Europe/Berlin", named);
    return zone;
}

static gint64 offset_us_at(GTimeZone *zone, GTimeType type, gint64 time_us)
{
    gint64 time_s = time_us / G_USEC_PER_SEC;

    return g_time_zone_get_offset(zone, g_time_zone_adjust_time(zone, type, &time_s)) *
           (gint64)G_USEC_PER_SEC;
}

/* Turns a logger's clock into UTC. Some loggers change with daylight saving and most do not, so the
 * offset changes only where the zone's does and the rows show a jump. */
static void leave_wall_clock(GArray *samples, GTimeZone *zone)
{
    QcChamberSample *first = &g_array_index(samples, QcChamberSample, 0);
    gint64 usual_us = qc_chamber_usual_pause_us(samples);
    gint64 offset_us = offset_us_at(zone, G_TIME_TYPE_DAYLIGHT, first->time_us);

    first->time_us -= offset_us;
    for (QcChamberSample *sample = first + 1; sample < first + samples->len; sample++) {
        gint64 before_us = sample[-1].time_us;
        if (llabs(sample->time_us - offset_us - before_us - usual_us) > CLOCK_JUMP_US)
            offset_us += offset_us_at(zone, G_TIME_TYPE_STANDARD, sample->time_us) -
                         offset_us_at(zone, G_TIME_TYPE_UNIVERSAL, before_us);
        sample->time_us -= offset_us;
    }
}

static void put_oldest_first(GArray *samples)
{
    QcChamberSample *low = &g_array_index(samples, QcChamberSample, 0);
    QcChamberSample *high = low + samples->len - 1;

    if (low->time_us <= high->time_us)
        return;
    for (; low < high; low++, high--) {
        QcChamberSample kept = *low;
        *low = *high;
        *high = kept;
    }
}

/* Loggers write the date and the time in one column or in two. Free it. */
static char *stamp_of(const QcSheet *sheet, guint row)
{
    return g_strstrip(
        g_strjoin(" ", qc_sheet_text(sheet, row, DATE), qc_sheet_text(sheet, row, TIME), NULL));
}

/* One date's order settles the rest. */
static QcDateOrder find_date_order(const QcSheet *sheet, const QcSheetHints *hints)
{
    QcDateOrder order = hints ? hints->date_order : QC_DATE_ORDER_UNKNOWN;

    for (guint row = 0; row < qc_sheet_count_rows(sheet) && order == QC_DATE_ORDER_UNKNOWN; row++) {
        g_autofree char *stamp = stamp_of(sheet, row);
        order = qc_date_infer_order(stamp);
    }
    return order;
}

static gboolean read_time(const QcSheet *sheet, guint row, QcDateOrder order, gint64 *time_us,
                          gboolean *has_zone, GError **error)
{
    g_autofree char *stamp = stamp_of(sheet, row);
    g_autoptr(GDateTime) time = qc_date_parse_wall(stamp, order, has_zone, error);

    if (!time)
        return qc_sheet_locate_error(sheet, row, qc_sheet_has_column(sheet, DATE) ? DATE : TIME,
                                     error);
    *time_us = g_date_time_to_unix(time) * G_USEC_PER_SEC;
    return TRUE;
}

/* What loggers write while a probe gives nothing. */
static gboolean is_no_reading(const char *text)
{
    return text[strspn(text, "-.")] == '\0' || qc_names_equal(text, "nan") ||
           qc_names_equal(text, "n/a") || qc_names_equal(text, "#n/a");
}

static gboolean read_value(const QcSheet *sheet, guint row, guint column, const char *unit,
                           double *value, GError **error)
{
    *value = NAN;
    return is_no_reading(qc_sheet_text(sheet, row, column)) ||
           qc_sheet_read_quantity(sheet, row, column, unit, value, error);
}

/* The temperature's unit, where the row under the header gives units and no time; else NULL. */
static const char *find_units_row(const QcSheet *sheet)
{
    g_autofree char *stamp = stamp_of(sheet, 0);
    g_autofree char *cell =
        g_strdelimit(g_strdup(qc_sheet_text(sheet, 0, TEMPERATURE)), "[]()", ' ');
    g_autofree char *quantity = g_strconcat("0 ", g_strstrip(cell), NULL);
    const char *unit = strpbrk(cell, DIGITS) ? NULL : qc_quantity_unit(quantity);

    if (!strpbrk(stamp, DIGITS) && is_no_reading(cell))
        return CELSIUS;
    return unit && isfinite(qc_quantity_convert(0, unit, CELSIUS)) ? unit : NULL;
}

/* Sorts each row's sample into `zoned` or `on_wall_clock`, by whether its time names a zone. */
static gboolean read_rows(const QcSheet *sheet, const QcSheetHints *hints, GArray *zoned,
                          GArray *on_wall_clock, GError **error)
{
    QcDateOrder order = find_date_order(sheet, hints);
    const char *stated_unit = qc_sheet_count_rows(sheet) > 0 ? find_units_row(sheet) : NULL;
    const char *unit = stated_unit ? stated_unit : CELSIUS;

    for (guint row = stated_unit != NULL; row < qc_sheet_count_rows(sheet); row++) {
        QcChamberSample sample;
        gboolean has_zone = FALSE;
        if (!read_time(sheet, row, order, &sample.time_us, &has_zone, error) ||
            !read_value(sheet, row, TEMPERATURE, unit, &sample.temperature_c, error) ||
            !read_value(sheet, row, HUMIDITY, "%", &sample.humidity_percent, error))
            return FALSE;
        sample.temperature_c = qc_quantity_convert(sample.temperature_c, unit, CELSIUS);
        g_array_append_val(has_zone ? zoned : on_wall_clock, sample);
    }
    return TRUE;
}

static gboolean check_columns(const QcSheet *sheet, const QcLoggerFile *file, GError **error)
{
    if (!qc_sheet_has_column(sheet, DATE) && !qc_sheet_has_column(sheet, TIME))
        return qc_fail(error, QC_ERROR_INPUT,
                       "%s has no column \"time\": head the dates and times so", file->path);
    if (file->needs_humidity && !qc_sheet_has_column(sheet, HUMIDITY))
        return qc_fail(error, QC_ERROR_INPUT,
                       "%s has no column \"humidity\", which this test needs", file->path);
    return TRUE;
}

GArray *qc_logger_file_parse(GBytes *bytes, const QcLoggerFile *file, GError **error)
{
    g_autoptr(QcSheet) sheet = qc_sheet_parse(bytes, file->path, columns, file->hints, error);
    g_autoptr(GTimeZone) zone = sheet ? find_zone(sheet, file->zone, error) : NULL;
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));
    g_autoptr(GArray) on_wall_clock = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));

    if (!zone || !check_columns(sheet, file, error) ||
        !read_rows(sheet, file->hints, samples, on_wall_clock, error))
        return NULL;
    if (on_wall_clock->len > 0) {
        put_oldest_first(on_wall_clock);
        leave_wall_clock(on_wall_clock, zone);
        g_array_append_vals(samples, on_wall_clock->data, on_wall_clock->len);
    }
    if (samples->len < 2) {
        qc_fail(error, QC_ERROR_INPUT, "%s has fewer than two readings", file->path);
        return NULL;
    }
    g_array_sort(samples, qc_chamber_compare_samples);
    return g_steal_pointer(&samples);
}
