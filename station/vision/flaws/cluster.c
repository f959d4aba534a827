#include "station/vision/flaws/cluster.h"

#define BIN_PX 2
#define LINK_PX 4
#define LONGEST_ROUND 3.0 /* length over width */
#define SMALL_PX 14       /* too few bins to show an outline */
#define SOLID_SHARE 0.55  /* of the rectangle round it */
#define N_SECTORS 12
#define MIN_OUTLINE 0.5 /* of the widest sector's radius */

float qc_search_link_px(const QcSearch *search)
{
    const QcLook *look = search->view->look;
    double gap_px = (1 - 2 * look->blur.half_dot.x) * look->grid->pitch_px.x;

    return (float)(LINK_PX + (search->kind <= QC_SEARCH_FLARE ? fmax(gap_px, 0) + 1 : 0));
}

static guint find_root(guint *parents, guint index)
{
    while (parents[index] != index)
        index = parents[index] = parents[parents[index]];
    return index;
}

static void join(guint *parents, guint one, guint other)
{
    one = find_root(parents, one);
    other = find_root(parents, other);
    parents[MAX(one, other)] = MIN(one, other);
}

static void link_hits(const GArray *hits, float link_px, guint *parents)
{
    int n_rows = (int)(link_px / BIN_PX) + 1;
    g_autofree guint *cursors = g_new0(guint, n_rows);

    for (guint i = 0; i < hits->len; i++) {
        const QcHit *hit = qc_hit_at(hits, i);

        parents[i] = i;
        for (int back = 0; back < n_rows; back++) {
            float y = hit->y - back * BIN_PX;
            guint *first = &cursors[back];

            while (*first < i && (qc_hit_at(hits, *first)->y < y ||
                                  (qc_hit_at(hits, *first)->y == y &&
                                   qc_hit_at(hits, *first)->x < hit->x - link_px)))
                ++*first;
            for (guint j = *first;
                 j < i && qc_hit_at(hits, j)->y == y && qc_hit_at(hits, j)->x <= hit->x + link_px;
                 j++)
                join(parents, i, j);
        }
    }
}

void qc_cluster_hits(const GArray *hits, float link_px, GPtrArray *clusters)
{
    g_autofree guint *parents = g_new(guint, hits->len + 1);
    g_autofree guint *places = g_new(guint, hits->len + 1);

    link_hits(hits, link_px, parents);
    for (guint i = 0; i < hits->len; i++) {
        guint root = find_root(parents, i);

        if (root == i) {
            places[i] = clusters->len;
            g_ptr_array_add(clusters, g_array_new(FALSE, FALSE, sizeof(QcHit)));
        }
        g_array_append_vals(g_ptr_array_index(clusters, places[root]), qc_hit_at(hits, i), 1);
    }
}

QcExtent qc_cluster_extent(const GArray *hits)
{
    QcPoint low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    QcMoments moments = {0};
    QcExtent extent = {0};

    for (guint i = 0; i < hits->len; i++)
        qc_moments_add(&moments, qc_hit_at(hits, i)->x, qc_hit_at(hits, i)->y, 1);
    extent.angle_rad = qc_moments_axes(&moments).angle_rad;

    double cosine = cos(extent.angle_rad), sine = sin(extent.angle_rad);

    for (guint i = 0; i < hits->len; i++) {
        const QcHit *hit = qc_hit_at(hits, i);
        double along = hit->x * cosine + hit->y * sine, across = hit->y * cosine - hit->x * sine;

        low = (QcPoint){MIN(low.x, along), MIN(low.y, across)};
        high = (QcPoint){MAX(high.x, along), MAX(high.y, across)};
        extent.peak = MAX(extent.peak, hit->strength);
    }

    double along = (low.x + high.x) / 2, across = (low.y + high.y) / 2;

    extent.centre = (QcPoint){along * cosine - across * sine, along * sine + across * cosine};
    extent.length_px = high.x - low.x + BIN_PX;
    extent.width_px = high.y - low.y + BIN_PX;
    return extent;
}

gboolean qc_cluster_is_round(const GArray *hits)
{
    QcExtent extent = qc_cluster_extent(hits);
    double cosine = cos(extent.angle_rad), sine = sin(extent.angle_rad);
    double radii[N_SECTORS] = {0}, least = INFINITY, greatest = 0;

    if (extent.length_px < SMALL_PX)
        return TRUE;
    if (extent.length_px > LONGEST_ROUND * extent.width_px)
        return FALSE;
    if (extent.length_px < 2 * SMALL_PX ||
        BIN_PX * BIN_PX * hits->len > SOLID_SHARE * extent.length_px * extent.width_px)
        return TRUE;
    for (guint i = 0; i < hits->len; i++) {
        double x = qc_hit_at(hits, i)->x - extent.centre.x;
        double y = qc_hit_at(hits, i)->y - extent.centre.y;
        double along = (x * cosine + y * sine) / extent.length_px;
        double across = (y * cosine - x * sine) / extent.width_px;
        int sector = (int)((atan2(across, along) / G_PI + 1) * N_SECTORS / 2) % N_SECTORS;

        radii[sector] = MAX(radii[sector], along * along + across * across);
    }
    for (int sector = 0; sector < N_SECTORS; sector++) {
        least = fmin(least, radii[sector]);
        greatest = fmax(greatest, radii[sector]);
    }
    return least > MIN_OUTLINE * MIN_OUTLINE * greatest;
}
