#include "gui/unit/view.h"

#include "gui/base/words.h"
#include "gui/shell/notice.h"
#include "gui/shell/request.h"
#include "gui/unit/amend.h"
#include "gui/unit/evidence.h"
#include "gui/unit/steps.h"
#include "gui/unit/verdict_panel.h"
#include "station/lots/amendments.h"
#include "station/lots/units.h"

typedef struct {
    QcJob job;
    QcUnitView *view;
    char *id;
    gboolean with_evidence, overruled;
    QcRun *run;
    QcModel *model;
    QcUnitPictures *pictures;
} Loading;

void qc_unit_view_init(QcUnitView *view, QcPage *page, const char *box)
{
    view->app = page->app;
    view->layout = qc_layout_embed(page->layout, box, "unit");
    view->evidence = qc_layout_embed(view->layout, "evidence_box", "evidence");
    qc_unit_evidence_connect(view);
    qc_unit_amend_connect(view);
    qc_unit_view_reset(view);
}

void qc_unit_view_clear(QcUnitView *view)
{
    g_clear_pointer(&view->run, qc_run_free);
    g_clear_pointer(&view->model, qc_model_unref);
    g_clear_pointer(&view->pictures, qc_unit_pictures_free);
    g_clear_pointer(&view->wanted_id, g_free);
}

/* The history has them in its own card, and an error's is under the image. */
static void show_reasons(const QcUnitView *view)
{
    const GPtrArray *reasons = view->run && view->is_live ? view->run->result->reasons : NULL;
    g_autoptr(QcUpdate) update = qc_update_new();
    QcCells *facts = qc_update_rows(update, "reasons");

    for (guint i = 0; reasons && i < reasons->len; i++) {
        const QcReason *reason = reasons->pdata[i];
        if (reason->verdict != QC_VERDICT_ERROR)
            qc_cells_take_fact(facts, qc_tone_mark(qc_tone_of_verdict(reason->verdict)),
                               qc_say_message(reason->text));
    }
    qc_update_show(update, "reasons_card",
                   facts->list->len > 0 && view->run->standing.verdict != QC_VERDICT_PASS);
    qc_update_apply(update, view->layout);
}

void qc_unit_view_reset(QcUnitView *view)
{
    qc_unit_view_clear(view);
    qc_layout_set_text(view->layout, "verdict_serial", NULL);
    show_reasons(view);
    qc_unit_evidence_show(view);
    qc_unit_amend_show(view);
}

static void show_serial(const QcUnitView *view)
{
    g_autoptr(GString) text = g_string_new(view->run->serial);

    if (view->run->attempt > 1)
        g_string_append_printf(text, _(" · attempt %d"), view->run->attempt);
    qc_layout_set_text(view->layout, "verdict_serial", text->str);
}

void qc_unit_view_set_run(QcUnitView *view, QcRun *run, const QcModel *model)
{
    QcModel *kept = model ? qc_model_ref(model) : NULL;

    g_clear_pointer(&view->run, qc_run_free);
    view->run = run;
    g_clear_pointer(&view->model, qc_model_unref);
    view->model = kept;
    g_free(view->wanted_id);
    view->wanted_id = g_strdup(run->id);
    show_serial(view);
    qc_verdict_panel_show_run(view);
    show_reasons(view);
    if (!view->is_live)
        qc_steps_show(QC_TABLE(qc_layout_get(view->layout, "steps")), model, NULL,
                      run->result->measurements);
    qc_unit_evidence_show(view);
    qc_unit_amend_show(view);
}

void qc_unit_view_set_pictures(QcUnitView *view, QcUnitPictures *pictures)
{
    g_clear_pointer(&view->pictures, qc_unit_pictures_free);
    view->pictures = pictures;
    qc_unit_evidence_show(view);
    qc_unit_amend_show(view);
}

void qc_unit_view_sound(const QcUnitView *view, QcVerdict verdict)
{
    qc_app_sound(view->app,
                 view->overruled && verdict == QC_VERDICT_PASS ? QC_VERDICT_REVIEW : verdict);
}

static gboolean is_overruled(QcStation *station, const QcRun *run)
{
    g_autoptr(QcRun) counted = qc_run_find_attempt(station, run->lot, run->serial, 0, NULL);

    return !counted || counted->standing.verdict != QC_VERDICT_PASS;
}

static gboolean load(QcJob *job, GError **error)
{
    Loading *loading = (Loading *)job;
    QcStation *station = qc_worker_station(job->worker, error);

    loading->run = station ? qc_db_load_run(qc_station_db(station), loading->id, error) : NULL;
    if (loading->run && loading->run->lot)
        loading->overruled = loading->run->attempt > 1 && is_overruled(station, loading->run);
    if (!loading->run || !loading->with_evidence)
        return loading->run != NULL;
    /* The model only lends its titles, so a run is worth showing without it. */
    if (loading->run->model_revision)
        loading->model = qc_station_load_revision(station, loading->run->model_revision, NULL);
    loading->pictures = qc_unit_pictures_load(loading->run);
    return TRUE;
}

static void on_loaded(QcJob *job)
{
    Loading *loading = (Loading *)job;
    QcUnitView *view = loading->view;

    if (g_strcmp0(loading->id, view->wanted_id) != 0)
        return;
    if (job->error) {
        qc_app_notify_error(view->app, job->error);
        return;
    }
    gboolean changed = !view->run || loading->run->n_amendments != view->run->n_amendments ||
                       loading->overruled != view->overruled;
    view->overruled = loading->overruled;
    if (changed)
        qc_unit_view_set_run(view, g_steal_pointer(&loading->run),
                             loading->with_evidence ? loading->model : view->model);
    if (loading->with_evidence)
        qc_unit_view_set_pictures(view, g_steal_pointer(&loading->pictures));
    if (view->changed)
        view->changed(view);
}

static void clear_loading(QcJob *job)
{
    Loading *loading = (Loading *)job;

    g_free(loading->id);
    g_clear_pointer(&loading->run, qc_run_free);
    g_clear_pointer(&loading->model, qc_model_unref);
    g_clear_pointer(&loading->pictures, qc_unit_pictures_free);
}

void qc_unit_view_open(QcUnitView *view, const char *run_id)
{
    Loading *loading = g_new0(Loading, 1);

    loading->job = (QcJob){.work = load, .done = on_loaded, .clear = clear_loading};
    loading->view = view;
    loading->overruled = view->is_live && view->overruled;
    loading->id = g_strdup(run_id);
    loading->with_evidence = !view->run || !g_str_equal(view->run->id, run_id);
    if (loading->with_evidence) {
        qc_unit_view_reset(view);
        qc_verdict_panel_show(view->layout, &(QcVerdictSign){.shape = "history", .word = "…"});
        view->wanted_id = g_strdup(loading->id);
    }
    qc_worker_run(view->app->workers[QC_LANE_RECORDS], &loading->job);
}
