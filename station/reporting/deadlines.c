#include "station/reporting/deadlines.h"

#define CENTURY 2000
#define DAYS_IN_WEEK 7
#define DAY_IN_FIRST_WEEK 4 /* of January, in ISO 8601 */

typedef struct {
    const char *pattern;
    QcClaimBasis basis;
} Spelling;

/* The year comes first in each. Four digits are year and week, as in the electronics trade. */
static const Spelling spellings[] = {
    {"^(20\\d\\d)[-/.年](\\d\\d?)[-/.月](\\d\\d?)日?$", QC_BASIS_DATE_CODE_DAY},
    {"^(20\\d\\d)(\\d\\d)(\\d\\d)$", QC_BASIS_DATE_CODE_DAY},
    {"^(20\\d\\d|\\d\\d)[- ]?(?:W|WK|WW|CW) ?(\\d\\d?)$", QC_BASIS_DATE_CODE_WEEK},
    {"^(20\\d\\d)[-/.年](\\d\\d?)月?$", QC_BASIS_DATE_CODE_MONTH},
    {"^(?:D/?C:? ?)?(\\d\\d)(\\d\\d)[A-Z]?$", QC_BASIS_DATE_CODE_WEEK},
};

static int read_part(const GMatchInfo *match, int index)
{
    g_autofree char *digits = g_match_info_fetch(match, index);

    return digits && *digits ? (int)g_ascii_strtoll(digits, NULL, 10) : 1;
}

static gboolean set_monday(GDate *date, int year, int week)
{
    if (week < 1)
        return FALSE;
    g_date_set_dmy(date, DAY_IN_FIRST_WEEK, G_DATE_JANUARY, year);
    g_date_subtract_days(date, g_date_get_weekday(date) - G_DATE_MONDAY);
    g_date_add_days(date, (week - 1) * DAYS_IN_WEEK);
    return (int)g_date_get_iso8601_week_of_year(date) == week;
}

static QcClaimBasis read_date(const char *text, GDate *date)
{
    for (gsize i = 0; text && i < G_N_ELEMENTS(spellings); i++) {
        g_autoptr(GRegex) regex = g_regex_new(spellings[i].pattern, G_REGEX_CASELESS, 0, NULL);
        g_autoptr(GMatchInfo) match = NULL;

        if (!g_regex_match(regex, text, 0, &match))
            continue;

        int year = CENTURY + read_part(match, 1) % 100, second = read_part(match, 2);

        if (spellings[i].basis == QC_BASIS_DATE_CODE_WEEK)
            return set_monday(date, year, second) ? spellings[i].basis : QC_BASIS_UNKNOWN;
        if (!g_date_valid_dmy(read_part(match, 3), second, year))
            return QC_BASIS_UNKNOWN;
        g_date_set_dmy(date, read_part(match, 3), second, year);
        return spellings[i].basis;
    }
    return QC_BASIS_UNKNOWN;
}

static void write_day(const GDate *date, char *day)
{
    g_snprintf(day, QC_DAY_SIZE, "%04d-%02d-%02d", g_date_get_year(date), g_date_get_month(date),
               g_date_get_day(date));
}

static QcClaimBasis find_start(QcClaimStart start, const QcLot *lot, GDate *date)
{
    g_autofree char *opened_on = g_strndup(lot->opened_at, QC_DAY_SIZE - 1);
    GDate opened = {0};
    gboolean has_opened = read_date(opened_on, &opened) != QC_BASIS_UNKNOWN;

    if (start == QC_CLAIM_FROM_PRODUCTION) {
        QcClaimBasis basis = read_date(lot->date_code, date);

        /* Nothing is made after it arrives, so such a code means something else. The day's slack
         * is for time zones. */
        return basis && has_opened && g_date_days_between(&opened, date) > 1 ? QC_BASIS_UNKNOWN
                                                                             : basis;
    }
    if (read_date(lot->shipped_on, date))
        return QC_BASIS_SHIP_DATE;
    *date = opened;
    return start == QC_CLAIM_FROM_DELIVERY && has_opened ? QC_BASIS_LOT_OPENED : QC_BASIS_UNKNOWN;
}

QcClaimDeadline qc_claim_deadline(const QcClaimPeriod *period, const QcLot *lot, const char *today)
{
    QcClaimDeadline deadline = {.period = *period};
    GDate date = {0};

    if (period->start != QC_CLAIM_NONE)
        deadline.basis = find_start(period->start, lot, &date);
    if (deadline.basis == QC_BASIS_UNKNOWN)
        return deadline;
    write_day(&date, deadline.start_day);
    g_date_add_months(&date, period->months);
    g_date_add_days(&date, period->days);
    write_day(&date, deadline.last_day);
    deadline.expired = strcmp(today, deadline.last_day) > 0;
    return deadline;
}
