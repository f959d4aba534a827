#include "sequences/model.h"
#include "station/vision/evidence.h"
#include "tests/support/captures.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <math.h>

static const QcDefect spot = {
    QC_DEFECT_BRIGHT_SPOT,           2.5, 1.5, .length_mm = 0.3, .width_mm = 0.3,
    .standing = QC_STANDING_REJECTED};
static const QcDefect scratch = {QC_DEFECT_SCRATCH,
                                 7,
                                 3,
                                 .length_mm = 2,
                                 .width_mm = 0.1,
                                 .angle_deg = 30,
                                 .standing = QC_STANDING_ALLOWED};

typedef struct {
    QcModel *model;
    QcCaptureSet *set;
    QcFindings *findings;
    GArray *defects;
} Unit;

static Unit inspect_flawed(int rotation_deg)
{
    Unit unit = {.model = qc_model_load("TSO6432-16", NULL),
                 .defects = g_array_new(FALSE, FALSE, sizeof(QcDefect))};
    QcSimOptics optics = qc_sim_optics_default(&unit.model->geometry, &unit.model->oqc);
    g_autoptr(GError) error = NULL;

    optics.rotation_deg = rotation_deg;
    optics.turn_deg = 1.5;
    optics.hot_pixels = 0;
    g_autoptr(QcTestPanel) panel = qc_test_panel_new(&unit.model->geometry, &optics);
    qc_scene_add_flaw(panel->scene, &scratch);
    qc_scene_add_flaw(panel->scene, &spot);
    g_array_append_vals(unit.defects, &scratch, 1);
    g_array_append_vals(unit.defects, &spot, 1);
    unit.set = qc_test_panel_capture(panel, unit.model->name);
    unit.findings = qc_vision_inspect(&unit.model->geometry, &unit.model->oqc, unit.set, &error);
    g_assert_no_error(error);
    return unit;
}

static void clear_unit(Unit *unit)
{
    g_array_unref(unit->defects);
    qc_findings_free(unit->findings);
    qc_capture_set_free(unit->set);
    qc_model_unref(unit->model);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Unit, clear_unit)

static QcEvidence *draw(const Unit *unit, const QcEvidenceOptions *options)
{
    return qc_evidence_draw(&unit->model->geometry, unit->set, unit->findings, unit->defects,
                            options);
}

static QcImage *decode(const QcPicture *picture)
{
    g_assert_true(g_file_set_contents(qc_test_path("picture.png"),
                                      g_bytes_get_data(picture->png, NULL),
                                      (gssize)g_bytes_get_size(picture->png), NULL));
    QcImage *image = qc_image_load(qc_test_path("picture.png"), NULL);

    g_assert_cmpint(image->width, ==, picture->width);
    g_assert_cmpint(image->height, ==, picture->height);
    return image;
}

typedef gboolean (*PixelTest)(const guint8 *bgr);

static gboolean is_bright(const guint8 *bgr)
{
    return bgr[0] > 150 && bgr[0] == bgr[2];
}

static gboolean is_red(const guint8 *bgr)
{
    return bgr[2] > 200 && bgr[1] < 110;
}

static gboolean is_green(const guint8 *bgr)
{
    return bgr[1] > 150 && bgr[2] < 60;
}

/* The pixels above the scale bar that pass the test, as a round defect; of no size for none. */
static QcDefect find_blob(const QcPicture *picture, PixelTest test)
{
    g_autoptr(QcImage) image = decode(picture);
    double count = 0, sum_x = 0, sum_y = 0;

    for (int y = 0; y < image->height - 16; y++) {
        for (int x = 0; x < image->width; x++) {
            if (test(image->data + y * image->stride + 3 * x)) {
                count++;
                sum_x += x + 0.5;
                sum_y += y + 0.5;
            }
        }
    }
    return (QcDefect){.x_mm = picture->left_mm + sum_x / count * picture->mm_per_px,
                      .y_mm = picture->top_mm + sum_y / count * picture->mm_per_px,
                      .length_mm = sqrt(4 * count / G_PI) * picture->mm_per_px};
}

static void assert_found_at(const QcPicture *picture, PixelTest test, const QcDefect *defect,
                            double within_mm)
{
    QcDefect blob = find_blob(picture, test);

    g_assert_cmpfloat(hypot(blob.x_mm - defect->x_mm, blob.y_mm - defect->y_mm), <, within_mm);
}

