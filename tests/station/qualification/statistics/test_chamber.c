#include "station/qualification/programme/logger_file.h"
#include "station/qualification/statistics/chamber.h"
#include "tests/support/test.h"

#include <math.h>
#include <string.h>

#define MINUTE G_TIME_SPAN_MINUTE

static const QcReliabilityTest damp_heat = {.temperature_c = 60,
                                            .tolerance_c = 3,
                                            .humidity_percent = 90,
                                            .tolerance_percent = 3,
                                            .duration_h = 10};
static const QcReliabilityTest shock = {.kind = QC_STRESS_THERMAL_SHOCK,
                                        .cold_c = -20,
                                        .hot_c = 70,
                                        .tolerance_c = 2,
                                        .dwell_min = 30,
                                        .transfer_min = 5,
                                        .cycles = 3};

/* Adds a sample a minute. */
static void hold(GArray *samples, int minutes, double celsius, double humidity)
{
    for (int i = 0; i < minutes; i++) {
        QcChamberSample sample = {samples->len * MINUTE, celsius, humidity};
        g_array_append_val(samples, sample);
    }
}

static void assert_excursion(const QcChamberCheck *check, guint index, QcExcursionKind kind,
                             int start_min, int end_min)
{
    const QcExcursion *excursion = &g_array_index(check->excursions, QcExcursion, index);

    g_assert_cmpint(excursion->kind, ==, kind);
    g_assert_cmpint(excursion->start_us, ==, start_min * MINUTE);
    g_assert_cmpint(excursion->end_us, ==, end_min * MINUTE);
}

QC_TEST(the_edge_of_the_tolerance_is_within)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));

    hold(samples, 30, 25, 50);
    hold(samples, 300, 63, 87);
    hold(samples, 300, 57, 93);
    hold(samples, 30, 99, 99);
    g_autoptr(QcChamberCheck) check =
        qc_chamber_check(&damp_heat, samples, 30 * MINUTE, 630 * MINUTE);
    g_assert_true(check->met);
    g_assert_cmpfloat_with_epsilon(check->in_tolerance_h, 10, 1e-9);
    g_assert_cmpuint(check->excursions->len, ==, 0);
}

QC_TEST(excursions_and_gaps_are_no_time_in_tolerance)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));

    hold(samples, 100, 60, 90);
    hold(samples, 5, 65, 80);
    hold(samples, 5, 68, 80);
    hold(samples, 440, 60, 90);
    g_array_remove_range(samples, 200, 60);
    g_autoptr(QcChamberCheck) check = qc_chamber_check(&damp_heat, samples, 0, 600 * MINUTE);
    g_assert_false(check->met);
    g_assert_true(check->harsher);
    g_assert_cmpfloat_with_epsilon(check->in_tolerance_h, 8, 1e-9);
    g_assert_cmpuint(check->excursions->len, ==, 4);
    assert_excursion(check, 0, QC_EXCURSION_HOT, 100, 110);
    assert_excursion(check, 1, QC_EXCURSION_DRY, 100, 110);
    assert_excursion(check, 2, QC_EXCURSION_NO_DATA, 200, 260);
    assert_excursion(check, 3, QC_EXCURSION_NO_DATA, 550, 600);
    g_assert_cmpfloat(g_array_index(check->excursions, QcExcursion, 0).extreme, ==, 68);
}

QC_TEST(what_was_not_logged_proves_nothing)
{
    g_autoptr(GArray) dry = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));
    g_autoptr(GArray) sparse = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));

    hold(dry, 600, 60, NAN);
    hold(sparse, 601, 60, 90);
    g_array_remove_range(sparse, 1, 599);
    g_autoptr(QcChamberCheck) no_humidity = qc_chamber_check(&damp_heat, dry, 0, 600 * MINUTE);
    g_autoptr(QcChamberCheck) two_rows = qc_chamber_check(&damp_heat, sparse, 0, 600 * MINUTE);
    g_assert_false(no_humidity->met);
    g_assert_false(two_rows->met);
}

static QcChamberCheck *cycle(int second_hot_min, double second_hot_c)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));

    for (int i = 0; i < shock.cycles; i++) {
        hold(samples, 30, -20, NAN);
        hold(samples, 5, 25, NAN);
        hold(samples, i == 1 ? second_hot_min : 30, i == 1 ? second_hot_c : 70, NAN);
        hold(samples, 5, 25, NAN);
    }
    return qc_chamber_check(&shock, samples, 0, samples->len * MINUTE);
}

QC_TEST(a_shock_cycle_needs_both_dwells)
{
    g_autoptr(QcChamberCheck) whole = cycle(27, 70);
    g_autoptr(QcChamberCheck) brief = cycle(26, 70);
    g_autoptr(QcChamberCheck) lukewarm = cycle(30, 60);
    g_autoptr(QcChamberCheck) scorched = cycle(30, 90);

    g_assert_true(whole->met);
    g_assert_cmpint(whole->cycles, ==, 3);
    g_assert_cmpuint(whole->excursions->len, ==, 0);
    g_assert_cmpint(brief->cycles, ==, 2);
    assert_excursion(brief, 0, QC_EXCURSION_SHORT_DWELL, 105, 131);
    g_assert_false(lukewarm->met || lukewarm->harsher);
    g_assert_true(scorched->harsher);
}

