#include "gui/shell/bench_hold.h"

#include "gui/pages/test/page.h"
#include "gui/shell/notice.h"
#include "gui/shell/request.h"

#define RECONNECT_MS 1500

gboolean qc_app_check_bench_is_free(QcApp *app)
{
    if (app->stop)
        qc_app_notify(app, QC_TONE_DOUBT, _("The bench is in use. Let it finish, or press Stop."));
    else if (app->unsaved)
        qc_app_notify(app, QC_TONE_DOUBT, _("The last run is not saved yet. Save it first."));
    return !app->stop && !app->unsaved && !app->idle_timer;
}

GCancellable *qc_app_hold_bench(QcApp *app)
{
    if (!qc_app_check_bench_is_free(app))
        return NULL;
    app->stop = g_cancellable_new();
    qc_layout_set_tone(app->layout, "stop", QC_TONE_BAD);
    return g_object_ref(app->stop);
}

void qc_app_release_bench(QcApp *app)
{
    g_clear_object(&app->stop);
    app->long_hold = FALSE;
    qc_layout_set_tone(app->layout, "stop", QC_TONE_PLAIN);
    if (app->power == QC_POWER_LIVE)
        qc_app_set_power(app, QC_POWER_UNKNOWN);
}

void qc_app_stop(QcApp *app)
{
    g_cancellable_cancel(app->stop);
}

static gboolean make_safe(QcRequest *request, GError **error)
{
    QcBench *bench = request->app->rig.bench;

    if (!bench)
        bench = qc_request_bench(request, error);
    return bench && qc_bench_make_safe(bench, error);
}

static void on_safe(QcRequest *request)
{
    if (request->app->power != QC_POWER_UNKNOWN || request->app->stop)
        return;
    qc_app_set_power(request->app, QC_POWER_SAFE);
    qc_app_notify(request->app, QC_TONE_GOOD, _("The bench answers again, and the panel is off."));
}

static void on_unreachable(QcRequest *request)
{
    if (request->app->power != QC_POWER_UNKNOWN)
        qc_app_notify_error(request->app, request->job.error);
}

void qc_app_secure_bench(QcApp *app)
{
    QcRequest *request = qc_request_new(app, NULL, make_safe);

    request->without_records = TRUE;
    request->then = on_safe;
    request->failed = on_unreachable;
    qc_request_send(request, QC_LANE_BENCH);
}

static gboolean look_for_adapter(gpointer data)
{
    QcApp *app = data;

    if (!qc_worker_is_busy(app->workers[QC_LANE_BENCH]) && !app->idle_timer)
        qc_app_secure_bench(app);
    return G_SOURCE_CONTINUE;
}

void qc_app_set_power(QcApp *app, QcPower power)
{
    app->power = power;
    g_clear_handle_id(&app->power_timer, g_source_remove);
    if (power == QC_POWER_UNKNOWN)
        app->power_timer = g_timeout_add(RECONNECT_MS, look_for_adapter, app);
    qc_layout_set_text(app->layout, "power_text",
                       power == QC_POWER_LIVE ? _("Panel powered") : _("Power unknown"));
    qc_layout_show(app->layout, "power", power != QC_POWER_SAFE);
    qc_test_page_show_power(app->pages[QC_PAGE_TEST]);
}
