#include "gui/widgets/charts.h"

#include "reports/charts/chart.h"

#define CHART_TEXT_PT 9.0
#define CHART_HEIGHT_PT 165.0
#define MARGIN_PT 8.0
#define GROUND 0x1a222b /* the style sheet's "surface" */

/* The charts are drawn for paper. Turning each pixel's lightness over keeps its hue. */
static guint32 darken(guint32 pixel)
{
    int levels[3] = {(pixel >> 16) & 0xff, (pixel >> 8) & 0xff, pixel & 0xff};
    int shift =
        255 - MAX(levels[0], MAX(levels[1], levels[2])) - MIN(levels[0], MIN(levels[1], levels[2]));
    guint32 result = 0;

    for (int i = 0; i < 3; i++) {
        int ground = (GROUND >> (16 - 8 * i)) & 0xff;
        result = result << 8 | (ground + (levels[i] + shift) * (255 - ground) / 255);
    }
    return result;
}

QcPhoto *qc_charts_draw(const GPtrArray *charts, int width_px, int font_px)
{
    double scale = font_px / CHART_TEXT_PT;
    int height_px = (int)(MIN(charts->len * CHART_HEIGHT_PT * scale, G_MAXINT16));

    if (charts->len == 0 || width_px <= 0)
        return NULL;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width_px, height_px);
    cairo_t *cr = cairo_create(surface);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_scale(cr, scale, scale);
    for (guint i = 0; i < charts->len; i++)
        qc_chart_draw(charts->pdata[i], cr,
                      (QcBox){MARGIN_PT, i * CHART_HEIGHT_PT + MARGIN_PT,
                              width_px / scale - 2 * MARGIN_PT, CHART_HEIGHT_PT - 2 * MARGIN_PT});
    cairo_destroy(cr);
    cairo_surface_flush(surface);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(surface);
    for (gsize i = 0; pixels && i < (gsize)width_px * height_px; i++)
        pixels[i] = darken(pixels[i]);
    cairo_surface_mark_dirty(surface);
    return qc_photo_from_surface(surface);
}
