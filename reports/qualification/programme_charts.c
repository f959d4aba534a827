#include "reports/qualification/programme_charts.h"

#include "reports/charts/plot.h"

#include <math.h>

#define CURVE_POINTS 80
#define MOST_LOG_POINTS 1200

static GArray *new_points(void)
{
    return g_array_new(FALSE, FALSE, sizeof(QcPoint));
}

static void add_point(GArray *points, double x, double y)
{
    g_array_append_vals(points, &(QcPoint){x, y}, 1);
}

static void add_series(QcChart *plot, QcMark mark, QcInk ink, const char *label,
                       const GArray *points)
{
    qc_plot_add_series(plot, mark, ink, label, (const QcPoint *)points->data, points->len);
}

static void add_readings_chart(GPtrArray *charts, const QcProgrammeItem *item, QcLanguage language,
                               gboolean of_current)
{
    g_autoptr(QcChart) plot =
        qc_plot_new(of_current ? qc_tr(language, "Current, all dots on")
                               : qc_tr(language, "Luminance, all dots on"),
                    qc_tr(language, "Hours lit"), of_current ? "mA" : "cd/m²");
    gboolean any = FALSE;

    for (guint i = 0; i < item->units->len; i++) {
        const QcUnitRecord *record = g_array_index(item->units, QcProgrammeUnit, i).record;
        g_autoptr(GArray) points = new_points();
        for (guint k = 0; k < record->readings->len; k++) {
            const QcReading *reading = &g_array_index(record->readings, QcReading, k);
            double value = of_current ? reading->current_ma : reading->luminance_cd_m2;
            if (isfinite(value))
                add_point(points, reading->lit_h, value);
        }
        if (points->len > 0)
            add_series(plot, QC_MARK_LINE, qc_ink_of_series(i), record->serial, points);
        any |= points->len > 0;
    }
    /* From zero, or a steady value would show as nothing but its noise. */
    if (of_current || item->kind != QC_ITEM_LIFE)
        qc_plot_set_range(plot, QC_AXIS_Y, 0, NAN);
    if (any)
        g_ptr_array_add(charts, g_steal_pointer(&plot));
}

static QcChart *draw_projection(const QcProgrammeUnit *unit, double stated_h, QcLanguage language)
{
    const QcLifeFit *life = &unit->life;
    const GArray *readings = unit->record->readings;
    gboolean known = isfinite(life->life_h);
    double end_h = known ? fmax(life->upper_h, life->tested_h) : life->tested_h;
    double end_percent = 100 * life->end_share;
    QcChart *plot =
        qc_plot_new(qc_tr(language, "Decay and projection"), qc_tr(language, "Hours lit"),
                    qc_tr(language, "% of the first luminance"));
    g_autoptr(GArray) measured = new_points();
    g_autoptr(GArray) fitted = new_points();
    const QcPoint interval[] = {{life->lower_h, end_percent}, {life->upper_h, end_percent}};

    qc_chart_set_subtitle(plot, "%s", unit->record->serial);
    for (guint i = 0; i < readings->len; i++) {
        const QcReading *reading = &g_array_index(readings, QcReading, i);
        add_point(measured, reading->lit_h, 100 * reading->luminance_cd_m2 / life->initial_cd_m2);
    }
    for (int i = 0; i <= CURVE_POINTS; i++) {
        double lit_h = end_h * pow((double)i / CURVE_POINTS, 2);
        add_point(fitted, lit_h, 100 * qc_life_fit_at(life, lit_h) / life->initial_cd_m2);
    }
    add_series(plot, QC_MARK_DOTS, QC_INK_ACCENT, qc_tr(language, "Measured"), measured);
    add_series(plot, QC_MARK_DASHED, QC_INK_MUTED, qc_tr(language, "Fitted"), fitted);
    if (known)
        qc_plot_add_series(plot, QC_MARK_LINE_DOTS, QC_INK_VIOLET, qc_tr(language, "95 % interval"),
                           interval, 2);
    qc_plot_add_limit(plot, QC_AXIS_Y, end_percent, QC_INK_RULE, NULL);
    qc_plot_add_limit(plot, QC_AXIS_X, stated_h, QC_INK_BAD, qc_tr(language, "Stated life"));
    qc_plot_set_range(plot, QC_AXIS_X, 0, NAN);
    return plot;
}

