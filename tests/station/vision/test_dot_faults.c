#include "tests/station/vision/rig.h"
#include "tests/support/test.h"

#include <math.h>

#define COLUMNS 32
#define ROWS 16

static QcRig *small_rig(void)
{
    return qc_rig_new_cut("TSO6432-16", COLUMNS, ROWS);
}

static void assert_only_defect(QcRig *rig, const QcCaptureSet *set, QcDefectKind kind,
                               const char *detail)
{
    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, set);

    g_assert_cmpuint(findings->defects->len, ==, 1);
    g_assert_cmpint(g_array_index(findings->defects, QcDefect, 0).kind, ==, kind);
    g_assert_cmpstr(g_array_index(findings->defects, QcDefect, 0).detail, ==, detail);
}

QC_TEST(faulty_corner_dots_are_named_on_every_geometry)
{
    static const char *const models[] = {"MI25664FO-W", "MI12864NO-W", "OEL9M1018-Y-E", "BL12864G",
                                         "TSO6432-16"};

    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(QcRig) rig = qc_rig_new_cut(models[i], 20, 12);

        qc_rig_make_harsh(rig);
        qc_rig_add_at_dot(rig, QC_DEFECT_DEAD_DOT, 0, 0);
        qc_rig_add_at_dot(rig, QC_DEFECT_DEAD_DOT, 19, 11);
        qc_rig_add_at_dot(rig, QC_DEFECT_DIM_DOT, 19, 0);
        qc_rig_add_at_dot(rig, QC_DEFECT_STUCK_DOT, 0, 11);
        qc_rig_add_at_dot(rig, QC_DEFECT_DIM_DOT, 9, 6);
        qc_rig_assert_finds_all(rig, NULL);
    }
}

QC_TEST(missing_lines_at_an_edge_do_not_shift_the_grid)
{
    for (int edge = 0; edge < 4; edge++) {
        g_autoptr(QcRig) rig = small_rig();

        for (int line = 0; line <= edge % 3; line++) {
            if (edge < 2)
                qc_rig_add_at_dot(rig, QC_DEFECT_MISSING_COLUMN, edge ? COLUMNS - 1 - line : line,
                                  QC_NO_INDEX);
            else
                qc_rig_add_at_dot(rig, QC_DEFECT_MISSING_ROW, QC_NO_INDEX,
                                  edge == 3 ? ROWS - 1 - line : line);
        }
        qc_rig_add_at_dot(rig, QC_DEFECT_DEAD_DOT, 7, 9);
        qc_rig_assert_finds_all(rig, NULL);
    }
}

QC_TEST(a_half_dead_panel_has_missing_lines)
{
    g_autoptr(QcRig) halved = small_rig();
    g_autoptr(QcRig) interlaced = small_rig();

    for (int column = 0; column < COLUMNS / 2; column++)
        qc_rig_add_at_dot(halved, QC_DEFECT_MISSING_COLUMN, column, QC_NO_INDEX);
    qc_rig_assert_finds_all(halved, NULL);
    for (int row = 0; row < ROWS; row += 2)
        qc_rig_add_at_dot(interlaced, QC_DEFECT_MISSING_ROW, QC_NO_INDEX, row);
    qc_rig_assert_finds_all(interlaced, NULL);
}

QC_TEST(a_column_broken_part_way_is_a_missing_column)
{
    g_autoptr(QcRig) rig = small_rig();

    for (int row = 6; row < ROWS; row++)
        qc_rig_add_at_dot(rig, QC_DEFECT_DEAD_DOT, 5, row);
    assert_only_defect(rig, NULL, QC_DEFECT_MISSING_COLUMN, "rows 6 to 15");
}

