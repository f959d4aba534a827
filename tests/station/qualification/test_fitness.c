#include "station/lots/accounts.h"
#include "station/qualification/golden.h"
#include "tests/station/qualification/rig.h"

/* Real lots L1, L2 and L3, and real golden samples. */
static QcStation *set_up(void)
{
    g_autoptr(GError) error = NULL;
    QcStation *station = open_station();
    QcGoldenPair pair = {
        .model = QC_TEST_MODEL, .good_serial = "GOOD", .bad_serial = "BAD", .cause = "Dead dot"};

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L1", .size = 1000));
    qc_test_open_lot(station, QC_TEST_LOT(.name = "L2", .size = 1000));
    qc_test_open_lot(station, QC_TEST_LOT(.name = "L3", .size = 1000));
    qc_assert_succeeds(qc_golden_set_pair(station, NULL, &pair, &error));
    return station;
}

/* `cause` is what the station fails the panel for, or NULL. */
static QcGoldenState try_panel(QcStation *station, const char *serial, QcTestUnit unit,
                               const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcRunOutcome) outcome = qc_test_run_outcome(unit, FALSE);
    QcGoldenProgress progress;

    if (cause)
        qc_result_add_reason(outcome->result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR, cause, "",
                             "found");
    qc_result_conclude(outcome->result);

    g_autoptr(QcRun) run = qc_unit_store(station, qc_test_model(), "bench-1",
                                         &(QcUnitRequest){.serial = serial}, outcome, &error);
    qc_assert_succeeds(run && qc_golden_count_run(station, run, &progress, &error));
    return progress.state;
}

static void pass_check(QcStation *station)
{
    g_assert_cmpint(try_panel(station, "bad", QC_UNIT_GOOD, "dead_dot"), ==, QC_GOLDEN_HALFWAY);
    g_assert_cmpint(try_panel(station, "GOOD", QC_UNIT_GOOD, NULL), ==, QC_GOLDEN_PASSED);
}

static gboolean admit(QcStation *station, GError **error)
{
    return qc_unit_admit(station, qc_test_model(), FALSE,
                         &(QcUnitRequest){.serial = "S9", .lot = "L3"}, NULL, error);
}

QC_TEST(a_check_takes_both_panels_close_together)
{
    g_autoptr(QcStation) station = set_up();

    g_assert_cmpint(try_panel(station, "GOOD", QC_UNIT_GOOD, NULL), ==, QC_GOLDEN_HALFWAY);
    g_assert_cmpint(try_panel(station, "GOOD", QC_UNIT_GOOD, NULL), ==, QC_GOLDEN_HALFWAY);
    g_assert_cmpint(try_panel(station, "BAD", QC_UNIT_ERROR, NULL), ==, QC_GOLDEN_ERROR);
    pass_hours(2);
    pass_check(station);
    g_assert_cmpint(try_panel(station, "BAD", QC_UNIT_GOOD, "mura"), ==, QC_GOLDEN_FAILED);
    g_assert_cmpint(try_panel(station, "GOOD", QC_UNIT_REVIEW, NULL), ==, QC_GOLDEN_FAILED);
}

