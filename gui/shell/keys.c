#include "gui/shell/keys.h"

#include "gui/pages/test/page.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"
#include "gui/shell/notice.h"
#include "gui/shell/window.h"
#include "gui/widgets/button.h"

/* No hand keeps up this pace for a serial and its Enter. */
#define SCANNER_GAP_MS 50
#define SCANNER_MIN_KEYS 3
/* A key that is held down begins to repeat sooner than this. */
#define REPEAT_DELAY_MS 1000
/* How IBus and Fcitx mark a key that they hand back, and that has been seen here already. */
#define FROM_INPUT_METHOD (GDK_MODIFIER_RESERVED_24_MASK | GDK_MODIFIER_RESERVED_25_MASK)

struct QcKeys {
    QcApp *app;
    guint32 last_key_ms, last_scan_ms, last_enter_ms;
    gboolean enter_is_down;
    gboolean typed; /* into the scan field, since the last serial */
    /* The keys that have come at a scanner's pace, and the text that they were typed over. */
    GString *burst;
    char *text_before;
};

static GtkWidget *scan_field(const QcApp *app)
{
    return qc_layout_get(app->layout, "scan");
}

void qc_keys_focus_scan_field(QcApp *app)
{
    gtk_entry_grab_focus_without_selecting(GTK_ENTRY(scan_field(app)));
}

void qc_keys_hold_serial(QcApp *app, const char *serial)
{
    qc_layout_set_text(app->layout, "scan", serial);
    gtk_editable_select_region(GTK_EDITABLE(scan_field(app)), 0, -1);
}

static void type_into_scan_field(QcApp *app, gunichar character)
{
    GtkEditable *field = GTK_EDITABLE(scan_field(app));
    char text[8] = "";

    if (!app->form)
        qc_keys_focus_scan_field(app);
    gtk_editable_delete_selection(field);
    int position = gtk_editable_get_position(field);
    gtk_editable_insert_text(field, text, g_unichar_to_utf8(character, text), &position);
    gtk_editable_set_position(field, position);
}

static void finish_scan(QcKeys *keys, const char *text)
{
    g_autofree char *serial = g_strdup(text);

    keys->last_scan_ms = keys->last_key_ms;
    keys->typed = FALSE;
    qc_layout_set_text(keys->app->layout, "scan", "");
    qc_test_page_scan(keys->app->pages[QC_PAGE_TEST], serial);
}

static gboolean is_enter(guint key)
{
    return key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_ISO_Enter;
}

static gboolean is_fast(const QcKeys *keys, guint32 gap_ms)
{
    return gap_ms <= SCANNER_GAP_MS && g_utf8_strlen(keys->burst->str, -1) >= SCANNER_MIN_KEYS;
}

/* In another text field, keys are a person's until an Enter shows them to be a scan. */
static gboolean take_from_field(QcKeys *keys, GtkEntry *field, guint key, guint32 gap_ms)
{
    GtkStyleContext *style = gtk_widget_get_style_context(GTK_WIDGET(field));

    if ((!is_enter(key) && key != GDK_KEY_Tab) || !is_fast(keys, gap_ms))
        return FALSE;
    keys->last_scan_ms = keys->last_key_ms;
    if (gtk_style_context_has_class(style, QC_TAKES_SCANS))
        return FALSE;
    gtk_entry_reset_im_context(field);
    gtk_entry_set_text(field, keys->text_before);
    gtk_editable_set_position(GTK_EDITABLE(field), -1);
    finish_scan(keys, keys->burst->str);
    return TRUE;
}

/* Elsewhere a button has a use of its own for Enter, and so has a table off the test page. Space
 * opens a form's list of choices. */
static gboolean leaves_enter(const QcApp *app, GtkWidget *focus)
{
    return !focus || focus == scan_field(app) ||
           (app->form && gtk_widget_get_ancestor(focus, GTK_TYPE_COMBO_BOX)) ||
           (app->page == QC_PAGE_TEST && !GTK_IS_BUTTON(focus));
}

