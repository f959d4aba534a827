#include "reports/base/output.h"
#include "reports/export/exports.h"
#include "reports/export/grid.h"

#include <csv.h>

/* Without it Excel takes the file to be in the system's code page. */
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define FORMULA_STARTS "=+-@"

/* What Excel would read as a number, a date, a time or a truth value, and so change. A whole number
 * of up to 11 digits, with no leading zero, comes through as it is. */
#define MONTH "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
#define CONVERTED_TEXT                                                                             \
    "^(?![1-9]\\d{0,10}$)([$(]?[\\d.,:/ -]+(e[+-]?\\d+|[%)]|[ap]m?)?|[\\d ./-]*" MONTH             \
    "[\\d ,./-]*|true|false)$"

typedef struct {
    FILE *stream;
    gboolean decimal_comma;
    GRegex *converted;
} Writer;

/* Quotes alone stop neither. An apostrophe before a formula, and a tab after the rest, do. */
static void write_text(const Writer *writer, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    char first = valid[strspn(valid, " \t\r\n")];
    gboolean is_formula = first && strchr(FORMULA_STARTS, first);
    gboolean is_converted = !is_formula && g_regex_match(writer->converted, valid, 0, NULL);
    g_autofree char *guarded =
        g_strconcat(is_formula ? "'" : "", valid, is_converted ? "\t" : "", NULL);

    if (strpbrk(guarded, "\",;\t\r\n "))
        csv_fwrite(writer->stream, guarded, strlen(guarded));
    else
        fputs(guarded, writer->stream);
}

static void write_cell(const Writer *writer, QcCell cell)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    switch (cell.type) {
    case QC_CELL_EMPTY:
        break;
    case QC_CELL_TEXT:
    case QC_CELL_MESSAGE:
        write_text(writer, cell.text);
        break;
    case QC_CELL_NUMBER:
        g_ascii_formatd(number, sizeof number, "%.9g", cell.number);
        fputs(writer->decimal_comma ? g_strdelimit(number, ".", ',') : number, writer->stream);
        break;
    case QC_CELL_FLAG:
        fputs(cell.number != 0 ? "yes" : "no", writer->stream);
        break;
    case QC_CELL_TIME: /* Excel reads a time only with no "T" and no zone */
        fprintf(writer->stream, "%.10s %.8s", cell.text,
                strchr(cell.text, 'T') ? strchr(cell.text, 'T') + 1 : "");
        break;
    case QC_CELL_DAY:
    case QC_CELL_TERM:
        fputs(cell.text, writer->stream);
        break;
    }
}

static void write_row(const Writer *writer, const QcAttemptGrid *grid)
{
    for (guint i = 0; i < grid->columns->len; i++) {
        if (i > 0)
            fputc(writer->decimal_comma ? ';' : ',', writer->stream);
        write_cell(writer, grid->cells[i]);
    }
    fputs("\r\n", writer->stream);
}

gboolean qc_lot_write_csv(const QcLotReport *report, gboolean decimal_comma, const char *path,
                          GError **error)
{
    g_autoptr(QcOutput) output = qc_output_open(path, error);
    g_autoptr(QcAttemptGrid) grid = qc_attempt_grid_new(report, QC_LANGUAGE_ENGLISH);
    g_autoptr(GRegex) converted = g_regex_new(CONVERTED_TEXT, G_REGEX_CASELESS, 0, NULL);

    if (!output)
        return FALSE;

    Writer writer = {qc_output_stream(output), decimal_comma, converted};

    fputs(BYTE_ORDER_MARK, writer.stream);
    for (guint i = 0; i < grid->columns->len; i++)
        grid->cells[i] =
            qc_cell_of_text(QC_CELL_TEXT, g_array_index(grid->columns, QcGridColumn, i).key);
    write_row(&writer, grid);
    for (guint i = 0; i < report->attempts->len; i++) {
        const QcReportAttempt *attempt = qc_lot_report_attempt(report, i);
        g_autoptr(QcRun) run = report->load(report, attempt, error);

        if (!run)
            return FALSE;
        qc_attempt_grid_fill(grid, report, attempt, run);
        write_row(&writer, grid);
    }
    return qc_output_commit(output, error);
}
