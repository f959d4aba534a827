#include "station/vision/light/survey.h"

#include "sequences/base/error.h"
#include "station/vision/maths/parallel.h"
#include "station/vision/maths/statistics.h"

#include <string.h>

#define N_SAMPLES 6000
#define BRIGHTEST_SHARE 0.995
#define LIT_SHARE 0.4f /* of the brightest */
#define NO_CHECKER_SHARE 0.1f
#define NO_LIGHT 0.008f
#define MIN_LIT_LEVEL 0.08f
#define CLIPPED_FILL 0.985
#define MAX_CLIPPED_SHARE 0.05
#define SEED_REACH 2 /* samples round the seed that should be lit too */

/* A jittered mesh over the image, so that it cannot fall on the gaps between dots alone. */
typedef struct {
    int columns, rows, count;
    double step_px;
    QcPoint *points;
    float *light[QC_N_BASE_FRAMES];
} Mesh;

static void mesh_clear(Mesh *mesh)
{
    g_free(mesh->points);
    for (QcBaseFrame frame = 0; frame < QC_N_BASE_FRAMES; frame++)
        g_free(mesh->light[frame]);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Mesh, mesh_clear)

typedef struct {
    QcJob job;
    const QcFrames *frames;
    Mesh *mesh;
} Sampling;

static void sample_frame(QcJob *job, int frame)
{
    const Sampling *sampling = (Sampling *)job;
    Mesh *mesh = sampling->mesh;

    mesh->light[frame] = qc_light_read_points(
        sampling->frames->light, sampling->frames->images[frame], mesh->points, mesh->count);
}

static Mesh mesh_over(const QcFrames *frames)
{
    const QcLight *light = frames->light;
    double step = sqrt((double)light->width * light->height / N_SAMPLES);
    Mesh mesh = {.step_px = CLAMP(step, 1, MIN(light->width, light->height))};
    Sampling sampling = {{.run = sample_frame, .n_parts = QC_N_BASE_FRAMES}, frames, &mesh};

    mesh.columns = (int)(light->width / mesh.step_px);
    mesh.rows = (int)(light->height / mesh.step_px);
    mesh.count = mesh.columns * mesh.rows;
    mesh.points = g_new(QcPoint, mesh.count);
    for (int i = 0; i < mesh.count; i++) {
        QcPoint jitter = qc_point_scattered(i);
        int column = i % mesh.columns, row = i / mesh.columns;

        mesh.points[i] = (QcPoint){floor((column + jitter.x) * mesh.step_px),
                                   floor((row + jitter.y) * mesh.step_px)};
    }
    qc_job_run(&sampling.job);
    return mesh;
}

static float *above_off(const Mesh *mesh, QcBaseFrame frame)
{
    float *values = g_new(float, mesh->count);

    for (int i = 0; i < mesh->count; i++)
        values[i] = mesh->light[frame][i] - mesh->light[QC_FRAME_ALL_OFF][i];
    return values;
}

static float quantile_of(const Mesh *mesh, const float *values, double share)
{
    g_autofree float *copy = g_memdup2(values, mesh->count * sizeof(float));

    return qc_quantile(copy, mesh->count, share);
}

/* Noise spreads a difference both ways, and light only one way. */
static float excess_of(const Mesh *mesh, const float *differences)
{
    return quantile_of(mesh, differences, BRIGHTEST_SHARE) +
           quantile_of(mesh, differences, 1 - BRIGHTEST_SHARE);
}

/* Two exposures of a bright scene always differ by their noise. */
static gboolean check_no_copies(const Mesh *mesh, GError **error)
{
    for (QcBaseFrame one = 0; one < QC_N_BASE_FRAMES; one++)
        for (QcBaseFrame other = one + 1; other < QC_N_BASE_FRAMES; other++)
            if (memcmp(mesh->light[one], mesh->light[other], mesh->count * sizeof(float)) == 0 &&
                quantile_of(mesh, mesh->light[one], BRIGHTEST_SHARE) > MIN_LIT_LEVEL)
                return qc_fail(error, QC_ERROR_CAPTURE,
                               "the %s and %s frames are the same image; check that the camera "
                               "delivers new frames, and capture again",
                               qc_base_frame_name(one), qc_base_frame_name(other));
    return TRUE;
}

