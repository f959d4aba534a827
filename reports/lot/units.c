#include "reports/lot/sections.h"
#include "reports/unit/findings.h"

static const char *describe_part(const QcPdf *pdf, const QcLotReport *report,
                                 const QcReportAttempt *attempt)
{
    int sampled =
        MAX(report->classes[QC_CLASS_MAJOR].inspected, report->classes[QC_CLASS_MINOR].inspected);

    if (attempt->run->set_aside)
        return qc_pdf_tr(pdf, "Set aside");
    if (attempt->position == 0)
        return qc_pdf_tr(pdf, "Not counted");
    return (int)attempt->position > sampled ? qc_pdf_tr(pdf, "Beyond the sample") : NULL;
}

static char *list_remarks(const QcPdf *pdf, const QcLotReport *report,
                          const QcReportAttempt *attempt)
{
    const char *part = describe_part(pdf, report, attempt);
    GString *text = g_string_new(part);

    for (guint i = 0; attempt->causes && attempt->causes[i]; i++)
        g_string_append_printf(text, "%s%s", text->len ? qc_pdf_tr(pdf, "; ") : "",
                               qc_words_term(qc_pdf_language(pdf), attempt->causes[i]));
    return g_string_free(text, FALSE);
}

static void add_attempt_row(QcPdf *pdf, QcTable *table, const QcLotReport *report,
                            const QcReportAttempt *attempt)
{
    const QcRun *run = attempt->run;
    char *time = qc_words_stored_time(run->tested_at);

    if (g_str_has_suffix(time, " UTC")) /* the column's title says so */
        *strrchr(time, ' ') = '\0';
    qc_table_take(table, attempt->position ? g_strdup_printf("%u", attempt->position) : NULL);
    qc_table_text(table, run->serial);
    qc_table_format(table, "%d", run->attempt);
    qc_table_inked(table,
                   attempt->position ? qc_ink_of_verdict(run->standing.verdict) : QC_INK_MUTED,
                   qc_pdf_standing(pdf, &run->standing));
    qc_table_take(table, list_remarks(pdf, report, attempt));
    qc_table_take(table, time);
    qc_table_text(table, run->operator_name);
}

void qc_lot_add_units(QcPdf *pdf, const QcLotReport *report)
{
    const char *title = qc_pdf_tr(pdf, "Units tested");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "No."), 6.5, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Serial"), 22, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Attempt"), 8.5, QC_ALIGN_CENTRE},
        {qc_pdf_tr(pdf, "Verdict"), 14, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Causes and remarks"), 22, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Tested, UTC"), 15.5, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Operator"), 13.5, QC_ALIGN_LEFT},
    };

    qc_pdf_heading(pdf, title, report->attempts->len ? 100 : 0);
    if (report->attempts->len == 0) {
        qc_pdf_paragraph(pdf, qc_pdf_tr(pdf, "No unit has been inspected."));
        return;
    }
    qc_pdf_note(pdf, qc_pdf_tr(pdf, "Every attempt is listed. A unit's first valid verdict counts, "
                                    "unless a supervisor set it aside. An error is the bench's, "
                                    "and is never held against the unit."));

    QcTable *table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < report->attempts->len; i++)
        add_attempt_row(pdf, table, report, qc_lot_report_attempt(report, i));
    qc_table_end(table);
}

gboolean qc_lot_add_evidence(QcPdf *pdf, const QcLotReport *report, GError **error)
{
    const double subheading_height = 36;
    gboolean begun = FALSE;

    for (guint i = 0; i < report->attempts->len; i++) {
        const QcReportAttempt *attempt = qc_lot_report_attempt(report, i);

        if (!qc_attempt_is_disputed(attempt))
            continue;

        g_autoptr(QcRun) run = report->load(report, attempt, error);

        if (!run)
            return FALSE;
        if (!begun)
            qc_pdf_heading(pdf,
                           report->open_reviews
                               ? qc_pdf_tr(pdf, "Nonconforming units, and units awaiting review")
                               : qc_pdf_tr(pdf, "Nonconforming units"),
                           subheading_height + qc_pdf_findings_height(run));
        begun = TRUE;
        qc_pdf_subheading(pdf,
                          qc_pdf_format(pdf, "No. %u, serial %s: %s", attempt->position,
                                        run->serial, qc_pdf_standing(pdf, &run->standing)),
                          qc_pdf_findings_height(run));
        qc_pdf_findings(pdf, run);
        qc_pdf_evidence(pdf, run);
    }
    return TRUE;
}
