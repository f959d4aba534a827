#include "gui/shell/app.h"

#include "gui/base/preferences.h"
#include "gui/base/sound.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"
#include "gui/shell/notice.h"
#include "gui/shell/window.h"

#define FIRST_MODEL "TSO6432-16"
#define IDLE_POLL_MS 20

static void prefer(QcFields *preferences, const char *name, const char *given, const char *usual)
{
    if (given || !qc_fields_get(preferences, name))
        qc_fields_set(preferences, name, given ? given : usual);
}

/* The next start may be from another folder. A name stays as it is, and so does NULL. */
static char *anchor(const char *name_or_path)
{
    gboolean is_file = name_or_path && g_file_test(name_or_path, G_FILE_TEST_IS_REGULAR) &&
                       strpbrk(name_or_path, "./");

    return is_file ? g_canonicalize_filename(name_or_path, NULL) : g_strdup(name_or_path);
}

static QcFields *choose_preferences(const QcAppOptions *options)
{
    QcFields *preferences = qc_preferences_load();
    g_autofree char *bench = anchor(options->bench);
    g_autofree char *model = anchor(options->model);

    /* The lot of last time would bring its own model back. */
    if (model && !g_str_equal(model, qc_fields_text(preferences, "model")))
        qc_fields_set(preferences, "lot", NULL);
    prefer(preferences, "bench", bench, QC_BENCH_SIMULATED);
    prefer(preferences, "model", model, FIRST_MODEL);
    prefer(preferences, "lot", options->lot, NULL);
    return preferences;
}

QcApp *qc_app_new(const QcAppOptions *options, GError **error)
{
    static const char *const lanes[QC_N_LANES] = {"bench", "records", "pictures", "reports",
                                                  "plant"};
    g_autoptr(QcFields) preferences = choose_preferences(options);
    QcLanguage language = qc_gui_desktop_language();

    qc_language_parse(qc_fields_text(preferences, "language"), &language, NULL);
    if (options->language && !qc_language_parse(options->language, &language, error))
        return NULL;
    qc_gui_set_language(language);

    QcApp *app = g_new0(QcApp, 1);
    app->preferences = g_steal_pointer(&preferences);
    app->simulated = qc_rig_is_simulated(qc_fields_text(app->preferences, "bench"));
    app->width = options->width;
    app->height = options->height;
    app->rig.real_time = options->real_time;
    app->rig.bus = g_intern_string(options->bus);
    app->quitting = g_cancellable_new();
    for (QcLane lane = 0; lane < QC_N_LANES; lane++)
        app->workers[lane] = qc_worker_new(lanes[lane], options->db_path, lane >= QC_LANE_PICTURES);
    qc_window_build(app);
    qc_window_show(app);
    qc_app_secure_bench(app);
    return app;
}

void qc_app_free(QcApp *app)
{
    g_cancellable_cancel(app->stop);
    g_cancellable_cancel(app->quitting);
    qc_form_close(app);
    for (QcLane lane = 0; lane < QC_N_LANES; lane++)
        qc_worker_free(app->workers[lane]);
    qc_rig_close(&app->rig);
    qc_window_destroy(app);
    qc_sound_finish();
    g_clear_handle_id(&app->idle_timer, g_source_remove);
    g_clear_handle_id(&app->power_timer, g_source_remove);
    g_clear_object(&app->stop);
    g_object_unref(app->quitting);
    g_slist_free(app->under_way);
    qc_fields_free(app->preferences);
    g_free(app);
}

gboolean qc_app_is_busy(const QcApp *app)
{
    for (QcLane lane = 0; lane < QC_N_LANES; lane++)
        if (lane != QC_LANE_PLANT && qc_worker_is_busy(app->workers[lane]))
            return TRUE;
    return FALSE;
}

static gboolean close_when_idle(gpointer data)
{
    QcApp *app = data;

    if (qc_app_is_busy(app))
        return G_SOURCE_CONTINUE;
    app->idle_timer = 0;
    app->closed = TRUE;
    return G_SOURCE_REMOVE;
}

/* Meanwhile the window takes neither keys nor presses. */
static void wait_for_workers(QcApp *app, GSourceFunc then)
{
    qc_form_close(app);
    g_clear_handle_id(&app->idle_timer, g_source_remove);
    app->idle_timer = g_timeout_add(IDLE_POLL_MS, then, app);
}

void qc_app_close(QcApp *app)
{
    g_cancellable_cancel(app->stop);
    g_cancellable_cancel(app->quitting);
    qc_app_notify(app, QC_TONE_BUSY, _("Closing: powering down and saving…"));
    wait_for_workers(app, close_when_idle);
}

static gboolean show_rebuilt(gpointer data)
{
    QcApp *app = data;

    app->idle_timer = 0;
    qc_window_show(app);
    return G_SOURCE_REMOVE;
}

/* Jobs point at pages, so none may be left when the pages go. It takes several short turns. */
static gboolean rebuild_when_idle(gpointer data)
{
    QcApp *app = data;
    QcLanguage language =
        qc_gui_language() == QC_LANGUAGE_CHINESE ? QC_LANGUAGE_ENGLISH : QC_LANGUAGE_CHINESE;

    if (qc_app_is_busy(app) || qc_window_drop_a_page(app))
        return G_SOURCE_CONTINUE;
    app->idle_timer = g_idle_add(show_rebuilt, app);
    qc_window_destroy(app);
    qc_gui_set_language(language);
    qc_window_build(app);
    qc_app_remember(app, "language", qc_language_tag(language));
    return G_SOURCE_REMOVE;
}

void qc_app_switch_language(QcApp *app)
{
    if (qc_app_check_bench_is_free(app))
        wait_for_workers(app, rebuild_when_idle);
}

/* Losing a preference is not worth a message; a full disk shows where it matters. */
static gboolean save_preferences(QcRequest *request, G_GNUC_UNUSED GError **error)
{
    qc_preferences_save(request->fields, NULL);
    return TRUE;
}

void qc_app_remember(QcApp *app, const char *name, const char *value)
{
    if (g_strcmp0(qc_fields_get(app->preferences, name), value) == 0)
        return;
    qc_fields_set(app->preferences, name, value);
    QcRequest *request = qc_request_new(app, NULL, save_preferences);
    request->without_records = TRUE;
    qc_request_send(request, QC_LANE_RECORDS);
}
