#include "tests/station/vision/rig.h"
#include "tests/support/test.h"

#include <math.h>

#define FINE "MI25664FO-W"

static QcRig *fine_rig(void)
{
    return qc_rig_new_cut(FINE, 36, 24);
}

static void add_one_of_each(QcRig *rig)
{
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 0.9, 0.9, 0.13, 0.10, 30);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_SPOT, 2.3, 0.7, 0.10, 0.09, 100);
    qc_rig_add(rig, QC_DEFECT_BUBBLE, 4.1, 1.0, 0.45, 0.40, 60);
    qc_rig_add(rig, QC_DEFECT_DARK_LINE, 1.8, 3.6, 2.2, 0.03, 35);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_LINE, 4.6, 3.8, 1.9, 0.045, 110);
    qc_rig_add(rig, QC_DEFECT_SCRATCH, 7.3, 3.0, 3.5, 0.025, 70);
}

QC_TEST(every_kind_is_found_and_sized_at_each_rotation)
{
    for (int rotation_deg = 0; rotation_deg < 360; rotation_deg += 90) {
        g_autoptr(QcRig) rig = fine_rig();

        rig->optics.rotation_deg = rotation_deg;
        add_one_of_each(rig);
        qc_rig_assert_finds_all(rig, NULL);
    }
}

QC_TEST(every_kind_is_found_and_sized_through_the_worst_optics)
{
    g_autoptr(QcRig) rig = fine_rig();

    qc_rig_make_harsh(rig);
    add_one_of_each(rig);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(every_storage_gives_the_same_defects)
{
    static const struct {
        int bits;
        double gamma;
        gboolean colour;
    } kinds[] = {{10, 1, FALSE}, {16, 1, FALSE}, {8, 2.2, FALSE}, {8, 1, TRUE}, {12, 2.2, TRUE}};

    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        g_autoptr(QcRig) rig = fine_rig();

        rig->optics.bits = kinds[i].bits;
        rig->optics.gamma = kinds[i].gamma;
        rig->optics.colour = kinds[i].colour;
        add_one_of_each(rig);
        qc_rig_assert_finds_all(rig, NULL);
    }
}

QC_TEST(angle_runs_from_x_toward_y_on_the_upright_panel)
{
    g_autoptr(QcRig) rig = fine_rig();

    rig->optics.rotation_deg = 90;
    rig->optics.turn_deg = 2;
    qc_rig_add(rig, QC_DEFECT_SCRATCH, 4, 3, 3, 0.05, 30);

    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, NULL);
    const QcDefect *scratch = &g_array_index(findings->defects, QcDefect, 0);

    g_assert_cmpfloat_with_epsilon(scratch->angle_deg, 30, 0.3);
    g_assert_cmpfloat_with_epsilon(scratch->x_mm, 4, 0.02);
    g_assert_cmpfloat_with_epsilon(scratch->y_mm, 3, 0.02);
}

QC_TEST(hot_pixels_dust_and_vignetting_are_no_defects_even_uncalibrated)
{
    for (guint32 seed = 1; seed <= 3; seed++) {
        g_autoptr(QcRig) rig = qc_rig_new_cut("TSO6432-16", 40, 24);

        qc_rig_make_harsh(rig);
        rig->optics.sensor_seed = seed;
        rig->optics.hot_pixels = 100;
        rig->optics.dust_specks = 6;

        g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

        qc_rig_assert_finds_all(rig, set);
        g_clear_pointer(&set->camera.dark, qc_image_unref);
        g_clear_pointer(&set->camera.flat, qc_image_unref);

        g_assert_cmpint(qc_rig_verdict(rig, set), ==, QC_VERDICT_PASS);
    }
}

