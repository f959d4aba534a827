#include "sequences/text/sheet.h"

#include "sequences/base/error.h"
#include "sequences/text/date.h"
#include "sequences/text/number.h"
#include "sequences/text/sheet_layout.h"
#include "sequences/text/text_file.h"

#include <math.h>
#include <string.h>

#define DIGITS "0123456789"

struct QcSheet {
    char *name;
    QcCsv *csv;
    QcSheetLayout layout;
    guint n_columns;
    GArray *data_rows;                       /* guint: their indexes in `csv` */
    const char *units[QC_SHEET_MAX_COLUMNS]; /* that the header names, or NULL */
    QcDateOrder date_order;
    char decimal_mark; /* or 0 where the file does not tell */
};

void qc_sheet_free(QcSheet *sheet)
{
    g_free(sheet->name);
    g_clear_pointer(&sheet->csv, qc_csv_free);
    g_array_unref(sheet->data_rows);
    g_free(sheet);
}

static const char *cell_of(const QcSheet *sheet, guint csv_row, guint column)
{
    return qc_csv_cell(sheet->csv, csv_row, sheet->layout.places[column]);
}

static const QcCsvRow *row_of(const QcSheet *sheet, guint csv_row)
{
    return &g_array_index(sheet->csv->rows, QcCsvRow, csv_row);
}

/* As where two exports were joined. */
static gboolean repeats_header(const QcSheet *sheet, guint csv_row)
{
    for (guint i = 0; i < sheet->n_columns; i++) {
        if (g_ascii_strcasecmp(cell_of(sheet, csv_row, i),
                               cell_of(sheet, sheet->layout.header_row, i)) != 0)
            return FALSE;
    }
    return TRUE;
}

static gboolean is_word_below(const QcSheet *sheet, guint csv_row, guint column)
{
    return csv_row + 1 < sheet->csv->rows->len &&
           g_ascii_isalpha(*cell_of(sheet, csv_row + 1, column));
}

/* A row below the header with nothing but units in it. Letters above words are data: part A,
 * appraiser C, verdict F. */
static gboolean take_units_row(QcSheet *sheet, guint csv_row)
{
    const char *units[QC_SHEET_MAX_COLUMNS] = {NULL};
    gboolean any = FALSE;

    for (guint i = 0; i < sheet->n_columns; i++) {
        const char *text = cell_of(sheet, csv_row, i);

        if (!*text || g_str_equal(text, "-"))
            continue;
        units[i] = strchr("([", *text) ? qc_sheet_bracketed_unit(text) : qc_quantity_unit(text);
        if (!units[i] || !*units[i] || strchr("+-." DIGITS, *text))
            return FALSE;
        any |= !is_word_below(sheet, csv_row, i);
    }
    for (guint i = 0; any && i < sheet->n_columns; i++) {
        if (units[i])
            sheet->units[i] = units[i];
    }
    return any;
}

/* Read as data, a row of sums would count everything twice, as a unit named "Total". */
static gboolean is_totals_row(const QcSheet *sheet, guint csv_row)
{
    static const char *const words[] = {"total",       "totals", "subtotal", "sub-total",
                                        "grand total", "sum",    "summe",    "gesamt",
                                        "合计",        "小计",   "总计",     NULL};
    guint place = 0;

    while (!*qc_csv_cell(sheet->csv, csv_row, place))
        place++;
    g_autofree char *first = g_ascii_strdown(qc_csv_cell(sheet->csv, csv_row, place), -1);
    if (g_str_has_suffix(first, ":"))
        first[strlen(first) - 1] = '\0';
    return g_strv_contains(words, first);
}

static gboolean list_data_rows(QcSheet *sheet, GError **error)
{
    const guint header = sheet->layout.header_row;
    const guint n_rows = sheet->csv->rows->len;

    if (sheet->csv->fault)
        return qc_fail(error, QC_ERROR_INPUT, "%s", sheet->csv->fault);
    for (guint row = header + 1; row < n_rows; row++) {
        if (repeats_header(sheet, row) || (row == header + 1 && take_units_row(sheet, row)))
            continue;
        if (is_totals_row(sheet, row)) {
            if (row + 1 == n_rows)
                continue;
            return qc_fail(error, QC_ERROR_INPUT,
                           "line %u: a row of totals within the table: remove it",
                           row_of(sheet, row)->line);
        }
        if (row_of(sheet, row)->n_cells > row_of(sheet, header)->n_cells)
            return qc_fail(
                error, QC_ERROR_INPUT,
                "line %u: %u cells under a header of %u: give each column a heading, and put "
                "quotes round a cell that holds the separator, such as a decimal comma",
                row_of(sheet, row)->line, row_of(sheet, row)->n_cells,
                row_of(sheet, header)->n_cells);
        g_array_append_val(sheet->data_rows, row);
    }
    return TRUE;
}

