#include "reports/lot/sections.h"

#define MAX_MAIN_CAUSES 8
#define CAUSE_ROW_HEIGHT 16.0
#define CAUSES_HEAD_HEIGHT 83.0 /* their heading, the table's header and two notes */
#define FEW_CAUSES 3
#define CLAIMS_HEIGHT 94.0
#define SIGN_OFF_HEIGHT 58.0

static const char *or_blank(const char *text)
{
    return text ? text : "";
}

static void add_decision(QcPdf *pdf, const QcLotReport *report)
{
    const char *word = qc_words_term(qc_pdf_language(pdf), report->decision);
    gboolean cancelled = g_str_equal(report->decision, "cancelled");

    qc_pdf_banner(pdf, cancelled ? QC_INK_MUTED : qc_ink_of_decision(report->decision),
                  qc_pdf_keep(pdf, g_utf8_strup(word, -1)),
                  qc_pdf_keep(pdf, qc_lot_describe_decision(report, qc_pdf_language(pdf))));
}

static void add_identity(QcPdf *pdf, const QcLotReport *report)
{
    const QcLot *lot = report->lot;
    const QcLotSignature *disposition = qc_lot_disposition(lot);
    QcLanguage language = qc_pdf_language(pdf);
    const QcFact names[] = {
        {qc_pdf_tr(pdf, "Supplier"), lot->supplier},
        {qc_pdf_tr(pdf, "Lot"), lot->name},
        {qc_pdf_tr(pdf, "Resubmission of"), lot->resubmits},
    };
    const QcFact facts[] = {
        {qc_pdf_tr(pdf, "Model"), lot->model},
        {qc_pdf_tr(pdf, "Lot size"), qc_pdf_format(pdf, "%d", lot->size)},
        {qc_pdf_tr(pdf, "Order number"), or_blank(lot->order_number)},
        {qc_pdf_tr(pdf, "Standard"), qc_words_standard(language, lot->standard)},
        {qc_pdf_tr(pdf, "Date code"), or_blank(lot->date_code)},
        {qc_pdf_tr(pdf, "Plan"), qc_pdf_keep(pdf, qc_lot_describe_plan(report, language))},
        {qc_pdf_tr(pdf, "Ship date"), or_blank(lot->shipped_on)},
        {qc_pdf_tr(pdf, "Disposition"),
         qc_words_term(language, disposition ? disposition->new_value : NULL)},
    };

    qc_pdf_facts_under(pdf, names, G_N_ELEMENTS(names), facts, G_N_ELEMENTS(facts));
}

static void add_class_row(QcPdf *pdf, QcTable *table, const QcLotReport *report, QcClass index)
{
    const QcReportClass *class = &report->classes[index];
    const QcPlanRecord *plan = &report->lot->plans[index];
    QcLanguage language = qc_pdf_language(pdf);

    qc_table_inked(table, QC_INK_TEXT, qc_words_severity(language, qc_class_severity(index)));
    qc_table_text(table, class->aql);
    qc_table_text(table, qc_words_term(language, plan->severity));
    qc_table_format(table, "%c", plan->code_letter);
    qc_table_format(table, "%d", class->n);
    qc_table_format(table, "%d", class->ac);
    qc_table_format(table, "%d", class->re);
    qc_table_format(table, "%d", class->inspected);
    qc_table_inked(table, class->nonconforming >= class->re ? QC_INK_BAD : QC_INK_TEXT,
                   qc_pdf_format(pdf, "%d", class->nonconforming));
    qc_table_inked(table, qc_ink_of_decision(class->decision),
                   qc_words_term(language, class->decision));
}

static void add_class_notes(QcPdf *pdf, const QcLotReport *report, QcClass index)
{
    const QcReportClass *class = &report->classes[index];
    const QcPlanRecord *plan = &report->lot->plans[index];
    const char *name = qc_words_severity(qc_pdf_language(pdf), qc_class_severity(index));

    if (plan->n_stages > 1)
        qc_pdf_note(
            pdf, qc_pdf_format(pdf,
                               "%s: sample %d of a double plan: n %d, Ac %d, Re %d; then "
                               "on a count between them %d more, with Ac %d and Re %d over both.",
                               name, class->stage + 1, plan->stages[0].n, plan->stages[0].ac,
                               plan->stages[0].re, plan->stages[1].n, plan->stages[1].ac,
                               plan->stages[1].re));
    if (plan->stages[plan->n_stages - 1].re > plan->stages[plan->n_stages - 1].ac + 1)
        qc_pdf_note(pdf, qc_pdf_format(pdf,
                                       "%s: a final count between Ac and Re accepts the lot, "
                                       "and ends reduced inspection.",
                                       name));
    if (class->counts_defects)
        qc_pdf_note(pdf,
                    qc_pdf_format(pdf, "%s: at this AQL each defect counts, not each unit.", name));
    if (class->by_station_defaults > 0 && class->counts_defects)
        qc_pdf_paragraph(
            pdf, qc_pdf_format(pdf,
                               "%s: the count includes the defects of units that break only "
                               "station defaults, which do not bind the supplier. Such units: %d.",
                               name, class->by_station_defaults));
    else if (class->by_station_defaults > 0)
        qc_pdf_paragraph(pdf, qc_pdf_format(pdf,
                                            "%s: for %d of the nonconforming units, only station "
                                            "defaults are broken, which do not bind the supplier. "
                                            "That leaves %d against the datasheet.",
                                            name, class->by_station_defaults, class->by_datasheet));
}

