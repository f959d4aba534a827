/* Powers up in the datasheet's order, and times the way from display-on to light. */
#include "station/run/steps/step.h"

#include "sequences/base/error.h"
#include "station/grading/grading.h"
#include "station/run/patterns.h"

#include <math.h>

#define US_PER_MS 1000.0

static gboolean takes_frames(const QcRunner *runner)
{
    return qc_model_find_step(runner->model, QC_STEP_PATTERNS) != NULL;
}

static gboolean check_bench(const QcRunner *runner, const QcStep *step, GError **error)
{
    return !qc_runner_has_limit(step, "start_time") || qc_bench_camera(runner->bench) ||
           qc_fail(error, QC_ERROR_BENCH,
                   "the bench has no camera to time the light: add a `camera` to the bench file");
}

/* The least time that the sequence asks for, from the first action of one kind to the next of
 * another. */
static double required_us(const QcPowerSequence *sequence, QcPowerActionKind from,
                          QcPowerActionKind to)
{
    const QcPowerAction *first = qc_power_sequence_find(sequence, from);
    const QcPowerAction *end = sequence->actions + sequence->n_actions;
    double total_us = first->duration_us;

    for (const QcPowerAction *action = first + 1; action < end && action->kind != to; action++)
        total_us += action->duration_us;
    return total_us;
}

/* These gaps are of the bench's making, so one that is short is no fault of the panel. Where the
 * datasheet asks for none, there is nothing to record. */
static gboolean record_gap(QcRunner *runner, const QcStep *step, const char *name, double time_us,
                           double least_us, GError **error)
{
    const QcLimit limit = {least_us / US_PER_MS, NAN, g_intern_static_string("ms"),
                           runner->model->power_up.origin, QC_SEVERITY_MAJOR};

    if (isnan(time_us) || least_us == 0)
        return TRUE;
    if (time_us < least_us)
        return qc_fail(error, QC_ERROR_BENCH, "%s was %g µs, and must be at least %g µs", name,
                       time_us, least_us);
    qc_grade_measurement(runner->result, (QcMeasurement){.name = g_intern_static_string(name),
                                                         .step = step->name,
                                                         .value = time_us / US_PER_MS,
                                                         .limit = limit});
    return TRUE;
}

static gboolean record_gaps(QcRunner *runner, const QcStep *step, GError **error)
{
    const QcPowerSequence *sequence = &runner->model->power_up;
    const QcPowerUpTimes *times = &runner->session->times;

    return record_gap(runner, step, "logic_to_reset", times->logic_to_reset_us,
                      required_us(sequence, QC_POWER_RAIL_ON, QC_POWER_RESET), error) &&
           record_gap(runner, step, "reset_pulse", times->reset_us,
                      qc_power_sequence_find(sequence, QC_POWER_RESET)->duration_us, error) &&
           record_gap(runner, step, "reset_to_panel_rail", times->reset_to_panel_us,
                      required_us(sequence, QC_POWER_RESET, QC_POWER_RAIL_ON), error);
}

static gboolean arm_camera(gpointer camera, GCancellable *cancellable, GError **error)
{
    return qc_camera_arm_first_light(camera, cancellable, error);
}

static gboolean time_light(QcRunner *runner, const QcStep *step, GError **error)
{
    QcSession *session = runner->session;
    g_autoptr(QcDotMap) white = qc_pattern_draw_even(&runner->model->geometry, QC_DOT_FULL);
    QcLightRise rise;

    if (!qc_session_load_picture(session, white, error) ||
        !qc_session_expose_camera(session, error) ||
        !qc_session_use_camera(session, arm_camera, qc_bench_camera(runner->bench), error) ||
        !qc_session_switch_display(session, TRUE, error) ||
        !qc_runner_await_light(runner, &rise, error))
        return FALSE;
    runner->saw_light = rise.seen;
    if (!rise.seen) {
        /* A dead panel and an empty nest look alike so far: the patterns step tells them apart. */
        runner->dark_for_us = rise.earliest_us;
        return takes_frames(runner) ||
               qc_fail(error, QC_ERROR_BENCH, "no light was seen: is there a panel in the nest?");
    }
    qc_runner_measure(runner, step, "start_time",
                      (double)(rise.earliest_us + rise.latest_us) / 2 / US_PER_MS,
                      (double)(rise.latest_us - rise.earliest_us) / 2 / US_PER_MS, "ms");
    return TRUE;
}

/* The lamp frame wants the display off, and taking it now saves a second wait for tAF. */
static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    if ((takes_frames(runner) && !qc_runner_take_lamp_frame(runner, error)) ||
        !qc_session_raise_power(runner->session, error) || !record_gaps(runner, step, error))
        return FALSE;
    if (takes_frames(runner) || qc_runner_has_limit(step, "start_time"))
        return time_light(runner, step, error);
    return qc_runner_show_pattern(runner, "all_off", error);
}

const QcStepDriver qc_step_power_up = {.check_bench = check_bench, .run = run};
