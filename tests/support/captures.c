#include "tests/support/captures.h"

static void shine(gint64 time_us, QcGlow *glow, gpointer data)
{
    const QcTestPanel *panel = data;
    const QcDotMap *picture = panel->picture;

    if (!picture || time_us < panel->lit_from_us)
        return;
    glow->full_cd_m2 = panel->luminance_cd_m2;
    glow->refresh_hz = QC_TEST_REFRESH_HZ;
    for (int row = 0; row < picture->rows; row++) {
        for (int column = 0; column < picture->columns; column++) {
            int x = (column - panel->shifted_columns + picture->columns) % picture->columns;
            int level = qc_dot_map_get(picture, panel->mirrored ? picture->columns - 1 - x : x,
                                       panel->flipped ? picture->rows - 1 - row : row);

            glow->dots_cd_m2[row * picture->columns + column] =
                panel->luminance_cd_m2 * level / QC_DOT_FULL;
        }
    }
}

QcTestPanel *qc_test_panel_new(const QcGeometry *geometry, const QcSimOptics *optics)
{
    QcTestPanel *panel = g_new0(QcTestPanel, 1);

    panel->scene = qc_scene_new(geometry);
    panel->scene->shine = shine;
    panel->scene->shine_data = panel;
    panel->clock = qc_clock_new_virtual();
    panel->camera = qc_sim_camera_new(panel->scene, optics, panel->clock);
    panel->luminance_cd_m2 = QC_CAMERA_REFERENCE_CD_M2;
    g_assert_true(qc_camera_expose_for_panel(panel->camera, panel->luminance_cd_m2,
                                             QC_TEST_REFRESH_HZ, NULL));
    return panel;
}

static const QcGeometry small_geometry = {24, 16, 0.26, 0.26, 0.23, 0.23, 0};

QcSimOptics qc_test_small_optics(void)
{
    return qc_sim_optics_default(&small_geometry, &(QcOqc){0});
}

QcTestPanel *qc_test_panel_new_small(const QcSimOptics *optics)
{
    QcSimOptics usual = qc_test_small_optics();

    return qc_test_panel_new(&small_geometry, optics ? optics : &usual);
}

void qc_test_panel_free(QcTestPanel *panel)
{
    qc_camera_free(panel->camera);
    qc_clock_free(panel->clock);
    qc_scene_free(panel->scene);
    qc_dot_map_free(panel->picture);
    g_free(panel);
}

/* The marker is an F that reaches two edges, and a bar along part of the opposite corner's two. */
static gboolean is_marker_lit(int column, int row, int columns, int rows)
{
    return column < 2 || (row < 2 && column < columns * 2 / 3) ||
           (row / 2 == rows / 4 && column < columns / 3) ||
           (row == rows - 1 && column > columns * 3 / 4) ||
           (column == columns - 1 && row > rows / 3);
}

static QcDotMap *draw_pattern(const QcGeometry *geometry, const char *pattern)
{
    QcDotMap *map = qc_dot_map_new(geometry->columns, geometry->rows);
    gboolean all = g_str_equal(pattern, "all_on"), marker = g_str_equal(pattern, "marker");
    gboolean even = g_str_equal(pattern, "checker"), odd = g_str_equal(pattern, "checker_inverse");

    for (int row = 0; row < map->rows; row++)
        for (int column = 0; column < map->columns; column++)
            if (all || ((row + column) % 2 ? odd : even) ||
                (marker && is_marker_lit(column, row, map->columns, map->rows)))
                qc_dot_map_set(map, column, row, QC_DOT_FULL);
    return map;
}

void qc_test_panel_show(QcTestPanel *panel, const char *pattern)
{
    qc_dot_map_free(panel->picture);
    panel->scene->lamp = g_str_equal(pattern, "lamp");
    panel->picture = panel->scene->lamp ? NULL : draw_pattern(&panel->scene->geometry, pattern);
}

QcImage *qc_test_panel_grab(QcTestPanel *panel, const char *pattern)
{
    g_autoptr(GError) error = NULL;

    qc_test_panel_show(panel, pattern);
    QcImage *image = qc_camera_grab(panel->camera, NULL, &error);
    g_assert_no_error(error);
    return image;
}

QcCaptureSet *qc_test_panel_capture(QcTestPanel *panel, const char *model)
{
    static const char *const patterns[] = {"all_on",          "all_off", "checker",
                                           "checker_inverse", "marker",  "lamp"};
    const QcCameraInfo *info = qc_camera_info(panel->camera);
    const QcCalibration *calibration = qc_camera_calibration(panel->camera, NULL);
    QcCaptureSet *set = qc_capture_set_new(model);

    set->camera = (QcCameraFacts){info->rotation_deg, info->gamma, info->bits,
                                  qc_image_ref(calibration->dark), qc_image_ref(calibration->flat)};
    for (gsize i = 0; i < G_N_ELEMENTS(patterns); i++) {
        g_autoptr(QcImage) image = qc_test_panel_grab(panel, patterns[i]);
        g_autoptr(QcDotMap) shown = draw_pattern(&panel->scene->geometry, patterns[i]);

        qc_capture_set_add(set, patterns[i], image, shown, panel->scene->lamp);
    }
    return set;
}

void qc_test_assert_same_image(const QcImage *one, const QcImage *other)
{
    g_assert_cmpint(one->width, ==, other->width);
    g_assert_cmpint(one->height, ==, other->height);
    g_assert_cmpint(one->channels, ==, other->channels);
    for (int y = 0; y < one->height; y++)
        for (int i = 0; i < one->width * one->channels; i++)
            g_assert_cmpuint(qc_image_sample(one, i, y), ==, qc_image_sample(other, i, y));
}

double qc_test_mean_value(const QcImage *image, int left, int top, int width, int height)
{
    double sum = 0;

    for (int y = top; y < top + height; y++)
        for (int i = left * image->channels; i < (left + width) * image->channels; i++)
            sum += qc_image_sample(image, i, y);
    return sum / (width * height * image->channels);
}

double qc_test_mean_of_image(const QcImage *image)
{
    return qc_test_mean_value(image, 0, 0, image->width, image->height);
}
