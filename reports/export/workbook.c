#include "reports/export/workbook.h"

#include "reports/base/archiver.h"
#include "reports/base/output.h"
#include "reports/base/words.h"
#include "reports/messages/translate.h"
#include "sequences/base/error.h"
#include "sequences/base/paths.h"

#include <xlsxwriter.h>

#define HEADER_COLOUR 0xE4EBF4
#define HEADER_HEIGHT 32
#define LINE_HEIGHT 16.0
#define MAX_ROW_HEIGHT 409.0                      /* in Excel */
#define FLAG_FORMAT "\"TRUE\";\"TRUE\";\"FALSE\"" /* LibreOffice would show 1 and 0 */
#define FORM_LABEL_WIDTH 30
#define FORM_VALUE_WIDTH 64
#define FORM_OTHER_WIDTH 20
#define MAX_CELL_CHARACTERS 16000 /* Excel holds 32,767 UTF-16 units */
#define UNIX_EPOCH_SERIAL 25569.0 /* in Excel's days */
#define SECONDS_IN_DAY 86400.0

typedef struct {
    lxw_format *text, *number, *flag, *time, *day;
} Formats;

struct QcWorksheet {
    QcWorkbook *book;
    lxw_worksheet *handle;
    const Formats *formats;
    guint n_rows;
    guint n_filtered; /* columns; 0 in a form */
};

struct QcWorkbook {
    char *path, *stamp;
    QcOutput *output;
    lxw_workbook *handle;
    QcLanguage language;
    Formats list, form, heading;
    GPtrArray *sheets;
    GRegex *escape_lookalike;
    lxw_error failure; /* the first */
};

static lxw_format *new_format(lxw_workbook *handle, const char *pattern, gboolean in_form)
{
    lxw_format *format = workbook_add_format(handle);

    format_set_num_format(format, pattern);
    if (in_form) {
        format_set_align(format, LXW_ALIGN_LEFT);
        format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
        format_set_text_wrap(format);
    }
    return format;
}

/* With the format "@", text stays text even when someone edits its cell. */
static Formats new_formats(lxw_workbook *handle, gboolean in_form)
{
    return (Formats){new_format(handle, "@", in_form), new_format(handle, "General", in_form),
                     new_format(handle, FLAG_FORMAT, in_form),
                     new_format(handle, "yyyy-mm-dd hh:mm:ss", in_form),
                     new_format(handle, "yyyy-mm-dd", in_form)};
}

QcWorkbook *qc_workbook_open(const char *path, QcLanguage language, const char *stamp,
                             GError **error)
{
    g_autoptr(QcWorkbook) book = g_new0(QcWorkbook, 1);

    book->path = g_strdup(path);
    book->stamp = g_strconcat("&C", stamp, NULL);
    book->language = language;
    book->sheets = g_ptr_array_new_with_free_func(g_free);
    book->escape_lookalike = g_regex_new("_(?=x[0-9A-Fa-f]{4}_)", 0, 0, NULL);
    book->output = qc_language_check(language, error) ? qc_output_open(path, error) : NULL;
    if (!book->output)
        return NULL;

    g_autofree char *folder = g_path_get_dirname(qc_output_draft_path(book->output));
    lxw_workbook_options options = {.constant_memory = LXW_TRUE, .tmpdir = folder};

    book->handle = workbook_new_opt(qc_output_draft_path(book->output), &options);
    book->list = new_formats(book->handle, FALSE);
    format_set_align(book->list.flag, LXW_ALIGN_CENTER);
    book->form = new_formats(book->handle, TRUE);
    book->heading = book->form;
    book->heading.text = new_format(book->handle, "@", TRUE);
    format_set_bold(book->heading.text);
    format_set_bg_color(book->heading.text, HEADER_COLOUR);
    return g_steal_pointer(&book);
}

static void note(QcWorkbook *book, lxw_error result)
{
    if (book->failure == LXW_NO_ERROR)
        book->failure = result;
}

