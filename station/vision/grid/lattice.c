#include "station/vision/grid/lattice.h"

#include "station/vision/maths/parallel.h"
#include "station/vision/maths/statistics.h"
#include "station/vision/maths/vector.h"

#include <complex.h>

#define GROWTH 1.8
#define GROWTH_MESH 5
#define WEAK_SHARE 0.15 /* of a strong probe: below it there are no dots */
#define ONE_SIDED_SHARE 0.01
#define PROBES_PER_PART 16
#define MAX_REACH_PX (QC_MAX_RUN / 2.0 - 2)

/* A window times a wave, along one axis of the image, for each axis of the lattice. */
typedef struct {
    float window[QC_MAX_RUN];
    float real[2][QC_MAX_RUN], imaginary[2][QC_MAX_RUN];
} Waves;

static void make_waves(Waves *waves, double first_px, int count, double reach_px,
                       QcPoint cells_per_px)
{
    double rates[] = {2 * G_PI * cells_per_px.x, 2 * G_PI * cells_per_px.y, G_PI / reach_px};
    double complex phases[3], turns[3];

    for (int k = 0; k < 3; k++) {
        phases[k] = cexp(I * rates[k] * first_px);
        turns[k] = cexp(I * rates[k]);
    }
    for (int i = 0; i < count; i++) {
        double window = fabs(first_px + i) < reach_px ? (1 + creal(phases[2])) / reach_px : 0;

        waves->window[i] = (float)window;
        for (int axis = 0; axis < 2; axis++) {
            waves->real[axis][i] = (float)(window * creal(phases[axis]));
            waves->imaginary[axis][i] = (float)(window * cimag(phases[axis]));
        }
        for (int k = 0; k < 3; k++)
            phases[k] *= turns[k];
    }
}

/* For each column of a window: the rising and the falling edges' energy times the wave, and all. */
typedef struct {
    float real[2][QC_MAX_RUN], imaginary[2][QC_MAX_RUN], energy[QC_MAX_RUN];
} ColumnSums;

typedef struct {
    double complex rising, falling;
    double energy;
} Edges;

QC_VECTORISED static void sum_columns(const float *values, QcBox box, QcPoint normal,
                                      const Waves *down, int axis, ColumnSums *restrict sums)
{
    float normal_x = (float)normal.x, normal_y = (float)normal.y;

    for (int y = 1; y < box.height - 1; y++) {
        const float *row = values + y * box.width;
        float real = down->real[axis][y], imaginary = down->imaginary[axis][y];
        float window = down->window[y];

        for (int x = 1; x < box.width - 1; x++) {
            float change = normal_x * (row[x + 1] - row[x - 1]) +
                           normal_y * (row[x + box.width] - row[x - box.width]);
            float rising = change * qc_maxf(change, 0), falling = change * qc_minf(change, 0);

            sums->real[0][x] += rising * real;
            sums->imaginary[0][x] += rising * imaginary;
            sums->real[1][x] += falling * real;
            sums->imaginary[1][x] += falling * imaginary;
            sums->energy[x] += (rising + falling) * window;
        }
    }
}

static Edges sum_edges(const float *values, QcBox box, QcSlope slope, const Waves *across,
                       const Waves *down, int axis)
{
    QcPoint normal =
        axis ? (QcPoint){slope.per_x.y, slope.per_y.y} : (QcPoint){slope.per_x.x, slope.per_y.x};
    double length = hypot(normal.x, normal.y);
    ColumnSums sums = {0};
    Edges edges = {0, 0, 1e-30};

    sum_columns(values, box, (QcPoint){normal.x / length, normal.y / length}, down, axis, &sums);
    for (int x = 0; x < box.width; x++) {
        double complex wave = across->real[axis][x] + I * across->imaginary[axis][x];

        edges.rising += wave * (sums.real[0][x] + I * sums.imaginary[0][x]);
        edges.falling += wave * (sums.real[1][x] + I * sums.imaginary[1][x]);
        edges.energy += sums.energy[x] * across->window[x];
    }
    return edges;
}

/* Rising edges lie before the cells' borders by as much as falling ones lie after them. This turns
 * both back on to the border, taking the spill that is nearest to the one expected. */
static double complex combine(Edges edges, double expected_spill)
{
    double complex expected = cexp(2 * G_PI * I * expected_spill);
    double complex rising = edges.rising * expected, falling = edges.falling / expected;
    double one_sided = ONE_SIDED_SHARE * qc_square(cabs(rising) + cabs(falling));
    double complex turn = cexp(I * carg(falling * conj(rising) + one_sided) / 2);

    return rising * turn + falling / turn;
}

QcProbe qc_lattice_probe(const QcLattice *lattice, const QcWarp *to_cell, QcPoint pixel)
{
    QcSlope slope = qc_warp_slope(to_cell, pixel);
    QcPoint cell = qc_warp_apply(to_cell, pixel);
    double half = lattice->window_cells / 2.0;
    double reach_x = fmin(half / hypot(slope.per_x.x, slope.per_x.y), MAX_REACH_PX);
    double reach_y = fmin(half / hypot(slope.per_y.x, slope.per_y.y), MAX_REACH_PX);
    QcBox box =
        qc_box_around(pixel, reach_x, reach_y, lattice->light->width, lattice->light->height);
    QcProbe probe = {.strength = INFINITY, .coherence = 1};
    Waves across, down;

    if (box.width < 2 * reach_x || box.height < 2 * reach_y || !isfinite(cell.x + cell.y))
        return (QcProbe){0};

    g_autofree float *values = qc_light_read_box(lattice->light, lattice->image, box);

    make_waves(&across, box.x - pixel.x, box.width, reach_x, slope.per_x);
    make_waves(&down, box.y - pixel.y, box.height, reach_y, slope.per_y);
    for (int axis = 0; axis < 2; axis++) {
        Edges edges = sum_edges(values, box, slope, &across, &down, axis);
        double complex sum = combine(edges, lattice->spill);

        *(axis ? &probe.miss.y : &probe.miss.x) =
            remainder(carg(sum) / (2 * G_PI) + (axis ? cell.y : cell.x) - 0.5, 1);
        probe.strength = fmin(probe.strength, cabs(sum));
        probe.coherence = fmin(probe.coherence, cabs(sum) / edges.energy);
    }
    return probe;
}

