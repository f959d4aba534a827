#pragma once

#include "gui/shell/app.h"
#include "gui/widgets/update.h"

/* The way that a page has anything done: a task runs on a worker, reads `fields`, calls the
 * station, and writes down in `update` what the page should then show. */
typedef struct QcRequest QcRequest;

typedef gboolean (*QcTask)(QcRequest *request, GError **error);
typedef void (*QcThen)(QcRequest *request);

struct QcRequest {
    QcJob job;
    QcApp *app; /* a task touches nothing in it but the rig, and that on the bench's lane */
    QcTask task;
    QcFields *fields; /* starts with the preferences; the task may add its answers */
    gboolean without_records;

    /* For the task. */
    QcStation *station;     /* signed in as the app is; NULL `without_records` */
    const QcUser *signer;   /* whoever signed the form, or NULL */
    GCancellable *stop;     /* for a request that holds the bench */
    int window_px, font_px; /* its width and its text, for what a task draws */
    QcUpdate *update;
    char *notice; /* to tell the person once it is done */

    /* On the main loop, afterwards. */
    QcLayout *layout;       /* gets the update; may be NULL */
    QcThen then;            /* on success; may be NULL */
    QcThen failed;          /* NULL shows job.error as a notice */
    gpointer data;          /* for these two */
    GDestroyNotify release; /* frees `data`; may be NULL */
    gboolean refreshes;     /* the page on show, on success */
    const char *progress;   /* shown while it works; may be NULL */

    QcUser user, signature;
};

QcRequest *qc_request_new(QcApp *app, QcLayout *layout, QcTask task);
/* For the page's layout, with the page as `data`. */
QcRequest *qc_page_request(QcPage *page, QcTask task);
/* Each takes the request. */
void qc_request_send(QcRequest *request, QcLane lane);
/* Holds the bench until the task ends, or gives FALSE and says why it cannot. */
gboolean qc_request_send_to_bench(QcRequest *request);

/* For a task. */
const char *qc_request_get(const QcRequest *request, const char *name); /* NULL if empty */
const char *qc_request_text(const QcRequest *request, const char *name);
/* A path as it was typed, with "~" and relative ones taken from the home folder. Free it. */
char *qc_request_path(const QcRequest *request, const char *name);
/* The texts between the commas of a field. */
GStrv qc_request_list(const QcRequest *request, const char *name);
gboolean qc_request_is_simulated(const QcRequest *request);
/* Sleeps, until Stop at the longest. */
void qc_request_pause(const QcRequest *request, gint64 duration_us);
QcDb *qc_request_db(const QcRequest *request);
/* With the fields "bench" and "model", on the bench's lane. */
QcBench *qc_request_bench(QcRequest *request, GError **error);
/* Sets the notice and returns TRUE. A station's text in the field "caution" is shown with it. */
gboolean qc_request_say(QcRequest *request, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Shows the update so far at once, and starts another. */
void qc_request_flush(QcRequest *request);

/* For a job of another kind: the worker's station, signed in as `user`. */
QcStation *qc_job_station(QcJob *job, const QcUser *user, GError **error);
