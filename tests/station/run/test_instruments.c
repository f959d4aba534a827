/* Benches that lack something, or whose meter a person reads. */
#include "fixtures/camera/driver.h"
#include "fixtures/sim/assembly.h"
#include "sequences/base/error.h"
#include "station/run/session.h"
#include "tests/station/run/rig.h"
#include "tests/support/test.h"

#define SIM_METER "light_meter: {driver: sim}"
#define TYPED_METER "light_meter: {driver: typed}"

static void assert_refused_unpowered(Rig *rig, const char *cause)
{
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);

    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    qc_assert_contains(outcome->ending_detail, cause);
    g_assert_cmpuint(outcome->result->measurements->len, ==, 0);
    g_assert_null(outcome->captures);
}

QC_TEST(an_absent_or_coarse_instrument_is_refused_before_power)
{
    static const char *const cases[][3] = {
        {SIM_METER, "", "step light cannot be judged: the bench has no light meter"},
        {SIM_METER, TYPED_METER, "nobody can be asked"},
        {SIM_METER, "light_meter: {driver: camera}", "cannot judge cie_x"},
        {"camera: {driver: sim}", "", "no camera"},
        {"lamp: {switch: BC4, settle: 10 ms}", "", "no lamp"},
        {"supply_channel: 3", "voltage: 3.0 V", "step supply_range cannot be judged"},
        {"INA228, address: 0x41, shunt: 1 ohm, fine_shunt: 100 ohm, fine_switch: BC3",
         "INA226, address: 0x41, shunt: 1 ohm", "step sleep cannot be judged"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Rig) rig =
            RIG(SMALLEST, .narrow = TRUE, .bench_from = cases[i][0], .bench_to = cases[i][1]);

        assert_refused_unpowered(rig, cases[i][2]);
    }
}

QC_TEST(a_model_that_skips_those_steps_runs_without_the_meter)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE, .yaml = "skip: [light, contrast]",
                             .bench_from = SIM_METER, .bench_to = "");
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);

    assert_verdict(outcome->result, QC_VERDICT_PASS);
    g_assert_null(find_measurement(outcome->result, "luminance"));
}

QC_TEST(a_meter_that_reads_nothing_from_a_lit_panel_passes_no_limit)
{
    g_autoptr(Rig) rig = RIG("MI25664FO-W", .narrow = TRUE);

    rig->sim->board.module->traits.current_scale = 0;

    g_autoptr(QcRunOutcome) outcome = qc_run_unit(rig->bench, rig->model, NULL);

    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    qc_assert_contains(outcome->ending_detail, "reads no current");
    g_assert_null(find_measurement(outcome->result, "power"));
}

typedef struct {
    QcRunObserver observer;
    double white_cd_m2, black_cd_m2;
    int n_asked;
} Reader;

static gboolean type_reading(QcRunObserver *self, G_GNUC_UNUSED const char *instrument,
                             const char *subject, G_GNUC_UNUSED gboolean with_colour,
                             QcLight *light, G_GNUC_UNUSED GCancellable *cancellable)
{
    Reader *reader = (Reader *)self;
    gboolean white = g_str_equal(subject, "all dots on");

    reader->n_asked++;
    light->luminance_cd_m2 = white ? reader->white_cd_m2 : reader->black_cd_m2;
    light->cie_x = 0.30;
    light->cie_y = 0.33;
    return reader->white_cd_m2 > 0;
}

static QcRunOutcome *run_typed(const char *meter, Reader *reader)
{
    g_autoptr(Rig) rig = RIG("MI12864NO-W", .narrow = TRUE, .yaml = WITHOUT_CAMERA,
                             .bench_from = SIM_METER, .bench_to = meter);

    reader->observer.ask_light = type_reading;
    return rig_run(rig, NULL, &(QcRunOptions){.observer = &reader->observer});
}

#define FINE_METER "light_meter: {driver: typed, floor: 0.001 cd/m²}"

