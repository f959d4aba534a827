#include "station/vision/flaws/spot.h"

#include "station/vision/maths/least_squares.h"

#include <string.h>

#define FINE_BELOW_PX 24 /* a smaller spot is drawn with two samples a pixel each way */
#define MAX_TAPS 40
#define KERNEL_SIGMAS 3.2
#define BOX_SIGMA 0.3     /* of a sample's own width */
#define MODEL_NOISE 0.02f /* of the flaw's peak: no real spot is an exact ellipse */
#define TYPICAL_OPACITY 0.96
#define OPACITY_SPREAD 0.04
#define STRETCH_SPREAD 0.12
#define MAX_STRETCH 0.5
#define LOBES_SPREAD 0.1
#define TRANSLUCENT_GAIN 30 /* in the fit's cost, before a spot counts as letting light through */
#define TRANSLUCENT_BELOW 0.8
#define MAX_ROUNDS 14
#define OUTLINE_POINTS 32
#define LARGEST_UNSEEN 1.3 /* of the part that shows */
#define UNSEEN_STIFFNESS 30
#define HIDDEN_BELOW 0.5f /* of a dot's light */
#define HIDDEN_MARGIN_PX 0.5
#define HIDDEN_DOUBT 0.85
#define SLIVER_STRETCH 0.17
#define LARGEST_SLIVER_PX 9
#define SLIVER_HIDDEN 0.2
#define ROUND_COST 2.0 /* of the free fit's, that a round spot may have and still be plausible */
#define DOUBT_PX 0.16
#define DOUBT_SHARE 0.015
#define LINE_DOUBT 0.2f /* of a known line's light at a pixel */
#define MIN_LEFT 0.05f
#define ESTIMATE_DOUBT 0.25

enum {
    X,
    Y,
    RADIUS,
    STRETCH,
    SKEW,
    STRENGTH,
    OFFSET,
    LOBES,
    LOBES_TURNED,
    HOLLOW,
    FADE,
    N_SPOT_PARAMETERS
};

typedef struct {
    QcFit fit;
    QcBox box;
    int fine;                        /* samples a pixel */
    int canvas_width, canvas_height; /* in samples, with a margin for the kernel */
    double unseen;                   /* the share of its outline that lies where no dot shines */
    int n_taps;
    float taps[MAX_TAPS];
    float *residue, *weights;        /* by pixel */
    float *backlight, *canvas, *row; /* by sample */
} Spot;

static void spot_clear(Spot *spot)
{
    g_free(spot->residue);
    g_free(spot->weights);
    g_free(spot->backlight);
    g_free(spot->canvas);
    g_free(spot->row);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spot, spot_clear)

/* Where the canvas's first sample lies, from the first pixel. */
static double canvas_start(const Spot *spot)
{
    return -(spot->n_taps - 1) / 2.0 / spot->fine;
}

QC_VECTORISED static void draw_ellipse(const Spot *spot, const double *values,
                                       float *restrict canvas)
{
    double scale =
        1 / (values[RADIUS] * (1 - qc_square(values[STRETCH]) - qc_square(values[SKEW])));
    float xx = (float)((1 - values[STRETCH]) * scale), yy = (float)((1 + values[STRETCH]) * scale);
    float xy = (float)(-values[SKEW] * scale), step = 1.0f / spot->fine;
    float left = (float)(spot->box.x + canvas_start(spot) - values[X]);
    float top = (float)(spot->box.y + canvas_start(spot) - values[Y]);
    float hollow = (float)values[HOLLOW], fade = (float)values[FADE], fine = spot->fine;
    float lobes = (float)values[LOBES], lobes_turned = (float)values[LOBES_TURNED];
    int width = spot->canvas_width;

    for (int row = 0; row < spot->canvas_height; row++) {
        const float *backlight = spot->backlight + row * width;
        float y = top + row * step;

        for (int i = 0; i < width; i++) {
            float x = left + i * step, p = xx * x + xy * y + 1e-6f, q = xy * x + yy * y;
            float radius = sqrtf(p * p + q * q), rise_x = xx * p + xy * q, rise_y = xy * p + yy * q;
            float cosine = p / radius, sine = q / radius;
            /* A ragged outline: three lobes are the first thing that an ellipse lacks. */
            float inside = 1 - radius + lobes * cosine * (4 * cosine * cosine - 3) +
                           lobes_turned * sine * (3 - 4 * sine * sine);
            float depth = inside * radius / sqrtf(rise_x * rise_x + rise_y * rise_y);
            float profile = 1 - hollow + hollow * qc_decay(fade * qc_maxf(inside, 0));

            canvas[row * width + i] = qc_clampf(0.5f + depth * fine, 0, 1) * profile * backlight[i];
        }
    }
}

