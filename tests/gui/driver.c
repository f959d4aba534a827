#include "tests/gui/driver.h"

#include "gui/widgets/table.h"
#include "sequences/base/paths.h"

#include <glib/gstdio.h>
#include <locale.h>

#define PATIENCE_US (240 * (gint64)G_USEC_PER_SEC)
#define PERSON_MS 200
#define SCANNER_MS 4
#define WAKE_MS 10
#define DESKTOP_BARS_PX 64 /* a panel and a title bar */

static QcApp *app;
static guint32 key_time_ms = 1000;
static GdkRectangle screen;

static GtkWidget *window(void)
{
    return qc_layout_get(app->layout, "top");
}

char *qc_drive_sound_log(void)
{
    return qc_path_data("sounds");
}

static void stand_in_for_player(void)
{
    static const char *usual_path;
    g_autofree char *folder = qc_path_data("bin");
    g_autofree char *player = g_build_filename(folder, "paplay", NULL);

    if (!usual_path)
        usual_path = g_intern_string(g_getenv("PATH"));
    g_autofree char *path = g_strconcat(folder, ":", usual_path, NULL);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents_full(player, "#!/bin/sh\nwc -c >> \"${0%/*}/../sounds\"\n",
                                           -1, G_FILE_SET_CONTENTS_NONE, 0700, NULL));
    g_setenv("PATH", path, TRUE);
}

static gboolean wake(G_GNUC_UNUSED gpointer data)
{
    return G_SOURCE_CONTINUE;
}

static void start_gtk(void)
{
    if (gdk_display_get_default())
        return;
    g_setenv("NO_AT_BRIDGE", "1", TRUE);
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_setenv("GIO_USE_VFS", "local", TRUE);
    g_setenv("GDK_GL", "disable", TRUE);
    g_setenv("GDK_BACKEND", "x11", TRUE);
    setlocale(LC_CTYPE, "C.UTF-8");
    /* A test's own data folders are empty, and no picture loads without the table of file types. */
    g_content_type_set_mime_dirs((const char *const[]){"/usr/share/mime", NULL});
    gtk_disable_setlocale();
    gtk_init(NULL, NULL);
    g_timeout_add(WAKE_MS, wake, NULL);
}

QcApp *qc_drive_start(const QcAppOptions *options)
{
    QcAppOptions chosen = options ? *options : (QcAppOptions){0};
    gboolean large = g_strcmp0(g_getenv("OLEDQC_TEST_SIZE"), "1920x1080") == 0;
    const char *language = g_getenv("OLEDQC_TEST_LANGUAGE");
    g_autoptr(GError) error = NULL;

    stand_in_for_player();
    start_gtk();
    screen.width = chosen.width = large ? 1920 : 1366;
    screen.height = chosen.height = large ? 1080 : 768;
    if (!chosen.language)
        chosen.language = language ? language : "en";
    app = qc_app_new(&chosen, &error);
    g_assert_no_error(error);
    QC_DRIVE_UNTIL(gtk_widget_get_mapped(window()));
    qc_drive_settle();
    return app;
}

static void collect_text(GtkWidget *widget, gpointer data);

void qc_drive_turn(gint64 since_us, const char *condition)
{
    if (g_get_monotonic_time() - since_us > PATIENCE_US) {
        g_autoptr(GString) shown = g_string_new(NULL);
        collect_text(window(), shown);
        g_error("waited in vain for %s; the window shows: %s", condition, shown->str);
    }
    g_main_context_iteration(NULL, TRUE);
}

static gboolean is_settled(void)
{
    for (QcLane lane = app->stop ? QC_LANE_RECORDS : QC_LANE_BENCH; lane < QC_N_LANES; lane++)
        if (qc_worker_is_busy(app->workers[lane]))
            return FALSE;
    return !gdk_events_pending() && !app->idle_timer;
}

static gboolean painted;

static void on_painted(void)
{
    painted = TRUE;
}

static void await_paint(void)
{
    GdkFrameClock *clock = gtk_widget_get_frame_clock(window());

    gulong handler = g_signal_connect(clock, "after-paint", on_painted, NULL);

    painted = FALSE;
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    QC_DRIVE_UNTIL(painted);
    g_signal_handler_disconnect(clock, handler);
}

void qc_drive_settle(void)
{
    QC_DRIVE_UNTIL(is_settled());
    await_paint();
}

