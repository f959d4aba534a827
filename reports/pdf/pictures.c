#include "db/files.h"
#include "reports/base/words.h"
#include "reports/charts/scale.h"
#include "reports/pdf/blocks.h"
#include "reports/pdf/jpeg.h"

#include <math.h>

#define GAP 10.0
#define CAPTION_GAP 3.0
#define MAX_PIXELS_PER_POINT 3.0 /* 216 to the inch */
#define SCALE_BAR_SHARE 0.35     /* of the picture's width, at most */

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

/* Takes the image. Pixels that no printer resolves only make the file slow to write and to send.
 * Small pictures, such as crops, stay exactly as they are. */
static cairo_surface_t *shrink(cairo_surface_t *image, QcBox box)
{
    int columns = cairo_image_surface_get_width(image),
        rows = cairo_image_surface_get_height(image);
    int factor = (int)ceil(columns / (box.width * MAX_PIXELS_PER_POINT));

    if (factor <= 1 || rows < factor)
        return image;

    cairo_surface_t *small =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, columns / factor, rows / factor);
    cairo_t *cr = cairo_create(small);

    cairo_scale(cr, 1.0 / factor, 1.0 / factor);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    qc_image_attach_jpeg(small);
    return small;
}

/* Takes the image. */
static void draw_image(QcCanvas *canvas, cairo_surface_t *image, double mm_per_pixel, QcBox frame)
{
    cairo_t *cr = qc_canvas_cairo(canvas);
    int columns = cairo_image_surface_get_width(image),
        rows = cairo_image_surface_get_height(image);
    double scale = fmin(frame.width / columns, frame.height / rows);
    QcBox box = {frame.x, frame.y + frame.height - rows * scale, columns * scale, rows * scale};

    image = shrink(image, box);
    cairo_save(cr);
    cairo_translate(cr, box.x, box.y);
    cairo_scale(cr, box.width / cairo_image_surface_get_width(image),
                box.height / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(image);
    qc_canvas_frame(canvas, box, QC_INK_MUTED, 0.4);
    if (mm_per_pixel > 0)
        draw_scale_bar(canvas, box, scale / mm_per_pixel);
}

static void draw_absence(QcCanvas *canvas, QcBox frame, const char *why)
{
    qc_canvas_fill(canvas, frame, QC_INK_RULE, 0.3);
    qc_canvas_text(canvas, frame.x + GAP, frame.y + frame.height / 2 - GAP, frame.width - 2 * GAP,
                   QC_TEXT(QC_FONT_TINY, QC_INK_MUTED, .align = QC_ALIGN_CENTRE), why);
}

static void draw_picture(QcPdf *pdf, const QcFigure *picture, QcBox frame)
{
    QcCanvas *canvas = qc_pdf_canvas(pdf);

    if (!picture->path || !g_file_test(picture->path, G_FILE_TEST_IS_REGULAR)) {
        draw_absence(canvas, frame, qc_pdf_tr(pdf, "The picture is no longer kept"));
        return;
    }

    cairo_surface_t *image = !picture->sha256 || qc_file_has_hash(picture->path, picture->sha256)
                                 ? cairo_image_surface_create_from_png(picture->path)
                                 : NULL;

    if (image && cairo_surface_status(image) == CAIRO_STATUS_SUCCESS) {
        draw_image(canvas, image, picture->mm_per_pixel, frame);
        return;
    }
    cairo_surface_destroy(image);
    draw_absence(canvas, frame, qc_pdf_tr(pdf, "The picture's file was changed or damaged"));
}

static double width_of(const QcFigure *picture, double column_width)
{
    return picture->wide ? 2 * column_width + GAP : column_width;
}

static void add_row(QcPdf *pdf, const QcFigure *pictures, guint n_pictures, double column_width,
                    double height)
{
    QcCanvas *canvas = qc_pdf_canvas(pdf);
    double below = CAPTION_GAP, text_height = 0;

    for (guint i = 0; i < n_pictures; i++) {
        double width = width_of(&pictures[i], column_width);

        if (pictures[i].mm_per_pixel > 0)
            below = CAPTION_GAP + qc_font_line_height(QC_FONT_TINY);
        text_height =
            fmax(text_height,
                 qc_canvas_text_height(canvas, width, title_style, pictures[i].title) +
                     qc_canvas_text_height(canvas, width, caption_style, pictures[i].caption));
    }

    if (pictures[0].owner && qc_pdf_need(pdf, height + below + text_height))
        qc_pdf_note(pdf, qc_pdf_format(pdf, "%s (continued)", pictures[0].owner));

    QcBox row = qc_pdf_take(pdf, height + below + text_height);
    double x = row.x;

    for (guint i = 0; i < n_pictures && !qc_pdf_is_counting(pdf); i++) {
        double width = width_of(&pictures[i], column_width), y = row.y + height + below;

        draw_picture(pdf, &pictures[i], (QcBox){x, row.y, width, height});
        y += qc_canvas_text(canvas, x, y, width, title_style, pictures[i].title);
        qc_canvas_text(canvas, x, y, width, caption_style, pictures[i].caption);
        x += width + GAP;
    }
    qc_pdf_gap(pdf, GAP);
}

void qc_pdf_pictures(QcPdf *pdf, const QcFigure *pictures, guint n_pictures, guint n_columns,
                     double height)
{
    double column_width = (qc_pdf_room(pdf).width - GAP * (n_columns - 1)) / n_columns;

    for (guint first = 0, next = 0; first < n_pictures; first = next) {
        guint n_used = 0;

        do
            n_used += 1 + pictures[next++].wide;
        while (next < n_pictures && n_used + 1 + pictures[next].wide <= n_columns);
        add_row(pdf, pictures + first, next - first, column_width, height);
    }
}
