/* Takes a unit through its model's steps, and tells the observer. */
#include "station/run/sequence.h"

#include "sequences/base/error.h"

#define DRIVER_ROW(suffix, name, powered, settings, limits) &qc_step_##name,
static const QcStepDriver *const DRIVERS[QC_N_STEP_KINDS] = {QC_STEP_KINDS(DRIVER_ROW)};

/* How much of the result came before a step. */
typedef struct {
    guint n_reasons, n_measurements;
} Mark;

static Mark mark_result(const QcResult *result)
{
    return (Mark){result->reasons->len, result->measurements->len};
}

static QcVerdict verdict_since(const QcResult *result, Mark mark)
{
    QcVerdict verdict = QC_VERDICT_PASS;

    for (guint i = mark.n_reasons; i < result->reasons->len; i++)
        verdict = qc_verdict_worse(verdict, ((const QcReason *)result->reasons->pdata[i])->verdict);
    return verdict;
}

static void tell_finished(const QcRunner *runner, int index, Mark mark, QcVerdict verdict)
{
    QcRunObserver *observer = runner->session->observer;
    const GArray *measurements = runner->result->measurements;

    for (guint i = mark.n_measurements; observer->measured && i < measurements->len; i++)
        observer->measured(observer, &g_array_index(measurements, QcMeasurement, i));
    if (observer->step_finished)
        observer->step_finished(observer, index, verdict);
}

static gboolean applies(const QcRunner *runner, const QcStep *step)
{
    const QcStepDriver *driver = DRIVERS[step->kind];

    return !driver->applies || driver->applies(runner);
}

static gboolean check_bench(const QcRunner *runner, GError **error)
{
    for (int i = 0; i < runner->model->n_steps; i++) {
        const QcStep *step = &runner->model->steps[i];
        const QcStepDriver *driver = DRIVERS[step->kind];
        g_autoptr(GError) lack = NULL;

        if (driver->check_bench && applies(runner, step) &&
            !driver->check_bench(runner, step, &lack))
            return qc_fail(error, QC_ERROR_BENCH,
                           "step %s cannot be judged: %s. A model file can also `skip` a step or a "
                           "limit",
                           step->name, lack->message);
    }
    return TRUE;
}

static const QcLook *find_unread(const QcRunner *runner, const GPtrArray *looks)
{
    for (guint i = 0; i < looks->len; i++)
        if (!((const QcLook *)looks->pdata[i])->dots)
            return looks->pdata[i];
    if (!runner->all_on->dots)
        return runner->all_on;
    return runner->all_off->dots ? NULL : runner->all_off;
}

/* Where the base patterns are at fault, they give the reason, and these frames can add nothing. */
static QcVerdict judge_step_looks(QcRunner *runner, int index, Mark mark)
{
    const QcStep *step = &runner->model->steps[index];
    const QcLook *unread = find_unread(runner, runner->looks[index]);

    if (!qc_analysis_findings(runner->analysis))
        return QC_VERDICT_ERROR;
    if (qc_analysis_found_no_picture(runner->analysis))
        return QC_VERDICT_FAIL;
    if (unread)
        qc_result_add_reason(runner->result, QC_VERDICT_ERROR, QC_SEVERITY_NONE, step->name, "",
                             "reading the frame %s: %s", unread->pattern, unread->error->message);
    else
        DRIVERS[step->kind]->judge_looks(runner, step, runner->looks[index]);
    return verdict_since(runner->result, mark);
}

/* A step's frames join the evidence only where it did not pass. */
static void judge_looks(QcRunner *runner)
{
    qc_analysis_wait(runner->analysis);
    for (int index = 0; index < runner->model->n_steps; index++) {
        GPtrArray *looks = runner->looks[index];
        Mark mark = mark_result(runner->result);

        if (looks->len == 0)
            continue;

        QcVerdict verdict = judge_step_looks(runner, index, mark);
        QcVerdict own_verdict = verdict_since(runner->result, mark);

        for (guint i = 0; own_verdict != QC_VERDICT_PASS && i < looks->len; i++) {
            const QcLook *look = g_ptr_array_index(looks, i);
            QcFrame *frame = qc_capture_set_add(runner->captures, look->pattern, look->image,
                                                look->shown, FALSE);

            frame->step_verdict = own_verdict;
        }
        g_ptr_array_set_size(looks, 0);
        tell_finished(runner, index, mark, verdict);
    }
}

static gboolean run_step(QcRunner *runner, int index, GError **error)
{
    const QcStep *step = &runner->model->steps[index];
    const QcStepDriver *driver = DRIVERS[step->kind];
    QcRunObserver *observer = runner->session->observer;

    if (observer->step_started)
        observer->step_started(observer, index);
    if (driver->needs_analysis)
        judge_looks(runner);

    Mark mark = mark_result(runner->result);

    if (!driver->run(runner, step, error)) {
        g_prefix_error(error, "step %s: ", step->name);
        tell_finished(runner, index, mark,
                      qc_session_was_cut_off(runner->session) ? QC_VERDICT_FAIL : QC_VERDICT_ERROR);
        return FALSE;
    }
    if (!driver->judge_looks)
        tell_finished(runner, index, mark, verdict_since(runner->result, mark));
    return TRUE;
}

gboolean qc_sequence_run(QcRunner *runner, GError **error)
{
    if (!check_bench(runner, error))
        return FALSE;
    for (int i = 0; i < runner->model->n_steps; i++) {
        const QcStep *step = &runner->model->steps[i];

        if (!applies(runner, step) || (runner->dark && qc_step_kind_needs_power(step->kind)))
            continue;
        if (!qc_session_check_stop(runner->session, error) || !run_step(runner, i, error))
            return FALSE;
    }
    return TRUE;
}