QC_VECTORISED static void blur_canvas(const Spot *spot, float *restrict row, float *restrict pixels)
{
    int width = spot->canvas_width, n_pixels = spot->box.width;

    memset(pixels, 0, qc_box_area(spot->box) * sizeof *pixels);
    for (int y = 0; y < spot->box.height; y++, pixels += n_pixels) {
        memset(row, 0, width * sizeof *row);
        for (int tap = 0; tap < spot->n_taps; tap++) {
            const float *source = spot->canvas + (y * spot->fine + tap) * width;

            for (int i = 0; i < width; i++)
                row[i] += spot->taps[tap] * source[i];
        }
        for (int tap = 0; tap < spot->n_taps; tap++) {
            if (spot->fine == 1)
                for (int x = 0; x < n_pixels; x++)
                    pixels[x] += spot->taps[tap] * row[x + tap];
            else
                for (int x = 0; x < n_pixels; x++)
                    pixels[x] += spot->taps[tap] * row[2 * x + tap];
        }
    }
}

QC_VECTORISED static void spot_misfit(QcFit *fit, const double *values, float *restrict misfits)
{
    const Spot *spot = (Spot *)fit;
    float strength = (float)values[STRENGTH], offset = (float)values[OFFSET];

    draw_ellipse(spot, values, spot->canvas);
    blur_canvas(spot, spot->row, misfits);
    for (int i = 0; i < fit->n_data; i++)
        misfits[i] = (strength * misfits[i] + offset - spot->residue[i]) * spot->weights[i];
}

static void make_kernel(Spot *spot, double sigma_px)
{
    /* Drawing with soft edges has already blurred by one sample's width. */
    double sigma = sqrt(fmax(qc_square(sigma_px * spot->fine) - 1.0 / 12, 0.05)), sum = 0;
    int reach = MIN((int)ceil(KERNEL_SIGMAS * sigma), MAX_TAPS / 2 - 1);

    spot->n_taps = 2 * reach + (spot->fine == 1);
    for (int tap = 0; tap < spot->n_taps; tap++) {
        spot->taps[tap] = (float)exp(-qc_square((tap - (spot->n_taps - 1) / 2.0) / sigma) / 2);
        sum += spot->taps[tap];
    }
    for (int tap = 0; tap < spot->n_taps; tap++)
        spot->taps[tap] /= (float)sum;
}

/* The unblurred light that a dark spot can take away. Other flaws add light of their own. */
static void light_canvas(Spot *spot, const QcSearch *search, QcPoint centre)
{
    const QcLook *look = search->view->look;
    QcPoint pitch = qc_look_pitch_at(look, centre);
    QcPoint sharpness = {pitch.x * spot->fine / BOX_SIGMA, pitch.y * spot->fine / BOX_SIGMA};
    double step = 1.0 / spot->fine;
    QcFootprint footprint;
    QcPlaces places;

    if (search->kind != QC_SEARCH_DARK) {
        for (int i = 0; i < spot->canvas_width * spot->canvas_height; i++)
            spot->backlight[i] = 1;
        return;
    }
    for (int y = 0; y < spot->canvas_height; y++) {
        for (int x = 0; x < spot->canvas_width; x += QC_MAX_RUN) {
            QcPoint first = {spot->box.x + canvas_start(spot) + x * step,
                             spot->box.y + canvas_start(spot) + y * step};

            qc_places_along(look->grid, first, step, MIN(QC_MAX_RUN, spot->canvas_width - x),
                            &places);
            qc_footprint_of_places(look, &places, sharpness, &footprint);
            qc_footprint_shine(&footprint, &look->textures[0], search->view->levels,
                               spot->backlight + y * spot->canvas_width + x);
        }
    }
}

static double share_unseen(const QcView *view, QcExtent extent)
{
    QcPlaces places = {.count = OUTLINE_POINTS};
    QcFootprint footprint;
    int n_unseen = 0;

    for (int i = 0; i < OUTLINE_POINTS; i++) {
        double turn = 2 * G_PI * i / OUTLINE_POINTS, radius = extent.length_px / 2 + 1;
        QcPoint cell = qc_warp_apply(
            &view->look->grid->to_cell,
            (QcPoint){extent.centre.x + radius * cos(turn), extent.centre.y + radius * sin(turn)});

        places.u[i] = (float)cell.x;
        places.v[i] = (float)cell.y;
    }
    qc_footprint_of_places(view->look, &places, (QcPoint){1, 1}, &footprint);
    for (int i = 0; i < OUTLINE_POINTS; i++)
        n_unseen += view->levels[footprint.cell[i]] < view->typical / 5;
    return (double)n_unseen / OUTLINE_POINTS;
}

