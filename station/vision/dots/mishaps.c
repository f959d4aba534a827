#include "station/vision/dots/mishaps.h"

#include "station/vision/grid/locate.h"
#include "station/vision/maths/vector.h"

#define N_SITES 12
#define SITE_REACH 1.5 /* in cells */
#define BEND_STEP_PX 2
#define SOFT_SHARE 0.3   /* of all_on's detail */
#define MATCH_SHARE 0.02 /* of a frame's wrong dots may remain wrong for another picture */

/* How sharply the light bends along each axis of the image, and how much light there is. */
typedef struct {
    double bends[2], power;
} Detail;

static void add_detail(const QcLight *light, const QcImage *image, QcBox box, Detail *detail)
{
    g_autofree float *values = qc_light_read_box(light, image, box);
    int steps[] = {BEND_STEP_PX, BEND_STEP_PX * box.width};

    for (int y = BEND_STEP_PX; y < box.height - BEND_STEP_PX; y++) {
        for (int x = BEND_STEP_PX; x < box.width - BEND_STEP_PX; x++) {
            const float *at = values + y * box.width + x;

            detail->power += qc_square(*at);
            for (int axis = 0; axis < 2; axis++)
                detail->bends[axis] += qc_square(at[-steps[axis]] + at[steps[axis]] - 2 * *at);
        }
    }
}

/* Whatever lit dots show, the gaps between them are as sharp as in all_on. */
static gboolean is_soft(const QcSighting *sighting, int n_wrong, const QcImage *image,
                        const QcFrames *frames, const QcGrid *grid)
{
    Detail own = {0}, usual = {0};

    for (int dot = 0, passed = 0; dot < sighting->columns * sighting->rows; dot++) {
        if (!qc_sighting_is_wrong(sighting, dot) || passed++ % (n_wrong / N_SITES + 1) != 0)
            continue;

        QcBox box =
            qc_grid_dot_box(grid, dot % sighting->columns, dot / sighting->columns, SITE_REACH);

        add_detail(frames->light, image, box, &own);
        add_detail(frames->light, frames->images[QC_FRAME_ALL_ON], box, &usual);
    }
    for (int axis = 0; axis < 2; axis++)
        if (own.bends[axis] * usual.power < SOFT_SHARE * usual.bends[axis] * own.power)
            return TRUE;
    return FALSE;
}

static int count_unlike(const QcSighting *sightings, QcBaseFrame frame, QcBaseFrame other)
{
    const QcSighting *sighting = &sightings[frame];
    int even = other == QC_FRAME_ALL_ON ? QC_SEEN_LIT : QC_SEEN_DARK, count = 0;

    if (other < QC_N_PICTURES)
        return qc_sighting_count_wrong(&(QcSighting){sighting->columns, sighting->rows,
                                                     sighting->seen, sightings[other].wanted});
    for (int dot = 0; dot < sighting->columns * sighting->rows; dot++)
        count += sighting->seen[dot] != QC_SEEN_UNKNOWN && sighting->seen[dot] != even;
    return count;
}

/* The frame whose picture this one shows, or QC_FRAME_LAMP for none. */
static QcBaseFrame recognise(const QcSighting *sightings, QcBaseFrame frame, int n_wrong)
{
    QcBaseFrame other = 0;

    while (other < QC_FRAME_LAMP && count_unlike(sightings, frame, other) > MATCH_SHARE * n_wrong)
        other++;
    return other;
}

gboolean qc_check_for_mishaps(const QcSighting sightings[QC_N_PICTURES], const QcFrames *frames,
                              const QcGrid *grid, GError **error)
{
    QcBaseFrame stale = 0, shown_instead = 0;
    int n_right = 0, n_stale = 0;

    for (QcBaseFrame frame = 0; frame < QC_N_PICTURES; frame++) {
        int n_wrong = qc_sighting_count_wrong(&sightings[frame]);

        if (n_wrong == 0) {
            n_right++;
            continue;
        }
        if (is_soft(&sightings[frame], n_wrong, frames->images[frame], frames, grid))
            return qc_fail_shaken(error, frame);

        QcBaseFrame other = recognise(sightings, frame, n_wrong);

        if (other != QC_FRAME_LAMP) {
            n_stale++;
            stale = frame;
            shown_instead = other;
        }
    }
    /* A panel that shows one picture without a fault has the means to show them all. */
    if (n_right > 0 && n_stale > 0 && n_right + n_stale == QC_N_PICTURES)
        return qc_fail_mixed_up(error, stale, shown_instead);
    return TRUE;
}
