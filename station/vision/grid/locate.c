#include "station/vision/grid/locate.h"

#include "sequences/base/error.h"
#include "station/vision/grid/lattice.h"
#include "station/vision/grid/pitch.h"
#include "station/vision/grid/placement.h"
#include "station/vision/maths/statistics.h"

#define HOPELESS_BLUR_PX 3.2
#define MIN_PITCH_PX 6.0
#define MIN_SPOT_PX 2.5
#define MIN_LINE_PX 0.7
#define RESOLUTION_SLACK 1.01
#define MAX_ASPECT_ERROR 0.12
#define WIDE_PITCH_PX 28 /* from here, a probe needs only two cells each way */
#define EDGE_INSET 0.1   /* in cells: from no gap to dots of a third of the pitch lock alike */
#define PROBE_NOISE_PX 0.1
#define MAX_MEDIAN_MISS_PX 0.5
#define CHECKER_STRICTNESS 30 /* clean windows of a checker are all alike */
#define N_PROBES 160
#define N_MOTION_PROBES 12
#define MIN_COHERENCE 0.3
#define MARKER_STRENGTH 0.03 /* of the checker's */
#define MAX_MOTION_PX 0.7

gboolean qc_fail_out_of_focus(GError **error, double blur_px)
{
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the images are out of focus: the blur is about %.1f pixels, and %.1f is the "
                   "most; focus the lens on the dots",
                   blur_px, QC_MAX_BLUR_PX);
}

gboolean qc_fail_shaken(GError **error, QcBaseFrame frame)
{
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the %s frame is out of focus or shaken, unlike the checker; steady the "
                   "camera and the nest, and capture again",
                   qc_base_frame_name(frame));
}

gboolean qc_fail_moved(GError **error, QcBaseFrame frame)
{
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the panel moved between the checker and %s frames; clamp it in the nest, "
                   "steady the camera, and capture again",
                   qc_base_frame_name(frame));
}

static gboolean fail_no_grid(GError **error)
{
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "there is light, but no grid of this model's dots; check the focus, the model, "
                   "the camera's rotation, and that a dot spans at least %.0f pixels",
                   MIN_PITCH_PX);
}

double qc_vision_coarsest_mm_per_px(const QcGeometry *geometry, const QcOqc *oqc)
{
    double coarsest = fmin(geometry->pitch_x_mm, geometry->pitch_y_mm) / MIN_PITCH_PX;

    for (const QcOqcTable *table = oqc->tables; table < oqc->tables + oqc->n_tables; table++) {
        /* A table that ignores nothing turns first on the end of its first row. */
        double finest_mm = table->ignored_up_to_mm > 0 || table->n_rows == 0
                               ? table->ignored_up_to_mm
                               : table->rows[0].up_to_mm;

        if (finest_mm > 0)
            coarsest = fmin(
                coarsest, finest_mm / (table->shape == QC_TABLE_ROUND ? MIN_SPOT_PX : MIN_LINE_PX));
    }
    return coarsest;
}

/* Gives the pitch along the panel's own axes. */
static gboolean measure_pitch(const QcFrames *frames, const QcSurvey *survey,
                              const QcGeometry *geometry, const QcOqc *oqc, QcPoint *pitch_px,
                              GError **error)
{
    const QcImage *checker = frames->images[QC_FRAME_CHECKER];
    double blur_px =
        qc_pitch_rough_blur_px(frames->light, checker, survey->seed, survey->lit_level);

    if (blur_px > HOPELESS_BLUR_PX)
        return qc_fail_out_of_focus(error, blur_px);
    if (!qc_pitch_find(frames, survey->seed, pitch_px))
        return fail_no_grid(error);
    if (frames->rotation_deg % 180 != 0)
        *pitch_px = (QcPoint){pitch_px->y, pitch_px->x};

    /* Where every other row is dead, the pitch along that axis seems doubled. */
    double ratio = pitch_px->y / geometry->pitch_y_mm / (pitch_px->x / geometry->pitch_x_mm);

    *pitch_px =
        (QcPoint){pitch_px->x / fmax(round(1 / ratio), 1), pitch_px->y / fmax(round(ratio), 1)};

    double mm_per_px = geometry->pitch_x_mm / pitch_px->x;
    double coarsest = qc_vision_coarsest_mm_per_px(geometry, oqc);

    if (fabs(geometry->pitch_y_mm / pitch_px->y / mm_per_px - 1) > MAX_ASPECT_ERROR)
        return fail_no_grid(error);
    if (mm_per_px > RESOLUTION_SLACK * coarsest)
        return qc_fail(error, QC_ERROR_CAPTURE,
                       "too few pixels a millimetre: the images have %.1f, and this model's tables "
                       "need %.1f; move the camera closer, or use a longer lens or a finer sensor",
                       1 / mm_per_px, 1 / coarsest);
    return TRUE;
}

