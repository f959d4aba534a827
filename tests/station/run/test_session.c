#include "sequences/base/error.h"
#include "station/run/patterns.h"
#include "station/run/session/private.h"
#include "tests/station/run/rig.h"
#include "tests/support/test.h"

#include <math.h>

static QcSession *open_showing(Rig *rig, const char *pattern)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcDotMap) picture = qc_pattern_draw(rig->model, pattern, NULL);
    QcSession *session = qc_session_open(rig->bench, rig->model, NULL, NULL, &error);

    g_assert_no_error(error);
    g_assert_true(qc_session_show(session, picture, NULL));
    return session;
}

static double read_luminance(QcSession *session)
{
    QcLight light;

    g_assert_true(qc_session_read_light(session, "the picture", FALSE, &light, NULL));
    return light.luminance_cd_m2;
}

QC_TEST(a_session_shows_measures_and_powers_down_when_freed)
{
    g_autoptr(Rig) rig = RIG(SMALLEST);
    QcSession *session = open_showing(rig, "checker");
    g_autoptr(QcImage) image = qc_session_grab(session, NULL);
    QcDraw draw;

    g_assert_nonnull(image);
    g_assert_true(qc_session_read_draw(session, &draw, NULL));
    g_assert_cmpfloat_with_epsilon(draw.current_ma[QC_RAIL_PANEL], 3.25, 0.1);
    g_assert_cmpfloat_with_epsilon(read_luminance(session), 90, 6);
    g_assert_true(qc_session_set_contrast(session, 0x37, NULL));
    g_assert_cmpfloat_with_epsilon(read_luminance(session), 45, 3);
    qc_session_free(session);
    rig_assert_off(rig);
    rig_assert_no_violation(rig);
}

QC_TEST(the_guard_blanks_a_picture_before_thirty_seconds_even_if_it_is_shown_again)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);
    g_autoptr(QcSession) session = open_showing(rig, "marker");
    g_autoptr(QcDotMap) marker = qc_pattern_draw(rig->model, "marker", NULL);

    g_assert_true(qc_session_wait(session, 20, NULL));
    g_assert_true(qc_session_show(session, marker, NULL));
    g_assert_cmpfloat_with_epsilon(qc_session_seconds_left(session), 7, 0.1);
    g_assert_cmpfloat(read_luminance(session), >, 10);
    g_assert_true(qc_session_wait(session, 600, NULL));
    g_assert_cmpfloat(qc_session_seconds_left(session), ==, 0);
    g_assert_cmpfloat(read_luminance(session), <, 1);
    g_assert_true(qc_session_show(session, marker, NULL));
    g_assert_cmpfloat(read_luminance(session), >, 10);
    rig_assert_no_violation(rig);
}

QC_TEST(a_load_is_held_for_minutes_with_no_fixed_picture)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);
    g_autoptr(QcSession) session = open_showing(rig, "all_off");
    QcClock *clock = qc_bench_clock(rig->bench);

    for (QcLoadPattern load = QC_LOAD_CHECKER; load <= QC_LOAD_SCROLLING; load++) {
        gint64 start_us = qc_clock_now_us(clock);

        g_assert_true(qc_session_hold_load(session, load, 0.3, 120, NULL));
        g_assert_cmpfloat_with_epsilon((qc_clock_now_us(clock) - start_us) / 1e6, 120, 0.1);
        g_assert_cmpfloat(read_luminance(session), >, 30);
    }
    rig_assert_no_violation(rig);
    g_assert_true(qc_session_hold_load(session, QC_LOAD_ALL_ON, 1, 120, NULL));
    g_assert_cmpfloat(read_luminance(session), >, 160);
}

