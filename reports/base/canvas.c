#include "reports/base/canvas.h"

/* One family covers both languages, and its figures are all of one width. */
#define FONT_FAMILY "Noto Sans CJK SC,sans-serif"
#define LINE_PITCH 1.36    /* times the size */
#define BASELINE_DROP 1.04 /* from the top of a line, times the size */
#define MAX_KEPT_LAYOUTS 256

static const struct {
    double size;
    gboolean bold;
} fonts[QC_N_FONTS] = {
    [QC_FONT_BODY] = {9, FALSE},    [QC_FONT_STRONG] = {9, TRUE},
    [QC_FONT_SMALL] = {8, FALSE},   [QC_FONT_SMALL_STRONG] = {8, TRUE},
    [QC_FONT_TINY] = {7, FALSE},    [QC_FONT_SUBHEADING] = {10, TRUE},
    [QC_FONT_HEADING] = {12, TRUE}, [QC_FONT_TITLE] = {17, TRUE},
    [QC_FONT_DISPLAY] = {22, TRUE},
};

static const guint32 ink_colours[] = {
    [QC_INK_TEXT] = 0x1b2430,   [QC_INK_MUTED] = 0x5d6877,   [QC_INK_ACCENT] = 0x1f5296,
    [QC_INK_GOOD] = 0x1b7340,   [QC_INK_WARNING] = 0xb06400, [QC_INK_BAD] = 0xb8211c,
    [QC_INK_VIOLET] = 0x7445a3, [QC_INK_TEAL] = 0x0d7f86,    [QC_INK_RULE] = 0xc9cfd8,
    [QC_INK_WHITE] = 0xffffff,
};

struct QcCanvas {
    cairo_t *cr;
    PangoContext *context;
    PangoAttrList *attributes;
    PangoFontDescription *fonts[QC_N_FONTS];
    /* Most text is measured and then drawn, and tables repeat themselves. */
    GHashTable *layouts;
};

static PangoContext *new_context(void)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();

    /* Unhinted text breaks at the same places on any surface and at any scale. */
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    pango_context_set_language(context, pango_language_from_string("en"));
    return context;
}

QcCanvas *qc_canvas_new(cairo_t *cr)
{
    QcCanvas *canvas = g_new0(QcCanvas, 1);

    canvas->cr = cairo_reference(cr);
    canvas->context = new_context();
    canvas->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    /* A hyphen would become part of a broken serial, and a ligature hides from a search. */
    canvas->attributes = pango_attr_list_new();
    pango_attr_list_insert(canvas->attributes, pango_attr_insert_hyphens_new(FALSE));
    pango_attr_list_insert(canvas->attributes, pango_attr_font_features_new("liga=0"));
    for (int i = 0; i < QC_N_FONTS; i++) {
        canvas->fonts[i] = pango_font_description_new();
        pango_font_description_set_family_static(canvas->fonts[i], FONT_FAMILY);
        pango_font_description_set_absolute_size(canvas->fonts[i], fonts[i].size * PANGO_SCALE);
        if (fonts[i].bold)
            pango_font_description_set_weight(canvas->fonts[i], PANGO_WEIGHT_BOLD);
    }
    return canvas;
}

void qc_canvas_free(QcCanvas *canvas)
{
    if (!canvas)
        return;
    g_hash_table_unref(canvas->layouts);
    for (int i = 0; i < QC_N_FONTS; i++)
        pango_font_description_free(canvas->fonts[i]);
    pango_attr_list_unref(canvas->attributes);
    g_object_unref(canvas->context);
    cairo_destroy(canvas->cr);
    g_free(canvas);
}

cairo_t *qc_canvas_cairo(const QcCanvas *canvas)
{
    return canvas->cr;
}

double qc_font_line_height(QcFont font)
{
    return fonts[font].size * LINE_PITCH;
}

