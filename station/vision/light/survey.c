#include "station/vision/light/survey.h"

#include "sequences/base/error.h"
#include "station/vision/light/mixups.h"
#include "station/vision/maths/statistics.h"

#define LIT_SHARE 0.4f /* of the brightest */
#define NO_CHECKER_SHARE 0.1f
#define NO_LIGHT 0.008f
#define LOWEST_CLIP 0.2f /* below it, few stored steps are reason enough for a plateau */
#define MAX_PLATEAU_SHARE 0.3
#define MAX_CLIPPED_SHARE 0.05
#define SEED_REACH 2 /* samples round the seed that should be lit too */

static float *above_off(const QcMesh *mesh, QcBaseFrame frame)
{
    float *values = g_new(float, mesh->count);

    for (int i = 0; i < mesh->count; i++)
        values[i] = mesh->light[frame][i] - mesh->light[QC_FRAME_ALL_OFF][i];
    return values;
}

/* Noise spreads a difference both ways, and light only one way. */
static float excess_of(const QcMesh *mesh, const float *differences)
{
    return qc_mesh_quantile(mesh, differences, QC_BRIGHTEST_SHARE) +
           qc_mesh_quantile(mesh, differences, 1 - QC_BRIGHTEST_SHARE);
}

static gboolean classify_unlit(const QcMesh *mesh, float excess, QcScene *scene, GError **error)
{
    g_autofree float *checker = above_off(mesh, QC_FRAME_CHECKER);
    g_autofree float *lamp = above_off(mesh, QC_FRAME_LAMP);
    float off_level = qc_mesh_quantile(mesh, mesh->light[QC_FRAME_ALL_OFF], QC_BRIGHTEST_SHARE);

    if (excess < -QC_MIN_LIT_LEVEL)
        *scene = QC_SCENE_INVERTED;
    else if (excess_of(mesh, checker) > QC_MIN_LIT_LEVEL)
        *scene = QC_SCENE_PICTURES_ONLY;
    else if (off_level < QC_MIN_LIT_LEVEL)
        *scene = QC_SCENE_DARK;
    else if (qc_mesh_quantile(mesh, lamp, 1 - QC_BRIGHTEST_SHARE) < -off_level / 2)
        *scene = QC_SCENE_ALWAYS_LIT;
    else
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the frames are bright even with the display off; close the hood, and "
                       "check that the camera delivers new frames");
    return TRUE;
}

/* The fullest channel of each point that is lit in all_on, as stored. Returns how many. */
static int read_fills(const QcFrames *frames, const QcMesh *mesh, const gboolean *lit,
                      QcBaseFrame frame, float *fills)
{
    int count = 0;

    for (int i = 0; i < mesh->count; i++)
        if (lit[i])
            fills[count++] = (float)qc_light_fill(frames->light, frames->images[frame],
                                                  (int)mesh->points[i].x, (int)mesh->points[i].y);
    return count;
}

static double share_from(const float *fills, int count, float least)
{
    int n_from = 0;

    for (int i = 0; i < count; i++)
        n_from += fills[i] >= least;
    return (double)n_from / MAX(count, 1);
}

/* Some cameras clip below full scale. Many pixels then share the highest value, which no noise or
 * spread among the dots would allow. */
static gboolean check_clipping(const QcFrames *frames, const QcMesh *mesh, const gboolean *lit,
                               QcBaseFrame frame, GError **error)
{
    g_autofree float *fills = g_new(float, mesh->count);
    int count = read_fills(frames, mesh, lit, frame, fills);
    double clipped = share_from(fills, count, QC_CLIPPED_FILL);

    if (frame == QC_FRAME_ALL_ON && clipped <= MAX_CLIPPED_SHARE) {
        float top = qc_quantile(fills, count, QC_BRIGHTEST_SHARE);
        double at_top = share_from(fills, count, top);

        if (top > LOWEST_CLIP && at_top > MAX_PLATEAU_SHARE)
            clipped = at_top;
    }
    if (clipped <= MAX_CLIPPED_SHARE)
        return TRUE;
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the %s frame is saturated over %.0f %% of the panel; shorten the exposure or "
                   "close the aperture",
                   qc_base_frame_name(frame), 100 * clipped);
}

