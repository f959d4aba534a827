#include "station/vision/photo.h"

#include "sequences/base/error.h"
#include "sequences/terms/dot_map.h"
#include "station/vision/dots/readings.h"
#include "station/vision/grid/lattice.h"
#include "station/vision/maths/opencv.h"
#include "station/vision/maths/statistics.h"
#include "station/vision/maths/vector.h"

#include <string.h>

#define MESH 13
#define N_SITES (MESH * MESH)
#define ERROR_STEP 0.125 /* in cells */
#define ERROR_STEPS 5
#define REFINEMENTS 3
#define MIN_PITCH_PX 2.0
#define WINDOW_PX 40.0
#define BLOOM_PX 0.9 /* by which an overexposed dot grows */
#define HALF_GAP 0.06
#define PROBE_NOISE 0.06 /* in cells */
#define READ_SHARE 0.6   /* of the pitch: an overexposed dot spills into its neighbours */
#define CLIPPED_LEVEL 0.95f
#define OVEREXPOSED_SHARE 0.1 /* of the dots */
#define MAX_SPILL 0.9f

static QcPoint corner_of(const QcPhotoGrid *grid, int corner)
{
    return (QcPoint){grid->x_px[corner % QC_PHOTO_CORNERS], grid->y_px[corner % QC_PHOTO_CORNERS]};
}

static QcPoint corner_cell(const QcPhotoGrid *grid, int corner)
{
    return (QcPoint){corner == 1 || corner == 2 ? grid->columns - 0.5 : -0.5,
                     corner >= 2 ? grid->rows - 0.5 : -0.5};
}

static double turn_at(QcPoint before, QcPoint at, QcPoint after)
{
    return (at.x - before.x) * (after.y - at.y) - (at.y - before.y) * (after.x - at.x);
}

static double least_pitch_px(const QcPhotoGrid *grid)
{
    double least = INFINITY;

    for (int side = 0; side < QC_PHOTO_CORNERS; side++)
        least = fmin(least, qc_point_distance(corner_of(grid, side), corner_of(grid, side + 1)) /
                                (side % 2 ? grid->rows : grid->columns));
    return least;
}

static gboolean check_corners(const QcImage *photo, const QcPhotoGrid *grid, GError **error)
{
    double pitch_px = least_pitch_px(grid);

    for (int corner = 0; corner < QC_PHOTO_CORNERS; corner++)
        if (!(turn_at(corner_of(grid, corner), corner_of(grid, corner + 1),
                      corner_of(grid, corner + 2)) > 0))
            return qc_fail(error, QC_ERROR_INPUT,
                           "the corners do not go clockwise round the grid; give top left, top "
                           "right, bottom right, bottom left");
    for (int corner = 0; corner < QC_PHOTO_CORNERS; corner++) {
        QcPoint at = corner_of(grid, corner);

        if (at.x < -pitch_px || at.y < -pitch_px || at.x > photo->width + pitch_px ||
            at.y > photo->height + pitch_px)
            return qc_fail(error, QC_ERROR_INPUT,
                           "corner %d (%g, %g) lies outside the photograph's %d x %d pixels",
                           corner + 1, at.x, at.y, photo->width, photo->height);
    }
    if (pitch_px < MIN_PITCH_PX)
        return qc_fail(error, QC_ERROR_INPUT,
                       "a dot spans %.1f pixels, and %.0f are needed; check the grid, or move "
                       "the camera closer",
                       pitch_px, MIN_PITCH_PX);
    return TRUE;
}

/* A place runs from 0 to 1 across the grid, and down it. */
static void share_among_corners(QcPoint place, double *shares)
{
    shares[0] = (1 - place.x) * (1 - place.y);
    shares[1] = place.x * (1 - place.y);
    shares[2] = place.x * place.y;
    shares[3] = (1 - place.x) * place.y;
}

static QcPoint project(const QcPhotoGrid *grid, QcPoint place)
{
    QcPoint corners[] = {corner_of(grid, 0), corner_of(grid, 1), corner_of(grid, 2),
                         corner_of(grid, 3)};

    return qc_opencv()->project(corners, place);
}

static QcPoint mesh_place(int site)
{
    int column = site % MESH, row = site / MESH;

    return (QcPoint){column / (MESH - 1.0), row / (MESH - 1.0)};
}

