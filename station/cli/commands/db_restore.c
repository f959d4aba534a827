#include "sequences/base/error.h"
#include "sequences/text/json.h"
#include "station/cli/session.h"
#include "station/cli/verification_output.h"
#include "station/lots/restore.h"

static gboolean run(QcCli *cli, GError **error)
{
    const char *path = qc_cli_operand(cli, 0);
    g_autoptr(GError) opening = NULL;
    QcStation *current = qc_cli_open_station(cli, &opening);
    g_autofree char *kept = NULL;

    if (!current && !g_error_matches(opening, QC_ERROR, QC_ERROR_STORAGE)) {
        g_propagate_error(error, g_steal_pointer(&opening));
        return FALSE;
    }
    g_autoptr(QcVerification) found = qc_station_restore(current, qc_cli_db_path(cli), path,
                                                         qc_cli_flag(cli, "force"), &kept, error);
    g_autoptr(JsonObject) members = json_object_new();
    g_autofree char *label = g_strconcat("Restored from ", path, NULL);

    if (!found)
        return FALSE;
    qc_json_set_text(members, "backup", path);
    qc_json_set_text(members, "kept", kept);
    qc_cli_print_verification(cli, label, found, members);
    if (kept)
        qc_cli_print(cli, "The records from before are kept as %s.", kept);
    return TRUE;
}

static const QcOption options[] = {
    {"force", NULL, "Even though the backup has problems, or is another station's", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcCommand db_restore = {
    "db restore", "BACKUP", 1, 1, "Put a backup in place, and keep what was there beside it",
    options,      run};
QC_REGISTER_COMMAND(db_restore)
