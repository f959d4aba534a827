#include "tests/station/vision/rig.h"
#include "tests/support/test.h"

static QcRig *small_rig(void)
{
    return qc_rig_new_cut("MI25664FO-W", 32, 16);
}

QC_TEST(out_of_focus)
{
    static const double blurs_px[] = {2.3, 3.5, 5, 9};

    for (gsize i = 0; i < G_N_ELEMENTS(blurs_px); i++) {
        g_autoptr(QcRig) rig = small_rig();

        rig->optics.blur_px = blurs_px[i];
        qc_rig_assert_refused(rig, NULL, "out of focus", "focus the lens");
    }
}

QC_TEST(a_corner_out_of_focus)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut("MI25664FO-W", 64, 16);

    rig->optics.corner_blur_px = 4;
    qc_rig_assert_refused(rig, NULL, "corner of the panel is out of focus", "level the nest");
}

QC_TEST(one_frame_out_of_focus)
{
    static const struct {
        const char *pattern;
        double blur_px;
    } cases[] = {{"all_on", 3}, {"lamp", 3}, {"lamp", 7}, {"checker_inverse", 7}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcRig) rig = small_rig();
        g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

        rig->optics.blur_px = cases[i].blur_px;
        qc_rig_retake(rig, set, cases[i].pattern);
        qc_rig_assert_refused(rig, set, cases[i].pattern, "steady");
    }
}

QC_TEST(saturated_or_too_dark)
{
    static const struct {
        double luminance_cd_m2;
        const char *cause, *cure;
    } cases[] = {{170, "saturated", "shorten the exposure"},
                 {900, "saturated", "shorten the exposure"},
                 {9, "too dark", "lengthen the exposure"},
                 {2, "too dark", "lengthen the exposure"}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcRig) rig = small_rig();

        qc_rig_panel(rig)->luminance_cd_m2 = cases[i].luminance_cd_m2;
        qc_rig_assert_refused(rig, NULL, cases[i].cause, cases[i].cure);
    }
}

QC_TEST(too_noisy)
{
    g_autoptr(QcRig) rig = small_rig();

    rig->optics.full_well_e = 150;
    rig->optics.read_noise_e = 1;
    qc_rig_assert_refused(rig, NULL, "noise", "lower the gain");
}

QC_TEST(cut_off_in_the_dots_or_in_the_rim)
{
    static const double shifts_mm[][2] = {{5, 0}, {-3, 0}, {0, 3}, {0, -1.9}};

    for (gsize i = 0; i < G_N_ELEMENTS(shifts_mm); i++) {
        g_autoptr(QcRig) rig = small_rig();

        rig->optics.play_mm = 0;
        rig->optics.shift_x_mm = shifts_mm[i][0];
        rig->optics.shift_y_mm = shifts_mm[i][1];
        qc_rig_assert_refused(rig, NULL, "cut off", "aim the camera");
    }
}

QC_TEST(moved_between_frames)
{
    static const char *const patterns[] = {"all_on", "checker", "checker_inverse", "marker",
                                           "lamp"};
    /* Parts of a dot, and whole dots, after which the lattice looks the same. */
    static const double shifts_mm[] = {0.08, 0.13, 0.26, -0.52};

    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
        for (gsize k = 0; k < G_N_ELEMENTS(shifts_mm); k++) {
            g_autoptr(QcRig) rig = qc_rig_new_cut("MI25664FO-W", 20, 12);
            g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

            g_test_message("%s by %g mm", patterns[i], shifts_mm[k]);
            *(k % 2 ? &rig->optics.shift_y_mm : &rig->optics.shift_x_mm) = shifts_mm[k];
            qc_rig_retake(rig, set, patterns[i]);
            qc_rig_assert_refused(rig, set, "moved", "clamp");
        }
    }
}

QC_TEST(an_empty_nest)
{
    g_autoptr(QcRig) rig = small_rig();

    qc_rig_panel(rig)->scene->empty = TRUE;
    qc_rig_assert_refused(rig, NULL, "nest is empty", "put a panel in");
}

QC_TEST(a_missing_frame)
{
    for (guint i = 0; i < 6; i++) {
        g_autoptr(QcRig) rig = qc_rig_new_cut("TSO6432-16", 8, 8);
        g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
        const QcFrame *frame = g_ptr_array_index(set->frames, i);
        g_autofree char *cause = g_strdup_printf("the %s frame is missing", frame->pattern);

        g_ptr_array_remove_index(set->frames, i);
        qc_rig_assert_refused(rig, set, cause, "capture all six");
    }
}

static QcFrame *frame_of(QcCaptureSet *set, const char *pattern)
{
    return (QcFrame *)qc_capture_set_find(set, pattern);
}

static void copy_image(QcCaptureSet *set, const char *from, const char *to)
{
    qc_image_unref(frame_of(set, to)->image);
    frame_of(set, to)->image = qc_image_ref(frame_of(set, from)->image);
}

QC_TEST(a_lamp_that_stayed_off)
{
    g_autoptr(QcRig) rig = small_rig();
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    copy_image(set, "all_off", "lamp");
    qc_rig_assert_refused(rig, set, "lamp frame is too dark", "check the lamp");
}

QC_TEST(a_camera_that_repeats_one_frame)
{
    static const char *const patterns[] = {"all_off", "checker", "checker_inverse", "marker",
                                           "lamp"};
    g_autoptr(QcRig) rig = small_rig();
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++)
        copy_image(set, "all_on", patterns[i]);
    qc_rig_assert_refused(rig, set, "same image", "delivers new frames");
}

