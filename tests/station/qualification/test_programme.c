#include "station/lots/accounts.h"
#include "tests/station/qualification/rig.h"
#include "tests/support/command.h"

#define STORAGE "high_temperature_storage"
#define STORAGE_H 240

static const QcStressEntry of_item = {.item = STORAGE};

static QcRun *try_measure(const Rig *rig, const char *serial, GError **error)
{
    return qc_programme_measure(rig->station, rig->bench, PROGRAMME, serial, NULL, NULL, error);
}

QC_TEST(steps_come_in_their_order_and_their_time)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, "small_spot");
    g_autoptr(GError) error = NULL;

    qc_assert_fails(try_measure(rig, "u1", &error), QC_ERROR_REFUSED, "start its stress");
    qc_assert_fails(qc_programme_drive(rig->station, rig->bench, PROGRAMME, "U1", NULL, &error),
                    QC_ERROR_REFUSED, "stays off");
    qc_assert_succeeds(qc_programme_start_stress(rig->station, PROGRAMME, &of_item, &error));
    pass_hours(STORAGE_H - 1);
    qc_assert_fails(qc_programme_end_stress(rig->station, PROGRAMME, &of_item, &error),
                    QC_ERROR_REFUSED, "239.0 of its 240 h");
    pass_hours(1);
    qc_assert_succeeds(qc_programme_end_stress(rig->station, PROGRAMME, &of_item, &error));
    pass_hours(1.9);
    qc_assert_fails(try_measure(rig, "U1", &error), QC_ERROR_REFUSED, "let it recover for the 2 h");
    qc_assert_fails(qc_programme_close(rig->station, NULL, PROGRAMME, NULL, &error),
                    QC_ERROR_REFUSED, "no verdict yet");

    g_assert_cmpint(rig_finish(rig, "usb_unplug")->phase, ==, QC_PHASE_MEASURE);
    const QcProgrammeUnit *unit = rig_finish(rig, NULL);
    g_assert_cmpstr(reasons_of(unit->result), ==, "");
    g_assert_cmpuint(unit->after->result->defects->len, >, 0);
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_PASS);

    qc_assert_succeeds(qc_programme_close(rig->station, NULL, PROGRAMME, NULL, &error));
    qc_assert_fails(
        qc_programme_enrol(rig->station, PROGRAMME, STORAGE, QC_ARGS("U2"), NULL, &error),
        QC_ERROR_REFUSED, "is closed");
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(a_failure_cannot_be_measured_away_or_withdrawn)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, "weak_seal");
    g_autoptr(GError) error = NULL;

    rig_stress(rig, STORAGE_H);
    qc_assert_contains(reasons_of(rig_finish(rig, NULL)->result), "added dark_spot");
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_FAIL);
    qc_assert_fails(try_measure(rig, "U1", &error), QC_ERROR_REFUSED, "it is done");
    qc_assert_fails(qc_programme_withdraw(rig->station, NULL, PROGRAMME, "U1", "bad luck", &error),
                    QC_ERROR_REFUSED, "has failed");
    qc_assert_fails(
        qc_programme_settle(rig->station, NULL, PROGRAMME, "U1", QC_VERDICT_PASS, "please", &error),
        QC_ERROR_REFUSED, "cannot be settled");
}

QC_TEST(a_short_stress_proves_no_pass)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, NULL);
    g_autoptr(GError) error = NULL;

    rig_stress(rig, 100);
    qc_assert_contains(reasons_of(rig_finish(rig, NULL)->result), "100.0 of its 240 h");
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_PENDING);
    qc_assert_succeeds(qc_programme_settle(rig->station, NULL, PROGRAMME, "U1", QC_VERDICT_PASS,
                                           "agreed", &error));
    g_assert_cmpint(rig_unit(rig)->result->verdict, ==, QC_VERDICT_PASS);
}

QC_TEST(a_unit_that_its_stress_broke_can_fail_unmeasured_but_not_pass)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, NULL);
    g_autoptr(GError) error = NULL;

    rig_stress(rig, 2 * STORAGE_H);
    for (int i = 0; i < 2; i++) {
        qc_assert_fails(qc_programme_settle(rig->station, NULL, PROGRAMME, "U1", QC_VERDICT_PASS,
                                            "looks fine", &error),
                        QC_ERROR_REFUSED, "cannot");
        g_assert_true(qc_programme_settle(rig->station, NULL, PROGRAMME, "U1", QC_VERDICT_FAIL,
                                          "the glass broke", NULL) == (i == 0));
    }
    qc_assert_contains(reasons_of(rig_unit(rig)->result), "could not be measured");
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_FAIL);
}

QC_TEST(an_overlong_stress_proves_no_failure)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, NULL);

    rig_stress(rig, 300);
    g_assert_cmpint(rig_finish(rig, "dead_dot")->result->verdict, ==, QC_VERDICT_REVIEW);
}

