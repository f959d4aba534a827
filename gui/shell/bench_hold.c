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
    qc_test_page_show_power(app->pages[QC_PAGE_TEST]);
    return g_object_ref(app->stop);
}

void qc_app_release_bench(QcApp *app)
{
    g_clear_object(&app->stop);
    app->long_hold = FALSE;
    qc_layout_set_tone(app->layout, "stop", QC_TONE_PLAIN);
    qc_app_set_power(app, app->power == QC_POWER_LIVE ? QC_POWER_UNKNOWN : app->power);
}

void qc_app_stop(QcApp *app)
{
    g_cancellable_cancel(app->stop);
}

static gboolean make_safe(QcRequest *request, GError **error)
{
    QcBench *bench = request->app->rig.bench;

    if (!bench || !g_str_equal(request->app->rig.name, qc_request_text(request, "bench")))
        bench = qc_request_bench(request, error);
    return bench && qc_bench_make_safe(bench, error);
}

static void on_safe(QcRequest *request)
{
    QcApp *app = request->app;

    /* The bench's worker goes in order, so whatever holds the bench now has yet to power it. */
    if (app->power == QC_POWER_UNKNOWN && !app->stop)
        qc_app_notify(app, QC_TONE_GOOD, _("The bench answers again, and the panel is off."));
    qc_app_set_power(app, QC_POWER_SAFE);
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
    qc_layout_show(app->layout, "power", qc_app_may_be_powered(app));
    qc_test_page_show_power(app->pages[QC_PAGE_TEST]);
}