static lxw_error write_text(const QcWorksheet *sheet, guint column, const char *text,
                            lxw_format *format)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    if (g_utf8_strlen(valid, -1) > MAX_CELL_CHARACTERS)
        *g_utf8_offset_to_pointer(valid, MAX_CELL_CHARACTERS) = '\0';

    /* Excel reads "_x0041_" as "A". */
    g_autofree char *escaped =
        g_regex_replace_literal(sheet->book->escape_lookalike, valid, -1, 0, "_x005F_", 0, NULL);

    if (!g_str_has_prefix(escaped, "<r>") || !g_str_has_suffix(escaped, "</r>"))
        return worksheet_write_string(sheet->handle, sheet->n_rows, column, escaped, format);

    /* The library takes such a text for its own markup, unless it comes in two parts. */
    lxw_rich_string_tuple head = {NULL, "<"}, rest = {NULL, escaped + 1};
    lxw_rich_string_tuple *parts[] = {&head, &rest, NULL};

    return worksheet_write_rich_string(sheet->handle, sheet->n_rows, column, parts, format);
}

static lxw_error write_time(const QcWorksheet *sheet, guint column, QcCell cell,
                            const Formats *formats)
{
    gboolean is_day = cell.type == QC_CELL_DAY;
    g_autofree char *stored = g_strconcat(cell.text, is_day ? "T00:00:00Z" : "", NULL);
    g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(stored, NULL);

    if (!time)
        return write_text(sheet, column, cell.text, formats->text);
    return worksheet_write_number(sheet->handle, sheet->n_rows, column,
                                  UNIX_EPOCH_SERIAL + g_date_time_to_unix(time) / SECONDS_IN_DAY,
                                  is_day ? formats->day : formats->time);
}

static lxw_error write_cell(const QcWorksheet *sheet, guint column, QcCell cell,
                            const Formats *formats)
{
    switch (cell.type) {
    case QC_CELL_TEXT:
        return write_text(sheet, column, cell.text, formats->text);
    case QC_CELL_TERM:
        return write_text(sheet, column, qc_words_term(sheet->book->language, cell.text),
                          formats->text);
    case QC_CELL_MESSAGE: {
        g_autofree char *message = qc_message_translate(sheet->book->language, cell.text);

        return write_text(sheet, column, message, formats->text);
    }
    case QC_CELL_NUMBER:
        return worksheet_write_number(sheet->handle, sheet->n_rows, column, cell.number,
                                      formats->number);
    case QC_CELL_FLAG:
        return worksheet_write_boolean(sheet->handle, sheet->n_rows, column, cell.number != 0,
                                       formats->flag);
    case QC_CELL_TIME:
    case QC_CELL_DAY:
        return write_time(sheet, column, cell, formats);
    case QC_CELL_EMPTY:
        break;
    }
    return LXW_NO_ERROR;
}

static void add_row(QcWorksheet *sheet, const QcCell *cells, guint n_cells, const Formats *formats)
{
    for (guint i = 0; i < n_cells && sheet->handle; i++)
        note(sheet->book, write_cell(sheet, i, cells[i], formats));
    sheet->n_rows++;
}

/* In a form's column of values, with room for words that wrap early. */
static int count_lines(const char *text)
{
    const int line_width = FORM_VALUE_WIDTH * 4 / 5;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    int n_lines = 1, width = 0;

    for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
        width += g_unichar_iswide(g_utf8_get_char(at)) ? 2 : 1;
        if (*at == '\n' || width > line_width) {
            n_lines++;
            width = 0;
        }
    }
    return n_lines;
}

/* Not every spreadsheet grows a row to fit, and one that does not would hide all but a line. */
static void fit_form_row(const QcWorksheet *sheet, QcCell value)
{
    const int n_lines = value.type == QC_CELL_TEXT ? count_lines(value.text) : 1;

    if (n_lines > 1)
        worksheet_set_row(sheet->handle, sheet->n_rows, MIN(n_lines * LINE_HEIGHT, MAX_ROW_HEIGHT),
                          NULL);
}

void qc_worksheet_add_row(QcWorksheet *sheet, const QcCell *cells, guint n_cells)
{
    if (sheet->handle && sheet->formats == &sheet->book->form && n_cells > 1)
        fit_form_row(sheet, cells[1]);
    add_row(sheet, cells, n_cells, sheet->formats);
}

void qc_worksheet_add_heading(QcWorksheet *sheet, const QcCell *cells, guint n_cells)
{
    sheet->n_rows += sheet->n_rows > 0;
    add_row(sheet, cells, n_cells, &sheet->book->heading);
}

