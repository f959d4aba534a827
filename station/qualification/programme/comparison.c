#include "station/qualification/programme/comparison.h"

#include "reports/qualification/programme.h"
#include "station/grading/grading.h"

#include <math.h>
#include <string.h>

/* How far apart two looks at one defect may place it, besides half its length. */
#define PLACE_SLACK_MM 0.15
/* Growth below this is not told from the doubt of two measurements. */
#define GROWTH_SLACK_MM 0.01

static gboolean stops_function(QcDefectKind kind)
{
    return kind == QC_DEFECT_DEAD_DOT || kind == QC_DEFECT_STUCK_DOT ||
           kind == QC_DEFECT_MISSING_ROW || kind == QC_DEFECT_MISSING_COLUMN ||
           kind == QC_DEFECT_SHORT || kind == QC_DEFECT_NO_DISPLAY ||
           kind == QC_DEFECT_WRONG_DISPLAY;
}

static gboolean tests_function(const QcModel *model, const char *step)
{
    for (int i = 0; i < model->n_steps; i++) {
        QcStepKind kind = model->steps[i].kind;
        if (g_strcmp0(model->steps[i].name, step) == 0)
            return kind == QC_STEP_POWER_UP || kind == QC_STEP_READ_BACK ||
                   kind == QC_STEP_GRAY_STEPS || kind == QC_STEP_SUPPLY_RANGE ||
                   kind == QC_STEP_CHARACTER_MODE;
    }
    return TRUE; /* of no step: the cut-off */
}

static gboolean is_about_function(const QcModel *model, const QcResult *result,
                                  const QcReason *reason)
{
    const QcMeasurement *measurement = qc_result_find_measurement(result, reason->cause);
    QcDefectKind kind;

    if (qc_defect_kind_parse(reason->cause, &kind, NULL))
        return stops_function(kind);
    return measurement && tests_function(model, measurement->step);
}

const QcReason *qc_find_malfunction(const QcModel *model, const QcResult *result)
{
    for (guint i = 0; i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];
        if (reason->verdict == QC_VERDICT_FAIL && is_about_function(model, result, reason))
            return reason;
    }
    return NULL;
}

static void compare_function(const QcModel *model, const QcReliabilityTest *test,
                             const QcResult *after, QcResult *found)
{
    for (guint i = 0; i < after->reasons->len; i++) {
        const QcReason *reason = after->reasons->pdata[i];
        if (is_about_function(model, after, reason))
            qc_result_add_reason(found, reason->verdict, QC_SEVERITY_MAJOR, "function",
                                 test->origin, "function: %s", reason->text);
    }
}

/* Near a threshold, one flaw may be named by either kind of a family. */
static QcDefectKind family_of(QcDefectKind kind)
{
    if (kind == QC_DEFECT_DARK_LINE || kind == QC_DEFECT_DIM_DOT)
        return QC_DEFECT_DARK_SPOT;
    if (kind == QC_DEFECT_BRIGHT_LINE)
        return QC_DEFECT_BRIGHT_SPOT;
    return qc_defect_kind_is_surface(kind) ? QC_DEFECT_SCRATCH : kind;
}

/* The nearest baseline defect of its family that is not taken yet, which it takes; or NULL. */
static const QcDefect *take_match(const GArray *baseline, gboolean *taken, const QcDefect *defect)
{
    double nearest_mm = INFINITY;
    guint nearest = 0;

    for (guint i = 0; i < baseline->len; i++) {
        const QcDefect *old = &g_array_index(baseline, QcDefect, i);
        double apart_mm = fmax(hypot(old->x_mm - defect->x_mm, old->y_mm - defect->y_mm), 0);
        if (taken[i] || family_of(old->kind) != family_of(defect->kind) || apart_mm >= nearest_mm ||
            apart_mm > PLACE_SLACK_MM + fmax(old->length_mm / 2, 0))
            continue;
        nearest_mm = apart_mm;
        nearest = i;
    }
    if (isinf(nearest_mm))
        return NULL;
    taken[nearest] = TRUE;
    return &g_array_index(baseline, QcDefect, nearest);
}

static gboolean has_grown(const QcDefect *old, const QcDefect *now)
{
    gboolean larger =
        now->length_mm - old->length_mm >
            now->length_doubt_mm + old->length_doubt_mm + GROWTH_SLACK_MM ||
        now->width_mm - old->width_mm > now->width_doubt_mm + old->width_doubt_mm + GROWTH_SLACK_MM;

    return larger && (now->standing > old->standing || now->standing == QC_STANDING_REJECTED);
}

/* Whether it would be ignored at the smallest size that it may have. */
static gboolean may_be_nothing(const QcModel *model, const QcDefect *defect)
{
    g_autoptr(QcResult) alone = qc_result_new();
    QcDefect smallest = *defect;

    smallest.length_mm = fmax(defect->length_mm - defect->length_doubt_mm, 0);
    smallest.width_mm = fmax(defect->width_mm - defect->width_doubt_mm, 0);
    smallest.length_doubt_mm = smallest.width_doubt_mm = 0;
    g_array_append_val(alone->defects, smallest);
    qc_grade_defects(&model->oqc, &model->geometry, alone);
    return defect->borderline ||
           g_array_index(alone->defects, QcDefect, 0).standing == QC_STANDING_IGNORED;
}