static void put_event(GdkEventType type, guint key, GdkModifierType modifiers)
{
    GdkDisplay *display = gdk_display_get_default();
    g_autofree GdkKeymapKey *places = NULL;
    int n_places = 0;
    GdkEvent *event = gdk_event_new(type);

    gdk_keymap_get_entries_for_keyval(gdk_keymap_get_for_display(display), key, &places, &n_places);
    event->key.window = g_object_ref(gtk_widget_get_window(window()));
    event->key.time = key_time_ms;
    event->key.keyval = key;
    event->key.state = modifiers;
    event->key.hardware_keycode = n_places ? places[0].keycode : 0;
    gdk_event_set_device(event, gdk_seat_get_keyboard(gdk_display_get_default_seat(display)));
    gdk_event_put(event);
    gdk_event_free(event);
}

void qc_drive_put_key(guint key, GdkModifierType modifiers, guint32 after_ms)
{
    key_time_ms += after_ms;
    put_event(GDK_KEY_PRESS, key, modifiers);
    put_event(GDK_KEY_RELEASE, key, modifiers);
}

void qc_drive_hold_key(guint key)
{
    key_time_ms += PERSON_MS;
    put_event(GDK_KEY_PRESS, key, 0);
    qc_drive_settle();
}

void qc_drive_key(guint key)
{
    qc_drive_put_key(key, 0, PERSON_MS);
    qc_drive_settle();
}

static void put_text(const char *text, guint32 pace_ms)
{
    for (const char *each = text; *each; each = g_utf8_next_char(each))
        qc_drive_put_key(gdk_unicode_to_keyval(g_utf8_get_char(each)), 0,
                         each == text ? PERSON_MS : pace_ms);
}

void qc_drive_type(const char *text)
{
    put_text(text, PERSON_MS);
    qc_drive_settle();
}

void qc_drive_scan(const char *text)
{
    put_text(text, SCANNER_MS);
    qc_drive_put_key(GDK_KEY_Return, 0, SCANNER_MS);
    qc_drive_settle();
}

void qc_drive_go(QcPageId page)
{
    qc_drive_put_key(GDK_KEY_1 + page, GDK_CONTROL_MASK, PERSON_MS);
    qc_drive_settle();
    g_assert_cmpint(app->page, ==, page);
}

static GtkWidget *find_in(GtkWidget *widget, const char *name)
{
    GtkWidget *found = NULL;

    if (!gtk_widget_get_mapped(widget))
        return NULL;
    if (g_str_equal(gtk_widget_get_name(widget), name))
        return widget;
    g_autoptr(GList) children =
        GTK_IS_CONTAINER(widget) ? gtk_container_get_children(GTK_CONTAINER(widget)) : NULL;
    for (GList *child = children; child && !found; child = child->next)
        found = find_in(child->data, name);
    return found;
}

GtkWidget *qc_drive_find(const char *name)
{
    GtkWidget *in_form = find_in(qc_layout_get(app->layout, "sheet"), name);

    return in_form ? in_form : find_in(window(), name);
}

void qc_drive_click(const char *name)
{
    qc_drive_expect(name, "");
    g_assert_true(gtk_widget_is_sensitive(qc_drive_find(name)));
    gtk_button_clicked(GTK_BUTTON(qc_drive_find(name)));
    qc_drive_settle();
}

void qc_drive_fill(const char *name, const char *text)
{
    qc_drive_expect(name, "");
    GtkWidget *field = qc_drive_find(name);

    if (QC_IS_TABLE(field))
        qc_table_choose(QC_TABLE(field), text);
    else if (GTK_IS_COMBO_BOX(field))
        g_assert_true(gtk_combo_box_set_active_id(GTK_COMBO_BOX(field), text));
    else
        gtk_entry_set_text(GTK_ENTRY(field), text);
    if (!GTK_IS_ENTRY(field))
        qc_drive_settle();
}

void qc_drive_submit(const char *button, const char *const *fields)
{
    g_autofree char *state = g_strconcat("form-", button, NULL);

    if (button)
        qc_drive_click(button);
    for (; fields && *fields; fields += 2)
        qc_drive_fill(fields[0], fields[1]);
    if (button)
        qc_drive_look(state);
    qc_drive_click("form_submit");
}

void qc_drive_tab(const char *name)
{
    QcLayout *layout = app->pages[app->page]->layout;
    GtkWidget *stack = qc_layout_get(layout, "part");
    GtkWidget *tab = qc_layout_get(layout, name);

    while (gtk_widget_get_parent(tab) != stack)
        tab = gtk_widget_get_parent(tab);
    gtk_stack_set_visible_child(GTK_STACK(stack), tab);
    qc_drive_settle();
}

