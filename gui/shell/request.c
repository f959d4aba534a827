#include "gui/shell/request.h"

#include "gui/base/words.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/notice.h"
#include "gui/shell/theme.h"
#include "gui/shell/window.h"
#include "sequences/base/error.h"
#include "station/lots/accounts.h"

QcStation *qc_job_station(QcJob *job, const QcUser *user, GError **error)
{
    QcStation *station = qc_worker_station(job->worker, error);

    if (station)
        qc_station_set_user(station, user->name ? user : NULL);
    return station;
}

static gboolean open_records(QcRequest *request, GError **error)
{
    const char *signer = qc_request_get(request, "signer");

    request->station = qc_job_station(&request->job, &request->user, error);
    if (!request->station)
        return FALSE;
    if (!signer)
        return TRUE;
    request->signer = &request->signature;
    return qc_station_authenticate(request->station, signer, qc_request_text(request, "signer_pin"),
                                   &request->signature, error);
}

static _Thread_local QcRequest *request_at_work;

/* Such as a file's encoding that had to be guessed. */
static void keep_caution(const char *domain, GLogLevelFlags level, const char *text, gpointer data)
{
    if (request_at_work)
        qc_fields_set(request_at_work->fields, "caution", text);
    else
        g_log_default_handler(domain, level, text, data);
}

static gboolean work(QcJob *job, GError **error)
{
    static gsize handler;
    QcRequest *request = (QcRequest *)job;

    if (g_once_init_enter(&handler))
        g_once_init_leave(
            &handler, g_log_set_handler(QC_LOG_DOMAIN, G_LOG_LEVEL_MESSAGE, keep_caution, NULL));
    request_at_work = request;
    gboolean succeeded =
        (request->without_records || open_records(request, error)) && request->task(request, error);
    request_at_work = NULL;
    return succeeded;
}

static void show_notice(const QcRequest *request)
{
    g_autofree char *caution = qc_say_message(qc_request_get(request, "caution"));
    g_autofree char *text = g_strjoin("\n", request->notice, *caution ? caution : NULL, NULL);

    qc_app_notify(request->app, *caution ? QC_TONE_DOUBT : QC_TONE_GOOD, text);
}

static void done(QcJob *job)
{
    QcRequest *request = (QcRequest *)job;

    if (request->stop)
        qc_app_release_bench(request->app);
    if (request->progress)
        qc_app_end_progress(request->app, request->progress);
    if (request->layout)
        qc_update_apply(request->update, request->layout);
    if (job->error && request->failed)
        request->failed(request);
    else if (job->error)
        qc_app_notify_error(request->app, job->error);
    if (job->error)
        return;
    if (request->notice)
        show_notice(request);
    if (request->then)
        request->then(request);
    if (request->refreshes)
        qc_window_refresh(request->app);
}

static void clear(QcJob *job)
{
    QcRequest *request = (QcRequest *)job;

    g_clear_pointer(&request->fields, qc_fields_free);
    qc_update_free(request->update);
    g_clear_object(&request->layout);
    g_clear_object(&request->stop);
    g_free(request->notice);
    if (request->release)
        request->release(request->data);
}

QcRequest *qc_request_new(QcApp *app, QcLayout *layout, QcTask task)
{
    QcRequest *request = g_new0(QcRequest, 1);

    request->job = (QcJob){.work = work, .done = done, .clear = clear};
    request->app = app;
    request->task = task;
    request->fields = qc_fields_new();
    request->update = qc_update_new();
    request->layout = layout ? g_object_ref(layout) : NULL;
    request->user = app->user;
    request->font_px = qc_theme_font_px(app->large);
    request->window_px = gtk_widget_get_allocated_width(qc_layout_get(app->layout, "top"));
    qc_fields_set_all(request->fields, app->preferences);
    return request;
}

QcRequest *qc_page_request(QcPage *page, QcTask task)
{
    QcRequest *request = qc_request_new(page->app, page->layout, task);

    request->data = page;
    return request;
}

void qc_request_send(QcRequest *request, QcLane lane)
{
    if (request->progress)
        qc_app_begin_progress(request->app, request->progress);
    qc_worker_run(request->app->workers[lane], &request->job);
}

gboolean qc_request_send_to_bench(QcRequest *request)
{
    request->stop = qc_app_hold_bench(request->app);
    if (!request->stop) {
        clear(&request->job);
        g_free(request);
        return FALSE;
    }
    qc_request_send(request, QC_LANE_BENCH);
    return TRUE;
}

const char *qc_request_get(const QcRequest *request, const char *name)
{
    return qc_fields_get(request->fields, name);
}

const char *qc_request_text(const QcRequest *request, const char *name)
{
    return qc_fields_text(request->fields, name);
}

char *qc_request_path(const QcRequest *request, const char *name)
{
    const char *text = qc_request_text(request, name);

    return g_canonicalize_filename(g_str_has_prefix(text, "~/") ? text + 2 : text,
                                   g_get_home_dir());
}

GStrv qc_request_list(const QcRequest *request, const char *name)
{
    g_auto(GStrv) parts = g_regex_split_simple("[,，]", qc_request_text(request, name), 0, 0);
    g_autoptr(GStrvBuilder) list = g_strv_builder_new();

    for (char **part = parts; *part; part++)
        if (*g_strstrip(*part))
            g_strv_builder_add(list, *part);
    return g_strv_builder_end(list);
}

gboolean qc_request_is_simulated(const QcRequest *request)
{
    return qc_rig_is_simulated(qc_request_text(request, "bench"));
}

void qc_request_pause(const QcRequest *request, gint64 duration_us)
{
    GPollFD stop;

    g_cancellable_make_pollfd(request->stop, &stop);
    g_poll(&stop, 1, (int)(duration_us / 1000));
    g_cancellable_release_fd(request->stop);
}

QcDb *qc_request_db(const QcRequest *request)
{
    return qc_station_db(request->station);
}

QcBench *qc_request_bench(QcRequest *request, GError **error)
{
    g_autoptr(QcModel) model = qc_model_load(qc_request_text(request, "model"), error);

    return model ? qc_rig_open(&request->app->rig, qc_request_text(request, "bench"), model, error)
                 : NULL;
}

gboolean qc_request_say(QcRequest *request, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_free(request->notice);
    request->notice = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return TRUE;
}

void qc_request_flush(QcRequest *request)
{
    QcRequest *news = g_new0(QcRequest, 1);

    news->job = (QcJob){.done = done, .clear = clear};
    news->layout = g_object_ref(request->layout);
    news->update = request->update;
    request->update = qc_update_new();
    qc_worker_tell(request->job.worker, &news->job);
}