/* What would weaken the report if the supplier had to find it out alone. */
static void add_reservations(QcPdf *pdf, const QcLotReport *report)
{
    guint n_imported = 0, n_overdue = 0;

    for (guint i = 0; i < report->attempts->len; i++)
        n_imported += qc_lot_report_attempt(report, i)->run->imported != 0;
    for (guint i = 0; i < report->instruments->len; i++)
        n_overdue += g_array_index(report->instruments, QcInstrumentUse, i).overdue;
    if (report->lot->overrides)
        qc_pdf_note(
            pdf, qc_pdf_tr(pdf, "The sampling terms depart from the model's: see Traceability."));
    if (n_imported > 0)
        qc_pdf_note(
            pdf,
            qc_pdf_format(pdf, "Results that were imported, and not measured by this station: %u.",
                          n_imported));
    if (n_overdue > 0)
        qc_pdf_note(
            pdf,
            qc_pdf_tr(pdf,
                      "An instrument was used after its calibration was due: see Traceability."));
}

static void add_counts(QcPdf *pdf, const QcLotReport *report)
{
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Class"), 9, QC_ALIGN_LEFT},
        {"AQL", 7, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Inspection"), 11, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Code letter"), 11, QC_ALIGN_CENTRE},
        {qc_pdf_tr(pdf, "Sample, n"), 11, QC_ALIGN_RIGHT},
        {"Ac", 7, QC_ALIGN_RIGHT},
        {"Re", 7, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Inspected"), 12, QC_ALIGN_RIGHT},
        {qc_lot_count_title(report, qc_pdf_language(pdf)), 16, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Decision"), 10, QC_ALIGN_RIGHT},
    };

    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Counts against the plan"), 0);

    QcTable *table = qc_table_begin(pdf, NULL, columns, G_N_ELEMENTS(columns));

    for (QcClass index = 0; index < QC_N_CLASSES; index++)
        add_class_row(pdf, table, report, index);
    qc_table_end(table);
    qc_pdf_note(pdf, qc_pdf_tr(pdf, "Each class is counted on its own first n units. A count of Ac "
                                    "or less accepts the lot; Re or more rejects it."));
    add_reservations(pdf, report);
    for (QcClass index = 0; index < QC_N_CLASSES; index++)
        add_class_notes(pdf, report, index);
}

static const char *describe_source(const QcPdf *pdf, const QcCause *cause)
{
    /* A person found these, by no limit of the model. */
    if (g_str_has_prefix(cause->name, "imported_") || g_str_equal(cause->name, "untestable"))
        return NULL;
    if (cause->by_station_defaults == 0)
        return qc_pdf_tr(pdf, "Datasheet");
    return cause->by_station_defaults == cause->units ? qc_pdf_tr(pdf, "Station default")
                                                      : qc_pdf_tr(pdf, "Partly station default");
}

/* As many as leave room for the sign-off, so that the page stands alone. */
static int count_fitting_causes(const QcPdf *pdf, double reserved)
{
    return (int)((qc_pdf_room(pdf).height - SIGN_OFF_HEIGHT - CAUSES_HEAD_HEIGHT - reserved) /
                 CAUSE_ROW_HEIGHT);
}

static const char *describe_no_causes(const QcPdf *pdf, const QcLotReport *report)
{
    if (report->set_aside > 0)
        return qc_pdf_tr(
            pdf,
            "No verdict that counts is a failure, but verdicts were set aside: see Traceability.");
    if (report->open_reviews > 0)
        return qc_pdf_tr(pdf, "No unit has failed so far, but a review is open.");
    return report->units ? qc_pdf_tr(pdf, "No unit was found nonconforming.")
                         : qc_pdf_tr(pdf, "No unit has been inspected.");
}

