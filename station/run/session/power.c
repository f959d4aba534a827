/* Power-up and power-down, as the model's two sequences give them. */
#include "station/run/session/private.h"

#include "sequences/base/error.h"
#include "sequences/text/number.h"

#include <math.h>
#include <string.h>

#define US_PER_MS 1000

/* Shorter waits are over before a current reading would be. */
#define WATCHED_FROM_US 5000

/* Added to each least time of a power-up, for the edges of buffers and wires. */
#define GUARD_BAND_US 100

#define START_MARGIN 1.5

gboolean qc_session_check_stop(const QcSession *session, GError **error)
{
    return !g_cancellable_is_cancelled(session->cancellable) ||
           qc_fail(error, QC_ERROR_STOPPED, "the run was stopped");
}

gboolean qc_session_settle(QcSession *session, gint64 duration_us, GError **error)
{
    session->required_wait_us += duration_us;
    if (duration_us >= WATCHED_FROM_US)
        return qc_bench_watch_us(session->bench, duration_us, session->cancellable, error);
    qc_clock_wait_us(session->clock, duration_us);
    return TRUE;
}

static gboolean wait_at_least(QcSession *session, double duration_us, GError **error)
{
    qc_clock_wait_us(session->clock, GUARD_BAND_US);
    return qc_session_settle(session, (gint64)ceil(duration_us), error);
}

gint64 qc_session_bench_work_us(const QcSession *session)
{
    const QcBenchCounters counters = qc_bench_counters(session->bench);

    return counters.bus_us + counters.conversion_us;
}

static void tell_powered(QcSession *session, gboolean on)
{
    if (session->safe == on && session->observer->powered)
        session->observer->powered(session->observer, on);
    session->safe = !on;
}

/* The controller's ESD diodes feed its logic from any driven pin, so the bus stays floating until
 * that rail is up. */
static gboolean raise_rail(QcSession *session, QcRailRole role, GError **error)
{
    session->live.rail[role] = TRUE;
    return qc_bench_switch_rail(session->bench, &session->model->rails[role], TRUE, error) &&
           (role != QC_RAIL_LOGIC || qc_bench_connect_bus(session->bench, error));
}

/* The times are taken inside the two calls, so the true pulse is no shorter than the one recorded.
 */
static gboolean pulse_reset(QcSession *session, double duration_us, gint64 *fell_at_us,
                            GError **error)
{
    if (!qc_bench_set_reset(session->bench, TRUE, error))
        return FALSE;
    *fell_at_us = qc_clock_now_us(session->clock);
    if (!wait_at_least(session, duration_us, error))
        return FALSE;
    session->times.reset_us = (double)(qc_clock_now_us(session->clock) - *fell_at_us);
    return qc_bench_set_reset(session->bench, FALSE, error);
}

static gboolean clear_picture(QcSession *session, GError **error)
{
    const QcGeometry *geometry = &session->model->geometry;
    g_autoptr(QcDotMap) black = qc_dot_map_new(geometry->columns, geometry->rows);

    if (!qc_panel_clear(qc_bench_panel(session->bench), error))
        return FALSE;
    qc_session_note_picture(session, black);
    return TRUE;
}

/* `mark_us` is when the logic rail was stable, and later when RES# fell. */
static gboolean take_up_action(QcSession *session, const QcPowerAction *action, gint64 *mark_us,
                               GError **error)
{
    QcPanel *panel = qc_bench_panel(session->bench);
    double since_mark_us = (double)(qc_clock_now_us(session->clock) - *mark_us);

    switch (action->kind) {
    case QC_POWER_RAIL_ON:
        if (!raise_rail(session, action->rail, error))
            return FALSE;
        if (action->rail == QC_RAIL_LOGIC)
            *mark_us = qc_clock_now_us(session->clock);
        else
            session->times.reset_to_panel_us = since_mark_us;
        return TRUE;
    case QC_POWER_RESET:
        session->times.logic_to_reset_us = since_mark_us;
        return pulse_reset(session, action->duration_us, mark_us, error);
    case QC_POWER_WAIT:
        return wait_at_least(session, action->duration_us, error);
    case QC_POWER_INIT:
        return qc_panel_init(panel, error);
    case QC_POWER_CLEAR:
        return clear_picture(session, error);
    case QC_POWER_DISPLAY_OFF:
        return qc_panel_set_display(panel, FALSE, error);
    case QC_POWER_ENABLE_ON:
        session->live.enable = TRUE;
        return qc_bench_set_disp(session->bench, TRUE, error);
    default:
        return TRUE;
    }
}