QC_TEST(typed_readings_are_judged_and_white_is_asked_once)
{
    static const struct {
        double white_cd_m2, black_cd_m2;
        QcVerdict verdict;
        const char *cause;
    } cases[] = {
        {60, 0.01, QC_VERDICT_PASS, NULL},
        {60, 0, QC_VERDICT_PASS, NULL},
        {30, 0, QC_VERDICT_FAIL, "luminance"},
        {40.2, 0, QC_VERDICT_REVIEW, "luminance"},
        {60, 0.06, QC_VERDICT_FAIL, "contrast_ratio"},
        {60, 0.03, QC_VERDICT_REVIEW, "contrast_ratio"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        Reader reader = {.white_cd_m2 = cases[i].white_cd_m2, .black_cd_m2 = cases[i].black_cd_m2};
        g_autoptr(QcRunOutcome) outcome = run_typed(FINE_METER, &reader);

        assert_verdict(outcome->result, cases[i].verdict);
        g_assert_true(!cases[i].cause || find_reason(outcome->result, cases[i].cause));
        g_assert_cmpint(reader.n_asked, ==, 2);
    }
}

QC_TEST(a_reading_that_nobody_types_is_an_error)
{
    g_autoptr(QcRunOutcome) outcome = run_typed(FINE_METER, &(Reader){0});

    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    qc_assert_contains(outcome->ending_detail, "nobody typed");
}

QC_TEST(a_meter_too_coarse_for_the_contrast_is_an_error)
{
    g_autoptr(QcRunOutcome) outcome =
        run_typed("light_meter: {driver: typed, floor: 0.1 cd/m²}", &(Reader){.white_cd_m2 = 60});

    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    qc_assert_contains(outcome->ending_detail, "a contrast of 2000 needs black read to 0.03 cd/m²");
}

QC_TEST(with_no_camera_a_dark_nest_is_not_blamed_on_a_panel)
{
    g_autoptr(Rig) rig = RIG(
        "MI12864NO-W", .narrow = TRUE,
        .yaml =
            "skip: [power_up.start_time, patterns, gray_steps, supply_range, defects, current]");
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, "empty_nest", NULL);

    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    qc_assert_contains(outcome->ending_detail, "is there a panel in the nest?");
}

QC_TEST(a_capped_meter_is_not_blamed_on_a_panel_that_the_camera_sees)
{
    g_autoptr(Rig) rig =
        RIG(SMALLEST, .narrow = TRUE, .bench_from = SIM_METER, .bench_to = FINE_METER);
    Reader reader = {{.ask_light = type_reading}, .white_cd_m2 = 0.5};
    g_autoptr(QcRunOutcome) outcome =
        rig_run(rig, NULL, &(QcRunOptions){.observer = &reader.observer});

    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    qc_assert_contains(outcome->ending_detail, "take its cap off");
    g_assert_null(find_reason(outcome->result, "luminance"));
}

static const QcCameraDriver *simulated_driver;

/* The simulated camera's driver, with another way to take a frame. */
static void replace_next_frame(Rig *rig, gboolean (*next_frame)(QcCamera *, QcShot *, GError **))
{
    static QcCameraDriver changed;
    QcCamera *camera = qc_bench_camera(rig->bench);

    simulated_driver = camera->driver;
    changed = *camera->driver;
    changed.next_frame = next_frame;
    camera->driver = &changed;
}

static gboolean take_slow_frame(QcCamera *camera, QcShot *shot, GError **error)
{
    const gint64 transfer_us = 300000;
    const gboolean taken = simulated_driver->next_frame(camera, shot, error);

    qc_clock_wait_us(camera->clock, transfer_us);
    shot->exposed_until_us += transfer_us;
    return taken;
}

QC_TEST(the_start_time_is_resolved_with_a_camera_slower_than_taf)
{
    for (int slow = FALSE; slow <= TRUE; slow++) {
        g_autoptr(Rig) rig =
            RIG(SMALLEST, .narrow = TRUE, .yaml = "skip: [gray_steps, supply_range]");

        qc_sim_load_panel(rig->sim, "unit-1", NULL, NULL);
        rig->sim->board.module->traits.start_scale = slow ? 1.55 : 1.3;
        replace_next_frame(rig, take_slow_frame);

        g_autoptr(QcRunOutcome) outcome = qc_run_unit(rig->bench, rig->model, NULL);
        const QcMeasurement *start = find_measurement(outcome->result, "start_time");

        assert_verdict(outcome->result, slow ? QC_VERDICT_FAIL : QC_VERDICT_PASS);
        g_assert_cmpfloat_with_epsilon(start->value, slow ? 108.5 : 91, start->doubt);
        g_assert_cmpfloat(start->doubt, <, 4);
    }
}

static gboolean expose_until_stopped(G_GNUC_UNUSED QcCamera *camera, QcShot *shot, GError **error)
{
    for (int i = 0; i < 20000 && !g_cancellable_is_cancelled(shot->cancellable); i++)
        g_usleep(1000);
    return qc_fail(error, QC_ERROR_BENCH, "no frame");
}

QC_TEST(a_short_during_a_real_cameras_exposure_is_cut_off)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);
    g_autoptr(QcSession) session = qc_session_open(rig->bench, rig->model, NULL, NULL, NULL);
    g_autoptr(GError) error = NULL;

    replace_next_frame(rig, expose_until_stopped);
    qc_bench_camera(rig->bench)->info.simulated = FALSE;
    rig->sim->board.module->traits.shorted = TRUE;

    g_assert_null(qc_session_grab(session, &error));
    qc_assert_contains(error->message, "cut-off");
    g_assert_true(qc_session_was_cut_off(session));
    rig_assert_off(rig);
}
