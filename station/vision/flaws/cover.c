#include "station/vision/flaws/cover.h"

#include "station/vision/flaws/line.h"
#include "station/vision/flaws/spot.h"

#define MAX_TRIES 6
#define MAX_SUSPECTS 1024
#define MIN_HITS 3
#define MAX_SPOT_PX 320
#define MAX_MISFIT 0.12
#define MUST_EXPLAIN 0.5 /* of what the dots alone leave unexplained */
#define RIVAL_FACTOR 2
#define CLEAR_LEAD 0.005   /* of the same, by which a spot must beat a dead dot beside a spot */
#define SMALLER_RIVAL 0.75 /* of the spot's size; a larger rival is the same spot */
#define LARGE_SPOT_DOTS 6
#define LARGE_EDGE_SHARE 0.05 /* of its energy, in dots that it covers in part */
#define RAGGED_MISFIT 0.08    /* of the same, that a ragged outline may leave */
#define DOT_POINTS 48
#define COVERED_SHARE 0.85 /* of a dot's area */
#define RAGGED_SHARE 0.15  /* of its radius, by which a spot may pass its ellipse */
#define MIN_LINE_HITS 0.15 /* for each stand-in: a missing column has none beside it */
#define FAULTY_BELOW 0.8f
#define BIN_PX 2

/* A faulty dot with hits beside it. */
typedef struct {
    int dot, cell;
    QcPoint pixel;
    float level; /* as a fault */
} Suspect;

typedef struct {
    const QcSearch *search;
    QcDotLevels *dots;
    Suspect suspects[MAX_SUSPECTS];
    int n_suspects;
} Covering;

static gboolean is_faulty(const Covering *covering, int dot)
{
    const QcDotLevels *dots = covering->dots;

    if (covering->search->kind == QC_SEARCH_BRIGHT)
        return dots->health[dot] == QC_DOT_STUCK;
    return dots->health[dot] == QC_DOT_LOW && dots->own[dot] < FAULTY_BELOW * dots->neighbours[dot];
}

static void suspect_around(Covering *covering, int column, int row, gboolean *visited)
{
    const QcView *view = covering->search->view;
    int columns = covering->dots->columns;

    for (int y = MAX(row - 1, 0); y <= MIN(row + 1, covering->dots->rows - 1); y++) {
        for (int x = MAX(column - 1, 0); x <= MIN(column + 1, columns - 1); x++) {
            int dot = y * columns + x, cell = qc_grid_cell_index(view->look->grid, x, y);

            if (visited[dot] || !is_faulty(covering, dot) || covering->n_suspects == MAX_SUSPECTS)
                continue;
            visited[dot] = TRUE;
            covering->suspects[covering->n_suspects++] =
                (Suspect){dot, cell, qc_grid_dot_pixel(view->look->grid, x, y), view->levels[cell]};
        }
    }
}

static void find_suspects(Covering *covering)
{
    const QcGrid *grid = covering->search->view->look->grid;
    const GArray *hits = covering->search->hits;
    int columns = covering->dots->columns;
    g_autofree gboolean *visited = g_new0(gboolean, columns * covering->dots->rows);

    for (guint i = 0; i < hits->len && covering->n_suspects < MAX_SUSPECTS; i++) {
        QcPoint cell =
            qc_warp_apply(&grid->to_cell, (QcPoint){qc_hit_at(hits, i)->x, qc_hit_at(hits, i)->y});
        int row = qc_dot_row_of(&grid->geometry, (int)lround(cell.y));

        if (row != QC_NO_INDEX)
            suspect_around(covering, (int)lround(cell.x), row, visited);
    }
    for (int i = 0; i < covering->n_suspects; i++)
        suspect_around(covering, covering->suspects[i].dot % columns,
                       covering->suspects[i].dot / columns, visited);
}

static int by_place(gconstpointer one, gconstpointer other)
{
    const QcHit *first = one, *second = other;

    return (int)(first->y != second->y ? first->y - second->y : first->x - second->x);
}

