#include "station/cli/verification_output.h"

static gboolean run(QcCli *cli, GError **error)
{
    const char *path = qc_cli_operand(cli, 0) ? qc_cli_operand(cli, 0) : qc_cli_db_path(cli);
    g_autoptr(QcDb) db = qc_db_open_as_is(path, error);
    g_autoptr(QcVerification) found = db ? qc_db_verify(db, NULL, error) : NULL;
    g_autoptr(JsonObject) members = json_object_new();

    if (!found)
        return FALSE;
    json_object_set_string_member(members, "database", qc_db_path(db));
    qc_cli_print_verification(cli, qc_db_path(db), found, members);
    return TRUE;
}

static const QcCommand db_verify = {
    "db verify", "[BACKUP]", 0, 1, "Look for damaged, edited or removed records and evidence",
    NULL,        run};
QC_REGISTER_COMMAND(db_verify)
