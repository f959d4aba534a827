/* A qualification programme as it stands: its tests, their units, and what each unit waits for. */
#include "gui/pages/qualify/forms.h"

#include "gui/base/words.h"
#include "gui/pages/pages.h"
#include "gui/shell/request.h"
#include "gui/shell/window.h"
#include "gui/widgets/charts.h"
#include "gui/widgets/table.h"
#include "reports/base/words.h"
#include "reports/qualification/programme_charts.h"
#include "reports/qualification/programme_words.h"
#include "station/qualification/programme.h"

#define BESIDE_CHARTS_REM 35

static const char *const phases[] = {
    [QC_PHASE_BASELINE] = N_("Needs its baseline"), [QC_PHASE_READY] = N_("Ready for the stress"),
    [QC_PHASE_STRESSED] = N_("Under stress"),       [QC_PHASE_DRIVING] = N_("Being driven"),
    [QC_PHASE_INTERRUPTED] = N_("Interrupted"),     [QC_PHASE_RECOVERING] = N_("Recovering"),
    [QC_PHASE_MEASURE] = N_("To measure again"),    [QC_PHASE_DONE] = N_("Done"),
    [QC_PHASE_WITHDRAWN] = N_("Withdrawn"),
};

static QcTone tone_of(QcQualification verdict)
{
    return verdict == QC_QUALIFICATION_PASS   ? QC_TONE_GOOD
           : verdict == QC_QUALIFICATION_FAIL ? QC_TONE_BAD
                                              : QC_TONE_QUIET;
}

static void add_chamber(QcCells *facts, const QcChamberCheck *chamber)
{
    qc_cells_start_row(facts, NULL, chamber->met ? QC_TONE_GOOD : QC_TONE_DOUBT);
    qc_cells_add(facts, _("Chamber"));
    qc_cells_take(facts, qc_capitalise(qc_words_chamber(qc_gui_language(), chamber)));
    for (guint i = 0; i < chamber->excursions->len; i++) {
        const QcExcursion *each = &g_array_index(chamber->excursions, QcExcursion, i);
        g_autofree char *start = qc_say_time_us(each->start_us);
        g_autofree char *end = qc_say_time_us(each->end_us);
        qc_cells_take_fact(facts, qc_words_excursion(qc_gui_language(), each->kind),
                           g_strdup_printf("%s – %s", start, end));
    }
}

static void add_result(QcCells *facts, const QcResult *result)
{
    for (guint i = 0; i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];
        qc_cells_start_row(facts, NULL, qc_tone_of_verdict(reason->verdict));
        qc_cells_add(facts, qc_say(qc_verdict_name(reason->verdict)));
        qc_cells_take(facts, qc_say_message(reason->text));
    }
    for (guint i = 0; i < result->measurements->len; i++) {
        const QcMeasurement *each = &g_array_index(result->measurements, QcMeasurement, i);
        g_autofree char *value = qc_words_change(each);
        g_autofree char *limit = qc_words_limit(&each->limit);
        qc_cells_start_row(facts, NULL, qc_tone_of_verdict(each->verdict));
        qc_cells_add(facts, qc_say(each->name));
        qc_cells_addf(facts, *limit ? "%s  (%s)" : "%s%s", value, limit);
    }
}

