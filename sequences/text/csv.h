#pragma once

#include <glib.h>

/* The size of a file says little of the memory that it takes once split. */
#define QC_CSV_MAX_LINES 1100000 /* a spreadsheet's 1,048,576 rows, some of two lines */
#define QC_CSV_MAX_CELLS 16000000
#define QC_CSV_MAX_ROW_BYTES 65536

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
    char *fault; /* "line N: why the rest was not read", or NULL */
} QcCsv;

/* Stops after `max_rows`. */
QcCsv *qc_csv_split(const char *text, char separator, guint max_rows);
void qc_csv_free(QcCsv *csv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcCsv, qc_csv_free)

/* "" past the row's end. */
const char *qc_csv_cell(const QcCsv *csv, guint row, guint place);
