/* The search through every run, and one of them reopened with its evidence. */
#include "gui/pages/pages.h"

#include "gui/base/words.h"
#include "gui/pages/export.h"
#include "gui/shell/window.h"
#include "gui/unit/view.h"
#include "gui/widgets/table.h"
#include "sequences/text/date.h"
#include "sequences/text/text_file.h"
#include "station/lots/amendments.h"
#include "station/reporting/reporting.h"

#define MAX_RUNS 300

typedef struct {
    QcPage base;
    QcUnitView unit;
    QcLayout *card;
    guint search_timer;
} HistoryPage;

/* The stored time at which that local day begins, so many days on. */
static gboolean read_day(const char *text, int days_on, char **stored, GError **error)
{
    g_autoptr(GDateTime) day = text ? qc_date_parse(text, qc_date_infer_order(text), error) : NULL;

    if (!day)
        return text == NULL;
    g_autoptr(GDateTime) start = g_date_time_add_days(day, days_on);
    *stored = qc_db_format_time(start ? start : day);
    return TRUE;
}

static void add_run(QcCells *rows, const QcRun *run)
{
    QcTone tone = run->set_aside ? QC_TONE_QUIET : qc_tone_of_verdict(run->standing.verdict);
    const char *severity = qc_severity_name(qc_run_standing_severity(&run->standing));
    const char *remark = run->set_aside ? _("Set aside") : qc_say(severity);

    qc_cells_start_row(rows, run->id, tone);
    qc_cells_take(rows, qc_say_time(run->tested_at));
    qc_cells_add(rows, run->serial);
    qc_cells_addf(rows, "%d", run->attempt);
    qc_cells_addf(rows, "%s %s%s%s", qc_tone_mark(tone),
                  qc_say(qc_verdict_name(run->standing.verdict)), *remark ? " · " : "", remark);
    qc_cells_add(rows, run->lot);
    qc_cells_add(rows, run->supplier);
    qc_cells_addf(rows, "%s%s", run->model, run->simulated ? _(" · simulated") : "");
    qc_cells_add(rows, run->operator_name);
}

static gboolean find_runs(QcRequest *request, GError **error)
{
    g_autofree char *since = NULL;
    g_autofree char *until = NULL;
    QcRunFilter filter = {.text = qc_request_get(request, "search"), .limit = MAX_RUNS};

    if (!read_day(qc_request_get(request, "since"), 0, &since, error) ||
        !read_day(qc_request_get(request, "until"), 1, &until, error))
        return FALSE;
    filter.since = since;
    filter.until = until;
    filter.has_verdict =
        qc_verdict_parse(qc_request_text(request, "verdict_filter"), &filter.verdict, NULL);
    g_autoptr(GPtrArray) runs = qc_db_find_runs(qc_request_db(request), &filter, error);
    if (!runs)
        return FALSE;
    QcCells *rows = qc_update_rows(request->update, "runs");
    for (guint i = 0; i < runs->len; i++)
        add_run(rows, runs->pdata[i]);
    qc_update_tone(request->update, "count", QC_TONE_QUIET);
    qc_update_textf(request->update, "count",
                    runs->len < MAX_RUNS
                        ? _("Attempts found: %u")
                        : _("These are the newest %u. Narrow the search for more."),
                    runs->len);
    return TRUE;
}

static QcTable *table_of(const QcPage *page)
{
    return QC_TABLE(qc_layout_get(page->layout, "runs"));
}

static void on_found(QcRequest *request)
{
    QcPage *page = request->data;

    qc_table_choose_again(table_of(page), NULL);
    qc_layout_enable(page->layout, "show", qc_table_chosen(table_of(page)) != NULL);
}

/* A date that is half typed is no cause for a notice. */
static void on_not_searched(QcRequest *request)
{
    g_autofree char *text = qc_say_message(request->job.error->message);

    qc_layout_set_text(request->layout, "count", text);
    qc_layout_set_tone(request->layout, "count", QC_TONE_DOUBT);
}

static const char *const filters[] = {"search", "since", "until", "verdict_filter"};

static gboolean search(gpointer data)
{
    HistoryPage *page = data;
    QcRequest *request = qc_page_request(&page->base, find_runs);

    g_clear_handle_id(&page->search_timer, g_source_remove);
    for (gsize i = 0; i < G_N_ELEMENTS(filters); i++) {
        g_autofree char *text = qc_text_trim(qc_layout_text(page->base.layout, filters[i]));
        qc_fields_set(request->fields, filters[i], text);
    }
    request->then = on_found;
    request->failed = on_not_searched;
    qc_request_send(request, QC_LANE_RECORDS);
    return G_SOURCE_REMOVE;
}

