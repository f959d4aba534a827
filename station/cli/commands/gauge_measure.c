#include "sequences/text/json.h"
#include "station/cli/console.h"
#include "station/cli/session.h"
#include "station/qualification/gauge_study.h"

#define MOST_REPEATS 1000

static void print_run(const QcCli *cli, const char *study, const QcRun *run)
{
    g_autoptr(JsonObject) object = json_object_new();

    qc_json_set_text(object, "study", study);
    qc_json_set_text(object, "serial", run->serial);
    qc_json_set_text(object, "run", run->id);
    qc_json_set_result(object, run->result);
    qc_cli_print_json(cli, object);
    if (run->first_verdict == QC_VERDICT_ERROR)
        qc_cli_print(cli, "%s: error, which is left out: %s", run->serial,
                     ((const QcReason *)run->result->reasons->pdata[0])->text);
    else
        qc_cli_print(cli, "%s: %s", run->serial, qc_verdict_name(run->first_verdict));
}

static gboolean run_measure(QcCli *cli, GError **error)
{
    QcGaugeRunRequest request = {qc_cli_operand(cli, 0), qc_cli_text(cli, "serial"),
                                 qc_cli_text(cli, "appraiser"), qc_cli_text(cli, "reference")};
    gint64 repeats = 1;
    g_autoptr(QcModel) model = qc_cli_count(cli, "repeat", 1, MOST_REPEATS, &repeats, error)
                                   ? qc_model_load(qc_cli_text(cli, "model"), error)
                                   : NULL;
    g_autoptr(QcStation) station = model ? qc_cli_open_station(cli, error) : NULL;
    g_autoptr(QcConsole) console = station ? qc_console_open(cli, model, error) : NULL;

    for (gint64 i = 0; console && i < repeats; i++) {
        const QcRunOptions *options = qc_console_prepare_unit(console, request.serial, error);
        g_autoptr(QcRun) run = options ? qc_gauge_study_measure(station, qc_console_bench(console),
                                                                &request, options, error)
                                       : NULL;
        if (!run)
            return FALSE;
        print_run(cli, request.study, run);
        if (run->first_verdict == QC_VERDICT_ERROR) {
            qc_cli_raise_status(cli, QC_EXIT_ERROR);
            break;
        }
    }
    return console != NULL;
}

static const QcOption options[] = {
    {"model", "MODEL|FILE", "The model's name, or its file", TRUE},
    {"serial", "SERIAL", "The part in the nest", TRUE},
    {"appraiser", "NAME", "Who laid it in; the person signed in by default", FALSE},
    {"reference", "pass|fail", "The part's known verdict, for an attribute study", FALSE},
    {"repeat", "N", "Test it this many times; once by default", FALSE},
    QC_OPTIONS_OF_CONSOLE,
    QC_OPTION_USER,
    {0},
};

static const QcCommand measure_command = {
    "gauge measure", "STUDY",    1, 1, "Test a part, and add the run to a gauge study",
    options,         run_measure};
QC_REGISTER_COMMAND(measure_command)