gboolean qc_session_raise_power(QcSession *session, GError **error)
{
    const QcPowerSequence *sequence = &session->model->power_up;
    gint64 mark_us = 0;

    if (!qc_session_check_stop(session, error))
        return FALSE;
    session->times = (QcPowerUpTimes){NAN, NAN, NAN};
    qc_session_note_picture(session, NULL);
    tell_powered(session, TRUE);
    for (int i = 0; i < sequence->n_actions; i++)
        if (!take_up_action(session, &sequence->actions[i], &mark_us, error) ||
            !qc_session_check_stop(session, error))
            return FALSE;
    return TRUE;
}

gboolean qc_session_switch_display(QcSession *session, gboolean on, GError **error)
{
    session->live.display = TRUE;
    if (!qc_panel_set_display(qc_bench_panel(session->bench), on, error))
        return FALSE;
    session->live.display = on;
    session->shown_at_us = qc_clock_now_us(session->clock);
    return TRUE;
}

gint64 qc_session_start_wait_us(const QcSession *session)
{
    const QcStep *step = qc_model_find_step(session->model, QC_STEP_POWER_UP);
    QcLimit limit = qc_step_get_limit(step, "start_time");
    double limit_ms = qc_quantity_convert(limit.high, limit.unit, "ms");

    return llround(US_PER_MS *
                   (limit_ms > 0 ? limit_ms : START_MARGIN * session->model->typical.start_ms));
}

gboolean qc_session_wake(QcSession *session, GError **error)
{
    return session->live.display ||
           (qc_session_switch_display(session, TRUE, error) &&
            qc_session_settle(session, qc_session_start_wait_us(session), error));
}

/* No stop can shorten these. `*draining` says that the panel's supply has just been switched off,
 * which is what the sequence's waits are for. */
static gboolean take_down_action(QcSession *session, const QcPowerAction *action,
                                 gboolean *draining, GError **error)
{
    gboolean connected = qc_bench_bus_is_connected(session->bench);

    switch (action->kind) {
    case QC_POWER_DISPLAY_OFF:
        return !session->live.display || !connected ||
               qc_session_switch_display(session, FALSE, error);
    case QC_POWER_ENABLE_OFF:
        *draining |= session->live.enable;
        return !session->live.enable || !connected ||
               qc_bench_set_disp(session->bench, FALSE, error);
    case QC_POWER_RAIL_OFF:
        *draining |= session->live.rail[action->rail];
        return !session->live.rail[action->rail] ||
               qc_bench_switch_rail(session->bench, &session->model->rails[action->rail], FALSE,
                                    error);
    case QC_POWER_WAIT:
        if (*draining || session->live.rail[QC_RAIL_PANEL] || session->live.enable) {
            session->required_wait_us += (gint64)ceil(action->duration_us);
            qc_clock_wait_us(session->clock, (gint64)ceil(action->duration_us));
        }
        return TRUE;
    default:
        return TRUE;
    }
}

/* After a failed action the rest of the sequence could be out of order, so the bench takes over:
 * it gets to a safe state from any other. A transfer may fail in that too, hence the second try. */
gboolean qc_session_lower_power(QcSession *session, GError **error)
{
    const QcPowerSequence *sequence = &session->model->power_down;
    g_autoptr(GError) fault = NULL;
    gboolean draining = FALSE;

    for (int i = 0; !fault && i < sequence->n_actions; i++)
        take_down_action(session, &sequence->actions[i], &draining, &fault);
    memset(&session->live, 0, sizeof session->live);
    if (qc_bench_make_safe(session->bench, fault ? NULL : &fault) ||
        qc_bench_make_safe(session->bench, NULL))
        tell_powered(session, FALSE);
    if (!fault)
        return TRUE;
    g_propagate_prefixed_error(error, g_steal_pointer(&fault), "powering down: ");
    return FALSE;
}
