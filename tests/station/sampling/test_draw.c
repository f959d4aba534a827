#include "station/sampling/draw.h"
#include "tests/support/test.h"

#include <math.h>

static int unit_at(const GArray *picks, guint index)
{
    return g_array_index(picks, QcPick, index).unit;
}

/* SplitMix64's first outputs for the seed 1234567 are 6457827717110365317, 3203168211198807973 and
 * 9817491932198370423. Pick i is i + 1 + the output modulo 1000 - i. */
QC_TEST(a_seed_gives_the_same_sample_for_ever)
{
    g_autoptr(GArray) picks = qc_draw_sample(1234567, 1000, 3, NULL);

    g_assert_cmpint(unit_at(picks, 0), ==, 1 + 6457827717110365317U % 1000);
    g_assert_cmpint(unit_at(picks, 1), ==, 2 + 3203168211198807973U % 999);
    g_assert_cmpint(unit_at(picks, 2), ==, 3 + 9817491932198370423U % 998);
}

QC_TEST(a_larger_sample_extends_a_smaller_and_repeats_no_unit)
{
    g_autoptr(GArray) few = qc_draw_sample(7, 200, 20, NULL);
    g_autoptr(GArray) all = qc_draw_sample(7, 200, 500, NULL);
    gboolean seen[200 + 1] = {0};

    g_assert_cmpuint(all->len, ==, 200);
    for (guint i = 0; i < all->len; i++) {
        g_assert_true(i >= few->len || unit_at(few, i) == unit_at(all, i));
        g_assert_false(seen[unit_at(all, i)]);
        seen[unit_at(all, i)] = TRUE;
    }
}

QC_TEST(picks_name_carton_tray_and_position)
{
    g_autoptr(GArray) picks = qc_draw_sample(8, 1000, 1000, &(QcPacking){24, 5});

    for (guint i = 0; i < picks->len; i++) {
        QcPick pick = g_array_index(picks, QcPick, i);
        g_assert_cmpint((pick.carton - 1) * 120 + (pick.tray - 1) * 24 + pick.position, ==,
                        pick.unit);
        g_assert_true(pick.tray >= 1 && pick.tray <= 5 && pick.position >= 1 &&
                      pick.position <= 24);
    }
}

QC_TEST(each_unit_is_as_likely_in_each_place)
{
    enum {
        LOT = 10,
        SAMPLE = 4,
        DRAWS = 20000
    };
    int counts[SAMPLE][LOT] = {0};

    for (guint64 seed = 0; seed < DRAWS; seed++) {
        g_autoptr(GArray) picks = qc_draw_sample(seed, LOT, SAMPLE, NULL);
        for (guint i = 0; i < SAMPLE; i++)
            counts[i][unit_at(picks, i) - 1]++;
    }
    for (int place = 0; place < SAMPLE; place++) {
        for (int unit = 0; unit < LOT; unit++)
            g_assert_cmpfloat_with_epsilon(counts[place][unit], 0.1 * DRAWS,
                                           4 * sqrt(0.09 * DRAWS));
    }
}
