#include "station/vision/look/blur.h"

#include "station/vision/maths/least_squares.h"
#include "station/vision/maths/opencv.h"
#include "station/vision/maths/parallel.h"
#include "station/vision/maths/statistics.h"

#define N_SITES 40
#define N_SIDES 4
#define MIN_EDGES 16
#define MAX_SAMPLES 384
#define EDGE_REACH_PX 6.0
#define EDGE_LENGTH 0.5 /* of the dot: its corners may be round */
#define EDGE_NOISE 0.02f
#define STRIP_REACH 0.7 /* in cells */
#define STRIP_HALF_WIDTH 0.15
#define MIN_SIGMA_PX 0.3
#define POOL_BINS 96
#define POOL_REACH 6.0f /* in standard deviations */
#define MAX_GLARE 0.1f
#define VARIANCE_NOISE 0.05
#define VARIANCE_SPREAD 0.5

enum {
    FLOOR,
    HEIGHT,
    SHADING,
    POSITION,
    SIGMA,
    SKIRT,
    N_EDGE_PARAMETERS
};

/* The light across one side of a dot, by the depth inside where the side seems to be. */
typedef struct {
    QcFit fit;
    float depth[MAX_SAMPLES], light[MAX_SAMPLES], weight[MAX_SAMPLES];
    QcPoint pixel;
    double half; /* in cells: where the depth is 0 */
    double cells_per_px;
    gboolean good;
} Edge;

typedef struct {
    QcJob job;
    const QcFrames *frames;
    const QcGrid *grid;
    const float *checker;
    float lit_level;
    Edge *edges;
} Learning;

QC_VECTORISED static void edge_misfit(QcFit *fit, const double *values, float *restrict misfits)
{
    const Edge *edge = (Edge *)fit;
    float floor = (float)values[FLOOR], height = (float)values[HEIGHT];
    float position = (float)values[POSITION], per_sigma = (float)(1 / values[SIGMA]);
    float shading = (float)(values[SHADING] * values[SIGMA]), skirt = (float)values[SKIRT];

    for (int i = 0; i < fit->n_data; i++) {
        float z = (edge->depth[i] - position) * per_sigma, step = qc_blurred_step(z, skirt);
        float ramp = z * qc_normal_below(z) + qc_normal_density(z);

        misfits[i] = (floor + height * step + shading * ramp - edge->light[i]) * edge->weight[i];
    }
}

static void fit_edge(Edge *edge, gboolean with_skirt)
{
    QcParameter *parameters = edge->fit.parameters;

    edge->fit.misfit = edge_misfit;
    edge->fit.n_parameters = N_EDGE_PARAMETERS;
    parameters[FLOOR] = (QcParameter){.value = 0, .step = 0.01, .low = -0.5, .high = 0.5};
    parameters[HEIGHT] = (QcParameter){.value = 1, .step = 0.01, .low = 0.1, .high = 3};
    parameters[SHADING] =
        (QcParameter){.step = 0.002, .low = -0.2, .high = 0.2, .prior_spread = 0.02};
    parameters[POSITION] = (QcParameter){.value = 0, .step = 0.01, .low = -5, .high = 5};
    parameters[SIGMA] = (QcParameter){.value = 1, .step = 0.005, .low = MIN_SIGMA_PX, .high = 5};
    parameters[SKIRT] = (QcParameter){.step = with_skirt ? 0.005 : 0, .low = 0, .high = 0.5};
    qc_fit_run(&edge->fit, with_skirt ? 20 : 6);
}

/* A lit dot of the checker, and the pixels round it. */
typedef struct {
    QcBox box;
    const float *values;
    float level;
    QcPoint centre;
    QcSlope slope;
} Dot;

static QcPoint place_in_cell(const Dot *dot, int x, int y)
{
    return qc_slope_apply(dot->slope, dot->box.x + x - dot->centre.x,
                          dot->box.y + y - dot->centre.y);
}

/* In cells, from the lit share of a strip through its middle: it may be far from the drawing's. */
static void measure_roughly(const Dot *dot, double *half)
{
    int n_lit[2] = {0}, count[2] = {0};

    for (int y = 0; y < dot->box.height; y++) {
        for (int x = 0; x < dot->box.width; x++) {
            QcPoint cell = place_in_cell(dot, x, y);
            double out[] = {fabs(cell.x), fabs(cell.y)};

            for (int axis = 0; axis < 2; axis++) {
                if (out[axis] > STRIP_REACH || out[!axis] > STRIP_HALF_WIDTH)
                    continue;
                count[axis]++;
                n_lit[axis] += dot->values[y * dot->box.width + x] > dot->level / 2;
            }
        }
    }
    for (int axis = 0; axis < 2; axis++)
        half[axis] = STRIP_REACH * n_lit[axis] / MAX(count[axis], 1);
}

