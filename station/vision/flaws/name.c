#include "station/vision/flaws/name.h"

#define MIN_OPACITY 0.2
#define MIN_SIZE_PX 1.2
#define VAGUE_BELOW_PX 10
#define DUST_DEPTH 0.5 /* the deepest shadow that dust on the sensor casts */
#define MAX_RIVALS 64  /* flaws of another search that one is compared with */
#define MIN_STAIN_PX 7 /* a smaller one shows no shape */
#define BUBBLE_HOLLOW 0.3
#define SOFT_HOLLOW (-0.6)
#define RAGGED_LOBES 0.03
#define RAGGED_MISFIT 0.04
#define STRAY_SHARE 0.4 /* of its light in one frame, seen in the other too */
#define JPEG_BLOCK_PX 16
#define DEEPEST_RIPPLE 0.025 /* of full scale */
#define RIPPLE_RATIO 6
#define FAINTEST_HOT_PIXEL 0.06
#define CLIP_PROBES 7

/* A bubble is smooth and has a bright edge. A stain has neither, or fades toward its edge. */
static gboolean looks_like_stain(const QcFlaw *flaw)
{
    if (flaw->width < MIN_STAIN_PX || flaw->hollow > BUBBLE_HOLLOW)
        return FALSE;
    return flaw->hollow < SOFT_HOLLOW || flaw->lobes > RAGGED_LOBES || flaw->misfit > RAGGED_MISFIT;
}

/* The mean, round the flaw's middle. */
static double residue_under(const QcView *view, const QcFlaw *flaw)
{
    const QcLight *light = view->look->light;
    double reach = fmin(fmax(flaw->width / 3, 2), QC_MAX_RUN), sum = 0;
    QcBox box = qc_box_around(flaw->centre, reach, reach, light->width, light->height);
    g_autofree float *patch = qc_view_read_patch(view, box);

    for (int i = 0; i < qc_box_area(box); i++)
        sum += patch[i];
    return sum / MAX(qc_box_area(box), 1);
}

/* Dust on the sensor changes every frame by the same share. So does a thin smear on the glass. */
static gboolean may_be_dust(const QcSearch *searches, QcSearchKind kind, const QcFlaw *flaw)
{
    const QcView *lamp = searches[QC_SEARCH_SHADE].view;
    const QcLight *light = lamp->look->light;
    double share = flaw->strength / (kind == QC_SEARCH_DARK ? 1 : searches[kind].view->typical);

    if (kind == QC_SEARCH_BRIGHT || share > DUST_DEPTH)
        return FALSE;
    /* Where dust has left since the flat frame was taken, that frame overcorrects. */
    if (kind == QC_SEARCH_SCATTER)
        return light->flat && !flaw->is_line && looks_like_stain(flaw);
    if (kind == QC_SEARCH_SHADE)
        return TRUE;

    double likeness = searches[kind].sign * residue_under(lamp, flaw) / lamp->typical / share;

    return likeness > 0.4 && likeness < 2;
}

/* A panel's own light goes out with the display, as it is in the lamp frame. */
static gboolean stays_with_display_off(const QcSearch *searches, const QcFlaw *bright)
{
    const QcView *lamp = searches[QC_SEARCH_SCATTER].view;

    return residue_under(lamp, bright) >
           fmax(STRAY_SHARE * residue_under(searches[QC_SEARCH_BRIGHT].view, bright),
                searches[QC_SEARCH_SCATTER].threshold / 2);
}

static gboolean are_one(const QcFlaw *one, const QcFlaw *other)
{
    return one->length < 2 * other->length && other->length < 2 * one->length &&
           qc_point_distance(one->centre, other->centre) < one->length / 2 &&
           one->is_line == other->is_line;
}

/* A glint is in every frame alike. A flaw of the surface is far brighter under the lamp. */
static gboolean may_be_glint(const QcSearch *searches, GArray *const *flaws, QcSearchKind kind,
                             const QcFlaw *flaw)
{
    const GArray *bright = flaws[QC_SEARCH_BRIGHT];

    if (kind == QC_SEARCH_BRIGHT)
        return stays_with_display_off(searches, flaw);
    for (guint i = 0; kind == QC_SEARCH_SCATTER && i < MIN(bright->len, MAX_RIVALS); i++) {
        const QcFlaw *other = &g_array_index(bright, QcFlaw, i);

        if (are_one(flaw, other) && residue_under(searches[QC_SEARCH_BRIGHT].view, flaw) >
                                        STRAY_SHARE * residue_under(searches[kind].view, flaw))
            return TRUE;
    }
    return FALSE;
}