QC_TEST(shorted_columns_and_rows_are_named)
{
    g_autoptr(QcRig) columns = small_rig();
    g_autoptr(QcRig) rows = small_rig();

    qc_rig_add_at_dot(columns, QC_DEFECT_SHORT, 0, QC_NO_INDEX);
    assert_only_defect(columns, NULL, QC_DEFECT_SHORT, "columns 0 to 1");
    qc_rig_add_at_dot(rows, QC_DEFECT_SHORT, QC_NO_INDEX, 7);
    assert_only_defect(rows, NULL, QC_DEFECT_SHORT, "rows 7 to 8");
}

QC_TEST(the_marker_names_a_mirrored_flipped_or_shifted_picture)
{
    static const struct {
        gboolean mirrored, flipped;
        int shift;
        const char *detail;
    } cases[] = {{TRUE, FALSE, 0, "mirrored left to right"},
                 {FALSE, TRUE, 0, "flipped top to bottom"},
                 {FALSE, FALSE, 2, "shifted by 2 columns to the right"},
                 {FALSE, FALSE, -1, "shifted by 1 column to the left"}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcRig) rig = small_rig();
        QcTestPanel *panel = qc_rig_panel(rig);

        panel->mirrored = cases[i].mirrored;
        panel->flipped = cases[i].flipped;
        panel->shifted_columns = cases[i].shift;
        assert_only_defect(rig, NULL, QC_DEFECT_WRONG_DISPLAY, cases[i].detail);
    }
}

/* As on glass whose controller has more columns than it has: the first two show other memory. */
QC_TEST(a_shift_that_leaves_dark_columns_is_still_a_shift)
{
    g_autoptr(QcRig) rig = small_rig();

    qc_rig_add_at_dot(rig, QC_DEFECT_MISSING_COLUMN, 0, QC_NO_INDEX);
    qc_rig_add_at_dot(rig, QC_DEFECT_MISSING_COLUMN, 1, QC_NO_INDEX);
    qc_rig_panel(rig)->shifted_columns = 2;
    assert_only_defect(rig, NULL, QC_DEFECT_WRONG_DISPLAY, "shifted by 2 columns to the right");
}

QC_TEST(a_panel_that_ignores_or_inverts_its_picture_is_a_wrong_display)
{
    static const char *const patterns[] = {"all_on", "all_off", "checker", "checker_inverse",
                                           "marker"};
    static const struct {
        const char *shown[G_N_ELEMENTS(patterns)], *detail;
    } cases[] = {
        {{"all_on", "all_off", "all_on", "all_on", "all_on"},
         "512 dots differ from the picture sent"},
        {{"all_on", "all_off", "all_off", "all_off", "all_off"},
         "dark when it should show a checker"},
        {{"all_on", "all_on", "all_on", "all_on", "all_on"}, "lit whatever it is sent"},
        {{"all_off", "all_on", "checker_inverse", "checker", "checker"},
         "inverted: lit where it should be dark"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcRig) rig = small_rig();
        g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

        for (gsize k = 0; k < G_N_ELEMENTS(patterns); k++)
            qc_rig_show_instead(rig, set, patterns[k], cases[i].shown[k]);
        assert_only_defect(rig, set, QC_DEFECT_WRONG_DISPLAY, cases[i].detail);
    }
}

QC_TEST(a_picture_whose_white_is_not_the_files_is_still_compared)
{
    g_autoptr(QcRig) rig = small_rig();

    qc_rig_panel(rig)->mirrored = TRUE;

    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
    QcDotMap *shown = qc_capture_set_find(set, "marker")->shown;

    for (int dot = 0; dot < COLUMNS * ROWS; dot++)
        shown->levels[dot] /= QC_DOT_FULL;
    assert_only_defect(rig, set, QC_DEFECT_WRONG_DISPLAY, "mirrored left to right");
}

