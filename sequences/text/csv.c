#include "sequences/text/csv.h"

#include "sequences/text/text_file.h"

#include <csv.h>
#include <string.h>

/* More than any name has. Composing takes quadratic time, so longer texts stay as they are. */
#define MAX_COMPOSED_BYTES 1024

typedef struct {
    QcCsv *csv;
    QcCsvRow row;
    guint pending_empty; /* stored only once a cell follows them */
    guint line;          /* being fed */
} Splitter;

/* ="007" is how a CSV file makes a spreadsheet keep leading zeros. */
static const char *unwrap_text_formula(char *text)
{
    gsize length = strlen(text);

    if (length < 3 || !g_str_has_prefix(text, "=\"") || strchr(text + 2, '"') != text + length - 1)
        return text;
    text[length - 1] = '\0';
    return text + 2;
}

static void on_cell(void *cell, size_t size, void *data)
{
    Splitter *splitter = data;
    g_autofree char *text = size ? qc_text_trim(cell) : NULL;
    const char *content = text ? unwrap_text_formula(text) : "";

    if (!*content) {
        splitter->pending_empty++;
        return;
    }
    for (; splitter->pending_empty > 0; splitter->pending_empty--)
        g_ptr_array_add(splitter->csv->cells, "");

    /* macOS stores an accent apart from its letter, and the same serial must compare equal. */
    g_autofree char *composed = size > MAX_COMPOSED_BYTES || g_str_is_ascii(content)
                                    ? NULL
                                    : g_utf8_normalize(content, -1, G_NORMALIZE_NFC);
    g_ptr_array_add(splitter->csv->cells,
                    g_string_chunk_insert(splitter->csv->texts, composed ? composed : content));
}

static void on_row_end(G_GNUC_UNUSED int terminator, void *data)
{
    Splitter *splitter = data;
    guint n_cells = splitter->csv->cells->len;

    splitter->row.n_cells = n_cells - splitter->row.first_cell;
    if (splitter->row.n_cells > 0)
        g_array_append_val(splitter->csv->rows, splitter->row);
    splitter->row = (QcCsvRow){.line = splitter->line + 1, .first_cell = n_cells};
    splitter->pending_empty = 0;
}

/* `row_bytes` counts the line that is about to be fed. */
static char *find_excess(const Splitter *splitter, gsize row_bytes)
{
    const guint line = splitter->row.line;

    if (row_bytes > QC_CSV_MAX_ROW_BYTES)
        return g_strdup_printf("line %u: the row is longer than the limit of 64 KiB%s", line,
                               line < splitter->line ? ", or a quote opens here and never closes"
                                                     : "");
    if (splitter->line > QC_CSV_MAX_LINES || splitter->csv->cells->len > QC_CSV_MAX_CELLS)
        return g_strdup_printf("line %u: past the limits of %d lines and %d cells: split the file",
                               line, QC_CSV_MAX_LINES, QC_CSV_MAX_CELLS);
    return NULL;
}

static void feed_lines(Splitter *splitter, struct csv_parser *parser, const char *text,
                       guint max_rows)
{
    QcCsv *csv = splitter->csv;
    const char *row_start = text;

    while (*text && csv->rows->len < max_rows) {
        const gsize length = strcspn(text, "\n");
        const gboolean starts_row = splitter->row.line == ++splitter->line;
        /* A table copied from a chat may come with its code fence. */
        const gboolean is_fence = starts_row && g_str_has_prefix(text, "```");

        row_start = starts_row ? text : row_start;
        csv->fault = find_excess(splitter, text + length - row_start);
        if (csv->fault)
            return;
        csv_parse(parser, text, is_fence ? 0 : length, on_cell, on_row_end, splitter);
        csv_parse(parser, "\n", 1, on_cell, on_row_end, splitter);
        text += length + (text[length] == '\n');
    }
    if (splitter->row.line <= splitter->line)
        csv->fault =
            g_strdup_printf("line %u: a quote opens here and never closes", splitter->row.line);
}

QcCsv *qc_csv_split(const char *text, char separator, guint max_rows)
{
    QcCsv *csv = g_new0(QcCsv, 1);
    Splitter splitter = {.csv = csv, .row.line = 1};
    struct csv_parser parser;

    csv->rows = g_array_new(FALSE, FALSE, sizeof(QcCsvRow));
    csv->cells = g_ptr_array_new();
    csv->texts = g_string_chunk_new(4096);
    csv_init(&parser, CSV_APPEND_NULL | CSV_REPALL_NL);
    csv_set_delim(&parser, separator);
    /* libcsv grows a cell by this much at a time. */
    csv_set_blk_size(&parser, QC_CSV_MAX_ROW_BYTES);
    feed_lines(&splitter, &parser, text, max_rows);
    csv_free(&parser);
    return csv;
}

void qc_csv_free(QcCsv *csv)
{
    g_array_unref(csv->rows);
    g_ptr_array_unref(csv->cells);
    g_string_chunk_free(csv->texts);
    g_free(csv->fault);
    g_free(csv);
}

const char *qc_csv_cell(const QcCsv *csv, guint row, guint place)
{
    const QcCsvRow *found = &g_array_index(csv->rows, QcCsvRow, row);

    return place < found->n_cells ? csv->cells->pdata[found->first_cell + place] : "";
}
