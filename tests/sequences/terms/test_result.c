#include "sequences/terms/result.h"
#include "tests/support/test.h"

QC_TEST(is_an_error_until_concluded)
{
    g_autoptr(QcResult) result = qc_result_new();

    g_assert_cmpint(result->verdict, ==, QC_VERDICT_ERROR);
    qc_result_conclude(result);
    g_assert_cmpint(result->verdict, ==, QC_VERDICT_PASS);
}

QC_TEST(takes_the_worst_reason)
{
    g_autoptr(QcResult) result = qc_result_new();

    qc_result_add_reason(result, QC_VERDICT_REVIEW, QC_SEVERITY_MAJOR, "mura", "", "maybe");
    qc_result_conclude(result);
    g_assert_cmpint(result->verdict, ==, QC_VERDICT_REVIEW);
    g_assert_cmpint(result->severity, ==, QC_SEVERITY_NONE);

    qc_result_add_reason(result, QC_VERDICT_FAIL, QC_SEVERITY_MINOR, "bubble", "", "too large");
    qc_result_conclude(result);
    g_assert_cmpint(result->verdict, ==, QC_VERDICT_FAIL);
    g_assert_cmpint(result->severity, ==, QC_SEVERITY_MINOR);

    qc_result_add_reason(result, QC_VERDICT_ERROR, QC_SEVERITY_NONE, "bench", "", "cable lost");
    qc_result_conclude(result);
    g_assert_cmpint(result->verdict, ==, QC_VERDICT_ERROR);
    g_assert_cmpint(result->severity, ==, QC_SEVERITY_NONE);
}
