/* The operator's loop: a scan starts a run, and its end shows the verdict. */
#include "gui/pages/test/state.h"

#include "gui/base/words.h"
#include "gui/pages/pages.h"
#include "gui/pages/test/checks.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"
#include "gui/shell/keys.h"
#include "gui/shell/notice.h"
#include "gui/shell/sign_in.h"
#include "gui/shell/standing.h"
#include "gui/shell/window.h"
#include "gui/unit/steps.h"
#include "gui/unit/verdict_panel.h"
#include "gui/widgets/icon.h"
#include "sequences/base/error.h"
#include "sequences/text/text_file.h"

void qc_test_page_show_power(QcPage *base)
{
    static const struct {
        const char *text, *shape;
        QcTone tone;
    } strips[] = {
        [QC_POWER_UNCHECKED] = {N_("The bench has not answered yet"), "icons/bench", QC_TONE_QUIET},
        [QC_POWER_SAFE] = {N_("Power is off: safe to remove"), "icons/lift", QC_TONE_GOOD},
        [QC_POWER_LIVE] = {N_("Do not touch the panel"), "icons/power", QC_TONE_DOUBT},
        [QC_POWER_UNKNOWN] = {N_("Power may be on. Do not touch: plug the adapter in again."),
                              "icons/power", QC_TONE_BAD},
    };
    QcTestPage *page = (QcTestPage *)base;
    const QcApp *app = base->app;
    QcLayout *layout = page->unit.layout;
    QcPower power = app->power;

    /* Between a run's steps the panel may be off for a moment, and is still not to be touched. */
    if (app->stop && !page->question && power != QC_POWER_UNKNOWN)
        power = QC_POWER_LIVE;
    qc_layout_set_text(layout, "safety_text", _(strips[power].text));
    qc_layout_set_tone(layout, "safety", strips[power].tone);
    qc_icon_set(QC_ICON(qc_layout_get(layout, "safety_shape")), strips[power].shape);
    qc_layout_show(app->layout, "plug_in", power == QC_POWER_UNKNOWN && !app->stop);
}

gboolean qc_test_page_is_asking(const QcPage *base)
{
    return ((const QcTestPage *)base)->question != NULL;
}

static void show_ready(QcTestPage *page)
{
    QcVerdictSign sign = {QC_TONE_PLAIN, "test", _("READY"),
                          .headline = _("Lay a panel in, and scan its serial")};

    if (page->base.app->simulated)
        sign.detail = _("No scanner at hand? Press F2 to test a practice panel.");
    qc_verdict_panel_show(page->unit.layout, &sign);
}

static void keep_for_another_try(QcTestPage *page, QcCycle *cycle)
{
    g_clear_pointer(&page->last, qc_cycle_free);
    page->last = cycle;
    page->base.app->unsaved = cycle && cycle->outcome;
    qc_layout_show(page->unit.layout, "again", cycle != NULL);
    qc_layout_set_text(page->unit.layout, "again",
                       page->base.app->unsaved ? _("Save again") : _("Test it again"));
}

static void start(QcTestPage *page, const QcErrand *errand, const QcFields *fields)
{
    QcApp *app = page->base.app;
    GCancellable *stop = qc_app_hold_bench(app);

    if (!stop)
        return;
    QcCycle *cycle = g_new0(QcCycle, 1);
    *cycle = (QcCycle){
        .page = page, .errand = errand, .fields = qc_fields_new(), .user = app->user, .stop = stop};
    qc_fields_set_all(cycle->fields, fields);
    qc_fields_set_all(cycle->fields, app->preferences);
    qc_fields_set(cycle->fields, "fault", qc_layout_text(app->layout, "fault"));
    keep_for_another_try(page, NULL);
    g_atomic_int_inc(&page->run_count);
    g_array_set_size(page->progress, 0);
    g_array_set_size(page->measurements, 0);
    qc_unit_view_reset(&page->unit);
    qc_app_dismiss_notice(app);
    if (app->page != QC_PAGE_TEST)
        qc_window_show_page(app, QC_PAGE_TEST);
    qc_layout_show(page->unit.evidence, "welcome", FALSE);
    qc_layout_set_text(page->unit.layout, "verdict_serial", qc_fields_get(cycle->fields, "serial"));
    qc_verdict_panel_show(
        page->unit.layout,
        &(QcVerdictSign){.tone = QC_TONE_BUSY, .shape = "history", .word = _("TESTING")});
    qc_cycle_start(cycle);
}

