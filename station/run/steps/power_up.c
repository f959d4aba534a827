/* Powers up in the datasheet's order, and times the way from display-on to light. */
#include "station/run/steps/step.h"

#include "sequences/base/error.h"
#include "station/grading/grading.h"
#include "station/run/patterns.h"

#include <math.h>

#define US_PER_MS 1000.0

/* A late panel is given this many times tAF, so that its record says how late it was. */
#define PATIENCE 5
/* The camera keeps the bench waiting, so the currents are looked at between spells of it. */
#define SPELL_US 100000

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

static void record_time(QcRunner *runner, const QcStep *step, const char *name, double time_us,
                        double least_us)
{
    QcLimit limit = qc_limit_none("ms");

    if (isnan(time_us))
        return;
    limit.low = least_us / US_PER_MS;
    limit.origin = runner->model->power_up.origin;
    limit.severity = QC_SEVERITY_MAJOR;
    qc_grade_measurement(runner->result, (QcMeasurement){.name = g_intern_static_string(name),
                                                         .step = step->name,
                                                         .value = time_us / US_PER_MS,
                                                         .limit = limit});
}

static void record_order(QcRunner *runner, const QcStep *step)
{
    const QcPowerSequence *sequence = &runner->model->power_up;
    const QcPowerUpTimes *times = &runner->session->times;

    record_time(runner, step, "logic_to_reset", times->logic_to_reset_us,
                required_us(sequence, QC_POWER_RAIL_ON, QC_POWER_RESET));
    record_time(runner, step, "reset_pulse", times->reset_us,
                qc_power_sequence_find(sequence, QC_POWER_RESET)->duration_us);
    record_time(runner, step, "reset_to_panel_rail", times->reset_to_panel_us,
                required_us(sequence, QC_POWER_RESET, QC_POWER_RAIL_ON));
}

/* `*dark_us` becomes the time up to which there was surely no light. */
static gboolean await_light(QcRunner *runner, QcFirstLight *light, gint64 *dark_us, GError **error)
{
    QcSession *session = runner->session;
    gint64 start_us = session->shown_at_us, allowed_us = qc_session_start_wait_us(session);

    *light = (QcFirstLight){0};
    *dark_us = 0;
    for (gint64 until_us = allowed_us; until_us <= PATIENCE * allowed_us; until_us += SPELL_US) {
        if (!qc_session_guard(session, error) ||
            !qc_camera_time_first_light(qc_bench_camera(runner->bench), start_us, until_us, light,
                                        runner->options.cancellable, error))
            return FALSE;
        if (light->seen)
            break;
        *dark_us = until_us + 1;
    }
    return qc_session_guard(session, error);
}

static gboolean time_light(QcRunner *runner, const QcStep *step, GError **error)
{
    QcSession *session = runner->session;
    g_autoptr(QcDotMap) white = qc_pattern_draw_even(&runner->model->geometry, QC_DOT_FULL);
    QcFirstLight light;
    gint64 dark_us;

    if (!qc_session_load_picture(session, white, error) ||
        !qc_session_expose_camera(session, error) ||
        !qc_camera_arm_first_light(qc_bench_camera(runner->bench), runner->options.cancellable,
                                   error) ||
        !qc_session_switch_display(session, TRUE, error) ||
        !await_light(runner, &light, &dark_us, error))
        return FALSE;
    if (!light.seen) {
        /* A dead panel and an empty nest look alike so far: the patterns step tells them apart. */
        runner->dark_for_us = dark_us;
        session->required_wait_us += dark_us;
        return takes_frames(runner) ||
               qc_fail(error, QC_ERROR_BENCH, "no light was seen: is there a panel in the nest?");
    }

    double earliest_us = (double)MAX(light.delay_us - light.doubt_us, dark_us);
    double latest_us = (double)(light.delay_us + light.doubt_us);

    session->required_wait_us += light.delay_us;
    qc_runner_measure(runner, step, "start_time", (earliest_us + latest_us) / 2 / US_PER_MS,
                      (latest_us - earliest_us) / 2 / US_PER_MS, "ms");
    return TRUE;
}

/* The lamp frame wants the display off, and taking it now saves a second wait for tAF. */
static gboolean run(QcRunner *runner, const QcStep *step, GError **error)
{
    if ((takes_frames(runner) && !qc_runner_take_lamp_frame(runner, error)) ||
        !qc_session_raise_power(runner->session, error))
        return FALSE;
    record_order(runner, step);
    if (takes_frames(runner) || qc_runner_has_limit(step, "start_time"))
        return time_light(runner, step, error);
    return qc_runner_show_pattern(runner, "all_off", error);
}

const QcStepDriver qc_step_power_up = {.check_bench = check_bench, .run = run};