static gboolean take_for_scan_field(QcKeys *keys, GtkWidget *focus, guint key, guint32 gap_ms)
{
    QcApp *app = keys->app;
    const char *serial = qc_layout_text(app->layout, "scan");
    gunichar character = gdk_keyval_to_unicode(key);

    if (character && g_unichar_isprint(character)) {
        /* A space by itself presses the button that has the focus. */
        if (character == ' ' && GTK_IS_BUTTON(focus) && keys->burst->len == 1)
            return FALSE;
        GtkWidget *grab = gtk_grab_get_current();
        if (GTK_IS_MENU_SHELL(grab))
            gtk_menu_shell_cancel(GTK_MENU_SHELL(grab));
        type_into_scan_field(app, character);
        keys->typed = TRUE;
        return TRUE;
    }
    gboolean scanned = is_fast(keys, gap_ms) && (is_enter(key) || key == GDK_KEY_Tab);
    gboolean entered =
        is_enter(key) && leaves_enter(app, focus) && !GTK_IS_MENU_SHELL(gtk_grab_get_current());
    if (!scanned && !entered)
        return FALSE;
    /* While something waits for an answer, Enter is that answer, unless it ends a serial: a slow
     * scanner must not say that nothing was found. */
    gboolean ends_serial = scanned || (keys->typed && *serial);
    if (!ends_serial && (app->stop || app->unsaved || app->form || !*serial) &&
        qc_button_press_key(qc_layout_get(app->layout, app->form ? "sheet" : "pages"), "Enter"))
        return TRUE;
    if (*serial)
        finish_scan(keys, serial);
    return TRUE;
}

static gboolean take_escape(QcApp *app)
{
    /* Cancelling the form for a chip's size must not throw the whole run away. */
    gboolean only_cancels = app->form && app->power == QC_POWER_SAFE &&
                            qc_test_page_is_asking(app->pages[QC_PAGE_TEST]);

    if (!app->long_hold && !only_cancels)
        qc_app_stop(app);
    if (gtk_grab_get_current())
        return FALSE;
    if (!app->form && !app->stop)
        qc_layout_set_text(app->layout, "scan", "");
    qc_form_close(app);
    qc_app_dismiss_notice(app);
    qc_keys_focus_scan_field(app);
    return TRUE;
}

static gboolean take_shortcut(QcApp *app, const GdkEventKey *event)
{
    GtkWidget *reach = qc_layout_get(app->layout, app->form ? "sheet" : "frame");

    if (event->keyval >= GDK_KEY_F1 && event->keyval <= GDK_KEY_F12) {
        g_autofree char *cap = g_strconcat(event->state & GDK_SHIFT_MASK ? "Shift+" : "",
                                           gdk_keyval_name(event->keyval), NULL);
        return qc_button_press_key(reach, cap);
    }
    if (!(event->state & GDK_CONTROL_MASK) || event->keyval < GDK_KEY_1 ||
        event->keyval >= GDK_KEY_1 + QC_N_PAGES)
        return FALSE;
    qc_app_dismiss_notice(app);
    qc_window_show_page(app, event->keyval - GDK_KEY_1);
    return TRUE;
}

static void note_key(QcKeys *keys, GtkWidget *focus, gunichar character, guint32 gap_ms)
{
    if (gap_ms > SCANNER_GAP_MS || keys->burst->len == 0) {
        g_string_truncate(keys->burst, 0);
        g_free(keys->text_before);
        keys->text_before = g_strdup(GTK_IS_ENTRY(focus) ? qc_widget_text(focus) : "");
    }
    g_string_append_unichar(keys->burst, character);
}