void qc_test_page_run_errand(QcApp *app, const QcErrand *errand, const QcFields *fields)
{
    if (qc_sign_in_check(app))
        start((QcTestPage *)app->pages[QC_PAGE_TEST], errand, fields);
}

static void on_again(QcTestPage *page)
{
    QcApp *app = page->base.app;

    if (!page->last->outcome) {
        start(page, page->last->errand, page->last->fields);
        return;
    }
    app->unsaved = FALSE;
    QcCycle *cycle = g_steal_pointer(&page->last);
    g_object_unref(cycle->stop);
    cycle->stop = qc_app_hold_bench(app);
    qc_layout_show(page->unit.layout, "again", FALSE);
    qc_app_dismiss_notice(app);
    qc_cycle_start(cycle);
}

void qc_test_page_scan(QcPage *base, const char *serial)
{
    QcApp *app = base->app;
    g_autofree char *trimmed = qc_text_trim(serial);
    g_autoptr(QcFields) fields = qc_fields_new();

    if (!*trimmed)
        return;
    /* Starting it later by itself would put this serial on the panel that is in the nest now. */
    if (app->stop || app->unsaved || app->form || !qc_sign_in_check(app)) {
        g_autofree char *text = g_strdup_printf(
            _("%s is waiting. Finish what is on screen, lay that panel in, and press Enter."),
            trimmed);
        qc_keys_hold_serial(app, trimmed);
        qc_app_notify(app, QC_TONE_BUSY, text);
        /* The scanner has beeped as for any other panel, and the last verdict is still up. */
        qc_app_sound(app, QC_VERDICT_REVIEW);
        return;
    }
    qc_fields_set(fields, "serial", trimmed);
    start((QcTestPage *)base, NULL, fields);
}

static gboolean check_reason(QcRequest *request, GError **error)
{
    return qc_request_get(request, "reason") ||
           qc_fail(error, QC_ERROR_INPUT, _("a retest needs a reason"));
}

static void on_retest(QcRequest *request)
{
    start(request->data, NULL, request->fields);
}

static void ask_retest_reason(QcTestPage *page, const QcCycle *cycle)
{
    const char *serial = qc_fields_text(cycle->fields, "serial");
    QcForm *form = qc_form_new(page->base.app, _("Test it again?"), _("Retest"), check_reason);
    g_autofree char *note = g_strdup_printf(
        _("%s has a verdict already: %s. That one goes on counting unless a supervisor sets it "
          "aside. Every attempt stays on record."),
        serial, qc_say(qc_verdict_name(cycle->counted_verdict)));

    qc_unit_view_reset(&page->unit);
    show_ready(page);
    qc_form_set_note(form, note);
    qc_form_set(form, "serial", serial);
    qc_form_add_reason(form);
    qc_form_set_then(form, on_retest, page, NULL);
    qc_form_open(form);
    qc_app_sound(page->base.app, QC_VERDICT_REVIEW);
}

static void show_no_verdict(QcTestPage *page, QcCycle *cycle, const GError *error)
{
    g_autofree char *text = qc_say_error(error);
    QcVerdictSign sign = {QC_TONE_FAULT,
                          "error",
                          _("NOT TESTED"),
                          .detail = _("Do as the message below says, then press Enter."),
                          .headline = _("The test could not start"),
                          .bin = "–",
                          .bin_name = _("No bin")};

    if (cycle->outcome)
        sign.headline = _("The run could not be recorded");
    /* Saving again can cure a full disk, but not a lot that was closed meanwhile. */
    if (cycle->errand || !g_error_matches(error, QC_ERROR, QC_ERROR_STORAGE))
        g_clear_pointer(&cycle->outcome, qc_run_outcome_free);
    if (cycle->outcome) {
        sign.word = _("NOT SAVED");
        sign.headline = _("The disk may be full. Keep this panel aside.");
    }
    qc_verdict_panel_show(page->unit.layout, &sign);
    qc_layout_set_note(page->unit.evidence, "trouble", text);
    qc_app_sound(page->base.app, QC_VERDICT_ERROR);
    keep_for_another_try(page, cycle);
}

