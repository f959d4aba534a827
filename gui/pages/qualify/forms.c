#include "gui/pages/qualify/forms.h"

#include "gui/base/words.h"
#include "gui/pages/choices.h"
#include "gui/pages/export.h"
#include "gui/pages/pages.h"
#include "gui/pages/test/page.h"
#include "gui/shell/attendant.h"
#include "gui/shell/sign_in.h"
#include "reports/qualification/programme_pdf.h"
#include "sequences/text/date.h"
#include "sequences/text/number.h"
#include "station/qualification/programme.h"

static const char *programme_of(const QcRequest *request)
{
    return qc_request_text(request, "programme");
}

static QcForm *fill_in(const QcQualifyPage *page, QcForm *form)
{
    static const char *const names[] = {"programme", "item", "serial"};

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        qc_form_set(form, names[i], qc_fields_get(page->chosen, names[i]));
    return form;
}

QcForm *qc_qualify_form_new(const QcQualifyPage *page, const char *title, const char *subject,
                            QcTask task)
{
    g_autofree char *heading =
        g_strdup_printf("%s · %s", title, qc_fields_text(page->chosen, subject));

    return fill_in(page, qc_form_new(page->base.app, heading, _("Record"), task));
}

static gboolean open_programme(QcRequest *request, GError **error)
{
    g_auto(GStrv) items = qc_request_list(request, "items");
    QcProgrammeRequest wanted = {.name = qc_request_text(request, "name"),
                                 .supplier = qc_request_text(request, "supplier"),
                                 .model = qc_request_text(request, "model"),
                                 .items = (const char *const *)items,
                                 .simulated = qc_request_is_simulated(request)};

    return qc_programme_open(request->station, &wanted, error);
}

static gboolean preview_items(QcRequest *request, GError **error)
{
    g_autoptr(QcModel) model = qc_model_load(qc_request_text(request, "model"), error);
    g_autoptr(GArray) tests = model ? qc_programme_offer_items(model) : NULL;
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; tests && i < tests->len; i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "",
                               g_array_index(tests, QcReliabilityTest, i).name);
    qc_cells_add_fact(qc_update_rows(request->update, "preview"), _("On offer"), names->str);
    return model != NULL;
}

static void on_opened(QcRequest *request)
{
    qc_fields_set(((QcQualifyPage *)request->data)->chosen, "programme",
                  qc_request_get(request, "name"));
}

static void show_new_form(QcRequest *request)
{
    QcForm *form = qc_form_new(request->app, _("New programme"), _("Record"), open_programme);

    qc_form_add_text(form, "name", _("Name"), NULL);
    qc_field_suggest(qc_form_add_text(form, "supplier", _("Supplier"), NULL),
                     qc_request_get(request, "suppliers"));
    qc_form_add_models(form, request);
    gtk_entry_set_placeholder_text(GTK_ENTRY(qc_form_add_text(form, "items", _("Tests"), NULL)),
                                   _("All that are on offer"));
    qc_form_set_preview(form, preview_items);
    qc_form_set_then(form, on_opened, request->data, NULL);
    qc_form_open(form);
}

static void on_new(QcQualifyPage *page)
{
    if (!qc_sign_in_check(page->base.app))
        return;
    QcRequest *request = qc_page_request(&page->base, qc_task_list_choices);
    request->then = show_new_form;
    qc_request_send(request, QC_LANE_RECORDS);
}

static gboolean enrol(QcRequest *request, GError **error)
{
    g_auto(GStrv) serials = qc_request_list(request, "serials");

    return qc_programme_enrol(request->station, programme_of(request),
                              qc_request_text(request, "item"), (const char *const *)serials,
                              qc_request_get(request, "faults"), error);
}

static void on_enrol(QcQualifyPage *page)
{
    static const char *const faults[] = {"short_life", "weak_seal", "sticking"};
    QcForm *form = qc_qualify_form_new(page, _("Enrol units"), "item_title", enrol);

    qc_form_set_note(form, _("Scan one fresh unit, or type several serials between commas."));
    qc_field_take_scans(qc_form_add_text(form, "serials", _("Serial"), NULL));
    if (page->base.app->simulated) {
        GtkWidget *choice = qc_form_add_choice(form, "faults", _("Hidden fault"));
        qc_choice_add(choice, "", _("None"));
        for (gsize i = 0; i < G_N_ELEMENTS(faults); i++)
            qc_choice_add(choice, faults[i], qc_say(faults[i]));
    }
    qc_form_open(form);
}

