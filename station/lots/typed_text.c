#include "station/lots/typed_text.h"

#include "db/query.h"
#include "sequences/base/error.h"
#include "sequences/text/date.h"
#include "sequences/text/text_file.h"

#define MAX_YEARS_AHEAD 2
/* No clock that is right reads earlier than the first release's year. */
#define EARLIEST_CLOCK "2026"

char *qc_typed_trim(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
    g_autofree char *trimmed = qc_text_trim(valid);

    return *trimmed ? g_steal_pointer(&trimmed) : NULL;
}

static gboolean check_length(const char *text, const char *what, int most, GError **error)
{
    return g_utf8_strlen(text, -1) <= most ||
           qc_fail(error, QC_ERROR_INPUT, "the %s is longer than %d characters", what, most);
}

char *qc_typed_name(const char *text, const char *what, GError **error)
{
    g_autofree char *name = qc_typed_trim(text);

    if (!name) {
        qc_fail(error, QC_ERROR_INPUT, "the %s is blank", what);
        return NULL;
    }
    /* Other control codes stay: a GS1 barcode holds them between its fields. */
    if (strpbrk(name, "\r\n")) {
        qc_fail(error, QC_ERROR_INPUT, "the %s has more than one line", what);
        return NULL;
    }
    return check_length(name, what, QC_NAME_MAX_LENGTH, error) ? g_steal_pointer(&name) : NULL;
}

gboolean qc_typed_remark(const char *text, const char *what, char **remark, GError **error)
{
    *remark = qc_typed_trim(text);
    return !*remark || check_length(*remark, what, QC_REMARK_MAX_LENGTH, error);
}

char *qc_typed_reason(const char *text, const char *deed, GError **error)
{
    g_autofree char *reason = NULL;

    if (!qc_typed_remark(text, "reason", &reason, error))
        return NULL;
    if (!reason)
        qc_fail(error, QC_ERROR_REFUSED, "%s needs a reason (--reason)", deed);
    return g_steal_pointer(&reason);
}

char *qc_typed_cell_name(const char *text, const char *what, GError **error)
{
    /* Error values are translated, as in #NV and #WERT!. A column too narrow shows ####. */
    static const char error_value[] =
        "^(#(N/?[ABDV]|GETTING_DATA|[\\p{L}¡¿][\\p{L}/0_. ]*[!?]|#+)|Err: ?\\d{3})$";
    g_autofree char *name = qc_typed_name(text, what, error);

    if (!name)
        return NULL;
    if (*name && strchr("#Ee", *name) &&
        g_regex_match_simple(error_value, name, G_REGEX_CASELESS, 0)) {
        qc_fail(
            error, QC_ERROR_INPUT,
            "\"%s\" is a spreadsheet's error value, and no %s: correct the cell, and save again",
            name, what);
        return NULL;
    }
    if (g_regex_match_simple("^\\d[.,]\\d+E\\+\\d\\d$", name, 0, 0)) {
        qc_fail(error, QC_ERROR_INPUT,
                "\"%s\" is a long %s that the spreadsheet rounded: format the column as text, "
                "enter its values again, and save",
                name, what);
        return NULL;
    }
    return g_steal_pointer(&name);
}

const char *qc_typed_unpad(const char *name)
{
    return name[strspn(name, "0123456789")] ? NULL : name + strspn(name, "0");
}

gboolean qc_typed_check_time(QcDb *db, GDateTime *time, GError **error)
{
    g_autoptr(GDateTime) clock = g_date_time_new_from_unix_utc(qc_db_now_us(db) / G_USEC_PER_SEC);
    g_autoptr(GDateTime) limit = g_date_time_add_years(clock, MAX_YEARS_AHEAD);

    if (!limit || g_date_time_compare(time, limit) <= 0)
        return TRUE;
    g_autofree char *now = qc_db_now(db);
    g_autofree char *day = g_date_time_format(time, "%Y-%m-%d");
    gint64 set_back = 0;

    if (!qc_db_read_int(db, "SELECT ?1 < ?2 OR EXISTS (SELECT 1 FROM lots WHERE opened_at > ?1)",
                        QC_BIND(qc_text(now), qc_text(EARLIEST_CLOCK)), &set_back, error))
        return FALSE;
    return set_back ||
           qc_fail(error, QC_ERROR_INPUT,
                   "%s is more than %d years ahead: check its year, and the station's clock", day,
                   MAX_YEARS_AHEAD);
}

char *qc_typed_day(QcDb *db, const char *text, GError **error)
{
    g_autoptr(GDateTime) day = qc_date_parse(text, QC_DATE_ORDER_UNKNOWN, error);

    return day && qc_typed_check_time(db, day, error) ? g_date_time_format(day, "%Y-%m-%d") : NULL;
}
