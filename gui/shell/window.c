#include "gui/shell/window.h"

#include "gui/base/words.h"
#include "gui/pages/pages.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"
#include "gui/shell/keys.h"
#include "gui/shell/notice.h"
#include "gui/shell/sign_in.h"
#include "gui/shell/standing.h"
#include "gui/shell/theme.h"
#include "gui/widgets/button.h"

static const struct {
    const char *icon, *title;
    QcPage *(*make)(QcApp *app);
} pages[QC_N_PAGES] = {
    [QC_PAGE_TEST] = {"test", N_("Test"), qc_test_page_new},
    [QC_PAGE_LOTS] = {"lots", N_("Lots"), qc_lots_page_new},
    [QC_PAGE_HISTORY] = {"history", N_("History"), qc_history_page_new},
    [QC_PAGE_SUPPLIERS] = {"suppliers", N_("Suppliers"), qc_suppliers_page_new},
    [QC_PAGE_MODELS] = {"models", N_("Models"), qc_models_page_new},
    [QC_PAGE_BENCH] = {"bench", N_("Bench"), qc_bench_page_new},
    [QC_PAGE_QUALIFY] = {"qualify", N_("Qualify"), qc_qualify_page_new},
    [QC_PAGE_STATION] = {"audit", N_("Station"), qc_station_page_new},
};

void qc_page_init(QcPage *page, QcApp *app, const char *layout, void (*refresh)(QcPage *page))
{
    page->app = app;
    page->layout = qc_layout_new(layout);
    page->refresh = refresh;
}

static QcPage *get_page(QcApp *app, QcPageId id)
{
    if (!app->pages[id]) {
        app->pages[id] = pages[id].make(app);
        gtk_container_add(GTK_CONTAINER(qc_layout_get(app->layout, "pages")),
                          qc_layout_get(app->pages[id]->layout, "top"));
    }
    return app->pages[id];
}

static void show_frame(QcApp *app)
{
    g_autoptr(GList) buttons =
        gtk_container_get_children(GTK_CONTAINER(qc_layout_get(app->layout, "navigation")));

    for (QcPageId id = 0; id < QC_N_PAGES; id++)
        qc_widget_set_class(g_list_nth_data(buttons, id), "current", id == app->page);
    qc_layout_show(app->layout, "banner", app->simulated);
    qc_layout_show(app->layout, "practice", app->page == QC_PAGE_TEST);
}

void qc_window_refresh(QcApp *app)
{
    show_frame(app);
    qc_standing_refresh(app);
    app->pages[app->page]->refresh(app->pages[app->page]);
}

QcPage *qc_window_show_page(QcApp *app, QcPageId id)
{
    QcPage *before = app->pages[app->page];
    QcPage *page = get_page(app, id);

    if (before && before != page && before->leave)
        before->leave(before);
    app->page = id;
    qc_form_close(app);
    qc_layout_raise(page->layout, "top");
    qc_keys_focus_scan_field(app);
    qc_window_refresh(app);
    return page;
}

static void on_navigate(QcApp *app, GtkWidget *button)
{
    g_autoptr(GList) buttons =
        gtk_container_get_children(GTK_CONTAINER(gtk_widget_get_parent(button)));

    qc_app_dismiss_notice(app);
    qc_window_show_page(app, g_list_index(buttons, button));
}

static void add_navigation(QcApp *app)
{
    for (QcPageId id = 0; id < QC_N_PAGES; id++) {
        g_autofree char *shortcut = g_strdup_printf("Ctrl+%d", id + 1);
        GtkWidget *button =
            g_object_new(QC_TYPE_BUTTON, "icon", pages[id].icon, "caption", _(pages[id].title),
                         "stacked", TRUE, "tooltip-text", shortcut, "visible", TRUE, NULL);
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_navigate), app);
        gtk_container_add(GTK_CONTAINER(qc_layout_get(app->layout, "navigation")), button);
    }
}

static void on_close_confirmed(QcRequest *request)
{
    request->refreshes = FALSE;
    qc_app_close(request->app);
}

