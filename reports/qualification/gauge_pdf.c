#include "reports/qualification/gauge_pdf.h"

#include "reports/base/words.h"
#include "reports/charts/bars.h"
#include "reports/charts/plot.h"
#include "reports/pdf/blocks.h"
#include "reports/pdf/table.h"

#include <math.h>

#define DIGITS 5
#define CHART_HEIGHT 190
#define BIAS_BAND_SHARE 0.1 /* of the tolerance, either side of the reference */

static const char *const titles[] = {QC_N("Type 1 gauge study"), QC_N("Gauge R&R study"),
                                     QC_N("Attribute agreement study")};
static const char *const ratings[] = {QC_N("Unacceptable"), QC_N("Marginal"), QC_N("Acceptable")};
static const QcInk rating_inks[] = {QC_INK_BAD, QC_INK_WARNING, QC_INK_GOOD};

static const QcGaugeTrial *trial_at(const QcGaugeStudy *study, guint index)
{
    return &g_array_index(study->trials, QcGaugeTrial, index);
}

static const char *number(QcPdf *pdf, double value)
{
    return qc_pdf_keep(pdf, qc_words_number(value, DIGITS));
}

static const char *fixed(QcPdf *pdf, const char *format, double value)
{
    return isfinite(value) ? qc_pdf_keep(pdf, g_strdup_printf(format, value)) : "–";
}

static void add_head(QcPdf *pdf, const QcGaugeStudy *study, const char *sentence)
{
    gboolean measured = study->kind != QC_STUDY_ATTRIBUTE;
    const QcFact facts[] = {
        {qc_pdf_tr(pdf, "Quantity measured"),
         measured && *study->quantity ? qc_words_term(qc_pdf_language(pdf), study->quantity)
                                      : NULL},
        {qc_pdf_tr(pdf, "Tolerance"),
         measured ? qc_pdf_keep(pdf, qc_words_quantity(study->tolerance, study->unit)) : NULL},
        {qc_pdf_tr(pdf, "Parts"), number(pdf, study->parts->len)},
        {qc_pdf_tr(pdf, "Appraisers"), number(pdf, study->appraisers->len)},
        {qc_pdf_tr(pdf, "Trials in all"), number(pdf, study->trials->len)},
        {qc_pdf_tr(pdf, "Reference value"),
         isfinite(study->reference)
             ? qc_pdf_keep(pdf, qc_words_quantity(study->reference, study->unit))
             : NULL}};

    qc_pdf_title(pdf, qc_pdf_tr(pdf, titles[study->kind]), study->source);
    qc_pdf_banner(pdf, rating_inks[study->rating],
                  qc_pdf_keep(pdf, g_utf8_strup(qc_pdf_tr(pdf, ratings[study->rating]), -1)),
                  sentence);
    qc_pdf_facts(pdf, facts, G_N_ELEMENTS(facts), 2);
}

static void compose_type1(QcPdf *pdf, const QcGaugeStudy *study)
{
    const QcType1 *found = &study->type1;
    double centre = isfinite(study->reference) ? study->reference : found->mean;
    const QcTile tiles[] = {
        {"Cg", fixed(pdf, "%.2f", found->cg), NULL},
        {"Cgk", fixed(pdf, "%.2f", found->cgk),
         isnan(found->cgk) ? qc_pdf_tr(pdf, "no reference value") : NULL},
        {qc_pdf_tr(pdf, "Mean"), number(pdf, found->mean), NULL},
        {qc_pdf_tr(pdf, "Standard deviation"), fixed(pdf, "%.3g", found->deviation), NULL},
        {qc_pdf_tr(pdf, "Bias"), fixed(pdf, "%+.3g", found->bias),
         isnan(found->bias) ? NULL : fixed(pdf, "p = %.3f", found->bias_p)}};
    g_autoptr(QcChart) plot =
        qc_plot_new(qc_pdf_tr(pdf, "Readings in order"), qc_pdf_tr(pdf, "Trial"), study->unit);
    g_autofree QcPoint *points = g_new(QcPoint, found->n);

    add_head(
        pdf, study,
        qc_pdf_tr(pdf, "Cg and Cgk of 1.33 or more are acceptable, and of 1.00 or more marginal."));
    qc_pdf_tiles(pdf, tiles, G_N_ELEMENTS(tiles));
    for (guint i = 0; i < found->n; i++)
        points[i] = (QcPoint){i + 1, trial_at(study, i)->value};
    qc_plot_add_series(plot, QC_MARK_LINE_DOTS, QC_INK_ACCENT, NULL, points, found->n);
    qc_plot_add_limit(plot, QC_AXIS_Y, study->reference, QC_INK_GOOD,
                      qc_pdf_tr(pdf, "Reference value"));
    qc_plot_add_limit(plot, QC_AXIS_Y, centre + BIAS_BAND_SHARE * study->tolerance, QC_INK_BAD,
                      "+0.1 T");
    qc_plot_add_limit(plot, QC_AXIS_Y, centre - BIAS_BAND_SHARE * study->tolerance, QC_INK_BAD,
                      "−0.1 T");
    qc_plot_set_whole(plot, QC_AXIS_X);
    qc_pdf_chart(pdf, plot, CHART_HEIGHT * 1.4);
    qc_pdf_note(
        pdf,
        qc_pdf_tr(pdf,
                  "Cg = 0.2 T / 6 s and Cgk = (0.1 T − |bias|) / 3 s, where T is the tolerance."));
}

