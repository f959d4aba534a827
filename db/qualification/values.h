#pragma once

#include "db/query.h"

/* Stored times as microseconds since 1970, kept to the millisecond. */

char *qc_db_format_time_us(gint64 time_us);
/* 0 for NULL. */
gint64 qc_rows_time_us(QcRows *rows, const char *column);

/* The first column of every row. */
GStrv qc_db_read_texts(QcDb *db, const char *sql, const QcValue *values, GError **error);