static void show_verdict(QcTestPage *page, QcCycle *cycle)
{
    QcApp *app = page->base.app;
    QcVerdict verdict = cycle->run->standing.verdict;
    const char *notice = qc_fields_get(cycle->fields, "notice");

    g_array_set_size(page->measurements, 0);
    g_array_append_vals(page->measurements, cycle->run->result->measurements->data,
                        cycle->run->result->measurements->len);
    if (notice)
        qc_app_notify(app, QC_TONE_BUSY, notice);
    page->unit.binless = cycle->errand != NULL;
    page->unit.overruled = cycle->is_retest && cycle->counted_verdict != QC_VERDICT_PASS;
    qc_unit_view_sound(&page->unit, verdict);
    if (cycle->outcome) {
        qc_unit_view_set_run(&page->unit, g_steal_pointer(&cycle->run), cycle->model);
        qc_watch_draw_pictures(page, g_steal_pointer(&cycle->outcome));
    } else {
        qc_unit_view_open(&page->unit, cycle->run->id);
    }
    if (verdict == QC_VERDICT_ERROR)
        keep_for_another_try(page, cycle);
    else
        qc_cycle_free(cycle);
}

void qc_test_page_finish(QcCycle *cycle, const GError *error)
{
    QcTestPage *page = cycle->page;
    QcApp *app = page->base.app;

    qc_watch_end_question(page);
    qc_app_release_bench(app);
    qc_app_set_power(app, !cycle->outcome                 ? app->power
                          : cycle->outcome->safe_to_touch ? QC_POWER_SAFE
                                                          : QC_POWER_UNKNOWN);
    /* A fault is for one panel, so that trying again carries on. */
    if (cycle->run)
        qc_layout_set_text(app->layout, "fault", "");
    if (error) {
        show_no_verdict(page, cycle, error);
    } else if (cycle->needs_reason) {
        ask_retest_reason(page, cycle);
        qc_cycle_free(cycle);
    } else {
        show_verdict(page, cycle);
    }
    for (guint i = 0; i < page->progress->len; i++)
        g_array_index(page->progress, QcStepProgress, i).started = FALSE;
    qc_watch_show_steps(page);
    qc_lot_card_refresh(page);
    qc_standing_refresh(app);
}

static void refresh(QcPage *base)
{
    QcTestPage *page = (QcTestPage *)base;

    if (page->unit.run)
        qc_unit_view_open(&page->unit, page->unit.run->id);
    else if (page->run_count == 0)
        show_ready(page);
    qc_test_page_show_power(base);
    qc_lot_card_refresh(page);
}

static void clear(QcPage *base)
{
    QcTestPage *page = (QcTestPage *)base;

    g_clear_handle_id(&page->steps_timer, g_source_remove);
    g_clear_pointer(&page->question, qc_question_unref);
    g_clear_pointer(&page->last, qc_cycle_free);
    g_clear_pointer(&page->model, qc_model_unref);
    qc_checks_form_free(page->checks);
    qc_unit_view_clear(&page->unit);
    g_array_unref(page->progress);
    g_array_unref(page->measurements);
}

QcPage *qc_test_page_new(QcApp *app)
{
    QcTestPage *page = g_new0(QcTestPage, 1);

    qc_page_init(&page->base, app, "test", refresh);
    page->base.clear = clear;
    page->progress = g_array_new(FALSE, TRUE, sizeof(QcStepProgress));
    page->measurements = g_array_new(FALSE, FALSE, sizeof(QcMeasurement));
    page->unit.is_live = TRUE;
    qc_unit_view_init(&page->unit, &page->base, "top");
    page->checks = qc_checks_form_new(app, page->unit.layout);
    qc_layout_show(page->unit.layout, "safety", TRUE);
    qc_layout_show(page->unit.evidence, "welcome", TRUE);
    qc_layout_on(page->unit.layout, "again", "clicked", on_again, page);
    qc_watch_connect(page);
    qc_watch_show_steps(page);
    qc_lot_card_init(page);
    qc_practice_init(page);
    return &page->base;
}