/* One cell such as 25/03/2026 or 0,5 tells how the whole file spells dates and numbers. */
static void learn_spellings(QcSheet *sheet)
{
    gboolean proven[] = {[QC_DATE_ORDER_DAY_FIRST] = FALSE, [QC_DATE_ORDER_MONTH_FIRST] = FALSE};
    gboolean has_point = FALSE, has_comma = FALSE;

    for (guint row = 0; row < sheet->data_rows->len; row++) {
        for (guint column = 0; column < sheet->n_columns; column++) {
            const char *text = qc_sheet_text(sheet, row, column);
            gsize lead = strspn(text, DIGITS);
            gboolean may_group = FALSE;
            char mark = qc_number_mark(text, &may_group);

            has_point |= mark == '.' && !may_group;
            has_comma |= mark == ',' && !may_group;
            if (lead >= 1 && lead <= 2 && (text[lead] == '/' || text[lead] == '-'))
                proven[qc_date_infer_order(text)] = TRUE;
        }
    }
    if (has_point != has_comma)
        sheet->decimal_mark = has_point ? '.' : ',';
    else if (sheet->layout.separator == ',')
        sheet->decimal_mark = '.';
    if (sheet->date_order == QC_DATE_ORDER_UNKNOWN &&
        proven[QC_DATE_ORDER_DAY_FIRST] != proven[QC_DATE_ORDER_MONTH_FIRST])
        sheet->date_order =
            proven[QC_DATE_ORDER_DAY_FIRST] ? QC_DATE_ORDER_DAY_FIRST : QC_DATE_ORDER_MONTH_FIRST;
}

static gboolean read_table(QcSheet *sheet, const char *text, const QcSheetColumn *columns,
                           GError **error)
{
    while (columns[sheet->n_columns].name)
        sheet->n_columns++;
    g_assert(sheet->n_columns <= QC_SHEET_MAX_COLUMNS);
    if (!qc_sheet_find_layout(text, columns, &sheet->layout, error))
        return FALSE;
    sheet->csv = qc_csv_split(text, sheet->layout.separator, G_MAXUINT);
    for (guint i = 0; i < sheet->n_columns; i++)
        sheet->units[i] = qc_sheet_bracketed_unit(cell_of(sheet, sheet->layout.header_row, i));
    if (!list_data_rows(sheet, error))
        return FALSE;
    learn_spellings(sheet);
    return TRUE;
}

static QcSheet *parse_text(const char *text, const char *name, const QcSheetColumn *columns,
                           const QcSheetHints *hints, GError **error)
{
    g_autoptr(QcSheet) sheet = g_new0(QcSheet, 1);
    sheet->name = g_strdup(name);
    sheet->data_rows = g_array_new(FALSE, FALSE, sizeof(guint));
    sheet->date_order = hints ? hints->date_order : QC_DATE_ORDER_UNKNOWN;
    if (!read_table(sheet, text, columns, error)) {
        g_prefix_error(error, "%s: ", name);
        return NULL;
    }
    return g_steal_pointer(&sheet);
}

QcSheet *qc_sheet_parse(GBytes *bytes, const char *name, const QcSheetColumn *columns,
                        const QcSheetHints *hints, GError **error)
{
    g_autofree char *text = qc_text_decode(bytes, name, hints ? hints->encoding : NULL, error);

    return text ? parse_text(text, name, columns, hints, error) : NULL;
}

QcSheet *qc_sheet_load(const char *path, const QcSheetColumn *columns, const QcSheetHints *hints,
                       GError **error)
{
    g_autofree char *text =
        qc_text_file_read(path, QC_SHEET_MAX_BYTES, hints ? hints->encoding : NULL, error);

    return text ? parse_text(text, path, columns, hints, error) : NULL;
}

guint qc_sheet_count_rows(const QcSheet *sheet)
{
    return sheet->data_rows->len;
}

gboolean qc_sheet_has_column(const QcSheet *sheet, guint column)
{
    return sheet->layout.places[column] != QC_SHEET_ABSENT;
}

const char *qc_sheet_heading(const QcSheet *sheet, guint column)
{
    return qc_sheet_has_column(sheet, column) ? cell_of(sheet, sheet->layout.header_row, column)
                                              : NULL;
}

