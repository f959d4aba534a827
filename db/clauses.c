#include "db/clauses.h"

QcClauses qc_clauses_start(const char *select)
{
    return (QcClauses){g_string_new(select), g_array_new(TRUE, FALSE, sizeof(QcValue)), FALSE};
}

void qc_clauses_require(QcClauses *clauses, const char *condition, QcValue value)
{
    if (value.type == QC_VALUE_NULL)
        return;
    g_string_append_printf(clauses->sql, " %s %s", clauses->has_condition ? "AND" : "WHERE",
                           condition);
    g_array_append_val(clauses->values, value);
    clauses->has_condition = TRUE;
}

QcRows *qc_clauses_query(QcClauses *clauses, QcDb *db, const char *order, guint limit)
{
    g_autoptr(GString) sql = g_steal_pointer(&clauses->sql);
    g_autoptr(GArray) values = g_steal_pointer(&clauses->values);
    QcValue most = qc_int(limit ? (gint64)limit : -1);

    g_string_append_printf(sql, " ORDER BY %s LIMIT ?", order);
    g_array_append_val(values, most);
    return qc_db_query(db, sql->str, &g_array_index(values, QcValue, 0));
}

void qc_reverse(GPtrArray *array)
{
    for (guint i = 0; i < array->len / 2; i++) {
        gpointer first = array->pdata[i];

        array->pdata[i] = array->pdata[array->len - 1 - i];
        array->pdata[array->len - 1 - i] = first;
    }
}
