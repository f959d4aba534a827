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

void qc_cli_warn_of_ending(const char *path, const char *ending)
{
    static const char *const known[] = {"pdf", "xlsx", "xls", "csv", "json", "zip", NULL};
    const char *dot = strrchr(path, '.');
    g_autofree char *given = g_ascii_strdown(dot ? dot + 1 : "", -1);

    if (g_strv_contains(known, given) && g_strcmp0(given, ending) != 0)
        qc_cli_note(
            "warning: %s ends in %s, but is written as %s, so other programs may not open it", path,
            dot, ending ? ending : "a folder");
}

char *qc_cli_report_path(const QcCli *cli, const char *kind, const char *subject,
                         const char *ending)
{
    const char *output = qc_cli_text(cli, "output");

    if (!output)
        return qc_report_file_name(kind, subject, ending);
    qc_cli_warn_of_ending(output, ending);
    return g_strdup(output);
}

void qc_cli_print_written(const QcCli *cli, const char *path, JsonObject *members)
{
    qc_json_set_text(members, "report", path);
    qc_cli_print(cli, "Wrote %s", path);
    qc_cli_print_json(cli, members);
}