static void sample_edges(const Dot *dot, Edge *edges)
{
    QcSlope slope = dot->slope;
    double per_px[] = {hypot(slope.per_x.x, slope.per_y.x), hypot(slope.per_x.y, slope.per_y.y)};
    double half[2];

    measure_roughly(dot, half);
    for (int side = 0; side < N_SIDES; side++) {
        edges[side].half = half[side / 2];
        edges[side].cells_per_px = per_px[side / 2];
        edges[side].pixel = dot->centre;
    }
    for (int y = 0; y < dot->box.height; y++) {
        for (int x = 0; x < dot->box.width; x++) {
            QcPoint cell = place_in_cell(dot, x, y);
            int axis = fabs(cell.y) > fabs(cell.x);
            double out = axis ? cell.y : cell.x, along = axis ? cell.x : cell.y;
            double depth = (half[axis] - fabs(out)) / per_px[axis];
            Edge *edge = &edges[2 * axis + (out > 0)];

            if (fabs(along) > EDGE_LENGTH * half[!axis] || edge->fit.n_data == MAX_SAMPLES ||
                fabs(depth) > EDGE_REACH_PX || fabs(depth) * per_px[axis] > half[axis])
                continue;
            edge->depth[edge->fit.n_data] = (float)depth;
            edge->weight[edge->fit.n_data] = 1 / EDGE_NOISE;
            edge->light[edge->fit.n_data++] = dot->values[y * dot->box.width + x] / dot->level;
        }
    }
}

static void read_edges(const Learning *learning, int column, int row, Edge *edges)
{
    const QcGrid *grid = learning->grid;
    QcPoint centre = qc_grid_dot_pixel(grid, column, row);
    QcBox box = qc_grid_dot_box(grid, column, row, 0.9);
    g_autofree float *values =
        qc_light_read_box(learning->frames->light, learning->frames->images[QC_FRAME_CHECKER], box);
    Dot dot = {box, values, learning->checker[qc_grid_cell_index(grid, column, row)], centre,
               qc_warp_slope(&grid->to_cell, centre)};

    sample_edges(&dot, edges);
}

static gboolean stands_alone(const Learning *learning, int column, int row)
{
    const float *at = learning->checker + qc_grid_cell_index(learning->grid, column, row);
    int down = learning->grid->cells.width;

    return *at > 0.4f * learning->lit_level &&
           fmaxf(fmaxf(at[-1], at[1]), fmaxf(at[-down], at[down])) < 0.4f * *at;
}

static void learn_site(QcJob *job, int site)
{
    const Learning *learning = (Learning *)job;
    const QcGeometry *geometry = &learning->grid->geometry;
    QcPoint place = qc_point_scattered(site);
    int column = (int)(place.x * (geometry->columns - 1)), row = (int)(place.y * geometry->rows);
    Edge *edges = learning->edges + site * N_SIDES;

    if (!stands_alone(learning, column, row) && !stands_alone(learning, ++column, row))
        return;
    read_edges(learning, column, row, edges);
    for (Edge *edge = edges; edge < edges + N_SIDES; edge++) {
        edge->good = edge->fit.n_data > 2 * N_EDGE_PARAMETERS;
        if (edge->good)
            fit_edge(edge, FALSE);
    }
}

static double value_of(const Edge *edge, int parameter)
{
    return edge->fit.parameters[parameter].value;
}

/* Leaves out edges that a defect has spoiled, and counts the rest. */
static int drop_poor_edges(Edge *edges)
{
    float costs[N_SITES * N_SIDES];
    int count = 0;

    for (const Edge *edge = edges; edge < edges + N_SITES * N_SIDES; edge++)
        if (edge->good)
            costs[count++] = (float)(edge->fit.cost / edge->fit.n_data);

    float limit = 3 * qc_median(costs, count);

    count = 0;
    for (Edge *edge = edges; edge < edges + N_SITES * N_SIDES; edge++) {
        edge->good = edge->good && edge->fit.cost / edge->fit.n_data <= limit;
        count += edge->good;
    }
    return count;
}

static void blur_terms(const QcBlur *blur, QcPoint pixel, double *terms)
{
    terms[0] = 1;
    terms[1] = (pixel.x - blur->centre.x) / blur->reach;
    terms[2] = (pixel.y - blur->centre.y) / blur->reach;
    terms[3] = terms[1] * terms[1] + terms[2] * terms[2];
}