typedef struct {
    QcPoint pixel, cell;
    QcProbe probe;
} Sounding;

static Sounding sound_at(const QcLattice *lattice, const QcWarp *to_cell, QcPoint pixel)
{
    QcProbe probe = qc_lattice_probe(lattice, to_cell, pixel);
    QcPoint cell = qc_warp_apply(to_cell, pixel);

    return (Sounding){pixel, {cell.x - probe.miss.x, cell.y - probe.miss.y}, probe};
}

/* Returns the strong probes' median miss. */
static double fit_soundings(const QcLattice *lattice, const QcWarp *prior,
                            const Sounding *soundings, int count, QcWarp *to_cell)
{
    g_autofree float *values = g_new(float, count + 1);
    g_autofree QcTie *kept = g_new(QcTie, count + 1);
    int n_kept = 0;

    for (int i = 0; i < count; i++)
        values[i] = (float)soundings[i].probe.strength;

    double strong = qc_quantile(values, count, 0.8);

    for (int i = 0; i < count; i++)
        values[i] = (float)soundings[i].probe.coherence;

    double coherent = qc_median(values, count);

    for (const Sounding *at = soundings; at < soundings + count; at++) {
        /* A line through the window adds edges of its own, which pull the phase aside. */
        double purity = pow(fmin(at->probe.coherence / coherent, 1), lattice->strictness);

        if (at->probe.strength > WEAK_SHARE * strong)
            kept[n_kept++] =
                (QcTie){at->pixel, at->cell, purity * fmin(at->probe.strength / strong, 1)};
    }
    if (n_kept == 0)
        return INFINITY;
    *to_cell = qc_warp_fit(prior, &lattice->freedom, kept, n_kept);
    for (int i = 0; i < n_kept; i++)
        values[i] = (float)qc_point_distance(qc_warp_apply(to_cell, kept[i].from), kept[i].to);
    return qc_median(values, n_kept);
}

void qc_lattice_grow(const QcLattice *lattice, QcPoint seed, QcBox box, QcWarp *to_cell)
{
    g_autoptr(GArray) soundings = g_array_new(FALSE, FALSE, sizeof(Sounding));
    QcSlope slope = qc_warp_slope(to_cell, seed);
    double window_px = lattice->window_cells / hypot(slope.per_x.x, slope.per_x.y);
    double inset = fmin(window_px / 2, MIN(box.width, box.height) / 4.0);
    QcPoint first = {box.x + inset, box.y + inset};
    QcPoint last = {box.x + box.width - inset, box.y + box.height - inset};
    double farthest =
        fmax(fmax(seed.x - first.x, last.x - seed.x), fmax(seed.y - first.y, last.y - seed.y));
    double covered = 0, reach = window_px / 2;
    QcProbe at_seed = qc_lattice_probe(lattice, to_cell, seed);

    qc_warp_shift(to_cell, (QcPoint){-at_seed.miss.x, -at_seed.miss.y});

    QcWarp prior = *to_cell;

    while (covered < farthest) {
        QcPoint low = {fmax(seed.x - reach, first.x), fmax(seed.y - reach, first.y)};
        QcPoint high = {fmin(seed.x + reach, last.x), fmin(seed.y + reach, last.y)};

        for (int row = 0; row < GROWTH_MESH; row++) {
            for (int column = 0; column < GROWTH_MESH; column++) {
                QcPoint at = {low.x + (high.x - low.x) * column / (GROWTH_MESH - 1),
                              low.y + (high.y - low.y) * row / (GROWTH_MESH - 1)};

                if (fmax(fabs(at.x - seed.x), fabs(at.y - seed.y)) < covered)
                    continue;

                Sounding sounding = sound_at(lattice, to_cell, at);

                g_array_append_val(soundings, sounding);
            }
        }
        fit_soundings(lattice, &prior, (const Sounding *)soundings->data, (int)soundings->len,
                      to_cell);
        covered = reach;
        reach *= GROWTH;
    }
}

typedef struct {
    QcJob job;
    const QcLattice *lattice;
    const QcWarp *to_cell;
    const QcPoint *pixels;
    int count;
    Sounding *soundings;
} Probing;

static void probe_part(QcJob *job, int part)
{
    const Probing *probing = (Probing *)job;

    for (int i = part * PROBES_PER_PART; i < MIN((part + 1) * PROBES_PER_PART, probing->count); i++)
        probing->soundings[i] = sound_at(probing->lattice, probing->to_cell, probing->pixels[i]);
}

double qc_lattice_refine(const QcLattice *lattice, const QcPoint *pixels, int count,
                         QcWarp *to_cell)
{
    g_autofree Sounding *soundings = g_new(Sounding, count + 1);
    QcWarp prior = *to_cell;
    Probing probing = {{.run = probe_part, .n_parts = count / PROBES_PER_PART + 1},
                       lattice,
                       &prior,
                       pixels,
                       count,
                       soundings};

    qc_job_run(&probing.job);
    return fit_soundings(lattice, &prior, soundings, count, to_cell);
}