static void add_anova(QcPdf *pdf, const QcGaugeRR *found)
{
    static const char *const sources[] = {QC_N("Parts"), QC_N("Appraisers"),
                                          QC_N("Part × appraiser"), QC_N("Repeatability"),
                                          QC_N("Total variation")};
    const QcColumn columns[] = {{qc_pdf_tr(pdf, "Source of variation"), 2, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Degrees of freedom"), 1.4, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Sum of squares"), 1.4, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Mean square"), 1.4, QC_ALIGN_RIGHT},
                                {"F", 1, QC_ALIGN_RIGHT},
                                {"p", 1, QC_ALIGN_RIGHT}};
    g_autoptr(QcTable) table = qc_table_begin(pdf, NULL, columns, G_N_ELEMENTS(columns));

    for (int i = 0; i < QC_N_ANOVA_ROWS; i++) {
        const QcAnovaRow *row = &found->anova[i];
        qc_table_text(table, qc_pdf_tr(pdf, sources[i]));
        qc_table_format(table, "%d", row->freedom);
        qc_table_text(table, number(pdf, row->squares));
        qc_table_text(table, number(pdf, row->mean_square));
        qc_table_text(table, fixed(pdf, "%.2f", row->f));
        qc_table_text(table, fixed(pdf, "%.3f", row->p));
    }
}

static const char *const spread_sources[] = {
    QC_N("Gauge R&R"),        QC_N("Repeatability"), QC_N("Reproducibility"), QC_N("Appraisers"),
    QC_N("Part × appraiser"), QC_N("Parts"),         QC_N("Total variation")};

static void add_spreads(QcPdf *pdf, const QcGaugeRR *found)
{
    const QcColumn columns[] = {{qc_pdf_tr(pdf, "Source of variation"), 2, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Variance"), 1.2, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Standard deviation"), 1.5, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Of the variance"), 1.3, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Of the study's spread"), 1.7, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Of the tolerance"), 1.4, QC_ALIGN_RIGHT}};
    g_autoptr(QcTable) table = qc_table_begin(pdf, NULL, columns, G_N_ELEMENTS(columns));

    for (int i = 0; i < QC_N_SPREADS; i++) {
        const QcSpread *spread = &found->spreads[i];
        qc_table_text(table, qc_pdf_tr(pdf, spread_sources[i]));
        qc_table_text(table, number(pdf, spread->variance));
        qc_table_text(table, number(pdf, spread->deviation));
        qc_table_text(table, fixed(pdf, "%.2f %%", spread->contribution_percent));
        qc_table_text(table, fixed(pdf, "%.2f %%", spread->study_percent));
        qc_table_text(table, fixed(pdf, "%.2f %%", spread->tolerance_percent));
    }
}