QC_TEST(units_are_fresh_sound_and_all_measured)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, "missing_column");
    g_autoptr(GError) error = NULL;
    QcProgrammeRequest other = {
        .name = "Q2", .supplier = "B", .model = strict_model_path(), .simulated = TRUE};

    qc_assert_fails(qc_programme_start_stress(rig->station, PROGRAMME, &of_item, &error),
                    QC_ERROR_REFUSED, "does not work before any stress");
    qc_assert_succeeds(
        qc_programme_withdraw(rig->station, NULL, PROGRAMME, "U1", "dead on arrival", &error));
    qc_assert_succeeds(qc_programme_open(rig->station, &other, &error));
    qc_assert_fails(
        qc_programme_enrol(rig->station, "q2", "life", QC_ARGS("U2", " u1"), NULL, &error),
        QC_ERROR_REFUSED, "enrolled in programme Q1");
    qc_assert_succeeds(
        qc_programme_enrol(rig->station, PROGRAMME, STORAGE, QC_ARGS("U2"), NULL, &error));
    qc_assert_fails(qc_programme_start_stress(rig->station, PROGRAMME, &of_item, &error),
                    QC_ERROR_REFUSED, "measure its baseline");
}

QC_TEST(a_real_programme_takes_no_simulated_run_or_time)
{
    g_autoptr(QcStation) station = open_station();
    g_autoptr(QcBench) bench = open_bench(qc_test_model());
    g_autoptr(GError) error = NULL;
    QcProgrammeRequest request = {.name = PROGRAMME, .supplier = "A", .model = QC_TEST_MODEL};

    qc_assert_succeeds(qc_programme_open(station, &request, &error));
    qc_assert_fails(qc_programme_open(station, &request, &error), QC_ERROR_REFUSED, "already");
    qc_assert_succeeds(
        qc_programme_enrol(station, PROGRAMME, STORAGE, QC_ARGS("U1"), NULL, &error));
    qc_assert_fails(qc_programme_measure(station, bench, PROGRAMME, "U1", NULL, NULL, &error),
                    QC_ERROR_REFUSED, "is real");
    qc_assert_fails(qc_programme_wait(station, PROGRAMME, 1, &error), QC_ERROR_REFUSED, "is real");
}

QC_TEST(a_time_given_afterwards_lies_between_the_last_step_and_now)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, NULL);
    g_autoptr(GError) error = NULL;
    gint64 baseline_us = g_array_index(rig_unit(rig)->record->events, QcEvent, 0).time_us;
    QcStressEntry entry = {.serial = "U1", .time_us = baseline_us - G_TIME_SPAN_HOUR};

    pass_hours(10);
    qc_assert_fails(qc_programme_start_stress(rig->station, PROGRAMME, &entry, &error),
                    QC_ERROR_INPUT, "before the last step");
    entry.time_us = baseline_us + 11 * G_TIME_SPAN_HOUR;
    qc_assert_fails(qc_programme_start_stress(rig->station, PROGRAMME, &entry, &error),
                    QC_ERROR_INPUT, "still to come");
    entry.time_us = baseline_us + 4 * G_TIME_SPAN_HOUR;
    qc_assert_succeeds(qc_programme_start_stress(rig->station, PROGRAMME, &entry, &error));
    g_assert_cmpint(rig_unit(rig)->due_us, ==, entry.time_us + STORAGE_H * G_TIME_SPAN_HOUR);
}

QC_TEST(a_stressed_unit_is_withdrawn_by_a_supervisor_only)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, NULL);
    g_autoptr(GError) error = NULL;
    QcUser supervisor = {g_intern_string("supervisor-1"), QC_ROLE_SUPERVISOR};
    QcUser engineer = {g_intern_string("engineer-1"), QC_ROLE_ENGINEER};

    rig_stress(rig, 1);
    qc_assert_succeeds(
        qc_account_add(rig->station, NULL, supervisor.name, supervisor.role, "1234", &error));
    qc_assert_succeeds(
        qc_account_add(rig->station, &supervisor, engineer.name, engineer.role, "5678", &error));
    qc_assert_fails(
        qc_programme_withdraw(rig->station, &engineer, PROGRAMME, "U1", "dropped", &error),
        QC_ERROR_REFUSED, "only a supervisor");
    qc_assert_succeeds(
        qc_programme_withdraw(rig->station, &supervisor, PROGRAMME, "U1", "dropped", &error));
    g_assert_cmpint(rig_unit(rig)->phase, ==, QC_PHASE_WITHDRAWN);
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_PENDING);
}

/* A row each half hour from `start_us`, at 85 °C but for the hours from 100 to 110. */
static const char *write_log(const char *name, gint64 start_us, const char *heading,
                             const char *time_format, const char *usual, const char *odd)
{
    g_autoptr(GString) text = g_string_new(heading);

    for (int row = 0; row <= 2 * STORAGE_H + 1; row++) {
        g_autoptr(GDateTime) time =
            g_date_time_new_from_unix_local(start_us / G_USEC_PER_SEC + row * 1800);
        g_autofree char *stamp = g_date_time_format(time, time_format);
        g_string_append_printf(text, "%s%s\r\n", stamp, row >= 200 && row < 220 ? odd : usual);
    }
    return qc_test_write(name, text->str);
}

