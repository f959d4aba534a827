#include "reports/charts/plot_private.h"
#include "reports/charts/scale.h"

#include <math.h>

#define LINE_THICKNESS 1.1
#define DOT_RADIUS 1.9
#define RING_RADIUS 4.0
#define COLUMN_STRENGTH 0.75
#define BAND_STRENGTH 0.16
#define KEY_WIDTH 14.0 /* of a sample in the legend */
#define TEXT_GAP 3.0
#define RIGHT_MARGIN 10.0
#define X_TICK_PITCH 42.0
#define Y_TICK_PITCH 22.0
#define MAX_CATEGORY_WIDTH 70.0
#define FAR_OUTSIDE 10.0 /* frames away: Cairo's coordinates overflow further out */

static const double dashes[] = {3.5, 2.2};
static const QcTextStyle axis_style = {QC_FONT_TINY, QC_INK_MUTED, QC_ALIGN_CENTRE, 1};

typedef struct {
    QcCanvas *canvas;
    cairo_t *cr;
    QcBox box;
    QcScale x, y;
} Frame;

static QcPoint place(const Frame *frame, QcPoint point)
{
    double across = qc_scale_share(&frame->x, point.x), up = qc_scale_share(&frame->y, point.y);

    return (QcPoint){frame->box.x + frame->box.width * CLAMP(across, -FAR_OUTSIDE, FAR_OUTSIDE),
                     frame->box.y + frame->box.height * (1 - CLAMP(up, -FAR_OUTSIDE, FAR_OUTSIDE))};
}

static gboolean is_finite(QcPoint point)
{
    return isfinite(point.x) && isfinite(point.y);
}

static void trace_line(const Frame *frame, const QcLayer *layer)
{
    double reach = layer->kind == QC_LAYER_SERIES && layer->mark == QC_MARK_STEPS ? 0.5 : 0;

    for (guint i = 0; i < layer->points->len; i++) {
        QcPoint point = g_array_index(layer->points, QcPoint, i);
        QcPoint from = place(frame, (QcPoint){point.x - reach, point.y});
        QcPoint to = place(frame, (QcPoint){point.x + reach, point.y});

        if (!is_finite(point)) {
            cairo_new_sub_path(frame->cr);
            continue;
        }
        cairo_line_to(frame->cr, from.x, from.y);
        if (reach > 0)
            cairo_line_to(frame->cr, to.x, to.y);
    }
}

static void draw_dots(const Frame *frame, const QcLayer *layer)
{
    gboolean rings = layer->mark == QC_MARK_RINGS;

    for (guint i = 0; i < layer->points->len; i++) {
        QcPoint point = g_array_index(layer->points, QcPoint, i), at = place(frame, point);

        if (!is_finite(point))
            continue;
        cairo_new_sub_path(frame->cr);
        cairo_arc(frame->cr, at.x, at.y, rings ? RING_RADIUS : DOT_RADIUS, 0, 2 * G_PI);
    }
    (rings ? cairo_stroke : cairo_fill)(frame->cr);
}

static void draw_series(const Frame *frame, const QcLayer *layer)
{
    gboolean dashed = layer->mark == QC_MARK_DASHED || layer->mark == QC_MARK_STEPS;
    gboolean points_only = layer->mark == QC_MARK_DOTS || layer->mark == QC_MARK_RINGS;

    qc_canvas_set_ink(frame->canvas, layer->ink, 1);
    cairo_set_line_width(frame->cr, dashed ? LINE_THICKNESS * 0.75 : LINE_THICKNESS);
    if (!points_only) {
        cairo_set_dash(frame->cr, dashes, dashed ? G_N_ELEMENTS(dashes) : 0, 0);
        trace_line(frame, layer);
        cairo_stroke(frame->cr);
    }
    if (points_only || layer->mark == QC_MARK_LINE_DOTS)
        draw_dots(frame, layer);
}

static void draw_columns(const Frame *frame, const QcLayer *layer)
{
    const double least = 0.8; /* so that one value among thousands still shows */

    for (guint i = 0; i < layer->points->len; i++) {
        QcPoint point = g_array_index(layer->points, QcPoint, i);
        QcPoint foot = place(frame, (QcPoint){point.x - layer->column_width / 2, 0});
        QcPoint head = place(frame, (QcPoint){point.x + layer->column_width / 2, point.y});
        double height = copysign(fmax(fabs(head.y - foot.y), least), -point.y);

        if (is_finite(point) && point.y != 0)
            qc_canvas_fill(frame->canvas,
                           (QcBox){foot.x, foot.y, fmax(head.x - foot.x - 0.5, least), height},
                           layer->ink, COLUMN_STRENGTH);
    }
}

