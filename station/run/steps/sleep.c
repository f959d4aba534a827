/* Sleep currents: display off, with the rails still on. A later step wakes the display again. */
#include "station/run/steps/step.h"

#define MICRO 1e6

/* The panel's capacitors and the controller's converter run down first. */
#define RUN_DOWN_US 20000

static const char *const NAMES[QC_N_RAILS] = {"sleep_logic_current", "sleep_panel_current"};

static gboolean check_bench(const QcRunner *runner, const QcStep *step, GError **error)
{
    for (QcRailRole role = 0; role < QC_N_RAILS; role++)
        if (!qc_runner_check_resolves(runner, step, NAMES[role], role, QC_READ_SLEEP, error) ||
            !qc_runner_check_resolves(runner, step, "sleep_current", role, QC_READ_SLEEP, error))
            return FALSE;
    return TRUE;
}

static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    double total_a = 0, total_doubt_a = 0;

    if (!qc_session_switch_display(runner->session, FALSE, error) ||
        !qc_bench_watch_us(runner->bench, RUN_DOWN_US, runner->options.cancellable, error))
        return FALSE;
    for (QcRailRole role = 0; role < QC_N_RAILS; role++) {
        QcRailReading reading;

        if (!qc_model_has_rail(runner->model, role))
            continue;
        if (!qc_bench_read_rail(runner->bench, &runner->model->rails[role], QC_READ_SLEEP, &reading,
                                error))
            return FALSE;
        qc_runner_measure(runner, step, NAMES[role], MICRO * reading.current_a,
                          MICRO * reading.current_doubt_a, "µA");
        total_a += reading.current_a;
        total_doubt_a += reading.current_doubt_a;
    }
    qc_runner_measure(runner, step, "sleep_current", MICRO * total_a, MICRO * total_doubt_a, "µA");
    return TRUE;
}

const QcStepDriver qc_step_sleep = {.check_bench = check_bench, .run = run};
