#include "sequences/base/error.h"
#include "sequences/text/json.h"
#include "station/cli/report_options.h"
#include "station/lots/amendments.h"
#include "station/reporting/reporting.h"

static gboolean choose_format(const QcCli *cli, QcReportFormat *format, GError **error)
{
    const char *name = qc_cli_text(cli, "format");

    *format = QC_REPORT_PDF;
    if (name && (!qc_report_format_parse(name, format, NULL) ||
                 (*format != QC_REPORT_PDF && *format != QC_REPORT_OPENHTF)))
        return qc_fail(error, QC_ERROR_INPUT, "a unit has no format \"%s\": use pdf or openhtf",
                       name);
    return TRUE;
}

static QcRun *find_run(const QcCli *cli, QcStation *station, GError **error)
{
    const char *unit = qc_cli_operand(cli, 0);
    gint64 attempt = 0;
    QcRun *by_id = qc_db_load_run(qc_station_db(station), unit, NULL);

    if (by_id || !qc_cli_count(cli, "attempt", 1, G_MAXINT, &attempt, error))
        return by_id;
    return qc_run_find_attempt(station, qc_cli_text(cli, "lot"), unit, (int)attempt, error);
}

static gboolean run_certificate(QcCli *cli, GError **error)
{
    QcReportFormat format;
    QcReportJob job;

    if (!choose_format(cli, &format, error) || !qc_cli_report_job(cli, &job, error))
        return FALSE;

    g_autoptr(QcStation) station = qc_station_open(qc_cli_db_path(cli), error);
    g_autoptr(QcRun) run = station ? find_run(cli, station, error) : NULL;

    if (!run)
        return FALSE;

    gboolean is_pdf = format == QC_REPORT_PDF;
    g_autofree char *path = qc_cli_report_path(cli, "unit", run->serial, is_pdf ? "pdf" : "json");
    g_autoptr(JsonObject) members = json_object_new();

    if (is_pdf ? !qc_report_certificate(station, run->id, path, &job, error)
               : !qc_report_openhtf(station, run->id, path, error))
        return FALSE;
    qc_json_set_text(members, "serial", run->serial);
    qc_json_set_text(members, "lot", run->lot);
    json_object_set_int_member(members, "attempt", run->attempt);
    qc_json_set_text(members, "verdict", qc_verdict_name(run->standing.verdict));
    qc_cli_print_written(cli, path, members);
    return TRUE;
}

static const QcOption options[] = {
    {"lot", "LOT", "The unit's lot, where the serial is in several", FALSE},
    {"attempt", "N", "This attempt, rather than the one that counts", FALSE},
    {"format", "pdf|openhtf", "A PDF (the default), or an OpenHTF test record", FALSE},
    {"output", "FILE", "Where to write", FALSE},
    QC_OPTION_LANGUAGE,
    QC_OPTION_PAPER,
    {0},
};

static const QcCommand command = {
    "certificate", "SERIAL|RUN",    1, 1, "Write one unit's certificate or test record",
    options,       run_certificate,
};

QC_REGISTER_COMMAND(command)
