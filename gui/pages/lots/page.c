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
} LotsPage;

static QcTable *table_of(const QcPage *page)
{
    return QC_TABLE(qc_layout_get(page->layout, "lots"));
}

static void add_counts(QcCells *facts, const QcLotStatus *status)
{
    const QcTally *major = &status->classes[QC_CLASS_MAJOR].tally;
    const QcTally *minor = &status->classes[QC_CLASS_MINOR].tally;

    qc_cells_take_fact(facts, _("Inspected"),
                       g_strdup_printf(_("%d, for a sample of %d from a lot of %d"), status->units,
                                       status->needed, status->lot->size));
    qc_cells_take_fact(facts, _("Nonconforming"),
                       g_strdup_printf(_("%d major (Re %d), %d minor (Re %d)"),
                                       major->nonconforming, major->re, minor->nonconforming,
                                       minor->re));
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

static gboolean list_lots(QcRequest *request, GError **error)
{
    g_autoptr(GPtrArray) lots =
        qc_lot_list(request->station, &(QcLotFilter){.limit = MAX_LOTS}, error);

    if (!lots)
        return FALSE;
    QcCells *rows = qc_update_rows(request->update, "lots");
    for (guint i = lots->len; i-- > 0;) {
        const QcLotStatus *status = lots->pdata[i];
        qc_cells_start_row(rows, status->lot->name, qc_lot_tone(status));
        qc_cells_add(rows, status->lot->name);
        qc_cells_add(rows, status->lot->supplier);
        qc_cells_add(rows, status->lot->model);
        qc_cells_addf(rows, "%d / %d", status->units, status->needed);
        qc_cells_add(rows, qc_lot_say_state(status));
    }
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

    request->then = on_listed;
    qc_request_send(request, QC_LANE_RECORDS);
}

void qc_lots_show_lot(QcApp *app, const char *lot)
{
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
    g_free(((LotsPage *)page)->wanted);
}

QcPage *qc_lots_page_new(QcApp *app)
{
    QcPage *page = (QcPage *)g_new0(LotsPage, 1);

    qc_page_init(page, app, "lots", refresh);
    page->clear = clear;
    qc_layout_on(page->layout, "lots", "chosen", on_chosen, page);
    qc_layout_on(page->layout, "open", "clicked", qc_lot_form_open, app);
    qc_layout_on(page->layout, "open_list", "clicked", qc_lot_form_open_list, app);
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        qc_layout_on(page->layout, actions[i].button, "clicked", on_action, page);
    return page;
}