QC_TEST(an_overdue_check_stops_real_lots_only)
{
    g_autoptr(QcStation) station = set_up();
    g_autoptr(GError) error = NULL;

    qc_assert_succeeds(admit(station, &error));
    qc_assert_succeeds(qc_fitness_set_interval(station, NULL, 8, &error));
    qc_assert_fails(admit(station, &error), QC_ERROR_REFUSED, "no golden-sample check has passed");
    qc_test_store(station, "L1", "S1", QC_UNIT_GOOD);
    pass_check(station);
    qc_test_store(station, "L2", "S2", QC_UNIT_GOOD);
    pass_hours(7.9);
    qc_assert_succeeds(admit(station, &error));
    pass_hours(0.2);
    qc_assert_fails(admit(station, &error), QC_ERROR_REFUSED, "since the last good check: L2.");

    qc_test_open_lot(station, QC_TEST_LOT(.name = "SIM", .size = 10, .simulated = TRUE));
    qc_assert_succeeds(qc_unit_admit(station, qc_test_model(), TRUE,
                                     &(QcUnitRequest){.serial = "S", .lot = "SIM"}, NULL, &error));
    qc_assert_succeeds(qc_unit_admit(station, qc_test_model(), FALSE,
                                     &(QcUnitRequest){.serial = "S"}, NULL, &error));

    qc_assert_succeeds(qc_fitness_sign(station, NULL, FALSE, 2, "the samples are away", &error));
    qc_assert_succeeds(admit(station, &error));
    pass_hours(2.1);
    qc_assert_fails(admit(station, &error), QC_ERROR_REFUSED, "was due");
    pass_check(station);
    qc_assert_succeeds(admit(station, &error));
}

