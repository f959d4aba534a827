#include "reports/unit/certificate.h"

#include "reports/base/words.h"
#include "reports/pdf/blocks.h"
#include "reports/pdf/table.h"
#include "reports/unit/findings.h"
#include "reports/unit/instruments.h"

#define DOUBT_DIGITS 2

/* Whether it passed, yet another attempt stands against the unit. An earlier one yields only to a
 * pass in a lot, as of a unit that was reworked and resubmitted. */
static gboolean is_contradicted(const QcCertificate *certificate)
{
    const QcRun *run = certificate->run;

    for (guint i = 0; run->standing.verdict == QC_VERDICT_PASS && i < certificate->attempts->len;
         i++) {
        const QcRun *other = certificate->attempts->pdata[i];
        const QcVerdict verdict = other->standing.verdict;

        if ((verdict == QC_VERDICT_FAIL || verdict == QC_VERDICT_REVIEW) && !other->set_aside &&
            (other->number > run->number || !run->lot))
            return TRUE;
    }
    return FALSE;
}

static const char *title_of(const QcCertificate *certificate, QcLanguage language)
{
    return certificate->counts && certificate->run->standing.verdict == QC_VERDICT_PASS &&
                   !is_contradicted(certificate)
               ? qc_tr(language, "Certificate of conformity")
               : qc_tr(language, "Unit test report");
}

static void add_verdict(QcPdf *pdf, const QcCertificate *certificate)
{
    static const char *const meanings[] = {
        [QC_VERDICT_ERROR] = QC_N("The bench could not judge this unit. Nothing is said about it."),
        [QC_VERDICT_FAIL] = QC_N("This unit does not conform, for the reasons below."),
        [QC_VERDICT_REVIEW] = QC_N("A person has yet to settle whether this unit conforms."),
        [QC_VERDICT_PASS] = QC_N("This unit was tested, and met every limit of its model."),
    };
    const QcRun *run = certificate->run;
    QcVerdict verdict = run->standing.verdict;
    g_autoptr(GString) text = g_string_new(qc_pdf_tr(pdf, meanings[verdict]));
    const char *word = qc_words_verdict(qc_pdf_language(pdf), verdict);
    const gboolean speaks_for_unit = certificate->counts && !is_contradicted(certificate);

    if (run->imported && verdict == QC_VERDICT_PASS)
        g_string_assign(text, qc_pdf_tr(pdf, "No defect was found in this unit."));
    if (is_contradicted(certificate))
        g_string_assign(text,
                        qc_pdf_tr(pdf, "This attempt passed, but another did not, so the unit "
                                       "is not certified: see its attempts below."));
    if (!certificate->counts && verdict != QC_VERDICT_ERROR)
        g_string_assign(text, qc_pdf_tr(pdf, "This attempt does not count: see the unit's other "
                                             "attempts below."));
    if (run->imported)
        g_string_append_printf(text, "\n%s",
                               qc_pdf_tr(pdf, "The result was imported: this station did not test "
                                              "the unit."));
    if (run->simulated)
        g_string_append_printf(text, "\n%s",
                               qc_pdf_tr(pdf, "The run is simulated: no real module was tested."));
    qc_pdf_banner(pdf, speaks_for_unit ? qc_ink_of_verdict(verdict) : QC_INK_MUTED,
                  qc_pdf_keep(pdf, g_utf8_strup(word, -1)), text->str);
}

static void add_identity(QcPdf *pdf, const QcCertificate *certificate)
{
    const QcRun *run = certificate->run;
    const QcLot *lot = certificate->lot;
    const QcFact names[] = {
        {qc_pdf_tr(pdf, "Serial"), run->serial},
        {qc_pdf_tr(pdf, "Supplier"), run->supplier},
        {qc_pdf_tr(pdf, "Model file revision"), run->imported ? NULL : run->model_revision},
    };
    const QcFact facts[] = {
        {qc_pdf_tr(pdf, "Model"), run->model},
        {qc_pdf_tr(pdf, "Tested"), qc_pdf_keep(pdf, qc_words_stored_time(run->tested_at))},
        {qc_pdf_tr(pdf, "Lot"), run->lot},
        {qc_pdf_tr(pdf, "Lot's decision"),
         lot ? qc_words_term(qc_pdf_language(pdf), certificate->lot_decision) : NULL},
        {qc_pdf_tr(pdf, "Order number"), lot ? lot->order_number : NULL},
        {qc_pdf_tr(pdf, "Date code"), lot ? lot->date_code : NULL},
        {qc_pdf_tr(pdf, "Station"), run->station},
        {qc_pdf_tr(pdf, "Software version"), run->software},
    };

    qc_pdf_facts_under(pdf, names, G_N_ELEMENTS(names), facts, G_N_ELEMENTS(facts));
}

