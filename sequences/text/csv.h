#pragma once

#include <glib.h>

/* The rows of a CSV text that are not empty, with trimmed cells. */
typedef struct {
    guint line;       /* on which it starts */
    guint first_cell; /* in QcCsv.cells */
    guint n_cells;    /* up to the last that is not empty */
} QcCsvRow;

typedef struct {
    GArray *rows;     /* QcCsvRow */
    GPtrArray *cells; /* texts, held by `texts` */
    GStringChunk *texts;
    guint open_quote_line; /* where a quote starts that never ends; else 0 */
} QcCsv;

/* Stops after `max_rows`. */
QcCsv *qc_csv_split(const char *text, char separator, guint max_rows);
void qc_csv_free(QcCsv *csv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcCsv, qc_csv_free)

/* "" past the row's end. */
const char *qc_csv_cell(const QcCsv *csv, guint row, guint place);
