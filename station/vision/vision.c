/* The pipeline, a folder a stage:
 *   light/  stored values to linear light, and a first look at the exposure
 *   grid/   where each dot lies
 *   dots/   what each dot shows: wrong pictures, dead dots, missing lines, mura
 *   look/   the blur and a dot's look, and from them what each frame should show
 *   flaws/  spots, lines, scratches and bubbles in what is left over */
#include "station/vision/vision.h"

#include "sequences/base/error.h"
#include "station/vision/dots/faults.h"
#include "station/vision/dots/figures.h"
#include "station/vision/dots/further.h"
#include "station/vision/dots/pictures.h"
#include "station/vision/dots/place.h"
#include "station/vision/flaws/flaws.h"
#include "station/vision/grid/locate.h"
#include "station/vision/grid/pitch.h"
#include "station/vision/look/background.h"
#include "station/vision/look/texture.h"
#include "station/vision/maths/opencv.h"

#define MAX_CORNER_BLUR_PX 2.4
#define MIN_GAP_DEPTH 0.6
#define MIN_LAMP_LEVEL 0.004f
#define MIN_LAMP_SHARE 0.15f /* of its typical light */
#define MAX_NOISE 0.08f      /* of a lit dot, in one pixel */
#define MAX_STRAY_LIGHT 0.4f
#define MAX_LAMP_NOISE 0.2f
#define SMALL_DOT 0.85 /* of the drawing: the first readings then lie too near its edges */
#define DOT_DOUBT_PX 0.3

static QcFindings *findings_new(void)
{
    QcFindings *findings = g_new0(QcFindings, 1);

    *findings = (QcFindings){.defects = g_array_new(FALSE, FALSE, sizeof(QcDefect)),
                             .mm_per_px = NAN,
                             .blur_px = NAN,
                             .lit_level = NAN,
                             .uniformity_nine_point = NAN,
                             .uniformity_per_dot = NAN,
                             .contrast = NAN,
                             .dot_width_mm = NAN,
                             .dot_height_mm = NAN,
                             .dot_doubt_mm = NAN};
    return findings;
}

void qc_findings_free(QcFindings *findings)
{
    if (!findings)
        return;
    g_array_unref(findings->defects);
    g_free(findings->grid);
    g_free(findings);
}

static gboolean judge_unlit_scene(const QcFrames *frames, const QcGeometry *geometry, QcScene scene,
                                  GArray *defects, GError **error)
{
    static const char *const details[] = {
        [QC_SCENE_DARK] = "no dot lights",
        [QC_SCENE_INVERTED] = "inverted: lit where it should be dark",
        [QC_SCENE_ALWAYS_LIT] = "lit whatever it is sent",
        [QC_SCENE_NO_CHECKER] = "dark when it should show a checker",
        [QC_SCENE_PICTURES_ONLY] = "dark when all dots should be lit",
    };
    QcDefect defect = qc_defect_over_panel(scene == QC_SCENE_DARK ? QC_DEFECT_NO_DISPLAY
                                                                  : QC_DEFECT_WRONG_DISPLAY,
                                           geometry, details[scene]);

    if (scene == QC_SCENE_DARK &&
        !qc_pitch_shows_electrodes(frames->light, frames->images[QC_FRAME_LAMP]))
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the nest is empty: nothing lights, and the lamp shows no panel; put a "
                       "panel in, or check the lamp, the lens cap and the exposure");
    g_array_append_val(defects, defect);
    return TRUE;
}

/* The lamp's own light where it is weakest on the dots. */
static float least_lamp_light(const QcViews *views)
{
    const QcGrid *grid = views->lamp->look->grid;
    float least = INFINITY;

    for (int row = 0; row < grid->geometry.rows; row++)
        for (int x = 0, cell = qc_grid_cell_index(grid, 0, row); x < grid->geometry.columns;
             x++, cell++)
            least = qc_minf(least, views->lamp->base[cell] + views->lamp->levels[cell] -
                                       views->unlit->base[cell]);
    return least;
}

