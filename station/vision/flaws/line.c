#include "station/vision/flaws/line.h"

#include "station/vision/flaws/band.h"
#include "station/vision/flaws/trace.h"
#include "station/vision/maths/least_squares.h"
#include "station/vision/maths/opencv.h"

#define PROFILE_BINS 160
#define MIN_WIDTH_PX 0.2
#define TYPICAL_OPACITY 0.96
#define OPACITY_SPREAD 0.03
#define OUTLIER_SHARE 0.3f /* of the line's peak */
#define STIFFNESS 0.6      /* against bends, in knots' worth of data */
#define MAX_SHIFT_PX 1.5
#define FOLLOW_MM 1.3 /* beyond an end: further than the widest gap hides a slanting line */
#define MAX_EXTENSIONS 10
#define SETTLED_PX 4
#define FAINTEST_END 0.4f /* of the line's strength */
#define HIDDEN_BELOW 0.15f
#define EDGE_POINTS 32
#define EDGE_MARGIN_PX 0.5
#define ALONG_GAP_SHARE 0.8
#define DOUBT_PX 0.05
#define DOUBT_SHARE 0.02
#define LENGTH_DOUBT_PX 1.5

enum {
    AREA,
    WIDTH,
    OFFSET,
    N_PROFILE_PARAMETERS
};

/* The line's cross-section, averaged along it. */
typedef struct {
    QcFit fit;
    float distance[PROFILE_BINS], light[PROFILE_BINS], weight[PROFILE_BINS];
    float per_core, skirt;
    double opacity; /* 0 where the strength is free */
} Profile;

/* A line while it is fitted. */
typedef struct {
    const QcSearch *search;
    QcFlaw line;
    QcBand *band;
    float offset; /* of the residue beside it, as a share of the backlight */
} Fitting;

static gboolean is_inside(const Fitting *fitting, int i)
{
    const QcPath *path = &fitting->line.path;
    double inset = fmin(2 * fitting->band->sigma + 1, (path->end - path->start) / 4);

    return fitting->band->along[i] > path->start + inset &&
           fitting->band->along[i] < path->end - inset;
}

QC_VECTORISED static void profile_misfit(QcFit *fit, const double *values, float *restrict misfits)
{
    const Profile *profile = (Profile *)fit;
    float strength =
        (float)(profile->opacity > 0 ? profile->opacity : values[AREA] / values[WIDTH]);
    float half = (float)values[WIDTH] / 2, offset = (float)values[OFFSET];

    for (int i = 0; i < PROFILE_BINS; i++) {
        float shape =
            qc_line_profile(profile->distance[i], half, profile->per_core, profile->skirt);

        misfits[i] = (strength * shape + offset - profile->light[i]) * profile->weight[i];
    }
}

static void average_profile(const Fitting *fitting, Profile *profile)
{
    const QcBand *band = fitting->band;
    const QcBlur *blur = &fitting->search->view->look->blur;
    float reach = (float)(fitting->line.width / 2 + 4 * band->sigma + 3);
    float peak = (float)fitting->line.strength *
                 (fitting->search->kind == QC_SEARCH_DARK ? fitting->search->view->typical : 1);
    float noise = hypotf(fitting->search->view->noise, 0.015f * peak);

    *profile = (Profile){.fit = {.misfit = profile_misfit,
                                 .n_data = PROFILE_BINS,
                                 .n_parameters = N_PROFILE_PARAMETERS},
                         .per_core = (float)(1 / (band->sigma * blur->core)),
                         .skirt = blur->skirt};
    for (int i = 0; i < band->count; i++) {
        float distance = fabsf(band->distance[i]), weight = band->weight[i] * band->backlight[i];
        int bin = (int)(distance / reach * PROFILE_BINS);

        if (bin >= PROFILE_BINS || !is_inside(fitting, i))
            continue;
        profile->light[bin] += weight * band->residue[i];
        profile->distance[bin] += weight * band->backlight[i] * distance;
        profile->weight[bin] += weight * band->backlight[i];
    }
    for (int bin = 0; bin < PROFILE_BINS; bin++) {
        profile->light[bin] /= profile->weight[bin] + 1e-12f;
        profile->distance[bin] /= profile->weight[bin] + 1e-12f;
        profile->weight[bin] = sqrtf(profile->weight[bin]) / noise;
    }
}

