#include "station/vision/flaws/flaws.h"

#include "station/vision/flaws/cover.h"
#include "station/vision/flaws/measure.h"
#include "station/vision/maths/parallel.h"

/* Thresholds for a bin of four pixels, whose noise is half a pixel's. */
#define NOISES 3.0f
#define DARK_SHARE 0.09f /* of a lit dot */
#define FLARE_SHARE 0.2f
#define BRIGHT_SHARE 0.025f
#define SCATTER_SHARE 0.12f /* of the glass under the lamp */
#define SHADE_SHARE 0.25f
#define SCAN_MARGIN_MM 0.15
#define MIN_OPACITY 0.2
#define MIN_SIZE_PX 1.2
#define VAGUE_BELOW_PX 10
#define DUST_OPACITY 0.5 /* the deepest shadow that dust on the sensor casts */
#define MIN_STAIN_PX 7   /* a smaller one shows no shape */
#define BUBBLE_HOLLOW 0.3
#define SOFT_HOLLOW (-0.6)
#define RAGGED_LOBES 0.03
#define RAGGED_MISFIT 0.04

typedef struct {
    QcJob job;
    QcSearch searches[QC_N_SEARCHES];
    GArray *flaws[QC_N_SEARCHES];
} Finding;

static QcSearch search_of(QcSearchKind kind, QcView *view, float sign, float least)
{
    return (QcSearch){kind, view,
                      sign, fmaxf(least, NOISES * view->noise) + least / 4,
                      0,    g_array_new(FALSE, FALSE, sizeof(QcHit))};
}

/* The flares are not sought where the all_off frame has already shown a flaw. */
static void measure_search(QcJob *job, int kind)
{
    Finding *finding = (Finding *)job;

    if (kind == QC_SEARCH_FLARE)
        return;
    if (qc_measure_hits(&finding->searches[kind], finding->flaws[kind]) && kind == QC_SEARCH_BRIGHT)
        qc_measure_hits(&finding->searches[QC_SEARCH_FLARE], finding->flaws[kind]);
}

/* Dust on the sensor dims every frame alike, and softly. */
static gboolean is_sensor_dust(const QcFlaw *flaw, const QcView *lamp)
{
    const QcLight *light = lamp->look->light;

    if (flaw->strength > DUST_OPACITY)
        return FALSE;

    double reach = fmax(flaw->width / 3, 2), sum = 0;
    QcBox box = qc_box_around(flaw->centre, reach, reach, light->width, light->height);
    g_autofree float *patch = qc_view_read_patch(lamp, box);

    for (int i = 0; i < qc_box_area(box); i++)
        sum += patch[i];
    return -sum / qc_box_area(box) > 0.4 * flaw->strength * lamp->typical;
}

static gboolean is_seen_elsewhere(const Finding *finding, const QcFlaw *shade)
{
    for (QcSearchKind kind = 0; kind < QC_SEARCH_SHADE; kind++) {
        for (guint i = 0; i < finding->flaws[kind]->len; i++) {
            const QcFlaw *other = &g_array_index(finding->flaws[kind], QcFlaw, i);

            if (qc_flaw_covers(other, shade->centre.x, shade->centre.y,
                               other->reach + shade->width))
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean is_real(const Finding *finding, QcSearchKind kind, const QcFlaw *flaw)
{
    const QcView *lamp = finding->searches[QC_SEARCH_SHADE].view;

    if (!(flaw->strength > 0) || flaw->length < fmax(MIN_SIZE_PX, flaw->length_doubt))
        return FALSE;
    /* Such as the ripples that JPEG leaves round a hot pixel. */
    if (kind >= QC_SEARCH_SCATTER && flaw->length < VAGUE_BELOW_PX &&
        2 * flaw->length_doubt > flaw->length)
        return FALSE;
    if (kind == QC_SEARCH_DARK)
        return flaw->strength > MIN_OPACITY && !is_sensor_dust(flaw, lamp);
    if (kind == QC_SEARCH_SHADE)
        return (lamp->look->light->flat || flaw->strength > DUST_OPACITY * lamp->typical) &&
               !is_seen_elsewhere(finding, flaw);
    return TRUE;
}

/* A bubble is smooth and has a bright edge. A stain has neither, or fades toward its edge. */
static gboolean looks_like_stain(const QcFlaw *flaw)
{
    if (flaw->width < MIN_STAIN_PX || flaw->hollow > BUBBLE_HOLLOW)
        return FALSE;
    return flaw->hollow < SOFT_HOLLOW || flaw->lobes > RAGGED_LOBES || flaw->misfit > RAGGED_MISFIT;
}

static QcDefectKind kind_of(QcSearchKind search, const QcFlaw *flaw)
{
    if (search == QC_SEARCH_DARK)
        return flaw->is_line ? QC_DEFECT_DARK_LINE : QC_DEFECT_DARK_SPOT;
    if (search == QC_SEARCH_BRIGHT)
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

void qc_find_flaws(const QcViews *views, QcDotLevels *dots, double rim_mm, GArray *defects)
{
    float lit = views->lit->typical, lamp = views->lamp->typical;
    Finding finding = {{.run = measure_search, .n_parts = QC_N_SEARCHES},
                       {search_of(QC_SEARCH_DARK, views->lit, -1, DARK_SHARE * lit),
                        search_of(QC_SEARCH_FLARE, views->lit, 1, FLARE_SHARE * lit),
                        search_of(QC_SEARCH_BRIGHT, views->unlit, 1, BRIGHT_SHARE * lit),
                        search_of(QC_SEARCH_SCATTER, views->lamp, 1, SCATTER_SHARE * lamp),
                        search_of(QC_SEARCH_SHADE, views->lamp, -1, SHADE_SHARE * lamp)},
                       {NULL}};

    for (QcSearchKind kind = 0; kind < QC_N_SEARCHES; kind++)
        finding.searches[kind].shot_noise = views->lit->noise * views->lit->noise / lit;
    qc_scan(finding.searches, rim_mm + SCAN_MARGIN_MM);
    for (QcSearchKind kind = 0; kind < QC_N_SEARCHES; kind++) {
        finding.flaws[kind] = g_array_new(FALSE, FALSE, sizeof(QcFlaw));
        if (kind == QC_SEARCH_DARK || kind == QC_SEARCH_BRIGHT)
            qc_find_covering_flaws(&finding.searches[kind], dots, finding.flaws[kind]);
    }
    qc_job_run(&finding.job);
    for (QcSearchKind kind = 0; kind < QC_N_SEARCHES; kind++) {
        for (guint i = 0; i < finding.flaws[kind]->len; i++) {
            const QcFlaw *flaw = &g_array_index(finding.flaws[kind], QcFlaw, i);

            if (is_real(&finding, kind, flaw)) {
                QcDefect defect = defect_of(views->lit->look->grid, kind, flaw);

                g_array_append_val(defects, defect);
            }
        }
    }
    for (QcSearchKind kind = 0; kind < QC_N_SEARCHES; kind++) {
        g_array_unref(finding.searches[kind].hits);
        g_array_unref(finding.flaws[kind]);
    }
}
