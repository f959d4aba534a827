#include "tests/station/run/rig.h"
#include "tests/support/chinese.h"
#include "tests/support/test.h"

#include <math.h>

static void assert_whole_pass(Rig *rig)
{
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);
    QcBusKind bus = qc_bench_bus(rig->bench);
    const GArray *measurements = outcome->result->measurements;

    assert_verdict(outcome->result, QC_VERDICT_PASS);
    g_assert_cmpint(outcome->ending, ==, QC_ENDING_COMPLETED);
    g_assert_true(outcome->safe_to_touch);
    g_assert_cmpuint(outcome->captures->frames->len, ==, 6);
    rig_assert_off(rig);
    rig_assert_no_violation(rig);
    g_assert_true((find_measurement(outcome->result, "wrong_bytes") != NULL) ==
                  (bus == QC_BUS_8080 || bus == QC_BUS_6800));
    for (guint i = 0; i < measurements->len; i++) {
        const QcMeasurement *measurement = &g_array_index(measurements, QcMeasurement, i);

        g_assert_true(find_measurement(outcome->result, measurement->name) == measurement);
    }
    for (const QcStep *step = rig->model->steps; step->kind != QC_STEP_POWER_DOWN; step++)
        for (int i = 0; step->kind != QC_STEP_READ_BACK && i < step->n_limits; i++)
            g_assert_nonnull(
                find_measurement(outcome->result, qc_model_measurement_name(rig->model, step,
                                                                            step->limits[i].name)));
}

/* For speed, only the default bus of each datasheet has the panel at its full width. */
QC_TEST(every_model_passes_on_every_bus_and_measures_every_limit)
{
    g_auto(GStrv) names = qc_model_list_names();

    for (char **name = names; *name; name++) {
        g_autoptr(QcModel) model = qc_model_load(*name, NULL);

        for (int i = 0; i < model->n_buses; i++) {
            g_autoptr(Rig) rig =
                RIG(*name, qc_bus_kind_name(model->buses[i].kind),
                    .narrow = i > 0 || (model->gray_levels > 2 && !strstr(*name, "-W")));

            assert_whole_pass(rig);
        }
    }
}

QC_TEST(every_fault_gives_its_verdict_and_leaves_the_panel_off)
{
    g_autoptr(Rig) rig = RIG(SMALLEST);

    for (const QcSimFault *fault = qc_sim_faults(); fault->name; fault++) {
        g_autoptr(QcRunOutcome) outcome = rig_run(rig, fault->name, NULL);
        gboolean unseen_on_i2c = g_str_equal(fault->name, "bad_ram");
        QcVerdict verdict;

        g_test_message("%s", fault->name);
        g_assert_true(qc_verdict_parse(unseen_on_i2c ? "pass" : fault->verdict, &verdict, NULL));
        assert_verdict(outcome->result, verdict);
        qc_assert_result_chinese(outcome->result);
        if (!g_str_equal(fault->name, "usb_unplug"))
            rig_assert_off(rig);
    }
}

QC_TEST(each_electrical_or_optical_fault_has_its_own_cause_and_no_other)
{
    static const struct {
        const char *fault, *cause;
        QcSeverity severity;
        guint n_reasons;
    } cases[] = {
        {"high_power", "power", QC_SEVERITY_MAJOR, 1},
        {"sleep_leak", "sleep_current", QC_SEVERITY_MAJOR, 1},
        {"slow_start", "start_time", QC_SEVERITY_MAJOR, 1},
        {"dim_panel", "luminance", QC_SEVERITY_MINOR, 1},
        {"off_colour", "cie_y", QC_SEVERITY_MINOR, 1},
        {"gray_step", "least_rise", QC_SEVERITY_MAJOR, 2},
        {"bad_ram", "wrong_bytes", QC_SEVERITY_MAJOR, 1},
        {"weak_supply", "wrong_dots_at_lowest", QC_SEVERITY_MAJOR, 2},
        {"dead_dot", "dead_dot", QC_SEVERITY_MINOR, 1},
        {"stuck_dot", "stuck_dot", QC_SEVERITY_MINOR, 1},
        {"short", "short", QC_SEVERITY_MAJOR, 1},
        {"glass_chip", "corner_chip", QC_SEVERITY_MINOR, 1},
        {"crack", "crack", QC_SEVERITY_MAJOR, 1},
    };
    g_autoptr(Rig) rig = RIG("MI25664FO-W", "8080", .narrow = TRUE);

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcRunOutcome) outcome = rig_run(rig, cases[i].fault, NULL);

        g_test_message("%s", cases[i].fault);
        assert_verdict(outcome->result, QC_VERDICT_FAIL);
        g_assert_nonnull(find_reason(outcome->result, cases[i].cause));
        g_assert_cmpint(outcome->result->severity, ==, cases[i].severity);
        g_assert_cmpuint(outcome->result->reasons->len, <=, cases[i].n_reasons);
    }
}

QC_TEST(a_failed_gray_step_is_named_and_its_frame_is_kept_past_a_wipe)
{
    g_autoptr(Rig) rig = RIG("MI25664FO-W", .narrow = TRUE);
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, "gray_step,stain", NULL);

    qc_assert_contains(find_reason(outcome->result, "least_rise")->text, "; from GS");
    g_assert_nonnull(qc_capture_set_find(outcome->captures, "gray_steps_ramp"));
    g_assert_null(qc_capture_set_find(outcome->captures, "supply_range_lowest"));
}

