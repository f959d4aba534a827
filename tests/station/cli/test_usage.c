#include "tests/support/command.h"
#include "tests/support/test.h"

QC_TEST(bad_usage_is_status_2_with_the_cause)
{
    const struct {
        const char *const *args;
        const char *message;
    } cases[] = {
        {QC_ARGS("frobnicate"), "unknown command \"frobnicate\""},
        {QC_ARGS("lot", "frobnicate"), "unknown command \"lot frobnicate\""},
        {QC_ARGS("lot"), "lot open"},
        {QC_ARGS("grade", "a.csv"), "grade needs --model"},
        {QC_ARGS("grade", "--model", "BL12864G"), "grade needs DEFECTS.csv"},
        {QC_ARGS("grade", "a.csv", "--model"), "--model"},
        {QC_ARGS("models", "--colour"), "--colour"},
        {QC_ARGS("sync", "--password=secret"), "--password\n"},
        {QC_ARGS("lot", "list", "--db", ""), "--db is empty"},
        {QC_ARGS("lot", "status", "\xff"), "not UTF-8"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(NULL, cases[i].args), NULL);

        qc_assert_status(outcome, 2);
        g_assert_cmpstr(outcome->out, ==, "");
        qc_assert_contains(outcome->err, cases[i].message);
    }
}

QC_TEST(options_may_stand_anywhere)
{
    g_autoptr(QcOutcome) outcome =
        QC_OLEDQC("--json", "lot", "--supplier", "close", "open", "--size=50", "--db", "a.db",
                  "--model", "BL12864G", "--", "-信利");

    qc_assert_status(outcome, 0);
    g_assert_cmpstr(json_object_get_string_member(qc_outcome_json(outcome, 0), "lot"), ==, "-信利");
    g_assert_cmpstr(json_object_get_string_member(qc_outcome_json(outcome, 0), "supplier"), ==,
                    "close");
}

QC_TEST(help_and_manual_come_from_the_commands)
{
    g_autoptr(QcOutcome) overview = QC_OLEDQC("--help");
    g_autoptr(QcOutcome) help = QC_OLEDQC("help", "grade");
    g_autoptr(QcOutcome) manual = QC_OLEDQC("manual");

    qc_assert_status(overview, 0);
    qc_assert_contains(overview->out, "lot import");
    qc_assert_contains(help->out, "Usage: oledqc grade DEFECTS.csv --model MODEL");
    qc_assert_contains(manual->out, "\\-\\-encoding NAME");
}

QC_TEST(a_command_that_asks_nothing_ends_without_its_input)
{
    GSubprocess *process = qc_test_start(NULL, QC_ARGS("--version"));

    g_assert_true(g_subprocess_wait(process, NULL, NULL));
    g_autoptr(QcOutcome) outcome = qc_test_finish(process, "unread\n");
    qc_assert_status(outcome, 0);
    qc_assert_contains(outcome->out, "oledqc ");
}
