#pragma once

#include "station/lots/station.h"

#include <gio/gio.h>

/* A thread that does slow work in order, with a database connection of its own, so that the main
 * loop only ever draws. */
typedef struct QcWorker QcWorker;

/* Each kind of job embeds this as its first member, and is made with g_new0(). */
typedef struct QcJob QcJob;
struct QcJob {
    gboolean (*work)(QcJob *job, GError **error); /* on the worker */
    void (*done)(QcJob *job);                     /* then on the main loop; may be NULL */
    void (*clear)(QcJob *job);                    /* frees its members; may be NULL */
    QcWorker *worker;
    GError *error; /* what `work` gave, for `done` */
};

/* `db_path` is NULL for the default. A worker in the `background` gives way to the window and the
 * bench when processors are short. */
QcWorker *qc_worker_new(const char *name, const char *db_path, gboolean background);
/* Waits for the jobs that are queued, and frees them without calling `done`. */
void qc_worker_free(QcWorker *worker);

/* From the main loop. It takes the job. */
void qc_worker_run(QcWorker *worker, QcJob *job);
/* Whether a job's `done` is still to come. */
gboolean qc_worker_is_busy(const QcWorker *worker);

/* From a job's `work`: has `done` of `news` called on the main loop, before that of the job. */
void qc_worker_tell(QcWorker *worker, QcJob *news);
/* From a job's `work`. A database that would not open is tried again by the next job. */
QcStation *qc_worker_station(QcWorker *worker, GError **error);
