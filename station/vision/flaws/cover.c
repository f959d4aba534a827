#include "station/vision/flaws/cover.h"

#include "station/vision/flaws/spot.h"

#define MAX_TRIES 8
#define MAX_COVERED_DOTS 100
#define MIN_HITS 3
#define MAX_SPOT_PX 240
#define MAX_MISFIT 0.12
#define MUST_EXPLAIN 0.5 /* of what the dots alone leave unexplained */
#define FAULTY_BELOW 0.8f

typedef struct {
    const QcSearch *search;
    QcDotLevels *dots;
    int *hits_by_dot; /* in its cell */
    gboolean *visited;
    int group[MAX_COVERED_DOTS];
    int n_grouped;
} Covering;

static gboolean is_faulty(const Covering *covering, int dot)
{
    const QcDotLevels *dots = covering->dots;

    if (covering->search->kind == QC_SEARCH_BRIGHT)
        return dots->health[dot] == QC_DOT_STUCK;
    return dots->health[dot] == QC_DOT_LOW && dots->own[dot] < FAULTY_BELOW * dots->neighbours[dot];
}

static void count_hits(const Covering *covering)
{
    const QcGrid *grid = covering->search->view->look->grid;
    const GArray *hits = covering->search->hits;

    for (guint i = 0; i < hits->len; i++) {
        QcPoint cell =
            qc_warp_apply(&grid->to_cell, (QcPoint){qc_hit_at(hits, i)->x, qc_hit_at(hits, i)->y});
        int column = (int)lround(cell.x), row = qc_dot_row_of(&grid->geometry, (int)lround(cell.y));

        if (column >= 0 && column < covering->dots->columns && row != QC_NO_INDEX)
            covering->hits_by_dot[row * covering->dots->columns + column]++;
    }
}

/* Gathers the faulty dots that touch this one, and counts the hits on and round them. A group that
 * is too large for a spot has none. */
static int gather_group(Covering *covering, int seed)
{
    int columns = covering->dots->columns, rows = covering->dots->rows, n_hits = 0;

    covering->group[0] = seed;
    covering->n_grouped = 1;
    covering->visited[seed] = TRUE;
    for (int next = 0; next < covering->n_grouped; next++) {
        int column = covering->group[next] % columns, row = covering->group[next] / columns;

        for (int y = MAX(row - 1, 0); y <= MIN(row + 1, rows - 1); y++) {
            for (int x = MAX(column - 1, 0); x <= MIN(column + 1, columns - 1); x++) {
                int dot = y * columns + x;

                n_hits += covering->hits_by_dot[dot];
                if (covering->visited[dot] || !is_faulty(covering, dot))
                    continue;
                if (covering->n_grouped == MAX_COVERED_DOTS)
                    return 0;
                covering->visited[dot] = TRUE;
                covering->group[covering->n_grouped++] = dot;
            }
        }
    }
    return n_hits;
}

static QcPoint pixel_of(const Covering *covering, int member)
{
    int dot = covering->group[member], columns = covering->dots->columns;

    return qc_grid_dot_pixel(covering->search->view->look->grid, dot % columns, dot / columns);
}

/* The outline of the group's dots and the hits beside them. */
static QcExtent outline_group(const Covering *covering)
{
    const QcSearch *search = covering->search;
    float pitch = (float)search->view->look->grid->pitch_px.x;
    g_autoptr(GArray) hits = g_array_new(FALSE, FALSE, sizeof(QcHit));
    QcPoint centres[MAX_COVERED_DOTS];

    for (int i = 0; i < covering->n_grouped; i++) {
        centres[i] = pixel_of(covering, i);
        for (int corner = 0; corner < 4; corner++) {
            QcHit hit = {(float)centres[i].x + pitch * (corner & 1 ? 0.35f : -0.35f),
                         (float)centres[i].y + pitch * (corner & 2 ? 0.35f : -0.35f), 0};

            g_array_append_val(hits, hit);
        }
    }
    for (guint k = 0; k < search->hits->len; k++) {
        const QcHit *hit = qc_hit_at(search->hits, k);

        for (int i = 0; i < covering->n_grouped; i++) {
            if (fabs(hit->x - centres[i].x) < 1.6 * pitch &&
                fabs(hit->y - centres[i].y) < 1.6 * pitch) {
                g_array_append_vals(hits, hit, 1);
                break;
            }
        }
    }
    return qc_cluster_extent(hits);
}

static double residue_energy(const QcView *view, QcBox box)
{
    g_autofree float *patch = qc_view_read_patch(view, box);
    double energy = 0;

    for (int i = 0; i < qc_box_area(box); i++)
        energy += qc_square(patch[i]);
    return energy - qc_box_area(box) * qc_square(view->noise);
}

/* Exchanges the group's levels in the view with these. */
static void swap_levels(const Covering *covering, float *levels)
{
    const QcView *view = covering->search->view;
    int columns = covering->dots->columns;

    for (int i = 0; i < covering->n_grouped; i++) {
        int dot = covering->group[i];
        float *level =
            &view->levels[qc_grid_cell_index(view->look->grid, dot % columns, dot / columns)];
        float old = *level;

        *level = levels[i];
        levels[i] = old;
    }
}

static void try_spot(const Covering *covering, GArray *flaws)
{
    const QcSearch *search = covering->search;
    const QcLight *light = search->view->look->light;
    QcExtent extent = outline_group(covering);
    double reach = extent.length_px / 2 + 3;
    QcBox box = qc_box_around(extent.centre, reach, reach, light->width, light->height);
    float levels[MAX_COVERED_DOTS];

    if (extent.length_px > MAX_SPOT_PX || extent.length_px > 3 * extent.width_px)
        return;

    double left_by_dots = residue_energy(search->view, box);

    for (int i = 0; i < covering->n_grouped; i++)
        levels[i] =
            search->kind == QC_SEARCH_DARK ? covering->dots->neighbours[covering->group[i]] : 0;
    swap_levels(covering, levels);

    QcFlaw spot = qc_spot_measure(search, extent, flaws);
    gboolean explains =
        spot.misfit < MAX_MISFIT &&
        spot.misfit * residue_energy(search->view, box) < MUST_EXPLAIN * left_by_dots;

    for (int i = 0; i < covering->n_grouped && explains; i++)
        explains = qc_flaw_covers(&spot, pixel_of(covering, i).x, pixel_of(covering, i).y, 0);
    if (!explains) {
        swap_levels(covering, levels);
        return;
    }
    for (int i = 0; i < covering->n_grouped; i++)
        covering->dots->health[covering->group[i]] = QC_DOT_MARKED;
    g_array_append_val(flaws, spot);
}

void qc_find_covering_spots(const QcSearch *search, QcDotLevels *dots, GArray *flaws)
{
    int n_dots = dots->columns * dots->rows, tries = 0;

    if (search->hits->len < MIN_HITS)
        return;

    g_autofree int *hits_by_dot = g_new0(int, n_dots);
    g_autofree gboolean *visited = g_new0(gboolean, n_dots);
    Covering covering = {search, dots, hits_by_dot, visited, {0}, 0};

    count_hits(&covering);
    for (int dot = 0; dot < n_dots && tries < MAX_TRIES; dot++) {
        if (visited[dot] || !is_faulty(&covering, dot) || gather_group(&covering, dot) < MIN_HITS)
            continue;
        try_spot(&covering, flaws);
        tries++;
    }
}