static void show_unit(QcRequest *request, const QcProgramme *programme, const QcProgrammeItem *item,
                      const QcProgrammeUnit *unit)
{
    QcUpdate *update = request->update;
    QcCells *facts = qc_update_rows(update, "unit_facts");
    QcPhase phase = programme->closed ? QC_PHASE_WITHDRAWN : unit->phase;
    const QcRun *run = unit->after ? unit->after : unit->before;
    gboolean in_review = phase == QC_PHASE_DONE && unit->result->verdict == QC_VERDICT_REVIEW;
    g_autofree char *advice = qc_programme_advise(programme, item, unit);

    qc_cells_take_fact(facts, _("Now"), qc_say_message(advice));
    if (unit->result)
        add_result(facts, unit->result);
    if (item->kind == QC_ITEM_LIFE && unit->record->readings->len > 0)
        qc_cells_take_fact(facts, _("Projected life"),
                           qc_capitalise(qc_words_life(qc_gui_language(), &unit->life)));
    if (unit->chamber)
        add_chamber(facts, unit->chamber);
    qc_cells_take_fact(facts, _("Criteria"),
                       qc_capitalise(qc_words_criteria(qc_gui_language(), programme, item)));
    qc_fields_set(request->fields, "serial", unit->record->serial);
    qc_fields_set(request->fields, "run", run ? run->id : NULL);
    qc_fields_set(request->fields, "is_done", phase == QC_PHASE_DONE ? "yes" : NULL);
    qc_update_show(update, "measure", phase == QC_PHASE_BASELINE || phase == QC_PHASE_MEASURE);
    qc_update_show(update, "start", phase == QC_PHASE_READY && !item->test.operating);
    qc_update_show(update, "end", phase == QC_PHASE_STRESSED || phase == QC_PHASE_INTERRUPTED);
    qc_update_show(update, "drive",
                   (phase == QC_PHASE_READY && item->test.operating) ||
                       phase == QC_PHASE_INTERRUPTED || (in_review && item->kind == QC_ITEM_LIFE));
    qc_update_show(update, "settle",
                   in_review || phase == QC_PHASE_RECOVERING || phase == QC_PHASE_MEASURE);
    qc_update_show(update, "withdraw", phase != QC_PHASE_WITHDRAWN);
    qc_update_show(update, "evidence", run != NULL);
}

static void add_unit(QcCells *rows, const QcProgrammeUnit *unit)
{
    qc_cells_start_row(rows, unit->record->serial,
                       unit->result ? qc_tone_of_verdict(unit->result->verdict) : QC_TONE_QUIET);
    qc_cells_add(rows, unit->record->serial);
    qc_cells_add(rows, _(phases[unit->phase]));
    qc_cells_addf(rows, "%.1f", unit->stressed_h);
    qc_cells_take(rows, qc_say_time_us(unit->due_us));
    qc_cells_add(rows, unit->result ? qc_say(qc_verdict_name(unit->result->verdict)) : NULL);
}

static void list_logs(QcRequest *request, const QcProgrammeRecord *record, const char *item)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; i < record->logs->len; i++) {
        const QcChamberLog *log = &g_array_index(record->logs, QcChamberLog, i);
        if (!log->detached && g_str_equal(log->item, item))
            g_string_append_printf(names, "%s%s", names->len ? "\n" : "", log->file_name);
    }
    qc_fields_set(request->fields, "logs", names->str);
    qc_update_show(request->update, "detach", names->len > 0);
}

static void show_item(QcRequest *request, const QcProgramme *programme, const QcProgrammeItem *item)
{
    QcUpdate *update = request->update;
    QcCells *rows = qc_update_rows(update, "units");
    g_autoptr(GPtrArray) charts = qc_programme_item_charts(programme, item, qc_gui_language());
    const QcProgrammeUnit *chosen = NULL;

    qc_fields_set(request->fields, "item", item->test.name);
    qc_fields_set(request->fields, "item_title", qc_words_item(qc_gui_language(), &item->test));
    list_logs(request, programme->record, item->test.name);
    qc_update_text(update, "condition", qc_say_title(item->test.condition));
    qc_update_photo(update, "charts",
                    qc_charts_draw(charts,
                                   request->window_px - BESIDE_CHARTS_REM * request->font_px,
                                   request->font_px));
    for (guint i = 0; i < item->units->len; i++) {
        const QcProgrammeUnit *unit = &g_array_index(item->units, QcProgrammeUnit, i);
        add_unit(rows, unit);
        if (!chosen || g_str_equal(unit->record->serial, qc_request_text(request, "serial")))
            chosen = unit;
    }
    qc_update_show(update, "unit_card", chosen != NULL);
    qc_update_show(update, "unit_actions", chosen != NULL);
    if (chosen)
        show_unit(request, programme, item, chosen);
}

static int count_units(const QcProgrammeItem *item)
{
    int count = 0;

    for (guint i = 0; i < item->units->len; i++)
        count += g_array_index(item->units, QcProgrammeUnit, i).phase != QC_PHASE_WITHDRAWN;
    return count;
}

