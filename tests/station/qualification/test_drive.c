#include "tests/station/qualification/rig.h"
#include "tests/support/command.h"

#include <signal.h>
#include <string.h>

#define OPERATION "high_temperature_operation"

static gboolean drive(const Rig *rig, QcDriveOptions options, GError **error)
{
    return qc_programme_drive(rig->station, rig->bench, PROGRAMME, "U1", &options, error);
}

static void assert_off_and_unharmed(const Rig *rig)
{
    QcSimState state = qc_sim_state(qc_bench_sim(rig->bench));

    g_assert_false(state.logic_on || state.panel_on || state.bus_driven);
    g_assert_cmpstr(qc_sim_violations(qc_bench_sim(rig->bench))[0], ==, NULL);
}

typedef struct {
    QcDriveObserver observer;
    QcSim *sim;
} Saboteur;

static void unplug_at_100_h(QcDriveObserver *self, const QcReading *reading,
                            double target_h G_GNUC_UNUSED)
{
    if (reading->lit_h >= 100)
        qc_sim_fail_at(((Saboteur *)self)->sim, QC_SIM_USB_UNPLUG, 1);
}

QC_TEST(an_operating_test_goes_on_after_a_fault_with_the_gap_on_record)
{
    g_autoptr(Rig) rig = rig_new(OPERATION, NULL);
    g_autoptr(GError) error = NULL;
    Saboteur saboteur = {{unplug_at_100_h}, qc_bench_sim(rig->bench)};

    qc_assert_fails(drive(rig, (QcDriveOptions){.hours = 5}, &error), QC_ERROR_INPUT,
                    "this one takes 240");
    qc_assert_fails(
        drive(rig, (QcDriveOptions){.interval_h = 20, .observer = &saboteur.observer}, &error),
        QC_ERROR_BENCH, "");
    g_assert_cmpint(rig_unit(rig)->phase, ==, QC_PHASE_INTERRUPTED);
    pass_hours(30);
    qc_assert_succeeds(drive(rig, (QcDriveOptions){0}, &error));
    assert_off_and_unharmed(rig);
    g_assert_cmpfloat_with_epsilon(
        qc_events_find(rig_unit(rig)->record->events, QC_EVENT_GAP)->hours, 30, 0.1);

    /* The drive ends at night, and the unit is still hot in the morning. */
    pass_hours(8);
    qc_assert_fails(
        qc_programme_measure(rig->station, rig->bench, PROGRAMME, "U1", NULL, NULL, &error),
        QC_ERROR_REFUSED, "take it out of the chamber");
    qc_assert_fails(drive(rig, (QcDriveOptions){0}, &error), QC_ERROR_REFUSED, "hours are done");
    qc_assert_succeeds(qc_programme_end_stress(rig->station, PROGRAMME,
                                               &(QcStressEntry){.item = OPERATION}, &error));
    g_assert_cmpint(rig_unit(rig)->phase, ==, QC_PHASE_RECOVERING);

    const QcProgrammeUnit *unit = rig_finish(rig, NULL);
    const QcReading *readings = &g_array_index(unit->record->readings, QcReading, 0);
    double logged_percent = 100 * (readings[13].luminance_cd_m2 / readings[0].luminance_cd_m2 - 1);
    g_assert_cmpuint(unit->record->readings->len, ==, 14);
    g_assert_cmpfloat(unit->stressed_h, ==, 240);
    g_assert_cmpfloat(logged_percent, <, -3);
    g_assert_cmpfloat_with_epsilon(
        qc_result_find_measurement(unit->result, "luminance_change")->value, logged_percent, 1.5);
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_PASS);
}

QC_TEST(a_panel_that_is_cut_off_has_failed)
{
    g_autoptr(Rig) rig = rig_new(OPERATION, NULL);
    g_autoptr(GError) error = NULL;

    qc_assert_succeeds(drive(rig, (QcDriveOptions){.faults = QC_ARGS("overcurrent")}, &error));
    g_assert_false(qc_sim_state(qc_bench_sim(rig->bench)).panel_on);
    g_assert_cmpint(rig_unit(rig)->result->verdict, ==, QC_VERDICT_FAIL);
}

QC_TEST(hours_in_the_dark_do_not_count)
{
    g_autoptr(Rig) rig = rig_new(OPERATION, NULL);
    g_autoptr(GError) error = NULL;

    qc_assert_fails(drive(rig, (QcDriveOptions){.faults = QC_ARGS("no_display")}, &error),
                    QC_ERROR_BENCH, "check that it is connected");
    g_assert_cmpfloat(rig_unit(rig)->stressed_h, ==, 0);
}

