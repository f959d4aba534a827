#include "reports/pdf/blocks.h"

#include "reports/base/words.h"

#include <math.h>

#define BLOCK_GAP 8.0
#define COLUMN_GAP 16.0
#define FEW_LINES 48.0
#define FIRST_ROW 84.0 /* a table's header, and a row of five lines */
#define MAX_LINES 50   /* so that any block fits on a page */
#define FACT_PADDING 2.4
#define FACT_LABEL_SHARE 0.45
#define MAX_FACT_LABEL_WIDTH 96.0
#define MAX_LARGE_VALUE_BYTES 180
#define BOX_PADDING 10.0
#define PEN_ROOM 26.0

static void add_text(QcPdf *pdf, QcTextStyle style, const char *text, double room_after)
{
    QcCanvas *canvas = qc_pdf_canvas(pdf);

    style.max_lines = style.max_lines ? style.max_lines : MAX_LINES;

    double height = qc_canvas_text_height(canvas, qc_pdf_room(pdf).width, style, text);

    qc_pdf_need(pdf, height + room_after);

    QcBox box = qc_pdf_take(pdf, height);

    qc_canvas_text(canvas, box.x, box.y, box.width, style, text);
}

void qc_pdf_title(QcPdf *pdf, const char *title, const char *subtitle)
{
    add_text(pdf, QC_TEXT(QC_FONT_TITLE, .max_lines = 2), title, 0);
    add_text(pdf, QC_TEXT(QC_FONT_BODY, QC_INK_MUTED, .max_lines = 2), subtitle, 0);
    qc_pdf_gap(pdf, BLOCK_GAP);
}

void qc_pdf_banner(QcPdf *pdf, QcInk ink, const char *word, const char *sentence)
{
    QcCanvas *canvas = qc_pdf_canvas(pdf);
    QcTextStyle style = {QC_FONT_BODY, .max_lines = MAX_LINES};
    double word_width = qc_canvas_text_width(canvas, QC_FONT_DISPLAY, word) + 4 * BOX_PADDING;
    double word_height = qc_font_line_height(QC_FONT_DISPLAY);
    double text_width = qc_pdf_room(pdf).width - word_width - 2 * BOX_PADDING;
    double text_height = qc_canvas_text_height(canvas, text_width, style, sentence);
    QcBox box = qc_pdf_take(pdf, MAX(word_height, text_height) + 2 * BOX_PADDING);

    qc_canvas_fill(canvas, box, ink, 0.09);
    qc_canvas_fill(canvas, (QcBox){box.x, box.y, word_width, box.height}, ink, 1);
    qc_canvas_text(canvas, box.x + word_width / 2, box.y + (box.height - word_height) / 2, 0,
                   QC_TEXT(QC_FONT_DISPLAY, QC_INK_WHITE, .align = QC_ALIGN_CENTRE), word);
    qc_canvas_text(canvas, box.x + word_width + BOX_PADDING, box.y + (box.height - text_height) / 2,
                   text_width, style, sentence);
    qc_pdf_gap(pdf, BLOCK_GAP);
}

void qc_pdf_heading(QcPdf *pdf, const char *text, double room_after)
{
    const double below = 5;

    qc_pdf_gap(pdf, BLOCK_GAP - 2);
    qc_pdf_need(pdf, qc_font_line_height(QC_FONT_HEADING) + below + MAX(room_after, FEW_LINES));
    qc_pdf_bookmark(pdf, text);
    add_text(pdf, QC_TEXT(QC_FONT_HEADING, QC_INK_ACCENT, .max_lines = 3), text, 0);
    qc_pdf_gap(pdf, below);
}

void qc_pdf_subheading(QcPdf *pdf, const char *text, double room_after)
{
    const double around = 3;

    qc_pdf_gap(pdf, around);
    add_text(pdf, QC_TEXT(QC_FONT_SUBHEADING, .max_lines = 8), text,
             around + MAX(room_after, FIRST_ROW));
    qc_pdf_gap(pdf, around);
}

void qc_pdf_paragraph(QcPdf *pdf, const char *text)
{
    add_text(pdf, QC_TEXT(.font = QC_FONT_BODY), text, 0);
    qc_pdf_gap(pdf, BLOCK_GAP / 2);
}

