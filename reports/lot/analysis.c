#include "reports/charts/bars.h"
#include "reports/charts/defect_map.h"
#include "reports/charts/statistical.h"
#include "reports/lot/sections.h"

#include <math.h>

#define OC_CHART_HEIGHT 180.0
#define LEAST_MAP_HEIGHT 170.0
#define HISTOGRAM_HEIGHT 126.0
#define HISTOGRAM_COLUMNS 3
#define MAX_PARETO_BARS 16
#define VALUE_DIGITS 4
#define SPREAD_DIGITS 3
#define CAPABLE_PPK 1.33
#define LEAST_UNITS_FOR_PPK 30

static const char *number(QcPdf *pdf, double value, int digits)
{
    return qc_pdf_keep(pdf, qc_words_number(value, digits));
}

static QcChart *new_oc_chart(QcPdf *pdf, const QcLotReport *report, QcClass index)
{
    const QcReportClass *class = &report->classes[index];
    QcLanguage language = qc_pdf_language(pdf);
    QcChart *plot =
        qc_plot_new(qc_pdf_format(pdf, "%s: operating characteristic",
                                  qc_words_severity(language, qc_class_severity(index))),
                    class->counts_defects ? qc_pdf_tr(pdf, "Defects per hundred units")
                                          : qc_pdf_tr(pdf, "Nonconforming in the lot, %"),
                    qc_pdf_tr(pdf, "Chance of acceptance, %"));

    qc_chart_set_subtitle(plot,
                          qc_pdf_tr(pdf, "%s. Producer's risk %.1f %% for the worst lot within the "
                                         "AQL; consumer's risk %.1f %% at %.2f %%."),
                          qc_words_term(language, class->distribution),
                          class->producer_risk_percent, class->consumer_risk_percent,
                          class->limiting_percent);
    qc_plot_set_range(plot, QC_AXIS_Y, 0, 100);
    qc_plot_set_range(plot, QC_AXIS_X, 0,
                      g_array_index(class->oc_curve, QcPoint, class->oc_curve->len - 1).x);
    qc_plot_add_limit(plot, QC_AXIS_X, report->lot->plans[index].aql, QC_INK_MUTED, "AQL");
    qc_plot_add_series(plot, QC_MARK_LINE, QC_INK_ACCENT, NULL, (QcPoint *)class->oc_curve->data,
                       class->oc_curve->len);
    if (class->inspected == 0)
        return plot;

    QcInk ink = qc_ink_of_decision(class->decision);

    qc_plot_add_series(plot, QC_MARK_DOTS, ink, NULL, &class->observed, 1);
    qc_plot_add_series(
        plot, QC_MARK_RINGS, ink,
        class->counts_defects
            ? qc_pdf_format(pdf, "This lot's defects: %d in %d units, or %.1f per hundred",
                            class->nonconforming, class->inspected, class->observed.x)
            : qc_pdf_format(pdf, "This lot's sample: %d in %d, or %.2f %%", class->nonconforming,
                            class->inspected, class->observed.x),
        &class->observed, 1);
    return plot;
}

static void add_rates(QcPdf *pdf, const QcLotReport *report)
{
    const QcTile tiles[] = {
        {qc_pdf_tr(pdf, "Units tested"), qc_pdf_format(pdf, "%d", report->units),
         qc_pdf_format(pdf, "Attempts in all: %u", report->attempts->len)},
        {qc_pdf_tr(pdf, "Nonconforming"), qc_pdf_format(pdf, "%d", report->nonconforming),
         qc_pdf_tr(pdf, "In either class")},
        {qc_pdf_tr(pdf, "First-pass yield"),
         qc_pdf_format(pdf, "%.1f %%", 100.0 * report->first_pass / report->units),
         qc_pdf_format(pdf, "%d of %d", report->first_pass, report->units)},
        qc_pdf_ppm_tile(pdf, report->ppm, report->ppm_low, report->ppm_high),
    };

    qc_pdf_tiles(pdf, tiles, G_N_ELEMENTS(tiles));
}