static void add_main_causes(QcPdf *pdf, const QcLotReport *report, int n_fitting)
{
    const QcColumn columns[] = {
        {qc_pdf_tr(pdf, "Cause"), 26, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Class"), 8, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Limit set by"), 19, QC_ALIGN_LEFT},
        {qc_pdf_tr(pdf, "Units in sample"), 16, QC_ALIGN_RIGHT},
        {qc_pdf_tr(pdf, "Beyond the sample"), 19, QC_ALIGN_RIGHT},
        {qc_pdf_format(pdf, "Of %d tested", report->units), 16, QC_ALIGN_RIGHT},
    };
    guint n_shown = MIN(report->causes->len, (guint)CLAMP(n_fitting, 1, MAX_MAIN_CAUSES));

    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Main causes"), 0);
    if (n_shown == 0)
        qc_pdf_paragraph(pdf, describe_no_causes(pdf, report));

    QcTable *table = qc_table_begin(pdf, NULL, columns, G_N_ELEMENTS(columns));

    for (guint i = 0; i < n_shown; i++) {
        const QcCause *cause = &g_array_index(report->causes, QcCause, i);

        qc_table_text(table, qc_words_term(qc_pdf_language(pdf), cause->name));
        qc_table_text(table, qc_words_severity(qc_pdf_language(pdf), cause->severity));
        qc_table_text(table, describe_source(pdf, cause));
        qc_table_format(table, "%u", cause->units - cause->beyond_sample);
        qc_table_format(table, "%u", cause->beyond_sample);
        qc_table_format(table, "%.1f %%", 100.0 * cause->units / report->units);
    }
    qc_table_end(table);
    if (n_shown > 0 && report->units > MIN(report->classes[QC_CLASS_MAJOR].inspected,
                                           report->classes[QC_CLASS_MINOR].inspected))
        qc_pdf_note(pdf, qc_pdf_format(pdf,
                                       "The causes cover all %d units tested. Only those in a "
                                       "class's sample count against Ac and Re.",
                                       report->units));
    if (n_shown < report->causes->len)
        qc_pdf_note(pdf, qc_pdf_format(pdf, "There are %u causes in all: see the Pareto chart.",
                                       report->causes->len));
}

static void add_claim_days(QcPdf *pdf, const QcLotReport *report)
{
    QcLanguage language = qc_pdf_language(pdf);
    QcFact facts[QC_N_CLAIM_KINDS];

    for (QcClaimKind kind = 0; kind < QC_N_CLAIM_KINDS; kind++)
        facts[kind] =
            (QcFact){qc_claim_kind_words(kind, language),
                     qc_pdf_keep(pdf, qc_claim_describe(&report->deadlines[kind], language))};
    qc_pdf_heading(pdf, qc_pdf_tr(pdf, "Last day to claim"), 0);
    qc_pdf_facts(pdf, facts, G_N_ELEMENTS(facts), 1);
}

static void add_sign_off(QcPdf *pdf, const QcLotReport *report)
{
    const QcLotSignature *disposition = qc_lot_disposition(report->lot);
    QcSignature signatures[] = {
        {.role = qc_pdf_tr(pdf, "Decision signed by")},
        {.role = qc_pdf_tr(pdf, "Disposition signed by")},
        {.role = qc_pdf_tr(pdf, "For the supplier")},
    };
    double slack = qc_pdf_room(pdf).height - SIGN_OFF_HEIGHT;

    if (report->outcome) {
        signatures[0].name = report->outcome->closed_by;
        signatures[0].date = qc_pdf_keep(pdf, qc_words_stored_time(report->outcome->closed_at));
    }
    if (disposition) {
        signatures[1].name = disposition->person;
        signatures[1].date = qc_pdf_keep(pdf, qc_words_stored_time(disposition->recorded_at));
    }
    qc_pdf_gap(pdf, MAX(slack, 0));
    qc_pdf_sign_off(pdf, signatures, G_N_ELEMENTS(signatures));
}

void qc_lot_add_first_page(QcPdf *pdf, const QcLotReport *report)
{
    qc_pdf_title(pdf, qc_pdf_tr(pdf, "Lot inspection report"),
                 qc_pdf_format(pdf, "Incoming inspection against the datasheet %s",
                               report->model->datasheet));
    add_decision(pdf, report);
    add_identity(pdf, report);
    add_counts(pdf, report);

    /* Only very long names push the claim's days to the next page. */
    gboolean claims = g_str_equal(report->decision, "reject");
    gboolean claims_fit = claims && count_fitting_causes(pdf, CLAIMS_HEIGHT) >= FEW_CAUSES;

    add_main_causes(pdf, report, count_fitting_causes(pdf, claims_fit ? CLAIMS_HEIGHT : 0));
    if (claims_fit)
        add_claim_days(pdf, report);
    add_sign_off(pdf, report);
    qc_pdf_new_page(pdf);
    if (claims && !claims_fit)
        add_claim_days(pdf, report);
}
