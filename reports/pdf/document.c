#include "reports/pdf/document.h"

#include "reports/base/output.h"
#include "reports/messages/translate.h"
#include "sequences/base/error.h"
#include "sequences/base/version.h"

#include <cairo-pdf.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#define SIDE_MARGIN 48.0
#define HEADER_TOP 30.0
#define BODY_TOP 60.0
#define BOTTOM_MARGIN 54.0
#define FOOTER_DROP 12.0 /* below the body */
#define PAGE_NUMBER_WIDTH 90.0
#define WATERMARK_OPACITY 0.075
#define WATERMARK_SPAN 0.9 /* of the page's width */

static const QcBox papers[] = {
    [QC_PAPER_A4] = {0, 0, 595.276, 841.89},
    [QC_PAPER_LETTER] = {0, 0, 612, 792},
};

struct QcPdf {
    const QcPdfSetup *setup;
    QcCanvas *canvas;
    QcBox paper;
    double y;
    int page;    /* from 1 */
    int n_pages; /* 0 while counting */
    GPtrArray *kept;
};

QcLanguage qc_pdf_language(const QcPdf *pdf)
{
    return pdf->setup->style.language;
}

const char *qc_pdf_tr(const QcPdf *pdf, const char *text)
{
    return qc_tr(qc_pdf_language(pdf), text);
}

const char *qc_pdf_keep(QcPdf *pdf, char *text)
{
    g_ptr_array_add(pdf->kept, text);
    return text;
}

const char *qc_pdf_message(QcPdf *pdf, const char *text)
{
    return text ? qc_pdf_keep(pdf, qc_message_translate(qc_pdf_language(pdf), text)) : NULL;
}

const char *qc_pdf_format(QcPdf *pdf, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *text = g_strdup_vprintf(qc_pdf_tr(pdf, format), args);
    va_end(args);
    return qc_pdf_keep(pdf, text);
}

QcCanvas *qc_pdf_canvas(const QcPdf *pdf)
{
    return pdf->canvas;
}

gboolean qc_pdf_is_counting(const QcPdf *pdf)
{
    return pdf->n_pages == 0;
}

QcBox qc_pdf_room(const QcPdf *pdf)
{
    return (QcBox){SIDE_MARGIN, pdf->y, pdf->paper.width - 2 * SIDE_MARGIN,
                   pdf->paper.height - BOTTOM_MARGIN - pdf->y};
}

/* Draws it leftward from `right`, and returns where the next may end. */
static double draw_stamp(QcPdf *pdf, double right, QcInk ink, const char *text)
{
    const double padding = 5;
    double width = qc_canvas_text_width(pdf->canvas, QC_FONT_SMALL_STRONG, text) + 2 * padding;
    QcBox box = {right - width, HEADER_TOP - 1, width, qc_font_line_height(QC_FONT_SMALL) + 2};

    qc_canvas_fill(pdf->canvas, box, ink, 1);
    qc_canvas_text(pdf->canvas, box.x + padding, HEADER_TOP, 0,
                   QC_TEXT(QC_FONT_SMALL_STRONG, .ink = QC_INK_WHITE), text);
    return box.x - padding;
}

static void draw_header(QcPdf *pdf)
{
    const QcPdfSetup *setup = pdf->setup;
    const double rule_y = HEADER_TOP + 16, gap = 10;
    double right = pdf->paper.width - SIDE_MARGIN;
    double left =
        SIDE_MARGIN + qc_canvas_text_width(pdf->canvas, QC_FONT_SMALL_STRONG, setup->title) + gap;

    qc_canvas_line(pdf->canvas, SIDE_MARGIN, rule_y, right, rule_y, QC_INK_RULE, 0.5);
    if (setup->simulated)
        right = draw_stamp(pdf, right, QC_INK_VIOLET, qc_pdf_tr(pdf, "SIMULATED"));
    if (setup->provisional)
        right = draw_stamp(pdf, right, QC_INK_WARNING, qc_pdf_tr(pdf, "PROVISIONAL"));
    qc_canvas_text(pdf->canvas, SIDE_MARGIN, HEADER_TOP, 0,
                   QC_TEXT(QC_FONT_SMALL_STRONG, .ink = QC_INK_ACCENT), setup->title);
    if (right > left)
        qc_canvas_text(pdf->canvas, left, HEADER_TOP, right - left,
                       QC_TEXT(QC_FONT_SMALL, QC_INK_MUTED, .max_lines = 1), setup->subject);
}

