#include "station/vision/flaws/trace.h"

#define BIN_AREA_PX 4
#define SLICE_PX 6.0
#define N_ANGLES 60
#define BAND_PX 6.0
#define MAX_VOTERS 1500
#define SINGLE_SHARE 0.97 /* of the slices, that must be no wider than the rest */
#define CAPTURE_PX 9.0
#define BREAK_PX 24.0

static QcPath axis_through(QcPoint origin, double angle_rad)
{
    return (QcPath){.origin = origin, .direction = {cos(angle_rad), sin(angle_rad)}};
}

static gboolean is_one_line_along(const GArray *hits, const QcPath *axis, double length_px)
{
    int n_slices = (int)(length_px / SLICE_PX) + 1, count = 0;
    g_autofree QcPoint *bounds = g_new(QcPoint, n_slices);
    g_autofree float *widths = g_new(float, n_slices);

    for (int slice = 0; slice < n_slices; slice++)
        bounds[slice] = (QcPoint){INFINITY, -INFINITY};
    for (guint i = 0; i < hits->len; i++) {
        QcPoint at = qc_path_from_pixel(axis, qc_hit_at(hits, i)->x, qc_hit_at(hits, i)->y);
        int slice = (int)((at.x + length_px / 2) / SLICE_PX);
        QcPoint *bound = &bounds[CLAMP(slice, 0, n_slices - 1)];

        *bound = (QcPoint){MIN(bound->x, at.y), MAX(bound->y, at.y)};
    }
    for (int slice = 0; slice < n_slices; slice++)
        if (bounds[slice].y >= bounds[slice].x)
            widths[count++] = (float)(bounds[slice].y - bounds[slice].x + 2);

    double typical = qc_median(widths, count);
    double solid = BIN_AREA_PX * hits->len / (count * SLICE_PX);

    return qc_quantile(widths, count, SINGLE_SHARE) <= 1.5 * typical + 5 &&
           typical <= 1.5 * solid + 5;
}

/* Hough's vote: the straight band that holds most hits. */
static QcPath strongest_axis(const GArray *hits, QcExtent extent)
{
    double reach = hypot(extent.length_px, extent.width_px) / 2 + BAND_PX;
    int n_bands = (int)(4 * reach / BAND_PX) + 2, most = -1;
    guint step = hits->len / MAX_VOTERS + 1;
    QcPath best = {0};

    for (int turn = 0; turn < N_ANGLES; turn++) {
        QcPath axis = axis_through(extent.centre, G_PI * turn / N_ANGLES);
        g_autofree int *votes = g_new0(int, n_bands);

        for (guint i = 0; i < hits->len; i += step) {
            QcPoint at = qc_path_from_pixel(&axis, qc_hit_at(hits, i)->x, qc_hit_at(hits, i)->y);

            votes[(int)((at.y + reach) * 2 / BAND_PX)]++;
        }
        for (int band = 1; band < n_bands; band++) {
            if (votes[band - 1] + votes[band] <= most)
                continue;

            double aside = band * BAND_PX / 2 - reach;

            most = votes[band - 1] + votes[band];
            best = axis;
            best.origin.x -= aside * axis.direction.y;
            best.origin.y += aside * axis.direction.x;
        }
    }
    return best;
}

static GArray *hits_near(const GArray *hits, const QcPath *axis)
{
    GArray *near = g_array_new(FALSE, FALSE, sizeof(QcHit));

    for (guint i = 0; i < hits->len; i++)
        if (fabs(qc_path_from_pixel(axis, qc_hit_at(hits, i)->x, qc_hit_at(hits, i)->y).y) <=
            CAPTURE_PX)
            g_array_append_vals(near, qc_hit_at(hits, i), 1);
    return near;
}

/* The longest unbroken run of hits along the strongest axis. */
static GArray *main_line_of(const GArray *hits, QcExtent extent)
{
    QcPath axis = strongest_axis(hits, extent);
    g_autoptr(GArray) near = hits_near(hits, &axis);
    g_autoptr(GPtrArray) runs = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    GArray *longest = near;

    qc_cluster_hits(near, BREAK_PX, runs);
    for (guint i = 0; i < runs->len; i++) {
        GArray *run = g_ptr_array_index(runs, i);

        if (i == 0 || run->len > longest->len)
            longest = run;
    }
    return g_array_ref(longest);
}

static void follow_middle(const GArray *hits, QcPath *path)
{
    double sums[QC_MAX_KNOTS] = {0}, weights[QC_MAX_KNOTS] = {0};
    double spacing = (path->end - path->start) / (path->n_knots - 1);

    for (guint i = 0; i < hits->len; i++) {
        const QcHit *hit = qc_hit_at(hits, i);
        QcPoint at = qc_path_from_pixel(path, hit->x, hit->y);
        int nearest = (int)((at.x - path->start) / spacing + 0.5);
        int knot = CLAMP(nearest, 0, path->n_knots - 1);

        sums[knot] += at.y - qc_path_offset(path, at.x, NULL);
        weights[knot]++;
    }
    for (int knot = 0; knot < path->n_knots; knot++)
        if (weights[knot] > 0)
            path->offsets[knot] += sums[knot] / weights[knot];
}

QcFlaw qc_trace_line(const GArray *hits, double sigma_px)
{
    QcExtent extent = qc_cluster_extent(hits);
    QcPath path = axis_through(extent.centre, extent.angle_rad);
    gboolean single = is_one_line_along(hits, &path, extent.length_px);
    g_autoptr(GArray) own = single ? NULL : main_line_of(hits, extent);
    const GArray *line = single ? hits : own;

    extent = qc_cluster_extent(line);
    path = axis_through(extent.centre, extent.angle_rad);
    qc_path_set_ends(&path, -extent.length_px / 2, extent.length_px / 2);
    /* Where others cross it, only a straight path can be trusted at first. */
    if (!single)
        path.n_knots = 2;
    follow_middle(line, &path);
    follow_middle(line, &path);
    qc_path_set_ends(&path, path.start, path.end);
    return (QcFlaw){.is_line = TRUE,
                    .centre = extent.centre,
                    .width =
                        fmax(BIN_AREA_PX * line->len / qc_path_length(&path) - 1.5 * sigma_px, 1),
                    .strength = 0.7 * extent.peak,
                    .path = path};
}