double qc_blur_at(const QcBlur *blur, QcPoint pixel)
{
    double terms[QC_BLUR_TERMS], variance = 0;

    blur_terms(blur, pixel, terms);
    for (int i = 0; i < QC_BLUR_TERMS; i++)
        variance += blur->variance[i] * terms[i];
    return sqrt(fmax(variance, MIN_SIGMA_PX * MIN_SIGMA_PX));
}

static void fit_field(const Edge *edges, gboolean robust, QcBlur *blur)
{
    double matrix[QC_BLUR_TERMS * QC_BLUR_TERMS] = {0}, vector[QC_BLUR_TERMS] = {0};
    double terms[QC_BLUR_TERMS];

    for (int i = 1; i < QC_BLUR_TERMS; i++)
        matrix[i * QC_BLUR_TERMS + i] = qc_square(VARIANCE_NOISE / VARIANCE_SPREAD);
    for (const Edge *edge = edges; edge < edges + N_SITES * N_SIDES; edge++) {
        if (!edge->good)
            continue;

        double sigma = value_of(edge, SIGMA);
        double miss = robust ? sigma / qc_blur_at(blur, edge->pixel) - 1 : 0;
        double weight = 1 / (1 + qc_square(miss / 0.15));

        blur_terms(blur, edge->pixel, terms);
        for (int i = 0; i < QC_BLUR_TERMS; i++) {
            vector[i] += weight * terms[i] * sigma * sigma;
            for (int j = 0; j <= i; j++)
                matrix[i * QC_BLUR_TERMS + j] += weight * terms[i] * terms[j];
        }
    }
    if (qc_opencv()->solve(matrix, vector, QC_BLUR_TERMS))
        for (int i = 0; i < QC_BLUR_TERMS; i++)
            blur->variance[i] = vector[i];
}

/* One edge is too noisy to show the skirt, so all are laid over each other. */
static void fit_skirt(const Edge *edges, QcBlur *blur)
{
    g_autofree Edge *pool = g_new0(Edge, 1);

    for (const Edge *edge = edges; edge < edges + N_SITES * N_SIDES; edge++) {
        float per_sigma = (float)(1 / qc_blur_at(blur, edge->pixel));

        for (int i = 0; edge->good && i < edge->fit.n_data; i++) {
            float z = (edge->depth[i] - (float)value_of(edge, POSITION)) * per_sigma;

            if (fabsf(z) >= POOL_REACH)
                continue;

            int bin = (int)((z / POOL_REACH + 1) * POOL_BINS / 2);

            pool->depth[bin] += z;
            pool->light[bin] += edge->light[i];
            pool->weight[bin]++;
        }
    }
    for (int bin = 0; bin <= POOL_BINS; bin++) {
        pool->depth[bin] /= fmaxf(pool->weight[bin], 1);
        pool->light[bin] /= fmaxf(pool->weight[bin], 1);
        pool->weight[bin] = sqrtf(pool->weight[bin]) / EDGE_NOISE;
    }
    pool->fit.n_data = POOL_BINS + 1;
    fit_edge(pool, TRUE);
    blur->core = (float)value_of(pool, SIGMA);
    blur->skirt = (float)value_of(pool, SKIRT);
    /* Half of a checker's dots are lit. */
    blur->glare = qc_clampf(2 * (float)value_of(pool, FLOOR), 0, MAX_GLARE);
}

static void measure_dots(const Edge *edges, QcBlur *blur)
{
    double reach[N_SIDES];

    for (int side = 0; side < N_SIDES; side++) {
        float positions[N_SITES];
        int count = 0;

        for (const Edge *edge = edges + side; edge < edges + N_SITES * N_SIDES; edge += N_SIDES)
            if (edge->good)
                positions[count++] =
                    (float)(edge->half - value_of(edge, POSITION) * edge->cells_per_px);
        reach[side] = qc_median(positions, count);
    }
    blur->half_dot = (QcPoint){(reach[0] + reach[1]) / 2, (reach[2] + reach[3]) / 2};
}

gboolean qc_blur_learn(const QcFrames *frames, const QcGrid *grid, const QcReadings *readings,
                       float lit_level, QcBlur *blur)
{
    g_autofree Edge *edges = g_new0(Edge, N_SITES * N_SIDES);
    Learning learning = {{.run = learn_site, .n_parts = N_SITES}, frames,    grid,
                         readings->light[QC_FRAME_CHECKER],       lit_level, edges};

    *blur = (QcBlur){.centre = grid->to_cell.origin, .reach = grid->to_cell.reach};
    qc_job_run(&learning.job);
    if (drop_poor_edges(edges) < MIN_EDGES)
        return FALSE;
    fit_field(edges, FALSE, blur);
    fit_field(edges, TRUE, blur);
    fit_field(edges, TRUE, blur);
    fit_skirt(edges, blur);
    measure_dots(edges, blur);
    return TRUE;
}