static gboolean check_views(const QcViews *views, GError **error)
{
    if (views->lit->noise > MAX_NOISE * views->lit->typical)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the images are too dark for their noise, which is %.0f %% of a lit dot; "
                       "lower the gain, and lengthen the exposure",
                       100 * views->lit->noise / views->lit->typical);
    if (views->unlit->typical > MAX_STRAY_LIGHT * views->lit->typical ||
        views->unlit->noise > MAX_NOISE * views->lit->typical)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the all_off frame is full of stray light, which would hide bright spots; "
                       "close the hood, and switch the lamp off");
    if (views->lamp->noise > fmaxf(MAX_LAMP_NOISE * views->lamp->typical, 2 * views->lit->noise))
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the lamp frame is too uneven to show scratches; take off the protective "
                       "film, wipe the panel, and aim the lamp so that it does not glint");
    if (views->lamp->typical - views->unlit->typical < MIN_LAMP_LEVEL)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the lamp frame is too dark to show the surface; check the lamp, or "
                       "lengthen that frame's exposure");
    if (least_lamp_light(views) < MIN_LAMP_SHARE * (views->lamp->typical - views->unlit->typical))
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the lamp leaves a part of the panel in shadow, which would hide "
                       "scratches; aim the lamp so that it lights all of it");
    return TRUE;
}

static gboolean has_wrong_display(const GArray *defects)
{
    return defects->len > 0 && g_array_index(defects, QcDefect, 0).kind == QC_DEFECT_WRONG_DISPLAY;
}

static gboolean inspect_closely(const QcFrames *frames, const QcReadings *readings,
                                const QcBlur *blur, const QcOqc *oqc, QcFindings *findings,
                                GError **error)
{
    const QcGrid *grid = findings->grid;
    g_autoptr(QcLook) look = qc_look_new(frames->light, grid, blur);
    g_autoptr(QcView) unlit = qc_view_of_unlit(look, frames, readings);
    g_autoptr(QcView) lit = qc_view_new(look, frames->images[QC_FRAME_ALL_ON]);
    g_autoptr(QcDotLevels) dots = qc_dot_levels_new(readings, unlit, lit);

    if (qc_texture_learn(look, lit) < MIN_GAP_DEPTH)
        return qc_fail_shaken(error, QC_FRAME_ALL_ON);

    g_autoptr(QcView) lamp = qc_view_of_lamp(look, frames, readings, error);
    QcViews views = {lit, unlit, lamp};

    if (!lamp)
        return FALSE;

    qc_dot_levels_examine(dots, readings, &views, oqc->dim_below);
    if (!check_views(&views, error))
        return FALSE;
    qc_find_flaws(&views, dots, oqc->rim_mm, findings->defects);
    if (!frames->light->flat)
        qc_dots_flatten(dots, lamp, readings);
    /* Where the picture lands wrongly, dark and lit dots may only show other memory. */
    if (!has_wrong_display(findings->defects))
        qc_dots_find_faults(dots, &grid->geometry, oqc, findings->defects);
    qc_measure_figures(dots, unlit, lit, findings);
    return TRUE;
}

static gboolean check_focus(const QcGrid *grid, const QcBlur *blur, double middle_px,
                            GError **error)
{
    if (middle_px > QC_MAX_BLUR_PX)
        return qc_fail_out_of_focus(error, middle_px);
    for (int corner = 0; corner < 4; corner++) {
        double blur_px =
            qc_blur_at(blur, qc_grid_dot_pixel(grid, corner & 1 ? grid->geometry.columns - 1 : 0,
                                               corner & 2 ? grid->geometry.rows - 1 : 0));

        if (blur_px > MAX_CORNER_BLUR_PX)
            return qc_fail(error, QC_ERROR_CAPTURE,
                           "a corner of the panel is out of focus: the blur there is %.1f pixels, "
                           "and %.1f is the most; level the nest, or close the aperture",
                           blur_px, MAX_CORNER_BLUR_PX);
    }
    return TRUE;
}

