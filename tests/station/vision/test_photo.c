#include "tests/station/vision/rig.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <math.h>

#define COLUMNS 40
#define ROWS 24

/* Saves a photograph of a random picture, and returns that picture and the corners, each of them
 * nearly half a dot off. */
static QcDotMap *take_photo(double pitch_px, double overexposure, char **corners)
{
    static const double errors[][2] = {{0.45, -0.4}, {-0.45, -0.3}, {0.4, 0.45}, {-0.2, 0.45}};
    g_autoptr(QcRig) rig = qc_rig_new_cut("TSO6432-16", COLUMNS, ROWS);
    g_autoptr(GRand) dice = g_rand_new_with_seed(3);
    g_autoptr(GString) text = g_string_new(NULL);
    QcTestPanel *panel;
    double turn = 9 * G_PI / 180;

    rig->optics.mm_per_px = rig->geometry.pitch_x_mm / pitch_px;
    rig->optics.skew_deg = rig->optics.play_mm = rig->optics.keystone = rig->optics.distortion = 0;
    rig->optics.turn_deg = 9;
    rig->optics.margin_mm = 1.5;
    panel = qc_rig_panel(rig);
    panel->luminance_cd_m2 *= overexposure;
    qc_test_panel_show(panel, "all_off");
    for (int dot = 0; dot < COLUMNS * ROWS; dot++)
        panel->picture->levels[dot] = g_rand_boolean(dice) ? QC_DOT_FULL : 0;

    g_autoptr(QcImage) photo = qc_camera_grab(panel->camera, NULL, NULL);

    g_assert_true(qc_image_save(photo, qc_test_path("photo.pgm"), NULL));
    for (int corner = 0; corner < 4; corner++) {
        double x =
            pitch_px * (COLUMNS * (corner == 1 || corner == 2 ? 0.5 : -0.5) + errors[corner][0]);
        double y = pitch_px * (ROWS * (corner >= 2 ? 0.5 : -0.5) + errors[corner][1]);

        g_string_append_printf(text, "%s%.2f,%.2f", corner ? ", " : "",
                               (photo->width - 1) / 2.0 + x * cos(turn) - y * sin(turn),
                               (photo->height - 1) / 2.0 + x * sin(turn) + y * cos(turn));
    }
    *corners = g_strdup(text->str);
    return qc_dot_map_copy(panel->picture);
}

static void assert_reads_picture(double pitch_px, double overexposure)
{
    g_autofree char *corners = NULL;
    g_autoptr(QcDotMap) shown = take_photo(pitch_px, overexposure, &corners);
    g_autoptr(QcOutcome) outcome = QC_OLEDQC("dots", "photo.pgm", "--grid", "40x24", "--corners",
                                             corners, "-o", "dots.pgm", "--json");

    qc_assert_status(outcome, 0);
    g_assert_cmpint(json_object_get_int_member(qc_outcome_json(outcome, 0), "columns"), ==,
                    COLUMNS);

    g_autoptr(QcImage) dots = qc_image_load(qc_test_path("dots.pgm"), NULL);
    guint dimmest_lit = G_MAXUINT, brightest_dark = 0, glow = 0, n_dark = 0;

    g_assert_cmpint(dots->width, ==, COLUMNS);
    g_assert_cmpint(dots->height, ==, ROWS);
    for (int dot = 0; dot < COLUMNS * ROWS; dot++) {
        guint level = qc_image_sample(dots, dot % COLUMNS, dot / COLUMNS);

        if (shown->levels[dot]) {
            dimmest_lit = MIN(dimmest_lit, level);
            continue;
        }
        brightest_dark = MAX(brightest_dark, level);
        glow += level;
        n_dark++;
    }
    g_assert_cmpuint(dimmest_lit, >, brightest_dark);
    g_assert_cmpuint(5 * glow, <, n_dark * dimmest_lit);
}

QC_TEST(a_close_photograph_gives_its_picture_back)
{
    assert_reads_picture(12, 1);
}

QC_TEST(so_does_an_overexposed_one_of_three_pixels_a_dot)
{
    assert_reads_picture(3.2, 4);
}

QC_TEST(bad_arguments_say_what_is_wrong_and_write_nothing)
{
    static const char *const cases[][4] = {
        {"photo.pgm", "40", "0,0,90,0,90,90,0,90", "columns x rows"},
        {"photo.pgm", "0x8", "0,0,90,0,90,90,0,90", "columns x rows"},
        {"photo.pgm", "8x8", "0,0,90,0,90,90", "eight numbers"},
        {"photo.pgm", "8x8", "0,0,90,0,90,ninety,0,90", "ninety"},
        {"photo.pgm", "8x8", "0,0,0,90,90,90,90,0", "clockwise"},
        {"photo.pgm", "8x8", "0,0,900,0,90,90,0,90", "outside"},
        {"photo.pgm", "80x80", "0,0,90,0,90,90,0,90", "camera closer"},
        {"absent.pgm", "8x8", "0,0,90,0,90,90,0,90", "absent.pgm"},
    };
    g_autoptr(QcImage) photo = qc_image_new(100, 100, 1, QC_SAMPLE_U8);

    g_assert_true(qc_image_save(photo, qc_test_path("photo.pgm"), NULL));
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcOutcome) outcome = QC_OLEDQC("dots", cases[i][0], "--grid", cases[i][1],
                                                 "--corners", cases[i][2], "-o", "dots.pgm");

        qc_assert_status(outcome, 2);
        qc_assert_contains(outcome->err, cases[i][3]);
        g_assert_false(g_file_test(qc_test_path("dots.pgm"), G_FILE_TEST_EXISTS));
    }
}

QC_TEST(a_black_photograph_reads_as_black)
{
    g_autoptr(QcImage) photo = qc_image_new(100, 100, 3, QC_SAMPLE_U16);

    g_assert_true(qc_image_save(photo, qc_test_path("photo.png"), NULL));

    g_autoptr(QcOutcome) outcome = QC_OLEDQC("dots", "photo.png", "--grid", "1 x 8", "--corners",
                                             "0,0 90,0 90,90 0,90", "-o", "dots.pgm");

    qc_assert_status(outcome, 0);

    g_autoptr(QcImage) dots = qc_image_load(qc_test_path("dots.pgm"), NULL);

    g_assert_cmpint(dots->height, ==, 8);
    g_assert_cmpfloat(qc_test_mean_of_image(dots), ==, 0);
}
