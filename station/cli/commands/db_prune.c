#include "station/cli/session.h"
#include "station/lots/retention.h"

static gboolean run(QcCli *cli, GError **error)
{
    gboolean dry_run = qc_cli_flag(cli, "dry-run");
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(JsonObject) object = json_object_new();
    QcFileCount count;

    if (!station || !qc_retention_apply(station, NULL, dry_run, &count, error))
        return FALSE;
    g_autofree char *size = g_format_size((guint64)count.bytes);

    qc_cli_print(cli, "Evidence files %s: %" G_GINT64_FORMAT " (%s). Every record stays.",
                 dry_run ? "that would be removed" : "removed", count.files, size);
    json_object_set_int_member(object, "files", count.files);
    json_object_set_int_member(object, "bytes", count.bytes);
    json_object_set_boolean_member(object, "dry_run", dry_run);
    qc_cli_print_json(cli, object);
    return TRUE;
}

static const QcOption options[] = {
    {"dry-run", NULL, "Only count them", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcCommand db_prune = {
    "db prune", NULL, 0, 0, "Remove evidence older than the settings frame_days and picture_days",
    options,    run};
QC_REGISTER_COMMAND(db_prune)