static QcChart *draw_spreads(QcPdf *pdf, const QcGaugeRR *found)
{
    static const QcSpreadSource shown[] = {QC_SPREAD_GAUGE, QC_SPREAD_REPEATABILITY,
                                           QC_SPREAD_REPRODUCIBILITY, QC_SPREAD_PART};
    QcChart *bars = qc_bars_new(qc_pdf_tr(pdf, "Of the study's spread"));

    for (gsize i = 0; i < G_N_ELEMENTS(shown); i++) {
        double percent = found->spreads[shown[i]].study_percent;
        qc_bars_add(bars, qc_pdf_tr(pdf, spread_sources[shown[i]]), percent,
                    i ? QC_INK_ACCENT : rating_inks[found->rating], fixed(pdf, "%.1f %%", percent));
    }
    return bars;
}

static QcChart *draw_readings(QcPdf *pdf, const QcGaugeStudy *study)
{
    const double group_width = 0.5;
    QcChart *plot =
        qc_plot_new(qc_pdf_tr(pdf, "Readings by part and appraiser"), NULL, study->unit);
    guint n_appraisers = study->appraisers->len;

    for (guint appraiser = 0; appraiser < n_appraisers; appraiser++) {
        g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(QcPoint));
        double offset = group_width * ((appraiser + 0.5) / n_appraisers - 0.5);
        for (guint i = 0; i < study->trials->len; i++) {
            const QcGaugeTrial *trial = trial_at(study, i);
            if (trial->appraiser == appraiser)
                g_array_append_vals(points, &(QcPoint){trial->part + offset, trial->value}, 1);
        }
        qc_plot_add_series(plot, QC_MARK_DOTS, qc_ink_of_series(appraiser),
                           study->appraisers->pdata[appraiser], (const QcPoint *)points->data,
                           points->len);
    }
    qc_plot_set_categories(plot, (const char *const *)study->parts->pdata, study->parts->len);
    return plot;
}

static void compose_crossed(QcPdf *pdf, const QcGaugeStudy *study)
{
    const QcGaugeRR *found = &study->rr;
    const QcSpread *gauge = &found->spreads[QC_SPREAD_GAUGE];
    g_autoptr(GPtrArray) charts = qc_chart_array_new();

    add_head(pdf, study,
             isfinite(study->tolerance)
                 ? qc_pdf_format(pdf, "The gauge takes %.1f %% of the tolerance.",
                                 gauge->tolerance_percent)
                 : qc_pdf_format(pdf, "The gauge takes %.1f %% of the study's spread.",
                                 gauge->study_percent));
    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Components of variation"), 0);
    add_spreads(pdf, found);
    qc_pdf_note(pdf,
                qc_pdf_format(
                    pdf,
                    "Under 10 %% is acceptable, and up to 30 %% marginal. A spread is six standard "
                    "deviations. Distinct categories: %d.",
                    found->distinct_categories));
    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Analysis of variance"), 0);
    add_anova(pdf, found);
    if (found->pooled)
        qc_pdf_note(pdf, qc_pdf_tr(pdf, "The interaction is not significant at 0.05, so the "
                                        "components pool it with repeatability."));
    g_ptr_array_add(charts, draw_spreads(pdf, found));
    g_ptr_array_add(charts, draw_readings(pdf, study));
    qc_pdf_charts(pdf, charts, 2, CHART_HEIGHT);
}

static void add_agreements(QcPdf *pdf, const QcGaugeStudy *study)
{
    const QcColumn columns[] = {{qc_pdf_tr(pdf, "Appraiser"), 1.6, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Consistent"), 1.1, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Right"), 1, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Misses"), 1.6, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "False alarms"), 1.6, QC_ALIGN_RIGHT},
                                {"Kappa", 0.8, QC_ALIGN_RIGHT},
                                {qc_pdf_tr(pdf, "Rating"), 1.3, QC_ALIGN_LEFT}};
    g_autoptr(QcTable) table = qc_table_begin(pdf, NULL, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < study->agreements->len; i++) {
        const QcAgreement *found = &g_array_index(study->agreements, QcAgreement, i);
        qc_table_text(table, found->appraiser ? found->appraiser : qc_pdf_tr(pdf, "All together"));
        qc_table_text(table, fixed(pdf, "%.1f %%", 100 * found->consistent));
        qc_table_text(table, fixed(pdf, "%.1f %%", 100 * found->effectiveness));
        qc_table_format(table, "%s (%u/%u)", fixed(pdf, "%.1f %%", 100 * found->miss_rate),
                        found->misses, found->bad_trials);
        qc_table_format(table, "%s (%u/%u)", fixed(pdf, "%.1f %%", 100 * found->false_alarm_rate),
                        found->false_alarms, found->good_trials);
        qc_table_text(table, fixed(pdf, "%.3f", found->kappa));
        qc_table_inked(table, rating_inks[found->rating], qc_pdf_tr(pdf, ratings[found->rating]));
    }
}