QC_TEST(an_overdue_check_needs_a_supervisor_even_after_a_pass)
{
    g_autoptr(QcStation) station = set_up();
    g_autoptr(GError) error = NULL;

    qc_assert_succeeds(qc_fitness_set_interval(station, NULL, 8, &error));
    pass_hours(100);
    pass_check(station);
    qc_assert_succeeds(admit(station, &error));
    qc_test_store(station, "L1", "S1", QC_UNIT_GOOD);
    pass_hours(9);
    qc_assert_fails(admit(station, &error), QC_ERROR_REFUSED, "check`, and a supervisor must");
    for (int i = 0; i < 2; i++) {
        pass_check(station);
        qc_assert_fails(admit(station, &error), QC_ERROR_REFUSED,
                        "good check: L1. That is put right, and a supervisor must sign");
    }
    qc_assert_succeeds(qc_fitness_sign(station, NULL, FALSE, 1, "nothing was tested", &error));
    pass_hours(7);
    qc_assert_succeeds(admit(station, &error));

    /* An engineer who shortens the interval has missed nothing, and cannot lift a stop. */
    qc_assert_succeeds(qc_fitness_set_interval(station, NULL, 4, &error));
    qc_assert_fails(admit(station, &error), QC_ERROR_REFUSED, "check`, or a supervisor must");
    pass_check(station);
    qc_assert_succeeds(admit(station, &error));
    pass_hours(5);
    qc_assert_succeeds(qc_fitness_set_interval(station, NULL, 0, &error));
    qc_assert_fails(admit(station, &error), QC_ERROR_REFUSED, "was due");
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(a_failed_check_needs_a_supervisor_even_after_a_pass)
{
    g_autoptr(QcStation) station = set_up();
    g_autoptr(GError) error = NULL;
    QcUser supervisor = {g_intern_string("supervisor-1"), QC_ROLE_SUPERVISOR};
    QcUser engineer = {g_intern_string("engineer-1"), QC_ROLE_ENGINEER};

    qc_assert_succeeds(
        qc_account_add(station, NULL, supervisor.name, supervisor.role, "1234", &error));
    qc_assert_succeeds(
        qc_account_add(station, &supervisor, engineer.name, engineer.role, "5678", &error));
    qc_station_set_user(station, &engineer);
    qc_test_store(station, "L1", "S1", QC_UNIT_GOOD);
    pass_check(station);
    qc_assert_succeeds(qc_fitness_sign(station, &supervisor, FALSE, 0, "in advance", &error));
    qc_test_store(station, "L2", "S2", QC_UNIT_GOOD);
    for (int i = 0; i < 2; i++) {
        g_assert_cmpint(try_panel(station, "BAD", QC_UNIT_GOOD, NULL), ==, QC_GOLDEN_FAILED);
        pass_check(station);
        qc_assert_fails(
            admit(station, &error), QC_ERROR_REFUSED,
            "did not fail for its dead_dot. Lots tested since the last good check: L2.");
    }
    qc_assert_fails(qc_fitness_sign(station, NULL, FALSE, 0, "mine", &error), QC_ERROR_REFUSED,
                    "only a supervisor");
    qc_assert_succeeds(qc_fitness_sign(station, &supervisor, TRUE, 0, "training", &error));
    qc_assert_fails(admit(station, &error), QC_ERROR_REFUSED, "failed");
    qc_assert_succeeds(
        qc_fitness_sign(station, &supervisor, FALSE, 0, "L2 was inspected again", &error));
    pass_hours(1000);
    qc_assert_succeeds(admit(station, &error));
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(an_expired_calibration_stops_lots_until_it_is_signed_for)
{
    g_autoptr(QcStation) station = set_up();
    g_autoptr(QcBench) bench = open_bench(qc_test_model());
    g_autoptr(GError) error = NULL;
    QcCamera *camera = qc_bench_camera(bench);

    qc_assert_succeeds(qc_fitness_require(station, bench, &error));
    pass_hours(24.0 * (qc_camera_info(camera)->calibration_days + 1));
    qc_assert_fails(qc_fitness_require(station, bench, &error), QC_ERROR_REFUSED,
                    "calibration of the camera expired");
    g_assert_false(qc_camera_check_dates(camera, "old", 1, 2, NULL));
    qc_assert_succeeds(
        qc_fitness_sign(station, NULL, FALSE, 0, "the flat target is on order", &error));
    qc_assert_succeeds(qc_fitness_require(station, bench, &error));
    g_assert_true(qc_camera_check_dates(camera, "old", 1, 2, NULL));
    pass_hours(25);
    qc_assert_fails(qc_fitness_require(station, bench, &error), QC_ERROR_REFUSED, "expired");
    g_assert_false(qc_camera_check_dates(camera, "old", 1, 2, NULL));
}

QC_TEST(a_new_calibration_does_not_stand_for_the_signature)
{
    g_autoptr(QcStation) station = set_up();
    g_autoptr(QcBench) bench = open_bench(qc_test_model());
    g_autoptr(GError) error = NULL;
    double valid_h = 24.0 * qc_camera_info(qc_bench_camera(bench))->calibration_days;

    pass_hours(valid_h + 1);
    for (int i = 0; i < 2; i++)
        qc_assert_fails(qc_fitness_require(station, bench, &error), QC_ERROR_REFUSED,
                        "Calibrate it, and a supervisor");
    g_assert_cmpint(qc_test_count_rows(station, "fitness_lapses"), ==, 1);
    pass_hours(-2); /* The calibration holds again, as a new one would. */
    qc_assert_fails(qc_fitness_require(station, bench, &error), QC_ERROR_REFUSED, "is put right");
    qc_assert_succeeds(qc_fitness_sign(station, NULL, FALSE, 0, "calibrated again", &error));
    qc_assert_succeeds(qc_fitness_require(station, bench, &error));
}

QC_TEST(with_no_bench_the_last_run_tells_the_calibrations)
{
    g_autoptr(QcStation) station = set_up();
    g_autoptr(QcRunOutcome) outcome = qc_test_run_outcome(QC_UNIT_GOOD, FALSE);
    QcRunInstrument meter = {g_intern_string("panel meter"), g_intern_string("INA228"), 0,
                             1000000000};

    if (!outcome->instruments)
        outcome->instruments = g_array_new(FALSE, FALSE, sizeof meter);
    g_array_set_size(outcome->instruments, 0);
    g_array_append_val(outcome->instruments, meter);
    qc_run_free(qc_unit_store(station, qc_test_model(), NULL,
                              &(QcUnitRequest){.serial = "S1", .lot = "L1"}, outcome, NULL));

    g_autoptr(QcFitness) fitness = qc_fitness_read(station, NULL, FALSE, NULL);
    g_assert_true(fitness->stopped);
    qc_assert_contains(g_array_index(fitness->problems, QcUnfitness, 0).text,
                       "panel meter expired at 2001-09-");
    g_assert_cmpstrv(fitness->lots_in_doubt, ((const char *const[]){"L1", NULL}));
}
