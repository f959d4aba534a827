#pragma once

#include "db/database.h"

/* Users' text reaches SQL only as a bound value.
 *
 *     g_autoptr(QcRows) rows =
 *         qc_db_query(db, "SELECT serial FROM runs WHERE lot = ?", QC_BIND(qc_text(lot->id)));
 *     while (qc_rows_next(rows))
 *         use(qc_rows_text(rows, "serial"));
 *     return qc_rows_finish(rows, error);
 */

typedef enum {
    QC_VALUE_END,
    QC_VALUE_NULL,
    QC_VALUE_INT,
    QC_VALUE_REAL,
    QC_VALUE_TEXT,
} QcValueType;

typedef struct {
    QcValueType type;
    union {
        gint64 integer;
        double real;
        const char *text;
    };
} QcValue;

typedef struct {
    const char *column;
    QcValue value;
} QcField;

QcValue qc_int(gint64 integer);
QcValue qc_flag(gboolean flag);
QcValue qc_real(double real);      /* NAN is stored as NULL */
QcValue qc_text(const char *text); /* and so is NULL */
QcValue qc_null(void);

#define QC_BIND(...) ((const QcValue[]){__VA_ARGS__, {.type = QC_VALUE_END}})
#define QC_FIELDS(...) ((const QcField[]){__VA_ARGS__, {.column = NULL}})

typedef struct QcRows QcRows;

/* Never NULL: a failure ends the rows, and qc_rows_finish() reports it. `values` may be NULL. */
QcRows *qc_db_query(QcDb *db, const char *sql, const QcValue *values);
gboolean qc_rows_next(QcRows *rows);
gboolean qc_rows_finish(QcRows *rows, GError **error);
void qc_rows_free(QcRows *rows);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcRows, qc_rows_free)

gint64 qc_rows_int(QcRows *rows, const char *column);         /* 0 for NULL */
gboolean qc_rows_flag(QcRows *rows, const char *column);      /* FALSE for NULL */
double qc_rows_real(QcRows *rows, const char *column);        /* NAN for NULL */
const char *qc_rows_text(QcRows *rows, const char *column);   /* until the next row; or NULL */
char *qc_rows_dup(QcRows *rows, const char *column);          /* a copy; or NULL */
const char *qc_rows_intern(QcRows *rows, const char *column); /* for ever; or NULL */
/* The index among `names`, which end with NULL. Another text ends the rows with an error. */
int qc_rows_choice(QcRows *rows, const char *column, const char *const *names);

/* For code that handles any table. */
int qc_rows_count_columns(const QcRows *rows);
QcField qc_rows_field(QcRows *rows, int index);

/* One statement that gives no rows. */
gboolean qc_db_run(QcDb *db, const char *sql, const QcValue *values, GError **error);

/* qc_db_insert(db, "audit", QC_FIELDS({"action", qc_text(action)}, ...), error). A record's `entry`
 * fills itself in, inside a transaction. */
gboolean qc_db_insert(QcDb *db, const char *table, const QcField *fields, GError **error);

/* The first column of the first row: 0 or NULL where there is none. */
gboolean qc_db_read_int(QcDb *db, const char *sql, const QcValue *values, gint64 *result,
                        GError **error);
gboolean qc_db_read_text(QcDb *db, const char *sql, const QcValue *values, char **result,
                         GError **error);
/* The first column of every row, which must not be NULL. */
GStrv qc_db_read_texts(QcDb *db, const char *sql, const QcValue *values, GError **error);
