#include "reports/export/json_parts.h"
#include "reports/lot/summary.h"
#include "station/cli/report_options.h"
#include "station/reporting/reporting.h"

static void print_summary(const QcCli *cli, const char *path, const QcClaimSummary *summary)
{
    g_autoptr(JsonObject) members = json_object_new();

    qc_json_set_text(members, "lot", qc_cli_operand(cli, 0));
    json_object_set_int_member(members, "files", summary->n_files);
    json_object_set_int_member(members, "left_out", summary->n_left_out);
    qc_json_set_claims(members, summary->deadlines);
    qc_cli_print_written(cli, path, members);
    qc_cli_print(cli, "Last day to claim");
    for (QcClaimKind kind = 0; kind < QC_N_CLAIM_KINDS; kind++) {
        g_autofree char *text = qc_claim_describe(&summary->deadlines[kind], QC_LANGUAGE_ENGLISH);

        qc_cli_print(cli, "  %-20s%s", qc_claim_kind_words(kind, QC_LANGUAGE_ENGLISH), text);
    }
    if (summary->n_left_out > 0)
        qc_cli_note("evidence files that are gone or were changed: %u; README.txt names them",
                    summary->n_left_out);
}

static gboolean run_claim(QcCli *cli, GError **error)
{
    const char *lot = qc_cli_operand(cli, 0);
    QcClaimSummary summary;
    QcReportJob job;

    if (!qc_cli_report_job(cli, &job, error))
        return FALSE;
    job.decimal_comma = qc_cli_flag(cli, "decimal-comma");
    job.without_frames = qc_cli_flag(cli, "no-frames");

    g_autofree char *path = qc_cli_report_path(cli, "claim", lot, "zip");
    g_autoptr(QcStation) station = qc_station_open(qc_cli_db_path(cli), error);

    if (!station || !qc_report_claim(station, lot, path, &job, &summary, error))
        return FALSE;
    print_summary(cli, path, &summary);
    return TRUE;
}

static const QcOption options[] = {
    {"output", "FILE", "The zip archive to write", FALSE},
    {"no-frames", NULL, "Leave out the full camera frames, so that it is small enough to mail",
     FALSE},
    QC_OPTION_LANGUAGE,
    QC_OPTION_PAPER,
    QC_OPTION_DECIMAL_COMMA,
    {0},
};

static const QcCommand command = {
    "claim", "LOT",     1, 1, "Pack a rejected lot's report, data and evidence for its supplier",
    options, run_claim,
};

QC_REGISTER_COMMAND(command)