QC_TEST(a_stale_or_swapped_frame_is_never_judged)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut("TSO6432-16", 24, 16);
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
    g_autoptr(QcCaptureSet) again = qc_rig_capture(rig);
    g_autoptr(QcCaptureSet) mixed = qc_rig_capture(rig);
    guint count = set->frames->len;

    for (guint trial = 0; trial < count * count * 2; trial++) {
        guint one = trial % count, other = trial / count % count;
        gboolean swapped = trial >= count * count;

        for (guint i = 0; i < count; i++) {
            guint source = i == one ? other : swapped && i == other ? one : i;
            QcFrame *frame = mixed->frames->pdata[i];

            qc_image_unref(frame->image);
            frame->image = qc_image_ref(
                ((QcFrame *)(source == i ? set : again)->frames->pdata[source])->image);
        }

        g_autoptr(QcFindings) findings = qc_vision_inspect(&rig->geometry, &rig->oqc, mixed, NULL);

        g_test_message("frame %u %s %u", one, swapped ? "swapped with" : "shows", other);
        g_assert_cmpint(findings != NULL, ==, one == other);
    }
    qc_rig_show_instead(rig, set, "checker", "all_off");
    qc_rig_assert_refused(rig, set, "checker and all_off frames are mixed up", "new frames");
}

QC_TEST(a_camera_that_clips_below_full_scale)
{
    g_autoptr(QcRig) rig = small_rig();
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
    const QcImage *image = frame_of(set, "all_on")->image;
    guint8 ceiling = (guint8)(0.8 * rig->optics.lit_level * G_MAXUINT8);

    for (gsize i = 0; i < image->stride * image->height; i++)
        image->data[i] = MIN(image->data[i], ceiling);
    qc_rig_assert_refused(rig, set, "saturated", "shorten the exposure");
}

QC_TEST(a_lamp_that_leaves_a_shadow)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut("MI25664FO-W", 64, 16);
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
    const QcImage *lamp = frame_of(set, "lamp")->image, *off = frame_of(set, "all_off")->image;

    for (int y = 0; y < lamp->height; y++)
        memcpy(lamp->data + y * lamp->stride, off->data + y * off->stride, lamp->width * 2 / 5);
    qc_rig_assert_refused(rig, set, "in shadow", "aim the lamp");
}

QC_TEST(checkers_that_are_not_each_others_inverse)
{
    g_autoptr(QcRig) rig = small_rig();
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    frame_of(set, "checker")->shown->levels[5] ^= QC_DOT_FULL;
    qc_rig_assert_refused(rig, set, "not the checker's inverse", "capture again");
}

QC_TEST(frames_of_differing_size)
{
    g_autoptr(QcRig) rig = small_rig();
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    rig->optics.margin_mm += 0.5;
    qc_rig_retake(rig, set, "marker");
    qc_rig_assert_refused(rig, set, "differ in size: marker", "same camera settings");
}

QC_TEST(too_few_pixels_for_the_tables)
{
    g_autoptr(QcRig) enough = small_rig();

    enough->optics.mm_per_px = 0.027;
    qc_rig_assert_finds_all(enough, NULL);
    for (int microns = 31; microns < 80; microns += 20) {
        g_autoptr(QcRig) rig = small_rig();

        rig->optics.mm_per_px = microns / 1000.0;
        qc_rig_assert_refused(rig, NULL, "pixels", "camera closer");
    }
}

QC_TEST(another_model_or_rotation)
{
    g_autoptr(QcRig) rig = small_rig();
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    set->camera.rotation_deg = 180;
    qc_rig_assert_refused(rig, set, "turned by 180", "which way round");
    set->camera.rotation_deg = 90;
    qc_rig_assert_refused(rig, set, "16 x 32 dots", "rotation");
    rig->geometry.columns++;
    qc_rig_assert_refused(rig, set, "33 x 16 dots", "right model");
}

QC_TEST(a_symmetric_marker)
{
    g_autoptr(QcRig) rig = small_rig();
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
    QcDotMap *shown = frame_of(set, "marker")->shown;

    memset(shown->levels, 0, shown->columns * shown->rows);
    qc_rig_assert_refused(rig, set, "symmetric", "no symmetry");
}

/* Whatever the frames hold, the answer is a refusal or a defect: never a crash, never a pass. */
QC_TEST(scribbled_frames_never_pass)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(7);

    for (int round = 0; round < 24; round++) {
        g_autoptr(QcRig) rig = qc_rig_new_cut("TSO6432-16", 16, 12);
        g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
        QcImage *image = ((QcFrame *)g_ptr_array_index(set->frames, round % 6))->image;
        int period = g_rand_int_range(dice, 3, 40), rows = image->height / (1 + round / 12);

        for (int y = 0; y < rows; y++)
            for (int x = 0; x < image->width; x++)
                image->data[y * image->stride + x] = round / 6 % 2
                                                         ? g_rand_int_range(dice, 0, 200)
                                                         : (x / period + y / period) % 2 * 180;

        g_autoptr(QcFindings) findings = qc_vision_inspect(&rig->geometry, &rig->oqc, set, NULL);

        g_test_message("round %d", round);
        g_assert_true(!findings || findings->defects->len > 0);
    }
}
