/* ln L = a - c t^shape is a straight line for each shape, so the fit is a search over the shape
 * alone. The interval holds each life whose best curve an F test cannot tell from the best of all
 * (a profile likelihood), which follows the lopsided doubt of a long extrapolation.
 *
 * That holds only if the panel does decay by such a curve. A quick first drop before a steady decay
 * fits one just as well, and can come out 80 % too long. So the interval also takes in what the
 * recent rate of decay allows, whatever came before it. */
#include "station/qualification/statistics/decay.h"

#include "station/qualification/statistics/distributions.h"

#include <math.h>

#define LEAST_SHAPE 0.2
#define GREATEST_SHAPE 2.0
#define N_SHAPES 721
#define CURVE_PARAMETERS 3
#define LINE_PARAMETERS 2
#define RECENT_FROM 0.5 /* of the hours tested */
#define LEAST_RECENT_POINTS 5
#define SLOWEST_SHARE 0.5 /* of the recent rate: how far the decay may yet slow down */
#define MISS_CHANCE 0.05
#define LEAST_NOISE 1e-4      /* no meter repeats better, as a share */
#define MOST_CORRELATION 0.95 /* of neighbouring residuals */

typedef struct {
    double time; /* as a share of the hours tested */
    double log_luminance;
} Point;

typedef struct {
    const Point *first;
    guint n;
} Points;

/* The least-squares line of one shape. */
typedef struct {
    double shape, intercept, rate;
    double residual_squares;
    double spread; /* the sum of squares of t^shape about its mean */
} Line;

static Line fit_line(Points points, double shape)
{
    const Point *first = points.first;
    double n = points.n;
    double x = 0, y = 0, xx = 0, xy = 0, yy = 0;

    for (guint i = 0; i < points.n; i++) {
        double power = pow(first[i].time, shape);
        double fall = first->log_luminance - first[i].log_luminance;
        x += power;
        y += fall;
        xx += power * power;
        xy += power * fall;
        yy += fall * fall;
    }
    Line line = {.shape = shape, .spread = xx - x * x / n};
    line.rate = (xy - x * y / n) / line.spread;
    line.intercept = first->log_luminance - (y - line.rate * x) / n;
    line.residual_squares = MAX(yy - y * y / n - line.rate * line.rate * line.spread, 0);
    return line;
}

/* A room's temperature drifts, so neighbouring readings err alike and are worth fewer than their
 * number. Returns by how many times, allowing for the fit's own pull on the residuals. */
static double redundancy(Points points, const Line *line, guint n_parameters)
{
    double products = 0;
    double before = 0;

    if (line->residual_squares <= points.n * LEAST_NOISE * LEAST_NOISE)
        return 1;
    for (const Point *point = points.first; point < points.first + points.n; point++) {
        double residual =
            point->log_luminance - line->intercept + line->rate * pow(point->time, line->shape);
        products += residual * before;
        before = residual;
    }
    double correlation = products / line->residual_squares;
    correlation += n_parameters * (1 + correlation) / points.n;
    correlation = CLAMP(correlation, 0, MOST_CORRELATION);
    return (1 + correlation) / (1 - correlation);
}

/* By how much a curve's sum of squares may exceed the best line's and still not be told from it. */
static double slack_squares(Points points, const Line *best, guint n_parameters)
{
    double freedom = points.n - n_parameters;
    double times = redundancy(points, best, n_parameters);
    double noise = MAX(best->residual_squares / freedom, LEAST_NOISE * LEAST_NOISE) * times;

    return pow(qc_t_critical(MISS_CHANCE, MAX(freedom / times, 2)), 2) * noise;
}

static double life_of(const QcLifeFit *fit, double rate, double shape)
{
    return rate > 0 ? fit->tested_h * pow(-log(fit->end_share) / rate, 1 / shape) : INFINITY;
}

/* Returns whether the readings prove that the decay is slowing down. */
static gboolean project(Points points, QcLifeFit *fit)
{
    g_autofree Line *lines = g_new(Line, N_SHAPES);
    const Line *best = lines;
    gboolean slows = TRUE;

    for (int i = 0; i < N_SHAPES; i++) {
        lines[i] = fit_line(
            points, LEAST_SHAPE * pow(GREATEST_SHAPE / LEAST_SHAPE, (double)i / (N_SHAPES - 1)));
        if (lines[i].residual_squares < best->residual_squares)
            best = &lines[i];
    }
    /* The steps between shapes must not pass for certainty. */
    double step_squares = MAX(best > lines ? best[-1].residual_squares : 0,
                              best < &lines[N_SHAPES - 1] ? best[1].residual_squares : 0);
    double most_squares =
        fmax(best->residual_squares + slack_squares(points, best, CURVE_PARAMETERS), step_squares);

    fit->initial_cd_m2 = exp(best->intercept);
    fit->shape = best->shape;
    fit->fitted_life_h = fit->life_h = life_of(fit, best->rate, best->shape);
    fit->lower_h = fit->upper_h = fit->life_h;
    for (const Line *line = lines; line < lines + N_SHAPES; line++) {
        if (line->residual_squares > most_squares)
            continue;
        double reach = sqrt((most_squares - line->residual_squares) / line->spread);
        fit->lower_h = MIN(fit->lower_h, life_of(fit, line->rate + reach, line->shape));
        fit->upper_h = MAX(fit->upper_h, life_of(fit, line->rate - reach, line->shape));
        slows &= line->shape < 1;
    }
    return slows;
}