static QcChamberCheck *ramp(int heating_min, int cooling_min)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));

    for (int i = 0; i < shock.cycles; i++) {
        hold(samples, 30, -20, NAN);
        hold(samples, heating_min - 2, 25, NAN);
        hold(samples, 2, 60, NAN);
        hold(samples, 30, 70, NAN);
        hold(samples, cooling_min, 25, NAN);
    }
    return qc_chamber_check(&shock, samples, 0, samples->len * MINUTE);
}

/* 5 min are stated; 3 more may go to settling, and 1 is the logger's step. */
QC_TEST(a_slow_ramp_is_no_shock)
{
    g_autoptr(QcChamberCheck) quick = ramp(9, 9);
    g_autoptr(QcChamberCheck) slow_up = ramp(10, 5);
    g_autoptr(QcChamberCheck) slow_down = ramp(5, 40);

    g_assert_true(quick->met);
    g_assert_cmpint(slow_up->cycles, ==, 0);
    assert_excursion(slow_up, 0, QC_EXCURSION_SLOW_TRANSFER, 30, 40);
    g_assert_cmpint(slow_down->cycles, ==, 1);
}

QC_TEST(readings_that_share_a_time_all_count)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(QcChamberSample));

    for (int i = 0; i < 1200; i++)
        g_array_append_vals(samples, &(QcChamberSample){i / 2 * MINUTE, i % 2 ? 60 : 40, 90}, 1);

    g_autoptr(QcChamberCheck) check = qc_chamber_check(&damp_heat, samples, 0, 600 * MINUTE);
    g_assert_cmpfloat_with_epsilon(check->in_tolerance_h, 5, 1e-9);
}

/* Writes a day of rows from `start`, by a clock in `written_in`, and requires the true times back.
 */
static void assert_read_back(const char *start, const char *written_in, const char *heading,
                             const char *format, int step_min, const char *read_in)
{
    g_autoptr(GDateTime) first = g_date_time_new_from_iso8601(start, NULL);
    g_autoptr(GTimeZone) zone = g_time_zone_new_identifier(written_in);
    g_autoptr(GString) text = g_string_new(heading);
    g_autoptr(GError) error = NULL;
    int n_rows = 24 * 60 / ABS(step_min);

    for (int row = 0; row < n_rows; row++) {
        int index = step_min > 0 ? row : n_rows - 1 - row;
        g_autoptr(GDateTime) time = g_date_time_add_minutes(first, index * ABS(step_min));
        g_autoptr(GDateTime) shown = g_date_time_to_timezone(time, zone);
        g_autofree char *stamp = g_date_time_format(shown, format);
        g_string_append_printf(text, "\n%s,%d", stamp, index);
    }
    g_autoptr(GBytes) bytes = g_bytes_new(text->str, text->len);
    g_autoptr(GArray) samples =
        qc_logger_file_parse(bytes, &(QcLoggerFile){.path = "log.csv", .zone = read_in}, &error);
    g_assert_no_error(error);
    g_assert_cmpuint(samples->len, ==, n_rows);
    for (int i = 0; i < n_rows; i++) {
        const QcChamberSample *sample = &g_array_index(samples, QcChamberSample, i);
        g_assert_cmpfloat(sample->temperature_c, ==, i);
        g_assert_cmpint(sample->time_us, ==,
                        g_date_time_to_unix(first) * G_USEC_PER_SEC + MINUTE * i * ABS(step_min));
    }
}

QC_TEST(a_loggers_clock_may_or_may_not_change_with_daylight_saving)
{
    static const char *const changes[][3] = {
        {"2026-03-28T12:00:00Z", "Europe/Berlin", "+01:00"},
        {"2026-10-24T12:00:00Z", "Europe/Berlin", "+02:00"},
        {"2026-03-07T19:07:00Z", "America/New_York", "-05:00"},
        {"2026-10-31T19:07:00Z", "America/New_York", "-04:00"}};
    static const int steps_min[] = {10, 60, -30}; /* the last is newest first */

    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        const char *const *change = changes[i];
        for (gsize k = 0; k < G_N_ELEMENTS(steps_min); k++) {
            assert_read_back(change[0], change[1], "time,temp", "%F %R", steps_min[k], change[1]);
            assert_read_back(change[0], change[2], "time,temp", "%F %R", steps_min[k], change[1]);
        }
    }
}

QC_TEST(a_zone_comes_from_the_cell_the_option_or_the_heading)
{
    const char *start = "2026-06-01T00:00:00Z";
    g_autoptr(GBytes) bytes = g_bytes_new_static("time,temp\n", strlen("time,temp\n"));
    g_autoptr(GError) error = NULL;

    assert_read_back(start, "+08:00", "time,temp", "%FT%T%:z", 60, "UTC");
    assert_read_back(start, "+08:00", "time (UTC),temp\n,-", "%F %T", 60, "UTC+8");
    assert_read_back(start, "-03:30", "Date,Time [GMT-03:30],temp", "%F,%T", 60, NULL);
    g_assert_null(
        qc_logger_file_parse(bytes, &(QcLoggerFile){.path = "x", .zone = "CET+9"}, &error));
    qc_assert_contains(error->message, "is no time zone");
}