void qc_pdf_note(QcPdf *pdf, const char *text)
{
    add_text(pdf, QC_TEXT(QC_FONT_SMALL, .ink = QC_INK_MUTED), text, 0);
    qc_pdf_gap(pdf, BLOCK_GAP / 2);
}

static QcBox column_of(QcBox row, guint index, guint n_columns, double gap)
{
    double width = (row.width - gap * (n_columns - 1)) / n_columns;

    return (QcBox){row.x + index * (width + gap), row.y, width, row.height};
}

static QcTextStyle style_of(const QcFact *fact)
{
    return QC_TEXT(strlen(fact->value) > MAX_LARGE_VALUE_BYTES ? QC_FONT_SMALL : QC_FONT_BODY,
                   .max_lines = MAX_LINES);
}

static void add_fact_row(QcPdf *pdf, const QcFact *const *facts, guint n_facts, guint n_columns)
{
    const QcTextStyle label_style = {QC_FONT_SMALL, QC_INK_MUTED, .max_lines = MAX_LINES};
    const double label_drop = 1; /* to share the value's baseline */
    QcCanvas *canvas = qc_pdf_canvas(pdf);
    double width = column_of(qc_pdf_room(pdf), 0, n_columns, COLUMN_GAP).width;
    double indent = MIN(width * FACT_LABEL_SHARE, MAX_FACT_LABEL_WIDTH);
    double label_width = indent - 2 * FACT_PADDING;
    double height = qc_font_line_height(QC_FONT_BODY);

    for (guint i = 0; i < n_facts; i++) {
        double label = qc_canvas_text_height(canvas, label_width, label_style, facts[i]->label);
        double value =
            qc_canvas_text_height(canvas, width - indent, style_of(facts[i]), facts[i]->value);

        height = MAX(height, MAX(label, value));
    }

    QcBox row = qc_pdf_take(pdf, height + 2 * FACT_PADDING);

    for (guint i = 0; i < n_facts; i++) {
        QcBox box = column_of(row, i, n_columns, COLUMN_GAP);
        double y = box.y + FACT_PADDING, bottom = box.y + box.height;

        qc_canvas_text(canvas, box.x, y + label_drop, label_width, label_style, facts[i]->label);
        qc_canvas_text(canvas, box.x + indent, y, width - indent, style_of(facts[i]),
                       *facts[i]->value ? facts[i]->value : "–");
        qc_canvas_line(canvas, box.x, bottom, box.x + width, bottom, QC_INK_RULE, 0.4);
    }
}

static void add_facts(QcPdf *pdf, const QcFact *facts, guint n_facts, guint n_columns)
{
    g_autofree const QcFact **row = g_new(const QcFact *, n_columns);
    guint n_filled = 0;

    for (guint i = 0; i < n_facts; i++) {
        if (facts[i].value)
            row[n_filled++] = &facts[i];
        if (n_filled == n_columns || (n_filled > 0 && i == n_facts - 1)) {
            add_fact_row(pdf, row, n_filled, n_columns);
            n_filled = 0;
        }
    }
}

void qc_pdf_facts(QcPdf *pdf, const QcFact *facts, guint n_facts, guint n_columns)
{
    add_facts(pdf, facts, n_facts, n_columns);
    qc_pdf_gap(pdf, BLOCK_GAP);
}

void qc_pdf_facts_under(QcPdf *pdf, const QcFact *wide, guint n_wide, const QcFact *narrow,
                        guint n_narrow)
{
    g_autofree QcFact *rest = g_memdup2(narrow, n_narrow * sizeof *narrow);
    double column_width = qc_pdf_room(pdf).width / 2;

    add_facts(pdf, wide, n_wide, 1);
    for (guint i = 0; i < n_narrow; i++) {
        if (qc_canvas_text_width(qc_pdf_canvas(pdf), QC_FONT_BODY, rest[i].value) > column_width) {
            add_facts(pdf, &rest[i], 1, 1);
            rest[i].value = NULL;
        }
    }
    qc_pdf_facts(pdf, rest, n_narrow, 2);
}

QcTile qc_pdf_ppm_tile(QcPdf *pdf, double ppm, double low, double high)
{
    g_autofree char *from = qc_words_count(low), *to = qc_words_count(high);

    return (QcTile){qc_pdf_tr(pdf, "Nonconforming, ppm"), qc_pdf_keep(pdf, qc_words_count(ppm)),
                    isnan(ppm) ? NULL : qc_pdf_format(pdf, "95 %% interval: %s to %s", from, to)};
}