static gboolean classify_unlit(const Mesh *mesh, float excess, QcScene *scene, GError **error)
{
    g_autofree float *checker = above_off(mesh, QC_FRAME_CHECKER);
    g_autofree float *lamp = above_off(mesh, QC_FRAME_LAMP);
    float off_level = quantile_of(mesh, mesh->light[QC_FRAME_ALL_OFF], BRIGHTEST_SHARE);

    if (excess < -MIN_LIT_LEVEL)
        *scene = QC_SCENE_INVERTED;
    else if (excess_of(mesh, checker) > MIN_LIT_LEVEL)
        *scene = QC_SCENE_PICTURES_ONLY;
    else if (off_level < MIN_LIT_LEVEL)
        *scene = QC_SCENE_DARK;
    else if (quantile_of(mesh, lamp, 1 - BRIGHTEST_SHARE) < -off_level / 2)
        *scene = QC_SCENE_ALWAYS_LIT;
    else
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the frames are bright even with the display off; close the hood, and "
                       "check that the camera delivers new frames");
    return TRUE;
}

static gboolean check_clipping(const QcFrames *frames, const Mesh *mesh, const gboolean *lit,
                               QcBaseFrame frame, GError **error)
{
    int n_lit = 0, n_clipped = 0;

    for (int i = 0; i < mesh->count; i++) {
        if (!lit[i])
            continue;
        n_lit++;
        n_clipped += qc_light_fill(frames->light, frames->images[frame], (int)mesh->points[i].x,
                                   (int)mesh->points[i].y) >= CLIPPED_FILL;
    }
    if (n_clipped <= MAX_CLIPPED_SHARE * n_lit)
        return TRUE;
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the %s frame is saturated over %.0f %% of the panel; shorten the exposure or "
                   "close the aperture",
                   qc_base_frame_name(frame), 100.0 * n_clipped / n_lit);
}

static int count_lit_around(const Mesh *mesh, const gboolean *lit, int column, int row)
{
    int count = 0;

    for (int y = MAX(row - SEED_REACH, 0); y <= MIN(row + SEED_REACH, mesh->rows - 1); y++)
        for (int x = MAX(column - SEED_REACH, 0); x <= MIN(column + SEED_REACH, mesh->columns - 1);
             x++)
            count += lit[y * mesh->columns + x];
    return count;
}

static void find_lit_part(const QcLight *light, const Mesh *mesh, const gboolean *lit,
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
    g_auto(Mesh) mesh = mesh_over(frames);
    g_autofree float *on = above_off(&mesh, QC_FRAME_ALL_ON);
    g_autofree float *checker = above_off(&mesh, QC_FRAME_CHECKER);
    g_autofree gboolean *lit = g_new(gboolean, mesh.count);
    float excess = excess_of(&mesh, on), brightest = quantile_of(&mesh, on, BRIGHTEST_SHARE);
    int n_lit = 0;

    *survey = (QcSurvey){.scene = QC_SCENE_LIT};
    if (!check_no_copies(&mesh, error))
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
        !check_clipping(frames, &mesh, lit, QC_FRAME_LAMP, error))
        return FALSE;
    if (survey->lit_level < MIN_LIT_LEVEL)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "the images are too dark: lit dots reach %.1f %% of full scale, and %.0f %% "
                       "is needed; lengthen the exposure or open the aperture",
                       100 * survey->lit_level, 100 * MIN_LIT_LEVEL);
    if (quantile_of(&mesh, checker, BRIGHTEST_SHARE) < NO_CHECKER_SHARE * brightest)
        survey->scene = QC_SCENE_NO_CHECKER;
    find_lit_part(frames->light, &mesh, lit, survey);
    return TRUE;
}
