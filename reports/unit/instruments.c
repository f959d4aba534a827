#include "reports/unit/instruments.h"

#include "reports/base/words.h"
#include "reports/pdf/blocks.h"
#include "reports/pdf/table.h"

static QcInstrumentUse *find_use(GArray *uses, const QcInstrumentRecord *instrument)
{
    for (guint i = 0; i < uses->len; i++) {
        QcInstrumentUse *use = &g_array_index(uses, QcInstrumentUse, i);
        const QcInstrumentRecord *known = &use->instrument;

        if (known->role == instrument->role && known->identity == instrument->identity &&
            known->calibrated_on == instrument->calibrated_on &&
            known->due_on == instrument->due_on)
            return use;
    }
    g_array_append_val(uses, ((QcInstrumentUse){.instrument = *instrument}));
    return &g_array_index(uses, QcInstrumentUse, uses->len - 1);
}

void qc_instrument_uses_add(GArray *uses, const QcRun *run)
{
    for (guint i = 0; i < run->instruments->len; i++) {
        const QcInstrumentRecord *instrument =
            &g_array_index(run->instruments, QcInstrumentRecord, i);
        QcInstrumentUse *use = find_use(uses, instrument);
        const char *due = instrument->due_on;

        use->attempts++;
        use->overdue += due && strncmp(run->tested_at, due, strlen(due)) > 0;
    }
}

void qc_pdf_instruments(QcPdf *pdf, const GArray *uses)
{
    const char *title = qc_pdf_tr(pdf, "Instruments");
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Role"), 15, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Instrument"), 33, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Calibrated"), 15, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Due"), 28, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Attempts"), 10, QC_ALIGN_RIGHT},
    };

    if (uses->len == 0)
        return;
    qc_pdf_subheading(pdf, title, 0);

    g_autoptr(QcTable) table = qc_table_begin(pdf, title, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < uses->len; i++) {
        const QcInstrumentUse *use = &g_array_index(uses, QcInstrumentUse, i);
        const QcInstrumentRecord *instrument = &use->instrument;

        qc_table_text(table, qc_words_term(qc_pdf_language(pdf), instrument->role));
        qc_table_text(table, instrument->identity);
        qc_table_text(table, instrument->calibrated_on ? instrument->calibrated_on
                                                       : qc_pdf_tr(pdf, "Not on record"));
        if (use->overdue > 0)
            qc_table_inked(
                table, QC_INK_BAD,
                qc_pdf_format(pdf, "%s; attempts after it: %u", instrument->due_on, use->overdue));
        else
            qc_table_text(table, instrument->due_on);
        qc_table_format(table, "%u", use->attempts);
    }
}
