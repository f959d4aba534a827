#include "db/accounts.h"

#include "db/lots.h"
#include "db/query.h"

static QcAccountRecord read_account(QcRows *rows)
{
    return (QcAccountRecord){qc_rows_intern(rows, "name"), qc_rows_intern(rows, "role"),
                             (int)qc_rows_int(rows, "wrong_pins"),
                             qc_rows_int(rows, "locked_at_us")};
}

gboolean qc_db_find_account(QcDb *db, const char *name, QcAccountRecord *account, char **pin_hash,
                            GError **error)
{
    g_autofree char *key = qc_name_key(name ? name : "");
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM accounts WHERE name_key = ?", QC_BIND(qc_text(key)));
    gboolean found = qc_rows_next(rows);

    *account = found ? read_account(rows) : (QcAccountRecord){0};
    if (pin_hash)
        *pin_hash = found ? qc_rows_dup(rows, "pin_hash") : NULL;
    return qc_rows_finish(rows, error);
}

GArray *qc_db_list_accounts(QcDb *db, GError **error)
{
    g_autoptr(GArray) accounts = g_array_new(FALSE, FALSE, sizeof(QcAccountRecord));
    g_autoptr(QcRows) rows = qc_db_query(db, "SELECT * FROM accounts ORDER BY name_key", NULL);

    while (qc_rows_next(rows)) {
        QcAccountRecord account = read_account(rows);

        g_array_append_val(accounts, account);
    }
    return qc_rows_finish(rows, error) ? g_steal_pointer(&accounts) : NULL;
}

gboolean qc_db_put_account(QcDb *db, const QcAccountRecord *account, const char *pin_hash,
                           GError **error)
{
    g_autofree char *key = qc_name_key(account->name);

    return qc_db_run(
        db,
        "REPLACE INTO accounts (name_key, name, role, pin_hash, wrong_pins, locked_at_us) "
        "VALUES (?, ?, ?, ?, ?, ?)",
        QC_BIND(qc_text(key), qc_text(account->name), qc_text(account->role), qc_text(pin_hash),
                qc_int(account->wrong_pins), qc_int(account->locked_at_us)),
        error);
}

gboolean qc_db_remove_account(QcDb *db, const char *name, GError **error)
{
    g_autofree char *key = qc_name_key(name);

    return qc_db_run(db, "DELETE FROM accounts WHERE name_key = ?", QC_BIND(qc_text(key)), error);
}

gboolean qc_db_read_setting(QcDb *db, const char *name, char **value, GError **error)
{
    return qc_db_read_text(db, "SELECT value FROM settings WHERE name = ?", QC_BIND(qc_text(name)),
                           value, error);
}

gboolean qc_db_put_setting(QcDb *db, const char *name, const char *value, GError **error)
{
    return qc_db_run(db, "REPLACE INTO settings (name, value) VALUES (?, ?)",
                     QC_BIND(qc_text(name), qc_text(value)), error);
}
