/* A supplier's scorecard, and the orders that the switching rules leave to people. */
#include "gui/pages/pages.h"

#include "gui/base/words.h"
#include "gui/pages/choices.h"
#include "gui/pages/export.h"
#include "gui/shell/window.h"
#include "gui/widgets/charts.h"
#include "gui/widgets/table.h"
#include "station/lots/suppliers.h"
#include "station/reporting/scorecard.h"

#include <math.h>

#define BESIDE_CHARTS_REM 26
#define MAX_LOTS 300

static QcTable *table_of(const QcPage *page)
{
    return QC_TABLE(qc_layout_get(page->layout, "suppliers"));
}

static QcScorecard *gather(QcRequest *request, GError **error)
{
    QcScorecardRequest wanted = {.supplier = qc_request_text(request, "supplier")};

    return qc_scorecard_gather(request->station, &wanted, NULL, error);
}

static void show_figures(QcUpdate *update, const QcScorecard *card)
{
    static const char *const ids[] = {"accepted", "yield", "ppm", "ppm_of"};

    qc_update_textf(update, "accepted", "%.0f %%", card->acceptance_percent);
    qc_update_textf(update, "accepted_of", _("%d of %d lots"), card->n_accepted, card->n_lots);
    qc_update_textf(update, "yield", "%.1f %%", card->first_pass_percent);
    qc_update_textf(update, "yield_of", _("%ld of %ld units"), (long)card->first_pass,
                    (long)card->units);
    qc_update_textf(update, "ppm", "%.0f ppm", card->ppm);
    qc_update_textf(update, "ppm_of", _("95 %% interval: %.0f to %.0f"), card->ppm_low,
                    card->ppm_high);
    for (gsize i = 0; !isfinite(card->ppm) && i < G_N_ELEMENTS(ids); i++)
        qc_update_text(update, ids[i], "–");
}

static QcTone tone_of_inspection(const char *inspection)
{
    return g_str_equal(inspection, "discontinued") ? QC_TONE_BAD
           : g_str_equal(inspection, "tightened")  ? QC_TONE_DOUBT
                                                   : QC_TONE_PLAIN;
}

static void add_lots(QcCells *rows, const QcScorecard *card)
{
    for (guint i = card->lots->len; i-- > 0 && rows->list->len < MAX_LOTS;) {
        const QcLotOutcome *lot = card->lots->pdata[i];
        QcDecision decision = QC_DECISION_PENDING;
        qc_decision_parse(lot->decision, &decision, NULL);
        qc_cells_start_row(rows, NULL, qc_tone_of_decision(decision));
        qc_cells_take(rows, qc_say_time(lot->closed_at));
        qc_cells_add(rows, lot->name);
        qc_cells_add(rows, lot->model);
        qc_cells_add(rows, lot->station);
        qc_cells_addf(rows, "%d", lot->units);
        qc_cells_addf(rows, "%d", lot->nonconforming);
        qc_cells_add(rows,
                     decision == QC_DECISION_PENDING ? _("Cancelled") : qc_say(lot->decision));
    }
}

static void add_switches(QcCells *rows, const QcScorecard *card)
{
    for (guint i = 0; i < card->switches->len; i++) {
        const QcSwitchEvent *event = &g_array_index(card->switches, QcSwitchEvent, i);
        qc_cells_start_row(rows, NULL, tone_of_inspection(event->inspection));
        qc_cells_take(rows, qc_say_time(event->time));
        qc_cells_add(rows, event->model);
        qc_cells_add(rows, qc_say(qc_class_name(event->defect_class)));
        qc_cells_add(rows, qc_say(event->inspection));
        qc_cells_take(rows, qc_switch_event_describe(event, qc_gui_language()));
    }
}

static void add_standings(QcRequest *request, const QcScorecard *card)
{
    QcCells *facts = qc_update_rows(request->update, "standings");

    for (guint i = 0; i < card->standings->len; i++) {
        const QcModelStanding *standing = &g_array_index(card->standings, QcModelStanding, i);
        g_autoptr(QcSupplierHistory) history =
            qc_supplier_history(request->station, card->supplier, standing->model, NULL);
        for (QcClass each = 0; each < QC_N_CLASSES; each++) {
            qc_cells_start_row(facts, NULL, tone_of_inspection(standing->inspections[each]));
            qc_cells_addf(facts, "%s · %s", standing->model, qc_say(qc_class_name(each)));
            qc_cells_take(facts, history ? qc_say_message(history->next[each].reason)
                                         : g_strdup(qc_say(standing->inspections[each])));
        }
    }
}