static void fit_profile(Profile *profile, const QcFlaw *line, double opacity)
{
    QcParameter *all = profile->fit.parameters;
    double area = line->strength * line->width;

    profile->opacity = opacity;
    all[AREA] = (QcParameter){area, opacity > 0 ? 0 : area / 100, 1e-4, 1e3, 0, 0, 0};
    all[WIDTH] =
        (QcParameter){fmax(line->width, 1), 0.02, MIN_WIDTH_PX, 2 * line->width + 6, 0, 0, 0};
    all[OFFSET] = (QcParameter){0, line->strength / 100, -1, 1, 0, 0, 0};
    qc_fit_run(&profile->fit, 12);
}

/* A line's width shows in how much it broadens the blur. That says little of a narrow one, but
 * dirt is nearly opaque, so a dark line's width also shows in the light that it takes. */
static void fit_width(Fitting *fitting)
{
    QcFlaw *line = &fitting->line;
    Profile profile;
    const QcParameter *all = profile.fit.parameters;

    average_profile(fitting, &profile);
    fit_profile(&profile, line, 0);

    double width = all[WIDTH].value, area = all[AREA].value;
    double sigma = fitting->band->sigma, peak = area / hypot(width, sqrt(2 * G_PI) * sigma);
    double squared_doubt = hypot(12 * qc_variance_doubt(fitting->search, sigma, peak),
                                 4 * width * fmin(all[WIDTH].error, 1 + width));
    double doubt = squared_doubt / (2 * fmax(width, sqrt(squared_doubt) / 2));

    fitting->offset = (float)all[OFFSET].value;
    if (fitting->search->kind == QC_SEARCH_DARK) {
        fit_profile(&profile, line, TYPICAL_OPACITY);

        double opaque = all[WIDTH].value;
        double opaque_doubt = hypot(2 * OPACITY_SPREAD * opaque, 2 * all[WIDTH].error);
        double trust = qc_square(doubt) / (qc_square(doubt) + qc_square(opaque_doubt));

        if (width * width - opaque * opaque < 2 * squared_doubt + 4 * opaque * opaque_doubt) {
            width += trust * (opaque - width);
            area += trust * (TYPICAL_OPACITY * opaque - area);
            doubt = sqrt(trust) * opaque_doubt;
        }
    }
    line->width = width;
    line->strength = area / width;
    line->width_doubt = hypot(doubt, DOUBT_PX + DOUBT_SHARE * width);
}

static float miss_at(const Fitting *fitting, int i)
{
    const QcBand *band = fitting->band;

    return band->residue[i] -
           band->backlight[i] *
               ((float)fitting->line.strength * band->profile[i] + fitting->offset);
}

/* So that a spot on the line, or a line across it, does not widen it. */
static void weigh_pixels(const Fitting *fitting)
{
    const QcBand *band = fitting->band;
    float peak = 0;

    for (int i = 0; i < band->count; i++)
        peak = qc_maxf(peak, band->profile[i] * band->backlight[i]);

    float scale =
        OUTLIER_SHARE * peak * (float)fitting->line.strength + 3 * fitting->search->view->noise;

    for (int i = 0; i < band->count; i++) {
        float miss = miss_at(fitting, i) / scale;

        band->weight[i] = 1 / (1 + miss * miss * miss * miss);
    }
}

static void stiffen(const QcPath *path, double stiffness, double *matrix, double *vector)
{
    static const double bend[] = {1, -2, 1};
    int size = path->n_knots;

    for (int knot = 0; knot + 2 < size; knot++) {
        double now = path->offsets[knot] - 2 * path->offsets[knot + 1] + path->offsets[knot + 2];

        for (int i = 0; i < 3; i++) {
            vector[knot + i] -= stiffness * bend[i] * now;
            for (int j = 0; j <= i; j++)
                matrix[(knot + i) * size + knot + j] += stiffness * bend[i] * bend[j];
        }
    }
    for (int knot = 0; knot < size; knot++)
        matrix[knot * size + knot] += stiffness / 100 + 1e-12;
}

