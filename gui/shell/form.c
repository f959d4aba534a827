#include "gui/shell/form.h"

#include "gui/base/words.h"
#include "gui/shell/keys.h"
#include "gui/shell/notice.h"
#include "gui/shell/window.h"
#include "gui/widgets/browse.h"
#include "gui/widgets/icon.h"
#include "sequences/text/text_file.h"

#define PREVIEW_DELAY_MS 150
#define FIELD_CHARS 12

/* Counted by reference: the app has one while it is open, as has each request under way. */
struct QcForm {
    QcApp *app;
    QcLayout *layout;
    QcFields *hidden;
    GPtrArray *fields; /* GtkWidget, named as their fields */
    int columns, n_in_grid;
    const char *grid; /* that takes the next field */
    QcTask task, preview;
    QcLane lane;
    const char *progress;
    QcThen then;
    gpointer data;
    GDestroyNotify release;
    guint preview_timer;
    gboolean is_long, submitted;
};

static void clear_form(gpointer data)
{
    QcForm *form = data;

    g_object_unref(form->layout);
    qc_fields_free(form->hidden);
    g_ptr_array_unref(form->fields);
    if (form->release)
        form->release(form->data);
}

static void form_unref(gpointer form)
{
    g_rc_box_release_full(form, clear_form);
}

static QcRequest *make_request(QcForm *form, QcTask task)
{
    QcRequest *request = qc_request_new(form->app, NULL, task);

    qc_fields_set_all(request->fields, form->hidden);
    for (guint i = 0; i < form->fields->len; i++) {
        GtkWidget *field = form->fields->pdata[i];
        gboolean secret = GTK_IS_ENTRY(field) && !gtk_entry_get_visibility(GTK_ENTRY(field));
        g_autofree char *text =
            secret ? g_strdup(qc_widget_text(field)) : qc_text_trim(qc_widget_text(field));
        qc_fields_set(request->fields, gtk_widget_get_name(field), text);
    }
    request->data = g_rc_box_acquire(form);
    request->release = form_unref;
    return request;
}

static void on_accepted(QcRequest *request)
{
    QcForm *form = request->data;

    if (form->app->form == form)
        qc_form_close(form->app);
    request->data = form->data;
    if (form->then)
        form->then(request);
    request->data = form;
}

static void on_refused(QcRequest *request)
{
    QcForm *form = request->data;
    g_autofree char *text = qc_say_error(request->job.error);

    if (form->app->form != form) {
        qc_app_notify_error(form->app, request->job.error);
        if (form->lane == QC_LANE_BENCH)
            qc_window_refresh(form->app);
        return;
    }
    form->submitted = FALSE;
    qc_layout_set_note(form->layout, "form_error", text);
}

static void submit(QcForm *form)
{
    if (form->submitted)
        return;
    QcRequest *request = make_request(form, form->task);
    form->submitted = TRUE;
    request->then = on_accepted;
    request->failed = on_refused;
    request->refreshes = TRUE;
    request->without_records = form->task == qc_task_nothing;
    request->progress = form->progress;
    request->layout = g_object_ref(form->app->layout);
    if (form->lane != QC_LANE_RECORDS)
        qc_form_close(form->app);
    if (form->lane != QC_LANE_BENCH)
        qc_request_send(request, form->lane);
    else if (qc_request_send_to_bench(request))
        form->app->long_hold = form->is_long;
}

static void on_previewed(QcRequest *request)
{
    QcForm *form = request->data;

    if (form->app->form != form)
        return;
    if (request->job.error)
        qc_cells_take_fact(qc_update_rows(request->update, "preview"), _("Not yet"),
                           qc_say_message(request->job.error->message));
    qc_update_apply(request->update, form->layout);
    qc_layout_show(form->layout, "preview", TRUE);
}

static gboolean send_preview(gpointer data)
{
    QcForm *form = data;
    QcRequest *request = make_request(form, form->preview);

    form->preview_timer = 0;
    qc_fields_set(request->fields, "signer", NULL); /* a half-typed PIN is not a wrong one */
    request->then = request->failed = on_previewed;
    qc_request_send(request, QC_LANE_RECORDS);
    return G_SOURCE_REMOVE;
}

static void on_edited(QcForm *form)
{
    g_clear_handle_id(&form->preview_timer, g_source_remove);
    if (form->preview && form->app->form == form)
        form->preview_timer = g_timeout_add(PREVIEW_DELAY_MS, send_preview, form);
}

