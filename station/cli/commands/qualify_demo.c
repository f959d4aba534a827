#include "db/files.h"
#include "reports/qualification/programme_pdf.h"
#include "station/cli/programme_output.h"
#include "station/cli/report_options.h"
#include "station/cli/session.h"
#include "station/qualification/demo.h"
#include "station/reporting/reporting.h"

#define USUAL_MODEL "TSO6432-16"

static void show_progress(const QcProgrammeItem *item)
{
    qc_cli_note("%-28s %s", item->test.name, qc_qualification_name(item->verdict));
}

static gboolean run(QcCli *cli, GError **error)
{
    const char *model = qc_cli_text(cli, "model");
    const char *out = qc_cli_text(cli, "out");
    g_autofree char *records_folder = g_path_get_dirname(qc_cli_db_path(cli));
    g_autofree char *folder = g_canonicalize_filename(out ? out : records_folder, NULL);
    g_auto(GStrv) items = qc_cli_split_texts(cli, "item");
    QcProgrammeDemo demo = {model ? model : USUAL_MODEL, (const char *const *)items,
                            qc_cli_flag(cli, "failing"), qc_cli_catch_signals(cli), show_progress};
    QcReportStyle style;

    if (!qc_cli_report_style(cli, &style, error) || !qc_folder_make(folder, error))
        return FALSE;

    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcProgramme) programme =
        station ? qc_programme_run_demo(station, &demo, error) : NULL;
    if (!programme)
        return FALSE;

    g_autofree char *name = qc_report_file_name("qualification", programme->record->name, "pdf");
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(JsonObject) members = json_object_new();
    if (!qc_programme_write_pdf(programme, &style, path, demo.cancellable, error))
        return FALSE;
    json_object_set_string_member(members, "report", path);
    qc_cli_print_programme(cli, programme, NULL, members);
    qc_cli_print(cli, "Report: %s", path);
    return TRUE;
}

static const QcOption options[] = {
    {"model", "MODEL|FILE", "The model's name, or its file; " USUAL_MODEL " by default", FALSE},
    {"item", "ITEM", "Take only this test; may be repeated. All of them by default", FALSE},
    {"failing", NULL, "Give one unit of each test a weakness that only age shows", FALSE},
    {"out", "DIR", "Where the report goes; beside the database by default", FALSE},
    QC_OPTION_LANGUAGE,
    QC_OPTION_PAPER,
    QC_OPTION_USER,
    {0},
};

static const QcCommand demo_command = {
    "qualify demo", NULL, 0, 0, "Run a whole programme on the simulated bench, and write its PDF",
    options,        run};
QC_REGISTER_COMMAND(demo_command)