/* One Gauss-Newton step of the knots toward the line's middle. */
static void centre_path(Fitting *fitting)
{
    const QcBand *band = fitting->band;
    QcPath *path = &fitting->line.path;
    int size = path->n_knots;
    g_autofree double *matrix = g_new0(double, size *size);
    double vector[QC_MAX_KNOTS] = {0}, information = 0;
    double per_spacing = (size - 1) / (path->end - path->start);
    float half = (float)fitting->line.width / 2, per_sigma = (float)(1 / band->sigma);

    for (int i = 0; i < band->count; i++) {
        if (!is_inside(fitting, i))
            continue;

        double place = (band->along[i] - path->start) * per_spacing;
        int knot = MIN((int)place, size - 2);
        double next = place - knot, own = 1 - next;
        double slope = fitting->line.strength * band->backlight[i] * per_sigma *
                       (qc_normal_density((band->distance[i] - half) * per_sigma) -
                        qc_normal_density((band->distance[i] + half) * per_sigma));
        double power = band->weight[i] * slope * slope;
        double pull = band->weight[i] * slope * miss_at(fitting, i);

        matrix[knot * size + knot] += power * own * own;
        matrix[(knot + 1) * size + knot] += power * own * next;
        matrix[(knot + 1) * size + knot + 1] += power * next * next;
        vector[knot] += pull * own;
        vector[knot + 1] += pull * next;
        information += power;
    }
    stiffen(path, STIFFNESS * information / size / 10, matrix, vector);
    if (!qc_opencv()->solve(matrix, vector, size))
        return;
    for (int knot = 0; knot < size; knot++)
        path->offsets[knot] += CLAMP(vector[knot], -MAX_SHIFT_PX, MAX_SHIFT_PX);
}

/* By pixel along the line: how much better the line explains the residue than nothing does, and
 * how much of it could be seen there at all. */
typedef struct {
    float gain, visible;
} Slice;

/* The last slice that is worth reaching from `from`. Hidden slices neither help nor harm. */
static int find_end(const Slice *slices, int count, int from, int step, float full, int *n_hidden)
{
    float sum = 0, best = 0;
    int end = from;

    for (int i = from + step; i >= 0 && i < count; i += step) {
        /* A small toll, so that noise in a hidden stretch does not draw the end out. */
        sum += qc_clampf(slices[i].gain, -full, full) - 0.02f * full;
        if (sum > best) {
            best = sum;
            end = i;
        }
    }
    *n_hidden = 0;
    for (int i = end + step; i >= 0 && i < count && slices[i].visible < HIDDEN_BELOW * full;
         i += step)
        ++*n_hidden;
    return end;
}

/* Returns how far the ends moved. */
static double find_ends(Fitting *fitting, double beyond_px)
{
    const QcBand *band = fitting->band;
    QcPath *path = &fitting->line.path;
    double first = path->start - beyond_px, strength = fitting->line.strength;
    int count = (int)(path->end + beyond_px - first) + 2, hidden_before = 0, hidden_after = 0;
    g_autofree Slice *slices = g_new0(Slice, count);
    g_autofree float *visible = g_new(float, count);
    int start = (int)beyond_px, length = (int)(path->end - path->start) + 1;

    for (int i = 0; i < band->count; i++) {
        float place = qc_clampf(band->along[i] - (float)first, 0, count - 1.001f);
        float model = (float)strength * band->profile[i] * band->backlight[i];
        float seen = qc_minf(band->residue[i] - fitting->offset * band->backlight[i], 2 * model);
        Slice *slice = &slices[(int)place];
        float next = place - (int)place, gain = model * (seen - FAINTEST_END * model);

        slice[0] = (Slice){slice[0].gain + (1 - next) * gain,
                           slice[0].visible + (1 - next) * model * model};
        slice[1] = (Slice){slice[1].gain + next * gain, slice[1].visible + next * model * model};
    }
    for (int i = 0; i < length; i++)
        visible[i] = slices[start + i].visible;

    float full = qc_quantile(visible, length, 0.75);
    int middle = start + length / 2;
    double new_start = first + find_end(slices, count, middle, -1, full, &hidden_before) - 0.25;
    double new_end = first + find_end(slices, count, middle, 1, full, &hidden_after) + 0.25;
    double moved = fabs(new_start - path->start) + fabs(new_end - path->end);
    /* A line that ends in a gap may go on anywhere within it; past the last dot it is no flaw. */
    double hidden = (hidden_before < beyond_px / 2 ? hidden_before : 0) +
                    (hidden_after < beyond_px / 2 ? hidden_after : 0);

    qc_path_set_ends(path, new_start, new_end);
    fitting->line.length = qc_path_length(path) + hidden / 2;
    fitting->line.length_doubt = LENGTH_DOUBT_PX + hidden / 2 + 0.005 * fitting->line.length;
    return moved;
}

