#include "station/qualification/rejudge.h"

#include "reports/qualification/programme.h"
#include "sequences/text/number.h"
#include "station/grading/grading.h"
#include "station/run/answers.h"

#include <math.h>

static void judge_value(const QcResult *stored, const char *name, QcLimit limit, QcResult *result)
{
    const QcMeasurement *found = qc_result_find_measurement(stored, name);

    if (!qc_limit_is_set(&limit))
        return;
    if (!found || !isfinite(found->value)) {
        qc_result_add_reason(result, QC_VERDICT_REVIEW, limit.severity, name, limit.origin,
                             "%s was not measured in this run", name);
        return;
    }
    QcMeasurement measurement = *found;
    measurement.value = qc_quantity_convert(found->value, found->limit.unit, limit.unit);
    measurement.doubt *= qc_quantity_convert(1, found->limit.unit, limit.unit);
    measurement.limit = limit;
    qc_grade_measurement(result, measurement);
}

static void judge_values(const QcResult *stored, const QcModel *model, QcResult *result)
{
    for (const QcStep *step = model->steps; step < model->steps + model->n_steps; step++) {
        for (const QcStepLimit *each = step->limits; each < step->limits + step->n_limits; each++) {
            if (g_str_equal(each->name, "dot_size_error")) {
                judge_value(stored, "dot_width_error", each->limit, result);
                judge_value(stored, "dot_height_error", each->limit, result);
            } else {
                judge_value(stored, qc_model_measurement_name(model, step, each->name), each->limit,
                            result);
            }
        }
    }
}

/* A bit for each verdict and class among the reasons of one cause. */
static guint summarize(const QcResult *result, const char *cause)
{
    const guint n_severities = QC_SEVERITY_MAJOR + 1;
    guint bits = 0;

    for (guint i = 0; i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];
        if (g_str_equal(reason->cause, cause))
            bits |= 1U << (reason->verdict * n_severities + reason->severity);
    }
    return bits;
}

/* The sizes of the check's find of this number, from 1. FALSE where there was no such find. */
static gboolean recall_sizes(const QcResult *stored, const QcCheck *check, int number,
                             QcAnswer *answer)
{
    gboolean any = FALSE;

    for (int i = 0; i < check->n_sizes; i++) {
        g_autofree char *name =
            number > 1 ? g_strdup_printf("%s.%d.%s", check->name, number, check->sizes[i].name)
                       : g_strdup_printf("%s.%s", check->name, check->sizes[i].name);
        const QcMeasurement *size = qc_result_find_measurement(stored, name);
        answer->sizes_mm[i] = size ? size->value : NAN;
        any |= size != NULL;
    }
    return any;
}

static gboolean has_check(const QcModel *model, const char *name)
{
    for (int i = 0; i < model->n_checks; i++) {
        if (g_str_equal(model->checks[i].name, name))
            return TRUE;
    }
    return FALSE;
}

static void judge_checks(const QcResult *stored, const QcModel *was, const QcModel *model,
                         QcResult *result)
{
    const QcStep *step = qc_model_find_step(model, QC_STEP_CHECKS);
    g_autoptr(GArray) answers = qc_answers_new();

    if (!step)
        return;
    for (int i = 0; i < model->n_checks && qc_model_find_step(was, QC_STEP_CHECKS); i++) {
        const QcCheck *check = &model->checks[i];
        QcAnswer answer = qc_answer_make(i, TRUE);
        int finds = 0;

        for (; recall_sizes(stored, check, finds + 1, &answer); finds++)
            g_array_append_val(answers, answer);
        answer = qc_answer_make(i, summarize(stored, check->name) != 0);
        if (finds == 0 && has_check(was, check->name))
            g_array_append_val(answers, answer);
    }
    qc_answers_grade(answers, model, step->name, result);
}

static QcResult *judge(const QcResult *stored, const QcModel *was, const QcModel *model,
                       const GArray *defects)
{
    QcResult *result = qc_result_new();

    g_array_append_vals(result->defects, defects->data, defects->len);
    qc_grade_defects(&model->oqc, &model->geometry, result);
    judge_values(stored, model, result);
    judge_checks(stored, was, model, result);
    return result;
}

static void take_reasons(QcResult *result, const QcResult *from, const QcResult *before,
                         const QcResult *after, gboolean of_changed_causes)
{
    for (guint i = 0; i < from->reasons->len; i++) {
        const QcReason *reason = from->reasons->pdata[i];
        if ((summarize(before, reason->cause) != summarize(after, reason->cause)) ==
            of_changed_causes)
            qc_result_add_reason(result, reason->verdict, reason->severity, reason->cause,
                                 reason->origin, "%s", reason->text);
    }
}

QcResult *qc_rejudge(const QcResult *stored, const QcModel *was, const QcModel *now,
                     const GArray *defects)
{
    g_autoptr(QcResult) before = judge(stored, was, was, stored->defects);
    g_autoptr(QcResult) after = judge(stored, was, now, defects);
    QcResult *result = qc_result_copy(after);

    g_ptr_array_set_size(result->reasons, 0);
    take_reasons(result, stored, before, after, FALSE);
    take_reasons(result, after, before, after, TRUE);
    qc_result_conclude(result);
    return result;
}
