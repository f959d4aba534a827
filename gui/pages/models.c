/* Each model as its file has it. An edit of the file shows here at once, mistakes included. */
#include "gui/pages/pages.h"

#include "gui/base/words.h"
#include "gui/pages/model_rows.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/notice.h"
#include "gui/shell/request.h"
#include "gui/shell/window.h"
#include "gui/widgets/table.h"
#include "sequences/base/paths.h"

#define EDIT_PAUSE_MS 250

typedef struct {
    QcPage base;
    GHashTable *monitors; /* GFileMonitor, by folder */
    guint reload_timer;
} ModelsPage;

static QcTable *table_of(const QcPage *page)
{
    return QC_TABLE(qc_layout_get(page->layout, "models"));
}

static void show_model(QcUpdate *update, const QcModel *model)
{
    g_autoptr(GString) warnings = g_string_new(NULL);

    for (guint i = 0; i < model->warnings->len; i++) {
        g_autofree char *warning = qc_say_phrase(model->warnings->pdata[i]);
        g_string_append_printf(warnings, "%s%s", i ? "\n" : "", warning);
    }
    qc_update_text(update, "name", model->name);
    qc_update_textf(update, "description", "%s · %s", model->maker,
                    qc_say_title(model->description));
    qc_update_note(update, "mistake", warnings->str);
    qc_model_add_limits(qc_update_rows(update, "limits"), model);
    qc_model_add_tables(qc_update_rows(update, "tables"), model);
    qc_model_add_checks(qc_update_rows(update, "checks"), model);
    qc_model_add_facts(qc_update_rows(update, "facts"), model);
}

static gboolean read_model(QcRequest *request, G_GNUC_UNUSED GError **error)
{
    const char *chosen = qc_request_text(request, "chosen");
    g_autoptr(GError) mistake = NULL;
    g_autoptr(QcModel) model = qc_model_load(chosen, &mistake);
    g_autoptr(GString) files = g_string_new(strchr(chosen, G_DIR_SEPARATOR) ? chosen : "");

    qc_update_show(request->update, "parts", model != NULL);
    qc_update_show(request->update, "use",
                   model && !g_str_equal(chosen, qc_request_text(request, "model")));
    if (model) {
        show_model(request->update, model);
    } else {
        g_autofree char *text = qc_say_phrase(mistake->message);
        qc_update_text(request->update, "name", chosen);
        qc_update_text(request->update, "description",
                       _("Nothing is tested with this model until its file is put right."));
        qc_update_note(request->update, "mistake", text);
    }
    for (guint i = 0; model && i < model->files->len; i++)
        g_string_append_printf(files, "\n%s", (char *)model->files->pdata[i]);
    qc_fields_set(request->fields, "files", files->str);
    return TRUE;
}

static gboolean reload(gpointer data)
{
    ModelsPage *page = data;

    page->reload_timer = 0;
    if (page->base.app->page == QC_PAGE_MODELS)
        page->base.refresh(&page->base);
    return G_SOURCE_REMOVE;
}

static void on_edited(ModelsPage *page)
{
    g_clear_handle_id(&page->reload_timer, g_source_remove);
    page->reload_timer = g_timeout_add(EDIT_PAUSE_MS, reload, page);
}

/* Folders rather than files, since editors save by renaming. */
static void watch(ModelsPage *page, const char *folder)
{
    g_autoptr(GFile) file = g_file_new_for_path(folder);

    if (g_hash_table_contains(page->monitors, folder))
        return;
    GFileMonitor *monitor = g_file_monitor_directory(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (!monitor)
        return;
    g_signal_connect_swapped(monitor, "changed", G_CALLBACK(on_edited), page);
    g_hash_table_insert(page->monitors, g_strdup(folder), monitor);
}

static void on_model_read(QcRequest *request)
{
    g_auto(GStrv) files = g_strsplit(qc_request_text(request, "files"), "\n", -1);

    for (char **file = files; *file; file++) {
        g_autofree char *folder = g_path_get_dirname(*file);
        if (**file)
            watch(request->data, folder);
    }
}

static void on_chosen(QcPage *page)
{
    QcRequest *request = qc_page_request(page, read_model);

    qc_fields_set(request->fields, "chosen", qc_table_chosen(table_of(page)));
    request->without_records = TRUE;
    request->then = on_model_read;
    qc_request_send(request, QC_LANE_RECORDS);
}

static void add_model(QcCells *rows, const char *name, const char *in_use)
{
    g_autoptr(QcModel) model = qc_model_load(name, NULL);
    gboolean used = g_str_equal(name, in_use);

    qc_cells_start_row(rows, name, model ? QC_TONE_BUSY : QC_TONE_BAD);
    qc_cells_take(rows, g_path_get_basename(name));
    qc_cells_add(rows, !model ? _("Mistake") : used ? _("In use") : NULL);
}

static gboolean list_models(QcRequest *request, G_GNUC_UNUSED GError **error)
{
    g_auto(GStrv) names = qc_model_list_names();
    const char *in_use = qc_request_text(request, "model");
    QcCells *rows = qc_update_rows(request->update, "models");

    if (!g_strv_contains((const char *const *)names, in_use))
        add_model(rows, in_use, in_use);
    for (char **name = names; *name; name++)
        add_model(rows, *name, in_use);
    return TRUE;
}

static void on_listed(QcRequest *request)
{
    QcTable *table = table_of(request->data);

    qc_table_choose_again(table, qc_table_chosen(table) ? NULL : qc_request_get(request, "model"));
}

static void refresh(QcPage *page)
{
    QcRequest *request = qc_page_request(page, list_models);

    request->without_records = TRUE;
    request->then = on_listed;
    qc_request_send(request, QC_LANE_RECORDS);
}

static void on_use(QcPage *page)
{
    QcApp *app = page->app;

    if (!qc_table_chosen(table_of(page)) || !qc_app_check_bench_is_free(app))
        return;
    if (qc_fields_get(app->preferences, "lot"))
        qc_app_notify(app, QC_TONE_GOOD, _("The lot stays open. Resume it from the lots."));
    qc_app_remember(app, "lot", NULL);
    qc_app_remember(app, "model", qc_table_chosen(table_of(page)));
    qc_window_show_page(app, QC_PAGE_TEST);
}

static void stop_monitor(gpointer monitor)
{
    g_file_monitor_cancel(monitor);
    g_object_unref(monitor);
}

static void clear(QcPage *base)
{
    ModelsPage *page = (ModelsPage *)base;

    g_hash_table_unref(page->monitors);
    g_clear_handle_id(&page->reload_timer, g_source_remove);
}

QcPage *qc_models_page_new(QcApp *app)
{
    ModelsPage *page = g_new0(ModelsPage, 1);
    g_autofree char *own_folder = qc_path_config("models");

    qc_page_init(&page->base, app, "models", refresh);
    page->base.clear = clear;
    page->monitors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, stop_monitor);
    watch(page, own_folder);
    qc_layout_set_textf(page->base.layout, "folder",
                        _("Your own models go in %s. Edits show here as they are saved."),
                        own_folder);
    qc_layout_on(page->base.layout, "models", "chosen", on_chosen, page);
    qc_layout_on(page->base.layout, "use", "clicked", on_use, page);
    return &page->base;
}
