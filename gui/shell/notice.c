#include "gui/shell/notice.h"

#include "gui/base/sound.h"
#include "gui/base/words.h"
#include "gui/shell/request.h"

#define GOOD_NEWS_S 6

void qc_app_dismiss_notice(QcApp *app)
{
    g_clear_handle_id(&app->notice_timer, g_source_remove);
    qc_layout_show(app->layout, "notice", FALSE);
}

static gboolean on_expired(gpointer app)
{
    qc_app_dismiss_notice(app);
    return G_SOURCE_REMOVE;
}

void qc_app_notify(QcApp *app, QcTone tone, const char *text)
{
    g_clear_handle_id(&app->notice_timer, g_source_remove);
    qc_layout_set_text(app->layout, "notice_text", text);
    qc_layout_set_tone(app->layout, "notice", tone);
    qc_layout_show(app->layout, "notice_open", FALSE);
    qc_layout_show(app->layout, "notice", TRUE);
    if (tone == QC_TONE_GOOD)
        app->notice_timer = g_timeout_add_seconds(GOOD_NEWS_S, on_expired, app);
}

void qc_app_notify_error(QcApp *app, const GError *error)
{
    g_autofree char *text = qc_say_error(error);

    qc_app_notify(app, QC_TONE_DOUBT, text);
}

void qc_app_offer_file(QcApp *app, const char *path)
{
    g_clear_handle_id(&app->notice_timer, g_source_remove);
    g_object_set_data_full(G_OBJECT(qc_layout_get(app->layout, "notice_open")), "uri",
                           g_filename_to_uri(path, NULL, NULL), g_free);
    qc_layout_show(app->layout, "notice_open", TRUE);
}

static void show_progress(QcApp *app)
{
    qc_layout_set_text(app->layout, "progress_text", app->under_way ? app->under_way->data : NULL);
    qc_layout_show(app->layout, "progress", app->under_way != NULL);
}

void qc_app_begin_progress(QcApp *app, const char *text)
{
    app->under_way = g_slist_prepend(app->under_way, (gpointer)text);
    show_progress(app);
}

void qc_app_end_progress(QcApp *app, const char *text)
{
    app->under_way = g_slist_remove(app->under_way, text);
    show_progress(app);
}

void qc_app_sound(QcApp *app, QcVerdict verdict)
{
    if (!g_str_equal(qc_fields_text(app->preferences, "sound"), "off"))
        qc_sound_play(verdict);
}

static gboolean open_file(QcRequest *request, GError **error)
{
    return g_app_info_launch_default_for_uri(qc_request_text(request, "uri"), NULL, error);
}

static void on_open(QcApp *app, GObject *button)
{
    QcRequest *request = qc_request_new(app, NULL, open_file);

    qc_fields_set(request->fields, "uri", g_object_get_data(button, "uri"));
    request->without_records = TRUE;
    qc_app_dismiss_notice(app);
    qc_request_send(request, QC_LANE_RECORDS);
}

void qc_notice_connect(QcApp *app)
{
    qc_layout_on(app->layout, "notice_open", "clicked", on_open, app);
    qc_layout_on(app->layout, "notice_close", "clicked", qc_app_dismiss_notice, app);
}
