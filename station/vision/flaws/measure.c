#include "station/vision/flaws/measure.h"

#include "station/vision/flaws/line.h"
#include "station/vision/flaws/split.h"
#include "station/vision/flaws/spot.h"

/* No table allows nearly this many flaws, so the smaller ones past it are only estimated. */
#define MAX_FITS 32
#define MAX_FITTED_SPOT_PX 160

#define LINE_ASPECT 3.0
#define FEW_HITS 2
#define MANY_HITS 12
#define MAX_MISFIT 0.6
#define SHORT_LINE_ASPECT 2.0 /* of the ellipse that fits a short line best */
#define SLIVER_HIDDEN 0.25
#define PAIR_ASPECT 4.5 /* the most that two spots side by side have */
#define LINE_SLACK_PX 0.7
#define BRIGHT_LINE_SWELL 1.5 /* its brightest stretch over its mean */
#define LINE_RIPPLE 0.2       /* of its peak, such as JPEG leaves beside it */
#define JOINT_PX 8
#define MAX_JOINT_TURN_RAD 1.0

typedef struct {
    const QcSearch *search;
    GArray *flaws;
    GPtrArray *lines, *blobs; /* clusters, the largest last */
    int fits_left;
    gboolean crowded;
} Measuring;

static int by_size(gconstpointer one, gconstpointer other)
{
    const GArray *const *first = one, *const *second = other;

    return (int)(*first)->len - (int)(*second)->len;
}

static void queue_hits(const Measuring *measuring, const GArray *hits)
{
    g_autoptr(GPtrArray) clusters = g_ptr_array_new();

    qc_cluster_hits(hits, qc_search_link_px(measuring->search), clusters);
    g_ptr_array_sort(clusters, by_size);
    for (guint i = 0; i < clusters->len; i++) {
        GArray *cluster = g_ptr_array_index(clusters, i);

        g_ptr_array_add(qc_cluster_is_round(cluster) ? measuring->blobs : measuring->lines,
                        cluster);
    }
}

static GArray *hits_outside(const GArray *hits, const GArray *flaws)
{
    GArray *rest = g_array_new(FALSE, FALSE, sizeof(QcHit));

    for (guint i = 0; i < hits->len; i++)
        if (!qc_flaws_cover(flaws, qc_hit_at(hits, i)->x, qc_hit_at(hits, i)->y))
            g_array_append_vals(rest, qc_hit_at(hits, i), 1);
    return rest;
}

/* A spot's outline explains all within it. A line explains only as much as it could add or take. */
static gboolean is_explained(const QcSearch *search, const QcHit *hit, const GArray *flaws)
{
    gboolean dark = search->kind == QC_SEARCH_DARK;
    double most = 0;

    for (guint i = 0; i < flaws->len; i++) {
        const QcFlaw *flaw = &g_array_index(flaws, QcFlaw, i);
        const QcBlur *blur = &search->view->look->blur;

        if (!qc_flaw_covers(flaw, hit->x, hit->y, flaw->reach))
            continue;
        if (!flaw->is_line || flaw->strength <= 0)
            return TRUE;
        most += flaw->strength * (dark ? search->view->typical : BRIGHT_LINE_SWELL) *
                (qc_line_share_at(flaw, blur, (QcPoint){hit->x, hit->y}, LINE_SLACK_PX) +
                 LINE_RIPPLE * qc_line_share_at(flaw, blur, flaw->centre, 0));
    }
    return most > 0 && hit->strength < most + search->threshold;
}

static GArray *hits_unexplained(const QcSearch *search, const GArray *hits, const GArray *flaws)
{
    GArray *rest = g_array_new(FALSE, FALSE, sizeof(QcHit));

    for (guint i = 0; i < hits->len; i++)
        if (!is_explained(search, qc_hit_at(hits, i), flaws))
            g_array_append_vals(rest, qc_hit_at(hits, i), 1);
    return rest;
}

/* A hot pixel makes a hit, but is gone from the patch. */
static gboolean is_spike(const QcSearch *search, const GArray *hits)
{
    const QcLight *light = search->view->look->light;

    if (hits->len > FEW_HITS)
        return FALSE;
    for (guint i = 0; i < hits->len; i++) {
        QcPoint at = {qc_hit_at(hits, i)->x, qc_hit_at(hits, i)->y};
        QcBox box = qc_box_around(at, 1, 1, light->width, light->height);
        g_autofree float *patch = qc_view_read_patch(search->view, box);
        int corner = ((int)at.y - box.y) * box.width + (int)at.x - box.x;
        float sum = patch[corner] + patch[corner + 1] + patch[corner + box.width] +
                    patch[corner + box.width + 1];

        if (search->sign * sum / 4 > search->threshold)
            return FALSE;
    }
    return TRUE;
}

