#include "station/reporting/statistics.h"

#include <math.h>

#define INTERVAL_TAIL 0.025
#define THREE_SIGMA_TAIL 0.00135
#define BISECTIONS 64
#define NEGLIGIBLE 1e-18
#define D2_OF_TWO 1.128 /* the mean range of two normal values, in sigmas */
/* Lots that all read alike would else make a signal of a meter's last digit. */
#define LEAST_SIGMA_SHARE 0.001
#define SHIFT_RUN 9
#define TREND_RUN 6

void qc_measured_summarise(QcMeasured *measured)
{
    const QcLimit *limit = &measured->limit;
    double mean = 0, squares = 0;
    guint n = measured->values->len;

    measured->least = measured->most = NAN;
    for (guint i = 0; i < n; i++) { /* Welford's method: equal values give exactly no spread */
        double value = g_array_index(measured->values, double, i), step = value - mean;

        mean += step / (i + 1);
        squares += step * (value - mean);
        measured->least = fmin(measured->least, value);
        measured->most = fmax(measured->most, value);
    }
    measured->mean = n > 0 ? mean : NAN;
    measured->deviation = n > 1 ? sqrt(squares / (n - 1)) : NAN;
    measured->ppk = measured->deviation > 0
                        ? fmin(limit->high - mean, mean - limit->low) / (3 * measured->deviation)
                        : NAN;
}

static double log_factorial(double n)
{
    int sign;

    return lgamma_r(n + 1, &sign);
}

static double binomial_mass(gint64 hits, gint64 trials, double share)
{
    return exp(log_factorial(trials) - log_factorial(hits) - log_factorial(trials - hits) +
               hits * log(share) + (trials - hits) * log1p(-share));
}

/* The chance of so few hits, where they are no more than expected, so that the terms fall. */
static double binomial_tail(gint64 hits, gint64 trials, double share)
{
    double term = binomial_mass(hits, trials, share), sum = 0;

    for (gint64 k = hits; k >= 0 && term > sum * NEGLIGIBLE; k--) {
        sum += term;
        term *= k * (1 - share) / ((trials - k + 1) * share);
    }
    return sum;
}

static double upper_bound(gint64 hits, gint64 trials)
{
    double low = (double)hits / trials, high = 1;

    for (int i = 0; i < BISECTIONS && hits < trials; i++) {
        double middle = (low + high) / 2;

        *(binomial_tail(hits, trials, middle) > INTERVAL_TAIL ? &low : &high) = middle;
    }
    return high;
}

void qc_exact_interval(gint64 hits, gint64 trials, double *low, double *high)
{
    *low = trials > 0 ? 1 - upper_bound(trials - hits, trials) : NAN;
    *high = trials > 0 ? upper_bound(hits, trials) : NAN;
}

static int compare_doubles(gconstpointer one, gconstpointer other)
{
    double first = *(const double *)one, second = *(const double *)other;

    return (first > second) - (first < second);
}

double qc_sorted_median(GArray *values)
{
    if (values->len == 0)
        return NAN;
    g_array_sort(values, compare_doubles);
    return (g_array_index(values, double, (values->len - 1) / 2) +
            g_array_index(values, double, values->len / 2)) /
           2;
}

/* Nelson's tests 1, 2, 3 and 5. Each flags the point that completes its pattern. */
static void flag_signals(QcTrendPoint *points, guint n_points, double centre, double sigma)
{
    int side_run = 0, slope_run = 0; /* signed */

    for (guint i = 0; i < n_points; i++) {
        double offset = points[i].value - centre;
        double rise = i > 0 ? points[i].value - points[i - 1].value : 0;
        int side = (offset > 0) - (offset < 0), slope = (rise > 0) - (rise < 0);
        int n_near = 0;

        side_run = side * side_run > 0 ? side_run + side : side;
        slope_run = slope * slope_run > 0 ? slope_run + slope : slope;
        for (guint back = 0; back <= MIN(i, 2); back++)
            n_near += side * (points[i - back].value - centre) > 2 * sigma;
        points[i].signals = (fabs(offset) > 3 * sigma ? QC_SIGNAL_BEYOND_LIMITS : 0) |
                            (fabs(offset) > 2 * sigma && n_near >= 2 ? QC_SIGNAL_NEAR_LIMIT : 0) |
                            (ABS(side_run) >= SHIFT_RUN ? QC_SIGNAL_SHIFT : 0) |
                            (ABS(slope_run) >= TREND_RUN - 1 ? QC_SIGNAL_TREND : 0);
    }
}

void qc_trend_judge_individuals(QcTrend *trend)
{
    QcTrendPoint *points = (QcTrendPoint *)trend->points->data;
    guint n_baseline = MIN(trend->points->len, QC_BASELINE_LOTS);
    gboolean enough = n_baseline >= QC_LEAST_BASELINE_LOTS;
    double mean = 0, ranges = 0;

    for (guint i = 0; i < n_baseline; i++) {
        mean += (points[i].value - mean) / (i + 1);
        ranges += i > 0 ? fabs(points[i].value - points[i - 1].value) : 0;
    }

    double sigma =
        enough ? fmax(ranges / (n_baseline - 1) / D2_OF_TWO, fabs(mean) * LEAST_SIGMA_SHARE) : NAN;

    trend->centre = n_baseline > 0 ? mean : NAN;
    for (guint i = 0; i < trend->points->len; i++) {
        points[i].lower = mean - 3 * sigma;
        points[i].upper = mean + 3 * sigma;
        points[i].signals = 0;
    }
    if (enough)
        flag_signals(points, trend->points->len, mean, sigma);
}

/* The least count at which the chance of that many or fewer reaches `chance`. */
static int binomial_quantile(double chance, int trials, double share)
{
    double sum = 0;

    if (share <= 0 || share >= 1)
        return share <= 0 ? 0 : trials;
    for (int hits = 0; hits < trials; hits++) {
        sum += binomial_mass(hits, trials, share);
        if (sum >= chance)
            return hits;
    }
    return trials;
}

void qc_trend_judge_shares(QcTrend *trend, const int *sizes)
{
    QcTrendPoint *points = (QcTrendPoint *)trend->points->data;
    double hits = 0, trials = 0;

    for (guint i = 0; i < trend->points->len; i++) {
        hits += round(points[i].value * sizes[i] / 100);
        trials += sizes[i];
    }
    trend->centre = trials > 0 ? 100 * hits / trials : NAN;
    for (guint i = 0; i < trend->points->len; i++) {
        int fewest = binomial_quantile(THREE_SIGMA_TAIL, sizes[i], hits / trials);
        int most = binomial_quantile(1 - THREE_SIGMA_TAIL, sizes[i], hits / trials);
        double found = round(points[i].value * sizes[i] / 100);

        points[i].lower = 100.0 * fewest / sizes[i];
        points[i].upper = 100.0 * most / sizes[i];
        points[i].signals = found < fewest || found > most ? QC_SIGNAL_BEYOND_LIMITS : 0;
    }
}