static void on_filter_changed(HistoryPage *page)
{
    g_clear_handle_id(&page->search_timer, g_source_remove);
    page->search_timer = g_timeout_add(QC_TYPING_PAUSE_MS, search, page);
}

static void add_record(QcCells *facts, const QcRun *run)
{
    g_autofree char *time = qc_say_time(run->tested_at);

    qc_cells_take_fact(facts, _("Tested"), g_strdup_printf("%s · %s", time, run->operator_name));
    qc_cells_take_fact(facts, _("Model"),
                       g_strconcat(run->model, run->simulated ? _(" · simulated") : "", NULL));
    qc_cells_take_fact(facts, _("Lot"),
                       run->lot ? g_strdup_printf("%s · %s", run->lot, run->supplier) : NULL);
    qc_cells_add_fact(facts, _("Retest"), run->retest_reason);
    qc_cells_add_fact(facts, _("Note"), run->note);
    for (guint i = 0; i < run->result->reasons->len; i++) {
        const QcReason *reason = run->result->reasons->pdata[i];
        qc_cells_take_fact(facts, qc_say(qc_verdict_name(reason->verdict)),
                           qc_say_message(reason->text));
    }
    for (guint i = 0; i < run->amendments->len; i++) {
        const QcAmendment *each = &g_array_index(run->amendments, QcAmendment, i);
        g_autofree char *when = qc_say_time(each->recorded_at);
        qc_cells_take_fact(facts, qc_say(qc_amendment_kind_name(each->kind)),
                           g_strjoin(" · ", when, each->person, each->reason, NULL));
    }
    qc_cells_take_fact(facts, _("Station"),
                       g_strdup_printf("%s · oledqc %s", run->station, run->software));
}

static gboolean is_withdrawn(const QcRun *run)
{
    for (guint i = 0; i < run->amendments->len; i++)
        if (g_array_index(run->amendments, QcAmendment, i).kind == QC_AMENDMENT_WITHDRAW)
            return TRUE;
    return FALSE;
}

static void on_unit_loaded(QcUnitView *view)
{
    HistoryPage *page = (HistoryPage *)view->app->pages[QC_PAGE_HISTORY];
    g_autoptr(QcUpdate) update = qc_update_new();

    add_record(qc_update_rows(update, "record"), view->run);
    qc_update_show(update, "set_aside",
                   view->run->lot && !view->run->set_aside &&
                       view->run->standing.verdict != QC_VERDICT_ERROR);
    qc_update_show(update, "withdraw",
                   view->run->lot && view->run->set_aside && !is_withdrawn(view->run));
    qc_update_show(update, "condemn", view->run->standing.verdict == QC_VERDICT_ERROR);
    qc_update_apply(update, page->card);
}

static gboolean set_aside(QcRequest *request, GError **error)
{
    g_autoptr(QcRun) run =
        qc_run_set_aside(request->station, request->signer, qc_request_text(request, "run"),
                         qc_request_get(request, "reason"), error);

    return run != NULL;
}

static gboolean withdraw(QcRequest *request, GError **error)
{
    g_autoptr(QcRun) run =
        qc_run_withdraw_unit(request->station, request->signer, qc_request_text(request, "run"),
                             qc_request_get(request, "reason"), error);

    return run != NULL;
}

static gboolean condemn(QcRequest *request, GError **error)
{
    g_autoptr(QcRun) run = qc_run_settle_review(
        request->station, request->signer, qc_request_text(request, "run"), QC_VERDICT_FAIL,
        QC_SEVERITY_MAJOR, qc_request_get(request, "reason"), error);

    return run != NULL;
}

static void open_for_supervisor(QcForm *form, const QcRun *run, const char *note)
{
    qc_form_set_note(form, note);
    qc_form_set(form, "run", run->id);
    qc_form_add_reason(form);
    qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_open(form);
}

static void on_set_aside(HistoryPage *page)
{
    if (!page->unit.run)
        return;
    open_for_supervisor(
        qc_form_new(page->base.app, _("Set this attempt aside"), _("Set aside"), set_aside),
        page->unit.run, _("It stays on record, and the next valid attempt counts instead."));
}

