#pragma once

#include <pango/pangocairo.h>

/* The colours and type of every page and chart. They assume a white ground. */

typedef enum {
    QC_INK_TEXT,
    QC_INK_MUTED,
    QC_INK_ACCENT,
    QC_INK_GOOD,
    QC_INK_WARNING,
    QC_INK_BAD,
    QC_INK_VIOLET,
    QC_INK_TEAL,
    QC_INK_RULE,
    QC_INK_WHITE,
} QcInk;

typedef enum {
    QC_FONT_BODY,
    QC_FONT_STRONG,
    QC_FONT_SMALL,
    QC_FONT_SMALL_STRONG,
    QC_FONT_TINY,
    QC_FONT_SUBHEADING,
    QC_FONT_HEADING,
    QC_FONT_TITLE,
    QC_FONT_DISPLAY,
    QC_N_FONTS,
} QcFont;

typedef enum {
    QC_ALIGN_LEFT,
    QC_ALIGN_CENTRE,
    QC_ALIGN_RIGHT,
} QcAlign;

/* In points, y down. */
typedef struct {
    double x, y, width, height;
} QcBox;

/* All zero is body text. */
typedef struct {
    QcFont font;
    QcInk ink;
    QcAlign align;
    int max_lines; /* what needs more ends in an ellipsis; 0 for any number */
} QcTextStyle;

#define QC_TEXT(...) ((QcTextStyle){__VA_ARGS__})

/* Draws plain text, never markup, on a Cairo context. */
typedef struct QcCanvas QcCanvas;

QcCanvas *qc_canvas_new(cairo_t *cr);
void qc_canvas_free(QcCanvas *canvas);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcCanvas, qc_canvas_free)

cairo_t *qc_canvas_cairo(const QcCanvas *canvas);

/* Wraps the text to `width` with its top left corner at x, y, and returns its height. With a width
 * of 0 it is not wrapped, and x is its left end, centre or right end as it is aligned. */
double qc_canvas_text(QcCanvas *canvas, double x, double y, double width, QcTextStyle style,
                      const char *text);
double qc_canvas_text_height(QcCanvas *canvas, double width, QcTextStyle style, const char *text);
double qc_canvas_text_width(QcCanvas *canvas, QcFont font, const char *text);
/* Adds the outline of one line, centred on the origin, to the context's path. */
void qc_canvas_trace_text(QcCanvas *canvas, QcFont font, const char *text);
/* Whether the installed fonts hold every character. */
gboolean qc_canvas_can_show(QcCanvas *canvas, const char *text);

double qc_font_line_height(QcFont font);

/* `strength` runs from 0, white, to 1, the full ink. */
void qc_canvas_set_ink(QcCanvas *canvas, QcInk ink, double strength);
void qc_canvas_fill(QcCanvas *canvas, QcBox box, QcInk ink, double strength);
void qc_canvas_frame(QcCanvas *canvas, QcBox box, QcInk ink, double thickness);
void qc_canvas_line(QcCanvas *canvas, double x1, double y1, double x2, double y2, QcInk ink,
                    double thickness);

/* Inks that tell series apart, in turn. */
QcInk qc_ink_of_series(guint index);