void qc_lot_add_sampling(QcPdf *pdf, const QcLotReport *report)
{
    g_autoptr(GPtrArray) charts = qc_chart_array_new();

    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "What the sample says"), OC_CHART_HEIGHT);
    if (report->units > 0)
        add_rates(pdf, report);
    for (QcClass index = 0; index < QC_N_CLASSES; index++)
        g_ptr_array_add(charts, new_oc_chart(pdf, report, index));
    qc_pdf_charts(pdf, charts, QC_N_CLASSES, OC_CHART_HEIGHT);
}

static QcChart *new_pareto(QcPdf *pdf, const GArray *causes)
{
    QcLanguage language = qc_pdf_language(pdf);
    QcChart *bars = qc_bars_new(qc_pdf_tr(pdf, "Pareto of causes"));
    guint n_named = causes->len > MAX_PARETO_BARS ? MAX_PARETO_BARS - 1 : causes->len;
    guint others = 0;

    qc_chart_set_subtitle(bars, "%s", qc_pdf_tr(pdf, "A unit counts once for each of its causes."));
    qc_bars_set_cumulative(bars, qc_pdf_tr(pdf, "Share of all causes, with the running total"));
    for (guint i = 0; i < causes->len; i++) {
        const QcCause *cause = &g_array_index(causes, QcCause, i);

        if (i >= n_named) {
            others += cause->units;
            continue;
        }
        qc_bars_add(bars,
                    qc_pdf_format(pdf, "%s (%s)", qc_words_term(language, cause->name),
                                  qc_words_severity(language, cause->severity)),
                    cause->units,
                    cause->severity == QC_SEVERITY_MAJOR ? QC_INK_BAD : QC_INK_WARNING,
                    qc_pdf_format(pdf, "%u", cause->units));
    }
    if (others > 0)
        qc_bars_add(bars, qc_pdf_tr(pdf, "Others"), others, QC_INK_MUTED,
                    qc_pdf_format(pdf, "%u", others));
    return bars;
}

void qc_lot_add_defects(QcPdf *pdf, const QcLotReport *report)
{
    const QcModel *model = report->model;
    g_autoptr(QcChart) pareto = new_pareto(pdf, report->causes);
    g_autoptr(QcChart) map = qc_defect_map_new(
        qc_pdf_language(pdf), qc_pdf_tr(pdf, "Where the defects lie"), &model->geometry,
        model->oqc.rim_mm, (QcDefect *)report->defects->data, report->defects->len);
    double map_height = qc_defect_map_height(map, qc_pdf_room(pdf).width);

    qc_chart_set_subtitle(map, "%s",
                          qc_pdf_tr(pdf, "The defects of all units, on the upright active area. "
                                         "Small ones are drawn larger than they are."));
    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Defects"),
                   report->causes->len ? qc_bars_height(pareto) : 0);
    if (report->causes->len > 0)
        qc_pdf_chart(pdf, pareto, qc_bars_height(pareto));
    if (qc_pdf_room(pdf).height >= LEAST_MAP_HEIGHT)
        map_height = fmin(map_height, qc_pdf_room(pdf).height);
    if (report->defects->len > 0)
        qc_pdf_chart(pdf, map, map_height);
    else
        qc_pdf_paragraph(pdf, qc_pdf_tr(pdf, "No defect with a place on the panel is on record."));
}

static const char *ppk_text(QcPdf *pdf, double ppk)
{
    const double most_shown = 99;

    if (ppk > most_shown)
        return "> 99";
    return isnan(ppk) ? "–" : qc_pdf_format(pdf, "%.2f", ppk);
}

static char *describe_spread(double deviation)
{
    const double least_shown = 0.0001;

    if (deviation > 0 && deviation < least_shown)
        return g_strdup_printf("< %g", least_shown);
    return qc_words_number(deviation, SPREAD_DIGITS);
}

