#include "db/qualification/values.h"

gint64 qc_rows_time_us(QcRows *rows, const char *column)
{
    const char *text = qc_rows_text(rows, column);
    g_autoptr(GDateTime) time = text ? g_date_time_new_from_iso8601(text, NULL) : NULL;

    if (!time)
        return 0;
    return g_date_time_to_unix(time) * G_USEC_PER_SEC + g_date_time_get_microsecond(time);
}