static gboolean take_key(QcKeys *keys, const GdkEventKey *event)
{
    QcApp *app = keys->app;
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(qc_layout_get(app->layout, "top")));
    gunichar character = gdk_keyval_to_unicode(event->keyval);
    gboolean prints = character && g_unichar_isprint(character);
    guint32 gap_ms = event->time - keys->last_key_ms;

    if (event->keyval == GDK_KEY_Escape)
        return take_escape(app);
    if (take_shortcut(app, event))
        return TRUE;
    if (event->is_modifier || (event->state & (GDK_CONTROL_MASK | GDK_MOD1_MASK)))
        return FALSE;
    /* A scanner that ends with CR LF sends a second Enter, which must answer nothing. */
    if (is_enter(event->keyval) && keys->burst->len == 0 &&
        event->time - keys->last_scan_ms <= SCANNER_GAP_MS)
        return TRUE;
    keys->last_key_ms = event->time;
    if (prints)
        note_key(keys, focus, character, gap_ms);
    gboolean taken = GTK_IS_ENTRY(focus) && focus != scan_field(app)
                         ? take_from_field(keys, GTK_ENTRY(focus), event->keyval, gap_ms)
                         : take_for_scan_field(keys, focus, event->keyval, gap_ms);
    if (!prints)
        g_string_truncate(keys->burst, 0);
    return taken;
}

/* A file chooser is a window of its own, and keeps its keys. */
static gboolean is_ours(GdkEvent *event)
{
    GtkWidget *widget = gtk_get_event_widget(event);

    return widget && !GTK_IS_DIALOG(gtk_widget_get_toplevel(widget));
}

/* An Enter that is held down would answer each question as it comes, with the panel unseen. */
static gboolean is_held_enter(QcKeys *keys, const GdkEventKey *event)
{
    gboolean was_down = keys->enter_is_down && event->time - keys->last_enter_ms < REPEAT_DELAY_MS;

    keys->enter_is_down = event->type == GDK_KEY_PRESS && is_enter(event->keyval);
    keys->last_enter_ms = event->time;
    return was_down && keys->enter_is_down;
}

/* Scanners send LF as Linefeed or Ctrl+J, and some send CR as Ctrl+M. */
static void turn_line_end_into_enter(GdkEventKey *event)
{
    guint letter = event->state & GDK_CONTROL_MASK ? gdk_keyval_to_lower(event->keyval) : 0;
    g_autofree GdkKeymapKey *places = NULL;
    int n_places = 0;

    if (event->keyval != GDK_KEY_Linefeed && letter != GDK_KEY_j && letter != GDK_KEY_m)
        return;
    event->keyval = GDK_KEY_Return;
    event->state = 0;
    /* GTK's own bindings go by the key's place. */
    if (gdk_keymap_get_entries_for_keyval(gdk_keymap_get_for_display(gdk_display_get_default()),
                                          GDK_KEY_Return, &places, &n_places))
        event->hardware_keycode = places[0].keycode;
}

static gboolean take_event(QcKeys *keys, GdkEvent *event)
{
    if (event->type == GDK_BUTTON_PRESS || event->type == GDK_TOUCH_BEGIN)
        return keys->app->idle_timer != 0;
    if ((event->type != GDK_KEY_PRESS && event->type != GDK_KEY_RELEASE) ||
        (event->key.state & FROM_INPUT_METHOD))
        return FALSE;
    turn_line_end_into_enter(&event->key);
    return is_held_enter(keys, &event->key) ||
           (event->type == GDK_KEY_PRESS && is_ours(event) &&
            (keys->app->idle_timer || take_key(keys, &event->key)));
}

static void on_event(GdkEvent *event, gpointer keys)
{
    if (!take_event(keys, event))
        gtk_main_do_event(event);
}

static void pass_event(GdkEvent *event, G_GNUC_UNUSED gpointer data)
{
    gtk_main_do_event(event);
}

QcKeys *qc_keys_new(QcApp *app)
{
    QcKeys *keys = g_new0(QcKeys, 1);

    keys->app = app;
    keys->burst = g_string_new(NULL);
    gdk_event_handler_set(on_event, keys, NULL);
    return keys;
}

void qc_keys_free(QcKeys *keys)
{
    gdk_event_handler_set(pass_event, NULL, NULL);
    g_string_free(keys->burst, TRUE);
    g_free(keys->text_before);
    g_free(keys);
}
