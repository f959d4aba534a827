/* Times the way from display-on to light. A camera that resolves a panel's dots is too slow for
 * that, but the dots' current rises with their light. So the current says when, and the camera says
 * whether. */
#include "station/run/steps/step.h"

#include <math.h>

/* A late panel is given this many times tAF, so that its record says how late it was. */
#define PATIENCE 5
#define LOOKS_PER_TAF 20
#define LEAST_INTERVAL_US 1000
/* A converter's inrush is over sooner. */
#define STEADY_US 10000
/* Of the way from a dark panel's typical current to a lit one's. */
#define LIT_SHARE 0.25
#define MA_PER_A 1000.0

/* `rise` stays unseen where the current never rose for good. */
static gboolean await_current(QcSession *session, QcLightRise *rise, GError **error)
{
    const QcModel *model = session->model;
    const QcRailRole role = qc_model_dots_rail(model);
    const double dark_ma = model->typical.dark_ma[role];
    const double lit_from_ma = dark_ma + LIT_SHARE * (model->typical.lit_ma[role] - dark_ma);
    const gint64 start_us = session->shown_at_us, allowed_us = qc_session_start_wait_us(session);
    const gint64 interval_us = MAX(allowed_us / LOOKS_PER_TAF, LEAST_INTERVAL_US);
    gboolean high = FALSE;

    *rise = (QcLightRise){0};
    for (gint64 at_us = 0; high || at_us <= PATIENCE * allowed_us;) {
        QcRailReading reading;

        at_us = qc_clock_now_us(session->clock) - start_us;
        if (!qc_bench_read_rail(session->bench, &model->rails[role], QC_READ_QUICK, &reading,
                                error))
            return FALSE;
        if (MA_PER_A * (reading.current_a - reading.current_doubt_a) <= lit_from_ma) {
            rise->earliest_us = at_us;
            high = FALSE;
        } else if (!high) {
            rise->latest_us = qc_clock_now_us(session->clock) - start_us;
            high = TRUE;
        }
        rise->seen = high && at_us - rise->earliest_us >= STEADY_US && at_us >= rise->latest_us;
        if (rise->seen)
            break;

        const gint64 left_us = start_us + at_us + interval_us - qc_clock_now_us(session->clock);

        if (!qc_clock_sleep_us(session->clock, MAX(left_us, 0), session->cancellable, error))
            return FALSE;
    }
    return TRUE;
}

typedef struct {
    QcCamera *camera;
    gint64 start_us, timeout_us;
    QcFirstLight light;
} Watch;

static gboolean watch_for_light(gpointer data, GCancellable *cancellable, GError **error)
{
    Watch *watch = data;

    return qc_camera_time_first_light(watch->camera, watch->start_us, watch->timeout_us,
                                      &watch->light, cancellable, error);
}

static gboolean await_camera(QcSession *session, QcLightRise *rise, GError **error)
{
    Watch watch = {.camera = qc_bench_camera(session->bench),
                   .start_us = session->shown_at_us,
                   .timeout_us = MAX(PATIENCE * qc_session_start_wait_us(session), STEADY_US)};

    if (!qc_session_use_camera(session, watch_for_light, &watch, error))
        return FALSE;

    const QcFirstLight *light = &watch.light;

    *rise = light->seen ? (QcLightRise){TRUE, MAX(light->delay_us - light->doubt_us, 0),
                                        light->delay_us + light->doubt_us}
                        : (QcLightRise){FALSE, watch.timeout_us, G_MAXINT64};
    return qc_session_guard(session, error);
}

gboolean qc_runner_await_light(QcRunner *runner, QcLightRise *rise, GError **error)
{
    QcSession *session = runner->session;
    const gint64 work_before_us = qc_session_bench_work_us(session);
    QcLightRise current;

    if (!await_current(session, &current, error) || !qc_session_guard(session, error) ||
        !await_camera(session, rise, error))
        return FALSE;
    /* Current that flowed while the camera still saw nothing was not the dots'. */
    if (rise->seen && current.seen && current.latest_us >= rise->earliest_us &&
        current.earliest_us <= rise->latest_us) {
        rise->earliest_us = MAX(rise->earliest_us, current.earliest_us);
        rise->latest_us = MIN(rise->latest_us, current.latest_us);
    }

    const gint64 waited_us = qc_clock_now_us(session->clock) - session->shown_at_us;
    const gint64 needed_us = MAX(qc_session_start_wait_us(session), rise->earliest_us);

    /* The readings were taken within the wait, and must not count beside it. */
    session->required_wait_us +=
        MIN(waited_us, needed_us) - (qc_session_bench_work_us(session) - work_before_us);
    return TRUE;
}