QC_TEST(pictures_are_upright_and_true_to_their_scale)
{
    QcEvidenceOptions options = QC_EVIDENCE_DEFAULTS;

    options.circles = FALSE;
    for (int rotation_deg = 0; rotation_deg < 360; rotation_deg += 270) {
        g_auto(Unit) unit = inspect_flawed(rotation_deg);
        g_autoptr(QcEvidence) evidence = draw(&unit, &options);
        const QcPicture *crop = qc_evidence_find_crop(evidence, 1);

        g_assert_cmpstr(crop->pattern, ==, "all_off");
        assert_found_at(crop, is_bright, &spot, 0.01);
        g_assert_cmpfloat_with_epsilon(find_blob(crop, is_bright).length_mm, spot.length_mm, 0.015);
        assert_found_at(qc_evidence_find_crop(evidence, 0), is_bright, &scratch, 0.03);
        assert_found_at(&evidence->lamp, is_bright, &scratch, 0.03);
        assert_found_at(&evidence->overview, is_bright, &(QcDefect){.x_mm = 5.59, .y_mm = 2.79},
                        0.03);
        g_assert_cmpfloat(find_blob(&evidence->overview, is_red).length_mm, ==, 0);
    }
}

QC_TEST(defects_are_outlined_by_their_standing_and_the_scale_bar_is_true)
{
    g_auto(Unit) unit = inspect_flawed(0);
    g_autoptr(QcEvidence) evidence = draw(&unit, NULL);
    const QcPicture *crop = qc_evidence_find_crop(evidence, 1);
    g_autoptr(QcImage) image = decode(crop);
    int bar_px = 0;

    assert_found_at(&evidence->overview, is_red, &spot, 0.15);
    assert_found_at(&evidence->overview, is_green, &scratch, 0.15);
    g_assert_cmpfloat(find_blob(&evidence->lamp, is_red).length_mm, ==, 0);
    while (is_bright(image->data + (image->height - 8) * image->stride + 3 * (3 + bar_px)))
        bar_px++;
    g_assert_cmpfloat_with_epsilon(bar_px * crop->mm_per_px, 0.2, crop->mm_per_px);
    g_assert_cmpuint(g_bytes_get_size(evidence->overview.png), <, 100000);
}

QC_TEST(among_thousands_the_weightiest_get_the_crops)
{
    g_auto(Unit) unit = inspect_flawed(0);
    QcEvidenceOptions options = {400, 64, QC_N_DEFECT_KINDS + 1, TRUE};

    for (int i = 0; i < 5000; i++) {
        QcDefect speck = {QC_DEFECT_DARK_SPOT, i % 100 * 0.11,   i * 0.001,
                          .length_mm = 0.05,   .width_mm = 0.05, .standing = QC_STANDING_IGNORED};

        g_array_append_val(unit.defects, speck);
    }
    for (QcDefectKind kind = 0; kind < QC_N_DEFECT_KINDS; kind++) {
        QcDefect defect = qc_defect_of_kind(kind);

        defect.column = kind % 2 ? 63 : QC_NO_INDEX;
        defect.standing = QC_STANDING_DOUBTFUL;
        g_array_append_val(unit.defects, defect);
    }

    g_autoptr(QcEvidence) evidence = draw(&unit, &options);
    g_assert_cmpuint(evidence->crops->len, ==, options.max_crops);
    g_assert_null(qc_evidence_find_crop(evidence, 0));
    g_assert_nonnull(qc_evidence_find_crop(evidence, 1));
    g_assert_nonnull(qc_evidence_find_crop(evidence, (int)unit.defects->len - 1));
    g_assert_cmpint(evidence->overview.width, <=, 400);
}

QC_TEST(a_capture_that_was_refused_still_gets_an_overview_in_place_of_the_earlier)
{
    g_auto(Unit) unit = inspect_flawed(90);
    g_autoptr(QcEvidence) judged = draw(&unit, NULL);
    g_autoptr(QcEvidence) refused =
        qc_evidence_draw(&unit.model->geometry, unit.set, NULL, NULL, NULL);

    g_assert_true(isnan(refused->overview.mm_per_px));
    g_assert_cmpint(refused->overview.width, >, refused->overview.height);
    g_assert_true(qc_evidence_save(judged, qc_test_path("evidence"), NULL));
    g_assert_true(g_file_test(qc_test_path("evidence/defect-2.png"), G_FILE_TEST_EXISTS));
    g_assert_true(qc_evidence_save(refused, qc_test_path("evidence"), NULL));
    g_assert_false(g_file_test(qc_test_path("evidence/defect-2.png"), G_FILE_TEST_EXISTS));
    g_assert_true(g_file_test(qc_test_path("evidence/overview.png"), G_FILE_TEST_EXISTS));
}
