#include "gui/pages/pages.h"

#include "gui/base/words.h"
#include "gui/pages/lots/forms.h"
#include "gui/pages/lots/summary.h"
#include "gui/shell/request.h"
#include "gui/shell/window.h"
#include "gui/widgets/table.h"

#define MAX_LOTS 200

typedef struct {
    QcPage base;
    char *wanted; /* to choose once the list is there */
    guint search_timer;
} LotsPage;

static QcTable *table_of(const QcPage *page)
{
    return QC_TABLE(qc_layout_get(page->layout, "lots"));
}

static void add_counts(QcCells *facts, const QcLotStatus *status)
{
    qc_cells_take_fact(facts, _("Inspected"),
                       g_strdup_printf(_("%d, for a sample of %d from a lot of %d"), status->units,
                                       status->needed, status->lot->size));
    qc_cells_take_fact(facts, _("Major found"), qc_lot_say_count(&status->classes[QC_CLASS_MAJOR]));
    qc_cells_take_fact(facts, _("Minor found"), qc_lot_say_count(&status->classes[QC_CLASS_MINOR]));
    qc_lot_add_total(facts, status);
    if (!status->lot->closed)
        qc_cells_take_fact(facts, _("Now"), qc_lot_say_next(status));
}

static gboolean read_lot(QcRequest *request, GError **error)
{
    QcUpdate *update = request->update;
    g_autoptr(QcLotStatus) status =
        qc_lot_status(request->station, qc_request_text(request, "chosen"), error);

    if (!status)
        return FALSE;
    gboolean open = !status->lot->closed;
    gboolean decided = status->decision != QC_DECISION_PENDING;
    QcCells *facts = qc_update_rows(update, "facts");
    qc_update_text(update, "name", status->lot->name);
    qc_update_textf(update, "source", "%s · %s%s", status->lot->model, status->lot->supplier,
                    status->lot->simulated ? _(" · simulated") : "");
    qc_update_text(update, "state", qc_lot_say_state(status));
    qc_update_tone(update, "state", qc_lot_tone(status));
    add_counts(facts, status);
    qc_lot_add_plan(facts, status);
    qc_lot_add_papers(facts, status);
    qc_update_show(update, "resume", open);
    qc_update_show(update, "import", open);
    qc_update_show(update, "cancel", open && !decided);
    qc_update_show(update, "sign_off", open && decided);
    qc_update_show(update, "dispose", !open && decided);
    qc_update_show(update, "lot", TRUE);
    return TRUE;
}

static void on_chosen(QcPage *page)
{
    QcRequest *request = qc_page_request(page, read_lot);

    qc_fields_set(request->fields, "chosen", qc_table_chosen(table_of(page)));
    qc_request_send(request, QC_LANE_RECORDS);
}

static gboolean matches(const QcLot *lot, const char *search)
{
    g_autofree char *names =
        g_strjoin(" ", lot->name, lot->supplier, lot->model, lot->order_number, NULL);
    g_autofree char *key = qc_name_key(names);

    return strstr(key, search) != NULL;
}

static void add_lot(QcCells *rows, const QcLotStatus *status)
{
    qc_cells_start_row(rows, status->lot->name, qc_lot_tone(status));
    qc_cells_add(rows, status->lot->name);
    qc_cells_add(rows, status->lot->supplier);
    qc_cells_add(rows, status->lot->model);
    qc_cells_take(rows, qc_lot_say_done(status));
    qc_cells_add(rows, qc_lot_say_state(status));
}

/* The newest first. One that is still open is listed however old it is. */
static gboolean list_lots(QcRequest *request, GError **error)
{
    g_autoptr(GPtrArray) lots = qc_db_find_lots(qc_request_db(request), &(QcLotFilter){0}, error);
    g_autofree char *search = qc_name_key(qc_request_text(request, "search"));

    if (!lots)
        return FALSE;
    QcCells *rows = qc_update_rows(request->update, "lots");
    for (guint i = lots->len; i-- > 0;) {
        const QcLot *lot = lots->pdata[i];
        if ((lot->closed && rows->list->len >= MAX_LOTS) || !matches(lot, search))
            continue;
        g_autoptr(QcLotStatus) status =
            qc_lot_status_take(request->station, g_ptr_array_steal_index(lots, i), error);
        if (!status)
            return FALSE;
        add_lot(rows, status);
    }
    if (rows->list->len == 0)
        qc_update_show(request->update, "lot", FALSE);
    return TRUE;
}

static void on_listed(QcRequest *request)
{
    LotsPage *page = request->data;
    g_autofree char *wanted = g_steal_pointer(&page->wanted);

    qc_table_choose_again(table_of(&page->base), wanted);
}

static void refresh(QcPage *page)
{
    QcRequest *request = qc_page_request(page, list_lots);

    g_clear_handle_id(&((LotsPage *)page)->search_timer, g_source_remove);
    qc_fields_set(request->fields, "search", qc_layout_text(page->layout, "search"));
    request->then = on_listed;
    qc_request_send(request, QC_LANE_RECORDS);
}

static gboolean on_typing_paused(gpointer page)
{
    refresh(page);
    return G_SOURCE_REMOVE;
}

static void on_search_changed(LotsPage *page)
{
    g_clear_handle_id(&page->search_timer, g_source_remove);
    page->search_timer = g_timeout_add(QC_TYPING_PAUSE_MS, on_typing_paused, page);
}

void qc_lots_show_lot(QcApp *app, const char *lot)
{
    if (app->pages[QC_PAGE_LOTS])
        qc_layout_set_text(app->pages[QC_PAGE_LOTS]->layout, "search", NULL);
    LotsPage *page = (LotsPage *)qc_window_show_page(app, QC_PAGE_LOTS);
    g_free(page->wanted);
    page->wanted = g_strdup(lot);
}

static const struct {
    const char *button;
    void (*act)(QcApp *app, const char *lot);
} actions[] = {
    {"resume", qc_lot_resume},        {"sign_off", qc_lot_form_sign_off},
    {"dispose", qc_lot_form_dispose}, {"export", qc_lot_form_export},
    {"units", qc_history_show_lot},   {"import", qc_lot_form_import},
    {"correct", qc_lot_form_correct}, {"cancel", qc_lot_form_cancel},
};

static void on_action(QcPage *page, GtkWidget *button)
{
    g_autofree char *lot = g_strdup(qc_layout_text(page->layout, "name"));

    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        if (button == qc_layout_get(page->layout, actions[i].button))
            actions[i].act(page->app, lot);
}

static void clear(QcPage *page)
{
    g_clear_handle_id(&((LotsPage *)page)->search_timer, g_source_remove);
    g_free(((LotsPage *)page)->wanted);
}

QcPage *qc_lots_page_new(QcApp *app)
{
    QcPage *page = (QcPage *)g_new0(LotsPage, 1);

    qc_page_init(page, app, "lots", refresh);
    page->clear = clear;
    qc_layout_on(page->layout, "lots", "chosen", on_chosen, page);
    qc_layout_on(page->layout, "search", "changed", on_search_changed, page);
    qc_layout_on(page->layout, "open", "clicked", qc_lot_form_open, app);
    qc_layout_on(page->layout, "open_list", "clicked", qc_lot_form_open_list, app);
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        qc_layout_on(page->layout, actions[i].button, "clicked", on_action, page);
    return page;
}
