/* Keeps guard over a lit panel while a person or a slow instrument takes a reading. */
#include "station/run/session/private.h"

#include "sequences/base/error.h"

#define ROUND_US 50000
#define REST_SHARE 0.05

typedef struct {
    QcSlowFunc work;
    gpointer data;
    GCancellable *cancellable;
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

    while (!g_async_queue_timeout_pop(errand->finished, ROUND_US)) {
        /* People take real time, even at a simulated bench. */
        if (qc_clock_is_virtual(session->clock))
            qc_clock_wait_us(session->clock, ROUND_US);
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
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GAsyncQueue) finished = g_async_queue_new();
    Errand errand = {.work = work, .data = data, .cancellable = cancellable, .finished = finished};
    gint64 start_us = qc_clock_now_us(session->clock);
    GThread *thread = g_thread_new("reading", run_errand, &errand);
    gboolean guarded = keep_guard(session, &errand, by_person, error);

    if (!guarded)
        g_cancellable_cancel(cancellable);
    g_thread_join(thread);
    if (by_person)
        session->person_us += qc_clock_now_us(session->clock) - start_us;
    if (guarded && !errand.worked)
        g_propagate_error(error, g_steal_pointer(&errand.error));
    g_clear_error(&errand.error);
    return guarded && errand.worked;
}
