#include "reports/charts/bars.h"

#include <math.h>

#define ROW_HEIGHT 15.0
#define TITLE_HEIGHT 15.0
#define SUBTITLE_HEIGHT 10.0
#define AXIS_HEIGHT 22.0
#define BAR_SHARE 0.66 /* of a row's height */
#define MAX_NAME_SHARE 0.38
#define GAP 6.0
#define N_SHARE_STEPS 5

typedef struct {
    char *name, *figure;
    double value;
    QcInk ink;
} Bar;

typedef struct {
    QcChart chart;
    GArray *bars;
    char *cumulative_label; /* NULL unless it is a Pareto chart */
} Bars;

static void clear_bar(gpointer data)
{
    Bar *bar = data;

    g_free(bar->name);
    g_free(bar->figure);
}

static void clear_bars(QcChart *chart)
{
    Bars *bars = (Bars *)chart;

    g_array_unref(bars->bars);
    g_free(bars->cumulative_label);
}

static void draw_share_axis(const Bars *bars, QcCanvas *canvas, QcBox area)
{
    const QcTextStyle style = {QC_FONT_TINY, QC_INK_MUTED, QC_ALIGN_CENTRE, 1};
    double bottom = area.y + area.height;

    for (int i = 0; i <= N_SHARE_STEPS; i++) {
        double x = area.x + area.width * i / N_SHARE_STEPS;
        g_autofree char *label = g_strdup_printf("%d %%", 100 * i / N_SHARE_STEPS);

        qc_canvas_line(canvas, x, area.y, x, bottom + 2, QC_INK_RULE, 0.3);
        qc_canvas_text(canvas, x, bottom + 2, 0, style, label);
    }
    qc_canvas_text(canvas, area.x, bottom + AXIS_HEIGHT / 2 + 1, area.width, style,
                   bars->cumulative_label);
}

static void draw_running_share(const Bars *bars, QcCanvas *canvas, QcBox area, double total)
{
    const double radius = 1.9;
    cairo_t *cr = qc_canvas_cairo(canvas);
    double pitch = area.height / bars->bars->len, x = area.x;

    for (guint i = 0; i < bars->bars->len; i++) {
        double next_x = x + area.width * g_array_index(bars->bars, Bar, i).value / total;
        double y = area.y + (i + 0.5) * pitch;

        if (i > 0)
            qc_canvas_line(canvas, x, y - pitch, next_x, y, QC_INK_TEXT, 0.8);
        qc_canvas_set_ink(canvas, QC_INK_TEXT, 1);
        cairo_arc(cr, next_x, y, radius, 0, 2 * G_PI);
        cairo_fill(cr);
        x = next_x;
    }
}

static void draw_bars(const QcChart *chart, QcCanvas *canvas, QcBox box)
{
    const Bars *bars = (const Bars *)chart;
    const QcTextStyle name_style = {QC_FONT_SMALL, .max_lines = 1};
    double name_width = 0, figure_width = 0, total = 0, most = 0;

    for (guint i = 0; i < bars->bars->len; i++) {
        const Bar *bar = &g_array_index(bars->bars, Bar, i);

        name_width = fmax(name_width, qc_canvas_text_width(canvas, QC_FONT_SMALL, bar->name) + 1);
        figure_width = fmax(figure_width, qc_canvas_text_width(canvas, QC_FONT_SMALL, bar->figure));
        total += bar->value;
        most = fmax(most, bar->value);
    }
    name_width = fmin(name_width, box.width * MAX_NAME_SHARE);

    double indent = name_width + figure_width + 3 * GAP;
    double height = box.height - (bars->cumulative_label ? AXIS_HEIGHT : 0);
    double pitch = fmin(height / MAX(bars->bars->len, 1), 1.5 * ROW_HEIGHT);
    double full = bars->cumulative_label ? total : most;
    QcBox area = {box.x + indent, box.y, box.width - indent - 2 * GAP, pitch * bars->bars->len};

    if (bars->cumulative_label && total > 0)
        draw_share_axis(bars, canvas, area);
    for (guint i = 0; i < bars->bars->len; i++) {
        const Bar *bar = &g_array_index(bars->bars, Bar, i);
        double middle = area.y + (i + 0.5) * pitch;
        double text_y = middle - qc_font_line_height(QC_FONT_SMALL) / 2;
        double length = full > 0 ? area.width * bar->value / full : 0;

        qc_canvas_text(canvas, box.x, text_y, name_width, name_style, bar->name);
        qc_canvas_text(canvas, area.x - GAP, text_y, 0,
                       QC_TEXT(QC_FONT_SMALL, .align = QC_ALIGN_RIGHT), bar->figure);
        qc_canvas_fill(canvas,
                       (QcBox){area.x, middle - pitch * BAR_SHARE / 2, length, pitch * BAR_SHARE},
                       bar->ink, 0.75);
    }
    if (bars->cumulative_label && total > 0)
        draw_running_share(bars, canvas, area, total);
}

QcChart *qc_bars_new(const char *title)
{
    Bars *bars = g_new0(Bars, 1);

    bars->chart = (QcChart){g_strdup(title), NULL, draw_bars, clear_bars};
    bars->bars = g_array_new(FALSE, FALSE, sizeof(Bar));
    g_array_set_clear_func(bars->bars, clear_bar);
    return &bars->chart;
}

static Bars *as_bars(QcChart *chart)
{
    g_assert(chart->draw == draw_bars);
    return (Bars *)chart;
}

void qc_bars_add(QcChart *bars, const char *name, double value, QcInk ink, const char *figure)
{
    Bar bar = {g_strdup(name), g_strdup(figure), isfinite(value) ? fmax(value, 0) : 0, ink};

    g_array_append_val(as_bars(bars)->bars, bar);
}

void qc_bars_set_cumulative(QcChart *bars, const char *label)
{
    g_free(as_bars(bars)->cumulative_label);
    as_bars(bars)->cumulative_label = g_strdup(label);
}

double qc_bars_height(const QcChart *bars)
{
    const Bars *self = (const Bars *)bars;

    return (bars->title ? TITLE_HEIGHT : 0) + (bars->subtitle ? SUBTITLE_HEIGHT : 0) +
           MAX(self->bars->len, 2) * ROW_HEIGHT + (self->cumulative_label ? AXIS_HEIGHT : 0);
}