QC_TEST(a_further_frame_that_differs_from_its_picture_goes_to_review)
{
    g_autoptr(QcRig) rig = small_rig();
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
    const QcFrame *marker = qc_capture_set_find(set, "marker");
    QcFrame *further = qc_capture_set_add(set, "logo", marker->image, marker->shown, FALSE);

    qc_rig_assert_finds_all(rig, set);
    further->shown->levels[3] ^= QC_DOT_FULL;
    further->shown->levels[COLUMNS * ROWS - 1] ^= QC_DOT_FULL;
    assert_only_defect(rig, set, QC_DEFECT_WRONG_DISPLAY, "2 dots differ in the frame logo");
    g_assert_cmpint(qc_rig_verdict(rig, set), ==, QC_VERDICT_REVIEW);
}

QC_TEST(a_flaw_on_a_faulty_dot_does_not_excuse_it)
{
    g_autoptr(QcRig) rig = small_rig();

    qc_rig_add_at_dot(rig, QC_DEFECT_STUCK_DOT, 5, 5);
    qc_rig_add(rig, QC_DEFECT_DARK_LINE, 0.95, 0.95, 1.2, 0.03, 60);
    qc_rig_add_at_dot(rig, QC_DEFECT_DEAD_DOT, 15, 8);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_LINE, 2.7, 1.48, 1.2, 0.03, 120);
    qc_rig_add_at_dot(rig, QC_DEFECT_DIM_DOT, 25, 5)->strength = 0.55;
    qc_rig_add(rig, QC_DEFECT_BRIGHT_SPOT, 4.43, 0.95, 0.08, 0.07, 0);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(a_dead_dot_under_a_small_spot_is_no_allowed_spot)
{
    g_autoptr(QcRig) rig = small_rig();

    qc_rig_add_at_dot(rig, QC_DEFECT_DEAD_DOT, 11, 6);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 2.01, 1.185, 0.12, 0.12, 0);
    g_assert_cmpint(qc_rig_verdict(rig, NULL), !=, QC_VERDICT_PASS);
}

QC_TEST(a_strict_limit_for_dim_dots_is_obeyed)
{
    g_autoptr(QcRig) rig = small_rig();

    rig->optics.column_spread = rig->optics.dot_spread = rig->optics.ripple = 0;
    rig->oqc.dim_below = 0.94;
    qc_rig_add_at_dot(rig, QC_DEFECT_DIM_DOT, 9, 9)->strength = 0.08;
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(a_dead_panel_is_no_display)
{
    g_autoptr(QcRig) rig = small_rig();

    qc_rig_make_harsh(rig);
    qc_rig_add_at_dot(rig, QC_DEFECT_NO_DISPLAY, QC_NO_INDEX, QC_NO_INDEX);
    assert_only_defect(rig, NULL, QC_DEFECT_NO_DISPLAY, "no dot lights");
}

static QcVerdict verdict_on(QcDefectKind kind, double strength)
{
    g_autoptr(QcRig) rig = small_rig();

    rig->optics.column_spread = rig->optics.dot_spread = rig->optics.droop = 0;
    if (kind == QC_DEFECT_MURA)
        qc_rig_add(rig, kind, 2.71, 1.39, 1.4, 1.4, 0)->strength = strength;
    else
        qc_rig_add_at_dot(rig, kind, 9, 9)->strength = strength;
    return qc_rig_verdict(rig, NULL);
}

QC_TEST(a_level_on_its_threshold_goes_to_review)
{
    g_assert_cmpint(verdict_on(QC_DEFECT_DIM_DOT, 0.20), ==, QC_VERDICT_PASS);
    g_assert_cmpint(verdict_on(QC_DEFECT_DIM_DOT, 0.25), ==, QC_VERDICT_REVIEW);
    g_assert_cmpint(verdict_on(QC_DEFECT_DIM_DOT, 0.30), ==, QC_VERDICT_FAIL);
    g_assert_cmpint(verdict_on(QC_DEFECT_MURA, 0.12), ==, QC_VERDICT_PASS);
    g_assert_cmpint(verdict_on(QC_DEFECT_MURA, 0.157), ==, QC_VERDICT_REVIEW);
    g_assert_cmpint(verdict_on(QC_DEFECT_MURA, 0.20), ==, QC_VERDICT_FAIL);
    g_assert_cmpint(verdict_on(QC_DEFECT_MURA, -0.25), ==, QC_VERDICT_FAIL);
}

QC_TEST(dots_of_the_wrong_size_are_measured)
{
    static const double scales[] = {0.6, 0.72, 0.85, 1, 1.1};
    static const char *const models[] = {"TSO6432-16", "OEL9M1018-Y-E"};

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(scales) - 1; i++) {
        g_autoptr(QcRig) rig =
            qc_rig_new_cut(models[i % 2], i % 2 ? 12 : COLUMNS, i % 2 ? 8 : ROWS);
        double scale = rig->optics.dot_scale = scales[i / 2];

        g_test_message("%s at %g", rig->model, scale);
        rig->optics.lit_level *= scale * scale;

        g_autoptr(QcFindings) findings = qc_rig_inspect(rig, NULL);

        for (guint k = 0; k < findings->defects->len; k++)
            qc_print_defect(rig->model, &g_array_index(findings->defects, QcDefect, k));
        g_assert_cmpuint(findings->defects->len, ==, 0);
        g_assert_cmpfloat_with_epsilon(findings->dot_width_mm, scale * rig->geometry.dot_width_mm,
                                       findings->dot_doubt_mm);
        g_assert_cmpfloat_with_epsilon(findings->dot_height_mm, scale * rig->geometry.dot_height_mm,
                                       findings->dot_doubt_mm);
    }
}

