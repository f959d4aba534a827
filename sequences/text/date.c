#include "sequences/text/date.h"

#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "sequences/text/number.h"
#include "sequences/text/text_file.h"

#include <math.h>
#include <string.h>

#define WEEKDAY "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\s+)?"
#define YEAR "(?<year>\\d{4}|\\d{2})"
#define DAY "(?<day>\\d{1,2})(?:st|nd|rd|th)?"
#define MONTH_NAME "(?<name>[a-z]{3,9})\\.?"
#define TIME                                                                                       \
    "(?:(?:t|,?\\s+|(?<=日))(?:at\\s+)?(?<before>上午|下午)?\\s*(?<hour>\\d{1,2}):(?<minute>" \
    "\\d\\d)"                                                                                      \
    "(?::(?<second>\\d\\d(?:[.,]\\d+)?))?\\s*(?<after>[ap])?(?(<after>)\\.?m\\.?)"                 \
    "\\s*(?<zone>z|(?:utc|gmt)?[+-]\\d\\d(?::?\\d\\d)?|utc|gmt)?)?"
#define FORM(date) "^" WEEKDAY date TIME "$"

/* "first" and "next" are a day and a month in an order that the spelling does not tell. */
static const char *const forms[] = {
    FORM("(?<year>\\d{4})[-/.年](?<month>\\d{1,2})[-/.月](?<day>\\d{1,2})日?"),
    FORM("(?<year>(?:19|20)\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)"),
    FORM("(?<day>\\d{1,2})\\.\\s?(?<month>\\d{1,2})\\.\\s?" YEAR),
    FORM("(?<first>\\d{1,2})/(?<next>\\d{1,2})/" YEAR),
    FORM("(?<first>\\d{1,2})-(?<next>\\d{1,2})-(?<year>\\d{4})"),
    FORM(DAY "\\.?[-/ ]?" MONTH_NAME ",?[-/ ]?" YEAR),
    FORM(MONTH_NAME "[- ]" DAY ",?[- ]" YEAR),
};

typedef struct {
    char *subject;
    GMatchInfo *info;
} Match;

static void clear_match(Match *match)
{
    g_clear_pointer(&match->info, g_match_info_free);
    g_free(match->subject);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Match, clear_match)

static gboolean match_form(const char *text, Match *match)
{
    static GRegex *compiled[G_N_ELEMENTS(forms)];
    static gsize ready;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *normal = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKC);
    g_autofree char *lower = g_ascii_strdown(normal, -1);

    if (g_once_init_enter(&ready)) {
        for (gsize i = 0; i < G_N_ELEMENTS(forms); i++)
            compiled[i] = g_regex_new(forms[i], 0, 0, NULL);
        g_once_init_leave(&ready, 1);
    }
    match->subject = qc_text_trim(lower);
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        if (g_regex_match(compiled[i], match->subject, 0, &match->info))
            return TRUE;
        g_clear_pointer(&match->info, g_match_info_free);
    }
    return FALSE;
}

/* NULL where the form has no such part, or the text leaves it out. */
static char *part_text(const Match *match, const char *name)
{
    g_autofree char *text = g_match_info_fetch_named(match->info, name);

    return text && *text ? g_steal_pointer(&text) : NULL;
}

static double part_number(const Match *match, const char *name)
{
    g_autofree char *text = part_text(match, name);

    return text ? g_ascii_strtod(g_strdelimit(text, ",", '.'), NULL) : 0;
}

static int month_of(const Match *match)
{
    static const char *const months[] = {"january",   "february", "march",    "april",
                                         "may",       "june",     "july",     "august",
                                         "september", "october",  "november", "december"};
    g_autofree char *name = part_text(match, "name");

    for (int i = 0; name && i < (int)G_N_ELEMENTS(months); i++) {
        if (g_str_has_prefix(months[i], name))
            return i + 1;
    }
    return (int)part_number(match, "month");
}

static int year_of(const Match *match)
{
    const int pivot = 70;
    int year = (int)part_number(match, "year");

    return year >= 100 ? year : year + (year < pivot ? 2000 : 1900);
}

static int hour_of(const Match *match)
{
    g_autofree char *before = part_text(match, "before");
    g_autofree char *after = part_text(match, "after");
    int hour = (int)part_number(match, "hour");

    if ((!before && !after) || hour > 12)
        return hour;
    return hour % 12 + (g_strcmp0(before, "下午") == 0 || g_strcmp0(after, "p") == 0 ? 12 : 0);
}