static QcModel *load_frozen_model(QcStation *station, const QcFields *fields, GError **error)
{
    g_autoptr(QcProgramme) programme =
        qc_programme_load(station, qc_fields_text(fields, "programme"), error);

    return programme ? qc_model_ref(programme->model) : NULL;
}

static QcRun *measure(QcStation *station, QcBench *bench, QcFields *fields,
                      const QcRunOptions *options, QcRunOutcome **outcome, GError **error)
{
    QcRun *run = qc_programme_measure(station, bench, qc_fields_text(fields, "programme"),
                                      qc_fields_text(fields, "serial"), options, outcome, error);

    if (run && run->standing.verdict != QC_VERDICT_ERROR)
        qc_fields_set(fields, "notice", _("Measured. Go on from the qualification page (Ctrl+7)."));
    return run;
}

static void on_measure(QcQualifyPage *page)
{
    static const QcErrand errand = {load_frozen_model, measure};

    qc_test_page_run_errand(page->base.app, &errand, page->chosen);
}

static gboolean read_stress(const QcRequest *request, QcStressEntry *entry, GError **error)
{
    const char *typed = qc_request_get(request, "time");
    g_autoptr(GDateTime) time =
        typed ? qc_date_parse(typed, qc_date_infer_order(typed), error) : NULL;
    gboolean all = qc_request_get(request, "all") != NULL;

    *entry = (QcStressEntry){.item = all ? qc_request_get(request, "item") : NULL,
                             .serial = all ? NULL : qc_request_get(request, "serial"),
                             .time_us = time ? g_date_time_to_unix(time) * G_USEC_PER_SEC : 0,
                             .reason = qc_request_get(request, "reason")};
    return time || !typed;
}

static gboolean start_stress(QcRequest *request, GError **error)
{
    QcStressEntry entry;

    return read_stress(request, &entry, error) &&
           qc_programme_start_stress(request->station, programme_of(request), &entry, error);
}

static gboolean end_stress(QcRequest *request, GError **error)
{
    QcStressEntry entry;

    return read_stress(request, &entry, error) &&
           qc_programme_end_stress(request->station, programme_of(request), &entry, error);
}

static void on_stress(QcQualifyPage *page, GtkWidget *button)
{
    gboolean starts = button == qc_layout_get(page->base.layout, "start");
    QcForm *form = qc_qualify_form_new(page, starts ? _("Start the stress") : _("End the stress"),
                                       "item_title", starts ? start_stress : end_stress);
    GtkWidget *which = qc_form_add_choice(form, "all", _("Units"));

    qc_choice_add(which, "yes", _("All that are at this point"));
    qc_choice_add(which, "", qc_fields_text(page->chosen, "serial"));
    qc_form_set_note(form, _("Leave the time empty for now, or give it as YYYY-MM-DD hh:mm."));
    qc_form_add_text(form, "time", _("Time"), NULL);
    if (!starts)
        qc_form_add_text(form, "reason", _("Reason, if early"), NULL);
    qc_form_open(form);
}

typedef struct {
    QcDriveObserver observer;
    QcRequest *request;
} DriveWatch;

static void on_reading(QcDriveObserver *observer, const QcReading *reading, double target_h)
{
    QcRequest *request = ((DriveWatch *)observer)->request;

    qc_update_textf(request->update, "progress_text", _("Lit for %.1f of %.0f h"), reading->lit_h,
                    target_h);
    qc_request_flush(request);
}

static gboolean drive(QcRequest *request, GError **error)
{
    DriveWatch watch = {{on_reading}, request};
    QcDriveOptions options = {.observer = &watch.observer, .cancellable = request->stop};
    QcAttendant attendant = qc_attendant_make(request->app);

    if (qc_request_get(request, "hours") &&
        !qc_number_parse(qc_request_text(request, "hours"), &options.hours, error))
        return FALSE;
    g_autoptr(QcModel) model = load_frozen_model(request->station, request->fields, error);
    QcBench *bench =
        model ? qc_rig_open(&request->app->rig, qc_request_text(request, "bench"), model, error)
              : NULL;
    if (!bench)
        return FALSE;
    attendant.observer.powered(&attendant.observer, TRUE);
    gboolean done = qc_programme_drive(request->station, bench, programme_of(request),
                                       qc_request_text(request, "serial"), &options, error);
    if (qc_bench_make_safe(bench, NULL))
        attendant.observer.powered(&attendant.observer, FALSE);
    return done && qc_request_say(request, _("Its hours are done."));
}

