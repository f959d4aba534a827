/* A new picture must arrive and show with every rail at its lowest, and then at its highest. */
#include "station/run/steps/step.h"

#include "station/run/patterns.h"

typedef enum {
    LOWEST,
    HIGHEST,
    NOMINAL
} Supply;

static gboolean check_bench(const QcRunner *runner, G_GNUC_UNUSED const QcStep *step,
                            GError **error)
{
    return qc_runner_check_adjustable(runner, QC_RAIL_LOGIC, error) &&
           qc_runner_check_adjustable(runner, QC_RAIL_PANEL, error);
}

static double volts_of(const QcRail *rail, Supply supply)
{
    if (supply == LOWEST)
        return MIN(rail->min_v, rail->nominal_v);
    return supply == HIGHEST ? rail->max_v : rail->nominal_v;
}

static gboolean set_supplies(QcRunner *runner, Supply supply, GError **error)
{
    double volts[QC_N_RAILS];

    for (QcRailRole role = 0; role < QC_N_RAILS; role++)
        volts[role] = volts_of(&runner->model->rails[role], supply);
    return qc_bench_set_voltages(runner->bench, volts, error) &&
           qc_session_guard(runner->session, error);
}

static gboolean look_at(QcRunner *runner, const QcStep *step, Supply supply, GError **error)
{
    g_autoptr(QcDotMap) picture =
        qc_pattern_draw(runner->model, supply == LOWEST ? "checker" : "checker_inverse", NULL);

    return set_supplies(runner, supply, error) && qc_runner_show(runner, picture, error) &&
           qc_runner_look(runner, step, supply == LOWEST ? "lowest" : "highest", picture, error);
}

/* The lowest comes first, so that only half the dots are lit when the supplies are raised. */
static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    return look_at(runner, step, LOWEST, error) && look_at(runner, step, HIGHEST, error) &&
           set_supplies(runner, NOMINAL, error);
}

static void judge_looks(QcRunner *runner, const QcStep *step, const GPtrArray *looks)
{
    qc_runner_measure(runner, step, "wrong_dots_at_lowest",
                      qc_runner_count_wrong_dots(runner, looks->pdata[LOWEST]), 0, "");
    qc_runner_measure(runner, step, "wrong_dots_at_highest",
                      qc_runner_count_wrong_dots(runner, looks->pdata[HIGHEST]), 0, "");
}

const QcStepDriver qc_step_supply_range = {
    .check_bench = check_bench, .run = run, .judge_looks = judge_looks};
