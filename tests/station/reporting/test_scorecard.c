#include "tests/station/reporting/readers.h"

#include <math.h>

#define N_LOTS 26
#define LOT_SIZE 8 /* which every plan takes whole */

static void add_lot(QcTestRecords *records, QcLotRequest request, double luminance, int n_dim)
{
    request.supplier = QC_AWKWARD_NAME;
    request.size = LOT_SIZE;

    g_autoptr(QcTransaction) all = qc_db_begin(qc_station_db(records->station), "lot", NULL);
    g_autoptr(QcLot) lot = qc_test_records_open_lot(records, request);

    for (int i = 0; i < LOT_SIZE; i++) {
        g_autofree char *serial = g_strdup_printf("%s-%d", request.name, i);
        QcResult *result = qc_test_records_grade(records, i < n_dim ? 20 : luminance + i, NULL);

        qc_test_records_add(records, lot, (QcTestAttempt){serial, .result = result});
    }
    qc_test_records_close_lot(records, lot);
    g_assert_true(qc_transaction_commit(all, NULL));
}

/* Lots 5 and 6 are rejected, and the light fades from lot 23 on. */
static void add_history(void)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);

    for (int number = 1; number <= N_LOTS; number++) {
        g_autofree char *name = g_strdup_printf("L%02d", number);
        double luminance = 190 + sin(number * 2.4) - 6 * MAX(number - 22, 0);

        add_lot(records, (QcLotRequest){.name = name}, luminance,
                number == 5   ? 1
                : number == 6 ? 3
                              : 0);
    }
    add_lot(records, (QcLotRequest){"training", .simulated = TRUE}, 190, LOT_SIZE);
    add_lot(records, (QcLotRequest){"L06-sorted", .resubmits = "L06"}, 250, 0);
}

static char *list_flagged(JsonObject *card, guint chart_index)
{
    JsonObject *chart =
        json_array_get_object_element(json_object_get_array_member(card, "charts"), chart_index);
    JsonArray *points = json_object_get_array_member(chart, "points");
    GString *names = g_string_new(json_object_get_string_member(chart, "name"));

    g_assert_cmpuint(json_array_get_length(points), ==, N_LOTS);
    for (guint i = 0; i < N_LOTS; i++) {
        JsonObject *point = json_array_get_object_element(points, i);

        if (json_array_get_length(json_object_get_array_member(point, "signals")) > 0)
            g_string_append_printf(names, " %s", json_object_get_string_member(point, "lot"));
    }
    return g_string_free(names, FALSE);
}

QC_TEST(figures_agree_with_scipy_and_drift_is_flagged)
{
    add_history();

    g_autoptr(QcOutcome) outcome = QC_OLEDQC("scorecard", "=1+1  <B>&\"信利\"", "--json");

    qc_assert_status(outcome, 0);

    JsonObject *card = qc_outcome_json(outcome, 0);
    g_autofree char *shares = list_flagged(card, 0), *luminance = list_flagged(card, 1);
    g_autofree char *current = list_flagged(card, 2);

    g_assert_cmpstr(json_object_get_string_member(card, "supplier"), ==, QC_AWKWARD_NAME);
    g_assert_cmpint(json_object_get_int_member(card, "lots"), ==, N_LOTS);
    g_assert_cmpint(json_object_get_int_member(card, "accepted"), ==, N_LOTS - 2);
    g_assert_cmpint(json_object_get_int_member(card, "nonconforming"), ==, 4);
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(card, "first_pass_percent"),
                                   100.0 * 204 / 208, 1e-6);
    g_assert_cmpstr(shares, ==, "nonconforming L06");
    g_assert_cmpstr(luminance, ==, "luminance L23 L24 L25 L26");
    g_assert_cmpstr(current, ==, "panel_current L23 L24 L25 L26");
    CHECK_IN_PYTHON("check_statistics.py", "scorecard", qc_test_write("card.json", outcome->out));
}

QC_TEST(the_pdf_tells_the_switching_history)
{
    add_history();
    OLEDQC_OK("scorecard", QC_AWKWARD_NAME, "-o", "card.pdf");

    g_autofree char *text = read_pdf_text("card.pdf", 0);

    qc_assert_contains(text, "Supplier " QC_AWKWARD_NAME);
    qc_assert_contains(text, "24 of 26");
    qc_assert_contains(text, "Lots flagged: 4, the first being L23");
    qc_assert_contains(
        text, "Major Tightened Two of five or fewer lots in a row were rejected (lot L06)");
    qc_assert_contains(text, "Major Normal Five lots in a row were accepted (lot L11)");
    assert_lacks(text, "training");
    check_pdf_layout("card.pdf");
    OLEDQC_OK("scorecard", QC_AWKWARD_NAME, "--language", "zh", "--paper", "letter", "-o",
              "zh.pdf");
    check_pdf_layout("zh.pdf");
}

QC_TEST(a_period_with_no_lot_gives_no_figures)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);

    add_lot(records, (QcLotRequest){.name = "L1"}, 190, 0);

    g_autoptr(QcOutcome) outcome = QC_OLEDQC("scorecard", QC_AWKWARD_NAME, "--until", "2001-01-01",
                                             "--json", "-o", "card.pdf");

    qc_assert_status(outcome, 0);
    g_assert_true(json_object_get_null_member(qc_outcome_json(outcome, 0), "ppm"));
    g_assert_cmpint(count_pdf_pages("card.pdf"), ==, 1);
}

QC_TEST(a_count_above_aql_10_is_of_defects_and_the_yield_is_of_units)
{
    OLEDQC_OK("lot", "open", "L1", "--model", QC_REPORTED_MODEL, "--supplier", "S", "--size", "3",
              "--minor-aql", "100", "--reason", "trial");
    OLEDQC_OK("lot", "import", "L1",
              qc_test_write("results.csv", "serial,major,minor\nA,0,4\nB,0,0\nC,0,0\n"));
    OLEDQC_OK("lot", "close", "L1");

    g_autoptr(QcOutcome) outcome = QC_OLEDQC("scorecard", "S", "--json", "-o", "card.pdf");
    g_autofree char *text = read_pdf_text("card.pdf", 0);
    JsonObject *card = qc_outcome_json(outcome, 0);
    JsonObject *next =
        json_array_get_object_element(json_object_get_array_member(card, "next_lots"), 0);

    qc_assert_contains(text, "0 of 3 (Normal) Defects: 4 in 2");
    g_assert_cmpint(json_object_get_int_member(card, "nonconforming"), ==, 1);
    g_assert_cmpint(json_object_get_int_member(card, "first_pass"), ==, 2);
    g_assert_cmpstr(json_object_get_string_member(next, "minor"), ==, "normal");
}
