#include "reports/lot/lot_pdf.h"

#include "reports/lot/sections.h"

static gboolean compose(QcPdf *pdf, gconstpointer data, GError **error)
{
    const QcLotReport *report = data;

    qc_lot_add_first_page(pdf, report);
    qc_lot_add_sampling(pdf, report);
    qc_lot_add_defects(pdf, report);
    qc_lot_add_measurements(pdf, report);
    qc_lot_add_units(pdf, report);
    if (!qc_lot_add_evidence(pdf, report, error))
        return FALSE;
    qc_lot_add_traceability(pdf, report);
    qc_lot_add_limits(pdf, report);
    return TRUE;
}

gboolean qc_lot_write_pdf(const QcLotReport *report, QcReportStyle style, const char *path,
                          GCancellable *cancellable, GError **error)
{
    const QcLot *lot = report->lot;
    g_autofree char *subject = g_strjoin("  |  ", lot->name, lot->model, lot->supplier, NULL);
    g_autofree char *footer = qc_words_made_by(style.language, report->made_at_us);
    QcPdfSetup setup = {
        .style = style,
        .title = qc_tr(style.language, "Lot inspection report"),
        .subject = subject,
        .footer = footer,
        .simulated = lot->simulated,
        .provisional = !report->outcome,
    };

    return qc_pdf_write(path, &setup, compose, report, cancellable, error);
}