static gboolean on_close(QcApp *app)
{
    const char *warning =
        app->stop ? _("The bench is at work. Closing stops it, powers the panel down and records "
                      "the stop. Nothing is lost.")
        : app->unsaved ? _("The last run is not saved. If you close now, that panel has to be "
                           "tested again.")
        : qc_app_may_be_powered(app)
            ? _("The panel may still be powered. Plug the adapter in again, or switch the supplies "
                "off by hand.")
            : NULL;

    if (!warning) {
        qc_app_close(app);
        return GDK_EVENT_STOP;
    }
    QcForm *form = qc_form_new(app, _("Close the station?"), _("Close"), qc_task_nothing);
    qc_form_set_note(form, warning);
    qc_form_set_then(form, on_close_confirmed, NULL, NULL);
    qc_form_open(form);
    return GDK_EVENT_STOP;
}

static gboolean on_configure(QcApp *app, const GdkEventConfigure *event)
{
    if (app->large != qc_theme_is_large(event->width, event->height)) {
        app->large = !app->large;
        qc_theme_apply(app->large);
    }
    return GDK_EVENT_PROPAGATE;
}

static GdkRectangle choose_size(const QcApp *app)
{
    GdkDisplay *display = gdk_display_get_default();
    GdkMonitor *primary = gdk_display_get_primary_monitor(display);
    GdkRectangle area = {.width = app->width, .height = app->height};

    if (!app->width)
        gdk_monitor_get_workarea(primary ? primary : gdk_display_get_monitor(display, 0), &area);
    return area;
}

void qc_window_build(QcApp *app)
{
    GdkRectangle size = choose_size(app);

    app->large = qc_theme_is_large(size.width, size.height);
    qc_theme_apply(app->large);
    app->layout = qc_layout_new("window");
    app->keys = qc_keys_new(app);
    GtkWindow *window = GTK_WINDOW(qc_layout_get(app->layout, "top"));
    gtk_window_set_default_size(window, size.width, size.height);
    if (!app->width)
        gtk_window_maximize(window);
    add_navigation(app);
    qc_notice_connect(app);
    qc_layout_set_text(app->layout, "language",
                       qc_gui_language() == QC_LANGUAGE_CHINESE ? "English" : "中文");
    qc_layout_on(app->layout, "top", "delete-event", on_close, app);
    qc_layout_on(app->layout, "top", "configure-event", on_configure, app);
    qc_layout_on(app->layout, "stop", "clicked", qc_app_stop, app);
    qc_layout_on(app->layout, "language", "clicked", qc_app_switch_language, app);
    qc_layout_on(app->layout, "user", "clicked", qc_sign_in_open, app);
    qc_layout_on(app->layout, "plant", "clicked", qc_station_show_plant, app);
    qc_layout_on(app->layout, "fitness_open", "clicked", qc_bench_show_golden, app);
    get_page(app, QC_PAGE_TEST);
    qc_app_set_power(app, app->power);
    qc_window_show_page(app, app->page);
}

void qc_window_show(QcApp *app)
{
    gtk_widget_show(qc_layout_get(app->layout, "top"));
    qc_standing_sync(app);
}

static void drop_page(QcApp *app, QcPageId id)
{
    QcPage *page = app->pages[id];

    if (page->clear)
        page->clear(page);
    gtk_widget_destroy(qc_layout_get(page->layout, "top"));
    g_object_unref(page->layout);
    g_clear_pointer(&app->pages[id], g_free);
}

gboolean qc_window_drop_a_page(QcApp *app)
{
    for (QcPageId id = QC_PAGE_TEST + 1; id < QC_N_PAGES; id++) {
        if (app->pages[id] && id != app->page) {
            drop_page(app, id);
            return TRUE;
        }
    }
    return FALSE;
}

void qc_window_destroy(QcApp *app)
{
    g_clear_pointer(&app->keys, qc_keys_free);
    g_clear_handle_id(&app->notice_timer, g_source_remove);
    g_clear_handle_id(&app->plant_timer, g_source_remove);
    gtk_widget_hide(qc_layout_get(app->layout, "top"));
    for (QcPageId id = 0; id < QC_N_PAGES; id++)
        if (app->pages[id])
            drop_page(app, id);
    gtk_widget_destroy(qc_layout_get(app->layout, "top"));
    g_clear_object(&app->layout);
}
