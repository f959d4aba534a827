#include "reports/base/words.h"
#include "reports/pdf/blocks.h"
#include "reports/pdf/table.h"
#include "reports/scorecard/documents.h"

#include <math.h>

#define MOST_AQL_OF_UNITS 10 /* above it, a plan counts defects */
#define CHART_HEIGHT 158.0

static const char *figure(QcPdf *pdf, const char *format, double value)
{
    return isfinite(value) ? qc_pdf_keep(pdf, g_strdup_printf(format, value)) : "–";
}

static const char *share(QcPdf *pdf, gint64 part, gint64 whole)
{
    return qc_pdf_format(pdf, "%.0f of %.0f", (double)part, (double)whole);
}

static void add_scope(QcPdf *pdf, const QcScorecard *card)
{
    const QcLotOutcome *first = card->lots->len ? card->lots->pdata[0] : NULL;
    const QcLotOutcome *last = first ? card->lots->pdata[card->lots->len - 1] : NULL;
    g_autofree char *from = qc_words_stored_day(first ? first->closed_at : NULL);
    g_autofree char *to = qc_words_stored_day(last ? last->closed_at : NULL);
    const QcFact facts[] = {
        {qc_pdf_tr(pdf, "Supplier"), card->supplier},
        {qc_pdf_tr(pdf, "Model"), card->model ? card->model : qc_pdf_tr(pdf, "All models")},
        {qc_pdf_tr(pdf, "Lots closed"), first ? qc_pdf_format(pdf, "%s to %s", from, to) : ""},
    };

    qc_pdf_facts(pdf, facts, G_N_ELEMENTS(facts), 1);
}

static void add_figures(QcPdf *pdf, const QcScorecard *card)
{
    const QcTile tiles[] = {
        {qc_pdf_tr(pdf, "Lots accepted"), figure(pdf, "%.1f %%", card->acceptance_percent),
         share(pdf, card->n_accepted, card->n_lots)},
        {qc_pdf_tr(pdf, "First-pass yield"), figure(pdf, "%.2f %%", card->first_pass_percent),
         share(pdf, card->first_pass, card->units)},
        qc_pdf_ppm_tile(pdf, card->ppm, card->ppm_low, card->ppm_high),
    };

    qc_pdf_tiles(pdf, tiles, G_N_ELEMENTS(tiles));
    qc_pdf_note(pdf, qc_pdf_tr(pdf, "The figures cover the units that were tested. They leave out "
                                    "lots that were simulated, cancelled or resubmitted."));
}

static void add_inspection(QcPdf *pdf, QcTable *table, const char *name)
{
    QcInk ink = g_str_equal(name, "tightened") ? QC_INK_WARNING : QC_INK_TEXT;

    ink = g_str_equal(name, "discontinued") ? QC_INK_BAD : ink;
    qc_table_inked(table, g_str_equal(name, "reduced") ? QC_INK_GOOD : ink,
                   qc_words_term(qc_pdf_language(pdf), name));
}

static void add_standings(QcPdf *pdf, const QcScorecard *card)
{
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "The next lot of"), 40, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Inspection, major"), 30, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Inspection, minor"), 30, QC_ALIGN_LEFT},
    };
    g_autoptr(QcTable) table = qc_table_begin(pdf, NULL, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < card->standings->len; i++) {
        const QcModelStanding *standing = &g_array_index(card->standings, QcModelStanding, i);

        qc_table_text(table, standing->model);
        for (QcClass index = 0; index < QC_N_CLASSES; index++)
            add_inspection(pdf, table, standing->inspections[index]);
    }
}

static void add_flags(QcPdf *pdf, const QcScorecard *card)
{
    QcLanguage language = qc_pdf_language(pdf);
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Chart"), 40, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Lot"), 16, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Value"), 14, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Flagged"), 34, QC_ALIGN_LEFT},
    };
    const char *title = qc_pdf_tr(pdf, "Flagged lots");
    g_autoptr(QcTable) table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));
    guint n_flagged = 0;

    for (guint i = 0; i < card->trends->len; i++) {
        const QcTrend *trend = &g_array_index(card->trends, QcTrend, i);

        for (guint j = 0; j < trend->points->len; j++) {
            const QcTrendPoint *point = &g_array_index(trend->points, QcTrendPoint, j);

            if (!point->signals)
                continue;
            if (n_flagged++ == 0) /* the table draws nothing before its first row */
                qc_pdf_subheading(pdf, title, 0);
            qc_table_take(table, qc_trend_title(trend, language));
            qc_table_text(table, point->lot);
            qc_table_take(table, qc_words_quantity(point->value, trend->unit));
            qc_table_take(table, qc_signals_describe(point->signals, language));
        }
    }
}

