#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

/* Runs oledqc with --json, checks its exit status, and keeps the outcome until the next call. */
#define EXPECT(status, ...) expect(status, NULL, QC_ARGS(__VA_ARGS__, "--json"))
#define EXPECT_TYPING(status, input, ...) expect(status, input, QC_ARGS(__VA_ARGS__, "--json"))
#define TERMS "--model", QC_TEST_MODEL, "--supplier", QC_TEST_SUPPLIER

static QcOutcome *expect(int status, const char *input, const char *const *args)
{
    static QcOutcome *last;

    g_clear_pointer(&last, qc_outcome_free);
    last = qc_test_finish(qc_test_start(NULL, args), input);
    qc_assert_status(last, status);
    return last;
}

static const char *text_of(QcOutcome *outcome, const char *member)
{
    return g_intern_string(json_object_get_string_member(qc_outcome_json(outcome, 0), member));
}

/* "SEVERITY n ac re inspected nonconforming". */
static const char *class_of(QcOutcome *outcome, const char *name)
{
    static const char *const counts[] = {"n", "ac", "re", "inspected", "nonconforming"};
    JsonObject *object = json_object_get_object_member(qc_outcome_json(outcome, 0), name);
    g_autoptr(GString) text = g_string_new(json_object_get_string_member(object, "severity"));

    for (guint i = 0; i < G_N_ELEMENTS(counts); i++)
        g_string_append_printf(text, " %d", (int)json_object_get_int_member(object, counts[i]));
    return g_intern_string(text->str);
}

static const char *write_results(int units, int majors)
{
    g_autoptr(GString) text = g_string_new("serial,major,minor\n");

    for (int i = 0; i < units; i++)
        g_string_append_printf(text, "%04d,%d,0\n", i, i < majors);
    return qc_test_write("results.csv", text->str);
}

QC_TEST(a_script_takes_lot_after_lot_to_tightened_inspection)
{
    g_assert_cmpstr(class_of(EXPECT(0, "lot", "open", "A", TERMS, "--size", "1000"), "minor"), ==,
                    "normal 80 2 3 0 0");
    g_assert_cmpstr(text_of(EXPECT(4, "lot", "status", "A"), "decision"), ==, "pending");
    g_assert_cmpstr(text_of(EXPECT(4, "lot", "close", "A"), "state"), ==, "open");
    EXPECT(4, "lot", "import", "A", write_results(79, 1));
    g_assert_cmpstr(class_of(EXPECT(0, "lot", "import", "A", write_results(80, 1)), "major"), ==,
                    "normal 80 1 2 80 1");
    g_assert_cmpstr(text_of(EXPECT(0, "lot", "close", "A"), "decision"), ==, "accept");
    qc_assert_contains(EXPECT(2, "lot", "import", "A", write_results(81, 1))->err, "is closed");
    for (const char *const *lot = QC_ARGS("B", "C"); *lot; lot++) {
        EXPECT(0, "lot", "open", *lot, TERMS, "--size", "1000");
        EXPECT(1, "lot", "import", *lot, write_results(80, 2));
        EXPECT(1, "lot", "status", *lot);
        g_assert_cmpstr(text_of(EXPECT(1, "lot", "close", *lot), "state"), ==, "closed");
    }
    g_assert_cmpstr(class_of(EXPECT(0, "lot", "open", "D", TERMS, "--size", "1000"), "major"), ==,
                    "tightened 125 1 2 0 0");
    qc_assert_contains(
        EXPECT(0, "supplier", "status", QC_TEST_SUPPLIER, "--model", QC_TEST_MODEL)->out,
        "(B and C)");
    g_assert_cmpuint(qc_outcome_count_json(EXPECT(0, "lot", "list")), ==, 4);
    g_assert_cmpuint(qc_outcome_count_json(EXPECT(0, "lot", "picks", "D", "--by-place")), ==, 125);
    g_assert_cmpuint(qc_outcome_count_json(EXPECT(0, "search", "--serial", " 0001\r")), ==, 3);
    g_assert_cmpstr(text_of(EXPECT(0, "lot", "dispose", "B", "return"), "disposition"), ==,
                    "return");
    g_assert_cmpstr(EXPECT(2, "lot", "status", "Z")->out, ==, "");
}