static void on_drive(QcQualifyPage *page)
{
    QcForm *form = qc_qualify_form_new(page, _("Drive the panel"), "serial", drive);

    qc_form_set_note(form,
                     _("Connect this unit. It holds the bench until its hours are done. After "
                       "the Stop button or a power cut, drive it again to go on."));
    if (g_str_equal(qc_fields_text(page->chosen, "item"), QC_ITEM_LIFE_NAME))
        qc_form_add_text(form, "hours", _("Hours"), NULL);
    qc_form_set_lane(form, QC_LANE_BENCH, _("Being driven"));
    qc_form_set_long(form);
    qc_form_open(form);
}

static gboolean skip_ahead(QcRequest *request, GError **error)
{
    return qc_programme_wait(request->station, programme_of(request), 0, error);
}

static void on_wait(QcQualifyPage *page)
{
    QcRequest *request = qc_page_request(&page->base, skip_ahead);

    qc_fields_set_all(request->fields, page->chosen);
    request->refreshes = TRUE;
    qc_request_send(request, QC_LANE_RECORDS);
}

static gboolean settle(QcRequest *request, GError **error)
{
    QcVerdict verdict;

    return qc_verdict_parse(qc_request_text(request, "verdict"), &verdict, error) &&
           qc_programme_settle(request->station, request->signer, programme_of(request),
                               qc_request_text(request, "serial"), verdict,
                               qc_request_get(request, "reason"), error);
}

static void open_signed(QcForm *form, QcRole role)
{
    qc_form_add_reason(form);
    qc_form_add_signer(form, role);
    qc_form_open(form);
}

static void on_settle(QcQualifyPage *page)
{
    QcForm *form = qc_qualify_form_new(page, _("Settle"), "serial", settle);
    GtkWidget *verdicts = qc_form_add_choice(form, "verdict", _("Verdict"));

    qc_choice_add(verdicts, "fail", _("Fail"));
    if (qc_fields_get(page->chosen, "is_done"))
        qc_choice_add(verdicts, "pass", _("Pass"));
    else
        qc_form_set_note(form, _("For a unit that the stress broke, and that cannot be measured."));
    open_signed(form, QC_ROLE_ENGINEER);
}

static gboolean withdraw(QcRequest *request, GError **error)
{
    return qc_programme_withdraw(request->station, request->signer, programme_of(request),
                                 qc_request_text(request, "serial"),
                                 qc_request_get(request, "reason"), error);
}

static void on_withdraw(QcQualifyPage *page)
{
    open_signed(qc_qualify_form_new(page, _("Withdraw"), "serial", withdraw), QC_ROLE_SUPERVISOR);
}

static gboolean close_programme(QcRequest *request, GError **error)
{
    return qc_programme_close(request->station, request->signer, programme_of(request),
                              qc_request_get(request, "reason"), error);
}

static void on_close(QcQualifyPage *page)
{
    open_signed(qc_qualify_form_new(page, _("Sign off"), "programme", close_programme),
                QC_ROLE_ENGINEER);
}

static gboolean export_programme(QcRequest *request, GError **error)
{
    QcReportJob job;
    g_autoptr(QcProgramme) programme =
        qc_programme_load(request->station, programme_of(request), error);
    const char *path = programme ? qc_export_prepare(request, "qualification",
                                                     programme_of(request), "pdf", &job, error)
                                 : NULL;

    return path && qc_programme_write_pdf(programme, &job.style, path, NULL, error);
}

static void on_export(QcQualifyPage *page)
{
    QcApp *app = page->base.app;

    qc_export_form_open(
        app, fill_in(page, qc_export_form_new(app, _("Qualification"), export_programme)));
}

static void on_evidence(QcQualifyPage *page)
{
    qc_history_show_run(page->base.app, qc_fields_text(page->chosen, "run"));
}

void qc_qualify_connect_forms(QcQualifyPage *page)
{
    QcLayout *layout = page->base.layout;

    qc_layout_on(layout, "new", "clicked", on_new, page);
    qc_layout_on(layout, "enrol", "clicked", on_enrol, page);
    qc_layout_on(layout, "measure", "clicked", on_measure, page);
    qc_layout_on(layout, "start", "clicked", on_stress, page);
    qc_layout_on(layout, "end", "clicked", on_stress, page);
    qc_layout_on(layout, "drive", "clicked", on_drive, page);
    qc_layout_on(layout, "wait", "clicked", on_wait, page);
    qc_layout_on(layout, "settle", "clicked", on_settle, page);
    qc_layout_on(layout, "withdraw", "clicked", on_withdraw, page);
    qc_layout_on(layout, "close", "clicked", on_close, page);
    qc_layout_on(layout, "export", "clicked", on_export, page);
    qc_layout_on(layout, "evidence", "clicked", on_evidence, page);
}
