#include "station/qualification/golden.h"
#include "fixtures/bench/setup.h"
#include "reports/base/words.h"
#include "sequences/base/error.h"
#include "sequences/text/json.h"
#include "station/cli/console.h"
#include "station/cli/programme_output.h"
#include "station/cli/session.h"

static void print_fitness_json(const QcCli *cli, const QcFitness *fitness, gboolean simulated)
{
    g_autoptr(JsonObject) object = json_object_new();
    JsonArray *problems = json_array_new();
    JsonArray *lots = json_array_new();

    json_object_set_boolean_member(object, "stopped", fitness->stopped);
    json_object_set_boolean_member(object, "simulated", simulated);
    json_object_set_double_member(object, "interval_h", fitness->interval_h);
    qc_json_set_time_us(object, "last_good_at", fitness->last_good_us);
    qc_json_set_time_us(object, "due_at", fitness->due_us);
    qc_json_set_time_us(object, "signed_until", fitness->signed_until_us);
    for (guint i = 0; i < fitness->problems->len; i++) {
        const QcUnfitness *problem = &g_array_index(fitness->problems, QcUnfitness, i);
        JsonObject *each = json_object_new();
        qc_json_set_text(each, "kind", qc_unfit_kind_name(problem->kind));
        qc_json_set_text(each, "text", problem->text);
        json_object_set_boolean_member(each, "signed", problem->signed_for);
        json_object_set_boolean_member(each, "needs_signature", problem->needs_signature);
        json_array_add_object_element(problems, each);
    }
    for (gsize i = 0; fitness->lots_in_doubt[i]; i++)
        json_array_add_string_element(lots, fitness->lots_in_doubt[i]);
    json_object_set_array_member(object, "problems", problems);
    json_object_set_array_member(object, "lots_in_doubt", lots);
    qc_cli_print_json(cli, object);
}

static void print_fitness(const QcCli *cli, const QcFitness *fitness, gboolean simulated)
{
    g_autofree char *last = qc_words_time(fitness->last_good_us);
    g_autofree char *due = qc_words_time(fitness->due_us);
    g_autofree char *until = qc_words_time(fitness->signed_until_us);
    g_autofree char *lots = g_strjoinv(", ", fitness->lots_in_doubt);

    if (simulated)
        qc_cli_print(cli, "Simulated checks, which stop nothing: lots would %s.",
                     fitness->stopped ? "be stopped" : "go on");
    else
        qc_cli_print(cli, "Real lots %s.", fitness->stopped ? "are stopped" : "may be tested");
    qc_cli_print(cli, "Last good check: %s", *last ? last : "none");
    if (*due)
        qc_cli_print(cli, "Next check: %s (every %g h)", due, fitness->interval_h);
    for (guint i = 0; i < fitness->problems->len; i++) {
        const QcUnfitness *problem = &g_array_index(fitness->problems, QcUnfitness, i);
        if (problem->signed_for)
            qc_cli_print(cli, "Problem: %s; signed for until %s", problem->text, until);
        else
            qc_cli_print(cli, "Problem: %s%s%s", problem->text,
                         problem->put_right ? "; put right since" : "",
                         problem->needs_signature ? "; a supervisor must sign" : "");
    }
    if (*lots)
        qc_cli_print(cli, "Lots tested since the last good check: %s", lots);
}

/* A stop gives the exit status only where the state was asked for. */
static gboolean show_fitness(QcCli *cli, QcStation *station, QcExit if_stopped, GError **error)
{
    gboolean simulated = qc_cli_flag(cli, "simulated");
    g_autoptr(QcFitness) fitness = qc_fitness_read(station, NULL, simulated, error);

    if (!fitness)
        return FALSE;
    print_fitness(cli, fitness, simulated);
    print_fitness_json(cli, fitness, simulated);
    qc_cli_raise_status(cli, fitness->stopped ? if_stopped : QC_EXIT_DONE);
    return TRUE;
}

