#pragma once

#include "gui/base/tone.h"

#define QC_TABLE_MAX_COLUMNS 9

typedef struct {
    char *key; /* names it to the page; may be NULL */
    QcTone tone;
    char *cells[QC_TABLE_MAX_COLUMNS];
    int n_cells;
} QcCellRow;

/* A table's contents, which any thread may make. Cells are plain text, never markup. */
typedef struct {
    GArray *list; /* QcCellRow */
} QcCells;

QcCells *qc_cells_new(void);
void qc_cells_free(QcCells *rows);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcCells, qc_cells_free)

/* Starts a row, whose cells follow from the left. NULL is an empty cell. */
void qc_cells_start_row(QcCells *rows, const char *key, QcTone tone);
void qc_cells_add(QcCells *rows, const char *text);
void qc_cells_take(QcCells *rows, char *text);
void qc_cells_addf(QcCells *rows, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A whole row of a name and a value, unless the value is NULL or empty. */
void qc_cells_add_fact(QcCells *rows, const char *name, const char *value);
void qc_cells_take_fact(QcCells *rows, const char *name, char *value);