static QcWarp first_guess(const QcFrames *frames, QcPoint seed, QcPoint pitch_px)
{
    const QcLight *light = frames->light;
    double turn = frames->rotation_deg * G_PI / 180;
    QcSlope slope = {{cos(turn) / pitch_px.x, -sin(turn) / pitch_px.y},
                     {sin(turn) / pitch_px.x, cos(turn) / pitch_px.y}};

    return qc_warp_affine((QcPoint){light->width / 2.0, light->height / 2.0},
                          hypot(light->width, light->height) / 2, seed, (QcPoint){0, 0}, slope);
}

static QcLattice lattice_of(const QcFrames *frames, const QcWarp *to_cell, double pitch_px)
{
    double reach = to_cell->reach / pitch_px;

    /* Degree 1 is tilt and scale, 2 keystone, 3 distortion, and the rest their products. */
    return (QcLattice){
        frames->light,
        frames->images[QC_FRAME_CHECKER],
        pitch_px < WIDE_PITCH_PX ? 4 : 2,
        -EDGE_INSET,
        {{reach, 0.1 * reach, 0.02 * reach, 0.02 * reach, 0.001 * reach, 0.001 * reach},
         PROBE_NOISE_PX / pitch_px},
        CHECKER_STRICTNESS};
}

/* Corners of cells, evenly spread and out to the edges, whose windows hold nothing but dots. */
static GArray *choose_sites(const QcGrid *grid, int window_cells, int wanted)
{
    const QcGeometry *geometry = &grid->geometry;
    GArray *pixels = g_array_new(FALSE, FALSE, sizeof(QcPoint));
    int half = window_cells / 2, blank = geometry->blank_after_rows;
    int free_x = MAX(geometry->columns - window_cells, 0);
    int free_y = MAX(qc_count_cell_rows(geometry) - window_cells, 0);
    int n_y = MAX((int)round(1.3 * sqrt(wanted * (free_y + 1.0) / (free_x + 1.0))), 2);
    int n_x = MAX(wanted / n_y, 2);

    for (int j = 0; j < n_y; j++) {
        int top = free_y * j / (n_y - 1);

        if (blank > 0 && top <= blank && blank < top + window_cells)
            top = top + half <= blank ? blank - window_cells : blank + 1;
        for (int i = 0; i < n_x; i++) {
            int left = free_x * i / (n_x - 1);
            QcPoint pixel =
                qc_warp_apply(&grid->to_pixel, (QcPoint){left + half - 0.5, top + half - 0.5});

            g_array_append_val(pixels, pixel);
        }
    }
    return pixels;
}

static gboolean check_in_view(const QcGrid *grid, double rim_mm, GError **error)
{
    QcPoint low, high;

    qc_grid_bounds(grid, rim_mm, &low, &high);

    double lost_px =
        fmax(fmax(-low.x, high.x - grid->image_width), fmax(-low.y, high.y - grid->image_height));

    if (lost_px <= 0)
        return TRUE;
    return qc_fail(error, QC_ERROR_CAPTURE,
                   "the panel is cut off: %.1f mm of the area to inspect lies outside the image; "
                   "check the model, seat the panel in the nest, or aim the camera again",
                   lost_px * grid->mm_per_px);
}