static gboolean collect_row(GtkTreeModel *model, G_GNUC_UNUSED GtkTreePath *path, GtkTreeIter *row,
                            gpointer text)
{
    for (int column = 2; column < gtk_tree_model_get_n_columns(model); column++) {
        g_autofree char *cell = NULL;
        gtk_tree_model_get(model, row, column, &cell, -1);
        if (cell)
            g_string_append_printf(text, "%s|", cell);
    }
    return FALSE;
}

static void collect_text(GtkWidget *widget, gpointer data)
{
    if (!gtk_widget_get_mapped(widget))
        return;
    if (GTK_IS_LABEL(widget) || GTK_IS_ENTRY(widget))
        g_string_append_printf(data, "%s|", qc_widget_text(widget));
    else if (GTK_IS_TREE_VIEW(widget))
        gtk_tree_model_foreach(gtk_tree_view_get_model(GTK_TREE_VIEW(widget)), collect_row, data);
    else if (GTK_IS_CONTAINER(widget))
        gtk_container_foreach(GTK_CONTAINER(widget), collect_text, data);
}

gboolean qc_drive_shows(const char *name, const char *text)
{
    GtkWidget *widget = qc_drive_find(name);
    g_autoptr(GString) shown = g_string_new(NULL);

    if (widget)
        collect_text(widget, shown);
    return widget && strstr(shown->str, text);
}

void qc_drive_expect(const char *name, const char *text)
{
    g_autofree char *condition = g_strdup_printf("\"%s\" in %s", text, name);

    for (gint64 since_us = g_get_monotonic_time(); !qc_drive_shows(name, text);)
        qc_drive_turn(since_us, condition);
}

static void check_names(GtkWidget *widget, G_GNUC_UNUSED gpointer data)
{
    if (!gtk_widget_get_mapped(widget))
        return;
    if (GTK_IS_TREE_VIEW(widget))
        g_assert_cmpuint(gtk_tree_view_get_n_columns(GTK_TREE_VIEW(widget)), <=,
                         QC_TABLE_MAX_COLUMNS);
    if (GTK_IS_BUTTON(widget) || GTK_IS_ENTRY(widget) || GTK_IS_COMBO_BOX(widget) ||
        GTK_IS_TREE_VIEW(widget) || GTK_IS_DRAWING_AREA(widget) || GTK_IS_PROGRESS_BAR(widget)) {
        const char *name = atk_object_get_name(gtk_widget_get_accessible(widget));
        if (!name || !*name)
            g_error("%s has no accessible name", gtk_widget_get_name(widget));
    } else if (GTK_IS_CONTAINER(widget)) {
        gtk_container_foreach(GTK_CONTAINER(widget), check_names, NULL);
    }
}

static void save_screenshot(const char *folder, const char *state)
{
    g_autofree char *path = g_strdup_printf("%s/%s.png", folder, state);

    QC_DRIVE_UNTIL(!g_main_context_pending(NULL));
    await_paint();
    await_paint();
    g_autoptr(GdkPixbuf) picture = gdk_pixbuf_get_from_window(gtk_widget_get_window(window()), 0, 0,
                                                              screen.width, screen.height);
    g_assert_true(gdk_pixbuf_save(picture, path, "png", NULL, "compression", "2", NULL));
}

void qc_drive_look(const char *state)
{
    const char *folder = g_getenv("OLEDQC_SCREENSHOTS");
    int width_px, height_px;

    qc_drive_settle();
    if (folder)
        save_screenshot(folder, state);
    check_names(window(), NULL);
    gtk_widget_get_preferred_width(window(), &width_px, NULL);
    gtk_widget_get_preferred_height_for_width(window(), screen.width, &height_px, NULL);
    if (width_px > screen.width || height_px > screen.height - DESKTOP_BARS_PX)
        g_error("the state %s needs %d × %d pixels", state, width_px, height_px);
}

void qc_drive_finish_run(void)
{
    QC_DRIVE_UNTIL(!app->stop || qc_drive_find("checks_done"));
    if (app->stop)
        qc_drive_key(GDK_KEY_Return);
    QC_DRIVE_UNTIL(!app->stop);
    qc_drive_settle();
}

void qc_drive_test_panel(const char *serial, const char *fault)
{
    if (fault)
        qc_drive_fill("fault", fault);
    qc_drive_scan(serial);
    qc_drive_finish_run();
}

void qc_drive_open_lot(const char *name, const char *supplier, const char *size)
{
    qc_drive_key(GDK_KEY_F3);
    qc_drive_scan(name);
    qc_drive_scan(supplier);
    qc_drive_scan(size);
    qc_drive_expect("preview", "Ac ");
    qc_drive_look("open-lot");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("lot_name", name);
}
