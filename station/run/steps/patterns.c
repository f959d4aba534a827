/* Takes the base patterns. They are analysed while the later steps run. */
#include "station/run/steps/step.h"

#include "sequences/base/error.h"

#define US_PER_MS 1000.0

static gboolean check_bench(const QcRunner *runner, G_GNUC_UNUSED const QcStep *step,
                            GError **error)
{
    QcCamera *camera = qc_bench_camera(runner->bench);

    if (!camera)
        return qc_fail(error, QC_ERROR_BENCH,
                       "the bench has no camera: add a `camera` to the bench file");
    if (!qc_bench_has_lamp(runner->bench))
        return qc_fail(error, QC_ERROR_BENCH,
                       "the bench has no lamp to show scratches: add its pin to the bench file");
    return qc_camera_calibration(camera, error) != NULL;
}

/* The later steps would blame a dark nest's readings on the panel, so they wait for the images. */
static void explain_darkness(QcRunner *runner)
{
    qc_analysis_wait(runner->analysis);
    runner->dark = !qc_analysis_findings(runner->analysis) ||
                   qc_analysis_found(runner->analysis, QC_DEFECT_NO_DISPLAY);
    if (runner->dark)
        return;
    qc_runner_measure(runner, qc_model_find_step(runner->model, QC_STEP_POWER_UP), "start_time",
                      (double)runner->dark_for_us / US_PER_MS, 0, "ms");
    qc_runner_explain(runner, "that is how long the camera looked for light");
}

static gboolean run(QcRunner *runner, G_GNUC_UNUSED const QcStep *step, GError **error)
{
    if (!qc_runner_take_base_frames(runner, error))
        return FALSE;
    if (runner->dark_for_us > 0)
        explain_darkness(runner);
    return TRUE;
}

const QcStepDriver qc_step_patterns = {.check_bench = check_bench, .run = run};
