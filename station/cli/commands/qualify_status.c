#include "reports/qualification/programme_pdf.h"
#include "station/cli/programme_output.h"
#include "station/cli/report_options.h"
#include "station/cli/session.h"

static QcProgramme *load(const QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station ? qc_programme_load(station, qc_cli_operand(cli, 0), error) : NULL;
}

static gboolean run_status(QcCli *cli, GError **error)
{
    g_autoptr(QcProgramme) programme = load(cli, error);

    if (!programme)
        return FALSE;
    qc_cli_print_programme(cli, programme, NULL, NULL);
    qc_cli_raise_status(cli, qc_exit_of_qualification(programme->verdict));
    return TRUE;
}

static gboolean run_list(QcCli *cli, GError **error)
{
    const char *row = "%-16s %-16s %-8s %-7s %s%s";
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_auto(GStrv) names = station ? qc_db_list_programmes(qc_station_db(station), error) : NULL;

    if (!names)
        return FALSE;
    qc_cli_print(cli, row, "Programme", "Model", "Verdict", "State", "Supplier", "");
    for (gsize i = 0; names[i]; i++) {
        g_autoptr(QcProgramme) programme = qc_programme_load(station, names[i], error);
        if (!programme)
            return FALSE;

        const QcProgrammeRecord *record = programme->record;
        g_autoptr(JsonObject) object = qc_programme_to_json(programme);
        qc_cli_print(cli, row, record->name, record->model,
                     qc_qualification_name(programme->verdict),
                     programme->closed ? "closed" : "open", record->supplier,
                     record->simulated ? " (simulated)" : "");
        qc_cli_print_json(cli, object);
    }
    return TRUE;
}

static gboolean run_report(QcCli *cli, GError **error)
{
    QcReportStyle style;
    g_autoptr(QcProgramme) programme =
        qc_cli_report_style(cli, &style, error) ? load(cli, error) : NULL;

    if (!programme)
        return FALSE;

    g_autofree char *path =
        qc_cli_report_path(cli, "qualification", programme->record->name, "pdf");
    g_autoptr(JsonObject) members = qc_programme_to_json(programme);
    if (!qc_programme_write_pdf(programme, &style, path, qc_cli_catch_signals(cli), error))
        return FALSE;
    qc_cli_print_written(cli, path, members);
    return TRUE;
}

static const QcOption report_options[] = {
    {"output", "FILE.pdf", "Where it goes; a name in this folder by default", FALSE},
    QC_OPTION_LANGUAGE,
    QC_OPTION_PAPER,
    {0},
};

static const QcCommand status_command = {
    "qualify status",
    "PROGRAMME",
    1,
    1,
    "Show each unit of a programme, and what to do with it next",
    NULL,
    run_status};
QC_REGISTER_COMMAND(status_command)

static const QcCommand list_command = {
    "qualify list", NULL, 0, 0, "List the qualification programmes, oldest first", NULL, run_list};
QC_REGISTER_COMMAND(list_command)

static const QcCommand report_command = {"qualify report",          "PROGRAMME",    1,         1,
                                         "Write a programme's PDF", report_options, run_report};
QC_REGISTER_COMMAND(report_command)
