#include "station/lots/demo.h"
#include "db/files.h"
#include "station/cli/lot_output.h"
#include "station/cli/session.h"
#include "station/reporting/reporting.h"

#include <unistd.h>

/* At the shipped models' AQLs, this lot's plans accept a faulty panel in each class. */
#define USUAL_SIZE 600

static void show_progress(const QcLotStatus *status, const QcRun *run, gpointer data G_GNUC_UNUSED)
{
    const QcTally *major = &status->classes[QC_CLASS_MAJOR].tally;
    const QcTally *minor = &status->classes[QC_CLASS_MINOR].tally;

    if (!run) {
        qc_cli_note("Simulated lot %s: %d of %s, with a sample of %d", status->lot->name,
                    status->lot->size, status->lot->model, status->needed);
        return;
    }
    qc_cli_note("%3d/%d  %s  %-6s  major %d (Ac %d)  minor %d (Ac %d)", status->units,
                status->needed, run->serial, qc_verdict_name(run->standing.verdict),
                major->nonconforming, major->ac, minor->nonconforming, minor->ac);
    for (guint i = 0; i < run->result->reasons->len; i++)
        qc_cli_note("        %s", ((const QcReason *)run->result->reasons->pdata[i])->text);
}

static gboolean run(QcCli *cli, GError **error)
{
    const char *model = qc_cli_text(cli, "model");
    const char *out = qc_cli_text(cli, "out");
    g_autofree char *records_folder = g_path_get_dirname(qc_cli_db_path(cli));
    g_autofree char *folder = g_canonicalize_filename(out ? out : records_folder, NULL);
    gint64 size = USUAL_SIZE;

    if (!qc_cli_count(cli, "size", 1, QC_MAX_LOT_SIZE, &size, error) ||
        !qc_folder_make(folder, error))
        return FALSE;
    if (access(folder, W_OK) != 0)
        return qc_file_fail(error, "write in", folder);
    QcDemo demo = {model ? model : QC_DEMO_MODEL, (int)size,     qc_cli_flag(cli, "rejected"),
                   qc_cli_catch_signals(cli),     show_progress, NULL};
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcLotStatus) status = station ? qc_demo_inspect_lot(station, &demo, error) : NULL;

    if (!status)
        return FALSE;
    g_autofree char *name = qc_report_file_name("lot", status->lot->name, "pdf");
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(JsonObject) members = json_object_new();

    if (!qc_report_lot(station, status->lot->name, QC_REPORT_PDF, path, NULL, error))
        return FALSE;
    json_object_set_string_member(members, "report", path);
    qc_cli_print_lot(cli, status, members);
    qc_cli_print(cli, "Report: %s", path);
    return TRUE;
}

static const QcOption options[] = {
    {"model", "MODEL", "A model's name or file; " QC_DEMO_MODEL " unless given", FALSE},
    {"out", "DIR", "Where the report goes; beside the database unless given", FALSE},
    {"size", "N", "Units in the lot; " G_STRINGIFY(USUAL_SIZE) " unless given", FALSE},
    {"rejected", NULL, "Put in more faulty panels than the plan accepts", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcCommand demo_command = {
    "demo",  NULL, 0, 0, "Inspect a simulated lot with a few faulty panels, and write its PDF",
    options, run};
QC_REGISTER_COMMAND(demo_command)
