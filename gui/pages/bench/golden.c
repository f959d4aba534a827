#include "gui/pages/bench/parts.h"

#include "gui/base/words.h"
#include "gui/pages/test/page.h"
#include "gui/shell/form.h"
#include "sequences/text/number.h"
#include "station/qualification/golden.h"

static QcModel *load_model(G_GNUC_UNUSED QcStation *station, const QcFields *fields, GError **error)
{
    return qc_model_load(qc_fields_text(fields, "model"), error);
}

static void add_fitness(QcCells *facts, const QcFitness *fitness)
{
    for (guint i = 0; i < fitness->problems->len; i++) {
        const QcUnfitness *problem = &g_array_index(fitness->problems, QcUnfitness, i);
        qc_cells_start_row(facts, NULL, problem->signed_for ? QC_TONE_DOUBT : QC_TONE_BAD);
        qc_cells_add(facts, problem->signed_for ? _("Signed for") : _("Problem"));
        qc_cells_take(facts, qc_say_message(problem->text));
    }
    qc_cells_take_fact(facts, _("Lots in doubt"),
                       fitness->lots_in_doubt ? g_strjoinv(", ", fitness->lots_in_doubt) : NULL);
    qc_cells_take_fact(facts, _("Signed for until"), qc_say_time_us(fitness->signed_until_us));
    qc_cells_take_fact(facts, _("Last good check"),
                       fitness->last_good_us ? qc_say_time_us(fitness->last_good_us)
                                             : g_strdup(_("None")));
    qc_cells_take_fact(facts, _("Interval"),
                       fitness->interval_h > 0 ? g_strdup_printf("%g h", fitness->interval_h)
                                               : g_strdup(_("None")));
    qc_cells_take_fact(facts, _("Next check"), qc_say_time_us(fitness->due_us));
}

static gboolean read_fitness(QcRequest *request, GError **error)
{
    gboolean simulated = qc_request_is_simulated(request);
    g_autoptr(QcModel) model = load_model(request->station, request->fields, error);
    g_autoptr(QcFitness) fitness =
        model ? qc_fitness_read(request->station, NULL, simulated, error) : NULL;
    QcGoldenPair pair;

    if (!fitness)
        return FALSE;
    QcCells *facts = qc_update_rows(request->update, "fitness_facts");
    gboolean has_pair = qc_golden_find_pair(request->station, model->name, simulated, &pair, NULL);
    gboolean troubled = fitness->problems->len > 0;
    qc_update_text(request->update, "fit",
                   fitness->stopped && !simulated ? _("Real lots are stopped")
                   : troubled                     ? _("The station needs attention")
                                                  : _("Nothing stops the station"));
    qc_update_tone(request->update, "fit",
                   fitness->stopped ? QC_TONE_BAD
                   : troubled       ? QC_TONE_DOUBT
                                    : QC_TONE_GOOD);
    add_fitness(facts, fitness);
    qc_cells_add_fact(facts, _("Model"), model->name);
    qc_cells_add_fact(facts, _("Good panel"),
                      has_pair ? pair.good_serial : _("No pair is named yet."));
    if (has_pair) {
        qc_cells_take_fact(facts, _("Bad panel"),
                           g_strdup_printf("%s · %s", pair.bad_serial, qc_say(pair.cause)));
        qc_fields_set(request->fields, "test_good", pair.good_serial);
        qc_fields_set(request->fields, "test_bad", pair.bad_serial);
    }
    qc_update_show(request->update, "test_good", has_pair);
    qc_update_show(request->update, "test_bad", has_pair);
    qc_update_show(request->update, "sign", troubled);
    return TRUE;
}

void qc_golden_tab_refresh(QcBenchPage *page)
{
    qc_request_send(qc_request_new(page->base.app, page->golden, read_fitness), QC_LANE_RECORDS);
}

static char *say_progress(const QcGoldenProgress *progress)
{
    g_autofree char *detail = NULL;

    switch (progress->state) {
    case QC_GOLDEN_PASSED:
        return g_strdup(_("The golden-sample check has passed."));
    case QC_GOLDEN_HALFWAY:
        return g_strdup_printf(_("As it should be. Now test %s from the bench page."),
                               progress->next_serial);
    case QC_GOLDEN_FAILED:
        detail = qc_say_phrase(progress->detail);
        return g_strdup_printf(_("The golden-sample check has failed: %s"), detail);
    default:
        return NULL;
    }
}