/* A frame that shows too little of the lattice to tell has not moved, as far as can be known. */
static gboolean has_moved(const QcGrid *grid, const QcLattice *lattice, const GArray *sites,
                          double min_strength, double allowed_px)
{
    guint n_seen = 0, n_moved = 0;

    for (guint i = 0; i < sites->len; i++) {
        QcProbe probe = qc_lattice_probe(lattice, &grid->to_cell, g_array_index(sites, QcPoint, i));

        if (probe.coherence < MIN_COHERENCE || probe.strength < min_strength)
            continue;
        n_seen++;
        n_moved +=
            hypot(probe.miss.x * grid->pitch_px.x, probe.miss.y * grid->pitch_px.y) > allowed_px;
    }
    return 3 * n_moved > 2 * n_seen && n_moved > (min_strength > 0 ? 1 : sites->len / 2);
}

static gboolean check_still(const QcFrames *frames, const QcGrid *grid, QcLattice lattice,
                            GError **error)
{
    const QcGeometry *geometry = &grid->geometry;
    g_autoptr(GArray) sites = choose_sites(grid, lattice.window_cells, N_MOTION_PROBES);
    double gap_px = (geometry->pitch_x_mm - geometry->dot_width_mm) / grid->mm_per_px;
    double strongest = 0;

    for (guint i = 0; i < sites->len; i += 3)
        strongest = fmax(
            strongest,
            qc_lattice_probe(&lattice, &grid->to_cell, g_array_index(sites, QcPoint, i)).strength);
    for (QcBaseFrame frame = QC_FRAME_CHECKER_INVERSE; frame < QC_N_BASE_FRAMES; frame++) {
        /* A picture's outline has an edge on one side of the gap only, and the lamp is oblique. */
        gboolean lopsided = frame == QC_FRAME_MARKER || frame == QC_FRAME_LAMP;
        /* A marker may be blank at most sites. */
        double min_strength = frame == QC_FRAME_MARKER ? MARKER_STRENGTH * strongest : 0;

        lattice.image = frames->images[frame];
        if (frame != QC_FRAME_ALL_OFF &&
            has_moved(grid, &lattice, sites, min_strength, MAX_MOTION_PX + lopsided * gap_px))
            return qc_fail_moved(error, frame);
    }
    return TRUE;
}

QcGrid *qc_grid_locate(const QcFrames *frames, const QcSurvey *survey, const QcGeometry *geometry,
                       const QcOqc *oqc, GError **error)
{
    const QcLight *light = frames->light;
    QcPoint pitch_px = {0, 0};

    if (!measure_pitch(frames, survey, geometry, oqc, &pitch_px, error))
        return NULL;

    QcWarp to_cell = first_guess(frames, survey->seed, pitch_px);
    QcLattice lattice = lattice_of(frames, &to_cell, pitch_px.x);

    qc_lattice_grow(&lattice, survey->seed, survey->lit_box, &to_cell);
    if (!qc_place_panel(frames, survey, geometry, &to_cell, error))
        return NULL;

    g_autoptr(QcGrid) rough = qc_grid_new(geometry, 0, &to_cell, light->width, light->height);
    g_autoptr(GArray) sites = choose_sites(rough, lattice.window_cells, N_PROBES);
    double miss = qc_lattice_refine(&lattice, (QcPoint *)sites->data, (int)sites->len, &to_cell);

    if (!(miss * pitch_px.x < MAX_MEDIAN_MISS_PX)) {
        fail_no_grid(error);
        return NULL;
    }

    g_autoptr(QcGrid) grid =
        qc_grid_new(geometry, oqc->rim_mm, &to_cell, light->width, light->height);

    if (!check_in_view(grid, oqc->rim_mm, error) || !check_still(frames, grid, lattice, error))
        return NULL;
    return g_steal_pointer(&grid);
}
