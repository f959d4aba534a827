#pragma once

#include "reports/pdf/document.h"

/* A table that is drawn as its cells are added. Cells wrap, a row is never split, and the header
 * is repeated on each page. Add no other block until it is ended. */
typedef struct QcTable QcTable;

typedef struct {
    const char *title;
    double weight; /* its share of the page's width */
    QcAlign align;
} QcColumn;

/* `caption` (may be NULL) heads the pages on which the table goes on. */
QcTable *qc_table_begin(QcPdf *pdf, const char *caption, const QcColumn *columns, guint n_columns);

/* Each adds the next cell, and the last cell of a row draws it. NULL and "" leave it empty. */
void qc_table_text(QcTable *table, const char *text);
void qc_table_take(QcTable *table, char *text); /* and frees it */
void qc_table_format(QcTable *table, const char *format, ...) G_GNUC_PRINTF(2, 3);
void qc_table_inked(QcTable *table, QcInk ink, const char *text); /* bold, as for a verdict */

/* Ends and frees it. A table with no rows draws nothing. */
void qc_table_end(QcTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcTable, qc_table_end)
