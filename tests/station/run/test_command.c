/* `oledqc run`, through the real command line. */
#include "tests/station/run/rig.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <signal.h>

#define RUN "run", "--model", "TSO6432-16", "--serial", "A/1 信利", "--json"

static const char *member(QcOutcome *outcome, const char *name)
{
    return json_object_get_string_member(qc_outcome_json(outcome, 0), name);
}

QC_TEST(a_pass_prints_one_line_with_what_scripts_rely_on)
{
    g_autoptr(QcOutcome) outcome = QC_OLEDQC(RUN);

    qc_assert_status(outcome, 0);
    g_assert_cmpuint(qc_outcome_count_json(outcome), ==, 1);

    JsonObject *line = qc_outcome_json(outcome, 0);
    JsonObject *first =
        json_array_get_object_element(json_object_get_array_member(line, "measurements"), 0);

    g_assert_cmpstr(member(outcome, "verdict"), ==, "pass");
    g_assert_cmpstr(member(outcome, "serial"), ==, "A/1 信利");
    g_assert_true(json_object_get_null_member(line, "severity"));
    g_assert_cmpfloat(json_object_get_double_member(line, "cycle_ms"), >=,
                      json_object_get_double_member(line, "floor_ms"));
    for (const char *const *name = QC_ARGS("name", "value", "unit", "low", "high", "verdict");
         *name; name++)
        g_assert_true(json_object_has_member(first, *name));
}

QC_TEST(faults_give_their_exit_status_and_add_up)
{
    g_autoptr(QcOutcome) two = QC_OLEDQC(RUN, "--inject", "dead_dot", "--inject", "sleep_leak");
    g_autoptr(QcOutcome) unplugged = QC_OLEDQC(RUN, "--inject", "usb_unplug");

    qc_assert_status(two, 1);
    qc_assert_contains(two->out, "dead dot in column");
    qc_assert_contains(two->out, "sleep_panel_current is");
    qc_assert_status(unplugged, 3);
    qc_assert_contains(unplugged->out, "may still be powered");
}

QC_TEST(bad_usage_is_refused_and_runs_nothing)
{
    static const char *const cases[][3] = {
        {"--bus", "spi4", "i2c"},
        {"--inject", "gremlin", "overcurrent"},
        {"--model", "TSO", "TSO6432-16-PUMP"},
        {"--answers", "absent.csv", "absent.csv"},
        {"--serial", " ", "serial"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcOutcome) outcome = QC_OLEDQC(RUN, cases[i][0], cases[i][1]);

        qc_assert_status(outcome, 2);
        qc_assert_contains(outcome->err, cases[i][2]);
        g_assert_cmpstr(outcome->out, ==, "");
    }
}

QC_TEST(saved_captures_are_judged_alike_by_inspect)
{
    const char *folder = qc_test_path("captures");
    g_autoptr(QcOutcome) run = QC_OLEDQC(RUN, "--inject", "dark_spot", "--save-captures", folder);
    g_autoptr(QcOutcome) over = QC_OLEDQC(RUN, "--save-captures", folder);
    g_autoptr(QcOutcome) again = QC_OLEDQC("inspect", folder, "--json");

    qc_assert_status(over, 2);
    qc_assert_contains(over->err, "holds a capture set already");
    qc_assert_status(run, 1);
    qc_assert_status(again, 1);
    g_assert_true(
        json_array_equal(json_object_get_array_member(qc_outcome_json(run, 0), "reasons"),
                         json_object_get_array_member(qc_outcome_json(again, 0), "reasons")));
}

QC_TEST(checks_are_asked_on_the_terminal_until_they_are_understood)
{
    static const struct {
        const char *typed;
        int status;
    } cases[] = {
        {"none\n", 0},     {"\n99\nA1-0042\n3\nwide\n5,5\n0.9 mm\n", 0},
        {"3\n6.5\n\n", 1}, {"3\n\n\n", 4},
        {"", 4},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcOutcome) outcome =
            qc_test_finish(qc_test_start(NULL, QC_ARGS(RUN, "--ask")), cases[i].typed);

        qc_assert_status(outcome, cases[i].status);
        qc_assert_contains(outcome->err, "3  Glass chipped (x ≤ 6 mm, y ≤ 1 mm)");
        g_assert_cmpuint(qc_outcome_count_json(outcome), ==, 1);
    }
}

QC_TEST(a_meter_is_typed_and_a_stain_wiped_on_the_terminal)
{
    const char *bench =
        write_bench_file("light_meter: {driver: sim}", "light_meter: {driver: typed}");
    g_autoptr(QcOutcome) outcome = qc_test_finish(
        qc_test_start(NULL, QC_ARGS(RUN, "--ask", "--bench", bench, "--inject", "stain")),
        "181,5\n0.29\n0.31\n0.09\nyes\nnone\n");

    qc_assert_status(outcome, 0);
    qc_assert_contains(outcome->err, "Wipe it lightly");
    qc_assert_contains(outcome->out, "181.5");
}

