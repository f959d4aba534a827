#include "sequences/base/error.h"
#include "sequences/text/json.h"
#include "station/cli/console.h"
#include "station/cli/session.h"
#include "station/lots/amendments.h"
#include "station/lots/units.h"

#include <math.h>

#define TIME_DIGITS 6

static char *describe_limit(const QcLimit *limit)
{
    if (!qc_limit_is_set(limit))
        return g_strdup("");
    if (isnan(limit->low))
        return g_strdup_printf("at most %g", limit->high);
    if (isnan(limit->high))
        return g_strdup_printf("at least %g", limit->low);
    return g_strdup_printf("%g to %g", limit->low, limit->high);
}

static void print_measurements(const QcCli *cli, const GArray *measurements)
{
    const int unit_width = 6;

    for (guint i = 0; i < measurements->len; i++) {
        const QcMeasurement *measurement = &g_array_index(measurements, QcMeasurement, i);
        const QcLimit *limit = &measurement->limit;
        g_autofree char *range = describe_limit(limit);
        g_autofree char *line =
            g_strdup_printf("  %-24s %10.5g %s%*s %-18s %s", measurement->name, measurement->value,
                            limit->unit, unit_width - (int)g_utf8_strlen(limit->unit, -1), "",
                            range, *range ? qc_verdict_name(measurement->verdict) : "");

        qc_cli_print(cli, "%s", g_strchomp(line));
    }
}

/* The attempt that counts in the run's lot, or NULL. The run's own verdict is on record, and is
 * shown even where this cannot be read. */
static QcRun *find_counted(QcStation *station, const QcRun *run)
{
    g_autoptr(QcRun) found =
        run->lot ? qc_run_find_attempt(station, run->lot, run->serial, 0, NULL) : NULL;

    return found && !found->set_aside && found->standing.verdict != QC_VERDICT_ERROR
               ? g_steal_pointer(&found)
               : NULL;
}

static void print_run(QcCli *cli, QcStation *station, const QcRun *run, const QcRunOutcome *outcome)
{
    g_autoptr(QcRun) counted = find_counted(station, run);
    const char *counted_verdict = counted ? qc_verdict_name(counted->standing.verdict) : NULL;
    gboolean counts = counted && counted->attempt == run->attempt;
    g_autoptr(JsonObject) members = json_object_new();
    g_autofree char *label = g_strdup_printf("%s (%s on %s%s)", run->serial, run->model,
                                             outcome->bus, run->simulated ? ", simulated" : "");

    qc_json_set_text(members, "serial", run->serial);
    qc_json_set_text(members, "model", run->model);
    qc_json_set_text(members, "bus", outcome->bus);
    qc_json_set_text(members, "run", run->id);
    qc_json_set_text(members, "lot", run->lot);
    json_object_set_int_member(members, "attempt", run->attempt);
    json_object_set_boolean_member(members, "counts", counts);
    qc_json_set_text(members, "counted_verdict", counted_verdict);
    json_object_set_boolean_member(members, "simulated", run->simulated);
    qc_json_set_text(members, "ending", run->ending);
    json_object_set_boolean_member(members, "safe_to_touch", outcome->safe_to_touch);
    qc_json_set_number(members, "cycle_ms", outcome->cycle_ms, TIME_DIGITS);
    qc_json_set_number(members, "floor_ms", outcome->floor_ms, TIME_DIGITS);
    json_object_set_int_member(members, "usb_round_trips", outcome->usb_round_trips);
    print_measurements(cli, run->result->measurements);
    qc_cli_print_result(cli, label, run->result, members);
    if (counted && !counts)
        qc_cli_print(cli,
                     "This retest does not count. Attempt %d (%s) still counts in lot %s, unless "
                     "a supervisor sets it aside.",
                     counted->attempt, counted_verdict, run->lot);
}

/* The verdict is on record by now, so it is shown even where the images cannot be saved. */
static gboolean save_captures(const QcCli *cli, const QcRunOutcome *outcome, GError **error)
{
    const char *folder = qc_cli_text(cli, "save-captures");

    if (folder && !outcome->captures)
        qc_cli_note("no frame was taken, so nothing was saved in %s", folder);
    return !folder || !outcome->captures || qc_capture_set_save(outcome->captures, folder, error);
}

/* Before the run, so that a refusal costs no attempt. */
static gboolean check_captures_folder(const QcCli *cli, GError **error)
{
    const char *folder = qc_cli_text(cli, "save-captures");
    g_autofree char *manifest = folder ? g_build_filename(folder, "capture.json", NULL) : NULL;

    return !manifest || !g_file_test(manifest, G_FILE_TEST_EXISTS) ||
           qc_fail(error, QC_ERROR_INPUT,
                   "%s holds a capture set already: name another folder, or remove that one",
                   folder);
}

static gboolean test_unit(QcCli *cli, QcStation *station, const QcModel *model, GError **error)
{
    const QcUnitRequest request = {.serial = qc_cli_text(cli, "serial"),
                                   .lot = qc_cli_text(cli, "lot"),
                                   .retest_reason = qc_cli_text(cli, "reason"),
                                   .note = qc_cli_text(cli, "note")};
    g_autoptr(QcConsole) console = qc_console_open(cli, model, error);
    const QcRunOptions *options =
        console ? qc_console_prepare_unit(console, request.serial, error) : NULL;

    if (!options)
        return FALSE;

    g_autoptr(QcRunOutcome) outcome = NULL;
    g_autoptr(QcRun) run =
        qc_unit_test(station, qc_console_bench(console), &request, options, &outcome, error);

    if (!run && outcome && !outcome->safe_to_touch)
        qc_cli_note("the panel may still be powered: switch the supplies off before you touch it");
    if (!run)
        return FALSE;
    print_run(cli, station, run, outcome);
    return save_captures(cli, outcome, error);
}

static gboolean run_run(QcCli *cli, GError **error)
{
    g_autoptr(QcModel) model = qc_model_load(qc_cli_text(cli, "model"), error);
    g_autoptr(QcStation) station =
        model && check_captures_folder(cli, error) ? qc_cli_open_station(cli, error) : NULL;

    return station && test_unit(cli, station, model, error);
}

static const QcOption OPTIONS[] = {
    {"model", "MODEL|FILE", "The model's name, or its file", TRUE},
    {"serial", "SERIAL", "The panel's serial number", TRUE},
    {"lot", "LOT", "The open lot that it belongs to", FALSE},
    {"reason", "TEXT", "Why a unit that has a verdict is tested again", FALSE},
    {"note", "TEXT", "A note to keep with the run", FALSE},
    {"save-captures", "DIR", "Save the frames as a new capture set, for `inspect`", FALSE},
    QC_OPTIONS_OF_CONSOLE,
    QC_OPTION_USER,
    {NULL, NULL, NULL, FALSE},
};

static const QcCommand RUN = {
    .name = "run",
    .summary = "Test one panel on the bench, and store the result",
    .options = OPTIONS,
    .run = run_run,
};
QC_REGISTER_COMMAND(RUN)