QC_TEST(a_line_broken_by_the_gaps_is_one_line)
{
    static const double angles_deg[] = {0, 3, 8, 45, 87, 90};

    for (gsize i = 0; i < G_N_ELEMENTS(angles_deg); i++) {
        g_autoptr(QcRig) rig = qc_rig_new_cut("OEL9M1018-Y-E", 10, 8);

        /* Those that run down the panel cross its blank row too. */
        qc_rig_add(rig, QC_DEFECT_DARK_LINE, 2.9, i < 3 ? 1.36 - 0.3 * (i == 0) : 3.1, 4, 0.03,
                   angles_deg[i]);
        qc_rig_assert_finds_all(rig, NULL);
    }
}

QC_TEST(a_line_along_a_gap_may_be_wider_than_it_looks)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut("OEL9M1018-Y-E", 12, 12);

    qc_rig_add(rig, QC_DEFECT_DARK_LINE, 4, 2.8, 1.5, 0.07, 0);

    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, NULL);
    const QcDefect *line = &g_array_index(findings->defects, QcDefect, 0);

    g_assert_cmpuint(findings->defects->len, ==, 1);
    g_assert_cmpfloat_with_epsilon(line->width_mm, 0.07, line->width_doubt_mm);
}

QC_TEST(a_spot_half_hidden_in_the_gaps_keeps_its_size)
{
    g_autoptr(QcRig) rig = fine_rig();

    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 5 * 0.26 - 0.015, 5 * 0.26 - 0.015, 0.15, 0.14, 0);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 15 * 0.26 - 0.015, 5.5 * 0.26, 0.10, 0.09, 0);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 0.03, 15.5 * 0.26, 0.16, 0.16, 0);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(crossing_lines_are_two_lines)
{
    static const QcDefectKind kinds[] = {QC_DEFECT_DARK_LINE, QC_DEFECT_SCRATCH};

    for (gsize i = 0; i < 2 * G_N_ELEMENTS(kinds); i++) {
        g_autoptr(QcRig) rig = fine_rig();

        qc_rig_add(rig, kinds[i / 2], 4.0, 3.0, 3.0, 0.05, 20);
        qc_rig_add(rig, kinds[i / 2], 4.5, 3.3, 2.4, 0.03, i % 2 ? 115 : 50);
        qc_rig_assert_finds_all(rig, NULL);
    }
}

QC_TEST(a_thin_line_does_not_hide_a_spot_on_it)
{
    g_autoptr(QcRig) rig = fine_rig();

    qc_rig_add(rig, QC_DEFECT_DARK_LINE, 2.2, 2.2, 2, 0.018, 40);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 2.2, 2.2, 0.13, 0.12, 0);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_LINE, 6.5, 3, 2, 0.018, 120);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_SPOT, 6.5, 3, 0.13, 0.12, 0);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(two_spots_that_nearly_touch_are_two)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut("MI12864NO-W", 16, 10);

    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 1.40, 1.42, 0.14, 0.13, 0);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 1.56, 1.53, 0.15, 0.14, 0);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_SPOT, 4.5, 2.5, 0.13, 0.12, 0);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_SPOT, 4.5, 2.7, 0.19, 0.18, 0);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(a_short_scratch_is_no_bubble)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut("MI12864NO-W", 16, 10);

    qc_rig_add(rig, QC_DEFECT_SCRATCH, 2, 2, 0.36, 0.05, 94);
    qc_rig_add(rig, QC_DEFECT_SCRATCH, 5, 2, 0.45, 0.085, 30);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(a_spot_in_a_round_corner_is_within_its_doubt)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut("BL12864G", 16, 10);

    rig->optics.corner_radius_share = 0.2;
    for (int i = 0; i < 6; i++)
        qc_rig_add(rig, QC_DEFECT_DARK_SPOT, (2 + 2 * i) * 0.43 - 0.06 + 0.006 * i, 4 * 0.43 - 0.01,
                   0.14, 0.14, 0);

    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, NULL);

    g_assert_cmpuint(findings->defects->len, ==, rig->flaws->len);
    for (guint i = 0; i < findings->defects->len; i++) {
        const QcDefect *spot = &g_array_index(findings->defects, QcDefect, i);

        g_assert_cmpfloat_with_epsilon(qc_defect_diameter_mm(spot), 0.14, spot->width_doubt_mm);
    }
}

