/* Luminance and colour, with all dots on. */
#include "station/run/steps/step.h"

#include "sequences/base/error.h"

#include <math.h>

static const QcLightMeterInfo *meter_info(const QcRunner *runner)
{
    return qc_light_meter_info(qc_bench_light_meter(runner->bench));
}

static gboolean judges_colour(const QcStep *step)
{
    return qc_runner_has_limit(step, "cie_x") || qc_runner_has_limit(step, "cie_y");
}

static gboolean check_bench(const QcRunner *runner, const QcStep *step, GError **error)
{
    if (!qc_runner_check_light_meter(runner, error))
        return FALSE;
    if (judges_colour(step) && !meter_info(runner)->measures_colour)
        return qc_fail(error, QC_ERROR_BENCH,
                       "the light meter (%s) cannot judge cie_x and cie_y: fit a colorimeter",
                       meter_info(runner)->name);
    return isnan(step->panel_v) || qc_runner_check_adjustable(runner, QC_RAIL_PANEL, error);
}

static gboolean read_white(QcRunner *runner, const QcStep *step, GError **error)
{
    gboolean varied = !isnan(step->panel_v);

    return (!varied || qc_runner_set_voltage(runner, QC_RAIL_PANEL, step->panel_v, error)) &&
           qc_runner_read_white(runner, meter_info(runner)->measures_colour, error) &&
           (!varied || qc_runner_set_voltage(runner, QC_RAIL_PANEL,
                                             runner->model->rails[QC_RAIL_PANEL].nominal_v, error));
}

static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    const QcLight *white = &runner->white;

    if (!read_white(runner, step, error))
        return FALSE;

    QcVerdict verdict = qc_runner_measure(runner, step, "luminance", white->luminance_cd_m2,
                                          white->luminance_doubt_cd_m2, "cd/m²");

    /* A panel too faint to have a colour has failed already, and the meter is not to blame. */
    if (isnan(white->cie_x) && (verdict == QC_VERDICT_FAIL || !judges_colour(step)))
        return TRUE;
    qc_runner_measure(runner, step, "cie_x", white->cie_x, white->cie_doubt, "");
    qc_runner_measure(runner, step, "cie_y", white->cie_y, white->cie_doubt, "");
    return TRUE;
}

const QcStepDriver qc_step_light = {.check_bench = check_bench, .run = run};
