#include "reports/base/words.h"
#include "reports/export/exports.h"
#include "reports/export/workbook.h"
#include "reports/lot/summary.h"

#include <math.h>

static const QcGridColumn statistic_columns[] = {
    {.title = QC_N("Measurement"), 26},
    {.title = QC_N("Unit"), 9},
    {.title = QC_N("Lower limit"), 12},
    {.title = QC_N("Upper limit"), 12},
    {.title = "n", 8},
    {.title = QC_N("Mean"), 12},
    {.title = QC_N("Std. dev."), 12},
    {.title = QC_N("Min."), 12},
    {.title = QC_N("Max."), 12},
    {.title = QC_N("Outside"), 11},
    {.title = "Ppk", 10},
    {.title = QC_N("Limit set by"), 56},
};

static const QcGridColumn finding_columns[] = {
    {.title = QC_N("Serial"), 20},
    {.title = QC_N("Attempt"), 10},
    {.title = QC_N("Counts"), 10},
    {.title = QC_N("Cause"), 22},
    {.title = QC_N("Verdict"), 10},
    {.title = QC_N("Class"), 10},
    {.title = QC_N("What was found, and the rule"), 80},
    {.title = QC_N("Limit set by"), 56},
};

static const QcGridColumn defect_columns[] = {
    {.title = QC_N("Serial"), 20},
    {.title = QC_N("Attempt"), 10},
    {.title = QC_N("Counts"), 10},
    {.title = QC_N("Defect"), 16},
    {.title = "x, mm", 10},
    {.title = "y, mm", 10},
    {.title = QC_N("Length, mm"), 12},
    {.title = QC_N("Width, mm"), 12},
    {.title = QC_N("Angle, °"), 10},
    {.title = QC_N("Row"), 8},
    {.title = QC_N("Column"), 10},
    {.title = QC_N("Verdict"), 13},
    {.title = QC_N("Table row"), 70},
};

static const QcGridColumn audit_columns[] = {
    {.title = QC_N("Time, UTC"), 20},     {.title = QC_N("Person"), 16},
    {.title = QC_N("Action"), 16},        {.title = QC_N("Subject"), 20},
    {.title = QC_N("What was done"), 70}, {.title = QC_N("Reason"), 40},
};

static QcCell text(const char *value)
{
    return qc_cell_of_text(QC_CELL_TEXT, value);
}

static QcCell term(const char *name)
{
    return qc_cell_of_text(QC_CELL_TERM, name);
}

static QcCell message(const char *stored)
{
    return qc_cell_of_text(QC_CELL_MESSAGE, stored);
}

static QcCell number(double value)
{
    return qc_cell_of_number(value);
}

static QcCell index_cell(int index)
{
    return number(index == QC_NO_INDEX ? NAN : (double)index);
}

static void add_facts(QcWorksheet *sheet, const QcLotReport *report, QcLanguage language)
{
    const QcLot *lot = report->lot;
    const QcLotOutcome *outcome = report->outcome;
    const QcLotSignature *disposition = qc_lot_disposition(lot);
    g_autofree char *why = qc_lot_describe_decision(report, language);
    g_autofree char *plan = qc_lot_describe_plan(report, language);
    const struct {
        const char *label;
        QcCell value;
    } facts[] = {
        {QC_N("Lot"), text(lot->name)},
        {QC_N("Supplier"), text(lot->supplier)},
        {QC_N("Model"), text(lot->model)},
        {QC_N("Decision"), term(report->decision)},
        {QC_N("Reason"), text(why)},
        {QC_N("Status"), term(qc_lot_report_status(report))},
        {QC_N("Simulated"), qc_cell_of_flag(lot->simulated)},
        {QC_N("Disposition"), term(disposition ? disposition->new_value : NULL)},
        {QC_N("Lot size"), number(lot->size)},
        {QC_N("Order number"), text(lot->order_number)},
        {QC_N("Date code"), text(lot->date_code)},
        {QC_N("Ship date"), qc_cell_of_text(QC_CELL_DAY, lot->shipped_on)},
        {QC_N("Standard"), text(qc_words_standard(language, lot->standard))},
        {QC_N("Plan"), text(plan)},
        {QC_N("Units tested"), number(report->units)},
        {QC_N("Nonconforming"), number(report->nonconforming)},
        {QC_N("Passed first time"), number(report->first_pass)},
        {QC_N("Nonconforming, ppm"), number(round(report->ppm))},
        {QC_N("Lower 95 % bound, ppm"), number(round(report->ppm_low))},
        {QC_N("Upper 95 % bound, ppm"), number(round(report->ppm_high))},
        {QC_N("Station"), text(lot->station)},
        {QC_N("Lot opened"), qc_cell_of_text(QC_CELL_TIME, lot->opened_at)},
        {QC_N("Lot closed"), qc_cell_of_text(QC_CELL_TIME, outcome ? outcome->closed_at : NULL)},
        {QC_N("Decision signed by"), text(outcome ? outcome->closed_by : NULL)},
        {QC_N("Model file revision"), text(lot->model_revision)},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(facts); i++)
        qc_worksheet_add_row(sheet,
                             QC_CELLS(text(qc_tr(language, facts[i].label)), facts[i].value));
}

