#include "station/vision/flaws/split.h"

#include "station/vision/flaws/spot.h"

#define MIN_ASPECT 1.45
#define MIN_MISFIT 0.02
#define MIN_PART_HITS 3
#define MAX_PART_ASPECT 1.9
#define MUST_LEAVE 0.4  /* of the whole's misfit, at most */
#define MIN_PARTING 0.9 /* of the distance at which they touch */
#define WAIST_PX 1.5
#define SLICE_PX 2.0
#define MAX_SLICES 128

static QcPath axis_of(QcExtent extent)
{
    return (QcPath){.origin = extent.centre,
                    .direction = {cos(extent.angle_rad), sin(extent.angle_rad)}};
}

static double along_axis(const QcPath *axis, const QcHit *hit)
{
    return qc_path_from_pixel(axis, hit->x, hit->y).x;
}

/* Where along its axis the cluster is weakest, compared with the parts on both sides. */
static double find_waist(const GArray *hits, QcExtent extent)
{
    QcPath axis = axis_of(extent);
    int count = MIN((int)(extent.length_px / SLICE_PX) + 2, MAX_SLICES), waist = count / 2;
    float sums[MAX_SLICES] = {0}, deepest = 0;

    for (guint i = 0; i < hits->len; i++) {
        const QcHit *hit = qc_hit_at(hits, i);
        float place = qc_clampf((float)((along_axis(&axis, hit) + extent.length_px / 2) / SLICE_PX),
                                0, (float)count - 1.001f);
        int slice = (int)place;

        sums[slice] += (1 - (place - (float)slice)) * hit->strength;
        sums[slice + 1] += (place - (float)slice) * hit->strength;
    }
    for (int slice = 1; slice < count - 1; slice++) {
        float highest[2] = {0};

        for (int other = 0; other < count; other++)
            highest[other > slice] = qc_maxf(highest[other > slice], sums[other]);

        float depth = qc_minf(highest[0], highest[1]) - sums[slice];

        if (depth > deepest) {
            deepest = depth;
            waist = slice;
        }
    }
    return waist * SLICE_PX - extent.length_px / 2;
}

/* Fits one side of the waist, with the other masked as if by a known flaw. */
static gboolean measure_side(const QcSearch *search, const GArray *hits, int side, GArray *flaws,
                             QcFlaw *part)
{
    QcExtent extent = qc_cluster_extent(hits);
    double waist = find_waist(hits, extent), far = 2 * extent.length_px;
    QcFlaw mask = {.is_line = TRUE,
                   .centre = extent.centre,
                   .length = far,
                   .width = far,
                   .reach = WAIST_PX,
                   .path = axis_of(extent)};
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(QcHit));

    for (guint i = 0; i < hits->len; i++)
        if (side * (along_axis(&mask.path, qc_hit_at(hits, i)) - waist) > 0)
            g_array_append_vals(own, qc_hit_at(hits, i), 1);
    if (own->len < MIN_PART_HITS)
        return FALSE;
    qc_path_set_ends(&mask.path, side > 0 ? -far : waist, side > 0 ? waist : far);
    g_array_append_val(flaws, mask);
    *part = qc_spot_measure(search, qc_cluster_extent(own), flaws);
    g_array_set_size(flaws, flaws->len - 1);
    return part->length < MAX_PART_ASPECT * part->width;
}

static double radius_toward(const QcFlaw *spot, QcPoint point)
{
    double turn = atan2(point.y - spot->centre.y, point.x - spot->centre.x) - spot->angle_rad;

    return 0.5 / hypot(cos(turn) / spot->length, sin(turn) / spot->width);
}

gboolean qc_spot_split(const QcSearch *search, const GArray *hits, const QcFlaw *whole,
                       GArray *flaws)
{
    QcFlaw parts[2];

    if (whole->length < MIN_ASPECT * whole->width || whole->misfit < MIN_MISFIT)
        return FALSE;
    for (int i = 0; i < 2; i++)
        if (!measure_side(search, hits, i ? 1 : -1, flaws, &parts[i]) ||
            parts[i].misfit > MUST_LEAVE * whole->misfit)
            return FALSE;
    if (qc_point_distance(parts[0].centre, parts[1].centre) <
        MIN_PARTING *
            (radius_toward(&parts[0], parts[1].centre) + radius_toward(&parts[1], parts[0].centre)))
        return FALSE;
    g_array_append_vals(flaws, parts, 2);
    return TRUE;
}