static void on_withdraw(HistoryPage *page)
{
    if (!page->unit.run)
        return;
    open_for_supervisor(
        qc_form_new(page->base.app, _("Withdraw this unit"), _("Withdraw unit"), withdraw),
        page->unit.run,
        _("For a unit that cannot be tested again. Another takes its place in the sample."));
}

static void on_condemn(HistoryPage *page)
{
    if (!page->unit.run)
        return;
    open_for_supervisor(qc_form_new(page->base.app, _("Fail the panel"), _("Fail"), condemn),
                        page->unit.run,
                        _("For a panel that gives an error on a bench where others pass. It counts "
                          "as a major defect."));
}

static gboolean export_certificate(QcRequest *request, GError **error)
{
    QcReportJob job;
    const char *path =
        qc_export_prepare(request, "unit", qc_request_text(request, "serial"), "pdf", &job, error);

    return path && qc_report_certificate(request->station, qc_request_text(request, "run"), path,
                                         &job, error);
}

static void on_certificate(HistoryPage *page)
{
    if (!page->unit.run)
        return;
    QcForm *form = qc_export_form_new(page->base.app, _("Certificate"), export_certificate);
    qc_form_set(form, "run", page->unit.run->id);
    qc_form_set(form, "serial", page->unit.run->serial);
    qc_export_form_open(page->base.app, form);
}

static void open_run(HistoryPage *page, const char *run_id)
{
    if (!page->card) {
        qc_unit_view_init(&page->unit, &page->base, "unit_box");
        page->unit.changed = on_unit_loaded;
        page->card = qc_layout_embed(page->unit.layout, "side_box", "run_card");
        qc_layout_on(page->card, "back", "clicked", page->base.leave, page);
        qc_layout_on(page->card, "back", "clicked", search, page);
        qc_layout_on(page->card, "set_aside", "clicked", on_set_aside, page);
        qc_layout_on(page->card, "withdraw", "clicked", on_withdraw, page);
        qc_layout_on(page->card, "condemn", "clicked", on_condemn, page);
        qc_layout_on(page->card, "certificate", "clicked", on_certificate, page);
    }
    qc_unit_view_open(&page->unit, run_id);
    qc_layout_raise(page->base.layout, "unit_box");
}

static void on_show(HistoryPage *page)
{
    if (qc_table_chosen(table_of(&page->base)))
        open_run(page, qc_table_chosen(table_of(&page->base)));
}

void qc_history_show_run(QcApp *app, const char *run_id)
{
    open_run((HistoryPage *)qc_window_show_page(app, QC_PAGE_HISTORY), run_id);
}

void qc_history_show_lot(QcApp *app, const char *lot)
{
    QcPage *page = qc_window_show_page(app, QC_PAGE_HISTORY);

    for (gsize i = 0; i < G_N_ELEMENTS(filters); i++)
        qc_layout_set_text(page->layout, filters[i], i == 0 ? lot : NULL);
    search(page);
}

static void refresh(QcPage *base)
{
    HistoryPage *page = (HistoryPage *)base;

    if (page->unit.run)
        qc_unit_view_open(&page->unit, page->unit.run->id);
    else
        search(page);
}

static void leave(QcPage *base)
{
    qc_unit_view_clear(&((HistoryPage *)base)->unit);
    qc_layout_raise(base->layout, "search_box");
}

static void clear(QcPage *base)
{
    g_clear_handle_id(&((HistoryPage *)base)->search_timer, g_source_remove);
    qc_unit_view_clear(&((HistoryPage *)base)->unit);
}

QcPage *qc_history_page_new(QcApp *app)
{
    QcPage *page = (QcPage *)g_new0(HistoryPage, 1);

    qc_page_init(page, app, "history", refresh);
    page->leave = leave;
    page->clear = clear;
    GtkWidget *verdicts = qc_layout_get(page->layout, "verdict_filter");
    qc_choice_add(verdicts, "", _("Any verdict"));
    for (int verdict = QC_VERDICT_PASS; verdict >= QC_VERDICT_ERROR; verdict--)
        qc_choice_add(verdicts, qc_verdict_name(verdict), qc_say(qc_verdict_name(verdict)));
    for (gsize i = 0; i < G_N_ELEMENTS(filters); i++)
        qc_layout_on(page->layout, filters[i], "changed", on_filter_changed, page);
    qc_layout_on(page->layout, "runs", "opened", on_show, page);
    qc_layout_on(page->layout, "show", "clicked", on_show, page);
    return page;
}
