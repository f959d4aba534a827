#include "reports/charts/defect_map.h"

#include "reports/base/words.h"
#include "reports/charts/scale.h"

#include <math.h>

#define LEFT_MARGIN 20.0
#define RIGHT_MARGIN 22.0
#define AXIS_HEIGHT 14.0
#define LEGEND_HEIGHT 24.0
#define HEAD_HEIGHT 25.0
#define MAX_PANEL_HEIGHT 190.0
#define MARK_RADIUS 2.6
#define TICK_PITCH 36.0

typedef enum {
    SHAPE_CIRCLE,
    SHAPE_SQUARE,
    SHAPE_STROKE,
    N_SHAPES,
} Shape;

typedef struct {
    QcChart chart;
    QcLanguage language;
    double width_mm, height_mm, rim_mm;
    GArray *defects;
} Map;

static Shape shape_of(QcDefectKind kind)
{
    if (kind == QC_DEFECT_DEAD_DOT || kind == QC_DEFECT_DIM_DOT || kind == QC_DEFECT_STUCK_DOT)
        return SHAPE_SQUARE;
    if (qc_defect_kind_is_long(kind) || kind == QC_DEFECT_MISSING_ROW ||
        kind == QC_DEFECT_MISSING_COLUMN || kind == QC_DEFECT_SHORT)
        return SHAPE_STROKE;
    return SHAPE_CIRCLE;
}

/* `reach` is half the true length in points; what would be too small to see is enlarged. */
static void draw_mark(QcCanvas *canvas, Shape shape, QcInk ink, double x, double y, double reach,
                      double angle_deg)
{
    cairo_t *cr = qc_canvas_cairo(canvas);
    double angle = angle_deg * G_PI / 180;

    reach = fmax(reach, MARK_RADIUS);
    qc_canvas_set_ink(canvas, ink, 1);
    cairo_set_line_width(cr, shape == SHAPE_STROKE ? 1.2 : 0.9);
    if (shape == SHAPE_CIRCLE) {
        cairo_arc(cr, x, y, reach, 0, 2 * G_PI);
    } else if (shape == SHAPE_SQUARE) {
        cairo_rectangle(cr, x - MARK_RADIUS, y - MARK_RADIUS, 2 * MARK_RADIUS, 2 * MARK_RADIUS);
    } else {
        cairo_move_to(cr, x - reach * cos(angle), y - reach * sin(angle));
        cairo_line_to(cr, x + reach * cos(angle), y + reach * sin(angle));
    }
    cairo_stroke(cr);
}

static void draw_defects(const Map *map, QcCanvas *canvas, QcBox active, double points_per_mm)
{
    /* The worst go on top. */
    for (int standing = 0; standing <= QC_STANDING_REJECTED; standing++) {
        for (guint i = 0; i < map->defects->len; i++) {
            const QcDefect *defect = &g_array_index(map->defects, QcDefect, i);

            if ((int)defect->standing == standing)
                draw_mark(canvas, shape_of(defect->kind), qc_ink_of_standing(defect->standing),
                          active.x + defect->x_mm * points_per_mm,
                          active.y + defect->y_mm * points_per_mm,
                          defect->length_mm / 2 * points_per_mm, defect->angle_deg);
        }
    }
}

static void draw_ticks(const Map *map, QcCanvas *canvas, QcBox outline, double points_per_mm)
{
    double step = qc_round_step_above(TICK_PITCH / points_per_mm);
    double rim = map->rim_mm * points_per_mm, bottom = outline.y + outline.height;
    QcScale across = {0, map->width_mm, step}, down = {0, map->height_mm, step};
    QcTextStyle style = {QC_FONT_TINY, QC_INK_MUTED, .align = QC_ALIGN_CENTRE};

    for (int i = 0; i < qc_scale_count_ticks(&across); i++) {
        g_autofree char *label = qc_scale_label(&across, i * step);
        double x = outline.x + rim + i * step * points_per_mm;

        qc_canvas_line(canvas, x, bottom, x, bottom + 2, QC_INK_MUTED, 0.5);
        qc_canvas_text(canvas, x, bottom + 2, 0, style, label);
    }
    qc_canvas_text(canvas, outline.x + outline.width + RIGHT_MARGIN * 0.6, bottom + 2, 0, style,
                   "mm");
    style.align = QC_ALIGN_RIGHT;
    for (int i = 0; i < qc_scale_count_ticks(&down); i++) {
        g_autofree char *label = qc_scale_label(&down, i * step);
        double y = outline.y + rim + i * step * points_per_mm;

        qc_canvas_line(canvas, outline.x - 2, y, outline.x, y, QC_INK_MUTED, 0.5);
        qc_canvas_text(canvas, outline.x - 4, y - qc_font_line_height(style.font) / 2, 0, style,
                       label);
    }
}