static gboolean is_among(const GArray *others, const QcFlaw *flaw)
{
    for (guint i = 0; i < MIN(others->len, MAX_RIVALS); i++) {
        const QcFlaw *other = &g_array_index(others, QcFlaw, i);

        if (qc_flaw_covers(other, flaw->centre.x, flaw->centre.y, other->reach + flaw->width / 2))
            return TRUE;
    }
    return FALSE;
}

static double fill_above_neighbours(const QcView *view, int x, int y)
{
    const QcLight *light = view->look->light;
    double highest = 0;

    for (int side = -1; side <= 1; side += 2)
        highest = fmax(highest, fmax(qc_light_fill(light, view->image, x + side, y),
                                     qc_light_fill(light, view->image, x, y + side)));
    return qc_light_fill(light, view->image, x, y) - highest;
}

/* JPEG leaves faint ripples in the block round a hot pixel, which no dark frame takes out. */
static gboolean is_ripple(const QcSearch *search, const QcFlaw *flaw)
{
    const QcView *view = search->view;
    const QcLight *light = view->look->light;

    if (view->image->type != QC_SAMPLE_U8 || flaw->length > JPEG_BLOCK_PX ||
        search->kind == QC_SEARCH_DARK)
        return FALSE;

    QcBox box =
        qc_box_around(flaw->centre, JPEG_BLOCK_PX, JPEG_BLOCK_PX, light->width, light->height);
    double depth = fabs(residue_under(view, flaw));

    for (int y = box.y + 1; depth < DEEPEST_RIPPLE && y < box.y + box.height - 1; y++)
        for (int x = box.x + 1; x < box.x + box.width - 1; x++)
            if (fill_above_neighbours(view, x, y) > fmax(RIPPLE_RATIO * depth, FAINTEST_HOT_PIXEL))
                return TRUE;
    return FALSE;
}

static gboolean is_clear(const QcSearch *search, const QcFlaw *flaw)
{
    QcSearchKind kind = search->kind;
    /* A fit to a few noisy pixels can spread into a plateau too faint to have been found. */
    double least = kind == QC_SEARCH_DARK ? MIN_OPACITY : flaw->is_line ? 0 : search->threshold / 2;
    /* Such as the ripples that JPEG leaves round a hot pixel. */
    gboolean vague = kind >= QC_SEARCH_SCATTER && flaw->length < VAGUE_BELOW_PX &&
                     2 * flaw->length_doubt > flaw->length;

    return !vague && flaw->strength > least &&
           flaw->length >= fmax(MIN_SIZE_PX, flaw->length_doubt);
}

static gboolean is_shown_better(const QcSearch *searches, GArray *const *flaws, QcSearchKind kind,
                                const QcFlaw *flaw)
{
    if (kind == QC_SEARCH_SHADE)
        return is_among(flaws[QC_SEARCH_DARK], flaw) || is_among(flaws[QC_SEARCH_SCATTER], flaw);
    if (kind == QC_SEARCH_SCATTER)
        return flaw->strength < searches[kind].view->typical &&
               is_among(flaws[QC_SEARCH_FLARE], flaw);
    return FALSE;
}

static gboolean is_clipped(const QcSearch *search, const QcFlaw *flaw)
{
    const QcLight *light = search->view->look->light;
    QcPixels pixels = {0};
    int n_clipped = 0;

    for (int i = 0; i < CLIP_PROBES; i++) {
        double along =
            flaw->path.start + (flaw->path.end - flaw->path.start) * (i + 0.5) / CLIP_PROBES;

        qc_pixels_add(&pixels, light,
                      flaw->is_line ? qc_path_pixel(&flaw->path, along) : flaw->centre);
        n_clipped +=
            qc_light_fill(light, search->view->image, pixels.x[i], pixels.y[i]) >= QC_CLIPPED_FILL;
    }
    return 2 * n_clipped > CLIP_PROBES;
}