static void draw_footer(QcPdf *pdf)
{
    double y = pdf->paper.height - BOTTOM_MARGIN + FOOTER_DROP;
    double right = pdf->paper.width - SIDE_MARGIN;
    g_autofree char *number =
        g_strdup_printf(qc_pdf_tr(pdf, "Page %d of %d"), pdf->page, pdf->n_pages);

    qc_canvas_line(pdf->canvas, SIDE_MARGIN, y, right, y, QC_INK_RULE, 0.5);
    qc_canvas_text(pdf->canvas, SIDE_MARGIN, y + 4, right - SIDE_MARGIN - PAGE_NUMBER_WIDTH,
                   QC_TEXT(QC_FONT_TINY, QC_INK_MUTED, .max_lines = 1), pdf->setup->footer);
    qc_canvas_text(pdf->canvas, right, y + 4, 0,
                   QC_TEXT(QC_FONT_TINY, QC_INK_MUTED, .align = QC_ALIGN_RIGHT), number);
}

/* It lies over the content, so that no picture hides it, and is an outline, so that it does not
 * mingle with text that is copied from the page. */
static void draw_watermark(QcPdf *pdf)
{
    cairo_t *cr = qc_canvas_cairo(pdf->canvas);
    const char *text = qc_pdf_tr(pdf, "SIMULATED");
    double scale = WATERMARK_SPAN * pdf->paper.width /
                   qc_canvas_text_width(pdf->canvas, QC_FONT_DISPLAY, text);

    cairo_save(cr);
    cairo_translate(cr, pdf->paper.width / 2, pdf->paper.height / 2);
    cairo_rotate(cr, -G_PI_4);
    cairo_scale(cr, scale, scale);
    qc_canvas_trace_text(pdf->canvas, QC_FONT_DISPLAY, text);
    cairo_set_source_rgba(cr, 0.45, 0.27, 0.64, WATERMARK_OPACITY);
    cairo_fill(cr);
    cairo_restore(cr);
}

static void finish_page(QcPdf *pdf)
{
    if (qc_pdf_is_counting(pdf))
        return;
    draw_header(pdf);
    draw_footer(pdf);
    if (pdf->setup->simulated)
        draw_watermark(pdf);
    cairo_show_page(qc_canvas_cairo(pdf->canvas));
}

void qc_pdf_new_page(QcPdf *pdf)
{
    if (pdf->y <= BODY_TOP)
        return;
    finish_page(pdf);
    pdf->page++;
    pdf->y = BODY_TOP;
}

gboolean qc_pdf_need(QcPdf *pdf, double height)
{
    if (height <= qc_pdf_room(pdf).height || pdf->y <= BODY_TOP)
        return FALSE;
    qc_pdf_new_page(pdf);
    return TRUE;
}

void qc_pdf_gap(QcPdf *pdf, double height)
{
    if (pdf->y > BODY_TOP)
        pdf->y += height;
}

QcBox qc_pdf_take(QcPdf *pdf, double height)
{
    qc_pdf_need(pdf, height);

    QcBox box = qc_pdf_room(pdf);

    box.height = height;
    pdf->y += height;
    return box;
}

void qc_pdf_bookmark(QcPdf *pdf, const char *title)
{
    if (qc_pdf_is_counting(pdf))
        return;

    g_autofree char *link = g_strdup_printf("page=%d pos=[0 %d]", pdf->page, (int)pdf->y);
    g_autofree char *valid = g_utf8_make_valid(title, -1);

    cairo_pdf_surface_add_outline(cairo_get_target(qc_canvas_cairo(pdf->canvas)),
                                  CAIRO_PDF_OUTLINE_ROOT, valid, link, 0);
}