static QcRun *test_golden(QcStation *station, QcBench *bench, QcFields *fields,
                          const QcRunOptions *options, G_GNUC_UNUSED QcRunOutcome **outcome,
                          GError **error)
{
    const char *serial = qc_fields_text(fields, "serial");
    QcSim *sim = qc_bench_sim(bench);
    QcGoldenPair pair;
    QcGoldenProgress progress;

    if (!qc_golden_find_pair(station, qc_bench_model(bench)->name, sim != NULL, &pair, error))
        return NULL;
    const char *known = qc_golden_sim_fault(&pair, serial);
    const char *const faults[] = {known ? known : qc_fields_get(fields, "fault"), NULL};
    if (sim && !qc_sim_load_panel(sim, serial, faults, error))
        return NULL;
    QcRun *run = qc_golden_test(station, bench, serial, options, &progress, error);
    g_autofree char *notice = run ? say_progress(&progress) : NULL;
    qc_fields_set(fields, "notice", notice);
    return run;
}

static void on_pair_read(QcRequest *request)
{
    static const QcErrand errand = {load_model, test_golden};
    g_autoptr(QcFields) fields = qc_fields_new();

    qc_fields_set(fields, "serial", qc_request_text(request, qc_request_text(request, "button")));
    qc_test_page_run_errand(request->app, &errand, fields);
}

static void on_test(QcBenchPage *page, GtkWidget *button)
{
    QcRequest *request = qc_request_new(page->base.app, page->golden, read_fitness);

    qc_fields_set(request->fields, "button", gtk_widget_get_name(button));
    request->then = on_pair_read;
    qc_request_send(request, QC_LANE_RECORDS);
}

static gboolean set_pair(QcRequest *request, GError **error)
{
    g_autoptr(QcModel) model = load_model(request->station, request->fields, error);

    if (!model)
        return FALSE;
    QcGoldenPair pair = {.model = model->name,
                         .good_serial = g_intern_string(qc_request_text(request, "good")),
                         .bad_serial = g_intern_string(qc_request_text(request, "bad")),
                         .cause = g_intern_string(qc_request_text(request, "cause")),
                         .simulated = qc_request_is_simulated(request)};
    return qc_golden_set_pair(request->station, request->signer, &pair, error);
}

static void on_pair(QcApp *app)
{
    static const char *const measurements[] = {"luminance",     "cie_x", "cie_y",
                                               "panel_current", "power", "start_time"};
    QcForm *form = qc_form_new(app, _("Name the pair"), _("Record"), set_pair);

    qc_form_set_note(form,
                     _("The good panel must pass, and the bad one must fail for its known cause."));
    qc_field_take_scans(qc_form_add_text(form, "good", _("Good panel"), NULL));
    qc_field_take_scans(qc_form_add_text(form, "bad", _("Bad panel"), NULL));
    GtkWidget *causes = qc_form_add_choice(form, "cause", _("It fails for"));
    for (QcDefectKind kind = 0; kind < QC_DEFECT_STAIN; kind++)
        qc_choice_add(causes, qc_defect_kind_name(kind), qc_say(qc_defect_kind_name(kind)));
    for (gsize i = 0; i < G_N_ELEMENTS(measurements); i++)
        qc_choice_add(causes, measurements[i], qc_say(measurements[i]));
    qc_form_add_signer(form, QC_ROLE_ENGINEER);
    qc_form_open(form);
}

static gboolean set_interval(QcRequest *request, GError **error)
{
    double hours = 0;

    return qc_number_parse(qc_request_text(request, "hours"), &hours, error) &&
           qc_fitness_set_interval(request->station, request->signer, hours, error);
}

static void on_interval(QcApp *app)
{
    QcForm *form = qc_form_new(app, _("Set the interval"), _("Record"), set_interval);

    qc_form_set_note(form, _("An overdue check stops real lots. With 0 there is no interval."));
    qc_form_add_text(form, "hours", _("Hours"), NULL);
    qc_form_add_signer(form, QC_ROLE_ENGINEER);
    qc_form_open(form);
}

static gboolean sign(QcRequest *request, GError **error)
{
    return qc_fitness_sign(request->station, request->signer, qc_request_is_simulated(request), 0,
                           qc_request_get(request, "reason"), error);
}

static void on_sign(QcApp *app)
{
    QcForm *form = qc_form_new(app, _("Sign to go on"), _("Record"), sign);

    qc_form_set_note(form, _("Lots go on in spite of these problems, for one interval or a day."));
    qc_form_add_reason(form);
    qc_form_add_signer(form, QC_ROLE_SUPERVISOR);
    qc_form_open(form);
}

void qc_golden_tab_init(QcBenchPage *page)
{
    page->golden = qc_layout_embed(page->base.layout, "golden_box", "golden");
    qc_layout_on(page->golden, "test_good", "clicked", on_test, page);
    qc_layout_on(page->golden, "test_bad", "clicked", on_test, page);
    qc_layout_on(page->golden, "pair", "clicked", on_pair, page->base.app);
    qc_layout_on(page->golden, "interval", "clicked", on_interval, page->base.app);
    qc_layout_on(page->golden, "sign", "clicked", on_sign, page->base.app);
}
