#pragma once

#include "reports/base/language.h"
#include "reports/lot/report.h"

/* The table of attempts that the CSV file and the workbook share. */

typedef enum {
    QC_CELL_EMPTY,
    QC_CELL_TEXT,
    QC_CELL_NUMBER,
    QC_CELL_FLAG,
    QC_CELL_TIME,    /* `text` is a stored time */
    QC_CELL_DAY,     /* `text` is "YYYY-MM-DD" */
    QC_CELL_TERM,    /* `text` is a stored word, which a workbook translates */
    QC_CELL_MESSAGE, /* `text` is one of the station's messages, likewise */
} QcCellType;

/* It borrows its text. */
typedef struct {
    QcCellType type;
    const char *text;
    double number;
} QcCell;

/* NULL, "" and NAN make an empty cell. */
QcCell qc_cell_of_text(QcCellType type, const char *text);
QcCell qc_cell_of_number(double number);
QcCell qc_cell_of_flag(gboolean flag);

typedef struct {
    const char *key;   /* heads a CSV column, for ever */
    const char *title; /* heads a workbook's, once translated; NULL for a measurement */
    double width;      /* in characters */
    const char *measurement, *unit;
} QcGridColumn;

typedef struct {
    GArray *columns; /* QcGridColumn: the fixed ones, then one for each measurement and unit */
    QcCell *cells;   /* of the row filled last */
    GString *reasons;
    QcLanguage language; /* of the reasons */
} QcAttemptGrid;

QcAttemptGrid *qc_attempt_grid_new(const QcLotReport *report, QcLanguage language);
void qc_attempt_grid_free(QcAttemptGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcAttemptGrid, qc_attempt_grid_free)

/* `run` is the attempt's, with details; the cells borrow from it. */
void qc_attempt_grid_fill(QcAttemptGrid *grid, const QcLotReport *report,
                          const QcReportAttempt *attempt, const QcRun *run);