static void add_measured_row(QcPdf *pdf, QcTable *table, const QcMeasured *measured)
{
    g_autofree char *limit =
        qc_words_limit(&(QcLimit){.low = measured->limit.low, .high = measured->limit.high});
    gboolean is_default = *limit && qc_origin_is_station_default(measured->limit.origin);

    qc_table_text(table, qc_words_term(qc_pdf_language(pdf), measured->name));
    qc_table_format(table, "%s%s", limit, is_default ? " *" : "");
    qc_table_text(table, measured->limit.unit);
    qc_table_format(table, "%u", measured->values->len);
    qc_table_take(table, qc_words_number(measured->mean, VALUE_DIGITS));
    qc_table_take(table, describe_spread(measured->deviation));
    qc_table_take(table, qc_words_number(measured->least, VALUE_DIGITS));
    qc_table_take(table, qc_words_number(measured->most, VALUE_DIGITS));
    if (measured->n_outside > 0)
        qc_table_inked(table, QC_INK_BAD, qc_pdf_format(pdf, "%u", measured->n_outside));
    else
        qc_table_text(table, *limit ? "0" : "–");
    if (measured->ppk < CAPABLE_PPK)
        qc_table_inked(table, QC_INK_WARNING, ppk_text(pdf, measured->ppk));
    else
        qc_table_text(table, ppk_text(pdf, measured->ppk));
}

static QcChart *new_histogram(QcPdf *pdf, const QcMeasured *measured)
{
    QcLanguage language = qc_pdf_language(pdf);
    QcChart *chart =
        qc_histogram_new(language, qc_words_term(language, measured->name), measured->limit.unit,
                         (double *)measured->values->data, measured->values->len,
                         measured->limit.low, measured->limit.high);
    const char *mean = number(pdf, measured->mean, VALUE_DIGITS);

    if (qc_limit_is_set(&measured->limit))
        qc_chart_set_subtitle(chart, qc_pdf_tr(pdf, "Mean %s, Ppk %s"), mean,
                              ppk_text(pdf, measured->ppk));
    else
        qc_chart_set_subtitle(chart, qc_pdf_tr(pdf, "Mean %s, no limit"), mean);
    return chart;
}

void qc_lot_add_measurements(QcPdf *pdf, const QcLotReport *report)
{
    const char *title = qc_pdf_tr(pdf, "Measurements");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Measurement"), 23, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Limit"), 12, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Unit"), 7, QC_ALIGN_LEFT},
        {"n", 7, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Mean"), 9, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Std. dev."), 10.5, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Min."), 9, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Max."), 9, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Outside"), 9, QC_ALIGN_RIGHT},
        {"Ppk", 7, QC_ALIGN_RIGHT},
    };
    g_autoptr(GPtrArray) charts = qc_chart_array_new();
    int n_limited = 0;

    qc_pdf_heading(pdf, title, report->measured->len ? HISTOGRAM_HEIGHT : 0);

    QcTable *table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < report->measured->len; i++) {
        const QcMeasured *measured = &g_array_index(report->measured, QcMeasured, i);

        if (measured->values->len == 0)
            continue;
        add_measured_row(pdf, table, measured);
        /* Those that are judged come first. A size that was taken on one unit alone has no shape.
         */
        if (measured->values->len > 1 || report->units == 1)
            g_ptr_array_insert(charts, qc_limit_is_set(&measured->limit) ? n_limited++ : -1,
                               new_histogram(pdf, measured));
    }
    qc_table_end(table);
    if (report->measured->len == 0) {
        qc_pdf_paragraph(pdf, qc_pdf_tr(pdf, "No measurement is on record."));
        return;
    }
    qc_pdf_note(pdf,
                qc_pdf_format(pdf,
                              "* marks a station default. Ppk is the distance from the mean to "
                              "the nearer limit, over three standard deviations; under %.2f it "
                              "is marked. It assumes a normal distribution, and is rough with "
                              "fewer than %d units.",
                              CAPABLE_PPK, LEAST_UNITS_FOR_PPK));
    qc_pdf_charts(pdf, charts, HISTOGRAM_COLUMNS, HISTOGRAM_HEIGHT);
}