static void add_measurements(QcPdf *pdf, const GArray *measurements)
{
    QcLanguage language = qc_pdf_language(pdf);
    const char *title = qc_pdf_tr(pdf, "Measurements");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Measurement"), 28, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Value"), 16, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Uncertainty"), 13, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Limit"), 17, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Limit set by"), 15, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Verdict"), 11, QC_ALIGN_LEFT},
    };

    qc_pdf_subheading(pdf, title, 0);

    g_autoptr(QcTable) table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < measurements->len; i++) {
        const QcMeasurement *measurement = &g_array_index(measurements, QcMeasurement, i);
        const QcLimit *limit = &measurement->limit;
        g_autofree char *doubt = qc_words_number(measurement->doubt, DOUBT_DIGITS);
        const char *source = qc_origin_is_station_default(limit->origin)
                                 ? qc_pdf_tr(pdf, "Station default")
                                 : qc_pdf_tr(pdf, "Datasheet");

        qc_table_text(table, qc_words_term(language, measurement->name));
        qc_table_take(table, qc_words_quantity(measurement->value, limit->unit));
        qc_table_take(table, measurement->doubt > 0 ? g_strconcat("±", doubt, NULL) : NULL);
        qc_table_take(table, qc_words_limit(limit));
        qc_table_text(table, qc_limit_is_set(limit) ? source : NULL);
        if (qc_limit_is_set(limit) || measurement->verdict != QC_VERDICT_PASS)
            qc_table_inked(table, qc_ink_of_verdict(measurement->verdict),
                           qc_words_verdict(language, measurement->verdict));
        else
            qc_table_text(table, qc_pdf_tr(pdf, "Recorded"));
    }
}

static void add_attempts(QcPdf *pdf, const QcCertificate *certificate)
{
    const char *title = qc_pdf_tr(pdf, "Every attempt at this serial");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Tested"), 20, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Lot"), 18, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Verdict"), 15, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Status"), 15, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Reason for the retest"), 32, QC_ALIGN_LEFT},
    };

    qc_pdf_subheading(pdf, title, 0);

    g_autoptr(QcTable) table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < certificate->attempts->len; i++) {
        const QcRun *run = certificate->attempts->pdata[i];
        const char *status = run->set_aside ? qc_pdf_tr(pdf, "Set aside") : NULL;

        qc_table_take(table, qc_words_stored_time(run->tested_at));
        qc_table_text(table, run->lot);
        qc_table_inked(table, qc_ink_of_verdict(run->standing.verdict),
                       qc_pdf_standing(pdf, &run->standing));
        qc_table_text(table, run->number == certificate->run->number ? qc_pdf_tr(pdf, "This one")
                                                                     : status);
        qc_table_text(table, run->retest_reason);
    }
}

static gboolean compose(QcPdf *pdf, gconstpointer data, GError **error G_GNUC_UNUSED)
{
    const QcCertificate *certificate = data;
    const QcRun *run = certificate->run;
    g_autoptr(GArray) instruments = g_array_new(FALSE, FALSE, sizeof(QcInstrumentUse));
    const QcSignature signatures[] = {
        {qc_pdf_tr(pdf, "Tested by"), run->operator_name,
         qc_pdf_keep(pdf, qc_words_stored_time(run->tested_at))},
        {.role = qc_pdf_tr(pdf, "Approved by")},
    };

    qc_pdf_title(pdf, title_of(certificate, qc_pdf_language(pdf)),
                 certificate->model && !run->imported
                     ? qc_pdf_format(pdf, "Incoming inspection against the datasheet %s",
                                     certificate->model->datasheet)
                     : NULL);
    add_verdict(pdf, certificate);
    add_identity(pdf, certificate);
    qc_pdf_sign_off(pdf, signatures, G_N_ELEMENTS(signatures));
    qc_pdf_findings(pdf, run);
    qc_pdf_evidence(pdf, run);
    if (certificate->attempts->len > 1)
        add_attempts(pdf, certificate);
    if (run->result->measurements->len > 0)
        add_measurements(pdf, run->result->measurements);
    qc_instrument_uses_add(instruments, run);
    qc_pdf_instruments(pdf, instruments);
    return TRUE;
}

gboolean qc_certificate_write(const QcCertificate *certificate, QcReportStyle style,
                              const char *path, GCancellable *cancellable, GError **error)
{
    const QcRun *run = certificate->run;
    g_autofree char *subject = g_strjoin("  |  ", run->serial, run->model, NULL);
    g_autofree char *made_by = qc_words_made_by(style.language, certificate->made_at_us);
    g_autofree char *footer =
        g_strconcat(made_by, "  |  ", qc_tr(style.language, "Record"), " ", run->id, NULL);
    QcPdfSetup setup = {
        .style = style,
        .title = title_of(certificate, style.language),
        .subject = subject,
        .footer = footer,
        .simulated = run->simulated,
        .provisional = qc_run_standing_is_open(&run->standing) ||
                       (certificate->lot && !certificate->lot->closed),
    };

    return qc_pdf_write(path, &setup, compose, certificate, cancellable, error);
}