/* Its handle is NULL where the library could make no scratch file. */
static QcWorksheet *add_sheet(QcWorkbook *book, const char *name, const Formats *formats)
{
    QcWorksheet *sheet = g_new(QcWorksheet, 1);

    *sheet = (QcWorksheet){book, workbook_add_worksheet(book->handle, qc_tr(book->language, name)),
                           .formats = formats};
    g_ptr_array_add(book->sheets, sheet);
    note(book, sheet->handle ? worksheet_set_header(sheet->handle, book->stamp)
                             : LXW_ERROR_CREATING_TMPFILE);
    return sheet;
}

QcWorksheet *qc_workbook_add_form(QcWorkbook *book, const char *name)
{
    QcWorksheet *sheet = add_sheet(book, name, &book->form);

    if (!sheet->handle)
        return sheet;
    worksheet_set_column(sheet->handle, 0, 0, FORM_LABEL_WIDTH, NULL);
    worksheet_set_column(sheet->handle, 1, 1, FORM_VALUE_WIDTH, NULL);
    worksheet_set_column(sheet->handle, 2, 3, FORM_OTHER_WIDTH, NULL);
    worksheet_fit_to_pages(sheet->handle, 1, 0);
    return sheet;
}

static char *title_of(const QcGridColumn *column, QcLanguage language)
{
    if (column->title)
        return g_strdup(qc_tr(language, column->title));
    return g_strconcat(qc_words_term(language, column->measurement),
                       column->key + strlen(column->measurement), NULL);
}

QcWorksheet *qc_workbook_add_list(QcWorkbook *book, const char *name, const QcGridColumn *columns,
                                  guint n_columns)
{
    QcWorksheet *sheet = add_sheet(book, name, &book->list);

    if (!sheet->handle)
        return sheet;
    worksheet_set_row(sheet->handle, 0, HEADER_HEIGHT, NULL);
    for (guint i = 0; i < n_columns; i++) {
        g_autofree char *title = title_of(&columns[i], book->language);

        worksheet_set_column(sheet->handle, i, i, columns[i].width, NULL);
        note(book, write_text(sheet, i, title, book->heading.text));
    }
    worksheet_freeze_panes(sheet->handle, 1, 1);
    worksheet_repeat_rows(sheet->handle, 0, 0);
    worksheet_set_landscape(sheet->handle);
    sheet->n_rows = 1;
    sheet->n_filtered = n_columns;
    return sheet;
}

gboolean qc_workbook_commit(QcWorkbook *book, GError **error)
{
    const QcArchiver *archiver = qc_module_symbol(QC_ARCHIVER_MODULE, QC_ARCHIVER_SYMBOL, error);

    if (!archiver)
        return FALSE;
    for (guint i = 0; i < book->sheets->len; i++) {
        const QcWorksheet *sheet = book->sheets->pdata[i];

        if (sheet->handle && sheet->n_filtered > 0)
            worksheet_autofilter(sheet->handle, 0, 0, sheet->n_rows - 1, sheet->n_filtered - 1);
        if (sheet->handle && ferror(sheet->handle->optimize_tmpfile))
            note(book, LXW_ERROR_CREATING_TMPFILE);
    }
    if (book->failure == LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE)
        return qc_fail(error, QC_ERROR_INPUT,
                       "cannot write %s: a sheet has more rows than Excel holds; use CSV or JSON",
                       book->path);
    if (book->failure == LXW_NO_ERROR)
        note(book, workbook_close(g_steal_pointer(&book->handle)));
    if (book->failure != LXW_NO_ERROR ||
        archiver->count_whole_sheets(qc_output_draft_path(book->output)) != book->sheets->len)
        return qc_fail(error, QC_ERROR_STORAGE,
                       "cannot write the whole of %s: free some space, or choose another place",
                       book->path);
    return qc_output_commit(book->output, error);
}

void qc_workbook_free(QcWorkbook *book)
{
    if (!book)
        return;
    for (guint i = 0; book->handle && i < book->sheets->len; i++) {
        const QcWorksheet *sheet = book->sheets->pdata[i];

        if (sheet->handle) /* the library closes it only when it writes the sheet */
            fclose(sheet->handle->optimize_tmpfile);
    }
    g_clear_pointer(&book->handle, lxw_workbook_free);
    g_ptr_array_unref(book->sheets);
    g_regex_unref(book->escape_lookalike);
    qc_output_free(book->output);
    g_free(book->stamp);
    g_free(book->path);
    g_free(book);
}
