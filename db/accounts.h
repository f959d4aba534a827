#pragma once

#include "db/database.h"

/* Accounts and settings: the only things stored that change, and that stay on the station. */

typedef struct {
    const char *name, *role; /* interned; `name` is NULL where there is no such account */
    int wrong_pins;          /* in a row, since the last lock */
    gint64 locked_at_us;     /* 0 for never */
} QcAccountRecord;

/* `pin_hash` may be NULL. Names match as qc_name_key() has it. */
gboolean qc_db_find_account(QcDb *db, const char *name, QcAccountRecord *account, char **pin_hash,
                            GError **error);
/* Of QcAccountRecord, by name. */
GArray *qc_db_list_accounts(QcDb *db, GError **error);
gboolean qc_db_put_account(QcDb *db, const QcAccountRecord *account, const char *pin_hash,
                           GError **error);
gboolean qc_db_remove_account(QcDb *db, const char *name, GError **error);

/* `*value` is NULL where it was never set. */
gboolean qc_db_read_setting(QcDb *db, const char *name, char **value, GError **error);
gboolean qc_db_put_setting(QcDb *db, const char *name, const char *value, GError **error);
