#include "fixtures/camera/driver.h"
#include "sequences/base/error.h"
#include "station/calibration/calibrate.h"
#include "tests/support/captures.h"
#include "tests/support/test.h"

#include <math.h>

static void count_progress(int done, int total, gpointer data)
{
    g_assert_cmpint(done, ==, ++*(int *)data);
    g_assert_cmpint(total, ==, QC_CALIBRATION_FRAMES);
}

static double find_fall_off(const QcImage *dark, const QcImage *flat)
{
    double black = qc_test_mean_of_image(dark);

    return (qc_test_mean_value(flat, 0, 0, 12, 12) - black) /
           (qc_test_mean_value(flat, flat->width / 2, flat->height / 2, 12, 12) - black);
}

QC_TEST(the_frames_show_the_lens_and_come_into_force)
{
    static const double lit_levels[] = {0.1, 0.6, 4};
    QcSimOptics optics = qc_test_small_optics();

    optics.vignetting = 0.3;
    optics.dust_specks = 0;
    optics.bits = 12;
    for (gsize i = 0; i < G_N_ELEMENTS(lit_levels); i++) {
        optics.lit_level = lit_levels[i];
        g_autoptr(QcTestPanel) panel = qc_test_panel_new_small(&optics);
        int done = 0;

        qc_test_panel_show(panel, "all_on");
        g_autoptr(QcImage) dark = qc_calibrate_take_dark(
            panel->camera, &(QcCalibrationWatch){count_progress, &done, NULL}, NULL);
        g_autoptr(QcImage) flat = qc_calibrate_take_flat(panel->camera, dark, NULL, NULL);
        g_assert_cmpint(done, ==, QC_CALIBRATION_FRAMES);
        g_assert_cmpfloat_with_epsilon(qc_test_mean_of_image(dark), 4095 * optics.black_level, 1);
        g_assert_cmpfloat_with_epsilon(find_fall_off(dark, flat), 0.71, 0.015);

        g_assert_true(qc_calibrate_store_frames(panel->camera, dark, flat, NULL));
        g_assert_true(qc_camera_calibration(panel->camera, NULL)->flat == flat);
        QcCalibrationAge age = qc_calibrate_age(panel->camera, NULL);
        g_assert_cmpint(age.state, ==, QC_CALIBRATION_VALID);
        g_assert_cmpint(age.expires_s - age.taken_s, ==, 30 * QC_SECONDS_PER_DAY);
    }
}

static void assert_refused(QcImage *image, GError **error, const char *cause)
{
    g_assert_null(image);
    g_assert_error(*error, QC_ERROR, QC_ERROR_CAPTURE);
    qc_assert_contains((*error)->message, cause);
    g_clear_error(error);
}

QC_TEST(a_person_who_does_not_do_as_asked_is_found_out)
{
    g_autoptr(QcTestPanel) panel = qc_test_panel_new_small(NULL);
    g_autoptr(QcImage) dark = qc_calibrate_take_dark(panel->camera, NULL, NULL);
    QcCameraDriver careless = *panel->camera->driver;
    GError *error = NULL;

    careless.present = NULL;
    panel->camera->driver = &careless;
    assert_refused(qc_calibrate_take_flat(panel->camera, dark, NULL, &error), &error,
                   "take the cap off");
    qc_test_panel_show(panel, "all_on");
    assert_refused(qc_calibrate_take_dark(panel->camera, NULL, &error), &error, "cap the lens");
    assert_refused(qc_calibrate_take_flat(panel->camera, dark, NULL, &error), &error,
                   "take the panel out");
    g_clear_pointer(&panel, qc_test_panel_free);
}

QC_TEST(a_factor_needs_light_and_goes_with_its_frames)
{
    g_autoptr(QcTestPanel) panel = qc_test_panel_new_small(NULL);
    QcCamera *camera = panel->camera;
    QcLight reference = {100, 2, NAN, NAN, 0};

    g_assert_false(qc_calibrate_store_luminance(camera, "A", "meter", &reference, NULL, NULL));
    qc_test_panel_show(panel, "all_on");
    g_assert_false(qc_calibrate_store_luminance(camera, "A", "meter",
                                                &(QcLight){.luminance_cd_m2 = NAN}, NULL, NULL));
    g_assert_cmpint(qc_calibrate_age(camera, "A").state, ==, QC_CALIBRATION_MISSING);
    g_assert_true(qc_calibrate_store_luminance(camera, "A", "meter", &reference, NULL, NULL));
    g_assert_cmpint(qc_calibrate_age(camera, "A").state, ==, QC_CALIBRATION_VALID);

    const QcCalibration *calibration = qc_camera_calibration(camera, NULL);
    g_assert_true(qc_calibrate_store_frames(camera, calibration->dark, calibration->flat, NULL));
    g_assert_cmpint(qc_calibrate_age(camera, "A").state, ==, QC_CALIBRATION_MISSING);
}