static void show_programme(QcRequest *request, const QcProgramme *programme)
{
    QcUpdate *update = request->update;
    QcCells *rows = qc_update_rows(update, "items");
    const QcProgrammeRecord *record = programme->record;
    const QcProgrammeItem *chosen = NULL;

    qc_update_textf(update, "source", "%s · %s%s", record->model, record->supplier,
                    record->simulated ? _(" · simulated") : "");
    qc_update_textf(update, "verdict", "%s%s", qc_say(qc_qualification_name(programme->verdict)),
                    programme->closed ? _(" · signed off") : "");
    qc_update_tone(update, "verdict", tone_of(programme->verdict));
    qc_update_show(update, "wait", record->simulated && !programme->closed);
    qc_update_show(update, "close", !programme->closed);
    qc_update_show(update, "item_actions", !programme->closed);
    for (guint i = 0; i < programme->items->len; i++) {
        const QcProgrammeItem *item = &g_array_index(programme->items, QcProgrammeItem, i);
        qc_cells_start_row(rows, item->test.name, tone_of(item->verdict));
        qc_cells_add(rows, qc_words_item(qc_gui_language(), &item->test));
        qc_cells_addf(rows, "%d / %d", count_units(item), item->test.samples);
        qc_cells_add(rows, qc_say(qc_qualification_name(item->verdict)));
        if (!chosen || g_str_equal(item->test.name, qc_request_text(request, "item")))
            chosen = item;
    }
    if (chosen)
        show_item(request, programme, chosen);
}

static gboolean read_programme(QcRequest *request, GError **error)
{
    static const char *const parts[] = {"programmes", "verdict", "whole", "programme"};
    g_auto(GStrv) names = qc_db_list_programmes(qc_request_db(request), error);
    QcCells *choices = qc_update_rows(request->update, "programmes");
    const char *chosen = NULL;

    if (!names)
        return FALSE;
    for (guint i = g_strv_length(names); i-- > 0;) {
        qc_cells_start_row(choices, names[i], QC_TONE_PLAIN);
        if (!chosen || g_str_equal(names[i], qc_request_text(request, "programme")))
            chosen = names[i];
    }
    qc_update_show(request->update, "none", !chosen);
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        qc_update_show(request->update, parts[i], chosen != NULL);
    if (!chosen)
        return TRUE;
    qc_fields_set(request->fields, "programme", chosen);
    qc_update_text(request->update, "programmes", chosen);
    g_autoptr(QcProgramme) programme = qc_programme_load(request->station, chosen, error);
    if (programme)
        show_programme(request, programme);
    return programme != NULL;
}

static void on_read(QcRequest *request)
{
    static const char *const names[] = {"programme", "item",    "item_title", "serial",
                                        "run",       "is_done", "logs"};
    QcQualifyPage *page = request->data;
    QcLayout *layout = page->base.layout;

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        qc_fields_set(page->chosen, names[i], qc_request_get(request, names[i]));
    page->refilling = TRUE;
    qc_update_apply(request->update, layout);
    qc_table_choose(QC_TABLE(qc_layout_get(layout, "items")), qc_request_get(request, "item"));
    qc_table_choose(QC_TABLE(qc_layout_get(layout, "units")), qc_request_get(request, "serial"));
    page->refilling = FALSE;
}

static void refresh(QcPage *base)
{
    QcRequest *request = qc_request_new(base->app, NULL, read_programme);

    qc_fields_set_all(request->fields, ((QcQualifyPage *)base)->chosen);
    request->data = base;
    request->then = on_read;
    qc_request_send(request, QC_LANE_RECORDS);
}

static void on_chosen(QcQualifyPage *page, GtkWidget *widget)
{
    if (page->refilling)
        return;
    if (GTK_IS_COMBO_BOX(widget))
        qc_fields_set(page->chosen, "programme", qc_widget_text(widget));
    else
        qc_fields_set(page->chosen,
                      widget == qc_layout_get(page->base.layout, "items") ? "item" : "serial",
                      qc_table_chosen(QC_TABLE(widget)));
    refresh(&page->base);
}

static void clear(QcPage *base)
{
    ((QcQualifyPage *)base)->refilling = TRUE;
    qc_fields_free(((QcQualifyPage *)base)->chosen);
}

QcPage *qc_qualify_page_new(QcApp *app)
{
    QcQualifyPage *page = g_new0(QcQualifyPage, 1);

    qc_page_init(&page->base, app, "qualify", refresh);
    page->base.clear = clear;
    page->chosen = qc_fields_new();
    qc_layout_on(page->base.layout, "programmes", "changed", on_chosen, page);
    qc_layout_on(page->base.layout, "items", "chosen", on_chosen, page);
    qc_layout_on(page->base.layout, "units", "chosen", on_chosen, page);
    qc_qualify_connect_forms(page);
    qc_qualify_connect_logs(page);
    return &page->base;
}
