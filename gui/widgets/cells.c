#include "gui/widgets/cells.h"

static void clear_row(gpointer data)
{
    QcCellRow *row = data;

    g_free(row->key);
    for (int i = 0; i < row->n_cells; i++)
        g_free(row->cells[i]);
}

QcCells *qc_cells_new(void)
{
    QcCells *rows = g_new0(QcCells, 1);

    rows->list = g_array_new(FALSE, FALSE, sizeof(QcCellRow));
    g_array_set_clear_func(rows->list, clear_row);
    return rows;
}

void qc_cells_free(QcCells *rows)
{
    g_array_unref(rows->list);
    g_free(rows);
}

void qc_cells_start_row(QcCells *rows, const char *key, QcTone tone)
{
    QcCellRow row = {.key = g_strdup(key), .tone = tone};

    g_array_append_val(rows->list, row);
}

void qc_cells_add(QcCells *rows, const char *text)
{
    QcCellRow *row = &g_array_index(rows->list, QcCellRow, rows->list->len - 1);

    g_return_if_fail(row->n_cells < QC_TABLE_MAX_COLUMNS);
    row->cells[row->n_cells++] = text ? g_utf8_make_valid(text, -1) : NULL;
}

void qc_cells_take(QcCells *rows, char *text)
{
    qc_cells_add(rows, text);
    g_free(text);
}

void qc_cells_addf(QcCells *rows, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    qc_cells_take(rows, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void qc_cells_add_fact(QcCells *rows, const char *name, const char *value)
{
    if (!value || !*value)
        return;
    qc_cells_start_row(rows, NULL, QC_TONE_PLAIN);
    qc_cells_add(rows, name);
    qc_cells_add(rows, value);
}

void qc_cells_take_fact(QcCells *rows, const char *name, char *value)
{
    qc_cells_add_fact(rows, name, value);
    g_free(value);
}
