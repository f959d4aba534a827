/* A session's life, and its pictures. */
#include "station/run/session/private.h"

#include "sequences/base/error.h"
#include "station/run/patterns.h"

#include <math.h>
#include <string.h>

/* The guard acts this early, since it is only called now and then. */
#define GUARD_AT_SHARE 0.9
#define LOAD_PHASES_PER_LIMIT 6

QcSession *qc_session_new(QcBench *bench, const QcModel *model, QcRunObserver *observer,
                          GCancellable *cancellable)
{
    static QcRunObserver nobody;
    QcSession *session = g_new0(QcSession, 1);

    session->bench = bench;
    session->model = model;
    session->clock = qc_bench_clock(bench);
    session->observer = observer ? observer : &nobody;
    session->cancellable = cancellable;
    session->safe = TRUE;
    return session;
}

gboolean qc_session_begin_unit(QcSession *session, GError **error)
{
    session->in_unit = TRUE;
    if (!qc_bench_begin_unit(session->bench, error))
        return FALSE;
    if (!g_str_equal(session->model->revision, qc_bench_model(session->bench)->revision))
        return qc_fail(error, QC_ERROR_BENCH,
                       "the bench was opened for another model file (%s): open it again",
                       qc_bench_model(session->bench)->name);
    return TRUE;
}

QcSession *qc_session_open(QcBench *bench, const QcModel *model, QcRunObserver *observer,
                           GCancellable *cancellable, GError **error)
{
    g_autoptr(QcSession) session = qc_session_new(bench, model, observer, cancellable);
    g_autoptr(QcDotMap) black = qc_pattern_draw_even(&model->geometry, 0);

    if (!qc_session_begin_unit(session, error) || !qc_session_raise_power(session, error) ||
        !qc_session_show(session, black, error))
        return NULL;
    return g_steal_pointer(&session);
}

gboolean qc_session_power_down(QcSession *session, GError **error)
{
    if (!session->in_unit)
        return TRUE;
    session->in_unit = FALSE;

    gboolean lowered = qc_session_lower_power(session, error);

    return qc_bench_end_unit(session->bench, lowered ? error : NULL) && lowered;
}

void qc_session_free(QcSession *session)
{
    if (!session)
        return;
    qc_session_power_down(session, NULL);
    qc_dot_map_free(session->picture);
    g_free(session);
}

gboolean qc_session_was_cut_off(const QcSession *session)
{
    return qc_bench_cut_off(session->bench) != NULL;
}

gboolean qc_session_check_powered(const QcSession *session, GError **error)
{
    if (qc_session_was_cut_off(session))
        return qc_fail(error, QC_ERROR_REFUSED, "the panel drew too much, and was switched off");
    if (!session->live.rail[QC_RAIL_LOGIC])
        return qc_fail(error, QC_ERROR_REFUSED, "the panel is powered down");
    return qc_session_check_stop(session, error);
}

gboolean qc_session_pass_on(QcSession *session, gboolean worked)
{
    if (!worked && qc_session_was_cut_off(session) && session->live.rail[QC_RAIL_LOGIC])
        qc_session_lower_power(session, NULL);
    return worked;
}

static gboolean is_showing(const QcSession *session, const QcDotMap *picture)
{
    const QcDotMap *shown = session->picture;

    return shown && shown->columns == picture->columns && shown->rows == picture->rows &&
           memcmp(shown->levels, picture->levels, (gsize)shown->columns * shown->rows) == 0;
}

void qc_session_note_picture(QcSession *session, const QcDotMap *picture)
{
    QcDotMap *copy = picture ? qc_dot_map_copy(picture) : NULL;

    qc_dot_map_free(session->picture);
    session->picture = copy;
    session->shown_at_us = qc_clock_now_us(session->clock);
    session->blanked = FALSE;
}

/* Showing the same picture again does not give it more time. */
gboolean qc_session_load_picture(QcSession *session, const QcDotMap *picture, GError **error)
{
    if (is_showing(session, picture)) {
        session->blanked = FALSE;
        return TRUE;
    }

    gboolean sent = qc_panel_show(qc_bench_panel(session->bench), picture, error);

    qc_session_note_picture(session, sent ? picture : NULL);
    return sent;
}