static gboolean focus_empty_field(const QcForm *form, guint from)
{
    for (guint i = from; i < form->fields->len; i++) {
        GtkWidget *field = form->fields->pdata[i];
        if (GTK_IS_ENTRY(field) && gtk_widget_get_visible(gtk_widget_get_parent(field)) &&
            !*qc_widget_text(field)) {
            gtk_widget_grab_focus(field);
            return TRUE;
        }
    }
    return FALSE;
}

/* Enter, which a scanner sends too, moves on to the next empty field. In an empty one, or with none
 * left, it submits. */
static void on_entered(QcForm *form, GtkWidget *field)
{
    guint index = 0;

    g_ptr_array_find(form->fields, field, &index);
    if (!*qc_widget_text(field) || !focus_empty_field(form, index + 1))
        submit(form);
}

QcForm *qc_form_new(QcApp *app, const char *title, const char *submit_caption, QcTask task)
{
    QcForm *form = g_rc_box_new0(QcForm);

    form->app = app;
    form->layout = qc_layout_new("form");
    form->hidden = qc_fields_new();
    form->fields = g_ptr_array_new();
    form->columns = 1;
    form->grid = "form_fields";
    form->task = task;
    form->lane = QC_LANE_RECORDS;
    qc_layout_set_text(form->layout, "form_title", title);
    qc_layout_set_text(form->layout, "form_submit", submit_caption);
    qc_layout_on(form->layout, "form_submit", "clicked", submit, form);
    qc_layout_on(form->layout, "form_cancel", "clicked", qc_form_close, app);
    return form;
}

void qc_form_open(QcForm *form)
{
    QcApp *app = form->app;

    qc_form_close(app);
    qc_app_dismiss_notice(app);
    app->form = form;
    gtk_box_pack_start(GTK_BOX(qc_layout_get(app->layout, "sheet")),
                       qc_layout_get(form->layout, "top"), TRUE, TRUE, 0);
    qc_layout_show(app->layout, "sheet", TRUE);
    qc_layout_show(form->layout, "form_fields", form->fields->len > 0);
    if (!focus_empty_field(form, 0))
        gtk_widget_grab_focus(qc_layout_get(form->layout, "form_submit"));
    if (form->preview)
        send_preview(form);
}

void qc_form_close(QcApp *app)
{
    QcForm *form = g_steal_pointer(&app->form);

    if (!form)
        return;
    g_clear_handle_id(&form->preview_timer, g_source_remove);
    qc_keys_focus_scan_field(app);
    qc_layout_show(app->layout, "sheet", FALSE);
    gtk_widget_destroy(qc_layout_get(form->layout, "top"));
    form_unref(form);
}

void qc_form_set_note(QcForm *form, const char *text)
{
    qc_layout_set_note(form->layout, "form_note", text);
}

void qc_form_set_drawing(QcForm *form, const char *picture)
{
    qc_icon_set(QC_ICON(qc_layout_get(form->layout, "form_drawing")), picture);
    qc_layout_show(form->layout, "form_drawing", TRUE);
}

void qc_form_set_wide(QcForm *form)
{
    form->columns = 2;
    qc_widget_set_class(qc_layout_get(form->layout, "top"), "wide", TRUE);
}

void qc_form_set_lane(QcForm *form, QcLane lane, const char *progress)
{
    form->lane = lane;
    form->progress = progress;
}

void qc_form_set_long(QcForm *form)
{
    form->is_long = TRUE;
}

void qc_form_set_then(QcForm *form, QcThen then, gpointer data, GDestroyNotify release)
{
    form->then = then;
    form->data = data;
    form->release = release;
}

gpointer qc_form_data(const QcForm *form)
{
    return form->data;
}

void qc_form_set_preview(QcForm *form, QcTask preview)
{
    form->preview = preview;
}

static void on_extras(QcForm *form, GtkWidget *button)
{
    gboolean unfolds = !gtk_widget_get_visible(qc_layout_get(form->layout, "form_extras"));

    qc_layout_show(form->layout, "form_extras", unfolds);
    qc_layout_show(form->layout, "form_fields", !unfolds);
    qc_widget_set_class(button, "current", unfolds);
}

void qc_form_begin_extras(QcForm *form)
{
    form->grid = "form_extras";
    form->n_in_grid = 0;
    qc_layout_show(form->layout, "form_more", TRUE);
    qc_layout_on(form->layout, "form_more", "clicked", on_extras, form);
}