/* NULL where its offset is impossible. */
static GTimeZone *parse_zone(const char *zone)
{
    const char *offset = strpbrk(zone, "+-");

    return offset ? g_time_zone_new_identifier(offset) : g_time_zone_new_utc();
}

static QcDateOrder proven_order(const Match *match)
{
    gboolean first_is_day = part_number(match, "first") > 12;
    gboolean next_is_day = part_number(match, "next") > 12;

    if (first_is_day == next_is_day)
        return QC_DATE_ORDER_UNKNOWN;
    return first_is_day ? QC_DATE_ORDER_DAY_FIRST : QC_DATE_ORDER_MONTH_FIRST;
}

/* A cell that lost its date format holds days since 1899-12-30. Only 1982 to 2091 is believed. */
static GDateTime *from_spreadsheet_days(const char *text, GTimeZone *zone)
{
    const double day_s = 86400;
    double days = 0;

    if (!qc_number_parse(text, &days, NULL) || days < 30000 || days > 70000)
        return NULL;

    g_autoptr(GDateTime) epoch = g_date_time_new_utc(1899, 12, 30, 0, 0, 0);
    g_autoptr(GDateTime) wall = g_date_time_add_seconds(epoch, round(days * day_s));
    return g_date_time_new(zone, g_date_time_get_year(wall), g_date_time_get_month(wall),
                           g_date_time_get_day_of_month(wall), g_date_time_get_hour(wall),
                           g_date_time_get_minute(wall), g_date_time_get_second(wall));
}

static GDateTime *parse_in(GTimeZone *assumed, const char *text, QcDateOrder order,
                           gboolean *has_zone, GError **error)
{
    g_auto(Match) match = {0};

    *has_zone = FALSE;
    if (!match_form(text, &match)) {
        GDateTime *counted = from_spreadsheet_days(text, assumed);

        if (!counted)
            qc_fail(error, QC_ERROR_INPUT,
                    "\"%s\" is not a date: write it as 2026-03-25 or 2026-03-25 14:30", text);
        return counted;
    }

    int day = (int)part_number(&match, "day");
    int month = month_of(&match);
    int first = (int)part_number(&match, "first");
    int next = (int)part_number(&match, "next");
    if (order == QC_DATE_ORDER_UNKNOWN)
        order = proven_order(&match);
    if (first && next && first != next && MAX(first, next) <= 12 &&
        order == QC_DATE_ORDER_UNKNOWN) {
        qc_fail(error, QC_ERROR_INPUT,
                "\"%s\" is ambiguous, as the day or the month may come first: write the year "
                "first, or give --dates dmy or --dates mdy",
                text);
        return NULL;
    }
    if (first) {
        day = order == QC_DATE_ORDER_MONTH_FIRST ? next : first;
        month = order == QC_DATE_ORDER_MONTH_FIRST ? first : next;
    }

    g_autofree char *zone_text = part_text(&match, "zone");
    g_autoptr(GTimeZone) zone = zone_text ? parse_zone(zone_text) : g_time_zone_ref(assumed);
    GDateTime *time =
        zone ? g_date_time_new(zone, year_of(&match), month, day, hour_of(&match),
                               (int)part_number(&match, "minute"), part_number(&match, "second"))
             : NULL;
    if (!time)
        qc_fail(error, QC_ERROR_INPUT, "\"%s\" is no real date or time%s", text,
                !first                               ? ""
                : order == QC_DATE_ORDER_MONTH_FIRST ? " with the month first"
                                                     : " with the day first");
    *has_zone = zone_text != NULL;
    return time;
}

GDateTime *qc_date_parse(const char *text, QcDateOrder order, GError **error)
{
    g_autoptr(GTimeZone) local = g_time_zone_new_local();
    gboolean has_zone;

    return parse_in(local, text, order, &has_zone, error);
}

GDateTime *qc_date_parse_wall(const char *text, QcDateOrder order, gboolean *has_zone,
                              GError **error)
{
    g_autoptr(GTimeZone) utc = g_time_zone_new_utc();

    return parse_in(utc, text, order, has_zone, error);
}

QcDateOrder qc_date_infer_order(const char *text)
{
    g_auto(Match) match = {0};

    return match_form(text, &match) ? proven_order(&match) : QC_DATE_ORDER_UNKNOWN;
}

gboolean qc_date_order_parse(const char *text, QcDateOrder *order, GError **error)
{
    static const char *const names[] = {"dmy", "mdy", NULL};
    int index = qc_names_find(names, "date order", text, error);

    if (index >= 0)
        *order = (QcDateOrder)(QC_DATE_ORDER_DAY_FIRST + index);
    return index >= 0;
}
