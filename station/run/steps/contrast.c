/* Dark-room contrast: all dots on, over all dots off with the display on. */
#include "station/run/steps/step.h"

#include "sequences/base/error.h"

#include <math.h>

static gboolean check_bench(const QcRunner *runner, G_GNUC_UNUSED const QcStep *step,
                            GError **error)
{
    return qc_runner_check_light_meter(runner, error);
}

/* Black is near the meter's floor, so the true ratio lies in a lopsided range, which may have no
 * upper end. */
static void measure_ratio(QcRunner *runner, const QcStep *step, const QcLight *black, double limit)
{
    const QcLight *white = &runner->white;
    double least = fmax(white->luminance_cd_m2 - white->luminance_doubt_cd_m2, 0) /
                   (black->luminance_cd_m2 + black->luminance_doubt_cd_m2);
    double most = (white->luminance_cd_m2 + white->luminance_doubt_cd_m2) /
                  fmax(black->luminance_cd_m2 - black->luminance_doubt_cd_m2, 0);
    double ratio = white->luminance_cd_m2 / black->luminance_cd_m2;

    if (isfinite(most)) {
        qc_runner_measure(runner, step, "contrast_ratio", ratio,
                          ratio < limit ? most - ratio : ratio - least, "");
        return;
    }
    qc_runner_measure(runner, step, "contrast_ratio", least, least < limit ? limit : 0, "");
    qc_runner_explain(runner, "black is under the meter's floor, so that is only a lower bound");
}

static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    double limit = qc_step_get_limit(step, "contrast_ratio").low;
    QcLight black;

    if ((!runner->has_white && !qc_runner_read_white(runner, FALSE, error)) ||
        !qc_runner_show_pattern(runner, "all_off", error) ||
        !qc_session_read_light(runner->session, "all dots off", FALSE, &black, error))
        return FALSE;

    double needed_cd_m2 = runner->model->typical.luminance_cd_m2 / limit;

    if (black.luminance_cd_m2 <= black.luminance_doubt_cd_m2 &&
        black.luminance_doubt_cd_m2 > needed_cd_m2)
        return qc_fail(error, QC_ERROR_BENCH,
                       "a contrast of %g needs black read to %.2g cd/m², and the light meter reads "
                       "it to %.2g: use a finer one, or add \"skip: [%s]\" to the model",
                       limit, needed_cd_m2, black.luminance_doubt_cd_m2, step->name);
    measure_ratio(runner, step, &black, limit);
    return TRUE;
}

const QcStepDriver qc_step_contrast = {.check_bench = check_bench, .run = run};
