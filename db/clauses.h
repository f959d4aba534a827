#pragma once

#include "db/query.h"

/* A query whose conditions depend on a filter. */
typedef struct {
    GString *sql;
    GArray *values;
    gboolean has_condition;
} QcClauses;

QcClauses qc_clauses_start(const char *select);
/* Adds a condition with one "?", unless the value is NULL. */
void qc_clauses_require(QcClauses *clauses, const char *condition, QcValue value);
/* Adds the order and the limit (0 for none), and releases the clauses. */
QcRows *qc_clauses_query(QcClauses *clauses, QcDb *db, const char *order, guint limit);

void qc_reverse(GPtrArray *array);