static gboolean run_status(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station && show_fitness(cli, station, QC_EXIT_FAIL, error);
}

static gboolean run_set(QcCli *cli, GError **error)
{
    QcGoldenPair pair = {.model = qc_cli_text(cli, "model"),
                         .good_serial = qc_cli_text(cli, "good"),
                         .bad_serial = qc_cli_text(cli, "bad"),
                         .cause = qc_cli_text(cli, "cause"),
                         .simulated = qc_cli_flag(cli, "simulated")};
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    if (!station || !qc_golden_set_pair(station, NULL, &pair, error))
        return FALSE;
    qc_cli_print(cli, "%s must pass, and %s must fail for its %s.", pair.good_serial,
                 pair.bad_serial, pair.cause);
    return show_fitness(cli, station, QC_EXIT_DONE, error);
}

static gboolean run_interval(QcCli *cli, GError **error)
{
    double hours = 0;
    g_autoptr(QcStation) station =
        qc_cli_quantity(cli, "hours", "h", &hours, error) ? qc_cli_open_station(cli, error) : NULL;

    return station && qc_fitness_set_interval(station, NULL, hours, error) &&
           show_fitness(cli, station, QC_EXIT_DONE, error);
}

static gboolean run_sign(QcCli *cli, GError **error)
{
    double hours = 0;
    g_autoptr(QcStation) station =
        qc_cli_quantity(cli, "hours", "h", &hours, error) ? qc_cli_open_station(cli, error) : NULL;

    return station &&
           qc_fitness_sign(station, NULL, qc_cli_flag(cli, "simulated"), hours,
                           qc_cli_text(cli, "reason"), error) &&
           show_fitness(cli, station, QC_EXIT_DONE, error);
}

static gboolean test_one(QcCli *cli, QcStation *station, QcConsole *console,
                         const QcGoldenPair *pair, const char *serial, QcGoldenProgress *progress,
                         GError **error)
{
    QcBench *bench = qc_console_bench(console);
    const QcRunOptions *options = qc_console_prepare_unit(console, serial, error);
    const char *const faults[] = {qc_golden_sim_fault(pair, serial), NULL};

    if (!options || (qc_bench_sim(bench) && !qc_cli_text(cli, "inject") &&
                     !qc_sim_load_panel(qc_bench_sim(bench), serial, faults, error)))
        return FALSE;

    g_autoptr(QcRun) run = qc_golden_test(station, bench, serial, options, progress, error);
    g_autoptr(JsonObject) object = json_object_new();
    if (!run)
        return FALSE;
    qc_json_set_text(object, "check", qc_golden_state_name(progress->state));
    qc_json_set_text(object, "detail", progress->detail);
    qc_json_set_text(object, "next_serial", progress->next_serial);
    qc_json_set_text(object, "serial", run->serial);
    qc_json_set_text(object, "run", run->id);
    qc_json_set_result(object, run->result);
    qc_cli_print_json(cli, object);
    qc_cli_print(cli, "%s: %s%s%s", qc_golden_state_name(progress->state), progress->detail,
                 progress->next_serial ? "; now test " : "",
                 progress->next_serial ? progress->next_serial : "");
    return TRUE;
}

static gboolean name_lots(const QcCli *cli, QcStation *station, gboolean simulated, GError **error)
{
    g_autoptr(QcFitness) fitness = qc_fitness_read(station, NULL, simulated, error);

    if (fitness && fitness->problems->len > 0)
        print_fitness(cli, fitness, simulated);
    return fitness != NULL;
}