static void add_misjudged(QcPdf *pdf, const QcGaugeStudy *study)
{
    const QcColumn columns[] = {{qc_pdf_tr(pdf, "Misjudged part"), 2, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Known verdict"), 1, QC_ALIGN_LEFT},
                                {qc_pdf_tr(pdf, "Wrong verdicts"), 1, QC_ALIGN_RIGHT}};
    g_autoptr(QcTable) table = qc_table_begin(pdf, NULL, columns, G_N_ELEMENTS(columns));

    for (guint part = 0; part < study->parts->len; part++) {
        guint trials = 0, passes = 0;
        gboolean good = FALSE;
        for (guint i = 0; i < study->trials->len; i++) {
            const QcGaugeTrial *trial = trial_at(study, i);
            trials += trial->part == part;
            passes += trial->part == part && trial->value > 0;
            good |= trial->part == part && trial->reference > 0;
        }
        if (passes == (good ? trials : 0))
            continue;
        qc_table_text(table, study->parts->pdata[part]);
        qc_table_text(table, qc_words_verdict(qc_pdf_language(pdf),
                                              good ? QC_VERDICT_PASS : QC_VERDICT_FAIL));
        qc_table_format(table, "%u/%u", good ? trials - passes : passes, trials);
    }
}

static void compose_attribute(QcPdf *pdf, const QcGaugeStudy *study)
{
    const QcAgreement *all =
        &g_array_index(study->agreements, QcAgreement, study->agreements->len - 1);
    const QcTile tiles[] = {
        {qc_pdf_tr(pdf, "Misses"), fixed(pdf, "%.1f %%", 100 * all->miss_rate),
         qc_pdf_tr(pdf, "bad parts passed")},
        {qc_pdf_tr(pdf, "False alarms"), fixed(pdf, "%.1f %%", 100 * all->false_alarm_rate),
         qc_pdf_tr(pdf, "good parts not passed")},
        {qc_pdf_tr(pdf, "Cohen's kappa"), fixed(pdf, "%.3f", all->kappa),
         qc_pdf_tr(pdf, "against the known verdicts")},
        {qc_pdf_tr(pdf, "Fleiss' kappa"), fixed(pdf, "%.3f", study->fleiss_kappa),
         qc_pdf_tr(pdf, "among the trials")}};

    add_head(pdf, study, qc_pdf_tr(pdf, "The study takes the rating of its weakest appraiser."));
    qc_pdf_tiles(pdf, tiles, G_N_ELEMENTS(tiles));
    add_agreements(pdf, study);
    qc_pdf_note(pdf, qc_pdf_format(pdf, "Acceptable: at least 90 %% right, at most 2 %% misses and "
                                        "5 %% false alarms, and a kappa "
                                        "of 0.75. Marginal: 80 %%, 5 %%, 10 %% and 0.40."));
    qc_pdf_note(pdf, qc_pdf_format(pdf,
                                   "With this many trials of bad parts, the true miss rate may be "
                                   "up to %.1f %% (95 %% interval).",
                                   100 * all->miss_rate_upper));
    add_misjudged(pdf, study);
}

static gboolean compose(QcPdf *pdf, gconstpointer data, GError **error G_GNUC_UNUSED)
{
    static void (*const composers[])(QcPdf *, const QcGaugeStudy *) = {
        compose_type1, compose_crossed, compose_attribute};
    const QcGaugeStudy *study = data;

    composers[study->kind](pdf, study);
    return TRUE;
}

gboolean qc_gauge_write_pdf(const QcGaugeStudy *study, const QcReportStyle *style, const char *path,
                            GCancellable *cancellable, GError **error)
{
    g_autofree char *footer = qc_words_made_by(style->language, g_get_real_time());
    QcPdfSetup setup = {.style = *style,
                        .title = qc_tr(style->language, titles[study->kind]),
                        .subject = study->source,
                        .footer = footer,
                        .simulated = study->simulated};

    return qc_pdf_write(path, &setup, compose, study, cancellable, error);
}