static void settle(Fitting *fitting, int rounds)
{
    for (int round = 0; round < rounds; round++) {
        fit_width(fitting);
        qc_band_follow(fitting->band, fitting->search, &fitting->line);
        weigh_pixels(fitting);
        centre_path(fitting);
        qc_band_follow(fitting->band, fitting->search, &fitting->line);
    }
}

/* The share of one edge of a line that has no dot just beyond it. */
static double share_beside_gap(const QcView *view, const QcFlaw *line, int side)
{
    const QcPath *path = &line->path;
    QcPoint pitch = qc_look_pitch_at(view->look, line->centre);
    double aside = side * (line->width / 2 + EDGE_MARGIN_PX);
    QcPlaces places = {.count = EDGE_POINTS};
    QcFootprint footprint;
    float light[QC_MAX_RUN];
    int n_dark = 0;

    for (int i = 0; i < EDGE_POINTS; i++) {
        QcPoint at =
            qc_path_pixel(path, path->start + (path->end - path->start) * qc_point_scattered(i).x);
        QcPoint cell =
            qc_warp_apply(&view->look->grid->to_cell, (QcPoint){at.x - aside * path->direction.y,
                                                                at.y + aside * path->direction.x});

        places.u[i] = (float)cell.x;
        places.v[i] = (float)cell.y;
    }
    qc_footprint_of_places(view->look, &places,
                           (QcPoint){pitch.x / EDGE_MARGIN_PX, pitch.y / EDGE_MARGIN_PX},
                           &footprint);
    qc_footprint_shine(&footprint, &view->look->textures[0], view->levels, light);
    for (int i = 0; i < EDGE_POINTS; i++)
        n_dark += light[i] < view->typical / 2;
    return (double)n_dark / EDGE_POINTS;
}

/* A dark line that runs along a gap may fill any part of it. */
static void allow_for_gap(const QcView *view, QcFlaw *line)
{
    const QcLook *look = view->look;
    double gap_px = fmax((1 - 2 * look->blur.half_dot.x) * look->grid->pitch_px.x, 0);

    for (int side = -1; side <= 1; side += 2) {
        if (share_beside_gap(view, line, side) > ALONG_GAP_SHARE) {
            line->width += gap_px / 2;
            line->width_doubt += gap_px / 2;
            return;
        }
    }
}

static void locate(QcFlaw *line)
{
    QcPoint start = qc_path_pixel(&line->path, line->path.start);
    QcPoint end = qc_path_pixel(&line->path, line->path.end);

    line->centre = qc_path_pixel(&line->path, (line->path.start + line->path.end) / 2);
    line->angle_rad = atan2(end.y - start.y, end.x - start.x);
}

QcFlaw qc_line_measure(const QcSearch *search, const GArray *hits)
{
    const QcLook *look = search->view->look;
    const QcHit *any = qc_hit_at(hits, 0);
    Fitting fitting = {
        search, qc_trace_line(hits, qc_blur_at(&look->blur, (QcPoint){any->x, any->y})), NULL, 0};
    double beyond_px = FOLLOW_MM / look->grid->mm_per_px / (search->kind == QC_SEARCH_DARK ? 1 : 3);

    if (search->kind == QC_SEARCH_DARK)
        fitting.line.strength = TYPICAL_OPACITY;
    for (int extension = 0; extension < MAX_EXTENSIONS; extension++) {
        g_autoptr(QcBand) band = qc_band_read(search, &fitting.line, beyond_px);
        double width = fitting.line.width;

        fitting.band = band;
        fitting.line.reach = 2.5 * band->sigma + 1.5;
        qc_band_follow(band, search, &fitting.line);
        settle(&fitting, 2);

        gboolean settled = find_ends(&fitting, beyond_px) < SETTLED_PX + 2 * band->sigma &&
                           fitting.line.width < width + 3;

        locate(&fitting.line);
        if (settled) {
            weigh_pixels(&fitting);
            settle(&fitting, 1);
            fit_width(&fitting);
            break;
        }
    }
    if (search->kind == QC_SEARCH_DARK)
        allow_for_gap(search->view, &fitting.line);
    return fitting.line;
}