QC_TEST(a_large_ragged_spot_is_one_spot)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut("TSO6432-16", 40, 24);

    rig->optics.raggedness = 0.2;
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 2, 2.1, 2.4, 2, 70);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 5.5, 1.13, 0.27, 0.21, 145);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 5.52, 3.08, 0.3, 0.22, 40);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(a_glint_in_every_frame_fails_no_panel)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut("TSO6432-16", 24, 16);
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    for (guint i = 0; i < set->frames->len; i++) {
        const QcImage *image = ((QcFrame *)g_ptr_array_index(set->frames, i))->image;

        for (int y = 0; y < image->height; y++)
            for (int x = 0; x < image->width; x++)
                image->data[y * image->stride + x] +=
                    (guint8)(40 *
                             exp(-pow(hypot(x - image->width / 2.0, y - image->height / 2.0) / 28,
                                      2)));
    }
    g_assert_cmpint(qc_rig_verdict(rig, set), ==, QC_VERDICT_REVIEW);
}

QC_TEST(a_stain_that_nobody_wiped_fails_no_panel)
{
    g_autoptr(QcRig) rig = qc_rig_new_cut(FINE, 20, 12);

    qc_rig_add(rig, QC_DEFECT_STAIN, 2, 1.5, 0.5, 0.4, 10)->strength *= 4;

    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    g_assert_cmpint(qc_rig_verdict(rig, set), ==, QC_VERDICT_FAIL);
    set->unwiped = TRUE;
    g_assert_cmpint(qc_rig_verdict(rig, set), ==, QC_VERDICT_REVIEW);
}

QC_TEST(close_neighbours_are_sized_apart)
{
    g_autoptr(QcRig) rig = fine_rig();

    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 1.15, 1.15, 0.09, 0.09, 0);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 1.41, 1.15, 0.12, 0.11, 0);
    qc_rig_add(rig, QC_DEFECT_SCRATCH, 6, 2.0, 2, 0.03, 10);
    qc_rig_add(rig, QC_DEFECT_SCRATCH, 6, 2.3, 2, 0.05, 10);
    qc_rig_add(rig, QC_DEFECT_BUBBLE, 2.6, 4.5, 0.4, 0.4, 0);
    qc_rig_add(rig, QC_DEFECT_SCRATCH, 3, 4.75, 3, 0.04, 0);
    qc_rig_assert_finds_all(rig, NULL);
}

/* The simulator draws straight lines only, so the arc is a chain of short ones. */
static void assert_arc_is_one_line(QcDefectKind kind, double radius_mm, double sweep_deg)
{
    g_autoptr(QcRig) rig = fine_rig();
    double length_mm = radius_mm * sweep_deg * G_PI / 180;
    int n_links = (int)(sweep_deg / 3);

    rig->optics.raggedness = 0;
    for (int link = 0; link < n_links; link++) {
        double turn_deg = 200 + sweep_deg * (link + 0.5) / n_links, turn = turn_deg * G_PI / 180;

        qc_rig_add(rig, kind, 4.6 + radius_mm * cos(turn), 4.2 + radius_mm * sin(turn),
                   length_mm / n_links, 0.04, turn_deg + 90);
    }

    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, NULL);
    const QcDefect *arc = &g_array_index(findings->defects, QcDefect, 0);

    for (guint i = 0; findings->defects->len > 1 && i < findings->defects->len; i++)
        qc_print_defect("# found", arc + i);
    g_assert_cmpuint(findings->defects->len, ==, 1);
    g_assert_cmpint(arc->kind, ==, kind);
    g_assert_cmpfloat_with_epsilon(arc->length_mm, length_mm, 0.05 * length_mm);
    g_assert_cmpfloat_with_epsilon(arc->width_mm, 0.04, 0.008);
}

