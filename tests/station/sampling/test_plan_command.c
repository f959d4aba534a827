#include "tests/support/command.h"
#include "tests/support/test.h"

QC_TEST(prints_the_plan_with_its_curve_and_risks)
{
    g_autoptr(QcOutcome) outcome =
        QC_OLEDQC("plan", "--lot-size", "1000", "--aql", "1,0", "--json");

    qc_assert_status(outcome, 0);
    JsonObject *plan = qc_outcome_json(outcome, 0);
    JsonObject *process = json_object_get_object_member(plan, "process");
    g_assert_cmpstr(json_object_get_string_member(plan, "code_letter"), ==, "J");
    g_assert_cmpint(json_object_get_int_member(plan, "n"), ==, 80);
    g_assert_cmpint(json_object_get_int_member(plan, "ac"), ==, 2);
    g_assert_cmpint(json_object_get_int_member(plan, "re"), ==, 3);
    g_assert_true(json_object_get_null_member(plan, "second"));
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(plan, "oc")), >, 20);
    /* SciPy's hypergeom.sf(2, 1000, 10, 80) and binom.sf(2, 80, 0.01). */
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(plan, "producer_risk"), 0.0392483,
                                   1e-6);
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(process, "producer_risk"),
                                   0.0465532, 1e-6);
}

QC_TEST(says_it_in_words)
{
    g_autoptr(QcOutcome) outcome = QC_OLEDQC("plan", "--lot-size", "5000", "--aql", "1.0",
                                             "--standard", "z1.4", "--scheme", "double");

    qc_assert_status(outcome, 0);
    qc_assert_contains(outcome->out, "Code letter L: n 125, Ac 2, Re 5; then n 125, Ac 6, Re 7");
}

QC_TEST(bad_input_lists_the_choices)
{
    g_autoptr(QcOutcome) aql = QC_OLEDQC("plan", "--lot-size", "100", "--aql", "0.7");
    g_autoptr(QcOutcome) size = QC_OLEDQC("plan", "--lot-size", "0", "--aql", "1.0");

    qc_assert_status(aql, 2);
    qc_assert_contains(aql->err, "0.40, 0.65, 1.0");
    qc_assert_status(size, 2);
}