/* A line is taken out of the residue, since a spot may lie on it. A spot's pixels are left out. */
static void look_past(Spot *spot, const QcSearch *search, const QcFlaw *other, int x, int y)
{
    QcPoint pixel = {spot->box.x + x, spot->box.y + y};
    int i = y * spot->box.width + x, middle = spot->n_taps / 2;

    if (!other->is_line || other->strength <= 0) {
        spot->weights[i] = 0;
        return;
    }

    gboolean dark = search->kind == QC_SEARCH_DARK;
    float share =
        (float)(other->strength * qc_line_share_at(other, &search->view->look->blur, pixel, 0));
    float light =
        share *
        spot->backlight[(y * spot->fine + middle) * spot->canvas_width + x * spot->fine + middle];
    float left = dark ? qc_maxf(1 - share, MIN_LEFT) : 1;
    float doubt = LINE_DOUBT * share * (dark ? search->view->typical : 1);

    spot->residue[i] = (spot->residue[i] - light) / left;
    spot->weights[i] *= left / hypotf(1, doubt * spot->weights[i]);
}

static void read_residue(Spot *spot, const QcSearch *search, float noise, const GArray *known)
{
    QcBox box = spot->box;

    spot->residue = qc_view_read_patch(search->view, box);
    spot->weights = g_new(float, qc_box_area(box));
    for (int i = 0; i < qc_box_area(box); i++) {
        spot->residue[i] *= search->sign;
        spot->weights[i] = 1 / noise;
    }
    for (guint k = 0; k < known->len; k++) {
        const QcFlaw *other = &g_array_index(known, QcFlaw, k);

        for (int y = 0; y < box.height; y++)
            for (int x = 0; x < box.width; x++)
                if (qc_flaw_covers(other, box.x + x, box.y + y, other->reach))
                    look_past(spot, search, other, x, y);
    }
}

static void set_parameters(Spot *spot, const QcSearch *search, QcExtent extent, double sigma)
{
    QcParameter *all = spot->fit.parameters;
    double length = fmax(extent.length_px - sigma, 2), width = fmax(extent.width_px - sigma, 2);
    double radius = (length + width) / 4, stretch = fmin((length - width) / (length + width), 0.3);
    QcParameter shape = {.step = 0.004, .low = -MAX_STRETCH, .high = MAX_STRETCH};
    QcBox box = spot->box;

    all[X] = (QcParameter){extent.centre.x, 0.02, box.x, box.x + box.width, 0, 0, 0};
    all[Y] = (QcParameter){extent.centre.y, 0.02, box.y, box.y + box.height, 0, 0, 0};
    all[RADIUS] = (QcParameter){radius, 0.02, 0.5, 1.5 * radius + 6, 0, 0, 0};
    if (spot->unseen > 0)
        all[RADIUS].high = fmin(all[RADIUS].high, LARGEST_UNSEEN * extent.length_px / 2 + 1);
    /* The part that shows must not make the rest any shape it likes. */
    double freedom = 1 / (1 + UNSEEN_STIFFNESS * spot->unseen);

    shape.prior_spread = freedom * STRETCH_SPREAD;
    all[STRETCH] = all[SKEW] = shape;
    all[STRETCH].value = stretch * cos(2 * extent.angle_rad);
    all[SKEW].value = stretch * sin(2 * extent.angle_rad);
    all[STRENGTH] = search->kind == QC_SEARCH_DARK
                        ? (QcParameter){0.95, 0.01, 0.05, 1.05, TYPICAL_OPACITY, OPACITY_SPREAD, 0}
                        : (QcParameter){extent.peak, extent.peak / 100, 0, 4, 0, 0, 0};
    all[OFFSET] = (QcParameter){0, extent.peak / 100, -1, 1, 0, search->threshold / 8, 0};
    all[LOBES] = all[LOBES_TURNED] =
        (QcParameter){0, 0.004, -0.3, 0.3, 0, freedom * LOBES_SPREAD, 0};
    spot->fit.n_parameters = HOLLOW;
    if (search->kind < QC_SEARCH_SCATTER || radius < 2 * sigma)
        return;
    /* A bubble scatters most at its edge, and a stain least. */
    all[HOLLOW] = (QcParameter){0.3, 0.01, -3, 1, 0.4, 0.4, 0};
    all[FADE] = (QcParameter){4, 0.05, 1, fmax(radius, 4), 4, 2, 0};
    spot->fit.n_parameters = N_SPOT_PARAMETERS;
}