/* Takes the corners, less these errors in cells, as exact. */
static QcWarp warp_from_corners(const QcPhotoGrid *grid, const double *errors_x,
                                const double *errors_y)
{
    QcTie ties[N_SITES];

    for (int site = 0; site < N_SITES; site++) {
        QcPoint place = mesh_place(site);
        QcPoint cell = {place.x * grid->columns - 0.5, place.y * grid->rows - 0.5};
        double shares[QC_PHOTO_CORNERS];

        share_among_corners(place, shares);
        for (int corner = 0; corner < QC_PHOTO_CORNERS; corner++)
            cell = (QcPoint){cell.x - shares[corner] * errors_x[corner],
                             cell.y - shares[corner] * errors_y[corner]};
        ties[site] = (QcTie){project(grid, place), cell, 1};
    }
    return qc_warp_through(ties, N_SITES);
}

/* What the probes say along one axis of the grid. */
typedef struct {
    double shares[N_SITES][QC_PHOTO_CORNERS]; /* of each corner in each site's place */
    double misses[N_SITES], weights[N_SITES];
} Evidence;

static double support_for(const Evidence *evidence, const double *errors)
{
    double support = 0;

    for (int site = 0; site < N_SITES; site++) {
        double miss = evidence->misses[site];

        for (int corner = 0; corner < QC_PHOTO_CORNERS; corner++)
            miss -= evidence->shares[site][corner] * errors[corner];
        support += evidence->weights[site] * cos(2 * G_PI * miss);
    }
    return support;
}

/* A picture may be dark anywhere, so the lock cannot grow from a seed as it does on a checker.
 * Every plausible error of the four corners is tried instead. */
static void search_corner_errors(const Evidence *evidence, double *best_errors)
{
    int side = 2 * ERROR_STEPS + 1;
    double best = 0;

    for (int trial = 0; trial < side * side * side * side; trial++) {
        double errors[QC_PHOTO_CORNERS];

        for (int corner = 0, rest = trial; corner < QC_PHOTO_CORNERS; corner++, rest /= side)
            errors[corner] = (rest % side - ERROR_STEPS) * ERROR_STEP;

        double support = support_for(evidence, errors);

        if (support > best) {
            best = support;
            memcpy(best_errors, errors, sizeof errors);
        }
    }
}

static QcPoint site_place(const QcPhotoGrid *grid, int window_cells, int site)
{
    QcPoint inset = {fmin(0.4 * window_cells / grid->columns, 0.5),
                     fmin(0.4 * window_cells / grid->rows, 0.5)};
    QcPoint place = mesh_place(site);

    return (QcPoint){inset.x + (1 - 2 * inset.x) * place.x, inset.y + (1 - 2 * inset.y) * place.y};
}

/* Of the whole shifts that keep the lock, the one that stays nearest to the corners given. */
static void settle_on_corners(const QcPhotoGrid *grid, QcWarp *to_cell)
{
    QcPoint miss = {0, 0};

    for (int corner = 0; corner < QC_PHOTO_CORNERS; corner++) {
        QcPoint found = qc_warp_apply(to_cell, corner_of(grid, corner));

        miss.x += (corner_cell(grid, corner).x - found.x) / QC_PHOTO_CORNERS;
        miss.y += (corner_cell(grid, corner).y - found.y) / QC_PHOTO_CORNERS;
    }
    qc_warp_shift(to_cell, (QcPoint){round(miss.x), round(miss.y)});
}

