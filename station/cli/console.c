#include "station/cli/console.h"

#include "sequences/base/error.h"
#include "station/cli/questions.h"

#include <unistd.h>

struct QcConsole {
    QcRunObserver observer;
    QcCli *cli;
    const QcModel *model;
    QcBench *bench;
    GArray *answers;
    QcRunOptions options;
};

static void show_step(QcRunObserver *self, int index, QcVerdict verdict)
{
    const QcConsole *console = (const QcConsole *)self;

    qc_cli_note("  %-6s %s", qc_verdict_name(verdict), console->model->steps[index].title);
}

static void show_power(G_GNUC_UNUSED QcRunObserver *self, gboolean on)
{
    qc_cli_note("%s", on ? "Powering the panel: do not touch it." : "The panel is off.");
}

static void set_up_observer(QcConsole *console)
{
    gboolean real = qc_bench_sim(console->bench) == NULL;

    if (isatty(STDERR_FILENO)) {
        console->observer.step_finished = show_step;
        console->observer.powered = real ? show_power : NULL;
    }
    if (qc_cli_flag(console->cli, "ask") || (real && isatty(STDIN_FILENO)))
        qc_cli_ask_on_terminal(&console->observer);
}

QcConsole *qc_console_open(QcCli *cli, const QcModel *model, GError **error)
{
    const QcBusSpec *bus = qc_model_find_bus(model, qc_cli_text(cli, "bus"), error);
    g_autoptr(QcConsole) console = g_new0(QcConsole, 1);

    if (!bus || !qc_sim_check_faults(qc_cli_texts(cli, "inject"), error))
        return NULL;
    for (guint i = 0; i < model->warnings->len; i++)
        qc_cli_note("warning: %s", (const char *)g_ptr_array_index(model->warnings, i));
    console->cli = cli;
    console->model = model;
    console->options.observer = &console->observer;
    console->options.cancellable = qc_cli_catch_signals(cli);
    console->bench = qc_bench_open(&(QcBenchOptions){.name = qc_cli_text(cli, "bench"),
                                                     .model = model,
                                                     .bus = bus->kind,
                                                     .real_time = qc_cli_flag(cli, "real-time"),
                                                     .trace_path = qc_cli_text(cli, "trace")},
                                   error);
    if (!console->bench)
        return NULL;
    if (qc_cli_text(cli, "inject") && !qc_bench_sim(console->bench)) {
        qc_fail(error, QC_ERROR_INPUT, "--inject is for a simulated bench, and %s is a real one",
                qc_bench_name(console->bench));
        return NULL;
    }
    set_up_observer(console);
    return g_steal_pointer(&console);
}

void qc_console_free(QcConsole *console)
{
    if (!console)
        return;
    g_clear_pointer(&console->bench, qc_bench_close);
    g_clear_pointer(&console->answers, g_array_unref);
    g_free(console);
}

QcBench *qc_console_bench(const QcConsole *console)
{
    return console->bench;
}

const QcRunOptions *qc_console_prepare_unit(QcConsole *console, const char *serial, GError **error)
{
    const char *path = qc_cli_text(console->cli, "answers");
    const QcSheetHints hints = {.encoding = qc_cli_text(console->cli, "encoding")};
    QcSim *sim = qc_bench_sim(console->bench);

    g_clear_pointer(&console->answers, g_array_unref);
    if (path)
        console->answers = qc_answers_load(path, console->model, serial, &hints, error);
    console->options.answers = console->answers;
    if ((path && !console->answers) ||
        (sim && !qc_sim_load_panel(sim, serial, qc_cli_texts(console->cli, "inject"), error)))
        return NULL;
    return &console->options;
}