QC_TEST(an_overcurrent_is_cut_off_before_the_display_is_on)
{
    for (const char *const *model = QC_ARGS("MI25664FO-W", "BL12864G"); *model; model++) {
        g_autoptr(Rig) rig = RIG(*model, .narrow = TRUE);
        g_autoptr(QcRunOutcome) outcome = rig_run(rig, "overcurrent", NULL);

        assert_verdict(outcome->result, QC_VERDICT_FAIL);
        g_assert_cmpint(outcome->result->severity, ==, QC_SEVERITY_MAJOR);
        g_assert_cmpint(outcome->ending, ==, QC_ENDING_CUT_OFF);
        g_assert_null(find_measurement(outcome->result, "start_time"));
        g_assert_true(outcome->safe_to_touch);
        rig_assert_off(rig);
    }
}

QC_TEST(a_dead_panel_fails_and_an_empty_nest_is_an_error)
{
    g_autoptr(Rig) rig = RIG("MI12864NO-W", .narrow = TRUE);
    g_autoptr(QcRunOutcome) dead = rig_run(rig, "no_display", NULL);
    g_autoptr(QcRunOutcome) empty = rig_run(rig, "empty_nest", NULL);

    assert_verdict(dead->result, QC_VERDICT_FAIL);
    g_assert_cmpint(dead->ending, ==, QC_ENDING_DEAD_PANEL);
    g_assert_cmpuint(dead->result->reasons->len, ==, 1);
    g_assert_nonnull(find_reason(dead->result, "no_display"));
    assert_verdict(empty->result, QC_VERDICT_ERROR);
    g_assert_cmpuint(empty->result->reasons->len, ==, 1);
}

QC_TEST(a_missing_acknowledge_names_sda_out_and_the_address_pin)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, "no_acknowledge", NULL);

    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    qc_assert_contains(outcome->ending_detail, "SDA-out");
    qc_assert_contains(outcome->ending_detail, "address pin");
}

QC_TEST(a_reading_with_no_number_passes_not_even_a_step_without_limits)
{
    g_autoptr(Rig) rig = RIG("BL12864G", .narrow = TRUE);
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, "meter_nan", NULL);

    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    qc_assert_contains(outcome->ending_detail, "no number");
}

QC_TEST(power_up_is_measured_against_the_datasheet)
{
    g_autoptr(Rig) rig = RIG("MI25664FO-W", .narrow = TRUE);
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);
    const QcMeasurement *start = find_measurement(outcome->result, "start_time");
    double typical_ms = rig->model->typical.start_ms;

    g_assert_cmpfloat(find_measurement(outcome->result, "logic_to_reset")->limit.low, ==, 1);
    g_assert_cmpfloat(find_measurement(outcome->result, "reset_pulse")->limit.low, ==, 0.1);
    g_assert_cmpfloat(find_measurement(outcome->result, "reset_to_panel_rail")->limit.low, ==, 0.2);
    g_assert_cmpfloat(fabs(start->value - typical_ms), <=, start->doubt + 0.05 * typical_ms);
    g_assert_cmpfloat(start->doubt, <=, 10);
}

QC_TEST(a_gap_has_a_guard_band_and_one_that_nothing_asks_for_is_left_out)
{
    g_autoptr(Rig) rig = RIG("MI12864NO-W", .narrow = TRUE, .yaml = WITHOUT_CAMERA);
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);
    const QcMeasurement *pulse = find_measurement(outcome->result, "reset_pulse");

    g_assert_null(find_measurement(outcome->result, "logic_to_reset"));
    g_assert_cmpfloat(pulse->limit.low, ==, 0.003);
    g_assert_cmpfloat(pulse->value, >, 0.1);
}

QC_TEST(a_model_that_breaks_a_controllers_timing_is_an_error)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE,
                             .yaml = "power_up: {actions: [rail_on: logic, reset: 1 ms, init, "
                                     "clear, rail_on: panel, display_on]}");
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);

    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    qc_assert_contains(outcome->ending_detail, "breaks a rule of the controller");
}

QC_TEST(a_wrong_remap_byte_gives_a_wrong_display)
{
    g_autoptr(Rig) rig =
        RIG(SMALLEST, .yaml = "init: [AE, 81 contrast, A1, A8 1F, C0, DA 12, 8D 10]");
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);

    assert_verdict(outcome->result, QC_VERDICT_FAIL);
    g_assert_nonnull(find_reason(outcome->result, "wrong_display"));
}

QC_TEST(a_step_after_sleep_wakes_the_display)
{
    g_autoptr(Rig) rig =
        RIG(SMALLEST, .narrow = TRUE,
            .yaml = "steps: {woken: {kind: current, after: sleep, lit: 100 %, panel_current: "
                    "{min: 5000 µA, severity: major, origin: test}}}");
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);

    assert_verdict(outcome->result, QC_VERDICT_PASS);
    g_assert_cmpfloat_with_epsilon(find_measurement(outcome->result, "woken.panel_current")->value,
                                   6000, 150);
}