/* A long log is thinned to the lowest and the highest of each stretch, so no excursion is lost. */
static GArray *trace_log(const GArray *samples, gboolean of_humidity)
{
    const QcChamberSample *all = &g_array_index(samples, QcChamberSample, 0);
    guint stretch = 2 * (samples->len / MOST_LOG_POINTS) + 1;
    GArray *points = new_points();

    for (guint first = 0; first < samples->len; first += stretch) {
        QcPoint low = {(double)(all[first].time_us - all[0].time_us) / G_TIME_SPAN_HOUR, NAN};
        QcPoint high = low;
        for (guint i = first; i < MIN(first + stretch, samples->len); i++) {
            QcPoint point = {(double)(all[i].time_us - all[0].time_us) / G_TIME_SPAN_HOUR,
                             of_humidity ? all[i].humidity_percent : all[i].temperature_c};
            low = isnan(low.y) || point.y < low.y ? point : low;
            high = isnan(high.y) || point.y > high.y ? point : high;
        }
        g_array_append_vals(points, low.x < high.x ? &low : &high, 1);
        if (low.x != high.x)
            g_array_append_vals(points, low.x < high.x ? &high : &low, 1);
    }
    return points;
}

static void add_tolerance(QcChart *plot, const char *label, double end_h, double target,
                          double tolerance)
{
    const QcPoint lower[] = {{0, target - tolerance}, {end_h, target - tolerance}};
    const QcPoint upper[] = {{0, target + tolerance}, {end_h, target + tolerance}};

    qc_plot_add_band(plot, QC_INK_GOOD, label, lower, upper, 2);
}

static QcChart *draw_log(const QcProgrammeItem *item, QcLanguage language, gboolean of_humidity)
{
    const QcReliabilityTest *test = &item->test;
    const char *label = qc_tr(language, "Tolerance");
    g_autoptr(GArray) points = trace_log(item->samples, of_humidity);
    double end_h = g_array_index(points, QcPoint, points->len - 1).x;
    QcChart *plot = qc_plot_new(of_humidity ? qc_tr(language, "Chamber humidity")
                                            : qc_tr(language, "Chamber temperature"),
                                qc_tr(language, "Hours into the log"), of_humidity ? "% RH" : "°C");

    if (of_humidity) {
        add_tolerance(plot, label, end_h, test->humidity_percent,
                      qc_chamber_tolerance_percent(test));
    } else if (test->kind == QC_STRESS_THERMAL_SHOCK) {
        add_tolerance(plot, label, end_h, test->hot_c, qc_chamber_tolerance_c(test));
        add_tolerance(plot, NULL, end_h, test->cold_c, qc_chamber_tolerance_c(test));
    } else {
        add_tolerance(plot, label, end_h, test->temperature_c, qc_chamber_tolerance_c(test));
    }
    add_series(plot, QC_MARK_LINE, QC_INK_ACCENT, qc_tr(language, "Measured"), points);
    return plot;
}

GPtrArray *qc_programme_item_charts(const QcProgramme *programme, const QcProgrammeItem *item,
                                    QcLanguage language)
{
    GPtrArray *charts = qc_chart_array_new();

    add_readings_chart(charts, item, language, FALSE);
    add_readings_chart(charts, item, language, TRUE);
    for (guint i = 0; i < item->units->len && item->kind == QC_ITEM_LIFE; i++) {
        const QcProgrammeUnit *unit = &g_array_index(item->units, QcProgrammeUnit, i);
        if (isfinite(unit->life.initial_cd_m2))
            g_ptr_array_add(
                charts,
                draw_projection(unit, programme->model->reliability.lifetimes[0].hours, language));
    }
    if (item->samples->len > 0)
        g_ptr_array_add(charts, draw_log(item, language, FALSE));
    if (item->samples->len > 0 && isfinite(item->test.humidity_percent))
        g_ptr_array_add(charts, draw_log(item, language, TRUE));
    return charts;
}