QC_TEST(a_simulated_lot_goes_through_a_review_a_retest_and_a_marked_defect)
{
#define RUN "run", "--model", QC_TEST_MODEL, "--lot", "L", "--serial"
    EXPECT(0, "lot", "open", "L", TERMS, "--size", "2", "--simulated");
    EXPECT(4, RUN, "S1", "--inject", "marginal_spot");
    EXPECT(1, RUN, "S2", "--inject", "dead_dot");
    qc_assert_contains(EXPECT(2, RUN, "S2")->err, "--reason");
    QcOutcome *retest = EXPECT(0, RUN, "S2", "--reason", "reseated");

    g_assert_false(json_object_get_boolean_member(qc_outcome_json(retest, 0), "counts"));
    g_assert_cmpstr(text_of(retest, "counted_verdict"), ==, "fail");
    EXPECT(1, "inspect", text_of(EXPECT(1, "unit", "show", "S2"), "captures"));
    EXPECT(1, "lot", "status", "L");
    EXPECT(0, "unit", "set-aside", "S2", "--reason", "dust on the lens");
    EXPECT(4, "lot", "status", "L");
    EXPECT(0, "unit", "review", "S1", "pass");
    EXPECT(0, "lot", "status", "L");
    g_assert_cmpstr(text_of(EXPECT(1, "unit", "defect", "S2", "bubble", "--x", "3", "--y", "2",
                                   "--length", "0,8"),
                            "severity"),
                    ==, "minor");
    g_assert_cmpstr(class_of(EXPECT(1, "lot", "close", "L"), "minor"), ==, "normal 2 0 1 2 1");
    g_assert_cmpuint(qc_outcome_count_json(EXPECT(0, "lot", "units", "L")), ==, 2);
    g_assert_cmpuint(qc_outcome_count_json(EXPECT(0, "audit", "--lot", "L")), ==, 5);
}

QC_TEST(a_passing_retest_says_that_the_failure_still_counts)
{
    EXPECT(0, "lot", "open", "L", TERMS, "--size", "2", "--simulated", "--major-aql", "25");
    qc_assert_contains(expect(1, NULL,
                              QC_ARGS("lot", "import", "L",
                                      qc_test_write("one.csv", "serial,major,minor\nS1,3,0\n")))
                           ->out,
                       "3 defects in 1 of 2");
    EXPECT(1, "unit", "defect", "S1", "short", "--x", "1", "--y", "1");
    qc_assert_contains(expect(1, NULL, QC_ARGS("lot", "status", "L"))->out, "4 defects in 1 of 2");
    qc_assert_contains(expect(0, NULL, QC_ARGS(RUN, "S1", "--reason", "reseated"))->out,
                       "Attempt 1 (fail) still counts in lot L");
}

QC_TEST(a_failure_set_aside_is_retested_or_withdrawn_before_the_lot_closes)
{
    EXPECT(0, "lot", "open", "L", TERMS, "--size", "200");
    EXPECT(1, "lot", "import", "L", write_results(52, 1));
    EXPECT(0, "unit", "set-aside", "0000", "--reason", "dust on the lens");
    g_assert_cmpstr(class_of(EXPECT(4, "lot", "close", "L"), "major"), ==, "normal 20 0 1 19 0");
    EXPECT(0, "unit", "withdraw", "0000", "--reason", "dropped");
    EXPECT(0, "unit", "set-aside", "0051", "--reason", "wrong tray");
    QcOutcome *closed = EXPECT(0, "lot", "close", "L");

    g_assert_cmpstr(class_of(closed, "major"), ==, "normal 20 0 1 20 0");
    g_assert_cmpstr(closed->err, ==,
                    "0051 has no verdict that counts, and is not in the decision.\n");
}

