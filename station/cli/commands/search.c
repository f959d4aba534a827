#include "station/cli/run_output.h"
#include "station/cli/session.h"
#include "station/lots/typed_text.h"

#define USUAL_LIMIT 100
#define LINE_FORMAT "%-16s  %-20s %3s  %-16s %-16s %-16s %s"

static void print_run(const QcCli *cli, const QcRun *run)
{
    g_autoptr(JsonObject) object = qc_stored_run_to_json(run);
    g_autofree char *time = qc_cli_local_time(run->tested_at);
    g_autofree char *attempt = g_strdup_printf("%d", run->attempt);
    const char *severity = qc_severity_name(qc_run_standing_severity(&run->standing));
    g_autofree char *verdict =
        g_strconcat(qc_verdict_name(run->standing.verdict), severity ? " " : "",
                    severity ? severity : "", run->set_aside ? ", aside" : "", NULL);

    qc_cli_print(cli, LINE_FORMAT, time, run->serial, attempt, verdict, run->lot ? run->lot : "",
                 run->model, run->id);
    qc_cli_print_json(cli, object);
}

static gboolean run(QcCli *cli, GError **error)
{
    const char *verdict = qc_cli_text(cli, "verdict");
    g_autofree char *since = NULL;
    g_autofree char *until = NULL;
    gint64 limit = USUAL_LIMIT;
    g_autofree char *text = qc_typed_trim(qc_cli_operand(cli, 0));
    g_autofree char *serial = qc_typed_trim(qc_cli_text(cli, "serial"));
    QcRunFilter filter = {.text = text,
                          .serial = serial ? serial : qc_cli_text(cli, "serial"),
                          .lot = qc_cli_text(cli, "lot"),
                          .supplier = qc_cli_text(cli, "supplier"),
                          .model = qc_cli_text(cli, "model"),
                          .has_verdict = verdict != NULL};

    if (!qc_cli_period(cli, &since, &until, error) ||
        !qc_cli_count(cli, "limit", 0, G_MAXINT, &limit, error) ||
        (verdict && !qc_verdict_parse(verdict, &filter.verdict, error)))
        return FALSE;
    filter.since = since;
    filter.until = until;
    filter.limit = limit ? (guint)limit + 1 : 0;
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(GPtrArray) runs =
        station ? qc_db_find_runs(qc_station_db(station), &filter, error) : NULL;

    if (!runs)
        return FALSE;
    guint shown = limit ? MIN(runs->len, (guint)limit) : runs->len;

    if (shown == 0)
        qc_cli_print(cli, "No run matches.");
    else
        qc_cli_print(cli, LINE_FORMAT, "tested", "serial", "try", "verdict", "lot", "model", "run");
    for (guint i = 0; i < shown; i++)
        print_run(cli, runs->pdata[i]);
    if (shown < runs->len)
        qc_cli_note("The list stops after the newest %u: --limit 0 lists all.", shown);
    return TRUE;
}

static const QcOption options[] = {
    {"serial", "SERIAL", "Exactly this one; a * at its end stands for anything", FALSE},
    {"lot", "LOT", "Only this lot's", FALSE},
    {"supplier", "NAME", "Only this supplier's", FALSE},
    {"model", "MODEL", "Only this model's", FALSE},
    {"verdict", "pass|fail|review|error", "Only those that stand so", FALSE},
    QC_OPTION_SINCE,
    QC_OPTION_UNTIL,
    QC_OPTION_DATES,
    {"limit", "N", "The newest so many: " G_STRINGIFY(USUAL_LIMIT) " unless given, 0 for all",
     FALSE},
    {0},
};

static const QcCommand search = {
    "search", "[TEXT]", 0, 1, "Find runs by serial, lot, supplier, model and date", options, run};
QC_REGISTER_COMMAND(search)