static gboolean watch_rails(QcSession *session, gint64 duration_us, GError **error)
{
    return qc_session_pass_on(
        session, qc_bench_watch_us(session->bench, duration_us, session->cancellable, error));
}

gboolean qc_session_show(QcSession *session, const QcDotMap *picture, GError **error)
{
    return qc_session_check_powered(session, error) &&
           qc_session_load_picture(session, picture, error) &&
           qc_session_pass_on(session, qc_session_wake(session, error)) &&
           qc_session_guard(session, error);
}

gboolean qc_session_set_contrast(QcSession *session, int contrast, GError **error)
{
    if (contrast < 0 || contrast > G_MAXUINT8)
        return qc_fail(error, QC_ERROR_INPUT, "a contrast runs from 0 to 255, not %d", contrast);
    return qc_session_check_powered(session, error) &&
           qc_panel_set_contrast(qc_bench_panel(session->bench), contrast, error) &&
           qc_session_guard(session, error);
}

static gboolean is_black(const QcDotMap *picture)
{
    for (int i = 0; i < picture->columns * picture->rows; i++)
        if (picture->levels[i] > 0)
            return FALSE;
    return TRUE;
}

double qc_session_seconds_left(const QcSession *session)
{
    double shown_s =
        (double)(qc_clock_now_us(session->clock) - session->shown_at_us) / G_USEC_PER_SEC;

    if (session->blanked)
        return 0;
    if (!session->live.display || (session->picture && is_black(session->picture)))
        return INFINITY;
    return MAX(GUARD_AT_SHARE * session->model->static_picture_s - shown_s, 0);
}

gboolean qc_session_blank_if_due(QcSession *session, GError **error)
{
    if (session->blanked || qc_session_seconds_left(session) > 0)
        return TRUE;

    g_autoptr(QcDotMap) black = qc_pattern_draw_even(&session->model->geometry, 0);

    session->blanked = qc_session_load_picture(session, black, error);
    return session->blanked;
}

gboolean qc_session_guard(QcSession *session, GError **error)
{
    return qc_session_check_powered(session, error) && watch_rails(session, 0, error) &&
           qc_session_blank_if_due(session, error);
}

static gint64 time_after(const QcSession *session, double seconds)
{
    const double a_century_s = 3e9;

    return qc_clock_now_us(session->clock) + llround(fmin(seconds, a_century_s) * G_USEC_PER_SEC);
}

gboolean qc_session_wait(QcSession *session, double seconds, GError **error)
{
    gint64 end_us = time_after(session, seconds);

    while (qc_session_guard(session, error)) {
        gint64 until_us = session->blanked
                              ? end_us
                              : MIN(end_us, time_after(session, qc_session_seconds_left(session)));
        gint64 now_us = qc_clock_now_us(session->clock);

        if (now_us >= end_us)
            return TRUE;
        if (!watch_rails(session, MAX(until_us - now_us, 1), error))
            return FALSE;
    }
    return FALSE;
}

gboolean qc_session_hold_load(QcSession *session, QcLoadPattern pattern, double lit_share,
                              double seconds, GError **error)
{
    double phase_s = session->model->static_picture_s / LOAD_PHASES_PER_LIMIT;
    gint64 end_us = time_after(session, seconds);

    do {
        g_autoptr(QcDotMap) picture = qc_pattern_draw_load(&session->model->geometry, pattern,
                                                           lit_share, session->load_phase++);

        if (is_showing(session, picture))
            session->shown_at_us = qc_clock_now_us(session->clock);
        if (!qc_session_show(session, picture, error))
            return FALSE;

        gint64 until_us = MIN(end_us, time_after(session, phase_s));

        if (!watch_rails(session, MAX(until_us - qc_clock_now_us(session->clock), 0), error))
            return FALSE;
    } while (qc_clock_now_us(session->clock) < end_us);
    return TRUE;
}
