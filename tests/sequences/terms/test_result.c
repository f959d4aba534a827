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

QC_TEST(a_defect_is_described_to_the_place_of_its_uncertainty)
{
    static const struct {
        QcDefect defect;
        const char *text;
    } cases[] = {
        {{QC_DEFECT_SCRATCH, 1, 2, 3.3912, 0.19, 0, 0.034, 0.0044, .row = -1, .column = -1},
         "scratch L 3.391 ± 0.034 mm × W 0.1900 ± 0.0044 mm at (1.00, 2.00) mm"},
        {{QC_DEFECT_BUBBLE, 1, 2, 0.20004, 0.20004, .row = -1, .column = -1},
         "bubble Φ 0.20004 mm at (1.00, 2.00) mm"},
        {{QC_DEFECT_MISSING_COLUMN, .row = -1, .column = 30}, "missing column 30"},
        {{QC_DEFECT_SHORT, .row = 4, .column = -1}, "short in row 4"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = qc_defect_describe(&cases[i].defect);

        g_assert_cmpstr(text, ==, cases[i].text);
    }
}