static gboolean run_check(QcCli *cli, GError **error)
{
    static const QcExit statuses[] = {QC_EXIT_ERROR, QC_EXIT_FAIL, QC_EXIT_PENDING, QC_EXIT_DONE};
    const char *bench = qc_cli_text(cli, "bench");
    const char *serial = qc_cli_text(cli, "serial");
    const char *named = qc_cli_text(cli, "model");
    g_autoptr(QcBenchSetup) setup = qc_bench_setup_load(bench ? bench : QC_BENCH_SIMULATED, error);
    gboolean simulated = setup && setup->simulated;
    g_autoptr(QcStation) station = setup ? qc_cli_open_station(cli, error) : NULL;
    g_autoptr(QcModel) model = station && named ? qc_model_load(named, error) : NULL;
    QcGoldenPair pair;
    QcGoldenProgress progress;

    if (!station || (named && !model) ||
        !qc_golden_find_pair(station, model ? model->name : NULL, simulated, &pair, error))
        return FALSE;
    if (!serial && !simulated)
        return qc_fail(error, QC_ERROR_INPUT, "lay in %s or %s, and name it with --serial",
                       pair.good_serial, pair.bad_serial);
    if (!model)
        model = qc_model_load(pair.model, error);

    g_autoptr(QcConsole) console = model ? qc_console_open(cli, model, error) : NULL;
    if (!console || !test_one(cli, station, console, &pair, serial ? serial : pair.good_serial,
                              &progress, error))
        return FALSE;
    if (!serial && progress.next_serial &&
        !test_one(cli, station, console, &pair, progress.next_serial, &progress, error))
        return FALSE;
    qc_cli_raise_status(cli, statuses[progress.state]);
    return progress.next_serial || name_lots(cli, station, simulated, error);
}

#define OPTION_SIMULATED                                                                           \
    {                                                                                              \
        "simulated", NULL, "For the simulated bench's checks, which stop nothing", FALSE           \
    }

static const QcOption status_options[] = {OPTION_SIMULATED, {0}};

static const QcOption set_options[] = {
    {"model", "MODEL|FILE", "The two panels' model", TRUE},
    {"good", "SERIAL", "The panel that must pass", TRUE},
    {"bad", "SERIAL", "The panel that must fail", TRUE},
    {"cause", "NAME", "What it must fail for: a defect kind or a measurement", TRUE},
    OPTION_SIMULATED,
    QC_OPTION_USER,
    {0},
};

static const QcOption interval_options[] = {
    {"hours", "H", "Between checks; 0 for no interval", TRUE},
    QC_OPTION_USER,
    {0},
};

static const QcOption sign_options[] = {
    {"reason", "TEXT", "Why lots may go on, and what becomes of those in doubt", TRUE},
    {"hours", "H", "For how long; one interval, or 24 with none, by default", FALSE},
    OPTION_SIMULATED,
    QC_OPTION_USER,
    {0},
};

static const QcOption check_options[] = {
    {"serial", "SERIAL", "The one in the nest; a simulated bench takes both by default", FALSE},
    {"model", "MODEL|FILE", "Whose pair; the one named last by default", FALSE},
    QC_OPTIONS_OF_CONSOLE,
    QC_OPTION_USER,
    {0},
};

static const QcCommand status_command = {
    "golden status",
    NULL,
    0,
    0,
    "Show whether the station may test real lots, and the lots in doubt",
    status_options,
    run_status};
QC_REGISTER_COMMAND(status_command)

static const QcCommand set_command = {
    "golden set", NULL,   0, 0, "Name a model's known good and known bad panel",
    set_options,  run_set};
QC_REGISTER_COMMAND(set_command)

static const QcCommand interval_command = {
    "golden interval", NULL,        0, 0, "Set how often the golden samples must be checked",
    interval_options,  run_interval};
QC_REGISTER_COMMAND(interval_command)

static const QcCommand sign_command = {
    "golden sign",
    NULL,
    0,
    0,
    "Let lots go on after a failed or overdue check, or an expired calibration",
    sign_options,
    run_sign};
QC_REGISTER_COMMAND(sign_command)

static const QcCommand check_command = {
    "golden check", NULL,     0, 0, "Test the golden samples, and so the station",
    check_options,  run_check};
QC_REGISTER_COMMAND(check_command)