void qc_form_set(QcForm *form, const char *name, const char *value)
{
    qc_fields_set(form->hidden, name, value);
}

static GtkWidget *add_field(QcForm *form, const char *name, const char *label, GtkWidget *field)
{
    GtkGrid *grid = GTK_GRID(qc_layout_get(form->layout, form->grid));
    int row = form->n_in_grid / form->columns;
    int column = form->n_in_grid++ % form->columns * 2;

    g_object_set(field, "name", name, "hexpand", TRUE, "visible", TRUE, NULL);
    qc_widget_set_accessible_name(field, label);
    gtk_grid_attach(grid, qc_label_new(label, "quiet"), column, row, 1, 1);
    gtk_grid_attach(grid, field, column + 1, row, 1, 1);
    g_ptr_array_add(form->fields, field);
    g_signal_connect_swapped(field, "changed", G_CALLBACK(on_edited), form);
    return field;
}

GtkWidget *qc_form_add_text(QcForm *form, const char *name, const char *label, const char *value)
{
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "text", value ? value : "", "width-chars", FIELD_CHARS, NULL);

    g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_entered), form);
    return add_field(form, name, label, entry);
}

GtkWidget *qc_form_add_secret(QcForm *form, const char *name, const char *label)
{
    GtkWidget *entry = qc_form_add_text(form, name, label, NULL);

    g_object_set(entry, "visibility", FALSE, "input-purpose", GTK_INPUT_PURPOSE_PIN, NULL);
    /* A PIN that a badge types fast must never show as a serial. */
    qc_field_take_scans(entry);
    return entry;
}

GtkWidget *qc_form_add_path(QcForm *form, const char *name, const char *label, const char *value,
                            GtkFileChooserAction action)
{
    GtkWidget *entry = qc_form_add_text(form, name, label, value);
    GtkWidget *browse = qc_browse_button_new(GTK_ENTRY(entry), action);

    gtk_grid_attach_next_to(GTK_GRID(gtk_widget_get_parent(entry)), browse, entry, GTK_POS_RIGHT, 1,
                            1);
    qc_field_take_scans(entry);
    return entry;
}

GtkWidget *qc_form_add_choice(QcForm *form, const char *name, const char *label)
{
    return add_field(form, name, label, gtk_combo_box_text_new());
}

void qc_choice_add(GtkWidget *choice, const char *value, const char *label)
{
    gtk_combo_box_text_append(GTK_COMBO_BOX_TEXT(choice), value, label);
    if (gtk_combo_box_get_active(GTK_COMBO_BOX(choice)) < 0)
        gtk_combo_box_set_active(GTK_COMBO_BOX(choice), 0);
}

void qc_field_suggest(GtkWidget *field, const char *lines)
{
    g_auto(GStrv) texts = g_strsplit(lines ? lines : "", "\n", -1);
    g_autoptr(GtkListStore) store = gtk_list_store_new(1, G_TYPE_STRING);

    if (!texts[0])
        return;
    for (char **text = texts; *text; text++)
        gtk_list_store_insert_with_values(store, NULL, -1, 0, *text, -1);
    g_autoptr(GtkEntryCompletion) completion =
        g_object_new(GTK_TYPE_ENTRY_COMPLETION, "model", store, "inline-selection", TRUE, NULL);
    gtk_entry_completion_set_text_column(completion, 0);
    gtk_entry_set_completion(GTK_ENTRY(field), completion);
}

void qc_field_take_scans(GtkWidget *field)
{
    qc_widget_set_class(field, QC_TAKES_SCANS, TRUE);
}

void qc_form_add_reason(QcForm *form)
{
    qc_form_add_text(form, "reason", _("Reason"), NULL);
}

void qc_form_add_signer(QcForm *form, QcRole role)
{
    if (!form->app->has_accounts || (form->app->user.name && form->app->user.role >= role))
        return;
    g_autofree char *label = g_strdup_printf(_("Signed by (%s)"), qc_say(qc_role_name(role)));
    qc_field_take_scans(qc_form_add_text(form, "signer", label, NULL));
    qc_form_add_secret(form, "signer_pin", _("PIN"));
}

gboolean qc_task_nothing(G_GNUC_UNUSED QcRequest *request, G_GNUC_UNUSED GError **error)
{
    return TRUE;
}
