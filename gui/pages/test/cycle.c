/* A run, as the bench's worker sees it. */
#include "gui/pages/test/state.h"

#include "gui/shell/request.h"
#include "station/lots/units.h"

typedef struct {
    QcJob job;
    QcCycle *cycle;
} CycleJob;

void qc_cycle_free(QcCycle *cycle)
{
    qc_fields_free(cycle->fields);
    g_clear_object(&cycle->stop);
    g_clear_pointer(&cycle->model, qc_model_unref);
    g_clear_pointer(&cycle->run, qc_run_free);
    g_clear_pointer(&cycle->outcome, qc_run_outcome_free);
    g_free(cycle);
}

static QcUnitRequest request_of(const QcCycle *cycle)
{
    return (QcUnitRequest){.serial = qc_fields_text(cycle->fields, "serial"),
                           .lot = qc_fields_get(cycle->fields, "lot"),
                           .retest_reason = qc_fields_get(cycle->fields, "reason")};
}

static gboolean test_unit(QcCycle *cycle, QcStation *station, QcBench *bench,
                          const QcRunOptions *options, GError **error)
{
    const char *const faults[] = {qc_fields_get(cycle->fields, "fault"), NULL};
    QcUnitRequest request = request_of(cycle);
    QcSim *sim = qc_bench_sim(bench);
    QcAdmission admission;

    if (!qc_unit_admit(station, cycle->model, sim != NULL, &request, &admission, error))
        return FALSE;
    cycle->is_retest = admission.is_retest;
    cycle->needs_reason = admission.is_retest && !request.retest_reason;
    cycle->counted_verdict = admission.counted_verdict;
    if (cycle->needs_reason)
        return TRUE;
    if (sim && !qc_sim_load_panel(sim, request.serial, faults, error))
        return FALSE;
    qc_watch_tell_start(cycle);
    cycle->run = qc_unit_test(station, bench, &request, options, &cycle->outcome, error);
    return cycle->run != NULL;
}

static gboolean run_on_bench(QcCycle *cycle, QcStation *station, GError **error)
{
    QcRig *rig = &cycle->attendant.app->rig;
    QcRunOptions options = {.observer = &cycle->attendant.observer, .cancellable = cycle->stop};

    cycle->model = cycle->errand ? cycle->errand->load_model(station, cycle->fields, error)
                                 : qc_model_load(qc_fields_text(cycle->fields, "model"), error);
    if (!cycle->model)
        return FALSE;
    QcBench *bench = qc_rig_open(rig, qc_fields_text(cycle->fields, "bench"), cycle->model, error);
    if (!bench)
        return FALSE;
    if (cycle->errand) {
        qc_watch_tell_start(cycle);
        cycle->run =
            cycle->errand->test(station, bench, cycle->fields, &options, &cycle->outcome, error);
    } else {
        test_unit(cycle, station, bench, &options, error);
    }
    /* A camera or a meter that was unplugged is found again only by opening the bench anew. */
    if (cycle->outcome && cycle->outcome->ending == QC_ENDING_BENCH_FAULT && !qc_bench_sim(bench))
        qc_rig_close(rig);
    return cycle->run || cycle->needs_reason;
}

static gboolean work(QcJob *job, GError **error)
{
    QcCycle *cycle = ((CycleJob *)job)->cycle;
    QcStation *station = qc_job_station(job, &cycle->user, error);
    QcUnitRequest request = request_of(cycle);

    if (!station)
        return FALSE;
    if (!cycle->outcome)
        return run_on_bench(cycle, station, error);
    cycle->run = qc_unit_store(station, cycle->model, qc_fields_get(cycle->fields, "bench"),
                               &request, cycle->outcome, error);
    return cycle->run != NULL;
}

static void done(QcJob *job)
{
    qc_test_page_finish(g_steal_pointer(&((CycleJob *)job)->cycle), job->error);
}

static void clear(QcJob *job)
{
    g_clear_pointer(&((CycleJob *)job)->cycle, qc_cycle_free);
}

void qc_cycle_start(QcCycle *cycle)
{
    CycleJob *job = g_new0(CycleJob, 1);

    job->job = (QcJob){.work = work, .done = done, .clear = clear};
    job->cycle = cycle;
    qc_watch_attach(cycle);
    qc_worker_run(cycle->attendant.app->workers[QC_LANE_BENCH], &job->job);
}