guint qc_sheet_line(const QcSheet *sheet, guint row)
{
    return row_of(sheet, g_array_index(sheet->data_rows, guint, row))->line;
}

const char *qc_sheet_text(const QcSheet *sheet, guint row, guint column)
{
    return cell_of(sheet, g_array_index(sheet->data_rows, guint, row), column);
}

gboolean qc_sheet_locate_error(const QcSheet *sheet, guint row, guint column, GError **error)
{
    const char *heading = qc_sheet_heading(sheet, column);

    g_prefix_error(error, "%s: line %u%s%s: ", sheet->name, qc_sheet_line(sheet, row),
                   heading ? ", " : "", heading ? heading : "");
    return qc_blame(error, QC_ERROR_INPUT);
}

gboolean qc_sheet_fail(const QcSheet *sheet, guint row, guint column, GError **error,
                       const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_propagate_error(error, g_error_new_valist(QC_ERROR, QC_ERROR_INPUT, format, args));
    va_end(args);
    return qc_sheet_locate_error(sheet, row, column, error);
}

/* NULL for an empty cell. */
static const char *filled_text(const QcSheet *sheet, guint row, guint column, GError **error)
{
    const char *text = qc_sheet_text(sheet, row, column);

    return *text || qc_sheet_fail(sheet, row, column, error, "the cell is empty") ? text : NULL;
}

static const char *name_decimal_mark(const QcSheet *sheet)
{
    return sheet->decimal_mark == '.' ? "point" : "comma";
}

/* A copy that qc_number_parse() takes. NULL also for 1,250 in a file with decimal points. */
static char *decimal_text(const QcSheet *sheet, guint row, guint column, GError **error)
{
    const char *text = filled_text(sheet, row, column, error);
    gboolean may_group = FALSE;
    const int mark = text ? qc_number_mark(text, &may_group) : 0;

    if (!may_group)
        return g_strdup(text);
    if (!sheet->decimal_mark || mark == sheet->decimal_mark)
        return g_strdelimit(g_strdup(text), ",", '.');
    qc_sheet_fail(sheet, row, column, error,
                  "\"%s\" is ambiguous in a file with decimal %ss: write it with a decimal %s, and "
                  "with no thousands separator",
                  text, name_decimal_mark(sheet), name_decimal_mark(sheet));
    return NULL;
}

gboolean qc_sheet_read_number(const QcSheet *sheet, guint row, guint column, double *value,
                              GError **error)
{
    g_autofree char *text = decimal_text(sheet, row, column, error);

    return text && (qc_number_parse(text, value, error) ||
                    qc_sheet_locate_error(sheet, row, column, error));
}

gboolean qc_sheet_read_quantity(const QcSheet *sheet, guint row, guint column, const char *unit,
                                double *value, GError **error)
{
    g_autofree char *text = decimal_text(sheet, row, column, error);
    const char *heading_unit = sheet->units[column] ? sheet->units[column] : unit;
    double number = 0;

    if (!text)
        return FALSE;
    if (!qc_number_parse(text, &number, NULL))
        return qc_quantity_parse(text, unit, value, error) ||
               qc_sheet_locate_error(sheet, row, column, error);
    number = sheet->units[column] ? qc_quantity_convert(number, heading_unit, unit) : number;
    if (!isfinite(number))
        return qc_sheet_fail(sheet, row, column, error, "%s %s cannot be given in %s", text,
                             heading_unit, *unit ? unit : "a bare number");
    *value = number;
    return TRUE;
}

gboolean qc_sheet_read_count(const QcSheet *sheet, guint row, guint column, gint64 min, gint64 max,
                             gint64 *value, GError **error)
{
    const char *text = filled_text(sheet, row, column, error);
    gboolean may_group = FALSE;

    /* Stock systems write 500 pieces as 500.000. */
    if (text && qc_number_mark(text, &may_group) == sheet->decimal_mark && may_group)
        return qc_sheet_fail(sheet, row, column, error,
                             "\"%s\" is ambiguous in a file with decimal %ss: write digits alone",
                             text, name_decimal_mark(sheet));
    return text && (qc_count_parse(text, min, max, value, error) ||
                    qc_sheet_locate_error(sheet, row, column, error));
}

GDateTime *qc_sheet_read_time(const QcSheet *sheet, guint row, guint column, GError **error)
{
    const char *text = filled_text(sheet, row, column, error);
    GDateTime *time = text ? qc_date_parse(text, sheet->date_order, error) : NULL;

    if (text && !time)
        qc_sheet_locate_error(sheet, row, column, error);
    return time;
}
