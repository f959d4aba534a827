#pragma once

#include "reports/base/language.h"
#include "reports/export/grid.h"

/* An XLSX file whose sheets are written row by row, and not kept in memory. Text is only ever
 * stored as text. */
typedef struct QcWorkbook QcWorkbook;
typedef struct QcWorksheet QcWorksheet; /* its workbook owns it */

/* `stamp`, such as "SIMULATED", heads every printed page; it may be "". */
QcWorkbook *qc_workbook_open(const char *path, QcLanguage language, const char *stamp,
                             GError **error);
/* Writes the file whole or not at all. */
gboolean qc_workbook_commit(QcWorkbook *book, GError **error);
void qc_workbook_free(QcWorkbook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcWorkbook, qc_workbook_free)

/* Names and titles are translated here. A list has a frozen header with filters; a form has a
 * column of labels and some of values. */
QcWorksheet *qc_workbook_add_list(QcWorkbook *book, const char *name, const QcGridColumn *columns,
                                  guint n_columns);
QcWorksheet *qc_workbook_add_form(QcWorkbook *book, const char *name);

void qc_worksheet_add_row(QcWorksheet *sheet, const QcCell *cells, guint n_cells);
/* For a form: a bold row after an empty one. */
void qc_worksheet_add_heading(QcWorksheet *sheet, const QcCell *cells, guint n_cells);

#define QC_CELLS(...)                                                                              \
    (const QcCell[]){__VA_ARGS__}, sizeof((const QcCell[]){__VA_ARGS__}) / sizeof(QcCell)