QC_TEST(a_curved_line_is_measured_along_its_curve)
{
    assert_arc_is_one_line(QC_DEFECT_SCRATCH, 3, 60);
    assert_arc_is_one_line(QC_DEFECT_DARK_LINE, 2, 100);
    assert_arc_is_one_line(QC_DEFECT_SCRATCH, 1.2, 200);
}

QC_TEST(flaws_in_the_rim_are_found_and_followed_beyond_it)
{
    g_autoptr(QcRig) rig = fine_rig();

    qc_rig_add(rig, QC_DEFECT_BUBBLE, -0.6, 2, 0.35, 0.3, 0);
    qc_rig_add(rig, QC_DEFECT_SCRATCH, 5, -0.7, 3, 0.05, 4);
    qc_rig_add(rig, QC_DEFECT_SCRATCH, 4, 6.9, 2.2, 0.04, 80);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(a_flaw_wider_than_a_dot_is_no_dead_or_stuck_dot)
{
    g_autoptr(QcRig) rig = qc_rig_new("TSO6432-16");

    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 0.95, 0.95, 0.24, 0.22, 0);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 2.5, 1.1, 0.7, 0.6, 20);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_SPOT, 4.45, 0.95, 0.24, 0.22, 0);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_SPOT, 6.5, 1.1, 0.6, 0.5, 70);
    qc_rig_add(rig, QC_DEFECT_DARK_LINE, 2.6, 3.6, 3.4, 0.19, 25);
    qc_rig_add(rig, QC_DEFECT_BRIGHT_LINE, 8, 3.4, 3.4, 0.24, 140);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(a_line_two_dots_wide_has_no_spots_beside_it)
{
    for (int bright = 0; bright < 2; bright++) {
        g_autoptr(QcRig) rig = qc_rig_new_cut("TSO6432-16", 28, 24);

        qc_rig_add(rig, bright ? QC_DEFECT_BRIGHT_LINE : QC_DEFECT_DARK_LINE, 2.43, 2.09, 3.3, 0.41,
                   bright ? 6 : 153);
        qc_rig_assert_finds_all(rig, NULL);
    }
}

QC_TEST(a_flaw_does_not_hide_a_faulty_dot)
{
    g_autoptr(QcRig) rig = qc_rig_new("TSO6432-16");

    qc_rig_add_at_dot(rig, QC_DEFECT_DEAD_DOT, 10, 10);
    qc_rig_add(rig, QC_DEFECT_DARK_LINE, 1.83, 1.83, 2, 0.03, 20);
    qc_rig_add_at_dot(rig, QC_DEFECT_DIM_DOT, 30, 10);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 5.35, 1.85, 0.06, 0.06, 0);
    qc_rig_add_at_dot(rig, QC_DEFECT_DEAD_DOT, 40, 20);
    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 7.23, 3.58, 0.08, 0.08, 0);
    qc_rig_add_at_dot(rig, QC_DEFECT_MISSING_COLUMN, 55, QC_NO_INDEX);
    qc_rig_add(rig, QC_DEFECT_DARK_LINE, 9.7, 3, 1.5, 0.05, 30);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(translucent_dirt_keeps_its_size)
{
    g_autoptr(QcRig) rig = fine_rig();

    qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 1.15, 1.15, 0.14, 0.13, 0)->strength = 0.5;
    qc_rig_add(rig, QC_DEFECT_DARK_LINE, 5, 3, 2.5, 0.06, 40)->strength = 0.5;
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(a_ragged_smear_is_a_stain_and_a_ring_is_a_bubble)
{
    g_autoptr(QcRig) rig = fine_rig();

    qc_rig_add(rig, QC_DEFECT_STAIN, 2, 2, 0.5, 0.4, 10);
    qc_rig_add(rig, QC_DEFECT_STAIN, 4.5, 4.5, 1.6, 1.1, 50);
    qc_rig_add(rig, QC_DEFECT_STAIN, 2, 4.5, 0.25, 0.2, 50);
    qc_rig_add(rig, QC_DEFECT_BUBBLE, 7, 2, 0.5, 0.4, 10);
    qc_rig_assert_finds_all(rig, NULL);
}