static void draw_limit(const Frame *frame, const QcLayer *layer)
{
    QcPoint point = g_array_index(layer->points, QcPoint, 0), at = place(frame, point);
    QcBox box = frame->box;
    QcTextStyle style = {QC_FONT_TINY, layer->ink, .align = QC_ALIGN_RIGHT};
    double line_height = qc_font_line_height(style.font);

    cairo_set_dash(frame->cr, dashes, G_N_ELEMENTS(dashes), 0);
    if (isnan(point.y)) {
        gboolean on_left = at.x < box.x + box.width / 2;

        qc_canvas_line(frame->canvas, at.x, box.y, at.x, box.y + box.height, layer->ink, 0.9);
        style.align = on_left ? QC_ALIGN_LEFT : QC_ALIGN_RIGHT;
        qc_canvas_text(frame->canvas, at.x + (on_left ? TEXT_GAP : -TEXT_GAP), box.y, 0, style,
                       layer->label);
        return;
    }
    qc_canvas_line(frame->canvas, box.x, at.y, box.x + box.width, at.y, layer->ink, 0.9);
    qc_canvas_text(frame->canvas, box.x + box.width - TEXT_GAP,
                   at.y - line_height < box.y ? at.y : at.y - line_height, 0, style, layer->label);
}

static void draw_layer(const Frame *frame, const QcLayer *layer)
{
    QcBox box = frame->box;
    double spill = RING_RADIUS + 1;

    cairo_save(frame->cr);
    cairo_rectangle(frame->cr, box.x - spill, box.y - spill, box.width + 2 * spill,
                    box.height + 2 * spill);
    cairo_clip(frame->cr);
    cairo_set_line_join(frame->cr, CAIRO_LINE_JOIN_ROUND);
    switch (layer->kind) {
    case QC_LAYER_SERIES:
        draw_series(frame, layer);
        break;
    case QC_LAYER_COLUMNS:
        draw_columns(frame, layer);
        break;
    case QC_LAYER_BAND:
        qc_canvas_set_ink(frame->canvas, layer->ink, BAND_STRENGTH);
        trace_line(frame, layer);
        cairo_fill(frame->cr);
        break;
    case QC_LAYER_LIMIT:
        draw_limit(frame, layer);
        break;
    }
    cairo_restore(frame->cr);
}

static void draw_key(QcCanvas *canvas, const QcLayer *layer, QcBox box)
{
    static const QcPoint ends[] = {{0, 0.5}, {1, 0.5}}, middle = {0.5, 0.5};
    Frame frame = {canvas, qc_canvas_cairo(canvas), box, {0, 1, 1}, {0, 1, 1}};
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(QcPoint));
    QcLayer key = {layer->kind, layer->ink, NULL, points, layer->mark, 0};

    if (layer->kind != QC_LAYER_SERIES) {
        qc_canvas_fill(canvas, (QcBox){box.x + 3, box.y + 2, box.width - 6, box.height - 4},
                       layer->ink, layer->kind == QC_LAYER_BAND ? BAND_STRENGTH : COLUMN_STRENGTH);
        return;
    }
    if (key.mark == QC_MARK_DOTS || key.mark == QC_MARK_RINGS)
        g_array_append_val(points, middle);
    else
        g_array_append_vals(points, ends, G_N_ELEMENTS(ends));
    key.mark = key.mark == QC_MARK_STEPS ? QC_MARK_DASHED : key.mark;
    draw_layer(&frame, &key);
}

/* Returns its height, and draws it at the top of the box where `visible`. */
static double lay_legend(const QcPlot *plot, QcCanvas *canvas, QcBox box, gboolean visible)
{
    const QcTextStyle style = {QC_FONT_TINY, .max_lines = 1};
    double line_height = qc_font_line_height(style.font), x = 0, y = 0;

    for (guint i = 0; i < plot->layers->len; i++) {
        const QcLayer *layer = &g_array_index(plot->layers, QcLayer, i);
        double indent = KEY_WIDTH + TEXT_GAP;
        double width = indent + qc_canvas_text_width(canvas, style.font, layer->label);

        if (!layer->label || layer->kind == QC_LAYER_LIMIT || layer->points->len == 0)
            continue;
        if (x > 0 && x + width > box.width) {
            x = 0;
            y += line_height;
        }
        if (visible) {
            draw_key(canvas, layer, (QcBox){box.x + x, box.y + y, KEY_WIDTH, line_height});
            qc_canvas_text(canvas, box.x + x + indent, box.y + y, box.width - indent, style,
                           layer->label);
        }
        x += width + KEY_WIDTH * 0.7;
    }
    return x > 0 ? y + line_height + TEXT_GAP : 0;
}

static QcScale choose_scale(const QcPlot *plot, QcAxis axis, double length)
{
    const QcPlotAxis *wanted = &plot->axes[axis];
    double low, high;

    if (axis == QC_AXIS_X && plot->categories->len > 0)
        return (QcScale){-0.5, plot->categories->len - 0.5, 1};
    qc_plot_find_extent(plot, axis, &low, &high);

    int n_steps = (int)(length / (axis == QC_AXIS_X ? X_TICK_PITCH : Y_TICK_PITCH));
    QcScale scale = qc_scale_covering(low, high, CLAMP(n_steps, 5, 10), wanted->whole);

    if (high > low) {
        scale.low = isnan(wanted->low) ? scale.low : low;
        scale.high = isnan(wanted->high) ? scale.high : high;
    }
    return scale;
}

