#include "station/grading/grading.h"
#include "station/qualification/programme/comparison.h"
#include "tests/station/qualification/rig.h"

#include <math.h>

typedef struct {
    double luminance, current, cie_x; /* 0 for the baseline's value, and NAN for none */
    QcDefect defects[2];              /* those with a length */
    const char *failed_check;
} Look;

#define FLAW(of_kind, x, size, ...)                                                                \
    {                                                                                              \
        .kind = (of_kind), .x_mm = (x), .y_mm = 3, .length_mm = (size), .width_mm = (size),        \
        __VA_ARGS__                                                                                \
    }
#define SPOT(x, size, ...) FLAW(QC_DEFECT_DARK_SPOT, x, size, __VA_ARGS__)

static void add_value(QcResult *result, const char *name, const char *step, double value,
                      double doubt)
{
    if (!isnan(value))
        qc_grade_measurement(result,
                             (QcMeasurement){name, step, value, doubt, qc_limit_none(""), 0});
}

static QcResult *result_of(const QcModel *model, Look look)
{
    QcResult *result = qc_result_new();

    add_value(result, "luminance", "light", look.luminance == 0 ? 100 : look.luminance, 0);
    add_value(result, "total_current", "current", look.current == 0 ? 10 : look.current, 0);
    add_value(result, "cie_x", "light", look.cie_x == 0 ? 0.3 : look.cie_x, 0.001);
    add_value(result, "cie_y", "light", 0.3, 0.001);
    for (gsize i = 0; i < G_N_ELEMENTS(look.defects) && look.defects[i].length_mm > 0; i++)
        g_array_append_val(result->defects, look.defects[i]);
    qc_grade_defects(&model->oqc, &model->geometry, result);
    if (look.failed_check)
        qc_result_add_reason(result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR, look.failed_check, "",
                             "found");
    return result;
}

static QcVerdict compare(const char *model_name, const char *item, Look before, Look after)
{
    g_autoptr(QcModel) model = qc_model_load(model_name, NULL);
    g_autoptr(QcResult) was = result_of(model, before);
    g_autoptr(QcResult) now = result_of(model, after);
    g_autoptr(QcResult) found = qc_result_new();

    qc_compare_with_baseline(model, qc_reliability_find(&model->reliability, item, NULL), was, now,
                             found);
    qc_result_conclude(found);
    return found->verdict;
}

#define assert_after(model, verdict, ...)                                                          \
    g_assert_cmpint(compare(model, "high_temperature_storage", (Look){0}, (Look){__VA_ARGS__}),    \
                    ==, QC_VERDICT_##verdict)

QC_TEST(changes_are_judged_on_their_boundaries)
{
    assert_after("MI12864NO-W", PASS, .luminance = 50, .current = 15);
    assert_after("MI12864NO-W", FAIL, .luminance = 49.9);
    assert_after("MI12864NO-W", FAIL, .luminance = 150.1);
    assert_after("MI12864NO-W", FAIL, .current = 4.99);
    assert_after("MI12864NO-W", PASS, .cie_x = 0.318);
    assert_after("MI12864NO-W", REVIEW, .cie_x = 0.320);
    assert_after("MI12864NO-W", FAIL, .cie_x = 0.278);
    assert_after("MI12864NO-W", REVIEW, .cie_x = NAN);
}

QC_TEST(each_datasheet_has_its_own_criteria)
{
    assert_after("BL12864G", PASS, .luminance = 170, .cie_x = NAN);
    assert_after("BL12864G", FAIL, .luminance = 49);
    assert_after("BL12864G", PASS, .defects = {FLAW(QC_DEFECT_BUBBLE, 5, 2.0)});
    assert_after("MI12864NO-W", FAIL, .defects = {FLAW(QC_DEFECT_BUBBLE, 5, 2.0)});
    assert_after("TSO6432-16", PASS, .luminance = 30, .defects = {SPOT(5, 0.4)});
    assert_after("TSO6432-16", FAIL, .defects = {FLAW(QC_DEFECT_DEAD_DOT, 5, 0.15)});
    g_assert_cmpint(compare("MI12864NO-W", "drop", (Look){0}, (Look){.luminance = 30}), ==,
                    QC_VERDICT_PASS);
    g_assert_cmpint(compare("MI12864NO-W", "drop", (Look){0},
                            (Look){.defects = {FLAW(QC_DEFECT_DEAD_DOT, 5, 0.2)}}),
                    ==, QC_VERDICT_FAIL);
}

#define assert_spots(verdict, ...)                                                                 \
    g_assert_cmpint(compare("MI12864NO-W", "drop", (Look){.defects = {SPOT(5, 0.13)}},             \
                            (Look){.defects = {__VA_ARGS__}}),                                     \
                    ==, QC_VERDICT_##verdict)

QC_TEST(defects_are_matched_by_place)
{
    assert_spots(PASS, SPOT(5.05, 0.135));
    assert_spots(FAIL, SPOT(9, 0.13));
    assert_spots(FAIL, SPOT(5, 0.13), SPOT(5.15, 0.13));
    assert_spots(FAIL, SPOT(5, 0.40));
    assert_spots(FAIL, FLAW(QC_DEFECT_BRIGHT_SPOT, 5, 0.13));
    assert_spots(PASS, SPOT(5, 0.13), SPOT(9, 0.05));
    assert_spots(REVIEW, SPOT(9, 0.105, .length_doubt_mm = 0.01, .width_doubt_mm = 0.01));
}

QC_TEST(a_defect_that_was_too_large_already_may_not_grow)
{
    Look before = {.defects = {SPOT(5, 0.4)}};

    g_assert_cmpint(compare("MI12864NO-W", "drop", before, before), ==, QC_VERDICT_PASS);
    g_assert_cmpint(compare("MI12864NO-W", "drop", before, (Look){.defects = {SPOT(5, 2.0)}}), ==,
                    QC_VERDICT_FAIL);
}

QC_TEST(a_crack_counts_only_if_it_is_new)
{
    g_autoptr(QcModel) model = qc_model_load("MI12864NO-W", NULL);
    Look cracked = {.failed_check = model->checks[0].name};

    g_assert_cmpint(compare(model->name, "drop", (Look){0}, cracked), ==, QC_VERDICT_FAIL);
    g_assert_cmpint(compare(model->name, "drop", cracked, cracked), ==, QC_VERDICT_PASS);
}

QC_TEST(a_sequence_that_never_looks_proves_no_function)
{
    assert_after(
        qc_test_write(
            "blind.yaml",
            "include: TSO6432-16.yaml\nskip: [defects, patterns, gray_steps, supply_range]\n"),
        REVIEW, 0);
}
