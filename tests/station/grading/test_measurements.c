#include "station/grading/grading.h"
#include "tests/support/test.h"

#include <math.h>

static QcVerdict judge(QcResult *result, double value, double doubt, double low, double high)
{
    const QcLimit limit = {low, high, "mW", "electro-optical table", QC_SEVERITY_MAJOR};

    return qc_grade_measurement(
        result, (QcMeasurement){.name = "power", .value = value, .doubt = doubt, .limit = limit});
}

QC_TEST(both_ends_belong_to_the_range)
{
    g_autoptr(QcResult) result = qc_result_new();

    g_assert_cmpint(judge(result, 290, 0, NAN, 290), ==, QC_VERDICT_PASS);
    g_assert_cmpint(judge(result, 0.1 + 0.2, 0, 0.3, 0.3), ==, QC_VERDICT_PASS);
    g_assert_cmpint(judge(result, 290.1, 0, NAN, 290), ==, QC_VERDICT_FAIL);
    g_assert_cmpint(judge(result, 89.9, 0, 90, NAN), ==, QC_VERDICT_FAIL);
    g_assert_cmpstr(((QcReason *)result->reasons->pdata[0])->text, ==,
                    "power is 290.1 mW, over the maximum of 290 mW (electro-optical table)");
}

QC_TEST(a_doubt_that_spans_a_limit_is_a_review)
{
    g_autoptr(QcResult) result = qc_result_new();

    g_assert_cmpint(judge(result, 288, 1, NAN, 290), ==, QC_VERDICT_PASS);
    g_assert_cmpint(judge(result, 289.5, 1, NAN, 290), ==, QC_VERDICT_REVIEW);
    g_assert_cmpint(judge(result, 290.5, 1, NAN, 290), ==, QC_VERDICT_REVIEW);
    g_assert_cmpint(judge(result, 292, 1, NAN, 290), ==, QC_VERDICT_FAIL);
}

QC_TEST(what_is_not_finite_never_passes_any_limit)
{
    const double unread[] = {NAN, INFINITY, -INFINITY};
    const double ends[][2] = {{1, 2}, {NAN, 2}, {1, NAN}, {NAN, NAN}};
    g_autoptr(QcResult) result = qc_result_new();

    for (gsize i = 0; i < G_N_ELEMENTS(unread); i++) {
        for (gsize j = 0; j < G_N_ELEMENTS(ends); j++) {
            g_assert_cmpint(judge(result, unread[i], 0, ends[j][0], ends[j][1]), ==,
                            QC_VERDICT_ERROR);
            g_assert_cmpint(judge(result, 1.5, unread[i], ends[j][0], ends[j][1]), ==,
                            QC_VERDICT_ERROR);
        }
    }
}