static void add_counts(QcWorksheet *sheet, const QcLotReport *report, QcLanguage language)
{
    const QcReportClass *major = &report->classes[QC_CLASS_MAJOR];
    const QcReportClass *minor = &report->classes[QC_CLASS_MINOR];
    const QcPlanRecord *plans = report->lot->plans;
    const struct {
        const char *label;
        QcCell major, minor;
    } rows[] = {
        {"AQL", number(plans[QC_CLASS_MAJOR].aql), number(plans[QC_CLASS_MINOR].aql)},
        {QC_N("Inspection"), term(plans[QC_CLASS_MAJOR].severity),
         term(plans[QC_CLASS_MINOR].severity)},
        {QC_N("Sample, n"), number(major->n), number(minor->n)},
        {"Ac", number(major->ac), number(minor->ac)},
        {"Re", number(major->re), number(minor->re)},
        {QC_N("Inspected"), number(major->inspected), number(minor->inspected)},
        {qc_lot_count_title(report, QC_LANGUAGE_ENGLISH), number(major->nonconforming),
         number(minor->nonconforming)},
        {QC_N("Decision"), term(major->decision), term(minor->decision)},
    };

    qc_worksheet_add_heading(sheet, QC_CELLS(text(qc_tr(language, "Counts against the plan")),
                                             term("major"), term("minor")));
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        qc_worksheet_add_row(
            sheet, QC_CELLS(text(qc_tr(language, rows[i].label)), rows[i].major, rows[i].minor));
}

static void add_summary(QcWorkbook *book, const QcLotReport *report, QcLanguage language,
                        const char *stamp)
{
    QcWorksheet *sheet = qc_workbook_add_form(book, QC_N("Summary"));
    g_autofree char *made_by = qc_words_made_by(language, report->made_at_us);

    qc_worksheet_add_heading(sheet,
                             QC_CELLS(text(qc_tr(language, "Lot inspection report")), text(stamp)));
    add_facts(sheet, report, language);
    add_counts(sheet, report, language);
    qc_worksheet_add_heading(sheet, QC_CELLS(text(qc_tr(language, "Cause")),
                                             text(qc_tr(language, "Class")),
                                             text(qc_tr(language, "Units")),
                                             text(qc_tr(language, "Beyond the sample"))));
    for (guint i = 0; i < report->causes->len; i++) {
        const QcCause *cause = &g_array_index(report->causes, QcCause, i);

        qc_worksheet_add_row(sheet,
                             QC_CELLS(term(cause->name), term(qc_severity_name(cause->severity)),
                                      number(cause->units), number(cause->beyond_sample)));
    }
    qc_worksheet_add_row(sheet, NULL, 0);
    qc_worksheet_add_row(sheet, QC_CELLS(text(NULL), text(made_by)));
}

