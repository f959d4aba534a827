#include "station/calibration/calibrate.h"
#include "station/run/patterns.h"
#include "station/run/session.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <math.h>

#define MODEL "TSO6432-16"

/* A shipped bench file with another camera and meter. */
static const char *write_bench(const char *shipped, const char *instruments)
{
    g_autofree char *text = NULL;

    g_assert_true(g_file_get_contents(qc_test_source(shipped), &text, NULL, NULL));
    g_autoptr(GRegex) old =
        g_regex_new("^(camera|light_meter):.*\n(  .*\n)*", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *rest = g_regex_replace_literal(old, text, -1, 0, "", 0, NULL);
    g_autofree char *whole = g_strconcat(rest, instruments, NULL);
    return qc_test_write("bench.yaml", whole);
}

QC_TEST(the_simulated_bench_goes_through_both_parts)
{
    g_autoptr(QcOutcome) frames = QC_OLEDQC("calibrate", "--json");
    g_autoptr(QcOutcome) tied = QC_OLEDQC("calibrate", "--luminance", "--model", MODEL, "--json");

    qc_assert_status(frames, 0);
    g_assert_cmpstr(json_object_get_string_member(qc_outcome_json(frames, 0), "state"), ==,
                    "valid");
    qc_assert_status(tied, 0);
    JsonArray *factors = json_object_get_array_member(qc_outcome_json(tied, 0), "luminance");
    g_assert_cmpstr(
        json_object_get_string_member(json_array_get_object_element(factors, 0), "reference"), ==,
        "simulated colorimeter");
}

QC_TEST(a_factor_needs_a_model_and_a_reference)
{
    const char *bench = write_bench("fixtures/benches/sim.yaml",
                                    "camera: {driver: sim}\nlight_meter: {driver: camera}\n");
    g_autoptr(QcOutcome) no_model = QC_OLEDQC("calibrate", "--reference", "100");
    g_autoptr(QcOutcome) no_meter =
        QC_OLEDQC("calibrate", "--bench", bench, "--luminance", "--model", MODEL);
    g_autoptr(QcOutcome) given =
        QC_OLEDQC("calibrate", "--bench", bench, "--reference", "182,5 cd/m2", "--model", MODEL);

    qc_assert_status(no_model, 2);
    qc_assert_status(no_meter, 2);
    qc_assert_contains(no_meter->err, "no reference meter");
    qc_assert_status(given, 0);
    qc_assert_contains(given->out, "Luminance of " MODEL);
}

/* Aravis's fake camera shows a ramp, as if the cap had been left off. Its name keeps Aravis from
 * searching the network. */
QC_TEST(a_real_camera_asks_and_keeps_nothing_that_is_wrong)
{
    const char *bench = write_bench("fixtures/benches/ft232h.yaml",
                                    "camera: {driver: aravis, device: Fake_1, exposure: 10 ms}\n");
    g_autoptr(QcOutcome) silent = QC_OLEDQC("calibrate", "--bench", bench);
    g_autoptr(QcOutcome) uncapped =
        qc_test_finish(qc_test_start(NULL, QC_ARGS("calibrate", "--bench", bench)), "\n\n");
    g_autoptr(QcOutcome) status = QC_OLEDQC("calibrate", "--bench", bench, "--status", "--json");

    qc_assert_status(silent, 3);
    qc_assert_contains(silent->err, QC_ASK_FOR_DARK);
    qc_assert_status(uncapped, 3);
    qc_assert_contains(uncapped->err, "cap the lens");
    qc_assert_status(status, 3);
    g_assert_cmpstr(json_object_get_string_member(qc_outcome_json(status, 0), "state"), ==,
                    "missing");
}

static double read_luminance(QcBench *bench, const char *fault)
{
    const QcModel *model = qc_bench_model(bench);
    g_autoptr(QcDotMap) all_on = qc_pattern_draw_even(&model->geometry, QC_DOT_FULL);
    QcLight light;

    g_assert_true(qc_sim_load_panel(qc_bench_sim(bench), "unit-2", QC_ARGS(fault), NULL));
    g_autoptr(QcSession) session = qc_session_open(bench, model, NULL, NULL, NULL);
    g_assert_true(qc_session_show(session, all_on, NULL));
    g_assert_true(qc_session_read_light(session, "all dots on", FALSE, &light, NULL));
    return light.luminance_cd_m2;
}

QC_TEST(a_tied_camera_agrees_with_the_colorimeter_on_another_panel)
{
    const char *name = write_bench("fixtures/benches/sim.yaml",
                                   "camera: {driver: sim}\nlight_meter: {driver: camera}\n");
    g_autoptr(QcModel) model = qc_model_load(MODEL, NULL);
    g_autoptr(QcBench) metered =
        qc_bench_open(&(QcBenchOptions){.model = model, .bus = model->buses[0].kind}, NULL);
    g_autoptr(QcBench) bench = qc_bench_open(
        &(QcBenchOptions){.name = name, .model = model, .bus = model->buses[0].kind}, NULL);

    g_assert_true(qc_sim_load_panel(qc_bench_sim(bench), "unit-2", NULL, NULL));
    g_assert_true(qc_calibrate_luminance(bench, read_luminance(metered, NULL), NULL, NULL, NULL));
    g_assert_false(qc_sim_state(qc_bench_sim(bench)).logic_on);
    g_assert_cmpfloat_with_epsilon(
        read_luminance(bench, "dim_panel") / read_luminance(metered, "dim_panel"), 1, 0.02);

    qc_sim_fail_at(qc_bench_sim(bench), QC_SIM_CAMERA_FRAME, 1);
    g_assert_false(qc_calibrate_luminance(bench, 100, NULL, NULL, NULL));
    g_assert_false(qc_sim_state(qc_bench_sim(bench)).logic_on);
}