static gboolean attach(const Rig *rig, const char *path, const QcSheetHints *hints, GError **error)
{
    return qc_programme_attach(rig->station, PROGRAMME, &(QcLogRequest){STORAGE, path, hints, NULL},
                               error);
}

static gint64 start_of(Rig *rig)
{
    return qc_events_find(rig_unit(rig)->record->events, QC_EVENT_STRESS_START)->time_us;
}

QC_TEST(a_chamber_that_ran_cold_proves_no_pass)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, NULL);
    g_autoptr(GError) error = NULL;
    const QcSheetHints hints = {.date_order = QC_DATE_ORDER_DAY_FIRST};

    rig_stress(rig, STORAGE_H);
    const char *heading = "Chamber 2\r\n\r\nDate;Time;Temp (°C)\r\n";
    const char *last_year = write_log("old.csv", start_of(rig) - 365 * G_TIME_SPAN_DAY, heading,
                                      "%d.%m.%Y;%T;", "85", "85");
    const char *path = write_log("log.csv", start_of(rig), heading, "%d.%m.%Y;%T;", "85,4", "61,5");
    qc_assert_fails(attach(rig, last_year, &hints, &error), QC_ERROR_INPUT, "when no unit");
    for (int i = 0; i < 2; i++)
        qc_assert_succeeds(attach(rig, path, &hints, &error));

    const QcProgrammeUnit *unit = rig_finish(rig, NULL);
    g_assert_cmpuint(rig->programme->record->logs->len, ==, 1);
    g_assert_cmpint(unit->result->verdict, ==, QC_VERDICT_REVIEW);
    qc_assert_contains(reasons_of(unit->result), "230.0 h in tolerance");
    g_assert_cmpfloat(g_array_index(unit->chamber->excursions, QcExcursion, 0).extreme, ==, 61.5);
}

QC_TEST(a_chamber_that_ran_hot_proves_no_failure)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, "weak_seal");
    g_autoptr(GError) error = NULL;

    rig_stress(rig, STORAGE_H);
    const char *path =
        write_log("log.csv", start_of(rig), "Timestamp,Temperature (°F)\n", "%F %T,", "185", "212");
    qc_assert_succeeds(attach(rig, path, NULL, &error));

    const QcProgrammeUnit *unit = rig_finish(rig, NULL);
    g_assert_cmpint(unit->result->verdict, ==, QC_VERDICT_REVIEW);
    g_assert_cmpuint(unit->chamber->excursions->len, ==, 1);
    g_assert_cmpfloat_with_epsilon(g_array_index(unit->chamber->excursions, QcExcursion, 0).extreme,
                                   100, 1e-9);
}

QC_TEST(a_loggers_units_row_and_dropouts_are_understood)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, NULL);
    g_autoptr(GError) error = NULL;

    rig_stress(rig, STORAGE_H);
    const char *path =
        write_log("log.csv", start_of(rig), "Time\tTemp\n\t[°F]\n", "%F %T\t", "185", "NaN");
    qc_assert_succeeds(attach(rig, path, NULL, &error));

    const QcChamberCheck *chamber = rig_unit(rig)->chamber;
    g_assert_cmpfloat_with_epsilon(chamber->in_tolerance_h, STORAGE_H - 10, 0.05);
    g_assert_cmpint(g_array_index(chamber->excursions, QcExcursion, 0).kind, ==,
                    QC_EXCURSION_NO_DATA);
}

QC_TEST(a_later_log_reopens_a_settled_review_and_a_wrong_log_can_be_detached)
{
    g_autoptr(Rig) rig = rig_new(STORAGE, NULL);
    g_autoptr(GError) error = NULL;

    rig_stress(rig, STORAGE_H - 2);
    rig_finish(rig, NULL);
    qc_assert_succeeds(qc_programme_settle(rig->station, NULL, PROGRAMME, "U1", QC_VERDICT_PASS,
                                           "two hours do not matter", &error));

    const char *path = write_log("log.csv", start_of(rig), "time,temp\n", "%F %T,", "25", "25");
    QcLogRequest request = {STORAGE, path, NULL, "+13:45"};
    qc_assert_succeeds(attach(rig, path, NULL, &error));
    qc_assert_contains(reasons_of(rig_unit(rig)->result), "0.0 h in tolerance");
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_PENDING);

    qc_assert_fails(qc_programme_attach(rig->station, PROGRAMME, &request, &error),
                    QC_ERROR_REFUSED, "times read otherwise");
    qc_assert_succeeds(qc_programme_detach(rig->station, NULL, PROGRAMME, &request,
                                           "the other chamber's", &error));
    qc_assert_fails(qc_programme_detach(rig->station, NULL, PROGRAMME, &request, "again", &error),
                    QC_ERROR_INPUT, "which has no log");
    g_assert_null(rig_unit(rig)->chamber);
    g_assert_cmpint(rig->programme->verdict, ==, QC_QUALIFICATION_PASS);
    qc_assert_succeeds(qc_programme_attach(rig->station, PROGRAMME, &request, &error));
    g_assert_nonnull(rig_unit(rig)->chamber);
    qc_test_assert_sound(qc_test_db_path());
}
