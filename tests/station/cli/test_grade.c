#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define HEADER "unit,kind,x_mm,y_mm,length_mm,width_mm\n"

static QcOutcome *grade(const char *text)
{
    return QC_OLEDQC("grade", qc_test_write("defects.csv", text), "--json", "--model=MI25664FO-W");
}

QC_TEST(gives_a_result_for_each_unit_in_order)
{
    g_autoptr(QcOutcome) outcome = grade(
        HEADER "02,dark_spot,1,1,0.12,0.08\n01,Dark Spot,1,1,0.2,0.2\n03,,,,,\n02,short,,,,\n");
    static const char *const wanted[][2] = {{"02", "major"}, {"01", "minor"}, {"03", NULL}};

    qc_assert_status(outcome, 1);
    g_assert_cmpuint(qc_outcome_count_json(outcome), ==, 3);
    for (guint i = 0; i < 3; i++) {
        g_assert_cmpstr(json_object_get_string_member(qc_outcome_json(outcome, i), "unit"), ==,
                        wanted[i][0]);
        g_assert_cmpstr(json_object_get_string_member(qc_outcome_json(outcome, i), "severity"), ==,
                        wanted[i][1]);
    }
    qc_assert_contains(outcome->out, "Φ > 0.15 mm");
}

QC_TEST(reads_decimal_commas_without_a_unit_column)
{
    g_autoptr(QcOutcome) outcome =
        grade("Kind;X (mm);Y (mm);Length (mm);Width (mm)\r\ndark_spot;1,5;1;0,12;0,08\r\n");

    qc_assert_status(outcome, 0);
    qc_assert_contains(outcome->out,
                       "\"x_mm\":1.5,\"y_mm\":1.0,\"length_mm\":0.12,\"width_mm\":0.08");
}

QC_TEST(one_bad_row_judges_nothing)
{
    static const char *const rows[][2] = {
        {"b,dark_spot,1,1,,0.1", "line 3, length_mm: the cell is empty"},
        {"b,dark_spot,1,1,NaN,0.1", "line 3, length_mm: \"NaN\" is not a number"},
        {"b,dark_spot,1,1,0.1,-0.1", "line 3, width_mm: a size must be above 0"},
        {"b,scratch,1,1,0.015,3", "line 3, width_mm: the width is far over the length"},
        {"b,blob,1,1,0.1,0.1", "line 3, kind: unknown defect kind \"blob\""},
        {",dark_spot,1,1,0.1,0.1", "line 3, unit: the cell is empty"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        g_autofree char *text = g_strconcat(HEADER "a,dark_spot,1,1,0.05,0.05\n", rows[i][0], NULL);
        g_autoptr(QcOutcome) outcome = grade(text);

        qc_assert_status(outcome, 2);
        g_assert_cmpstr(outcome->out, ==, "");
        qc_assert_contains(outcome->err, rows[i][1]);
    }
}