static QcDefectKind kind_of(QcSearchKind search, const QcFlaw *flaw)
{
    if (search == QC_SEARCH_DARK)
        return flaw->is_line ? QC_DEFECT_DARK_LINE : QC_DEFECT_DARK_SPOT;
    if (search == QC_SEARCH_BRIGHT || search == QC_SEARCH_FLARE)
        return flaw->is_line ? QC_DEFECT_BRIGHT_LINE : QC_DEFECT_BRIGHT_SPOT;
    if (search == QC_SEARCH_SHADE)
        return QC_DEFECT_STAIN;
    if (flaw->is_line)
        return QC_DEFECT_SCRATCH;
    return looks_like_stain(flaw) ? QC_DEFECT_STAIN : QC_DEFECT_BUBBLE;
}

static QcDefect defect_of(const QcGrid *grid, QcSearchKind search, const QcFlaw *flaw)
{
    QcDefect defect = qc_defect_of_kind(kind_of(search, flaw));
    QcSlope slope = qc_warp_slope(&grid->to_cell, flaw->centre);
    double cosine = cos(flaw->angle_rad), sine = sin(flaw->angle_rad);
    QcPoint along = qc_slope_apply(slope, cosine, sine),
            across = qc_slope_apply(slope, -sine, cosine);
    double pitch_x = grid->geometry.pitch_x_mm, pitch_y = grid->geometry.pitch_y_mm;
    double mm_along = hypot(along.x * pitch_x, along.y * pitch_y);
    double mm_across = hypot(across.x * pitch_x, across.y * pitch_y);

    qc_grid_to_mm(grid, flaw->centre.x, flaw->centre.y, &defect.x_mm, &defect.y_mm);
    defect.length_mm = fmax(flaw->length * mm_along, flaw->width * mm_across);
    defect.width_mm = fmin(flaw->length * mm_along, flaw->width * mm_across);
    defect.length_doubt_mm = flaw->length_doubt * mm_along;
    defect.width_doubt_mm = flaw->width_doubt * mm_across;
    defect.angle_deg = fmod(atan2(along.y * pitch_y, along.x * pitch_x) * 180 / G_PI + 360, 180);
    return defect;
}

static void name_flaw(const QcSearch *searches, QcSearchKind kind, QcFlaw flaw, gboolean glint,
                      GArray *defects)
{
    const QcLook *look = searches[kind].view->look;
    gboolean dust = may_be_dust(searches, kind, &flaw);
    gboolean clipped = searches[kind].sign > 0 && is_clipped(&searches[kind], &flaw);

    /* With no flat frame, dust is to be expected. */
    if (dust && !look->light->flat)
        return;
    /* A clipped flaw looks wider than it is, by as much as its blur is brighter than full scale. */
    if (clipped) {
        double excess = fmin(1.5 * qc_blur_at(&look->blur, flaw.centre), flaw.width / 2);

        flaw.width -= excess;
        flaw.length -= excess;
        flaw.width_doubt += excess;
        flaw.length_doubt += excess;
    }

    QcDefect defect = defect_of(look->grid, kind, &flaw);

    if (glint) {
        defect.borderline = TRUE;
        g_strlcpy(defect.detail, "or stray light: it stays with the display off",
                  sizeof defect.detail);
    } else if (dust) {
        defect.kind = QC_DEFECT_STAIN;
        defect.borderline = TRUE;
        g_strlcpy(defect.detail, "or dust on the sensor: if it stays, calibrate again",
                  sizeof defect.detail);
    } else if (kind == QC_SEARCH_FLARE) {
        g_strlcpy(defect.detail, QC_DETAIL_ONLY_WHEN_LIT, sizeof defect.detail);
    } else if (clipped) {
        g_strlcpy(defect.detail, "overexposed, so its size is less sure", sizeof defect.detail);
    }
    g_array_append_val(defects, defect);
}

void qc_name_flaws(const QcSearch searches[QC_N_SEARCHES], GArray *const flaws[QC_N_SEARCHES],
                   GArray *defects)
{
    for (QcSearchKind kind = 0; kind < QC_N_SEARCHES; kind++) {
        gboolean few = flaws[kind]->len <= QC_CROWDED_FLAWS;

        for (guint i = 0; i < flaws[kind]->len; i++) {
            const QcFlaw *flaw = &g_array_index(flaws[kind], QcFlaw, i);

            if (is_clear(&searches[kind], flaw) && !is_shown_better(searches, flaws, kind, flaw) &&
                !(few && is_ripple(&searches[kind], flaw)))
                name_flaw(searches, kind, *flaw, few && may_be_glint(searches, flaws, kind, flaw),
                          defects);
        }
    }
}