static void add_switches(QcPdf *pdf, const QcScorecard *card)
{
    QcLanguage language = qc_pdf_language(pdf);
    const char *title = qc_pdf_tr(pdf, "Switching history");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Date"), 12, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Model"), 17, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Class"), 8, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "From then on"), 14, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Reason"), 49, QC_ALIGN_LEFT},
    };

    qc_pdf_heading(pdf, title, 0);
    if (card->switches->len == 0)
        qc_pdf_paragraph(pdf, qc_pdf_tr(pdf, "The inspection has not switched."));

    g_autoptr(QcTable) table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < card->switches->len; i++) {
        const QcSwitchEvent *event = &g_array_index(card->switches, QcSwitchEvent, i);

        qc_table_take(table, qc_words_stored_day(event->time));
        qc_table_text(table, event->model);
        qc_table_text(table, qc_words_severity(language, qc_class_severity(event->defect_class)));
        add_inspection(pdf, table, event->inspection);
        qc_table_take(table, qc_switch_event_describe(event, language));
    }
}

static void add_lot_row(QcPdf *pdf, QcTable *table, const QcLotOutcome *lot)
{
    QcLanguage language = qc_pdf_language(pdf);
    const char *word = g_str_equal(lot->decision, "pending") ? "cancelled" : lot->decision;
    const char *decision = qc_words_term(language, word);

    qc_table_take(table, qc_words_stored_day(lot->closed_at));
    qc_table_text(table, lot->name);
    qc_table_text(table, lot->model);
    qc_table_format(table, "%d", lot->size);
    for (QcClass index = 0; index < QC_N_CLASSES; index++) {
        const QcClassOutcome *class = &lot->classes[index];
        const char *severity = qc_words_term(language, class->plan.severity);

        qc_table_text(table, class->plan.aql > MOST_AQL_OF_UNITS
                                 ? qc_pdf_format(pdf, "Defects: %d in %d (%s)",
                                                 class->nonconforming, class->inspected, severity)
                                 : qc_pdf_format(pdf, "%d of %d (%s)", class->nonconforming,
                                                 class->inspected, severity));
    }
    qc_table_inked(table,
                   qc_scorecard_counts(lot) ? qc_ink_of_decision(lot->decision) : QC_INK_MUTED,
                   lot->resubmitted ? qc_pdf_format(pdf, "%s (resubmitted)", decision) : decision);
}

static void add_lots(QcPdf *pdf, const QcScorecard *card)
{
    const char *title = qc_pdf_tr(pdf, "Lots");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Date"), 11, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Lot"), 15, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Model"), 15, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Lot size"), 8, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Major"), 19, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Minor"), 19, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Decision"), 13, QC_ALIGN_LEFT},
    };

    qc_pdf_heading(pdf, title, 0);

    g_autoptr(QcTable) table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < card->lots->len; i++)
        add_lot_row(pdf, table, card->lots->pdata[i]);
}

static gboolean compose(QcPdf *pdf, gconstpointer data, GError **error G_GNUC_UNUSED)
{
    const QcScorecard *card = data;
    g_autoptr(GPtrArray) charts = qc_scorecard_charts(card, qc_pdf_language(pdf));

    qc_pdf_title(pdf, qc_pdf_tr(pdf, "Supplier scorecard"), NULL);
    add_scope(pdf, card);
    if (card->lots->len == 0) {
        qc_pdf_paragraph(
            pdf, qc_pdf_tr(pdf, "No real lot was closed, within the model and days asked for."));
        return TRUE;
    }
    add_figures(pdf, card);
    add_standings(pdf, card);
    if (charts->len > 0)
        qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Control charts"), CHART_HEIGHT);
    qc_pdf_charts(pdf, charts, 1, CHART_HEIGHT);
    add_flags(pdf, card);
    add_switches(pdf, card);
    add_lots(pdf, card);
    return TRUE;
}

gboolean qc_scorecard_write_pdf(const QcScorecard *card, QcReportStyle style, const char *path,
                                GCancellable *cancellable, GError **error)
{
    g_autofree char *footer = qc_words_made_by(style.language, card->made_at_us);
    QcPdfSetup setup = {style, qc_tr(style.language, "Supplier scorecard"), card->supplier,
                        .footer = footer};

    return qc_pdf_write(path, &setup, compose, card, cancellable, error);
}