/* The search's hits, and stand-ins of no strength over the suspects. */
static GArray *hits_with_stand_ins(const Covering *covering)
{
    const QcLook *look = covering->search->view->look;
    GArray *hits = g_array_copy(covering->search->hits);
    QcHit origin = *qc_hit_at(hits, 0);
    int reach = (int)(look->blur.half_dot.x * look->grid->pitch_px.x / BIN_PX);

    for (const Suspect *at = covering->suspects; at < covering->suspects + covering->n_suspects;
         at++) {
        int column = (int)lround((at->pixel.x - origin.x) / BIN_PX);
        int row = (int)lround((at->pixel.y - origin.y) / BIN_PX);

        for (int y = row - reach; y <= row + reach; y++) {
            for (int x = column - reach; x <= column + reach; x++) {
                QcHit hit = {origin.x + BIN_PX * x, origin.y + BIN_PX * y, 0};

                g_array_append_val(hits, hit);
            }
        }
    }
    g_array_sort(hits, by_place);
    return hits;
}

/* Counts a cluster's true hits and its stand-ins: all of them, or those that a flaw covers. */
static void count_hits(const GArray *cluster, const QcFlaw *flaw, int *n_true, int *n_stand_ins)
{
    *n_true = *n_stand_ins = 0;
    for (const QcHit *hit = qc_hit_at(cluster, 0); hit < qc_hit_at(cluster, cluster->len); hit++)
        if (!flaw || qc_flaw_covers(flaw, hit->x, hit->y, 0))
            ++*(hit->strength > 0 ? n_true : n_stand_ins);
}

/* Has the view predict every suspect as sound, or the ones still thought faulty as such. */
static void set_levels(const Covering *covering, gboolean all_sound)
{
    const QcSearch *search = covering->search;

    for (const Suspect *at = covering->suspects; at < covering->suspects + covering->n_suspects;
         at++) {
        float sound = search->kind == QC_SEARCH_DARK ? covering->dots->neighbours[at->dot] : 0;

        search->view->levels[at->cell] =
            all_sound || !is_faulty(covering, at->dot) ? sound : at->level;
    }
}

static double residue_energy(const QcView *view, QcBox box)
{
    g_autofree float *patch = qc_view_read_patch(view, box);
    double energy = 0;

    for (int i = 0; i < qc_box_area(box); i++)
        energy += qc_square(patch[i]);
    return energy - qc_box_area(box) * qc_square(view->noise);
}

static gboolean try_spot(const Covering *covering, const GArray *cluster, const GArray *known,
                         QcFlaw *spot, QcDotHealth *beneath)
{
    const QcView *view = covering->search->view;
    QcExtent extent = qc_cluster_extent(cluster);
    double reach = extent.length_px / 2 + 3;
    QcBox box = qc_box_around(extent.centre, reach, reach, view->look->light->width,
                              view->look->light->height);

    if (extent.length_px > MAX_SPOT_PX)
        return FALSE;

    g_autoptr(GArray) true_hits = g_array_new(FALSE, FALSE, sizeof(QcHit));

    for (guint i = 0; i < cluster->len; i++)
        if (qc_hit_at(cluster, i)->strength > 0)
            g_array_append_vals(true_hits, qc_hit_at(cluster, i), 1);

    /* The rival explanation: faulty dots, with a spot of its own beside them. */
    double left_by_dots = residue_energy(view, box);
    QcFlaw rival = qc_spot_measure(covering->search, qc_cluster_extent(true_hits), known);
    double left_by_rival = left_by_dots * rival.misfit;

    set_levels(covering, TRUE);
    *spot = qc_spot_measure(covering->search, extent, known);

    double energy = residue_energy(view, box), left = spot->misfit * energy;

    if (covering->search->kind == QC_SEARCH_DARK &&
        rival.length + rival.width < SMALLER_RIVAL * (spot->length + spot->width) &&
        left_by_rival < left + CLEAR_LEAD * left_by_dots)
        *beneath = QC_DOT_MAYBE_DEAD;
    /* No ellipse follows a large spot's outline closely, and no dead dots have such an edge. */
    if (spot->width > LARGE_SPOT_DOTS * view->look->grid->pitch_px.x &&
        left_by_dots > LARGE_EDGE_SHARE * energy)
        return spot->misfit < MAX_MISFIT;
    return spot->misfit < MAX_MISFIT && left < MUST_EXPLAIN * left_by_dots &&
           left < RIVAL_FACTOR * left_by_rival + RAGGED_MISFIT * left_by_dots;
}

