#include "gui/widgets/icon.h"

struct _QcIcon {
    GtkBox parent; /* a box, since that takes its size from the style sheet */
    const char *picture;
};

G_DEFINE_TYPE(QcIcon, qc_icon, GTK_TYPE_BOX)

enum {
    PROP_PICTURE = 1,
};

/* The pictures and their sizes are few, so each is rendered once and kept. */
static GdkPixbuf *render(const char *picture, int width_px, int height_px)
{
    static GHashTable *cache;
    g_autofree char *key = g_strdup_printf("%s %d %d", picture, width_px, height_px);
    g_autofree char *path = g_strdup_printf("/oledqc/%s.svg", picture);

    if (!cache)
        cache = g_hash_table_new(g_str_hash, g_str_equal);
    if (!g_hash_table_contains(cache, key))
        g_hash_table_insert(
            cache, g_strdup(key),
            gdk_pixbuf_new_from_resource_at_scale(path, width_px, height_px, TRUE, NULL));
    return g_hash_table_lookup(cache, key);
}

static gboolean draw(GtkWidget *widget, cairo_t *cr)
{
    const char *picture = QC_ICON(widget)->picture;
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    int scale = gtk_widget_get_scale_factor(widget);
    int width_px = gtk_widget_get_allocated_width(widget) * scale;
    int height_px = gtk_widget_get_allocated_height(widget) * scale;
    GdkPixbuf *pixbuf = picture ? render(picture, width_px, height_px) : NULL;
    GdkRGBA colour;

    if (!pixbuf)
        return GDK_EVENT_PROPAGATE;
    cairo_scale(cr, 1.0 / scale, 1.0 / scale);
    int left_px = (width_px - gdk_pixbuf_get_width(pixbuf)) / 2;
    int top_px = (height_px - gdk_pixbuf_get_height(pixbuf)) / 2;
    gdk_cairo_set_source_pixbuf(cr, pixbuf, left_px, top_px);
    if (g_str_has_prefix(picture, "drawings/")) {
        cairo_paint(cr);
        return GDK_EVENT_PROPAGATE;
    }
    cairo_pattern_t *shape = cairo_pattern_reference(cairo_get_source(cr));
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &colour);
    gdk_cairo_set_source_rgba(cr, &colour);
    cairo_mask(cr, shape);
    cairo_pattern_destroy(shape);
    return GDK_EVENT_PROPAGATE;
}

static void set_property(GObject *object, G_GNUC_UNUSED guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    qc_icon_set(QC_ICON(object), g_value_get_string(value));
}

static void qc_icon_class_init(QcIconClass *class)
{
    G_OBJECT_CLASS(class)->set_property = set_property;
    GTK_WIDGET_CLASS(class)->draw = draw;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "icon");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), ATK_ROLE_ICON);
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROP_PICTURE,
        g_param_spec_string("picture", NULL, NULL, NULL, G_PARAM_WRITABLE));
}

static void qc_icon_init(QcIcon *icon)
{
    g_object_set(icon, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
}

GtkWidget *qc_icon_new(const char *picture)
{
    return g_object_new(QC_TYPE_ICON, "picture", picture, NULL);
}

void qc_icon_set(QcIcon *icon, const char *picture)
{
    icon->picture = g_intern_string(picture);
    gtk_widget_queue_draw(GTK_WIDGET(icon));
}