QC_TEST(checks_are_read_from_a_file)
{
    const char *path = qc_test_write("answers.csv", "check,found\nfingerprint,yes\nrest,no\n");
    g_autoptr(QcOutcome) outcome = QC_OLEDQC(RUN, "--answers", path);

    qc_assert_status(outcome, 1);
    qc_assert_contains(outcome->out, "Fingerprint or flow mark");
}

/* The order in which the trace's two rails last fell, as "VCC VDD ". */
static char *read_last_falls(const char *path)
{
    g_autofree char *trace = NULL;
    const char *falls[2];

    g_assert_true(g_file_get_contents(path, &trace, NULL, NULL));
    for (int i = 0; i < 2; i++) {
        const char *declared = strstr(trace, i == 0 ? " VCC $end" : " VDD $end");
        g_autofree char *rise = g_strdup_printf("\n1%c\n", declared[-1]);
        g_autofree char *fall = g_strdup_printf("\n0%c\n", declared[-1]);

        falls[i] = g_strrstr(trace, fall);
        g_assert_nonnull(strstr(trace, rise));
        g_assert_true(falls[i] > g_strrstr(trace, rise));
    }
    return g_strdup(falls[0] < falls[1] ? "VCC VDD " : "VDD VCC ");
}

static void await_error_output(GSubprocess *process, const char *text)
{
    g_autoptr(GString) seen = g_string_new(NULL);
    char byte = 0;

    while (!strstr(seen->str, text)) {
        g_assert_cmpint(
            g_input_stream_read(g_subprocess_get_stderr_pipe(process), &byte, 1, NULL, NULL), ==,
            1);
        g_string_append_c(seen, byte);
    }
}

/* The typed meter holds the run with the panel lit, for as long as the test needs. */
QC_TEST(a_signal_powers_the_lit_panel_down_in_order_and_the_stop_is_stored)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    const char *trace = qc_test_path("pins.vcd");
    const char *bench =
        write_bench_file("light_meter: {driver: sim}", "light_meter: {driver: typed}");

    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++) {
        GSubprocess *process =
            qc_test_start(NULL, QC_ARGS(RUN, "--ask", "--bench", bench, "--trace", trace));

        await_error_output(process, "Luminance (cd/m²): ");
        g_subprocess_send_signal(process, signals[i]);
        g_subprocess_send_signal(process, signals[i]);
        g_assert_true(g_subprocess_wait(process, NULL, NULL));

        g_autoptr(QcOutcome) outcome = qc_test_finish(process, NULL);
        g_autofree char *falls = read_last_falls(trace);

        qc_assert_status(outcome, 3);
        g_assert_cmpstr(member(outcome, "ending"), ==, "stopped");
        g_assert_nonnull(member(outcome, "run"));
        g_assert_cmpstr(falls, ==, "VCC VDD ");
    }
}

QC_TEST(a_question_keeps_its_unit_in_the_c_locale)
{
    const char *bench =
        write_bench_file("light_meter: {driver: sim}", "light_meter: {driver: typed}");

    g_setenv("LC_ALL", "C", TRUE);
    g_autoptr(QcOutcome) outcome = QC_OLEDQC(RUN, "--ask", "--bench", bench);

    g_unsetenv("LC_ALL");
    qc_assert_contains(outcome->err, "Luminance (cd/m²): ");
}

QC_TEST(the_manuals_eleventh_model_passes_with_no_c)
{
    g_autofree char *manual = NULL;

    g_assert_true(g_file_get_contents(qc_test_source("docs/models.md"), &manual, NULL, NULL));

    g_auto(GStrv) parts = g_regex_split_simple("```(?:yaml)?\n", manual, 0, 0);
    const char *path = qc_test_write("EXAMPLE-12832.yaml", parts[1]);
    g_autoptr(QcOutcome) outcome = QC_OLEDQC("run", "--model", path, "--serial", "T1");

    qc_assert_status(outcome, 0);
    qc_assert_contains(outcome->out, "T1 (EXAMPLE-12832 on spi4, simulated): PASS");
}

QC_TEST(inspect_says_where_it_judges_less_or_otherwise_than_the_run)
{
    const char *folder = qc_test_path("captures");
    const char *model = qc_test_write("mine.yaml", "include: TSO6432-16.yaml\nmaker: Other\n");
    g_autoptr(QcOutcome) run =
        QC_OLEDQC(RUN, "--model", model, "--inject", "gray_step", "--save-captures", folder);
    g_autoptr(QcOutcome) again = QC_OLEDQC("inspect", folder);

    qc_assert_status(run, 1);
    qc_assert_contains(again->err, "taken with another model file");
    qc_assert_status(again, 4);
    qc_assert_contains(again->out, "its step did not pass");
}
