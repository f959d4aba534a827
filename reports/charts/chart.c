#include "reports/charts/chart.h"

void qc_chart_set_subtitle(QcChart *chart, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    char *subtitle = g_strdup_vprintf(format, args);
    va_end(args);
    g_free(chart->subtitle);
    chart->subtitle = subtitle;
}

void qc_chart_draw_on(const QcChart *chart, QcCanvas *canvas, QcBox box)
{
    const double least_side = 30;
    cairo_t *cr = qc_canvas_cairo(canvas);

    if (box.width < least_side || box.height < least_side)
        return;
    cairo_save(cr);
    cairo_new_path(cr);

    double head = qc_canvas_text(canvas, box.x, box.y, box.width,
                                 QC_TEXT(QC_FONT_STRONG, .max_lines = 1), chart->title);

    head += qc_canvas_text(canvas, box.x, box.y + head, box.width,
                           QC_TEXT(QC_FONT_TINY, QC_INK_MUTED, .max_lines = 2), chart->subtitle);
    head += head > 0 ? 2 : 0;
    chart->draw(chart, canvas, (QcBox){box.x, box.y + head, box.width, box.height - head});
    cairo_restore(cr);
}

void qc_chart_draw(const QcChart *chart, cairo_t *cr, QcBox box)
{
    g_autoptr(QcCanvas) canvas = qc_canvas_new(cr);

    qc_chart_draw_on(chart, canvas, box);
}

void qc_chart_free(QcChart *chart)
{
    if (!chart)
        return;
    chart->clear(chart);
    g_free(chart->title);
    g_free(chart->subtitle);
    g_free(chart);
}

GPtrArray *qc_chart_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)qc_chart_free);
}
