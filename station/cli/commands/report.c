#include "sequences/text/json.h"
#include "station/cli/report_options.h"
#include "station/reporting/reporting.h"

/* --format, or else the one that the file's ending names, or else PDF. */
static gboolean choose_format(const QcCli *cli, QcReportFormat *format, GError **error)
{
    const char *name = qc_cli_text(cli, "format"), *output = qc_cli_text(cli, "output");
    const char *ending = output ? strrchr(output, '.') : NULL;

    if (name)
        return qc_report_format_parse(name, format, error);
    if (!ending || !qc_report_format_parse(ending + 1, format, NULL))
        *format = QC_REPORT_PDF;
    return TRUE;
}

static gboolean run_report(QcCli *cli, GError **error)
{
    const char *lot = qc_cli_operand(cli, 0);
    QcReportFormat format;
    QcReportJob job;

    if (!choose_format(cli, &format, error) || !qc_cli_report_job(cli, &job, error))
        return FALSE;
    job.decimal_comma = qc_cli_flag(cli, "decimal-comma");

    const char *name = qc_report_format_name(format);
    g_autofree char *path = format == QC_REPORT_OPENHTF ? qc_cli_report_path(cli, name, lot, NULL)
                                                        : qc_cli_report_path(cli, "lot", lot, name);
    g_autoptr(QcStation) station = qc_station_open(qc_cli_db_path(cli), error);
    g_autoptr(JsonObject) members = json_object_new();

    if (!station || !qc_report_lot(station, lot, format, path, &job, error))
        return FALSE;
    qc_json_set_text(members, "lot", lot);
    qc_json_set_text(members, "format", name);
    qc_cli_print_written(cli, path, members);
    return TRUE;
}

static const QcOption options[] = {
    {"format", "pdf|xlsx|csv|json|openhtf", "By default the file's ending says, or else pdf",
     FALSE},
    {"output", "FILE", "Where to write; for openhtf, a new folder", FALSE},
    QC_OPTION_LANGUAGE,
    QC_OPTION_PAPER,
    QC_OPTION_DECIMAL_COMMA,
    {0},
};

static const QcCommand command = {
    "report", "LOT", 1, 1, "Write a lot's report, or export its data", options, run_report,
};

QC_REGISTER_COMMAND(command)