/* The share of the fitted outline, grown by a margin, that lies in gaps or beyond the dots, where
 * it is only a guess. `toward` gets the sum of the directions in which it does. */
static double share_hidden(const Spot *spot, float lit_level, double margin_px, QcPoint *toward)
{
    const QcParameter *all = spot->fit.parameters;
    QcPoint centre = {all[X].value - spot->box.x - canvas_start(spot),
                      all[Y].value - spot->box.y - canvas_start(spot)};
    int n_hidden = 0;

    *toward = (QcPoint){0, 0};
    for (int i = 0; i < OUTLINE_POINTS; i++) {
        double turn = 2 * G_PI * i / OUTLINE_POINTS;
        double radius = margin_px + all[RADIUS].value * (1 + all[STRETCH].value * cos(2 * turn) +
                                                         all[SKEW].value * sin(2 * turn));
        int x = (int)lround((centre.x + radius * cos(turn)) * spot->fine);
        int y = (int)lround((centre.y + radius * sin(turn)) * spot->fine);

        x = CLAMP(x, 0, spot->canvas_width - 1);
        y = CLAMP(y, 0, spot->canvas_height - 1);
        if (spot->backlight[y * spot->canvas_width + x] >= HIDDEN_BELOW * lit_level)
            continue;
        n_hidden++;
        *toward = (QcPoint){toward->x + cos(turn), toward->y + sin(turn)};
    }
    return (double)n_hidden / OUTLINE_POINTS;
}

static QcFlaw flaw_of(const Spot *spot, const QcSearch *search, double sigma)
{
    const QcParameter *all = spot->fit.parameters;
    double diameter = 2 * all[RADIUS].value, stretch = hypot(all[STRETCH].value, all[SKEW].value);
    QcPoint toward;
    double hidden = search->kind == QC_SEARCH_DARK
                        ? share_hidden(spot, search->view->typical, HIDDEN_MARGIN_PX, &toward)
                        : 0;
    double guessed = HIDDEN_DOUBT * hidden * hidden, energy = 1e-9, quiet = 0;

    for (int i = 0; i < spot->fit.n_data; i++) {
        energy += qc_square(spot->residue[i] * spot->weights[i]);
        double added = search->sign > 0 ? search->shot_noise * fmaxf(spot->residue[i], 0) : 0;

        quiet += (qc_square(search->view->noise) + added) * qc_square(spot->weights[i]);
    }

    double misfit = fmax(spot->fit.cost - quiet, 0) / fmax(energy - quiet, 1e-9);
    /* What the ellipse leaves over is a ragged outline, which makes the size itself less sure. */
    double doubt =
        hypot(4 * all[RADIUS].error, DOUBT_PX + (DOUBT_SHARE + misfit / 2 + guessed) * diameter);

    if (search->kind != QC_SEARCH_DARK)
        doubt = hypot(doubt, 8 * qc_variance_doubt(search, sigma, all[STRENGTH].value) /
                                 fmax(diameter, 2));
    /* However faint, it is no larger than where it was seen. */
    doubt = fmin(doubt, diameter / 2 + sigma);
    return (QcFlaw){.centre = {all[X].value, all[Y].value},
                    .angle_rad = atan2(all[SKEW].value, all[STRETCH].value) / 2,
                    .length = diameter * (1 + stretch),
                    .width = diameter * (1 - stretch),
                    .length_doubt = doubt,
                    .width_doubt = doubt,
                    .strength = all[STRENGTH].value,
                    .hollow = all[HOLLOW].value,
                    .lobes =
                        hypot(all[LOBES].value, all[LOBES_TURNED].value) - 2 * all[LOBES].error,
                    .misfit = misfit,
                    .hidden = hidden,
                    .reach = 2 * sigma + 1 + 0.1 * diameter};
}

