#include "reports/export/grid.h"

#include "reports/messages/translate.h"

#include <math.h>

#define MEASUREMENT_WIDTH 14

/* In the order of qc_attempt_grid_fill(). */
static const QcGridColumn fixed_columns[] = {
    {"serial", QC_N("Serial"), .width = 20},
    {"position", QC_N("No."), .width = 8},
    {"attempt", QC_N("Attempt"), .width = 10},
    {"counts", QC_N("Counts"), .width = 10},
    {"verdict", QC_N("Verdict"), .width = 10},
    {"severity", QC_N("Class"), .width = 10},
    {"major", QC_N("Major"), .width = 9},
    {"minor", QC_N("Minor"), .width = 9},
    {"reasons", QC_N("Reasons"), .width = 50},
    {"tested_at_utc", QC_N("Tested, UTC"), .width = 20},
    {"operator", QC_N("Operator"), .width = 14},
    {"station", QC_N("Station"), .width = 14},
    {"set_aside", QC_N("Set aside"), .width = 11},
    {"retest_reason", QC_N("Reason for the retest"), .width = 22},
    {"note", QC_N("Note"), .width = 22},
    {"lot", QC_N("Lot"), .width = 16},
    {"supplier", QC_N("Supplier"), .width = 22},
    {"model", QC_N("Model"), .width = 16},
    {"lot_decision", QC_N("Lot's decision"), .width = 12},
    {"lot_status", QC_N("Status"), .width = 12},
    {"simulated", QC_N("Simulated"), .width = 12},
    {"imported", QC_N("Imported"), .width = 12},
    {"cycle_ms", QC_N("Cycle, ms"), .width = 12},
    {"run_id", QC_N("Record"), .width = 38},
};

QcCell qc_cell_of_text(QcCellType type, const char *text)
{
    return (QcCell){.type = text && *text ? type : QC_CELL_EMPTY, .text = text};
}

QcCell qc_cell_of_number(double number)
{
    return (QcCell){.type = isfinite(number) ? QC_CELL_NUMBER : QC_CELL_EMPTY, .number = number};
}

QcCell qc_cell_of_flag(gboolean flag)
{
    return (QcCell){.type = QC_CELL_FLAG, .number = flag ? 1 : 0};
}

static int find_column(const QcAttemptGrid *grid, const char *measurement, const char *unit)
{
    for (guint i = G_N_ELEMENTS(fixed_columns); i < grid->columns->len; i++) {
        const QcGridColumn *column = &g_array_index(grid->columns, QcGridColumn, i);

        if (column->measurement == measurement && column->unit == unit)
            return (int)i;
    }
    return QC_NO_INDEX;
}

QcAttemptGrid *qc_attempt_grid_new(const QcLotReport *report, QcLanguage language)
{
    QcAttemptGrid *grid = g_new(QcAttemptGrid, 1);

    grid->columns = g_array_new(FALSE, FALSE, sizeof(QcGridColumn));
    g_array_append_vals(grid->columns, fixed_columns, G_N_ELEMENTS(fixed_columns));
    for (guint i = 0; i < report->measured->len; i++) {
        const QcMeasured *measured = &g_array_index(report->measured, QcMeasured, i);
        const char *unit = measured->limit.unit;
        g_autofree char *key = unit && *unit ? g_strdup_printf("%s (%s)", measured->name, unit)
                                             : g_strdup(measured->name);
        QcGridColumn column = {g_intern_string(key), NULL, MEASUREMENT_WIDTH, measured->name, unit};

        if (find_column(grid, measured->name, unit) == QC_NO_INDEX)
            g_array_append_val(grid->columns, column);
    }
    grid->cells = g_new0(QcCell, grid->columns->len);
    grid->reasons = g_string_new(NULL);
    grid->language = language;
    return grid;
}

void qc_attempt_grid_free(QcAttemptGrid *grid)
{
    if (!grid)
        return;
    g_array_unref(grid->columns);
    g_free(grid->cells);
    g_string_free(grid->reasons, TRUE);
    g_free(grid);
}

static const char *join_reasons(QcAttemptGrid *grid, const GPtrArray *reasons)
{
    g_string_truncate(grid->reasons, 0);
    for (guint i = 0; i < reasons->len; i++) {
        const QcReason *reason = reasons->pdata[i];
        g_autofree char *text = qc_message_translate(grid->language, reason->text);

        g_string_append_printf(grid->reasons, "%s%s", i > 0 ? " | " : "", text);
    }
    return grid->reasons->str;
}

/* A 0 for a unit that the bench could not judge would read as a good one. */
static QcCell count_failures(const QcRun *run, QcClass index)
{
    const gboolean judged = run->standing.verdict != QC_VERDICT_ERROR;

    return qc_cell_of_number(judged ? (double)run->standing.defects[index] : NAN);
}

void qc_attempt_grid_fill(QcAttemptGrid *grid, const QcLotReport *report,
                          const QcReportAttempt *attempt, const QcRun *run)
{
    const GArray *measurements = run->result->measurements;
    const QcCell fixed[] = {
        qc_cell_of_text(QC_CELL_TEXT, run->serial),
        qc_cell_of_number(attempt->position ? (double)attempt->position : NAN),
        qc_cell_of_number(run->attempt),
        qc_cell_of_flag(attempt->position > 0),
        qc_cell_of_text(QC_CELL_TERM, qc_verdict_name(run->result->verdict)),
        qc_cell_of_text(QC_CELL_TERM, qc_severity_name(run->result->severity)),
        count_failures(run, QC_CLASS_MAJOR),
        count_failures(run, QC_CLASS_MINOR),
        qc_cell_of_text(QC_CELL_TEXT, join_reasons(grid, run->result->reasons)),
        qc_cell_of_text(QC_CELL_TIME, run->tested_at),
        qc_cell_of_text(QC_CELL_TEXT, run->operator_name),
        qc_cell_of_text(QC_CELL_TEXT, run->station),
        qc_cell_of_flag(run->set_aside),
        qc_cell_of_text(QC_CELL_TEXT, run->retest_reason),
        qc_cell_of_text(QC_CELL_TEXT, run->note),
        qc_cell_of_text(QC_CELL_TEXT, report->lot->name),
        qc_cell_of_text(QC_CELL_TEXT, report->lot->supplier),
        qc_cell_of_text(QC_CELL_TEXT, report->lot->model),
        qc_cell_of_text(QC_CELL_TERM, report->decision),
        qc_cell_of_text(QC_CELL_TERM, qc_lot_report_status(report)),
        qc_cell_of_flag(report->lot->simulated),
        qc_cell_of_flag(run->imported),
        qc_cell_of_number(round(run->cycle_ms)),
        qc_cell_of_text(QC_CELL_TEXT, run->id),
    };

    G_STATIC_ASSERT(G_N_ELEMENTS(fixed) == G_N_ELEMENTS(fixed_columns));
    memset(grid->cells, 0, grid->columns->len * sizeof(QcCell));
    memcpy(grid->cells, fixed, sizeof fixed);
    for (guint i = 0; i < measurements->len; i++) {
        const QcMeasurement *measurement = &g_array_index(measurements, QcMeasurement, i);
        int column = find_column(grid, measurement->name, measurement->limit.unit);

        if (column != QC_NO_INDEX)
            grid->cells[column] = qc_cell_of_number(measurement->value);
    }
}
