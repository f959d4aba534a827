#include "reports/charts/statistical.h"

#include "reports/base/words.h"
#include "reports/charts/scale.h"

#include <math.h>

#define MAX_BINS 70
#define LABEL_DIGITS 4
#define SIDE_ROOM 0.08
#define LABEL_HEADROOM 1.2

static void add_limit(QcChart *plot, double value, const char *sign)
{
    g_autofree char *number = qc_words_number(value, LABEL_DIGITS + 1);
    g_autofree char *label = g_strconcat(sign, " ", number, NULL);

    qc_plot_add_limit(plot, QC_AXIS_X, value, QC_INK_BAD, label);
}

/* Bins suit the values, but stay wide enough to be seen beside far limits. */
static double choose_bin_width(double least, double most, guint n_values, double span)
{
    double width = fmax((most - least) / (4 * ceil(cbrt(n_values)) + 2), span / MAX_BINS);

    if (width <= fabs(most) * 1e-9)
        width = most != 0 ? fabs(most) / 100 : 1;
    return qc_round_step_above(width);
}

static gboolean are_counts(const double *values, guint n_values)
{
    for (guint i = 0; i < n_values; i++) {
        if (isfinite(values[i]) && values[i] != round(values[i]))
            return FALSE;
    }
    return TRUE;
}

static void add_bins(QcChart *plot, const double *values, guint n_values, double low, double high)
{
    double least = INFINITY, most = -INFINITY, tallest = 0;

    for (guint i = 0; i < n_values; i++) {
        least = isfinite(values[i]) ? fmin(least, values[i]) : least;
        most = isfinite(values[i]) ? fmax(most, values[i]) : most;
    }

    double span = fmax(fmax(most, low), high) - fmin(fmin(least, low), high);

    if (least > most || !isfinite(span))
        return;

    double width = choose_bin_width(least, most, n_values, span);
    /* A count, or a value that never varies, belongs in the middle of its column. */
    gboolean counts = are_counts(values, n_values);

    width = counts ? fmax(width, 1) : width;

    double start =
        least == most || (counts && width == 1) ? least - width / 2 : floor(least / width) * width;
    guint n_bins = (guint)fmax((most - start) / width, 0) + 1;
    g_autofree QcPoint *all = g_new0(QcPoint, n_bins), *outside = g_new0(QcPoint, n_bins);

    for (guint i = 0; i < n_bins; i++)
        all[i].x = outside[i].x = start + (i + 0.5) * width;
    for (guint i = 0; i < n_values; i++) {
        if (!isfinite(values[i]))
            continue;

        guint bin = MIN((guint)fmax((values[i] - start) / width, 0), n_bins - 1);

        tallest = fmax(tallest, ++all[bin].y);
        outside[bin].y += values[i] < low || values[i] > high;
    }
    qc_plot_add_columns(plot, QC_INK_ACCENT, NULL, all, n_bins, width);
    qc_plot_add_columns(plot, QC_INK_BAD, NULL, outside, n_bins, width);
    qc_plot_set_range(plot, QC_AXIS_Y, 0, ceil(tallest * LABEL_HEADROOM));

    double margin = span > 0 ? fmax(span * SIDE_ROOM, width) : 5 * width;

    qc_plot_set_range(plot, QC_AXIS_X, fmin(fmin(least, low), high) - margin,
                      fmax(fmax(most, low), high) + margin);
}

QcChart *qc_histogram_new(QcLanguage language, const char *title, const char *unit,
                          const double *values, guint n_values, double low, double high)
{
    QcChart *plot = qc_plot_new(title, unit, qc_tr(language, "Units"));

    qc_plot_set_whole(plot, QC_AXIS_Y);
    add_bins(plot, values, n_values, low, high);
    add_limit(plot, low, "≥");
    add_limit(plot, high, "≤");
    return plot;
}

QcChart *qc_control_chart_new(QcLanguage language, const char *title, const char *unit,
                              const QcControlPoint *points, guint n_points, double centre)
{
    QcChart *plot = qc_plot_new(title, NULL, unit);
    gboolean named = n_points > 0 && points[0].name;
    g_autofree const char **names = g_new(const char *, n_points);
    g_autofree QcPoint *values = g_new(QcPoint, n_points), *flagged = g_new(QcPoint, n_points);
    g_autofree QcPoint *lower = g_new(QcPoint, n_points), *upper = g_new(QcPoint, n_points);
    g_autofree char *number = qc_words_number(centre, LABEL_DIGITS);
    g_autofree char *centre_label = g_strdup_printf(qc_tr(language, "Centre line, %s"), number);
    double first = named ? 0 : 1;
    QcPoint centre_line[] = {{first - 0.5, centre}, {first + n_points - 0.5, centre}};
    guint n_flagged = 0;
    gboolean limited = FALSE;

    for (guint i = 0; i < n_points; i++) {
        names[i] = points[i].name;
        values[i] = (QcPoint){first + i, points[i].value};
        lower[i] = (QcPoint){first + i, points[i].lower};
        upper[i] = (QcPoint){first + i, points[i].upper};
        limited |= isfinite(points[i].lower) || isfinite(points[i].upper);
        if (points[i].flagged)
            flagged[n_flagged++] = values[i];
    }
    qc_plot_set_whole(plot, QC_AXIS_X);
    qc_plot_set_categories(plot, names, named ? n_points : 0);
    qc_plot_add_series(plot, QC_MARK_LINE, QC_INK_MUTED, centre_label, centre_line,
                       isfinite(centre) ? G_N_ELEMENTS(centre_line) : 0);
    qc_plot_add_series(plot, QC_MARK_STEPS, QC_INK_WARNING, NULL, lower, n_points);
    qc_plot_add_series(plot, QC_MARK_STEPS, QC_INK_WARNING,
                       limited ? qc_tr(language, "Control limits") : NULL, upper, n_points);
    qc_plot_add_series(plot, QC_MARK_LINE_DOTS, QC_INK_ACCENT, NULL, values, n_points);
    qc_plot_add_series(plot, QC_MARK_RINGS, QC_INK_BAD, qc_tr(language, "Flagged"), flagged,
                       n_flagged);
    return plot;
}