static gboolean check_fonts(QcPdf *pdf, GError **error)
{
    if (qc_canvas_can_show(pdf->canvas, qc_pdf_tr(pdf, "PROVISIONAL")) &&
        qc_canvas_can_show(pdf->canvas, qc_pdf_tr(pdf, "SIMULATED")))
        return TRUE;
    return qc_fail(error, QC_ERROR_STORAGE,
                   "no installed font can show the report: install fonts-noto-cjk");
}

/* Cairo 1.16 loses 768 bytes for each Noto CJK font that it embeds here. Suppressing leaks by the
 * library's name would hide our own lost surfaces too. */
static void finish_surface(cairo_surface_t *surface)
{
#ifdef __SANITIZE_ADDRESS__
    __lsan_disable();
    cairo_surface_finish(surface);
    __lsan_enable();
#else
    cairo_surface_finish(surface);
#endif
}

/* Takes the surface, and leaves the number of pages in pdf->page. */
static gboolean compose_on(QcPdf *pdf, cairo_surface_t *surface, QcPdfCompose compose,
                           gconstpointer data, GError **error)
{
    cairo_t *cr = cairo_create(surface);
    g_autoptr(QcCanvas) canvas = qc_canvas_new(cr);
    g_autoptr(GPtrArray) kept = g_ptr_array_new_with_free_func(g_free);

    *pdf = (QcPdf){pdf->setup, canvas, pdf->paper, BODY_TOP, 1, pdf->n_pages, kept};

    gboolean composed = check_fonts(pdf, error) && compose(pdf, data, error);

    if (pdf->y > BODY_TOP || pdf->page == 1)
        finish_page(pdf);
    else
        pdf->page--;
    finish_surface(surface);

    cairo_status_t status = cairo_status(cr) ? cairo_status(cr) : cairo_surface_status(surface);

    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    if (composed && status != CAIRO_STATUS_SUCCESS)
        return qc_fail(error, QC_ERROR_STORAGE, "cannot draw the report: %s",
                       cairo_status_to_string(status));
    return composed;
}

/* A failed write is left for the commit to report, with its cause. */
static cairo_status_t write_bytes(void *stream, const unsigned char *data, unsigned int length)
{
    fwrite(data, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

static void set_property(cairo_surface_t *surface, cairo_pdf_metadata_t name, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);

    cairo_pdf_surface_set_metadata(surface, name, valid);
}

static cairo_surface_t *new_pdf_surface(const QcPdf *pdf, QcOutput *output)
{
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        write_bytes, qc_output_stream(output), pdf->paper.width, pdf->paper.height);
    g_autofree char *creator = g_strconcat("oledqc ", qc_version(), NULL);

    set_property(surface, CAIRO_PDF_METADATA_TITLE, pdf->setup->title);
    set_property(surface, CAIRO_PDF_METADATA_SUBJECT, pdf->setup->subject);
    set_property(surface, CAIRO_PDF_METADATA_CREATOR, creator);
    return surface;
}

gboolean qc_pdf_write(const char *path, const QcPdfSetup *setup, QcPdfCompose compose,
                      gconstpointer data, GCancellable *cancellable, GError **error)
{
    QcPdf pdf = {.setup = setup, .paper = papers[setup->style.paper]};
    g_autoptr(QcOutput) output = qc_output_open(path, error);

    if (!output || !qc_language_check(setup->style.language, error))
        return FALSE;
    if (!compose_on(&pdf, cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0), compose, data, error))
        return FALSE;
    pdf.n_pages = pdf.page;
    return qc_output_go_on(cancellable, error) &&
           compose_on(&pdf, new_pdf_surface(&pdf, output), compose, data, error) &&
           qc_output_go_on(cancellable, error) && qc_output_commit(output, error);
}