static void add_statistics(QcWorkbook *book, const QcLotReport *report, QcLanguage language)
{
    QcWorksheet *sheet = qc_workbook_add_list(book, QC_N("Measurements"), statistic_columns,
                                              G_N_ELEMENTS(statistic_columns));

    for (guint i = 0; i < report->measured->len; i++) {
        const QcMeasured *measured = &g_array_index(report->measured, QcMeasured, i);
        g_autofree char *origin = qc_origin_describe(measured->limit.origin, language);

        qc_worksheet_add_row(sheet,
                             QC_CELLS(term(measured->name), text(measured->limit.unit),
                                      number(measured->limit.low), number(measured->limit.high),
                                      number(measured->values->len), number(measured->mean),
                                      number(measured->deviation), number(measured->least),
                                      number(measured->most), number(measured->n_outside),
                                      number(measured->ppk), text(origin)));
    }
}

static void add_findings(QcWorksheet *sheet, const QcRun *run, gboolean counts, QcLanguage language)
{
    for (guint i = 0; i < run->result->reasons->len; i++) {
        const QcReason *reason = run->result->reasons->pdata[i];
        g_autofree char *origin =
            qc_origin_describe(run->imported ? NULL : reason->origin, language);

        qc_worksheet_add_row(sheet, QC_CELLS(text(run->serial), number(run->attempt),
                                             qc_cell_of_flag(counts), term(reason->cause),
                                             term(qc_verdict_name(reason->verdict)),
                                             term(qc_severity_name(reason->severity)),
                                             message(reason->text), text(origin)));
    }
}

static void add_defects(QcWorksheet *sheet, const QcRun *run, gboolean counts, QcLanguage language)
{
    for (guint i = 0; i < run->result->defects->len; i++) {
        const QcDefect *defect = &g_array_index(run->result->defects, QcDefect, i);

        qc_worksheet_add_row(
            sheet,
            QC_CELLS(text(run->serial), number(run->attempt), qc_cell_of_flag(counts),
                     term(qc_defect_kind_name(defect->kind)), number(defect->x_mm),
                     number(defect->y_mm), number(defect->length_mm), number(defect->width_mm),
                     number(defect->angle_deg), index_cell(defect->row), index_cell(defect->column),
                     text(qc_words_standing(language, defect->standing)), message(defect->rule)));
    }
}

static void add_audit(QcWorkbook *book, const QcLotReport *report)
{
    QcWorksheet *sheet =
        qc_workbook_add_list(book, QC_N("Audit trail"), audit_columns, G_N_ELEMENTS(audit_columns));

    for (guint i = 0; i < report->audit->len; i++) {
        const QcAuditEntry *entry = report->audit->pdata[i];

        qc_worksheet_add_row(sheet, QC_CELLS(qc_cell_of_text(QC_CELL_TIME, entry->recorded_at),
                                             text(entry->person), term(entry->action),
                                             text(entry->subject), message(entry->detail),
                                             text(entry->reason)));
    }
}

gboolean qc_lot_write_xlsx(const QcLotReport *report, QcLanguage language, const char *path,
                           GError **error)
{
    g_autofree char *stamp = qc_lot_describe_stamps(report, language);
    g_autoptr(QcWorkbook) book = qc_workbook_open(path, language, stamp, error);
    g_autoptr(QcAttemptGrid) grid = qc_attempt_grid_new(report, language);

    if (!book)
        return FALSE;
    add_summary(book, report, language, stamp);

    QcWorksheet *units = qc_workbook_add_list(
        book, QC_N("Units tested"), (QcGridColumn *)grid->columns->data, grid->columns->len);
    QcWorksheet *findings = qc_workbook_add_list(book, QC_N("Findings"), finding_columns,
                                                 G_N_ELEMENTS(finding_columns));
    QcWorksheet *defects =
        qc_workbook_add_list(book, QC_N("Defects"), defect_columns, G_N_ELEMENTS(defect_columns));

    for (guint i = 0; i < report->attempts->len; i++) {
        const QcReportAttempt *attempt = qc_lot_report_attempt(report, i);
        g_autoptr(QcRun) run = report->load(report, attempt, error);

        if (!run)
            return FALSE;
        qc_attempt_grid_fill(grid, report, attempt, run);
        qc_worksheet_add_row(units, grid->cells, grid->columns->len);
        add_findings(findings, run, attempt->position > 0, language);
        add_defects(defects, run, attempt->position > 0, language);
    }
    add_statistics(book, report, language);
    add_audit(book, report);
    return qc_workbook_commit(book, error);
}