/* Most dark spots are opaque, and assuming so is what makes a small one measurable. */
static void allow_translucence(Spot *spot, const QcFit *start, double depth)
{
    QcFit opaque = spot->fit;

    spot->fit = *start;
    spot->fit.parameters[STRENGTH].value = fmin(depth, 1);
    spot->fit.parameters[STRENGTH].prior_spread = 0;
    qc_fit_run(&spot->fit, MAX_ROUNDS);
    if (spot->fit.cost + TRANSLUCENT_GAIN > opaque.cost ||
        spot->fit.parameters[STRENGTH].value > TRANSLUCENT_BELOW)
        spot->fit = opaque;
}

/* What a gap or a round corner leaves of a spot is a sliver, which fits as well as the whole. The
 * round spot is the likelier, and the doubt reaches back to the sliver. */
static void complete_sliver(Spot *spot, const QcSearch *search, double sigma, QcFlaw *flaw)
{
    QcParameter *all = spot->fit.parameters;
    double cost = spot->fit.cost, radius = all[RADIUS].value;
    double stretch = hypot(all[STRETCH].value, all[SKEW].value);
    QcPoint toward;

    if (stretch < SLIVER_STRETCH || 2 * radius > LARGEST_SLIVER_PX ||
        share_hidden(spot, search->view->typical, 2 * HIDDEN_MARGIN_PX, &toward) < SLIVER_HIDDEN)
        return;

    double shift = 2 * stretch * radius / (hypot(toward.x, toward.y) + 1);

    all[X].value += shift * toward.x;
    all[Y].value += shift * toward.y;
    all[RADIUS].value = fmin(radius * (1 + stretch), all[RADIUS].high);
    all[STRETCH] = all[SKEW] = (QcParameter){0};
    qc_fit_run(&spot->fit, MAX_ROUNDS);
    if (spot->fit.cost > ROUND_COST * cost)
        return;

    double change = fabs(all[RADIUS].value - radius);

    *flaw = flaw_of(spot, search, sigma);
    flaw->length_doubt = flaw->width_doubt = hypot(flaw->width_doubt, 2 * change);
}

QcFlaw qc_spot_measure(const QcSearch *search, QcExtent extent, const GArray *known)
{
    const QcLook *look = search->view->look;
    double sigma = qc_blur_at(&look->blur, extent.centre);
    double reach = extent.length_px / 2 + 2 * sigma + 3;
    g_auto(Spot) spot = {.fit.misfit = spot_misfit,
                         .fine = extent.length_px < FINE_BELOW_PX ? 2 : 1};

    spot.box = qc_box_around(extent.centre, reach, reach, look->light->width, look->light->height);
    spot.fit.n_data = qc_box_area(spot.box);
    make_kernel(&spot, sigma);
    spot.canvas_width = spot.box.width * spot.fine + spot.n_taps;
    spot.canvas_height = spot.box.height * spot.fine + spot.n_taps;
    spot.backlight = g_new(float, spot.canvas_width *spot.canvas_height);
    spot.canvas = g_new(float, spot.canvas_width *spot.canvas_height);
    spot.row = g_new(float, spot.canvas_width);
    spot.unseen = search->kind == QC_SEARCH_DARK ? share_unseen(search->view, extent) : 0;
    light_canvas(&spot, search, extent.centre);
    read_residue(&spot, search, hypotf(search->view->noise, MODEL_NOISE * extent.peak), known);
    set_parameters(&spot, search, extent, sigma);

    QcFit start = spot.fit;
    double depth = extent.peak / search->view->typical;

    qc_fit_run(&spot.fit, MAX_ROUNDS);
    if (search->kind == QC_SEARCH_DARK && depth < TRANSLUCENT_BELOW)
        allow_translucence(&spot, &start, depth);

    QcFlaw flaw = flaw_of(&spot, search, sigma);

    if (search->kind == QC_SEARCH_DARK)
        complete_sliver(&spot, search, sigma, &flaw);
    return flaw;
}

QcFlaw qc_spot_estimate(const QcSearch *search, const GArray *hits)
{
    QcExtent extent = qc_cluster_extent(hits);
    double sigma = qc_blur_at(&search->view->look->blur, extent.centre);
    double length = fmax(extent.length_px - sigma, 1), width = fmax(extent.width_px - sigma, 1);
    double doubt = 1 + ESTIMATE_DOUBT * width;

    return (QcFlaw){.centre = extent.centre,
                    .angle_rad = extent.angle_rad,
                    .length = length,
                    .width = width,
                    .length_doubt = doubt,
                    .width_doubt = doubt,
                    .strength =
                        extent.peak / (search->kind == QC_SEARCH_DARK ? search->view->typical : 1),
                    .reach = 2 * sigma + 1};
}
