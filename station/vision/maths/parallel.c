#include "station/vision/maths/parallel.h"

#define MAX_THREADS 8

static gpointer take_parts(gpointer data)
{
    QcJob *job = data;

    for (int part; (part = g_atomic_int_add(&job->next_part, 1)) < job->n_parts;)
        job->run(job, part);
    return NULL;
}

void qc_job_run(QcJob *job)
{
    GThread *threads[MAX_THREADS] = {0};
    int cores = (int)g_get_num_processors();
    int n_threads = MIN(MIN(cores, MAX_THREADS), job->n_parts);

    job->next_part = 0;
    /* A thread that cannot start only leaves more parts to the others. */
    for (int i = 1; i < n_threads; i++)
        threads[i] = g_thread_try_new("vision", take_parts, job, NULL);
    take_parts(job);
    for (int i = 1; i < n_threads; i++)
        if (threads[i])
            g_thread_join(threads[i]);
}