static gboolean try_line(const Covering *covering, const GArray *cluster, QcFlaw *line)
{
    int n_true, n_stand_ins;

    set_levels(covering, TRUE);
    *line = qc_line_measure(covering->search, cluster);
    count_hits(cluster, line, &n_true, &n_stand_ins);
    return n_true > MIN_LINE_HITS * n_stand_ins && line->length > 2 * line->width;
}

/* Whether too little of a dot is left uncovered to tell what it would show. */
static gboolean hides_dot(const QcLook *look, const QcFlaw *flaw, QcPoint middle)
{
    const QcWarp *to_pixel = &look->grid->to_pixel;
    QcSlope slope = qc_warp_slope(to_pixel, qc_warp_apply(&look->grid->to_cell, middle));
    double margin = flaw->is_line ? 1 : 1 + (RAGGED_SHARE + 3 * flaw->misfit) * flaw->width / 2;
    int n_covered = 0;

    for (int i = 0; i < DOT_POINTS; i++) {
        QcPoint place = qc_point_scattered(i);
        QcPoint step = qc_slope_apply(slope, (2 * place.x - 1) * look->blur.half_dot.x,
                                      (2 * place.y - 1) * look->blur.half_dot.y);

        n_covered += qc_flaw_covers(flaw, middle.x + step.x, middle.y + step.y, margin);
    }
    return n_covered >= COVERED_SHARE * DOT_POINTS;
}

/* Returns how many dots it cleared. A thin line across a dead dot clears none. */
static int clear_covered(const Covering *covering, const QcFlaw *flaw, QcDotHealth beneath)
{
    int count = 0;

    for (const Suspect *at = covering->suspects; at < covering->suspects + covering->n_suspects;
         at++) {
        if (qc_flaw_covers(flaw, at->pixel.x, at->pixel.y, 0) &&
            hides_dot(covering->search->view->look, flaw, at->pixel)) {
            covering->dots->health[at->dot] = beneath;
            count++;
        }
    }
    return count;
}

void qc_find_covering_flaws(const QcSearch *search, QcDotLevels *dots, GArray *flaws)
{
    Covering covering = {.search = search, .dots = dots};

    if (search->hits->len >= MIN_HITS)
        find_suspects(&covering);
    if (covering.n_suspects == 0)
        return;

    g_autoptr(GArray) hits = hits_with_stand_ins(&covering);
    g_autoptr(GPtrArray) clusters = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);

    qc_cluster_hits(hits, qc_search_link_px(search), clusters);
    for (guint i = 0, tries = 0; i < clusters->len && tries < MAX_TRIES; i++) {
        const GArray *cluster = g_ptr_array_index(clusters, i);
        int n_true, n_stand_ins;
        QcDotHealth beneath = QC_DOT_MARKED;
        QcFlaw flaw;

        count_hits(cluster, NULL, &n_true, &n_stand_ins);
        if (n_true < MIN_HITS || n_stand_ins == 0)
            continue;
        tries++;

        gboolean fits = qc_cluster_is_round(cluster)
                            ? try_spot(&covering, cluster, flaws, &flaw, &beneath)
                            : try_line(&covering, cluster, &flaw);

        if (fits && clear_covered(&covering, &flaw, beneath) > 0)
            g_array_append_val(flaws, flaw);
        set_levels(&covering, FALSE);
    }
}
