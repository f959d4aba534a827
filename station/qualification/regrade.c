#include "station/qualification/regrade.h"

#include "sequences/base/error.h"
#include "station/lots/units.h"
#include "station/qualification/rejudge.h"

#include <math.h>
#include <string.h>

typedef struct {
    QcStation *station;
    const QcModel *model;
    QcModel *was; /* of the run in hand */
    QcRegrade *regrade;
    GArray *units; /* QcLotUnit, as each would stand */
    int n_imported, n_without_frames;
    gboolean conditions_differ;
} Work;

static void clear_work(Work *work)
{
    g_clear_pointer(&work->was, qc_model_unref);
    g_clear_pointer(&work->units, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Work, clear_work)

void qc_regrade_free(QcRegrade *regrade)
{
    if (!regrade)
        return;
    for (guint i = 0; i < regrade->changed->len; i++) {
        QcRegradedUnit *unit = &g_array_index(regrade->changed, QcRegradedUnit, i);
        g_free(unit->serial);
        qc_result_free(unit->was);
        qc_result_free(unit->would_be);
    }
    g_array_unref(regrade->changed);
    g_ptr_array_unref(regrade->notes);
    g_clear_pointer(&regrade->status, qc_lot_status_free);
    g_free(regrade);
}

static double least_counted_mm(const QcOqc *oqc, QcDefectKind kind)
{
    return oqc->rules[kind].table == QC_NO_INDEX
               ? 0
               : oqc->tables[oqc->rules[kind].table].ignored_up_to_mm;
}

/* Whether the images might give other defects, and not just other judgements of the same. */
static gboolean sees_differently(const QcModel *was, const QcModel *now)
{
    const QcGeometry *old = &was->geometry;
    const QcGeometry *grid = &now->geometry;

    for (int kind = 0; kind < QC_N_DEFECT_KINDS; kind++) {
        if (least_counted_mm(&now->oqc, kind) < least_counted_mm(&was->oqc, kind))
            return TRUE;
    }
    return was->oqc.dim_below != now->oqc.dim_below ||
           was->oqc.mura_beyond != now->oqc.mura_beyond || was->oqc.rim_mm < now->oqc.rim_mm ||
           old->pitch_x_mm != grid->pitch_x_mm || old->pitch_y_mm != grid->pitch_y_mm ||
           old->dot_width_mm != grid->dot_width_mm || old->dot_height_mm != grid->dot_height_mm;
}

static gboolean measures_differently(const QcModel *was, const QcModel *now)
{
    gboolean differs = was->contrast != now->contrast || was->n_init != now->n_init;

    for (int i = 0; i < was->n_init && !differs; i++)
        differs = was->init[i].opcode != now->init[i].opcode ||
                  memcmp(was->init[i].arguments, now->init[i].arguments,
                         sizeof was->init[i].arguments) != 0;
    for (int role = 0; role < QC_N_RAILS; role++)
        differs |= fabs(was->rails[role].nominal_v - now->rails[role].nominal_v) > 0;
    for (const QcStep *old = was->steps; old < was->steps + was->n_steps; old++) {
        for (const QcStep *step = now->steps; step < now->steps + now->n_steps; step++)
            differs |=
                g_str_equal(old->name, step->name) && (fabs(old->lit_share - step->lit_share) > 0 ||
                                                       fabs(old->panel_v - step->panel_v) > 0);
    }
    return differs;
}

/* The defects in the stored frames, with the stains and the marks by eye as the run has them. NULL
 * where there are no frames that can be judged. */
static GArray *look_again(const QcModel *model, const QcRun *run)
{
    g_autofree char *folder = qc_run_capture_folder(run);
    g_autoptr(QcCaptureSet) set = folder ? qc_capture_set_load(folder, NULL) : NULL;
    g_autoptr(QcFindings) findings =
        set ? qc_vision_inspect(&model->geometry, &model->oqc, set, NULL) : NULL;
    const GArray *stored = run->result->defects;
    guint n_marked = 0;

    if (!findings)
        return NULL;

    GArray *defects = g_array_new(FALSE, FALSE, sizeof(QcDefect));
    for (guint i = 0; i < run->amendments->len; i++)
        n_marked += g_array_index(run->amendments, QcAmendment, i).kind == QC_AMENDMENT_DEFECT;
    for (guint i = 0; i < findings->defects->len; i++) {
        if (g_array_index(findings->defects, QcDefect, i).kind != QC_DEFECT_STAIN)
            g_array_append_val(defects, g_array_index(findings->defects, QcDefect, i));
    }
    for (guint i = 0; i < stored->len; i++) {
        if (i + n_marked >= stored->len ||
            g_array_index(stored, QcDefect, i).kind == QC_DEFECT_STAIN)
            g_array_append_val(defects, g_array_index(stored, QcDefect, i));
    }
    return defects;
}

static gboolean stands_differently(const QcRunStanding *one, const QcRunStanding *other)
{
    gboolean differs = one->verdict != other->verdict;

    for (int i = 0; i < QC_N_CLASSES; i++)
        differs |= (one->defects[i] > 0) != (other->defects[i] > 0) ||
                   (one->defects[i] == 0 && one->open[i] != other->open[i]);
    return differs;
}

static gboolean regrade_run(Work *work, QcRun *run, QcRunStanding *standing, GError **error)
{
    if (!work->was || !g_str_equal(work->was->revision, run->model_revision)) {
        g_clear_pointer(&work->was, qc_model_unref);
        work->was = qc_station_load_revision(work->station, run->model_revision, error);
    }
    if (!work->was || !qc_db_load_run_details(qc_station_db(work->station), run, error))
        return FALSE;

    gboolean needs_frames = sees_differently(work->was, work->model);
    g_autoptr(GArray) seen = needs_frames ? look_again(work->model, run) : NULL;
    g_autoptr(QcResult) result =
        qc_rejudge(run->result, work->was, work->model, seen ? seen : run->result->defects);

    work->regrade->n_from_frames += seen != NULL;
    work->n_without_frames += needs_frames && !seen;
    work->conditions_differ |= measures_differently(work->was, work->model);
    *standing = qc_run_standing_of(result);
    if (stands_differently(standing, &run->standing)) {
        QcRegradedUnit unit = {g_strdup(run->serial), qc_result_copy(run->result),
                               g_steal_pointer(&result)};
        g_array_append_val(work->regrade->changed, unit);
    }
    qc_run_drop_details(run);
    return TRUE;
}

static gboolean regrade_units(Work *work, GCancellable *cancellable, GError **error)
{
    const QcLot *lot = work->regrade->status->lot;
    GArray *units = work->units = qc_lot_list_units(work->station, lot, error);
    g_autoptr(GPtrArray) runs = units ? qc_db_find_runs(qc_station_db(work->station),
                                                        &(QcRunFilter){.lot = lot->name}, error)
                                      : NULL;
    g_autoptr(GHashTable) by_number = g_hash_table_new(g_int64_hash, g_int64_equal);

    for (guint i = 0; runs && i < runs->len; i++)
        g_hash_table_insert(by_number, &((QcRun *)runs->pdata[i])->number, runs->pdata[i]);
    for (guint i = 0; runs && i < units->len; i++) {
        QcLotUnit *unit = &g_array_index(units, QcLotUnit, i);
        QcRun *run = g_hash_table_lookup(by_number, &unit->run_number);

        if (!run)
            continue;
        if (g_cancellable_is_cancelled(cancellable))
            return qc_fail(error, QC_ERROR_STOPPED, "re-grading was stopped");
        if (!run->imported && !regrade_run(work, run, &unit->standing, error))
            return FALSE;
        work->n_imported += run->imported;
        work->regrade->n_units++;
    }
    return runs != NULL;
}

/* The lot keeps its frozen plan, but for the terms that the model file changes. */
static gboolean replan(const QcSamplingTerms *was, const QcSamplingTerms *now, QcClass defect_class,
                       QcPlan *plan, GError **error)
{
    QcPlanRequest request = plan->request;
    double old_aql = defect_class == QC_CLASS_MAJOR ? was->major_aql : was->minor_aql;
    double aql = defect_class == QC_CLASS_MAJOR ? now->major_aql : now->minor_aql;
    gboolean other_standard = !g_str_equal(was->standard, now->standard);
    gboolean other_level = !g_str_equal(was->level, now->level);

    if (aql == old_aql && !other_standard && !other_level)
        return TRUE;
    if (aql != old_aql)
        request.aql = aql;
    return (!other_standard || qc_standard_parse(now->standard, &request.standard, error)) &&
           (!other_level || qc_level_parse(now->level, &request.level, error)) &&
           qc_plan_find(&request, plan, error);
}

static gboolean decide(Work *work, GError **error)
{
    QcRegrade *regrade = work->regrade;
    g_autoptr(QcModel) opened_with =
        qc_station_load_revision(work->station, regrade->status->lot->model_revision, error);

    regrade->decision = QC_DECISION_ACCEPT;
    for (QcClass each = 0; opened_with && each < QC_N_CLASSES; each++) {
        QcClassStatus *status = &regrade->classes[each];
        status->plan = regrade->status->classes[each].plan;
        if (!replan(&opened_with->sampling, &work->model->sampling, each, &status->plan, error))
            return FALSE;
        status->tally = qc_lot_tally_class(&status->plan, each, work->units);
        regrade->decision = qc_decision_combine(regrade->decision, status->tally.decision);
    }
    return opened_with != NULL;
}

static void add_notes(const Work *work)
{
    GPtrArray *notes = work->regrade->notes;
    const char *lot_model = work->regrade->status->lot->model;

    if (g_ascii_strcasecmp(lot_model, work->model->name) != 0)
        g_ptr_array_add(notes, g_strdup_printf("the lot is of %s, and this file of %s", lot_model,
                                               work->model->name));
    if (work->n_imported > 0)
        g_ptr_array_add(
            notes, g_strdup_printf("imported units have no measurements, and stand as they are: %d",
                                   work->n_imported));
    if (work->n_without_frames > 0)
        g_ptr_array_add(
            notes,
            g_strdup_printf("the file changes what counts as a defect in the images; units with "
                            "no stored frames are judged on the defects found then: %d",
                            work->n_without_frames));
    if (work->conditions_differ)
        g_ptr_array_add(
            notes,
            g_strdup("the file changes voltages, contrast, init bytes or loads, and the values "
                     "were measured under the old ones"));
}

QcRegrade *qc_regrade_lot(QcStation *station, const char *lot, const QcModel *model,
                          GCancellable *cancellable, GError **error)
{
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(qc_station_db(station), error);
    g_autoptr(QcRegrade) regrade = g_new0(QcRegrade, 1);
    g_auto(Work) work = {.station = station, .model = model, .regrade = regrade};

    regrade->changed = g_array_new(FALSE, FALSE, sizeof(QcRegradedUnit));
    regrade->notes = g_ptr_array_new_with_free_func(g_free);
    regrade->status = reading ? qc_lot_status(station, lot, error) : NULL;
    if (!regrade->status || !regrade_units(&work, cancellable, error) || !decide(&work, error))
        return NULL;
    add_notes(&work);
    return g_steal_pointer(&regrade);
}
