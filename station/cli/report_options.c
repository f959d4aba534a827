#include "station/cli/report_options.h"

#include "sequences/text/json.h"
#include "station/reporting/reporting.h"

gboolean qc_cli_report_style(const QcCli *cli, QcReportStyle *style, GError **error)
{
    const char *language = qc_cli_text(cli, "language"), *paper = qc_cli_text(cli, "paper");

    *style = (QcReportStyle){0};
    return (!language || qc_language_parse(language, &style->language, error)) &&
           (!paper || qc_paper_parse(paper, &style->paper, error));
}

gboolean qc_cli_report_job(QcCli *cli, QcReportJob *job, GError **error)
{
    *job = (QcReportJob){.cancellable = qc_cli_catch_signals(cli)};
    return qc_cli_report_style(cli, &job->style, error);
}

char *qc_cli_report_path(const QcCli *cli, const char *kind, const char *subject,
                         const char *ending)
{
    const char *output = qc_cli_text(cli, "output");

    return output ? g_strdup(output) : qc_report_file_name(kind, subject, ending);
}

void qc_cli_print_written(const QcCli *cli, const char *path, JsonObject *members)
{
    qc_json_set_text(members, "report", path);
    qc_cli_print(cli, "Wrote %s", path);
    qc_cli_print_json(cli, members);
}