static gboolean read_card(QcRequest *request, GError **error)
{
    g_autoptr(QcScorecard) card = gather(request, error);

    if (!card)
        return FALSE;
    g_autoptr(GPtrArray) charts = qc_scorecard_charts(card, qc_gui_language());
    qc_update_text(request->update, "name", card->supplier);
    show_figures(request->update, card);
    qc_update_photo(request->update, "charts",
                    qc_charts_draw(charts,
                                   request->window_px - BESIDE_CHARTS_REM * request->font_px,
                                   request->font_px));
    add_standings(request, card);
    add_lots(qc_update_rows(request->update, "lots"), card);
    add_switches(qc_update_rows(request->update, "switches"), card);
    qc_update_show(request->update, "card", TRUE);
    return TRUE;
}

static void on_chosen(QcPage *page)
{
    QcRequest *request = qc_page_request(page, read_card);

    qc_fields_set(request->fields, "supplier", qc_table_chosen(table_of(page)));
    request->progress = _("Adding up…");
    qc_request_send(request, QC_LANE_REPORTS);
}

static gboolean list_suppliers(QcRequest *request, GError **error)
{
    g_auto(GStrv) names = qc_db_list_suppliers(qc_request_db(request), error);
    QcCells *rows = qc_update_rows(request->update, "suppliers");

    for (char **name = names; name && *name; name++) {
        qc_cells_start_row(rows, *name, QC_TONE_PLAIN);
        qc_cells_add(rows, *name);
    }
    return names != NULL;
}

static void on_listed(QcRequest *request)
{
    qc_table_choose_again(table_of(request->data), NULL);
}

static void refresh(QcPage *page)
{
    QcRequest *request = qc_page_request(page, list_suppliers);

    request->then = on_listed;
    qc_request_send(request, QC_LANE_RECORDS);
}

static gboolean export_card(QcRequest *request, GError **error)
{
    QcReportJob job;
    g_autoptr(QcScorecard) card = gather(request, error);
    const char *path =
        card ? qc_export_prepare(request, "scorecard", card->supplier, "pdf", &job, error) : NULL;

    return path && qc_report_scorecard(request->station, card, path, &job, error);
}

static void on_export(QcPage *page)
{
    QcForm *form = qc_export_form_new(page->app, _("Export the scorecard"), export_card);

    qc_form_set(form, "supplier", qc_layout_text(page->layout, "name"));
    qc_export_form_open(page->app, form);
}

static gboolean give_order(QcRequest *request, GError **error)
{
    const char *what = qc_request_text(request, "order");
    QcSupplierOrder order = {.supplier = qc_request_text(request, "supplier"),
                             .model = qc_request_text(request, "model"),
                             .reason = qc_request_get(request, "reason")};
    QcInspection inspection;

    qc_request_say(request, _("It holds from this supplier's next lot."));
    if (g_str_equal(what, "corrective"))
        return qc_supplier_record_corrective_action(request->station, request->signer, &order,
                                                    error);
    if (!qc_inspection_parse(what, &inspection, error))
        return FALSE;
    if (inspection == QC_INSPECTION_REDUCED)
        return qc_supplier_approve_reduced(request->station, request->signer, &order, error);
    return qc_supplier_set_inspection(request->station, request->signer, &order, inspection, error);
}

static void show_order_form(QcRequest *request)
{
    QcForm *form = qc_form_new(request->app, _("Change the inspection"), _("Record"), give_order);
    GtkWidget *orders = qc_form_add_choice(form, "order", _("What"));

    qc_form_set(form, "supplier", qc_layout_text(request->layout, "name"));
    qc_form_set_note(form, qc_layout_text(request->layout, "name"));
    qc_choice_add(orders, "reduced", _("Approve reduced inspection"));
    qc_choice_add(orders, "corrective", _("Record corrective action"));
    qc_choice_add(orders, "normal", _("Order normal inspection"));
    qc_choice_add(orders, "tightened", _("Order tightened inspection"));
    qc_form_add_models(form, request);
    qc_form_add_reason(form);
    qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_open(form);
}

static void on_order(QcPage *page)
{
    QcRequest *request = qc_page_request(page, qc_task_list_choices);

    request->then = show_order_form;
    qc_request_send(request, QC_LANE_RECORDS);
}

QcPage *qc_suppliers_page_new(QcApp *app)
{
    QcPage *page = g_new0(QcPage, 1);

    qc_page_init(page, app, "suppliers", refresh);
    qc_layout_on(page->layout, "suppliers", "chosen", on_chosen, page);
    qc_layout_on(page->layout, "export", "clicked", on_export, page);
    qc_layout_on(page->layout, "order", "clicked", on_order, page);
    return page;
}
