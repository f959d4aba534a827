#include "db/qualification/values.h"

char *qc_db_format_time_us(gint64 time_us)
{
    g_autoptr(GDateTime) epoch = g_date_time_new_from_unix_utc(0);
    g_autoptr(GDateTime) time = g_date_time_add(epoch, time_us);

    return qc_db_format_time(time);
}

gint64 qc_rows_time_us(QcRows *rows, const char *column)
{
    const char *text = qc_rows_text(rows, column);
    g_autoptr(GDateTime) time = text ? g_date_time_new_from_iso8601(text, NULL) : NULL;

    if (!time)
        return 0;
    return g_date_time_to_unix(time) * G_USEC_PER_SEC + g_date_time_get_microsecond(time);
}

GStrv qc_db_read_texts(QcDb *db, const char *sql, const QcValue *values, GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(db, sql, values);
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();

    while (qc_rows_next(rows))
        g_strv_builder_add(texts, qc_rows_field(rows, 0).value.text);
    return qc_rows_finish(rows, error) ? g_strv_builder_end(texts) : NULL;
}
