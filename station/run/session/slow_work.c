/* Keeps guard over a lit panel while a person, a slow instrument or a camera is at work. */
#include "station/run/session/private.h"

#include "sequences/base/error.h"

#define ROUND_US 50000
#define FRAME_ROUND_US 10000
#define REST_SHARE 0.05

typedef struct {
    QcSlowFunc work;
    gpointer data;
    GCancellable *cancellable;
    GThread *thread;
    GAsyncQueue *finished;
    gboolean worked;
    GError *error;
} Errand;

static gpointer run_errand(gpointer data)
{
    Errand *errand = data;

    errand->worked = errand->work(errand->data, errand->cancellable, &errand->error);
    g_async_queue_push(errand->finished, errand);
    return NULL;
}

static void start_errand(Errand *errand, QcSlowFunc work, gpointer data)
{
    *errand = (Errand){.work = work,
                       .data = data,
                       .cancellable = g_cancellable_new(),
                       .finished = g_async_queue_new()};
    errand->thread = g_thread_new("errand", run_errand, errand);
}

static gboolean is_still_busy(const QcSession *session, const Errand *errand, gint64 round_us)
{
    if (g_async_queue_timeout_pop(errand->finished, round_us))
        return FALSE;
    /* People take real time, even at a simulated bench. */
    if (qc_clock_is_virtual(session->clock))
        qc_clock_wait_us(session->clock, round_us);
    return TRUE;
}

/* Where the guard failed, its error stands, and the work is cancelled. */
static gboolean finish_errand(Errand *errand, gboolean guarded, GError **error)
{
    if (!guarded)
        g_cancellable_cancel(errand->cancellable);
    g_thread_join(errand->thread);
    if (guarded && !errand->worked)
        g_propagate_error(error, g_steal_pointer(&errand->error));
    g_clear_error(&errand->error);
    g_object_unref(errand->cancellable);
    g_async_queue_unref(errand->finished);
    return guarded && errand->worked;
}

static gboolean rest_picture(QcSession *session, const QcDotMap *picture, GError **error)
{
    return qc_session_wait(session, REST_SHARE * session->model->static_picture_s, error) &&
           qc_session_show(session, picture, error);
}

static gboolean keep_guard(QcSession *session, const Errand *errand, gboolean by_person,
                           GError **error)
{
    g_autoptr(QcDotMap) picture = session->picture ? qc_dot_map_copy(session->picture) : NULL;
    gboolean was_blanked = session->blanked;

    while (is_still_busy(session, errand, ROUND_US)) {
        if (!qc_session_guard(session, error))
            return FALSE;
        if (!session->blanked || was_blanked)
            continue;
        if (!by_person || !picture)
            return qc_fail(error, QC_ERROR_BENCH,
                           "the instrument gave no reading in the %g s that a picture may stay: "
                           "check its cable, and shorten its integration time",
                           session->model->static_picture_s);
        if (!rest_picture(session, picture, error))
            return FALSE;
    }
    return TRUE;
}

gboolean qc_session_guard_during(QcSession *session, QcSlowFunc work, gpointer data,
                                 gboolean by_person, GError **error)
{
    const gint64 start_us = qc_clock_now_us(session->clock);
    Errand errand;

    start_errand(&errand, work, data);

    const gboolean worked =
        finish_errand(&errand, keep_guard(session, &errand, by_person, error), error);

    if (by_person)
        session->person_us += qc_clock_now_us(session->clock) - start_us;
    return worked;
}

gboolean qc_session_use_camera(QcSession *session, QcSlowFunc work, gpointer data, GError **error)
{
    /* Looks that are part of a wait do not add to the cycle's floor. */
    const gint64 shortest_wait_us = 1;
    gboolean quiet = TRUE;
    Errand errand;

    /* The simulated one is a part of the bench, which one thread uses at a time. */
    if (qc_camera_info(qc_bench_camera(session->bench))->simulated)
        return work(data, session->cancellable, error);
    start_errand(&errand, work, data);
    while (quiet && is_still_busy(session, &errand, FRAME_ROUND_US))
        quiet = qc_session_pass_on(session, qc_bench_watch_us(session->bench, shortest_wait_us,
                                                              session->cancellable, error));
    return finish_errand(&errand, quiet, error);
}
