/* Takes in what the analysis found. A stain that counts is wiped, and the panel is looked at again:
 * only what stays is a defect. */
#include "station/run/steps/step.h"

#include "station/grading/grading.h"

static GArray *list_stains(const GArray *defects)
{
    GArray *stains = g_array_new(FALSE, FALSE, sizeof(QcDefect));

    for (guint i = 0; i < defects->len; i++) {
        const QcDefect *defect = &g_array_index(defects, QcDefect, i);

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

static void copy_kept_frames(const QcCaptureSet *from, QcCaptureSet *to)
{
    for (guint i = 0; i < from->frames->len; i++) {
        const QcFrame *frame = g_ptr_array_index(from->frames, i);

        if (frame->step_verdict != QC_VERDICT_PASS)
            qc_capture_set_add(to, frame->pattern, frame->image, frame->shown, frame->lamp)
                ->step_verdict = frame->step_verdict;
    }
}

static gboolean take_frames_again(QcRunner *runner, GError **error)
{
    if (!qc_runner_take_lamp_frame(runner, error) ||
        !qc_session_raise_power(runner->session, error) ||
        !qc_runner_take_base_frames(runner, error) ||
        !qc_session_lower_power(runner->session, error))
        return FALSE;
    qc_analysis_wait(runner->analysis);
    return TRUE;
}

/* The panel may have moved, so every base frame is taken anew. Those that an earlier step kept stay
 * its evidence. */
static gboolean look_again(QcRunner *runner, GError **error)
{
    g_autoptr(QcCaptureSet) kept = qc_capture_set_new(NULL);

    copy_kept_frames(runner->captures, kept);
    if (!take_frames_again(runner, error))
        return FALSE;
    copy_kept_frames(kept, runner->captures);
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

static void take_in_regraded(QcRunner *runner, const GArray *defects, const QcResult *found)
{
    g_array_append_vals(runner->result->defects, defects->data, defects->len);
    qc_grade_defects(&runner->model->oqc, &runner->model->geometry, runner->result);
    for (guint i = 0; i < found->measurements->len; i++)
        qc_grade_measurement(runner->result, g_array_index(found->measurements, QcMeasurement, i));
}

static void put_in_doubt(QcDefect *defect, const char *why)
{
    defect->borderline = TRUE;
    g_strlcpy(defect->detail, why, sizeof defect->detail);
}

/* A stain that nobody wiped might have come off, so it can make a review but no failure. */
static void take_in_unwiped(QcRunner *runner, GArray *defects)
{
    for (guint i = 0; i < defects->len; i++)
        if (g_array_index(defects, QcDefect, i).kind == QC_DEFECT_STAIN)
            put_in_doubt(&g_array_index(defects, QcDefect, i), "not wiped");
    runner->captures->unwiped = TRUE;
    take_in_regraded(runner, defects, qc_analysis_result(runner->analysis));
}

static gboolean is_electrical(QcDefectKind kind)
{
    return kind == QC_DEFECT_STUCK_DOT || kind == QC_DEFECT_MISSING_ROW ||
           kind == QC_DEFECT_MISSING_COLUMN || kind == QC_DEFECT_SHORT;
}

/* No cloth mends an open column. One that has gone is intermittent, or was a bad contact of the
 * nest, and a person must say which. */
static void take_in_wiped(QcRunner *runner, const GArray *before)
{
    const QcResult *found = qc_analysis_result(runner->analysis);
    g_autoptr(GArray) defects = g_array_copy(found->defects);

    for (guint i = 0; qc_analysis_findings(runner->analysis) && i < before->len; i++) {
        QcDefect defect = g_array_index(before, QcDefect, i);

        if (!is_electrical(defect.kind) || qc_analysis_found(runner->analysis, defect.kind))
            continue;
        put_in_doubt(&defect, "seen only before the wipe");
        g_array_append_val(defects, defect);
    }
    if (defects->len > found->defects->len)
        take_in_regraded(runner, defects, found);
    else
        take_in(runner->result, found);
}

static gboolean run(QcRunner *runner, G_GNUC_UNUSED const QcStep *step, GError **error)
{
    g_autoptr(GArray) before = g_array_copy(qc_analysis_result(runner->analysis)->defects);
    g_autoptr(GArray) stains = list_stains(before);
    /* Without a picture, earlier steps went unjudged, which no second look makes up for. */
    gboolean wiped = stains->len > 0 && !qc_analysis_found_no_picture(runner->analysis) &&
                     have_wiped(runner, stains);

    if (!qc_session_check_stop(runner->session, error) || (wiped && !look_again(runner, error)))
        return FALSE;
    if (wiped)
        take_in_wiped(runner, before);
    else if (stains->len > 0)
        take_in_unwiped(runner, before);
    else
        take_in(runner->result, qc_analysis_result(runner->analysis));
    return TRUE;
}

const QcStepDriver qc_step_defects = {.needs_analysis = TRUE, .run = run};