static double draw_legend_text(QcCanvas *canvas, double x, double y, const char *text)
{
    qc_canvas_text(canvas, x + 9, y, 0, QC_TEXT(.font = QC_FONT_TINY), text);
    return x + 20 + qc_canvas_text_width(canvas, QC_FONT_TINY, text);
}

static void draw_legend(const Map *map, QcCanvas *canvas, double left, double y)
{
    static const char *const shape_names[N_SHAPES] = {
        QC_N("Spot, bubble or mura"), QC_N("Faulty dot"), QC_N("Line, scratch, row or column")};
    double line_height = qc_font_line_height(QC_FONT_TINY), x = left;

    for (int standing = QC_STANDING_REJECTED; standing > QC_STANDING_UNJUDGED; standing--) {
        qc_canvas_fill(canvas, (QcBox){x, y + 2, 6, 6}, qc_ink_of_standing(standing), 1);
        x = draw_legend_text(canvas, x, y, qc_words_standing(map->language, standing));
    }
    x = left;
    y += line_height + 1;
    for (int shape = 0; shape < N_SHAPES; shape++) {
        draw_mark(canvas, shape, QC_INK_TEXT, x + 3, y + line_height / 2, 0, -45);
        x = draw_legend_text(canvas, x, y, qc_tr(map->language, shape_names[shape]));
    }
}

static double fit_scale(const Map *map, double width, double panel_height)
{
    return fmin((width - LEFT_MARGIN - RIGHT_MARGIN) / (map->width_mm + 2 * map->rim_mm),
                panel_height / (map->height_mm + 2 * map->rim_mm));
}

static void draw_map(const QcChart *chart, QcCanvas *canvas, QcBox box)
{
    const Map *map = (const Map *)chart;
    const double spill = 2 * MARK_RADIUS;
    cairo_t *cr = qc_canvas_cairo(canvas);
    double scale = fit_scale(map, box.width, box.height - AXIS_HEIGHT - LEGEND_HEIGHT);
    double rim = map->rim_mm * scale;
    QcBox active = {box.x + LEFT_MARGIN + rim, box.y + 2 + rim, map->width_mm * scale,
                    map->height_mm * scale};
    QcBox outline = {active.x - rim, active.y - rim, active.width + 2 * rim,
                     active.height + 2 * rim};

    if (!isfinite(scale) || scale <= 0)
        return;
    qc_canvas_fill(canvas, outline, QC_INK_RULE, 0.5);
    qc_canvas_fill(canvas, active, QC_INK_RULE, 0.12);
    qc_canvas_frame(canvas, active, QC_INK_MUTED, 0.7);
    draw_ticks(map, canvas, outline, scale);
    draw_legend(map, canvas, outline.x, outline.y + outline.height + AXIS_HEIGHT);
    cairo_rectangle(cr, outline.x - spill, outline.y - spill, outline.width + 2 * spill,
                    outline.height + 2 * spill);
    cairo_clip(cr);
    draw_defects(map, canvas, active, scale);
}

static void clear_map(QcChart *chart)
{
    g_array_unref(((Map *)chart)->defects);
}

QcChart *qc_defect_map_new(QcLanguage language, const char *title, const QcGeometry *geometry,
                           double rim_mm, const QcDefect *defects, guint n_defects)
{
    Map *map = g_new(Map, 1);

    *map = (Map){{g_strdup(title), NULL, draw_map, clear_map},
                 language,
                 qc_geometry_width_mm(geometry),
                 qc_geometry_height_mm(geometry),
                 rim_mm,
                 g_array_new(FALSE, FALSE, sizeof(QcDefect))};
    for (guint i = 0; i < n_defects; i++) {
        if (defects[i].kind != QC_DEFECT_NO_DISPLAY && defects[i].kind != QC_DEFECT_WRONG_DISPLAY)
            g_array_append_val(map->defects, defects[i]);
    }
    return &map->chart;
}

double qc_defect_map_height(const QcChart *map, double width)
{
    const Map *self = (const Map *)map;

    return HEAD_HEIGHT + AXIS_HEIGHT + LEGEND_HEIGHT +
           fit_scale(self, width, MAX_PANEL_HEIGHT) * (self->height_mm + 2 * self->rim_mm);
}