QC_TEST(a_spot_that_is_bright_only_when_lit_is_found)
{
    g_autoptr(QcRig) rig = fine_rig();
    g_autoptr(QcCaptureSet) set = qc_rig_capture(rig);

    qc_rig_add(rig, QC_DEFECT_BRIGHT_SPOT, 3.0, 3.0, 0.13, 0.12, 0);
    qc_rig_retake(rig, set, "all_on");
    qc_rig_assert_finds_all(rig, set);
}

QC_TEST(dust_that_moved_since_calibration_fails_no_panel)
{
    for (int came = 0; came < 2; came++) {
        g_autoptr(QcRig) dusty = fine_rig();
        g_autoptr(QcRig) clean = fine_rig();

        dusty->optics.dust_specks = 8;
        clean->optics.dust_specks = 0;

        g_autoptr(QcCaptureSet) set = qc_rig_capture(came ? dusty : clean);
        g_autoptr(QcCaptureSet) earlier = qc_rig_capture(came ? clean : dusty);

        qc_image_unref(set->camera.flat);
        set->camera.flat = qc_image_ref(earlier->camera.flat);

        g_assert_cmpint(qc_rig_verdict(clean, set), !=, QC_VERDICT_FAIL);
    }
}

QC_TEST(an_overexposed_scratch_is_within_its_wider_doubt)
{
    g_autoptr(QcRig) rig = fine_rig();

    qc_rig_add(rig, QC_DEFECT_SCRATCH, 4, 3, 3, 0.03, 30)->strength = 6;

    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, NULL);
    const QcDefect *scratch = &g_array_index(findings->defects, QcDefect, 0);

    g_assert_cmpuint(findings->defects->len, ==, 1);
    qc_assert_contains(scratch->detail, "overexposed");
    g_assert_cmpfloat_with_epsilon(scratch->width_mm, 0.03, scratch->width_doubt_mm);
}

QC_TEST(a_size_on_the_limit_goes_to_review)
{
    static const struct {
        double diameter_mm;
        QcVerdict verdict;
    } cases[] = {{0.138, QC_VERDICT_PASS}, {0.15, QC_VERDICT_REVIEW}, {0.163, QC_VERDICT_FAIL}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcRig) rig = fine_rig();

        qc_rig_add(rig, QC_DEFECT_DARK_SPOT, 3.0, 3.0, cases[i].diameter_mm, cases[i].diameter_mm,
                   0);

        g_assert_cmpint(qc_rig_verdict(rig, NULL), ==, cases[i].verdict);
    }
}

QC_TEST(hundreds_of_spots_are_all_reported)
{
    g_autoptr(QcRig) rig = fine_rig();

    for (int row = 0; row < 24; row += 2)
        for (int column = 0; column < 36; column += 2)
            qc_rig_add(rig, QC_DEFECT_DARK_SPOT, column * 0.26 + 0.1, row * 0.26 + 0.12, 0.11, 0.11,
                       0);

    g_autoptr(QcFindings) findings = qc_rig_inspect(rig, NULL);

    g_assert_cmpuint(findings->defects->len, ==, rig->flaws->len);
    for (guint i = 0; i < findings->defects->len; i++) {
        const QcDefect *spot = &g_array_index(findings->defects, QcDefect, i);

        g_assert_cmpfloat_with_epsilon(qc_defect_diameter_mm(spot), 0.11,
                                       1.5 * spot->width_doubt_mm);
    }
}
