#include "gui/base/worker.h"

#include <sys/resource.h>

#define BACKGROUND_NICENESS 5

struct QcWorker {
    GSource source; /* delivers `finished` on the main loop */
    GThread *thread;
    GAsyncQueue *waiting, *finished;
    char *db_path;
    QcStation *station;
    guint n_jobs;
    gboolean background;
};

static QcJob last_job;

static void job_free(gpointer data)
{
    QcJob *job = data;

    if (job->clear)
        job->clear(job);
    g_clear_error(&job->error);
    g_free(job);
}

static gpointer work(gpointer data)
{
    QcWorker *worker = data;
    QcJob *job;

    /* On Linux this is the calling thread's alone. If it is refused, the work is still done. */
    if (worker->background)
        setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + BACKGROUND_NICENESS);
    while ((job = g_async_queue_pop(worker->waiting)) != &last_job) {
        job->work(job, &job->error);
        qc_worker_tell(worker, job);
    }
    g_clear_pointer(&worker->station, qc_station_close);
    return NULL;
}

static gboolean has_news(GSource *source)
{
    return g_async_queue_length(((QcWorker *)source)->finished) > 0;
}

static gboolean prepare(GSource *source, int *timeout_ms)
{
    *timeout_ms = -1;
    return has_news(source);
}

/* One job a turn, so that keys and drawing get in between. */
static gboolean deliver(GSource *source, G_GNUC_UNUSED GSourceFunc callback,
                        G_GNUC_UNUSED gpointer data)
{
    QcWorker *worker = (QcWorker *)source;
    QcJob *job = g_async_queue_pop(worker->finished);

    if (job->work)
        worker->n_jobs--;
    if (job->done)
        job->done(job);
    job_free(job);
    return G_SOURCE_CONTINUE;
}

QcWorker *qc_worker_new(const char *name, const char *db_path, gboolean background)
{
    static GSourceFuncs functions = {.prepare = prepare, .check = has_news, .dispatch = deliver};
    QcWorker *worker = (QcWorker *)g_source_new(&functions, sizeof(QcWorker));

    worker->waiting = g_async_queue_new();
    worker->finished = g_async_queue_new_full(job_free);
    worker->background = background;
    worker->db_path = g_strdup(db_path);
    g_source_set_priority(&worker->source, G_PRIORITY_DEFAULT_IDLE);
    g_source_attach(&worker->source, NULL);
    worker->thread = g_thread_new(name, work, worker);
    return worker;
}

void qc_worker_free(QcWorker *worker)
{
    g_async_queue_push(worker->waiting, &last_job);
    g_thread_join(worker->thread);
    g_source_destroy(&worker->source);
    g_async_queue_unref(worker->waiting);
    g_async_queue_unref(worker->finished);
    g_free(worker->db_path);
    g_source_unref(&worker->source);
}

void qc_worker_run(QcWorker *worker, QcJob *job)
{
    job->worker = worker;
    worker->n_jobs++;
    g_async_queue_push(worker->waiting, job);
}

gboolean qc_worker_is_busy(const QcWorker *worker)
{
    return worker->n_jobs > 0;
}

void qc_worker_tell(QcWorker *worker, QcJob *news)
{
    g_async_queue_push(worker->finished, news);
    g_main_context_wakeup(NULL);
}

QcStation *qc_worker_station(QcWorker *worker, GError **error)
{
    if (!worker->station)
        worker->station = qc_station_open(worker->db_path, error);
    return worker->station;
}