static Points recent_of(Points points)
{
    guint first = points.n - LEAST_RECENT_POINTS;
    double last_time = points.first[points.n - 1].time;

    while (first > 0 &&
           (points.first[first - 1].time >= RECENT_FROM || points.first[first].time == last_time))
        first--;
    return (Points){points.first + first, points.n - first};
}

/* At the soonest the light goes on losing the same share each hour or, unless the decay `slows`,
 * the same amount. At the latest it goes on at SLOWEST_SHARE of that rate. */
static void allow_for_other_shapes(Points points, gboolean slows, QcLifeFit *fit)
{
    Points recent = recent_of(points);
    Line line = fit_line(recent, 1);
    Line curved = fit_line(recent, fit->shape); /* so that the bend is not taken for scatter */
    double reach = sqrt(slack_squares(recent, &curved, LINE_PARAMETERS) / line.spread);
    double middle = (recent.first->time + recent.first[recent.n - 1].time) / 2;
    double fall_left = fmax(
        line.intercept - line.rate * middle - points.first->log_luminance - log(fit->end_share), 0);
    double soonest = (slows ? fall_left : -expm1(-fall_left)) / fmax(line.rate + reach, 0);
    double latest = fall_left / (SLOWEST_SHARE * fmax(line.rate - reach, 0));

    fit->lower_h = fmin(fit->lower_h, fit->tested_h * (middle + soonest));
    fit->upper_h = fmax(fit->upper_h, fit->tested_h * (middle + latest));
}

/* Whatever the curves say, a panel that is still above the end has lived this long. */
static void keep_to_what_was_seen(const GArray *lit, QcLifeFit *fit)
{
    const QcReading *readings = &g_array_index(lit, QcReading, 0);

    if (readings[lit->len - 1].luminance_cd_m2 <= readings[0].luminance_cd_m2 * fit->end_share)
        return;
    fit->lower_h = MAX(fit->lower_h, fit->tested_h);
    fit->life_h = MAX(fit->life_h, fit->tested_h);
    fit->upper_h = MAX(fit->upper_h, fit->tested_h);
}

/* One low reading may be a slip, so the end counts as seen when the last two are both below it.
 * It then lies between the last reading above and the next. */
static gboolean observe_end(const GArray *lit, QcLifeFit *fit)
{
    const QcReading *readings = &g_array_index(lit, QcReading, 0);
    double end_cd_m2 = readings[0].luminance_cd_m2 * fit->end_share;
    guint above = lit->len - 1;

    while (above > 0 && readings[above].luminance_cd_m2 <= end_cd_m2)
        above--;
    if (end_cd_m2 <= 0 || above + 2 >= lit->len)
        return FALSE;

    const QcReading *before = &readings[above];
    const QcReading *after = before + 1;
    fit->projection = QC_PROJECTION_OBSERVED;
    fit->lower_h = before->lit_h;
    fit->upper_h = after->lit_h;
    fit->life_h = before->lit_h + (after->lit_h - before->lit_h) *
                                      (before->luminance_cd_m2 - end_cd_m2) /
                                      (before->luminance_cd_m2 - after->luminance_cd_m2);
    return TRUE;
}

static void decline(QcLifeFit *fit, QcProjection why)
{
    fit->projection = why;
    fit->life_h = fit->upper_h = NAN;
    fit->lower_h = MIN(fit->lower_h, QC_DECAY_HORIZON * fit->tested_h);
}

QcLifeFit qc_decay_fit(const QcReading *readings, guint n_readings, double end_share)
{
    g_autoptr(GArray) lit = g_array_new(FALSE, FALSE, sizeof(QcReading));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(Point));
    QcLifeFit fit = {QC_PROJECTION_TOO_FEW, NAN, NAN, NAN, NAN, NAN, end_share, NAN, 0, 0};

    for (guint i = 0; i < n_readings; i++) {
        if (!isfinite(readings[i].luminance_cd_m2))
            continue;
        g_array_append_val(lit, readings[i]);
        fit.tested_h = readings[i].lit_h;
    }
    fit.n_readings = lit->len;
    if (fit.tested_h <= 0)
        return fit;
    for (guint i = 0; i < lit->len; i++) {
        const QcReading *reading = &g_array_index(lit, QcReading, i);
        Point point = {reading->lit_h / fit.tested_h, log(reading->luminance_cd_m2)};
        if (reading->luminance_cd_m2 > 0)
            g_array_append_val(points, point);
    }
    gboolean enough =
        points->len >= QC_DECAY_MIN_READINGS &&
        g_array_index(points, Point, 0).time < g_array_index(points, Point, points->len - 1).time;
    if (enough) {
        Points all = {&g_array_index(points, Point, 0), points->len};
        allow_for_other_shapes(all, project(all, &fit), &fit);
        keep_to_what_was_seen(lit, &fit);
    }
    if (observe_end(lit, &fit) || !enough)
        return fit;

    fit.projection = QC_PROJECTION_MADE;
    if (fit.life_h > QC_DECAY_HORIZON * fit.tested_h)
        decline(&fit, QC_PROJECTION_TOO_SHORT);
    else if (fit.upper_h > QC_DECAY_MAX_SPREAD * fit.lower_h)
        decline(&fit, QC_PROJECTION_TOO_SCATTERED);
    return fit;
}
