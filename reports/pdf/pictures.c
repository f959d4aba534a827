#include "reports/base/words.h"
#include "reports/charts/scale.h"
#include "reports/pdf/blocks.h"

#include <math.h>

#define GAP 10.0
#define CAPTION_GAP 3.0
#define SCALE_BAR_SHARE 0.35 /* of the picture's width, at most */

static const QcTextStyle title_style = {QC_FONT_SMALL_STRONG, .max_lines = 3};
static const QcTextStyle caption_style = {QC_FONT_TINY, .max_lines = 12};

/* It lies below the picture, where it hides no evidence. */
static void draw_scale_bar(QcCanvas *canvas, QcBox picture, double points_per_mm)
{
    double length_mm = qc_round_step_below(picture.width * SCALE_BAR_SHARE / points_per_mm);
    double length = length_mm * points_per_mm;
    double top = picture.y + picture.height + 1;
    g_autofree char *label = qc_words_quantity(length_mm, "mm");

    qc_canvas_fill(canvas, (QcBox){picture.x, top + 4, length, 2}, QC_INK_TEXT, 1);
    qc_canvas_text(canvas, picture.x + length + 3, top, 0, QC_TEXT(.font = QC_FONT_TINY), label);
}

static void draw_image(QcCanvas *canvas, cairo_surface_t *image, double mm_per_pixel, QcBox frame)
{
    cairo_t *cr = qc_canvas_cairo(canvas);
    int columns = cairo_image_surface_get_width(image),
        rows = cairo_image_surface_get_height(image);
    double scale = fmin(frame.width / columns, frame.height / rows);
    QcBox box = {frame.x, frame.y, columns * scale, rows * scale};

    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, scale, scale);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    qc_canvas_frame(canvas, box, QC_INK_MUTED, 0.4);
    if (mm_per_pixel > 0)
        draw_scale_bar(canvas, box, scale / mm_per_pixel);
}

static void draw_picture(QcPdf *pdf, const QcFigure *picture, QcBox frame)
{
    QcCanvas *canvas = qc_pdf_canvas(pdf);
    cairo_surface_t *image =
        cairo_image_surface_create_from_png(picture->path ? picture->path : "");

    if (cairo_surface_status(image) == CAIRO_STATUS_SUCCESS) {
        draw_image(canvas, image, picture->mm_per_pixel, frame);
    } else {
        qc_canvas_fill(canvas, frame, QC_INK_RULE, 0.3);
        qc_canvas_text(canvas, frame.x, frame.y + frame.height / 2 - GAP / 2, frame.width,
                       QC_TEXT(QC_FONT_TINY, QC_INK_MUTED, .align = QC_ALIGN_CENTRE),
                       qc_pdf_tr(pdf, "The picture is no longer kept"));
    }
    cairo_surface_destroy(image);
}

static void add_row(QcPdf *pdf, const QcFigure *pictures, guint n_pictures, double width,
                    double height)
{
    QcCanvas *canvas = qc_pdf_canvas(pdf);
    double below = CAPTION_GAP, text_height = 0;

    for (guint i = 0; i < n_pictures; i++) {
        if (pictures[i].mm_per_pixel > 0)
            below = CAPTION_GAP + qc_font_line_height(QC_FONT_TINY);
        text_height =
            fmax(text_height,
                 qc_canvas_text_height(canvas, width, title_style, pictures[i].title) +
                     qc_canvas_text_height(canvas, width, caption_style, pictures[i].caption));
    }

    QcBox row = qc_pdf_take(pdf, height + below + text_height);

    for (guint i = 0; i < n_pictures && !qc_pdf_is_counting(pdf); i++) {
        double x = row.x + i * (width + GAP), y = row.y + height + below;

        draw_picture(pdf, &pictures[i], (QcBox){x, row.y, width, height});
        y += qc_canvas_text(canvas, x, y, width, title_style, pictures[i].title);
        qc_canvas_text(canvas, x, y, width, caption_style, pictures[i].caption);
    }
    qc_pdf_gap(pdf, GAP);
}

void qc_pdf_pictures(QcPdf *pdf, const QcFigure *pictures, guint n_pictures, guint n_columns,
                     double height)
{
    double width = (qc_pdf_room(pdf).width - GAP * (n_columns - 1)) / n_columns;

    for (guint first = 0; first < n_pictures; first += n_columns)
        add_row(pdf, pictures + first, MIN(n_columns, n_pictures - first), width, height);
}
