/* The choice of bench, and the health of its parts. */
#include "gui/pages/bench/parts.h"

#include "fixtures/bench/doctor.h"
#include "gui/base/words.h"
#include "gui/pages/pages.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"
#include "gui/shell/notice.h"
#include "gui/shell/window.h"
#include "sequences/base/paths.h"

static gboolean examine(QcRequest *request, GError **error)
{
    static const QcTone tones[] = {[QC_HEALTH_GOOD] = QC_TONE_GOOD,
                                   [QC_HEALTH_WARNING] = QC_TONE_DOUBT,
                                   [QC_HEALTH_FAULT] = QC_TONE_BAD};
    g_autoptr(QcModel) model = qc_model_load(qc_request_text(request, "model"), NULL);
    QcDoctorOptions options = {.bench = qc_request_text(request, "bench"),
                               .model = model,
                               .bus = model ? request->app->rig.bus : NULL,
                               .cancellable = request->stop};
    QcCells *rows = qc_update_rows(request->update, "health");

    qc_rig_close(&request->app->rig);
    g_autoptr(GPtrArray) findings = qc_doctor_examine(&options, error);
    for (guint i = 0; findings && i < findings->len; i++) {
        const QcDiagnosis *finding = findings->pdata[i];
        qc_cells_start_row(rows, NULL, tones[finding->health]);
        qc_cells_add(rows, qc_tone_mark(tones[finding->health]));
        qc_cells_add(rows, qc_say(finding->part));
        qc_cells_take(rows, qc_say_phrase(finding->text));
    }
    return findings != NULL;
}

static void on_examine(QcBenchPage *page)
{
    QcRequest *request = qc_page_request(&page->base, examine);

    request->without_records = TRUE;
    request->progress = _("Checking the bench…");
    page->examined = qc_request_send_to_bench(request);
}

/* Another bench's answer would be taken for this one's, and its panel called safe. */
static gboolean check_bench_can_be_left(QcApp *app)
{
    if (!qc_app_check_bench_is_free(app))
        return FALSE;
    if (qc_app_may_be_powered(app))
        qc_app_notify(app, QC_TONE_DOUBT,
                      _("Power may be on. Do not touch: plug the adapter in again."));
    return !qc_app_may_be_powered(app);
}

static void on_bench_chosen(QcRequest *request)
{
    QcApp *app = request->app;
    QcBenchPage *page = request->data;
    const char *bench = qc_request_get(request, "chosen");

    if (g_strcmp0(bench, qc_fields_get(app->preferences, "bench")) == 0 ||
        !check_bench_can_be_left(app))
        return;
    qc_app_remember(app, "lot", NULL);
    qc_app_remember(app, "bench", bench);
    qc_app_set_power(app, QC_POWER_UNCHECKED);
    qc_app_secure_bench(app);
    page->examined = FALSE;
    /* The dark frame is another camera's. */
    if (page->calibration)
        qc_layout_enable(page->calibration, "flat", FALSE);
}

static gboolean list_benches(QcRequest *request, G_GNUC_UNUSED GError **error)
{
    g_auto(GStrv) names = qc_bench_list();
    g_autofree char *lines = g_strjoinv("\n", names);

    qc_fields_set(request->fields, "benches", lines);
    return TRUE;
}

static char *say_bench(const char *name)
{
    return g_str_equal(name, QC_BENCH_SIMULATED) ? g_strdup(_("Simulated bench"))
                                                 : g_path_get_basename(name);
}

static void show_bench_form(QcRequest *request)
{
    QcForm *form =
        qc_form_new(request->app, _("Choose another bench"), _("Use it"), qc_task_nothing);
    GtkWidget *choice = qc_form_add_choice(form, "chosen", _("Bench"));
    g_auto(GStrv) names = g_strsplit(qc_request_text(request, "benches"), "\n", -1);
    g_autofree char *folder = qc_path_config("benches");
    g_autofree char *note = g_strdup_printf(_("A real bench is a file in %s."), folder);

    for (char **name = names; *name; name++) {
        g_autofree char *label = say_bench(*name);
        qc_choice_add(choice, *name, label);
    }
    gtk_combo_box_set_active_id(GTK_COMBO_BOX(choice), qc_request_text(request, "bench"));
    qc_form_set_note(form, note);
    qc_form_set_then(form, on_bench_chosen, request->data, NULL);
    qc_form_open(form);
}

static void on_change(QcPage *page)
{
    QcRequest *request = qc_page_request(page, list_benches);

    request->without_records = TRUE;
    request->then = show_bench_form;
    qc_request_send(request, QC_LANE_RECORDS);
}

static void leave(QcPage *base)
{
    if (((QcBenchPage *)base)->is_live)
        qc_app_stop(base->app);
}

static void refresh(QcPage *base)
{
    QcBenchPage *page = (QcBenchPage *)base;
    g_autofree char *bench = say_bench(qc_fields_text(base->app->preferences, "bench"));
    GtkWidget *tab = gtk_stack_get_visible_child(GTK_STACK(qc_layout_get(base->layout, "part")));

    qc_layout_set_text(base->layout, "change", bench);
    if (tab == qc_layout_get(base->layout, "live_box")) {
        if (!page->live)
            qc_live_view_init(page);
        return;
    }
    leave(base);
    if (tab == qc_layout_get(base->layout, "calibration_box")) {
        if (!page->calibration)
            qc_calibration_tab_init(page);
        qc_calibration_tab_refresh(page);
    } else if (tab == qc_layout_get(base->layout, "golden_box")) {
        if (!page->golden)
            qc_golden_tab_init(page);
        qc_golden_tab_refresh(page);
    } else if (!page->examined && !base->app->stop && !base->app->unsaved) {
        on_examine(page);
    }
}

void qc_bench_show_golden(QcApp *app)
{
    qc_app_dismiss_notice(app);
    qc_layout_raise(qc_window_show_page(app, QC_PAGE_BENCH)->layout, "golden_box");
}

static void clear(QcPage *base)
{
    g_signal_handlers_disconnect_by_data(qc_layout_get(base->layout, "part"), base);
    g_clear_pointer(&((QcBenchPage *)base)->dark, qc_image_unref);
}

QcPage *qc_bench_page_new(QcApp *app)
{
    QcPage *page = (QcPage *)g_new0(QcBenchPage, 1);

    qc_page_init(page, app, "bench", refresh);
    page->leave = leave;
    page->clear = clear;
    qc_layout_on(page->layout, "part", "notify::visible-child", refresh, page);
    qc_layout_on(page->layout, "examine", "clicked", on_examine, page);
    qc_layout_on(page->layout, "change", "clicked", on_change, page);
    return page;
}
