#include "station/reporting/scorecard.h"

#include "reports/scorecard/documents.h"
#include "station/cli/report_options.h"
#include "station/cli/session.h"

static void print_flags(const QcCli *cli, const QcTrend *trend)
{
    g_autofree char *title = qc_trend_title(trend, QC_LANGUAGE_ENGLISH);

    for (guint i = 0; i < trend->points->len; i++) {
        const QcTrendPoint *point = &g_array_index(trend->points, QcTrendPoint, i);
        g_autofree char *why = qc_signals_describe(point->signals, QC_LANGUAGE_ENGLISH);

        if (point->signals)
            qc_cli_print(cli, "  Flagged           %s: %s, %s", point->lot, title, why);
    }
}

static void print_card(const QcCli *cli, const QcScorecard *card)
{
    qc_cli_print(cli, "%s", card->supplier);
    if (card->units == 0) {
        qc_cli_print(cli, "  No real lot has been decided and closed.");
        return;
    }
    qc_cli_print(cli, "  Lots accepted     %d of %d (%.1f %%)", card->n_accepted, card->n_lots,
                 card->acceptance_percent);
    qc_cli_print(cli, "  First-pass yield  %.2f %% of %" G_GINT64_FORMAT " units",
                 card->first_pass_percent, card->units);
    qc_cli_print(cli, "  Nonconforming     %.0f ppm (95 %% interval: %.0f to %.0f)", card->ppm,
                 card->ppm_low, card->ppm_high);
    for (guint i = 0; i < card->standings->len; i++) {
        const QcModelStanding *next = &g_array_index(card->standings, QcModelStanding, i);

        qc_cli_print(cli, "  Next lot          %s: major %s, minor %s", next->model,
                     next->inspections[QC_CLASS_MAJOR], next->inspections[QC_CLASS_MINOR]);
    }
    for (guint i = 0; i < card->trends->len; i++)
        print_flags(cli, &g_array_index(card->trends, QcTrend, i));
}

static gboolean run_scorecard(QcCli *cli, GError **error)
{
    const char *path = qc_cli_text(cli, "output");
    g_autofree char *since = NULL, *until = NULL;
    QcReportJob job;

    if (!qc_cli_period(cli, &since, &until, error) || !qc_cli_report_job(cli, &job, error))
        return FALSE;
    if (path)
        qc_cli_warn_of_ending(path, "pdf");

    QcScorecardRequest request = {qc_cli_operand(cli, 0), qc_cli_text(cli, "model"), since, until};
    g_autoptr(QcStation) station = qc_station_open(qc_cli_db_path(cli), error);
    g_autoptr(QcScorecard) card =
        station ? qc_scorecard_gather(station, &request, &job, error) : NULL;

    if (!card || (path && !qc_report_scorecard(station, card, path, &job, error)))
        return FALSE;

    g_autoptr(JsonObject) members = qc_scorecard_to_json(card);

    print_card(cli, card);
    if (path)
        qc_cli_print_written(cli, path, members);
    else
        qc_cli_print_json(cli, members);
    return TRUE;
}

static const QcOption options[] = {
    {"model", "MODEL", "Only this model's lots", FALSE},
    QC_OPTION_SINCE,
    QC_OPTION_UNTIL,
    QC_OPTION_DATES,
    {"output", "FILE", "Write it as a PDF too, with its charts", FALSE},
    QC_OPTION_LANGUAGE,
    QC_OPTION_PAPER,
    {0},
};

static const QcCommand command = {
    "scorecard", "SUPPLIER", 1, 1, "Show a supplier's record across lots", options, run_scorecard,
};

QC_REGISTER_COMMAND(command)
