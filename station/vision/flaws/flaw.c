#include "station/vision/flaws/flaw.h"

#define KNOT_SPACING_PX 14
#define VARIANCE_DOUBT_SHARE 0.035
#define VARIANCE_DOUBT_PX 0.012
#define COARSE_STEPS 4 /* JPEG smooths away detail of about this many stored steps */
#define END_KNOTS 3    /* the direction at an end is taken over this many spans, for less noise */

double qc_path_offset(const QcPath *path, double along, double *slope)
{
    int last = path->n_knots - 1, spans = MIN(END_KNOTS, last);
    double spacing = (path->end - path->start) / last, place = (along - path->start) / spacing;
    int knot = place < 0 ? 0 : place >= last ? last : (int)place;
    double rise;

    if (place < 0)
        rise = (path->offsets[spans] - path->offsets[0]) / spans;
    else if (knot == last)
        rise = (path->offsets[last] - path->offsets[last - spans]) / spans;
    else
        rise = path->offsets[knot + 1] - path->offsets[knot];
    if (slope)
        *slope = rise / spacing;
    return path->offsets[knot] + rise * (place - knot);
}

QcPoint qc_path_pixel(const QcPath *path, double along)
{
    double aside = qc_path_offset(path, along, NULL);

    return (QcPoint){path->origin.x + along * path->direction.x - aside * path->direction.y,
                     path->origin.y + along * path->direction.y + aside * path->direction.x};
}

double qc_path_length(const QcPath *path)
{
    double spacing = (path->end - path->start) / (path->n_knots - 1), length = 0;

    for (int knot = 1; knot < path->n_knots; knot++)
        length += hypot(spacing, path->offsets[knot] - path->offsets[knot - 1]);
    return length;
}

void qc_path_set_ends(QcPath *path, double start, double end)
{
    QcPath old = *path;
    int n_knots = (int)((end - start) / KNOT_SPACING_PX) + 2;

    path->start = start;
    path->end = fmax(end, start + 1);
    path->n_knots = CLAMP(n_knots, 2, QC_MAX_KNOTS);
    for (int knot = 0; knot < path->n_knots; knot++) {
        double along = start + (path->end - start) * knot / (path->n_knots - 1);

        path->offsets[knot] = old.n_knots > 0 ? qc_path_offset(&old, along, NULL) : 0;
    }
}

gboolean qc_flaw_covers(const QcFlaw *flaw, double x, double y, double margin)
{
    double from_x = x - flaw->centre.x, from_y = y - flaw->centre.y;
    double bound = flaw->length + flaw->width + margin;

    if (fabs(from_x) > bound || fabs(from_y) > bound)
        return FALSE;
    if (flaw->is_line) {
        QcPoint at = qc_path_from_pixel(&flaw->path, x, y);
        double slope = 0;

        if (at.x < flaw->path.start - margin || at.x > flaw->path.end + margin)
            return FALSE;

        double aside = at.y - qc_path_offset(&flaw->path, at.x, &slope);

        return qc_square(aside) <= qc_square(flaw->width / 2 + margin) * (1 + slope * slope);
    }

    double cosine = cos(flaw->angle_rad), sine = sin(flaw->angle_rad);

    return qc_square((from_x * cosine + from_y * sine) / (flaw->length / 2 + margin)) +
               qc_square((from_y * cosine - from_x * sine) / (flaw->width / 2 + margin)) <=
           1;
}

gboolean qc_flaws_cover(const GArray *flaws, double x, double y)
{
    for (guint i = 0; i < flaws->len; i++) {
        const QcFlaw *flaw = &g_array_index(flaws, QcFlaw, i);

        if (qc_flaw_covers(flaw, x, y, flaw->reach))
            return TRUE;
    }
    return FALSE;
}

double qc_line_share_at(const QcFlaw *line, const QcBlur *blur, QcPoint pixel, double slack_px)
{
    QcPoint at = qc_path_from_pixel(&line->path, pixel.x, pixel.y);
    double slope = 0, aside = at.y - qc_path_offset(&line->path, at.x, &slope);
    double distance = fmax(fabs(aside) / hypot(1, slope) - slack_px, 0);
    double inside = fmin(at.x - line->path.start, line->path.end - at.x) + slack_px;
    float per_core = (float)(1 / (qc_blur_at(blur, pixel) * blur->core));

    return qc_line_profile((float)distance, (float)line->width / 2, per_core, blur->skirt) *
           qc_blurred_step((float)inside * per_core, blur->skirt);
}

double qc_variance_doubt(const QcSearch *search, double sigma, double peak)
{
    const QcLight *light = search->view->look->light;
    double coarseness =
        light->linear ? 0 : COARSE_STEPS / fmax(peak * light->full_scale, COARSE_STEPS);

    return (VARIANCE_DOUBT_SHARE + coarseness * coarseness) * sigma * sigma + VARIANCE_DOUBT_PX;
}
