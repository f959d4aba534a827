#include "db/backup.h"
#include "station/cli/verification_output.h"

static gboolean run(QcCli *cli, GError **error)
{
    const char *path = qc_cli_operand(cli, 0);
    g_autoptr(QcDb) db = qc_db_open_as_is(qc_cli_db_path(cli), error);
    g_autoptr(QcVerification) found =
        db ? qc_db_back_up(db, path, qc_cli_flag(cli, "replace"), error) : NULL;
    g_autoptr(JsonObject) members = json_object_new();
    g_autofree char *label = g_strconcat("Backed up to ", path, NULL);

    if (!found)
        return FALSE;
    json_object_set_string_member(members, "backup", path);
    qc_cli_print_verification(cli, label, found, members);
    if (found->files > 0)
        qc_cli_print(cli, "Keep the folder %s-evidence with it.", path);
    return TRUE;
}

static const QcOption options[] = {
    {"replace", NULL, "Bring an earlier backup of this station up to date", FALSE},
    {0},
};

static const QcCommand db_backup = {
    "db backup", "FILE", 1, 1, "Copy the records and their evidence while the station works",
    options,     run};
QC_REGISTER_COMMAND(db_backup)
