#include "station/vision/light/mixups.h"

#include "sequences/base/error.h"
#include "station/vision/maths/vector.h"

#include <string.h>

#define ALIKE_WITHIN 0.15f /* of the lit level */
#define ALIKE_SHARE 0.02   /* of the panel may differ more, in two frames of one picture */
#define TELLING_SHARE 0.03 /* of the panel */
#define MENDED_SHARE 0.1   /* of the imbalance may remain after the right swap */

/* Two exposures of a bright scene always differ by their noise. */
static gboolean check_no_copies(const QcMesh *mesh, GError **error)
{
    for (QcBaseFrame one = 0; one < QC_N_BASE_FRAMES; one++)
        for (QcBaseFrame other = one + 1; other < QC_N_BASE_FRAMES; other++)
            if (memcmp(mesh->light[one], mesh->light[other], mesh->count * sizeof(float)) == 0 &&
                qc_mesh_quantile(mesh, mesh->light[one], QC_BRIGHTEST_SHARE) > QC_MIN_LIT_LEVEL)
                return qc_fail(error, QC_ERROR_CAPTURE,
                               "the %s and %s frames are the same image; check that the camera "
                               "delivers new frames, and capture again",
                               qc_base_frame_name(one), qc_base_frame_name(other));
    return TRUE;
}

static int count_apart(const QcMesh *mesh, QcBaseFrame one, QcBaseFrame other, float by)
{
    int count = 0;

    for (int i = 0; i < mesh->count; i++)
        count += fabsf(mesh->light[one][i] - mesh->light[other][i]) > by;
    return count;
}

/* How the frames of the panel's own light differ among themselves. */
typedef struct {
    float level;
    int n_changing;
} Changes;

static Changes measure_changes(const QcMesh *mesh)
{
    g_autofree float *ranges = g_new(float, mesh->count);
    float *const *light = mesh->light;
    Changes changes = {0};

    for (int i = 0; i < mesh->count; i++) {
        float least = INFINITY, greatest = -INFINITY;

        for (QcBaseFrame frame = 0; frame < QC_FRAME_LAMP; frame++) {
            least = qc_minf(least, light[frame][i]);
            greatest = qc_maxf(greatest, light[frame][i]);
        }
        ranges[i] = greatest - least;
    }
    changes.level = qc_mesh_quantile(mesh, ranges, QC_BRIGHTEST_SHARE);
    for (int i = 0; i < mesh->count; i++)
        changes.n_changing += ranges[i] > changes.level / 2;
    return changes;
}

/* However a panel garbles its pictures, the checkers add up to all_on and all_off. This gives the
 * share of the panel where they do not, were two frames swapped. */
static double share_unbalanced(const QcMesh *mesh, const Changes *changes, QcBaseFrame one,
                               QcBaseFrame other)
{
    const float *light[QC_N_BASE_FRAMES];
    int count = 0;

    for (QcBaseFrame frame = 0; frame < QC_N_BASE_FRAMES; frame++)
        light[frame] = mesh->light[frame == one ? other : frame == other ? one : frame];
    for (int i = 0; i < mesh->count; i++)
        count += fabsf(light[QC_FRAME_CHECKER][i] + light[QC_FRAME_CHECKER_INVERSE][i] -
                       light[QC_FRAME_ALL_ON][i] - light[QC_FRAME_ALL_OFF][i]) > changes->level / 2;
    return (double)count / MAX(changes->n_changing, 1);
}

static gboolean are_alike(const QcMesh *mesh, const Changes *changes, QcBaseFrame one,
                          QcBaseFrame other)
{
    return count_apart(mesh, one, other, ALIKE_WITHIN * changes->level) <=
           ALIKE_SHARE * changes->n_changing;
}

/* Where shorts gang the dots, both checkers are all lit, or all dark. */
static gboolean are_checkers_ganged(const QcMesh *mesh, const Changes *changes)
{
    return are_alike(mesh, changes, QC_FRAME_CHECKER, QC_FRAME_CHECKER_INVERSE) &&
           (are_alike(mesh, changes, QC_FRAME_CHECKER, QC_FRAME_ALL_ON) ||
            are_alike(mesh, changes, QC_FRAME_CHECKER, QC_FRAME_ALL_OFF));
}

/* A lit frame in the lamp frame's place would pass for a surface without a flaw. */
static gboolean check_lamp_is_new(const QcMesh *mesh, const Changes *changes, GError **error)
{
    if (qc_mesh_quantile(mesh, mesh->light[QC_FRAME_LAMP], QC_BRIGHTEST_SHARE) < changes->level / 2)
        return TRUE;
    for (QcBaseFrame frame = 0; frame < QC_FRAME_LAMP; frame++)
        if (are_alike(mesh, changes, frame, QC_FRAME_LAMP))
            return qc_fail_mixed_up(error, frame, QC_FRAME_LAMP);
    return TRUE;
}

/* A stale frame is a new exposure of an old picture, so it is no copy. */
static gboolean check_balance(const QcMesh *mesh, const Changes *changes, GError **error)
{
    double unbalanced = share_unbalanced(mesh, changes, QC_FRAME_LAMP, QC_FRAME_LAMP);

    if (unbalanced < TELLING_SHARE || are_checkers_ganged(mesh, changes))
        return TRUE;
    for (QcBaseFrame one = 0; one < QC_FRAME_LAMP; one++)
        for (QcBaseFrame other = one + 1; other < QC_FRAME_LAMP; other++)
            if (are_alike(mesh, changes, one, other) ||
                share_unbalanced(mesh, changes, one, other) < MENDED_SHARE * unbalanced)
                return qc_fail_mixed_up(error, one, other);
    return TRUE;
}

gboolean qc_check_not_mixed_up(const QcMesh *mesh, GError **error)
{
    Changes changes = measure_changes(mesh);

    return check_no_copies(mesh, error) &&
           (changes.level < QC_MIN_LIT_LEVEL ||
            (check_lamp_is_new(mesh, &changes, error) && check_balance(mesh, &changes, error)));
}