void qc_pdf_tiles(QcPdf *pdf, const QcTile *tiles, guint n_tiles)
{
    const double padding = 7;
    const QcTextStyle label = {QC_FONT_SMALL, QC_INK_MUTED, .max_lines = 1};
    const QcTextStyle figure = {QC_FONT_TITLE, .max_lines = 1};
    const QcTextStyle note = {QC_FONT_TINY, QC_INK_MUTED, .max_lines = 3};
    QcCanvas *canvas = qc_pdf_canvas(pdf);
    double width = column_of(qc_pdf_room(pdf), 0, n_tiles, BLOCK_GAP).width - 2 * padding;
    double note_height = 0;

    for (guint i = 0; i < n_tiles; i++)
        note_height = fmax(note_height, qc_canvas_text_height(canvas, width, note, tiles[i].note));

    QcBox row = qc_pdf_take(pdf, qc_font_line_height(label.font) +
                                     qc_font_line_height(figure.font) + note_height + 2 * padding);

    for (guint i = 0; i < n_tiles; i++) {
        QcBox box = column_of(row, i, n_tiles, BLOCK_GAP);
        double x = box.x + padding, y = box.y + padding;

        qc_canvas_fill(canvas, box, QC_INK_ACCENT, 0.06);
        y += qc_canvas_text(canvas, x, y, width, label, tiles[i].label);
        y += qc_canvas_text(canvas, x, y, width, figure, tiles[i].figure);
        qc_canvas_text(canvas, x, y, width, note, tiles[i].note);
    }
    qc_pdf_gap(pdf, BLOCK_GAP);
}

void qc_pdf_chart(QcPdf *pdf, const QcChart *chart, double height)
{
    QcBox box = qc_pdf_take(pdf, height);

    if (!qc_pdf_is_counting(pdf))
        qc_chart_draw_on(chart, qc_pdf_canvas(pdf), box);
    qc_pdf_gap(pdf, BLOCK_GAP);
}

void qc_pdf_charts(QcPdf *pdf, const GPtrArray *charts, guint n_columns, double height)
{
    for (guint first = 0; first < charts->len; first += n_columns) {
        QcBox row = qc_pdf_take(pdf, height);

        for (guint i = 0; i < n_columns && first + i < charts->len; i++) {
            if (!qc_pdf_is_counting(pdf))
                qc_chart_draw_on(charts->pdata[first + i], qc_pdf_canvas(pdf),
                                 column_of(row, i, n_columns, COLUMN_GAP));
        }
        qc_pdf_gap(pdf, BLOCK_GAP);
    }
}

void qc_pdf_sign_off(QcPdf *pdf, const QcSignature *signatures, guint n_signatures)
{
    const QcTextStyle role = {QC_FONT_SMALL_STRONG, .max_lines = 1};
    const QcTextStyle name = {QC_FONT_BODY, .max_lines = 2};
    const QcTextStyle legend = {QC_FONT_TINY, QC_INK_MUTED, .max_lines = 1};
    QcCanvas *canvas = qc_pdf_canvas(pdf);
    double line_y = qc_font_line_height(role.font) + PEN_ROOM + 4;
    QcBox row = qc_pdf_take(pdf, line_y + qc_font_line_height(legend.font) + 2);

    for (guint i = 0; i < n_signatures; i++) {
        const QcSignature *signature = &signatures[i];
        QcBox box = column_of(row, i, n_signatures, COLUMN_GAP);
        double y = box.y + line_y;
        double name_height = qc_canvas_text_height(canvas, box.width, name, signature->name);
        gboolean dated = signature->date && *signature->date;

        qc_canvas_text(canvas, box.x, box.y, box.width, role, signature->role);
        qc_canvas_text(canvas, box.x, y - name_height - 2, box.width, name, signature->name);
        qc_canvas_line(canvas, box.x, y, box.x + box.width, y, QC_INK_MUTED, 0.5);
        qc_canvas_text(canvas, box.x, y + 2, box.width, legend,
                       dated ? signature->date : qc_pdf_tr(pdf, "Name, signature and date"));
    }
    qc_pdf_gap(pdf, BLOCK_GAP);
}
