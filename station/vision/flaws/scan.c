#include "station/vision/flaws/scan.h"

#include "station/vision/maths/parallel.h"

#define BIN 2
#define SPAN_BINS 128
#define BAND_ROWS 64
#define MISFITS_ALLOWED 3.5f
#define SPILL 0.04f /* of a step between neighbouring cells, for glare and the blur's skirt */

typedef struct {
    QcJob job;
    const QcSearch *searches;
    const QcLook *look;
    QcBox area;
    QcPoint low, high; /* in cells */
    GArray **hits;     /* by band and search */
} Scan;

typedef struct {
    QcSpan span;
    QcPlaces places;
    QcFootprint footprint;
    float residue[QC_MAX_RUN];
} Run;

QC_VECTORISED static int count_beyond(const float *residue, int count, float sign, float threshold)
{
    int n_beyond = 0;

    for (int i = 0; i < count; i++)
        n_beyond += sign * residue[i] > threshold;
    return n_beyond;
}

/* How far the prediction itself may be off at a bin. */
static float allowance(const QcView *view, const QcFootprint *at, int i)
{
    int cell = at->cell[i], beside = cell + at->next_column[i];
    int around[] = {cell, beside, cell + at->next_row[i], beside + at->next_row[i]};
    float highest = 0, level_step = 0, base_step = 0;

    for (int k = 0; k < 4; k++) {
        highest = qc_maxf(highest, fabsf(view->levels[around[k]]));
        level_step = qc_maxf(level_step, fabsf(view->levels[around[k]] - view->levels[cell]));
        base_step = qc_maxf(base_step, fabsf(view->base[around[k]] - view->base[cell]));
    }
    return MISFITS_ALLOWED * view->look->textures[BIN - 1].misfit[at->texel[i]] * highest +
           SPILL * level_step + base_step / 2;
}

static void collect_hits(const Scan *scan, const QcSearch *search, const Run *run, GArray *hits)
{
    if (count_beyond(run->residue, run->span.count, search->sign, search->threshold) == 0)
        return;
    for (int i = 0; i < run->span.count; i++) {
        QcHit hit = {run->span.x + BIN * i + 0.5f, run->span.y + 0.5f,
                     search->sign * run->residue[i]};
        float u = run->places.u[i], v = run->places.v[i];

        if (hit.strength > search->threshold && u > scan->low.x && u < scan->high.x &&
            v > scan->low.y && v < scan->high.y &&
            hit.strength > search->threshold + allowance(search->view, &run->footprint, i))
            g_array_append_val(hits, hit);
    }
}

static gboolean is_outside(const Scan *scan, const QcWarpRow *row, QcSpan span)
{
    QcPoint first = qc_warp_row_apply(row, span.x);
    QcPoint last = qc_warp_row_apply(row, span.x + BIN * span.count);

    return MAX(first.x, last.x) < scan->low.x || MIN(first.x, last.x) > scan->high.x ||
           MAX(first.y, last.y) < scan->low.y || MIN(first.y, last.y) > scan->high.y;
}

static void scan_span(const Scan *scan, Run *run, GArray **hits)
{
    QcCorrection correction;

    qc_light_correct_span(scan->look->light, run->span, &correction);
    qc_footprint_of_span(scan->look, run->span, &run->places, &run->footprint);
    for (int k = 0; k < QC_N_SEARCHES; k++) {
        const QcSearch *search = &scan->searches[k];

        if (k == 0 || search->view != search[-1].view)
            qc_view_residue(search->view, run->span, &correction, &run->footprint, run->residue);
        collect_hits(scan, search, run, hits[k]);
    }
}

static void scan_band(QcJob *job, int band)
{
    const Scan *scan = (Scan *)job;
    QcBox area = scan->area;
    int top = area.y + band * BAND_ROWS, bottom = MIN(top + BAND_ROWS, area.y + area.height);
    int right = area.x + area.width;
    GArray **hits = scan->hits + band * QC_N_SEARCHES;
    Run run;

    for (int k = 0; k < QC_N_SEARCHES; k++)
        hits[k] = g_array_new(FALSE, FALSE, sizeof(QcHit));
    for (int y = top; y + BIN <= bottom; y += BIN) {
        QcWarpRow row = qc_warp_row(&scan->look->grid->to_cell, y);

        for (int x = area.x; x + BIN <= right; x += BIN * SPAN_BINS) {
            run.span = (QcSpan){x, y, MIN(SPAN_BINS, (right - x) / BIN), BIN};
            if (!is_outside(scan, &row, run.span))
                scan_span(scan, &run, hits);
        }
    }
}

void qc_scan(QcSearch searches[QC_N_SEARCHES], double rim_mm)
{
    const QcLook *look = searches[0].view->look;
    const QcGeometry *geometry = &look->grid->geometry;
    QcPoint rim = {0.5 + rim_mm / geometry->pitch_x_mm, 0.5 + rim_mm / geometry->pitch_y_mm};
    Scan scan = {.job.run = scan_band, .searches = searches, .look = look};
    QcPoint low, high;

    qc_grid_bounds(look->grid, rim_mm, &low, &high);
    scan.area = qc_box_within(low, high, look->light->width, look->light->height);
    scan.low = (QcPoint){-rim.x, -rim.y};
    scan.high = (QcPoint){geometry->columns - 1 + rim.x, qc_count_cell_rows(geometry) - 1 + rim.y};
    scan.job.n_parts = (scan.area.height + BAND_ROWS - 1) / BAND_ROWS;
    scan.hits = g_new0(GArray *, scan.job.n_parts * QC_N_SEARCHES);
    qc_job_run(&scan.job);
    for (int i = 0; i < scan.job.n_parts * QC_N_SEARCHES; i++) {
        g_array_append_vals(searches[i % QC_N_SEARCHES].hits, scan.hits[i]->data,
                            scan.hits[i]->len);
        g_array_unref(scan.hits[i]);
    }
    g_free(scan.hits);
}