/* A good simulated panel lasts about 1.5 times its stated life. */
QC_TEST(a_life_test_declines_until_it_has_run_long_enough)
{
    g_autoptr(Rig) rig = rig_new(QC_ITEM_LIFE_NAME, NULL);
    g_autoptr(GError) error = NULL;

    qc_assert_succeeds(drive(rig, (QcDriveOptions){.hours = 100, .interval_h = 5}, &error));
    g_assert_cmpint(rig_unit(rig)->life.projection, ==, QC_PROJECTION_TOO_SHORT);
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_PENDING);
    qc_assert_fails(drive(rig, (QcDriveOptions){0}, &error), QC_ERROR_REFUSED, "give more hours");
    qc_assert_fails(
        drive(rig, (QcDriveOptions){.hours = 2000, .faults = QC_ARGS("dim_panel")}, &error),
        QC_ERROR_BENCH, "the meter's aim");
    qc_assert_succeeds(drive(rig, (QcDriveOptions){.hours = 2000, .interval_h = 50}, &error));
    assert_off_and_unharmed(rig);

    const QcProgrammeUnit *unit = rig_unit(rig);
    g_assert_cmpfloat_with_epsilon(
        g_array_index(unit->record->readings, QcReading, 0).luminance_cd_m2, 120, 3);
    g_assert_cmpint(unit->life.projection, ==, QC_PROJECTION_MADE);
    g_assert_cmpfloat_with_epsilon(unit->life.life_h, 15000, 2000);
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_PASS);
}

QC_TEST(a_short_life_fails)
{
    g_autoptr(Rig) rig = rig_new(QC_ITEM_LIFE_NAME, "short_life");
    g_autoptr(GError) error = NULL;

    qc_assert_succeeds(drive(rig, (QcDriveOptions){.interval_h = 50}, &error));
    qc_assert_contains(reasons_of(rig_unit(rig)->result), "under the stated 10000 h");
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_FAIL);
}

QC_TEST(a_ghost_fails_image_sticking)
{
    g_autoptr(Rig) rig = rig_new(QC_ITEM_STICKING_NAME, "sticking");
    g_autoptr(GError) error = NULL;

    qc_assert_succeeds(drive(rig, (QcDriveOptions){.interval_h = 12}, &error));
    assert_off_and_unharmed(rig);
    qc_assert_contains(reasons_of(rig_finish(rig, NULL)->result), "image_sticking is");
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_FAIL);
}

/* Drives U1 in another process and in real time, and returns once it has logged two readings. */
static GSubprocess *start_driving(void)
{
    GSubprocess *process = qc_test_start(
        NULL, QC_ARGS("qualify", "drive", PROGRAMME, "--serial", "U1", "--real-time", "--hours",
                      "1", "--interval", "0.2 s", "--db", qc_test_db_path()));
    g_autoptr(GDataInputStream) notes =
        g_data_input_stream_new(g_subprocess_get_stderr_pipe(process));

    g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(notes), FALSE);
    for (int readings = 0; readings < 2;) {
        g_autofree char *line = g_data_input_stream_read_line(notes, NULL, NULL, NULL);
        g_assert_nonnull(line);
        readings += strstr(line, "of 1 h") != NULL;
    }
    return process;
}

QC_TEST(a_killed_drive_resumes_and_a_stopped_one_does_not)
{
    g_autoptr(Rig) rig = rig_new(QC_ITEM_LIFE_NAME, NULL);
    g_autoptr(GError) error = NULL;
    GSubprocess *process = start_driving();

    g_assert_cmpint(rig_unit(rig)->phase, ==, QC_PHASE_DRIVING);
    qc_assert_fails(drive(rig, (QcDriveOptions){0}, &error), QC_ERROR_REFUSED, "is being driven");
    g_subprocess_send_signal(process, SIGTERM);
    g_autoptr(QcOutcome) stopped = qc_test_finish(process, NULL);
    g_autoptr(QcOutcome) idle = QC_OLEDQC("qualify", "resume", "--db", qc_test_db_path());
    qc_assert_status(stopped, 3);
    qc_assert_contains(idle->out, "No drive");

    process = start_driving();
    g_subprocess_force_exit(process);
    qc_outcome_free(qc_test_finish(process, NULL));
    g_assert_cmpint(rig_unit(rig)->phase, ==, QC_PHASE_INTERRUPTED);
    g_autoptr(QcOutcome) resumed =
        QC_OLEDQC("qualify", "resume", "--interval", "0.5", "--db", qc_test_db_path());
    qc_assert_status(resumed, 4);
    qc_assert_contains(resumed->out, "a crash or a power cut");
    g_assert_cmpfloat(rig_unit(rig)->stressed_h, ==, 1);
    qc_test_assert_sound(qc_test_db_path());
}
