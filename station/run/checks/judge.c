/* Judges a person's answers by the datasheet's rules. */
#include "station/run/answers.h"

#include <math.h>

/* Sizes are typed to hundredths, and a/3 must not lose to its own rounding. */
#define SAME_SIZE_MM 1e-9

GArray *qc_answers_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(QcAnswer));
}

QcAnswer qc_answer_make(int check, gboolean found)
{
    QcAnswer answer = {.check = check, .found = found};

    for (int i = 0; i < QC_CHECK_MAX_SIZES; i++)
        answer.sizes_mm[i] = NAN;
    return answer;
}

static gboolean is_answered(const GArray *answers, int check)
{
    for (guint i = 0; i < answers->len; i++)
        if (g_array_index(answers, QcAnswer, i).check == check)
            return TRUE;
    return FALSE;
}

void qc_answers_clear_rest(GArray *answers, const QcModel *model)
{
    for (int check = 0; check < model->n_checks; check++) {
        QcAnswer answer = qc_answer_make(check, FALSE);

        if (!is_answered(answers, check))
            g_array_append_val(answers, answer);
    }
}

/* NAN where there is none that could be a size. */
static double size_of(const QcCheck *check, const QcAnswer *answer, int index)
{
    double size_mm = answer->sizes_mm[index];

    if (isnan(size_mm))
        return check->sizes[index].preset_mm;
    return isfinite(size_mm) && size_mm >= 0 ? size_mm : NAN;
}

static QcLimit limit_of(const QcCheck *check, const QcAnswer *answer, int index)
{
    const QcCheckSize *size = &check->sizes[index];
    QcLimit limit = {size->min_mm, size->max_mm, g_intern_static_string("mm"), check->origin,
                     check->severity};

    if (size->max_of >= 0)
        limit.high = fmin(limit.high, size_of(check, answer, size->max_of) / size->max_divisor);
    return limit;
}

/* `*missing` becomes the size that a review is waiting for. */
static QcVerdict judge_size(const QcCheck *check, const QcAnswer *answer, int index, int *missing)
{
    const QcCheckSize *size = &check->sizes[index];
    double size_mm = size_of(check, answer, index);
    QcLimit limit = limit_of(check, answer, index);

    if (size_mm > limit.high + SAME_SIZE_MM || size_mm < limit.low - SAME_SIZE_MM)
        return QC_VERDICT_FAIL;
    if (isnan(size_mm) && (qc_limit_is_set(&limit) || size->max_of >= 0))
        *missing = index;
    else if (size->max_of >= 0 && isnan(size_of(check, answer, size->max_of)))
        *missing = size->max_of;
    else
        return QC_VERDICT_PASS;
    return QC_VERDICT_REVIEW;
}

static char *explain(const QcCheck *check, const QcAnswer *answer, int missing)
{
    g_autofree char *rule = qc_check_describe_rule(check);
    GString *text = g_string_new(check->title);
    const char *separator = ": ";

    for (int i = 0; i < check->n_sizes; i++) {
        if (isnan(size_of(check, answer, i)))
            continue;
        g_string_append_printf(text, "%s%s = %g mm", separator, check->sizes[i].name,
                               size_of(check, answer, i));
        separator = ", ";
    }
    if (missing >= 0)
        g_string_append_printf(text, "%s%s (%s) was not entered", separator,
                               check->sizes[missing].name, check->sizes[missing].label);
    g_string_append_printf(text, "%s%s (%s)", check->n_sizes > 0 ? "; the rule is " : ": ", rule,
                           check->origin);
    return g_string_free(text, FALSE);
}

QcVerdict qc_answer_judge(const QcModel *model, const QcAnswer *answer, char **why)
{
    const QcCheck *check = &model->checks[answer->check];
    QcVerdict verdict = answer->found && check->n_sizes == 0 ? QC_VERDICT_FAIL : QC_VERDICT_PASS;
    int missing = -1;

    for (int i = 0; answer->found && i < check->n_sizes; i++)
        verdict = qc_verdict_worse(verdict, judge_size(check, answer, i, &missing));
    if (why)
        *why = verdict == QC_VERDICT_PASS
                   ? NULL
                   : explain(check, answer, verdict == QC_VERDICT_REVIEW ? missing : -1);
    return verdict;
}

/* The check as a whole gives the reason, so these add none. */
static void record_sizes(const QcCheck *check, const QcAnswer *answer, int number, const char *step,
                         QcResult *result)
{
    for (int i = 0; i < check->n_sizes; i++) {
        g_autofree char *name =
            number > 1 ? g_strdup_printf("%s.%d.%s", check->name, number, check->sizes[i].name)
                       : g_strdup_printf("%s.%s", check->name, check->sizes[i].name);
        int missing = -1;
        QcMeasurement measurement = {.name = g_intern_string(name),
                                     .step = step,
                                     .value = size_of(check, answer, i),
                                     .limit = limit_of(check, answer, i),
                                     .verdict = judge_size(check, answer, i, &missing)};

        if (!isnan(measurement.value))
            g_array_append_val(result->measurements, measurement);
    }
}

static void grade_check(const GArray *answers, const QcModel *model, int index, const char *step,
                        QcResult *result)
{
    const QcCheck *check = &model->checks[index];
    int n_found = 0;

    if (!is_answered(answers, index))
        qc_result_add_reason(result, QC_VERDICT_REVIEW, check->severity, check->name, check->origin,
                             "nobody answered the check \"%s\" (%s)", check->title, check->origin);
    for (guint i = 0; i < answers->len; i++) {
        const QcAnswer *answer = &g_array_index(answers, QcAnswer, i);
        g_autofree char *why = NULL;

        if (answer->check != index || !answer->found)
            continue;

        QcVerdict verdict = qc_answer_judge(model, answer, &why);

        record_sizes(check, answer, ++n_found, step, result);
        if (why)
            qc_result_add_reason(result, verdict, check->severity, check->name, check->origin, "%s",
                                 why);
    }
}

void qc_answers_grade(const GArray *answers, const QcModel *model, const char *step,
                      QcResult *result)
{
    for (int i = 0; i < model->n_checks; i++)
        grade_check(answers, model, i, step, result);
}
