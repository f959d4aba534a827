#include "reports/lot/sections.h"
#include "reports/unit/findings.h"
#include "reports/unit/instruments.h"

/* `fallback` stands in where no attempt names any. */
static const char *list_uses(QcPdf *pdf, const QcLotReport *report, QcUseKind kind,
                             const char *fallback)
{
    const GArray *uses = report->uses[kind];

    if (uses->len == 0)
        return fallback;

    GString *text = g_string_new(NULL);

    for (guint i = 0; i < uses->len; i++) {
        const QcUse *use = &g_array_index(uses, QcUse, i);

        g_string_append(text, i > 0 ? qc_pdf_tr(pdf, "; ") : "");
        g_string_append(text, uses->len == 1 ? use->name
                                             : qc_pdf_format(pdf, "%s (attempts: %u)", use->name,
                                                             use->attempts));
    }
    return qc_pdf_keep(pdf, g_string_free(text, FALSE));
}

static const char *signed_by(QcPdf *pdf, const char *person, const char *stored_time)
{
    g_autofree char *time = qc_words_stored_time(stored_time);

    return qc_pdf_format(pdf, "%s, by %s", time, person);
}

static void add_provenance(QcPdf *pdf, const QcLotReport *report)
{
    const QcLot *lot = report->lot;
    const QcLotOutcome *outcome = report->outcome;
    const QcFact facts[] = {
        {qc_pdf_tr(pdf, "Station"), list_uses(pdf, report, QC_USE_STATION, lot->station)},
        {qc_pdf_tr(pdf, "Bench"), list_uses(pdf, report, QC_USE_BENCH, NULL)},
        {qc_pdf_tr(pdf, "Operators"), list_uses(pdf, report, QC_USE_OPERATOR, NULL)},
        {qc_pdf_tr(pdf, "Software version"), list_uses(pdf, report, QC_USE_SOFTWARE, NULL)},
        {qc_pdf_tr(pdf, "Datasheet"),
         qc_pdf_format(pdf, "%s: %s", report->model->maker, report->model->datasheet)},
        {qc_pdf_tr(pdf, "Model file revision"),
         list_uses(pdf, report, QC_USE_MODEL_REVISION, lot->model_revision)},
        {qc_pdf_tr(pdf, "Lot opened"), signed_by(pdf, lot->opened_by, lot->opened_at)},
        {qc_pdf_tr(pdf, "Lot closed"),
         outcome ? signed_by(pdf, outcome->closed_by, outcome->closed_at) : NULL},
        {qc_pdf_tr(pdf, "Sampling terms"),
         qc_pdf_keep(pdf,
                     qc_origin_describe(report->model->sampling.origin, qc_pdf_language(pdf)))},
        {qc_pdf_tr(pdf, "Overridden terms"), qc_pdf_message(pdf, lot->overrides)},
        {qc_pdf_tr(pdf, "Inspection, major"),
         qc_pdf_message(pdf, lot->severity_reasons[QC_CLASS_MAJOR])},
        {qc_pdf_tr(pdf, "Inspection, minor"),
         qc_pdf_message(pdf, lot->severity_reasons[QC_CLASS_MINOR])},
        {qc_pdf_tr(pdf, "Seed of the sample"),
         qc_pdf_keep(pdf, g_strdup_printf("%" G_GINT64_FORMAT, lot->seed))},
        {qc_pdf_tr(pdf, "Note on the lot"), lot->note},
        {qc_pdf_tr(pdf, "Note on closing"), outcome ? outcome->note : NULL},
        {qc_pdf_tr(pdf, "Journal entry"),
         qc_pdf_keep(pdf, g_strdup_printf("%" G_GINT64_FORMAT ": %s", report->journal.position,
                                          report->journal.hash))},
    };

    qc_pdf_facts(pdf, facts, G_N_ELEMENTS(facts), 1);
}

static void add_retests(QcPdf *pdf, const QcLotReport *report)
{
    const char *title = qc_pdf_tr(pdf, "Retests");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Serial"), 24, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Attempt"), 9, QC_ALIGN_CENTRE},
        {qc_pdf_tr(pdf, "Verdict"), 14, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Counts"), 8, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Operator"), 14, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Reason"), 31, QC_ALIGN_LEFT},
    };
    guint n_retests = 0;

    qc_pdf_subheading(pdf, title, 0);

    QcTable *table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < report->attempts->len; i++) {
        const QcReportAttempt *attempt = qc_lot_report_attempt(report, i);
        const QcRun *run = attempt->run;

        if (run->attempt == 1)
            continue;
        n_retests++;
        qc_table_text(table, run->serial);
        qc_table_format(table, "%d", run->attempt);
        qc_table_text(table, qc_pdf_standing(pdf, &run->standing));
        qc_table_text(table, attempt->position ? qc_pdf_tr(pdf, "Yes") : qc_pdf_tr(pdf, "No"));
        qc_table_text(table, run->operator_name);
        qc_table_text(table, run->retest_reason
                                 ? run->retest_reason
                                 : qc_pdf_tr(pdf, "No earlier attempt had a verdict that counts"));
    }
    qc_table_end(table);
    if (n_retests == 0)
        qc_pdf_paragraph(pdf, qc_pdf_tr(pdf, "No unit was tested twice."));
}

static void add_audit(QcPdf *pdf, const QcLotReport *report)
{
    const char *title = qc_pdf_tr(pdf, "Overrides, reviews and other signed entries");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Time"), 19, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Person"), 13, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Action"), 13, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "What was done"), 35, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Reason"), 20, QC_ALIGN_LEFT},
    };

    qc_pdf_subheading(pdf, title, 0);
    if (report->audit->len == 0)
        qc_pdf_paragraph(pdf, qc_pdf_tr(pdf, "There are none."));

    g_autoptr(QcTable) table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < report->audit->len; i++) {
        const QcAuditEntry *entry = report->audit->pdata[i];
        const char *detail = qc_pdf_message(pdf, entry->detail);

        qc_table_take(table, qc_words_stored_time(entry->recorded_at));
        qc_table_text(table, entry->person);
        qc_table_text(table, qc_words_term(qc_pdf_language(pdf), entry->action));
        if (g_str_equal(entry->subject, report->lot->name))
            qc_table_text(table, detail);
        else
            qc_table_format(table, "%s: %s", entry->subject, detail);
        qc_table_text(table, entry->reason);
    }
}

void qc_lot_add_traceability(QcPdf *pdf, const QcLotReport *report)
{
    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Traceability"), 150);
    add_provenance(pdf, report);
    qc_pdf_instruments(pdf, report->instruments);
    add_retests(pdf, report);
    add_audit(pdf, report);
}