QC_TEST(scale_blur_uniformity_and_contrast_are_recorded)
{
    g_autoptr(QcRig) rig = small_rig();

    rig->optics.column_spread = rig->optics.dot_spread = rig->optics.droop = rig->optics.ripple = 0;
    rig->optics.bits = 12;
    qc_rig_add_at_dot(rig, QC_DEFECT_DIM_DOT, 9, 9)->strength = 0.4;
    qc_rig_add(rig, QC_DEFECT_MURA, 5 * 0.175 + 0.08, 2 * 0.175 + 0.08, 3, 3, 0)->strength = 0.1;

    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, NULL);

    g_assert_cmpfloat_with_epsilon(findings->mm_per_px, rig->optics.mm_per_px, 2e-5);
    g_assert_cmpfloat_with_epsilon(findings->blur_px, hypot(rig->optics.blur_px, 0.29), 0.05);
    g_assert_cmpfloat_with_epsilon(findings->uniformity_nine_point, 0.905, 0.015);
    g_assert_cmpfloat_with_epsilon(findings->uniformity_per_dot, 0.57, 0.03);
    g_assert_cmpfloat(findings->contrast, >, 2000);
}

QC_TEST(a_glowing_dark_frame_lowers_the_contrast)
{
    g_autoptr(QcRig) rig = small_rig();

    rig->optics.bits = 12;

    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    qc_rig_panel(rig)->luminance_cd_m2 /= 100;

    qc_rig_show_instead(rig, set, "all_off", "all_on");

    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, set);

    g_assert_false(findings->contrast_at_least);
    g_assert_cmpfloat_with_epsilon(findings->contrast, 100, 12);
}

QC_TEST(further_frames_are_read_dot_by_dot)
{
    g_autoptr(QcRig) rig = small_rig();
    g_autoptr(GError) error = NULL;

    rig->optics.rotation_deg = 270;

    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);
    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, set);
    const QcFrame *marker = qc_capture_set_find(set, "marker");
    g_autofree float *levels = qc_vision_read_dots(findings, &set->camera, marker->image, &error);

    g_assert_no_error(error);
    for (int dot = 0; dot < COLUMNS * ROWS; dot++)
        g_assert_cmpfloat_with_epsilon(
            levels[dot], marker->shown->levels[dot] ? rig->optics.lit_level : 0, 0.08);
}
