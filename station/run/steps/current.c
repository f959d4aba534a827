/* Rail currents and power, with the datasheet's share of the dots lit. */
#include "station/run/steps/step.h"

#include "sequences/base/error.h"
#include "station/run/patterns.h"

/* In multiples of the meter's doubt. */
#define NO_CURRENT_DOUBTS 2
#define PLAIN_CURRENT_DOUBTS 10

static gboolean check_bench(const QcRunner *runner, const QcStep *step, GError **error)
{
    const QcReadMode mode = QC_READ_AVERAGED;
    QcRailRole main_rail = qc_model_dots_rail(runner->model);

    return qc_runner_check_resolves(runner, step, "logic_current", QC_RAIL_LOGIC, mode, error) &&
           qc_runner_check_resolves(runner, step, "panel_current", QC_RAIL_PANEL, mode, error) &&
           qc_runner_check_resolves(runner, step, "total_current", main_rail, mode, error) &&
           qc_runner_check_resolves(runner, step, "power", main_rail, mode, error);
}

/* Current limits are upper ones, so a meter that is not in its rail would pass them all. */
static gboolean check_meters_respond(const QcModel *model, const QcDraw *draw, GError **error)
{
    for (QcRailRole role = 0; role < QC_N_RAILS; role++) {
        double doubt_ma = draw->doubt_ma[role];

        if (model->typical.lit_ma[role] > PLAIN_CURRENT_DOUBTS * doubt_ma &&
            draw->current_ma[role] < NO_CURRENT_DOUBTS * doubt_ma)
            return qc_fail(error, QC_ERROR_BENCH,
                           "%s reads no current although the display is on: check the wires from "
                           "its shunt to its meter, and that the panel is seated",
                           model->rails[role].name);
    }
    return TRUE;
}

static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    static const char *const currents[QC_N_RAILS] = {"logic_current", "panel_current"};
    static const char *const voltages[QC_N_RAILS] = {"logic_voltage", "panel_voltage"};
    g_autoptr(QcDotMap) load =
        qc_pattern_draw_load(&runner->model->geometry, QC_LOAD_SCROLLING, step->lit_share, 0);
    double total_ma = 0, total_doubt_ma = 0;
    QcDraw draw;

    if (!qc_runner_show(runner, load, error) ||
        !qc_session_read_draw(runner->session, &draw, error) ||
        (step->lit_share > 0 && !check_meters_respond(runner->model, &draw, error)))
        return FALSE;
    for (QcRailRole role = 0; role < QC_N_RAILS; role++) {
        if (!qc_model_has_rail(runner->model, role))
            continue;
        qc_runner_measure(runner, step, voltages[role], draw.voltage_v[role], 0, "V");
        qc_runner_measure(runner, step, currents[role], draw.current_ma[role], draw.doubt_ma[role],
                          "mA");
        total_ma += draw.current_ma[role];
        total_doubt_ma += draw.doubt_ma[role];
    }
    qc_runner_measure(runner, step, "total_current", total_ma, total_doubt_ma, "mA");
    qc_runner_measure(runner, step, "power", draw.power_mw, draw.power_doubt_mw, "mW");
    return TRUE;
}

const QcStepDriver qc_step_current = {.check_bench = check_bench, .run = run};