/* The result lasts until the next call. */
static PangoLayout *lay_out(QcCanvas *canvas, double width, QcTextStyle style, const char *text)
{
    int units = width > 0 ? pango_units_from_double(width) : -1;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *key =
        g_strdup_printf("%d %d %d %s", style.font, units, style.max_lines, valid);
    PangoLayout *layout = g_hash_table_lookup(canvas->layouts, key);

    if (layout)
        return layout;
    if (g_hash_table_size(canvas->layouts) >= MAX_KEPT_LAYOUTS)
        g_hash_table_remove_all(canvas->layouts);
    layout = pango_layout_new(canvas->context);
    pango_layout_set_font_description(layout, canvas->fonts[style.font]);
    pango_layout_set_attributes(layout, canvas->attributes);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(layout, units);
    if (style.max_lines > 0) {
        pango_layout_set_height(layout, -style.max_lines);
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    pango_layout_set_text(layout, valid, -1);
    g_hash_table_insert(canvas->layouts, g_steal_pointer(&key), layout);
    return layout;
}

static int count_lines(PangoLayout *layout, QcTextStyle style)
{
    int n_lines = pango_layout_get_line_count(layout);

    return style.max_lines > 0 ? MIN(n_lines, style.max_lines) : n_lines;
}

static double line_width(PangoLayoutLine *line)
{
    PangoRectangle extent;

    pango_layout_line_get_extents(line, NULL, &extent);
    return pango_units_to_double(extent.width);
}

double qc_canvas_text(QcCanvas *canvas, double x, double y, double width, QcTextStyle style,
                      const char *text)
{
    static const double slack_before[] = {0, 0.5, 1};

    if (!text || !*text)
        return 0;

    PangoLayout *layout = lay_out(canvas, width, style, text);
    int n_lines = count_lines(layout, style);
    double pitch = qc_font_line_height(style.font);

    qc_canvas_set_ink(canvas, style.ink, 1);
    for (int i = 0; i < n_lines; i++) {
        PangoLayoutLine *line = pango_layout_get_line_readonly(layout, i);
        double indent = style.align ? (width - line_width(line)) * slack_before[style.align] : 0;

        cairo_move_to(canvas->cr, x + indent,
                      y + i * pitch + fonts[style.font].size * BASELINE_DROP);
        pango_cairo_show_layout_line(canvas->cr, line);
    }
    cairo_new_path(canvas->cr);
    return n_lines * pitch;
}

double qc_canvas_text_height(QcCanvas *canvas, double width, QcTextStyle style, const char *text)
{
    if (!text || !*text)
        return 0;
    return count_lines(lay_out(canvas, width, style, text), style) *
           qc_font_line_height(style.font);
}

double qc_canvas_text_width(QcCanvas *canvas, QcFont font, const char *text)
{
    int units = 0;

    if (text)
        pango_layout_get_size(lay_out(canvas, 0, QC_TEXT(.font = font), text), &units, NULL);
    return pango_units_to_double(units);
}

void qc_canvas_trace_text(QcCanvas *canvas, QcFont font, const char *text)
{
    PangoLayout *layout = lay_out(canvas, 0, QC_TEXT(.font = font), text);
    PangoLayoutLine *line = pango_layout_get_line_readonly(layout, 0);

    cairo_move_to(canvas->cr, -line_width(line) / 2,
                  fonts[font].size * (BASELINE_DROP - LINE_PITCH / 2));
    pango_cairo_layout_line_path(canvas->cr, line);
}

gboolean qc_canvas_can_show(QcCanvas *canvas, const char *text)
{
    return pango_layout_get_unknown_glyphs_count(lay_out(canvas, 0, QC_TEXT(0), text)) == 0;
}

static double tint(guint32 channel, double strength)
{
    return 1 - (1 - (channel & 0xff) / 255.0) * strength;
}

void qc_canvas_set_ink(QcCanvas *canvas, QcInk ink, double strength)
{
    guint32 colour = ink_colours[ink];

    cairo_set_source_rgb(canvas->cr, tint(colour >> 16, strength), tint(colour >> 8, strength),
                         tint(colour, strength));
}

void qc_canvas_fill(QcCanvas *canvas, QcBox box, QcInk ink, double strength)
{
    qc_canvas_set_ink(canvas, ink, strength);
    cairo_rectangle(canvas->cr, box.x, box.y, box.width, box.height);
    cairo_fill(canvas->cr);
}

void qc_canvas_frame(QcCanvas *canvas, QcBox box, QcInk ink, double thickness)
{
    qc_canvas_set_ink(canvas, ink, 1);
    cairo_set_line_width(canvas->cr, thickness);
    cairo_rectangle(canvas->cr, box.x, box.y, box.width, box.height);
    cairo_stroke(canvas->cr);
}

void qc_canvas_line(QcCanvas *canvas, double x1, double y1, double x2, double y2, QcInk ink,
                    double thickness)
{
    qc_canvas_set_ink(canvas, ink, 1);
    cairo_set_line_width(canvas->cr, thickness);
    cairo_move_to(canvas->cr, x1, y1);
    cairo_line_to(canvas->cr, x2, y2);
    cairo_stroke(canvas->cr);
}

QcInk qc_ink_of_series(guint index)
{
    static const QcInk inks[] = {QC_INK_ACCENT, QC_INK_WARNING, QC_INK_TEAL,
                                 QC_INK_VIOLET, QC_INK_GOOD,    QC_INK_MUTED};

    return inks[index % G_N_ELEMENTS(inks)];
}
