#include "station/qualification/statistics/chamber.h"
#include "tests/support/test.h"

#include <math.h>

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