static void compare_defects(const QcModel *model, const QcReliabilityTest *test,
                            const QcResult *before, const QcResult *after, QcResult *found)
{
    g_autofree gboolean *taken = g_new0(gboolean, before->defects->len + 1);

    for (guint i = 0; i < after->defects->len; i++) {
        const QcDefect *defect = &g_array_index(after->defects, QcDefect, i);
        if (defect->standing == QC_STANDING_IGNORED ||
            (test->criteria.polarizer_ignored && qc_defect_kind_is_surface(defect->kind)))
            continue;

        const QcDefect *old = take_match(before->defects, taken, defect);
        if (old && !has_grown(old, defect))
            continue;
        g_array_append_vals(found->defects, defect, 1);
        if (!test->criteria.no_added_defect || stops_function(defect->kind))
            continue;
        qc_result_add_reason(found,
                             may_be_nothing(model, defect) ? QC_VERDICT_REVIEW : QC_VERDICT_FAIL,
                             QC_SEVERITY_MAJOR, "added_defect", test->origin,
                             "%s %s of %.2f × %.2f mm at %.2f, %.2f mm", old ? "grown" : "added",
                             qc_defect_kind_name(defect->kind), defect->length_mm, defect->width_mm,
                             defect->x_mm, defect->y_mm);
    }
}

static QcVerdict verdict_on_check(const QcResult *result, const QcCheck *check)
{
    QcVerdict verdict = QC_VERDICT_PASS;

    for (guint i = 0; i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];
        if (g_str_equal(reason->cause, check->name))
            verdict = qc_verdict_worse(verdict, reason->verdict);
    }
    return verdict;
}

static guint count_sizes(const QcResult *result, const QcCheck *check)
{
    gsize length = strlen(check->name);
    guint count = 0;

    for (guint i = 0; i < result->measurements->len; i++) {
        const char *name = g_array_index(result->measurements, QcMeasurement, i).name;
        count += g_str_has_prefix(name, check->name) && name[length] == '.';
    }
    return count;
}

static void compare_checks(const QcModel *model, const QcReliabilityTest *test,
                           const QcResult *before, const QcResult *after, QcResult *found)
{
    for (const QcCheck *check = model->checks; check < model->checks + model->n_checks; check++) {
        QcVerdict was = verdict_on_check(before, check);
        QcVerdict now = verdict_on_check(after, check);
        gboolean added = (now == QC_VERDICT_FAIL && was != QC_VERDICT_FAIL) ||
                         count_sizes(after, check) > count_sizes(before, check);

        if (added)
            qc_result_add_reason(found,
                                 was == QC_VERDICT_REVIEW ? QC_VERDICT_REVIEW : QC_VERDICT_FAIL,
                                 QC_SEVERITY_MAJOR, "added_defect", test->origin,
                                 "%s was found after the stress, and not before", check->name);
        else if (now == QC_VERDICT_REVIEW)
            qc_result_add_reason(found, QC_VERDICT_REVIEW, QC_SEVERITY_MAJOR, "added_defect",
                                 test->origin, "the check for %s was not answered after the stress",
                                 check->name);
    }
}

void qc_grade_change(QcResult *found, const char *name, double value, double doubt, QcLimit limit)
{
    if (isfinite(value))
        qc_grade_measurement(found, (QcMeasurement){.name = g_intern_static_string(name),
                                                    .step = g_intern_static_string(""),
                                                    .value = value,
                                                    .doubt = isfinite(doubt) ? doubt : 0,
                                                    .limit = limit});
    else if (qc_limit_is_set(&limit) && !qc_result_has(found, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR))
        qc_result_add_reason(found, QC_VERDICT_REVIEW, QC_SEVERITY_MAJOR, name, limit.origin,
                             "%s is unknown, since it was not measured both before and after",
                             name);
}

/* In percent of the baseline where the limit has that unit, and otherwise as a difference. */
static void compare_value(const QcResult *before, const QcResult *after, const char *name,
                          const char *change_name, QcLimit limit, QcResult *found)
{
    const QcMeasurement *was = qc_result_find_measurement(before, name);
    const QcMeasurement *now = qc_result_find_measurement(after, name);

    if (!was || !now) {
        qc_grade_change(found, change_name, NAN, 0, limit);
    } else if (*limit.unit) {
        double ratio = now->value / was->value;
        qc_grade_change(found, change_name, 100 * (ratio - 1),
                        100 * hypot(now->doubt, ratio * was->doubt) / fabs(was->value), limit);
    } else {
        qc_grade_change(found, change_name, now->value - was->value, hypot(now->doubt, was->doubt),
                        limit);
    }
}

void qc_compare_with_baseline(const QcModel *model, const QcReliabilityTest *test,
                              const QcResult *before, const QcResult *after, QcResult *found)
{
    const QcCriteria *criteria = &test->criteria;
    const char *percent = g_intern_static_string("%");
    QcLimit luminance = {-100 * criteria->luminance_fall, 100 * criteria->luminance_rise, percent,
                         test->origin, QC_SEVERITY_MAJOR};
    QcLimit current = {-100 * criteria->current_change, 100 * criteria->current_change, percent,
                       test->origin, QC_SEVERITY_MAJOR};
    QcLimit colour = {-criteria->colour_change, criteria->colour_change, g_intern_static_string(""),
                      test->origin, QC_SEVERITY_MAJOR};

    if ((criteria->function || criteria->no_added_defect) &&
        !qc_model_find_step(model, QC_STEP_DEFECTS))
        qc_result_add_reason(found, QC_VERDICT_REVIEW, QC_SEVERITY_MAJOR, "function", test->origin,
                             "the model file has no step that looks at the picture");
    /* A unit that stops working has gained a defect too. */
    if (criteria->function || criteria->no_added_defect)
        compare_function(model, test, after, found);
    compare_defects(model, test, before, after, found);
    if (criteria->no_added_defect)
        compare_checks(model, test, before, after, found);
    compare_value(before, after, "luminance", "luminance_change", luminance, found);
    compare_value(before, after, "total_current", "current_change", current, found);
    compare_value(before, after, "cie_x", "cie_x_change", colour, found);
    compare_value(before, after, "cie_y", "cie_y_change", colour, found);
}
