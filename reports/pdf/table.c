#include "reports/pdf/table.h"

#define PADDING_X 4.0
#define PADDING_Y 2.4
#define GAP_AFTER 8.0
#define MAX_CELL_LINES 50 /* so that any row fits on a page */

typedef struct {
    char *title;
    double x, width; /* of its text, from the table's left edge */
    QcAlign align;
    char *text; /* in the row being filled */
    QcTextStyle style;
} Column;

struct QcTable {
    QcPdf *pdf;
    char *caption;
    guint n_rows, n_filled, n_columns;
    Column columns[];
};

QcTable *qc_table_begin(QcPdf *pdf, const char *caption, const QcColumn *columns, guint n_columns)
{
    QcTable *table = g_malloc0(sizeof *table + n_columns * sizeof(Column));
    double total_weight = 0, x = 0;

    table->pdf = pdf;
    table->caption = g_strdup(caption);
    table->n_columns = n_columns;
    for (guint i = 0; i < n_columns; i++)
        total_weight += columns[i].weight;
    for (guint i = 0; i < n_columns; i++) {
        double width = qc_pdf_room(pdf).width * columns[i].weight / total_weight;

        table->columns[i] = (Column){g_strdup(columns[i].title), x + PADDING_X,
                                     width - 2 * PADDING_X, .align = columns[i].align};
        x += width;
    }
    return table;
}

static QcTextStyle style_of(const Column *column, gboolean header)
{
    QcTextStyle style = header ? QC_TEXT(.font = QC_FONT_SMALL_STRONG) : column->style;

    style.align = column->align;
    style.max_lines = MAX_CELL_LINES;
    return style;
}

static double measure_row(const QcTable *table, gboolean header)
{
    double height = qc_font_line_height(QC_FONT_SMALL);

    for (guint i = 0; i < table->n_columns; i++) {
        const Column *column = &table->columns[i];
        double needed =
            qc_canvas_text_height(qc_pdf_canvas(table->pdf), column->width,
                                  style_of(column, header), header ? column->title : column->text);

        height = MAX(height, needed);
    }
    return height + 2 * PADDING_Y;
}

static void draw_row(QcTable *table, double height, gboolean header)
{
    QcCanvas *canvas = qc_pdf_canvas(table->pdf);
    QcBox box = qc_pdf_take(table->pdf, height);
    double bottom = box.y + box.height;

    if (qc_pdf_is_counting(table->pdf))
        return;
    if (header)
        qc_canvas_fill(canvas, box, QC_INK_ACCENT, 0.1);
    else
        qc_canvas_line(canvas, box.x, bottom, box.x + box.width, bottom, QC_INK_RULE, 0.4);
    for (guint i = 0; i < table->n_columns; i++) {
        const Column *column = &table->columns[i];

        qc_canvas_text(canvas, box.x + column->x, box.y + PADDING_Y, column->width,
                       style_of(column, header), header ? column->title : column->text);
    }
}

static void draw_caption(QcTable *table)
{
    QcBox box = qc_pdf_take(table->pdf, qc_font_line_height(QC_FONT_SMALL) + 2 * PADDING_Y);

    qc_canvas_text(qc_pdf_canvas(table->pdf), box.x, box.y, box.width,
                   QC_TEXT(QC_FONT_SMALL, QC_INK_MUTED, .max_lines = 1),
                   qc_pdf_format(table->pdf, "%s (continued)", table->caption));
}

static void finish_row(QcTable *table)
{
    double height = measure_row(table, FALSE);

    if (table->n_rows == 0 || qc_pdf_need(table->pdf, height)) {
        double header_height = measure_row(table, TRUE);

        qc_pdf_need(table->pdf, header_height + height);
        if (table->n_rows > 0 && table->caption)
            draw_caption(table);
        draw_row(table, header_height, TRUE);
    }
    draw_row(table, height, FALSE);
    table->n_rows++;
    table->n_filled = 0;
}

static void add_cell(QcTable *table, QcTextStyle style, char *text)
{
    Column *column = &table->columns[table->n_filled++];

    g_free(column->text);
    column->text = text;
    column->style = style;
    if (table->n_filled == table->n_columns)
        finish_row(table);
}

void qc_table_take(QcTable *table, char *text)
{
    add_cell(table, QC_TEXT(.font = QC_FONT_SMALL), text);
}

void qc_table_text(QcTable *table, const char *text)
{
    qc_table_take(table, g_strdup(text));
}

void qc_table_format(QcTable *table, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    qc_table_take(table, g_strdup_vprintf(format, args));
    va_end(args);
}

void qc_table_inked(QcTable *table, QcInk ink, const char *text)
{
    add_cell(table, QC_TEXT(QC_FONT_SMALL_STRONG, .ink = ink), g_strdup(text));
}

void qc_table_end(QcTable *table)
{
    if (!table)
        return;
    while (table->n_filled > 0)
        qc_table_text(table, NULL);
    if (table->n_rows > 0)
        qc_pdf_gap(table->pdf, GAP_AFTER);
    for (guint i = 0; i < table->n_columns; i++) {
        g_free(table->columns[i].title);
        g_free(table->columns[i].text);
    }
    g_free(table->caption);
    g_free(table);
}
