#include "station/lots/restore.h"

#include "sequences/base/error.h"
#include "station/lots/accounts.h"

typedef struct {
    const char *name;
    const char *role; /* NULL where no account vouches for the name */
} Signer;

/* Accounts that cannot be read must not stand between a damaged station and its backup. */
static gboolean may_restore(QcStation *current, Signer *signer, GError **error)
{
    g_autoptr(GError) refusal = NULL;

    if (!current)
        return TRUE;
    if (qc_station_require(current, NULL, QC_ROLE_SUPERVISOR, "restore a backup", &signer->name,
                           &refusal)) {
        signer->role = qc_station_has_accounts(current) ? qc_role_name(QC_ROLE_SUPERVISOR) : NULL;
        return TRUE;
    }
    if (g_error_matches(refusal, QC_ERROR, QC_ERROR_STORAGE))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&refusal));
    return FALSE;
}

QcVerification *qc_station_restore(QcStation *current, const char *db_path, const char *backup_path,
                                   gboolean force, char **kept_path, GError **error)
{
    Signer signer = {.name = g_get_user_name()};
    gboolean allowed = may_restore(current, &signer, error);

    qc_station_close(current);
    g_autoptr(QcVerification) found =
        allowed ? qc_db_restore(db_path, backup_path, force, kept_path, error) : NULL;
    g_autoptr(QcDb) db = found ? qc_db_open(db_path, error) : NULL;

    if (!db)
        return NULL;
    g_autofree char *detail = g_strdup_printf(
        "restored to journal entry %" G_GINT64_FORMAT "%s%s%s", found->head.position,
        found->n_problems ? ", in spite of its problems" : "",
        *kept_path ? "; the records before are kept as " : "", *kept_path ? *kept_path : "");
    QcDeed deed = {QC_RESTORE_ACTION, .subject = backup_path, .detail = detail};

    return qc_db_add_audit(db, signer.name, signer.role, &deed, error) ? g_steal_pointer(&found)
                                                                       : NULL;
}