static double widest_label(QcCanvas *canvas, const QcScale *scale)
{
    double widest = 0;

    for (int i = 0; i < qc_scale_count_ticks(scale); i++) {
        g_autofree char *label = qc_scale_label(scale, qc_scale_tick(scale, i));

        widest = fmax(widest, qc_canvas_text_width(canvas, QC_FONT_TINY, label));
    }
    return widest;
}

static void draw_y_axis(const Frame *frame, const char *title, double left)
{
    QcBox box = frame->box;

    for (int i = 0; i < qc_scale_count_ticks(&frame->y); i++) {
        double value = qc_scale_tick(&frame->y, i), y = place(frame, (QcPoint){0, value}).y;
        g_autofree char *label = qc_scale_label(&frame->y, value);

        qc_canvas_line(frame->canvas, box.x, y, box.x + box.width, y, QC_INK_RULE, 0.3);
        qc_canvas_text(frame->canvas, box.x - TEXT_GAP, y - qc_font_line_height(QC_FONT_TINY) / 2,
                       0, QC_TEXT(QC_FONT_TINY, QC_INK_MUTED, .align = QC_ALIGN_RIGHT), label);
    }
    cairo_save(frame->cr);
    cairo_translate(frame->cr, left, box.y + box.height);
    cairo_rotate(frame->cr, -G_PI_2);
    qc_canvas_text(frame->canvas, 0, 0, box.height, axis_style, title);
    cairo_restore(frame->cr);
}

static void draw_x_tick(const Frame *frame, double value, double width, const char *label)
{
    double x = place(frame, (QcPoint){value, 0}).x, y = frame->box.y + frame->box.height;

    qc_canvas_line(frame->canvas, x, y, x, y + 2, QC_INK_MUTED, 0.5);
    qc_canvas_text(frame->canvas, x - width / 2, y + 2, width, axis_style, label);
}

static void draw_categories(const Frame *frame, const GPtrArray *names)
{
    double pitch = frame->box.width / names->len, widest = 0;

    for (guint i = 0; i < names->len; i++)
        widest = fmax(widest, qc_canvas_text_width(frame->canvas, QC_FONT_TINY, names->pdata[i]));
    widest = fmin(widest + 1, fmax(MAX_CATEGORY_WIDTH, pitch - TEXT_GAP - 1));
    for (guint i = 0; i < names->len; i += (guint)ceil((widest + TEXT_GAP) / pitch))
        draw_x_tick(frame, i, widest, names->pdata[i]);
}

static void draw_numbers(const Frame *frame)
{
    double pitch = frame->box.width * frame->x.step / (frame->x.high - frame->x.low);
    int stride = (int)ceil((widest_label(frame->canvas, &frame->x) + 2 * TEXT_GAP) / pitch);

    for (int i = 0; i < qc_scale_count_ticks(&frame->x); i++) {
        g_autofree char *label = qc_scale_label(&frame->x, qc_scale_tick(&frame->x, i));

        draw_x_tick(frame, qc_scale_tick(&frame->x, i), 0, i % MAX(stride, 1) == 0 ? label : NULL);
    }
}

static void draw_x_axis(const Frame *frame, const QcPlot *plot)
{
    QcBox box = frame->box;
    double y = box.y + box.height;

    qc_canvas_line(frame->canvas, box.x, y, box.x + box.width, y, QC_INK_MUTED, 0.5);
    if (plot->categories->len > 0)
        draw_categories(frame, plot->categories);
    else
        draw_numbers(frame);
    qc_canvas_text(frame->canvas, box.x, y + TEXT_GAP + qc_font_line_height(QC_FONT_TINY),
                   box.width, axis_style, plot->axes[QC_AXIS_X].label);
}

void qc_plot_draw(const QcChart *chart, QcCanvas *canvas, QcBox box)
{
    const QcPlot *plot = (const QcPlot *)chart;
    const char *x_label = plot->axes[QC_AXIS_X].label, *y_label = plot->axes[QC_AXIS_Y].label;
    double line_height = qc_font_line_height(QC_FONT_TINY);
    double legend_height = lay_legend(plot, canvas, box, FALSE);
    double below = TEXT_GAP + line_height * (x_label && *x_label ? 2 : 1) + legend_height;
    Frame frame = {canvas, qc_canvas_cairo(canvas), .box = box};

    frame.box.y += line_height / 2;
    frame.box.height -= line_height / 2 + below;
    frame.y = choose_scale(plot, QC_AXIS_Y, frame.box.height);

    double beside = widest_label(canvas, &frame.y) + TEXT_GAP +
                    (y_label && *y_label ? line_height + TEXT_GAP : 0);

    frame.box.x += beside;
    frame.box.width -= beside + RIGHT_MARGIN;
    if (frame.box.width <= 0 || frame.box.height <= 0)
        return;
    frame.x = choose_scale(plot, QC_AXIS_X, frame.box.width);
    draw_y_axis(&frame, y_label, box.x);
    for (guint i = 0; i < plot->layers->len; i++)
        draw_layer(&frame, &g_array_index(plot->layers, QcLayer, i));
    draw_x_axis(&frame, plot);
    box.y += box.height - legend_height + TEXT_GAP;
    lay_legend(plot, canvas, box, TRUE);
}
