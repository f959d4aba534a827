#include "station/cli/verification_output.h"
#include "station/plant/sync.h"

static gboolean compare(const QcCli *cli, QcDb *db, QcVerification *found, GError **error)
{
    for (const char *const *other = qc_cli_texts(cli, "against"); *other; other++) {
        if (!qc_db_verify_against(db, *other, found, error))
            return FALSE;
    }
    return !qc_cli_flag(cli, "against-plant") || qc_plant_verify(db, found, error);
}

static gboolean run(QcCli *cli, GError **error)
{
    const char *path = qc_cli_operand(cli, 0) ? qc_cli_operand(cli, 0) : qc_cli_db_path(cli);
    g_autoptr(QcDb) db = qc_db_open_as_is(path, error);
    g_autoptr(QcVerification) found = db ? qc_db_verify(db, NULL, error) : NULL;
    g_autoptr(JsonObject) members = json_object_new();

    if (!found || !compare(cli, db, found, error))
        return FALSE;
    json_object_set_string_member(members, "database", qc_db_path(db));
    qc_cli_print_verification(cli, qc_db_path(db), found, members);
    return TRUE;
}

static const QcOption options[] = {
    {"against", "FILE|HASH", "Compare with an earlier backup, or a journal hash printed earlier",
     FALSE},
    {"against-plant", NULL, "Compare with what the saved plant database was sent", FALSE},
    {0},
};

static const QcCommand db_verify = {
    "db verify", "[BACKUP]", 0, 1, "Look for damaged, edited or removed records and evidence",
    options,     run};
QC_REGISTER_COMMAND(db_verify)
