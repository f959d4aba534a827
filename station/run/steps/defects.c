/* Takes in what the analysis found. A stain that counts is wiped, and the panel is looked at again:
 * only what stays is a defect. */
#include "station/run/steps/step.h"

#include "station/grading/grading.h"

static GArray *list_stains(const QcResult *result)
{
    GArray *stains = g_array_new(FALSE, FALSE, sizeof(QcDefect));

    for (guint i = 0; i < result->defects->len; i++) {
        const QcDefect *defect = &g_array_index(result->defects, QcDefect, i);

        if (defect->kind == QC_DEFECT_STAIN && defect->standing != QC_STANDING_IGNORED)
            g_array_append_vals(stains, defect, 1);
    }
    return stains;
}

static gboolean have_wiped(QcRunner *runner, const GArray *stains)
{
    QcSession *session = runner->session;
    QcRunObserver *observer = session->observer;
    QcSim *sim = qc_bench_sim(runner->bench);
    gint64 asked_at_us = qc_clock_now_us(session->clock);
    gboolean wiped = observer->ask_wipe
                         ? observer->ask_wipe(observer, stains, runner->options.cancellable)
                         : sim != NULL;

    session->person_us += qc_clock_now_us(session->clock) - asked_at_us;
    if (wiped && sim)
        qc_sim_wipe(sim);
    return wiped;
}

/* The panel may have moved, so every frame is taken anew. */
static gboolean look_again(QcRunner *runner, GError **error)
{
    if (!qc_runner_take_lamp_frame(runner, error) ||
        !qc_session_raise_power(runner->session, error) ||
        !qc_runner_take_base_frames(runner, error) ||
        !qc_session_lower_power(runner->session, error))
        return FALSE;
    qc_analysis_wait(runner->analysis);
    return TRUE;
}

static void take_in(QcResult *result, const QcResult *found)
{
    g_array_append_vals(result->defects, found->defects->data, found->defects->len);
    g_array_append_vals(result->measurements, found->measurements->data, found->measurements->len);
    for (guint i = 0; i < found->reasons->len; i++) {
        const QcReason *reason = g_ptr_array_index(found->reasons, i);

        qc_result_add_reason(result, reason->verdict, reason->severity, reason->cause,
                             reason->origin, "%s", reason->text);
    }
}

/* A stain that nobody wiped might have come off, so it can make a review but no failure. */
static void take_in_unwiped(QcRunner *runner, const QcResult *found)
{
    QcResult *result = runner->result;

    for (guint i = 0; i < found->defects->len; i++) {
        QcDefect defect = g_array_index(found->defects, QcDefect, i);

        if (defect.kind == QC_DEFECT_STAIN) {
            defect.borderline = TRUE;
            g_strlcpy(defect.detail, "not wiped", sizeof defect.detail);
        }
        g_array_append_val(result->defects, defect);
    }
    qc_grade_defects(&runner->model->oqc, &runner->model->geometry, result);
    for (guint i = 0; i < found->measurements->len; i++)
        qc_grade_measurement(result, g_array_index(found->measurements, QcMeasurement, i));
}

static gboolean run(QcRunner *runner, G_GNUC_UNUSED const QcStep *step, GError **error)
{
    g_autoptr(GArray) stains = list_stains(qc_analysis_result(runner->analysis));
    gboolean stained = stains->len > 0 && !runner->dark;
    gboolean wiped = stained && have_wiped(runner, stains);

    if (!qc_session_check_stop(runner->session, error) || (wiped && !look_again(runner, error)))
        return FALSE;
    if (stains->len > 0 && !wiped)
        take_in_unwiped(runner, qc_analysis_result(runner->analysis));
    else
        take_in(runner->result, qc_analysis_result(runner->analysis));
    return TRUE;
}

const QcStepDriver qc_step_defects = {.needs_analysis = TRUE, .run = run};
