#include "db/audit.h"

#include "db/clauses.h"

static void free_entry(gpointer data)
{
    QcAuditEntry *entry = data;

    g_free(entry->recorded_at);
    g_free(entry->person);
    g_free(entry->role);
    g_free(entry->action);
    g_free(entry->lot);
    g_free(entry->subject);
    g_free(entry->detail);
    g_free(entry->reason);
    g_free(entry);
}

GPtrArray *qc_db_find_audit(QcDb *db, const QcAuditFilter *filter, GError **error)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(free_entry);
    QcClauses clauses =
        qc_clauses_start("SELECT audit.*, lots.name FROM audit LEFT JOIN lots ON lots.id = lot");

    qc_clauses_require(&clauses, "lots.name = ?", qc_text(filter->lot));
    qc_clauses_require(&clauses, "action = ?", qc_text(filter->action));
    qc_clauses_require(&clauses, "person = ? COLLATE NOCASE", qc_text(filter->person));
    qc_clauses_require(&clauses, "recorded_at >= ?", qc_text(filter->since));
    qc_clauses_require(&clauses, "recorded_at < ?", qc_text(filter->until));
    g_autoptr(QcRows) rows = qc_clauses_query(&clauses, db, "audit.number DESC", filter->limit);

    while (qc_rows_next(rows)) {
        QcAuditEntry *entry = g_new(QcAuditEntry, 1);

        *entry = (QcAuditEntry){
            .recorded_at = qc_rows_dup(rows, "recorded_at"),
            .person = qc_rows_dup(rows, "person"),
            .role = qc_rows_dup(rows, "role"),
            .action = qc_rows_dup(rows, "action"),
            .subject = qc_rows_dup(rows, "subject"),
            .detail = qc_rows_dup(rows, "detail"),
            .reason = qc_rows_dup(rows, "reason"),
            .lot = qc_rows_dup(rows, "name"),
        };
        g_ptr_array_add(entries, entry);
    }
    qc_reverse(entries);
    return qc_rows_finish(rows, error) ? g_steal_pointer(&entries) : NULL;
}

gboolean qc_db_add_audit(QcDb *db, const char *person, const char *role, const QcDeed *deed,
                         GError **error)
{
    g_autoptr(QcTransaction) transaction = qc_db_begin(db, deed->action, error);
    g_autofree char *id = qc_db_new_id();
    g_autofree char *now = qc_db_now(db);
    const QcField *fields = QC_FIELDS(
        {"id", qc_text(id)}, {"recorded_at", qc_text(now)}, {"person", qc_text(person)},
        {"role", qc_text(role)}, {"action", qc_text(deed->action)}, {"lot", qc_text(deed->lot_id)},
        {"subject", qc_text(deed->subject ? deed->subject : "")},
        {"detail", qc_text(deed->detail ? deed->detail : "")}, {"reason", qc_text(deed->reason)});

    return transaction && qc_db_insert(db, "audit", fields, error) &&
           qc_transaction_commit(transaction, error);
}