static QcWarp lock_on(const QcLight *light, const QcImage *photo, const QcPhotoGrid *grid)
{
    double pitch_px = least_pitch_px(grid), errors[2][QC_PHOTO_CORNERS] = {{0}};
    QcLattice lattice = {light,
                         photo,
                         2 * (int)ceil(WINDOW_PX / 2 / pitch_px),
                         BLOOM_PX / pitch_px - HALF_GAP,
                         {{0.1, 0.1, 0.04, 0.02, 0.005, 0.005}, PROBE_NOISE},
                         0};
    QcWarp given = warp_from_corners(grid, errors[0], errors[1]);
    QcPoint sites[N_SITES];
    Evidence evidence[2];

    for (int site = 0; site < N_SITES; site++) {
        QcPoint place = site_place(grid, lattice.window_cells, site);

        sites[site] = project(grid, place);

        QcProbe probe = qc_lattice_probe(&lattice, &given, sites[site]);

        for (int axis = 0; axis < 2; axis++) {
            share_among_corners(place, evidence[axis].shares[site]);
            evidence[axis].misses[site] = axis ? probe.miss.y : probe.miss.x;
            evidence[axis].weights[site] = probe.strength * probe.coherence;
        }
    }
    search_corner_errors(&evidence[0], errors[0]);
    search_corner_errors(&evidence[1], errors[1]);

    QcWarp to_cell = warp_from_corners(grid, errors[0], errors[1]);

    for (int round = 0; round < REFINEMENTS; round++)
        qc_lattice_refine(&lattice, sites, N_SITES, &to_cell);
    settle_on_corners(grid, &to_cell);
    return to_cell;
}

static float mean_of_neighbours(const float *levels, int columns, int rows, int dot)
{
    int x = dot % columns, y = dot / columns;

    return ((x > 0 ? levels[dot - 1] : 0) + (x < columns - 1 ? levels[dot + 1] : 0) +
            (y > 0 ? levels[dot - columns] : 0) + (y < rows - 1 ? levels[dot + columns] : 0)) /
           4;
}

/* Overexposed dots spill into their neighbours. The dots that are not clipped show how much: it is
 * the slope of their level against their neighbours'. */
static void take_out_glow(float *levels, int columns, int rows)
{
    int count = columns * rows;
    g_autofree float *around = g_new(float, count);
    QcMoments sums = {0};

    for (int dot = 0; dot < count; dot++) {
        around[dot] = mean_of_neighbours(levels, columns, rows, dot);
        if (levels[dot] < CLIPPED_LEVEL)
            qc_moments_add(&sums, around[dot], levels[dot], 1);
    }

    double spread = sums.weight * sums.xx - sums.x * sums.x;

    if (sums.weight > (1 - OVEREXPOSED_SHARE) * count || !(spread > 0))
        return;

    float spill =
        qc_clampf((float)((sums.weight * sums.xy - sums.x * sums.y) / spread), 0, MAX_SPILL);

    for (int dot = 0; dot < count; dot++)
        levels[dot] =
            fmaxf(levels[dot] - spill * around[dot], 0) / (1 - spill * fminf(around[dot], 1));
}

QcImage *qc_photo_read_dots(const QcImage *photo, QcPhotoGrid *grid, GError **error)
{
    int full_scale = photo->max_value > 0          ? photo->max_value
                     : photo->type == QC_SAMPLE_U8 ? G_MAXUINT8
                                                   : G_MAXUINT16;
    QcCameraFacts camera = {.gamma = 1, .bits = (int)g_bit_storage(full_scale)};

    if (!check_corners(photo, grid, error) || !qc_opencv_load(error))
        return NULL;

    g_autoptr(QcLight) light = qc_light_new(&camera, photo, error);

    if (!light)
        return NULL;

    QcGeometry geometry = {grid->columns, grid->rows, 1, 1, READ_SHARE, READ_SHARE, 0};
    QcWarp to_cell = lock_on(light, photo, grid);
    QcWarp to_pixel = qc_warp_reverse(&to_cell, corner_cell(grid, 0), corner_cell(grid, 2));
    g_autofree float *levels = qc_read_dot_means(light, photo, &geometry, &to_pixel);
    QcImage *dots = qc_image_new(grid->columns, grid->rows, 1, QC_SAMPLE_U8);

    take_out_glow(levels, grid->columns, grid->rows);
    for (int row = 0; row < grid->rows; row++)
        for (int column = 0; column < grid->columns; column++)
            dots->data[row * dots->stride + column] =
                (guint8)lroundf(fminf(levels[row * grid->columns + column], 1) * QC_DOT_FULL);
    for (int corner = 0; corner < QC_PHOTO_CORNERS; corner++) {
        QcPoint pixel = qc_warp_apply(&to_pixel, corner_cell(grid, corner));

        grid->x_px[corner] = pixel.x;
        grid->y_px[corner] = pixel.y;
    }
    return dots;
}