/* A blue panel fills a colour camera's blue channel while its mix of the three is still dark. */
static gboolean check_brightness(const QcFrames *frames, const QcMesh *mesh, const gboolean *lit,
                                 float level, GError **error)
{
    const QcLight *light = frames->light;

    if (frames->images[QC_FRAME_ALL_ON]->channels > 1) {
        g_autofree float *fills = g_new(float, mesh->count);
        float fill = qc_median(fills, read_fills(frames, mesh, lit, QC_FRAME_ALL_ON, fills));

        fill = light->linear ? light->linear[(int)(fminf(fill, 1) * light->full_scale)] : fill;
        level = CLAMP(fill, level, level / QC_LEAST_LUMA);
    }
    if (level >= QC_MIN_LIT_LEVEL)
        return TRUE;
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the images are too dark: lit dots reach %.1f %% of full scale, and %.0f %% "
                   "is needed; lengthen the exposure or open the aperture",
                   100 * level, 100 * QC_MIN_LIT_LEVEL);
}

static int count_lit_around(const QcMesh *mesh, const gboolean *lit, int column, int row)
{
    int count = 0;

    for (int y = MAX(row - SEED_REACH, 0); y <= MIN(row + SEED_REACH, mesh->rows - 1); y++)
        for (int x = MAX(column - SEED_REACH, 0); x <= MIN(column + SEED_REACH, mesh->columns - 1);
             x++)
            count += lit[y * mesh->columns + x];
    return count;
}

static void find_lit_part(const QcLight *light, const QcMesh *mesh, const gboolean *lit,
                          QcSurvey *survey)
{
    QcPoint low = {light->width, light->height}, high = {0, 0};
    QcMoments moments = {0};
    double best = -INFINITY;

    for (int i = 0; i < mesh->count; i++)
        if (lit[i])
            qc_moments_add(&moments, mesh->points[i].x, mesh->points[i].y, 1);

    QcAxes axes = qc_moments_axes(&moments);

    survey->seed = axes.centre;
    for (int i = 0; i < mesh->count; i++) {
        int around = lit[i] ? count_lit_around(mesh, lit, i % mesh->columns, i / mesh->columns) : 0;
        QcPoint at = mesh->points[i];

        if (around < 2)
            continue;
        low = (QcPoint){fmin(low.x, at.x), fmin(low.y, at.y)};
        high = (QcPoint){fmax(high.x, at.x), fmax(high.y, at.y)};

        double merit = around - qc_point_distance(at, axes.centre) / mesh->step_px;

        if (merit > best) {
            best = merit;
            survey->seed = at;
        }
    }
    survey->lit_box = qc_box_within(low, high, light->width, light->height);
}

gboolean qc_survey_frames(const QcFrames *frames, QcSurvey *survey, GError **error)
{
    g_auto(QcMesh) mesh = qc_mesh_over(frames);
    g_autofree float *on = above_off(&mesh, QC_FRAME_ALL_ON);
    g_autofree float *checker = above_off(&mesh, QC_FRAME_CHECKER);
    g_autofree gboolean *lit = g_new(gboolean, mesh.count);
    float excess = excess_of(&mesh, on),
          brightest = qc_mesh_quantile(&mesh, on, QC_BRIGHTEST_SHARE);
    int n_lit = 0;

    *survey = (QcSurvey){.scene = QC_SCENE_LIT};
    if (!qc_check_not_mixed_up(&mesh, error))
        return FALSE;
    if (excess < fmaxf(NO_LIGHT, brightest / 2))
        return classify_unlit(&mesh, excess, &survey->scene, error);
    for (int i = 0; i < mesh.count; i++) {
        lit[i] = on[i] > LIT_SHARE * brightest;
        if (lit[i])
            on[n_lit++] = on[i];
    }
    survey->lit_level = qc_quantile(on, n_lit, 0.75);
    if (!check_clipping(frames, &mesh, lit, QC_FRAME_ALL_ON, error) ||
        !check_clipping(frames, &mesh, lit, QC_FRAME_CHECKER, error) ||
        !check_clipping(frames, &mesh, lit, QC_FRAME_LAMP, error) ||
        !check_brightness(frames, &mesh, lit, survey->lit_level, error))
        return FALSE;
    if (qc_mesh_quantile(&mesh, checker, QC_BRIGHTEST_SHARE) < NO_CHECKER_SHARE * brightest)
        survey->scene = QC_SCENE_NO_CHECKER;
    find_lit_part(frames->light, &mesh, lit, survey);
    return TRUE;
}
