#include "station/vision/evidence/canvas.h"

#include <math.h>

#define CLEARANCE_PX 7.0
#define CLEARANCE_SHARE 0.2 /* of the defect's width */
#define LINE_PX 2.0
#define TEXT_PX 12.0
#define PADDING_PX 3.0
#define BAR_SHARE 0.4 /* of the picture's width, at most */
#define LONGEST_BAR_PX 160.0

typedef struct {
    double red, green, blue;
} Colour;

static const Colour standing_colours[] = {
    [QC_STANDING_UNJUDGED] = {1, 0.2, 1},   [QC_STANDING_IGNORED] = {0.2, 0.6, 1},
    [QC_STANDING_ALLOWED] = {0, 0.8, 0.4},  [QC_STANDING_DOUBTFUL] = {1, 0.8, 0},
    [QC_STANDING_REJECTED] = {1, 0.2, 0.2},
};

static QcDefect span_dots(const QcGeometry *geometry, const QcDefect *defect, int first_column,
                          int last_column, int first_row, int last_row)
{
    QcDefect extent = *defect;
    double left_mm = qc_geometry_left_mm(geometry, first_column);
    double top_mm = qc_geometry_top_mm(geometry, first_row);
    double width_mm = qc_geometry_left_mm(geometry, last_column) + geometry->dot_width_mm - left_mm;
    double height_mm = qc_geometry_top_mm(geometry, last_row) + geometry->dot_height_mm - top_mm;

    extent.x_mm = left_mm + width_mm / 2;
    extent.y_mm = top_mm + height_mm / 2;
    extent.length_mm = MAX(width_mm, height_mm);
    extent.width_mm = MIN(width_mm, height_mm);
    extent.angle_deg = height_mm > width_mm ? 90 : 0;
    return extent;
}

QcDefect qc_defect_extent(const QcGeometry *geometry, const QcDefect *defect)
{
    int last_column = geometry->columns - 1, last_row = geometry->rows - 1;
    int column = defect->column, row = defect->row, more = defect->kind == QC_DEFECT_SHORT;

    if (defect->length_mm > 0)
        return *defect;
    switch (defect->kind) {
    case QC_DEFECT_NO_DISPLAY:
    case QC_DEFECT_WRONG_DISPLAY:
        return span_dots(geometry, defect, 0, last_column, 0, last_row);
    case QC_DEFECT_MISSING_ROW:
    case QC_DEFECT_MISSING_COLUMN:
    case QC_DEFECT_SHORT:
        if (column != QC_NO_INDEX && defect->kind != QC_DEFECT_MISSING_ROW)
            return span_dots(geometry, defect, column, MIN(column + more, last_column), 0,
                             last_row);
        if (row != QC_NO_INDEX)
            return span_dots(geometry, defect, 0, last_column, row, MIN(row + more, last_row));
        return *defect;
    default:
        return *defect;
    }
}

static gboolean is_boxed(QcDefectKind kind)
{
    return qc_defect_kind_is_long(kind) ||
           (kind >= QC_DEFECT_MISSING_ROW && kind <= QC_DEFECT_WRONG_DISPLAY);
}

static double measure_text(cairo_t *cairo, const char *text)
{
    cairo_text_extents_t extents;

    cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_BOLD);
    cairo_set_font_size(cairo, TEXT_PX);
    cairo_text_extents(cairo, text, &extents);
    return extents.x_advance;
}

/* On a black tag whose bottom left corner is as near to (x, y) as the picture allows. */
static void put_label(const QcCanvas *canvas, const char *text, double x, double y, Colour colour)
{
    cairo_t *cairo = canvas->cairo;
    double width = ceil(measure_text(cairo, text)) + 2 * PADDING_PX, height = TEXT_PX + PADDING_PX;

    x = round(CLAMP(x, 0, canvas->picture.width - width));
    y = round(CLAMP(y, height, canvas->picture.height));
    cairo_set_source_rgb(cairo, 0, 0, 0);
    cairo_rectangle(cairo, x, y - height, width, height);
    cairo_fill(cairo);
    cairo_set_source_rgb(cairo, colour.red, colour.green, colour.blue);
    cairo_move_to(cairo, x + PADDING_PX, y - PADDING_PX);
    cairo_show_text(cairo, text);
    cairo_new_path(cairo);
}

void qc_canvas_mark(const QcCanvas *canvas, const QcGeometry *geometry, const QcDefect *defect,
                    int number)
{
    const QcPicture *picture = &canvas->picture;
    cairo_t *cairo = canvas->cairo;
    QcDefect extent = qc_defect_extent(geometry, defect);
    Colour colour = standing_colours[defect->standing];
    double x = (extent.x_mm - picture->left_mm) / picture->mm_per_px;
    double y = (extent.y_mm - picture->top_mm) / picture->mm_per_px;
    double width = extent.width_mm / picture->mm_per_px, angle = extent.angle_deg * G_PI / 180;
    double clearance = CLEARANCE_PX + (is_boxed(defect->kind) ? 0 : CLEARANCE_SHARE * width);
    double along = extent.length_mm / picture->mm_per_px / 2 + clearance;
    double across = width / 2 + clearance;

    if (!isfinite(x + y + along + across + angle))
        return;
    cairo_save(cairo);
    cairo_translate(cairo, x, y);
    cairo_rotate(cairo, angle);
    cairo_scale(cairo, along, across);
    if (is_boxed(defect->kind))
        cairo_rectangle(cairo, -1, -1, 2, 2);
    else
        cairo_arc(cairo, 0, 0, 1, 0, 2 * G_PI);
    cairo_restore(cairo);
    cairo_set_source_rgb(cairo, colour.red, colour.green, colour.blue);
    cairo_set_line_width(cairo, defect->standing == QC_STANDING_IGNORED ? 1 : LINE_PX);
    cairo_stroke(cairo);

    if (number > 0) {
        g_autofree char *text = g_strdup_printf("%d", number);
        double side = cos(angle) < 0 ? -1 : 1;

        put_label(canvas, text, x + side * along * cos(angle) + across * fabs(sin(angle)) + LINE_PX,
                  y + side * along * sin(angle), colour);
    }
}

/* The greatest of 1, 2 and 5 times a power of ten that is not over `value`. */
static double round_down(double value)
{
    double decade = pow(10, floor(log10(value)));

    return decade * (value >= 5 * decade ? 5 : value >= 2 * decade ? 2 : 1);
}

void qc_canvas_add_scale_bar(const QcCanvas *canvas)
{
    const QcPicture *picture = &canvas->picture;
    cairo_t *cairo = canvas->cairo;
    double bar_mm =
        round_down(MIN(BAR_SHARE * picture->width, LONGEST_BAR_PX) * picture->mm_per_px);
    double bar_px = bar_mm / picture->mm_per_px, height = TEXT_PX + PADDING_PX;
    g_autofree char *text = g_strdup_printf("%g mm", bar_mm);

    cairo_set_source_rgb(cairo, 0, 0, 0);
    cairo_rectangle(cairo, 0, picture->height - height, ceil(bar_px) + 2 * PADDING_PX, height);
    cairo_fill(cairo);
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_rectangle(cairo, PADDING_PX, picture->height - 3 * PADDING_PX, bar_px, PADDING_PX);
    cairo_fill(cairo);
    put_label(canvas, text, ceil(bar_px) + 2 * PADDING_PX, picture->height, (Colour){1, 1, 1});
}