QC_TEST(a_sheet_sorted_by_result_hides_no_failure)
{
    g_autoptr(GString) dated = g_string_new("serial,major,minor,tested_at\n");

    for (int i = 1; i <= 40; i++)
        g_string_append_printf(dated, "S%d,0,0,2026-03-25 08:%02d\n", i, i);
    g_string_append(dated, "S0,1,0,2026-03-25 08:00\n");
    EXPECT(0, "lot", "open", "A", TERMS, "--size", "100");
    EXPECT(1, "lot", "import", "A", qc_test_write("dated.csv", dated->str));

    /* With no times the order is the sheet's, and what lies beyond the sample is shown. */
    g_string_replace(dated, "tested_at", "shelf", 1);
    EXPECT(0, "lot", "open", "B", TERMS, "--size", "100");
    const char *printed =
        expect(0, NULL, QC_ARGS("lot", "import", "B", qc_test_write("undated.csv", dated->str)))
            ->out;

    qc_assert_contains(printed, "1 nonconforming of 41 tested");
    qc_assert_contains(printed, "is in lot A too");
    qc_assert_contains(EXPECT(0, "audit", "--lot", "B")->out, "is in lot A too");
    EXPECT(1, "lot", "close", "A");
    EXPECT(0, "lot", "open", "A2", TERMS, "--size", "100", "--resubmits", "A", "--scheme",
           "screening");
    qc_assert_contains(EXPECT(0, "audit", "--lot", "A2")->out, "scheme screening");
    qc_assert_contains(EXPECT(1, "lot", "import", "A2", "undated.csv")->out, "\"warning\":null");
}

QC_TEST(with_accounts_a_signature_needs_its_pin)
{
    EXPECT_TYPING(0, "4321\n", "account", "add", "supervisor-1", "supervisor");
    qc_assert_contains(EXPECT(2, "lot", "open", "L", TERMS, "--size", "9")->err, "--user");
    EXPECT_TYPING(2, "1234\n", "lot", "open", "L", TERMS, "--size", "9", "--user", "supervisor-1");
    g_assert_cmpstr(text_of(EXPECT_TYPING(0, "4321\n", "lot", "open", "L", TERMS, "--size", "9",
                                          "--user", "supervisor-1"),
                            "opened_by"),
                    ==, "supervisor-1");
    EXPECT(4, "lot", "status", "L");
    EXPECT(0, "db", "backup", "copy.db");
    qc_assert_contains(EXPECT(2, "db", "restore", "copy.db")->err, "sign in");
}

QC_TEST(backup_verify_and_restore)
{
#define DB "--db", qc_test_db_path()
    qc_assert_contains(EXPECT(2, "db", "verify", DB)->err, "there is no database");
    EXPECT(0, "lot", "open", "L", TERMS, "--size", "9", DB);
    EXPECT(0, "db", "backup", "safe/copy.db", DB);
    g_assert_null(qc_test_run_sql(qc_test_db_path(),
                                  "DROP TRIGGER lots_no_update; UPDATE lots SET size = 1"));
    qc_assert_contains(EXPECT(1, "db", "verify", DB)->out, "was edited");
    EXPECT(0, "db", "verify", "safe/copy.db");
    EXPECT(0, "db", "restore", "safe/copy.db", DB);
    EXPECT(0, "db", "verify", DB, "--against", "safe/copy.db");
}

QC_TEST(the_demo_ends_with_a_decision_and_a_pdf_each_time)
{
    QcOutcome *first = EXPECT(0, "demo", "--size", "4", "--out", "made/here");
    g_autofree char *pdf = NULL;

    g_assert_cmpuint(qc_outcome_count_json(first), ==, 1);
    g_assert_cmpstr(text_of(first, "decision"), ==, "accept");
    qc_assert_contains(first->err, "4/4");
    g_assert_true(g_file_get_contents(text_of(first, "report"), &pdf, NULL, NULL));
    g_assert_true(g_str_has_prefix(pdf, "%PDF-"));
    QcOutcome *second = EXPECT(0, "demo", "--size", "4", "--rejected");

    g_assert_cmpstr(text_of(second, "lot"), ==, "DEMO-2");
    g_assert_cmpstr(text_of(second, "decision"), ==, "reject");
}
