#pragma once

#include "db/query.h"

#include <libpq-fe.h>

/* libpq with GError. Errors are QC_ERROR_STORAGE, and none holds a password. */

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGconn, PQfinish)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PGresult, PQclear)

#define QC_PG_BIND(...) ((const char *const[]){__VA_ARGS__, NULL})

PGconn *qc_pg_connect(const char *connection, GError **error);

/* `values` fill $1, $2 and so on. Where it is NULL, `sql` may be several statements. */
PGresult *qc_pg_query(PGconn *pg, const char *sql, const char *const *values, GError **error);
gboolean qc_pg_run(PGconn *pg, const char *sql, const char *const *values, GError **error);

/* The first column of the first row: 0 where there is none. */
gboolean qc_pg_read_int(PGconn *pg, const char *sql, const char *const *values, gint64 *result,
                        GError **error);

gint64 qc_pg_int(const PGresult *result, int row, int column);

typedef struct {
    char text[24];
} QcDigits;

/* For a bound value: qc_digits(position).text. */
QcDigits qc_digits(gint64 number);

/* Streams the rows into oledqc_store.TABLE, adding the column plant_branch. */
gboolean qc_pg_copy_rows(PGconn *pg, const char *table, gint64 branch, QcRows *rows,
                         GError **error);