QC_TEST(too_much_contrast_trips_the_cut_off_and_powers_down)
{
    g_autoptr(Rig) rig = RIG("MI25664FO-R", .narrow = TRUE);
    g_autoptr(QcSession) session = open_showing(rig, "all_on");
    g_autoptr(GError) error = NULL;

    g_assert_false(qc_session_set_contrast(session, 0xFF, NULL));
    g_assert_true(qc_session_was_cut_off(session));
    rig_assert_off(rig);
    g_assert_false(qc_session_guard(session, &error));
    g_assert_error(error, QC_ERROR, QC_ERROR_REFUSED);
}

typedef struct {
    QcClock *clock;
    gint64 until_us;
} Dawdler;

/* The guard moves the virtual clock, and this waits for it. */
static gboolean dawdle(gpointer data, GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
    const Dawdler *dawdler = data;

    while (qc_clock_now_us(dawdler->clock) < dawdler->until_us &&
           !g_cancellable_is_cancelled(cancellable))
        g_usleep(1000);
    return TRUE;
}

static gboolean guard_past_the_limit(QcSession *session, gboolean by_person, GError **error)
{
    Dawdler dawdler = {.clock = session->clock};

    g_assert_true(qc_session_wait(session, 26.9, NULL));
    dawdler.until_us = qc_clock_now_us(session->clock) + 1800000;
    return qc_session_guard_during(session, dawdle, &dawdler, by_person, error);
}

QC_TEST(the_picture_rests_and_returns_while_a_person_reads_the_meter)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);
    g_autoptr(QcSession) session = open_showing(rig, "all_on");

    g_assert_true(guard_past_the_limit(session, TRUE, NULL));
    g_assert_cmpfloat(qc_session_seconds_left(session), >, 20);
    g_assert_cmpint(session->person_us, >=, 1800000);
    g_assert_true(qc_session_wait(session, 10, NULL));
    g_assert_cmpfloat(read_luminance(session), >, 160);
    rig_assert_no_violation(rig);
}

QC_TEST(an_instrument_that_outlasts_the_picture_is_an_error)
{
    g_autoptr(Rig) rig = RIG(SMALLEST, .narrow = TRUE);
    g_autoptr(QcSession) session = open_showing(rig, "all_on");
    g_autoptr(GError) error = NULL;

    g_assert_false(guard_past_the_limit(session, FALSE, &error));
    qc_assert_contains(error->message, "no reading in the 30 s");
}

static int count_lit(const QcDotMap *map)
{
    int count = 0;

    for (int i = 0; i < map->columns * map->rows; i++)
        count += map->levels[i] > 0;
    return count;
}

QC_TEST(a_rolling_load_lights_its_share_and_wears_every_dot_alike)
{
    const QcGeometry geometry = {.columns = 120, .rows = 16};
    int times_lit[120 * 16] = {0};

    for (guint phase = 1000000; phase < 1000010; phase++) {
        g_autoptr(QcDotMap) load = qc_pattern_draw_load(&geometry, QC_LOAD_SCROLLING, 0.3, phase);

        g_assert_cmpint(count_lit(load), ==, 576);
        for (gsize i = 0; i < G_N_ELEMENTS(times_lit); i++)
            times_lit[i] += load->levels[i] > 0;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(times_lit); i++)
        g_assert_cmpint(times_lit[i], ==, 3);
}

QC_TEST(the_marker_differs_widely_from_its_mirror_images)
{
    g_auto(GStrv) names = qc_model_list_names();

    for (char **name = names; *name; name++) {
        g_autoptr(QcModel) model = qc_model_load(*name, NULL);
        g_autoptr(QcDotMap) map = qc_pattern_draw(model, "marker", NULL);

        for (int flips = 1; flips <= 3; flips++) {
            int n_different = 0;

            for (int i = 0; i < map->columns * map->rows; i++) {
                int column = i % map->columns, row = i / map->columns;

                n_different += map->levels[i] !=
                               qc_dot_map_get(map, flips & 1 ? map->columns - 1 - column : column,
                                              flips & 2 ? map->rows - 1 - row : row);
            }
            g_assert_cmpint(n_different, >, map->columns * map->rows / 4);
        }
    }
}
