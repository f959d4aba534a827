#include "station/lots/typed_text.h"

#include "sequences/base/error.h"
#include "sequences/text/date.h"
#include "sequences/text/text_file.h"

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

char *qc_typed_day(const char *text, GError **error)
{
    g_autoptr(GDateTime) day = qc_date_parse(text, QC_DATE_ORDER_UNKNOWN, error);

    return day ? g_date_time_format(day, "%Y-%m-%d") : NULL;
}