/* A line that bends too far for one path is found in pieces, end to end. */
static gboolean lengthen_known_line(GArray *flaws, const QcFlaw *piece)
{
    for (guint i = 0; i < flaws->len; i++) {
        QcFlaw *line = &g_array_index(flaws, QcFlaw, i);

        for (int ends = 0; line->is_line && line->strength > 0 && ends < 4; ends++) {
            double own = ends & 1 ? line->path.end : line->path.start;
            double other = ends & 2 ? piece->path.end : piece->path.start;
            QcPoint tip = qc_path_pixel(&line->path, own);
            QcPoint piece_tip = qc_path_pixel(&piece->path, other);
            QcPoint back = qc_path_pixel(&line->path, own + (ends & 1 ? -JOINT_PX : JOINT_PX));
            QcPoint on = qc_path_pixel(&piece->path, other + (ends & 2 ? -JOINT_PX : JOINT_PX));
            double turn = remainder(atan2(on.y - piece_tip.y, on.x - piece_tip.x) -
                                        atan2(tip.y - back.y, tip.x - back.x),
                                    2 * G_PI);
            gboolean touches = qc_point_distance(tip, piece_tip) < JOINT_PX + line->width ||
                               (qc_flaw_covers(line, piece_tip.x, piece_tip.y, line->reach) &&
                                qc_flaw_covers(piece, tip.x, tip.y, piece->reach));
            double ahead = ((piece_tip.x - tip.x) * (tip.x - back.x) +
                            (piece_tip.y - tip.y) * (tip.y - back.y)) /
                           qc_point_distance(tip, back);

            if (!touches || fabs(turn) > MAX_JOINT_TURN_RAD)
                continue;
            line->length += piece->length + ahead;
            line->length_doubt += piece->length_doubt;
            return TRUE;
        }
    }
    return FALSE;
}

static gboolean try_line(const Measuring *measuring, const GArray *hits)
{
    QcFlaw line = qc_line_measure(measuring->search, hits);
    g_autoptr(GArray) alone = g_array_new(FALSE, FALSE, sizeof(QcFlaw));

    g_array_append_val(alone, line);

    g_autoptr(GArray) rest = hits_unexplained(measuring->search, hits, alone);

    if (line.length < LINE_ASPECT * line.width || rest->len == hits->len)
        return FALSE;
    /* With no strength it is not reported, but still accounts for its pixels. */
    if (lengthen_known_line(measuring->flaws, &line))
        line.strength = 0;
    g_array_append_val(measuring->flaws, line);
    queue_hits(measuring, rest);
    return TRUE;
}

static gboolean try_pair(const Measuring *measuring, const GArray *hits)
{
    QcExtent extent = qc_cluster_extent(hits);

    if (measuring->crowded ||
        extent.length_px > fmin(PAIR_ASPECT * extent.width_px, MAX_FITTED_SPOT_PX / 2.0))
        return FALSE;

    QcFlaw whole = qc_spot_measure(measuring->search, extent, measuring->flaws);

    return qc_spot_split(measuring->search, hits, &whole, measuring->flaws);
}

static void measure_blob(const Measuring *measuring, const GArray *hits, gboolean may_be_line)
{
    QcExtent extent = qc_cluster_extent(hits);
    QcFlaw spot = extent.length_px > MAX_FITTED_SPOT_PX
                      ? qc_spot_estimate(measuring->search, hits)
                      : qc_spot_measure(measuring->search, extent, measuring->flaws);

    if (!measuring->crowded && qc_spot_split(measuring->search, hits, &spot, measuring->flaws))
        return;
    /* The blur makes a short line's hits look round. A gap can make a spot look long. */
    if (may_be_line && spot.length > SHORT_LINE_ASPECT * spot.width &&
        spot.hidden < SLIVER_HIDDEN &&
        !qc_flaws_cover(measuring->flaws, spot.centre.x, spot.centre.y) &&
        try_line(measuring, hits))
        return;
    /* What no ellipse fits is still there. */
    if (spot.misfit > MAX_MISFIT && hits->len >= MANY_HITS)
        spot = qc_spot_estimate(measuring->search, hits);
    g_array_append_val(measuring->flaws, spot);
}

/* Its width is its area over its length, whichever way it winds. */
static QcFlaw estimate_line(const QcSearch *search, const GArray *hits)
{
    QcFlaw line = qc_spot_estimate(search, hits);

    line.is_line = TRUE;
    line.width = fmax(4 * hits->len / line.length - line.reach / 2, 0.5);
    line.width_doubt = 1 + line.width / 4;
    line.path =
        (QcPath){.origin = line.centre, .direction = {cos(line.angle_rad), sin(line.angle_rad)}};
    qc_path_set_ends(&line.path, -line.length / 2, line.length / 2);
    return line;
}

gboolean qc_measure_hits(const QcSearch *search, GArray *flaws)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    g_autoptr(GPtrArray) blobs = g_ptr_array_new();
    g_autoptr(GArray) estimates = g_array_new(FALSE, FALSE, sizeof(QcFlaw));
    Measuring measuring = {search, flaws, lines, blobs, MAX_FITS, FALSE};

    /* Lines go first, since their pieces between gaps look like spots. */
    queue_hits(&measuring, search->hits);
    measuring.crowded = lines->len + blobs->len > QC_CROWDED_FLAWS;
    if (measuring.crowded)
        measuring.fits_left = MAX_FITS / 2;
    while (lines->len + blobs->len > 0) {
        gboolean is_line = lines->len > 0;
        GPtrArray *queue = is_line ? lines : blobs;
        g_autoptr(GArray) cluster = g_ptr_array_steal_index(queue, queue->len - 1);
        /* What a line leaves over may be a spot on it, but never the same line again. */
        g_autoptr(GArray) hits =
            is_line ? hits_outside(cluster, flaws) : hits_unexplained(search, cluster, flaws);

        if (hits->len < cluster->len) {
            queue_hits(&measuring, hits);
        } else if (is_spike(search, hits)) {
            continue;
        } else if (measuring.fits_left-- <= 0) {
            QcFlaw estimate =
                is_line ? estimate_line(search, hits) : qc_spot_estimate(search, hits);

            g_array_append_val(estimates, estimate);
        } else if (!is_line || !(try_pair(&measuring, hits) || try_line(&measuring, hits))) {
            measure_blob(&measuring, hits, !is_line && !measuring.crowded);
        }
    }
    g_array_append_vals(flaws, estimates->data, estimates->len);
    return estimates->len == 0;
}