static gboolean inspect_lit_panel(const QcFrames *frames, float lit_level, const QcOqc *oqc,
                                  QcFindings *findings, GError **error)
{
    const QcGrid *grid = findings->grid;
    const QcGeometry *geometry = &grid->geometry;
    QcPoint drawn = qc_half_dot_of(geometry);
    g_autoptr(QcReadings) readings = qc_readings_take(frames, grid, drawn, lit_level);
    QcBlur blur;

    if (!qc_pictures_check_inside(readings, grid, lit_level, error))
        return FALSE;

    gboolean learned = qc_blur_learn(frames, grid, readings, lit_level, &blur);

    if (learned && fmin(blur.half_dot.x / drawn.x, blur.half_dot.y / drawn.y) < SMALL_DOT) {
        qc_readings_free(readings);
        readings = qc_readings_take(frames, grid, blur.half_dot, lit_level);
    }
    findings->mm_per_px = grid->mm_per_px;
    if (!qc_pictures_find_faults(readings, frames, grid, findings->defects, error))
        return FALSE;
    if (!learned) {
        /* A panel that cannot show a checker has failed already. */
        return findings->defects->len > 0 ||
               qc_fail(error, QC_ERROR_CAPTURE,
                       "too few of the checker's dots stand out to measure the blur; check the "
                       "focus, and capture again");
    }
    findings->blur_px =
        qc_blur_at(&blur, qc_grid_dot_pixel(grid, geometry->columns / 2, geometry->rows / 2));
    if (!check_focus(grid, &blur, findings->blur_px, error))
        return FALSE;
    findings->dot_width_mm = 2 * blur.half_dot.x * geometry->pitch_x_mm;
    findings->dot_height_mm = 2 * blur.half_dot.y * geometry->pitch_y_mm;
    findings->dot_doubt_mm = DOT_DOUBT_PX * grid->mm_per_px;
    return inspect_closely(frames, readings, &blur, oqc, findings, error);
}

/* A panel that inverts its picture inverts the marker too. */
static gboolean are_on_and_off_swapped(const QcFrames *frames, const QcGeometry *geometry,
                                       const QcOqc *oqc)
{
    g_autoptr(QcFindings) findings = findings_new();
    QcFrames swapped = *frames;
    QcSurvey survey;

    swapped.images[QC_FRAME_ALL_ON] = frames->images[QC_FRAME_ALL_OFF];
    swapped.images[QC_FRAME_ALL_OFF] = frames->images[QC_FRAME_ALL_ON];
    if (!qc_survey_frames(&swapped, &survey, NULL) || survey.scene != QC_SCENE_LIT)
        return FALSE;
    findings->grid = qc_grid_locate(&swapped, &survey, geometry, oqc, NULL);
    return findings->grid && inspect_lit_panel(&swapped, survey.lit_level, oqc, findings, NULL) &&
           !has_wrong_display(findings->defects);
}

static void doubt_stains(GArray *defects)
{
    for (guint i = 0; i < defects->len; i++) {
        QcDefect *defect = &g_array_index(defects, QcDefect, i);

        if (defect->kind == QC_DEFECT_STAIN) {
            defect->borderline = TRUE;
            g_strlcpy(defect->detail, "not wiped", sizeof defect->detail);
        }
    }
}

QcFindings *qc_vision_inspect(const QcGeometry *geometry, const QcOqc *oqc, const QcCaptureSet *set,
                              GError **error)
{
    g_autoptr(QcFrames) frames = qc_frames_new(set, geometry, error);
    g_autoptr(QcFindings) findings = findings_new();
    QcSurvey survey;

    if (!frames || !qc_opencv_load(error) || !qc_survey_frames(frames, &survey, error))
        return NULL;
    if (survey.scene == QC_SCENE_INVERTED && are_on_and_off_swapped(frames, geometry, oqc)) {
        qc_fail_mixed_up(error, QC_FRAME_ALL_ON, QC_FRAME_ALL_OFF);
        return NULL;
    }
    if (survey.scene != QC_SCENE_LIT)
        return judge_unlit_scene(frames, geometry, survey.scene, findings->defects, error)
                   ? g_steal_pointer(&findings)
                   : NULL;
    findings->grid = qc_grid_locate(frames, &survey, geometry, oqc, error);
    if (!findings->grid || !inspect_lit_panel(frames, survey.lit_level, oqc, findings, error) ||
        !qc_further_frames_find_faults(set, frames, findings->grid, survey.lit_level,
                                       findings->defects, error))
        return NULL;
    if (set->unwiped)
        doubt_stains(findings->defects);
    return g_steal_pointer(&findings);
}

float *qc_vision_read_dots(const QcFindings *findings, const QcCameraFacts *camera,
                           const QcImage *image, GError **error)
{
    const QcGrid *grid = findings->grid;

    if (!grid || grid->image_width != image->width || grid->image_height != image->height) {
        qc_fail(error, QC_ERROR_CAPTURE, "%s",
                grid ? "the frames differ in size; take all with the same camera settings"
                     : "the dots cannot be read, since the panel showed no grid");
        return NULL;
    }

    g_autoptr(QcLight) light = qc_light_new(camera, image, error);

    return light ? qc_read_dot_means(light, image, &grid->geometry, &grid->to_pixel) : NULL;
}
