#include "gui/widgets/button.h"

#include "gui/base/tone.h"
#include "gui/widgets/icon.h"

#define MAX_CAPTION_CHARS 30

struct _QcButton {
    GtkButton parent;
    GtkWidget *box, *icon, *caption, *key;
};

G_DEFINE_TYPE(QcButton, qc_button, GTK_TYPE_BUTTON)

enum {
    PROP_ICON = 1,
    PROP_CAPTION,
    PROP_KEY,
    PROP_STACKED,
};

void qc_button_set_caption(QcButton *button, const char *caption)
{
    gtk_label_set_text(GTK_LABEL(button->caption), caption);
    gtk_widget_show(button->caption);
    if (g_utf8_strlen(caption, -1) > MAX_CAPTION_CHARS)
        gtk_label_set_ellipsize(GTK_LABEL(button->caption), PANGO_ELLIPSIZE_MIDDLE);
    else
        gtk_label_set_ellipsize(GTK_LABEL(button->caption), PANGO_ELLIPSIZE_NONE);
    atk_object_set_name(gtk_widget_get_accessible(GTK_WIDGET(button)), caption);
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec)
{
    QcButton *button = QC_BUTTON(object);

    if (id == PROP_ICON) {
        g_autofree char *picture = g_strconcat("icons/", g_value_get_string(value), NULL);
        qc_icon_set(QC_ICON(button->icon), picture);
        gtk_widget_show(button->icon);
    } else if (id == PROP_CAPTION) {
        qc_button_set_caption(button, g_value_get_string(value));
    } else if (id == PROP_KEY && g_value_get_string(value)) {
        gtk_label_set_text(GTK_LABEL(button->key), g_value_get_string(value));
        gtk_widget_show(button->key);
    } else if (id == PROP_STACKED && g_value_get_boolean(value)) {
        g_object_set(button->box, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 2, NULL);
    }
}

static void qc_button_class_init(QcButtonClass *class)
{
    GParamSpec *properties[] = {
        [PROP_ICON] = g_param_spec_string("icon", NULL, NULL, NULL, G_PARAM_WRITABLE),
        [PROP_CAPTION] = g_param_spec_string("caption", NULL, NULL, NULL, G_PARAM_WRITABLE),
        [PROP_KEY] = g_param_spec_string("key", NULL, NULL, NULL, G_PARAM_WRITABLE),
        [PROP_STACKED] = g_param_spec_boolean("stacked", NULL, NULL, FALSE, G_PARAM_WRITABLE),
    };

    G_OBJECT_CLASS(class)->set_property = set_property;
    g_object_class_install_properties(G_OBJECT_CLASS(class), G_N_ELEMENTS(properties), properties);
}

static GtkWidget *add_part(QcButton *button, GtkWidget *part)
{
    gtk_widget_set_no_show_all(part, TRUE);
    gtk_widget_set_valign(part, GTK_ALIGN_CENTER);
    gtk_container_add(GTK_CONTAINER(button->box), part);
    return part;
}

static void qc_button_init(QcButton *button)
{
    button->box = g_object_new(GTK_TYPE_BOX, "spacing", 8, "halign", GTK_ALIGN_CENTER, "valign",
                               GTK_ALIGN_CENTER, "visible", TRUE, NULL);
    button->icon = add_part(button, qc_icon_new(NULL));
    button->caption = add_part(button, gtk_label_new(NULL));
    button->key = add_part(button, gtk_label_new(NULL));
    gtk_label_set_max_width_chars(GTK_LABEL(button->caption), MAX_CAPTION_CHARS);
    qc_widget_set_class(button->key, "key", TRUE);
    gtk_container_add(GTK_CONTAINER(button), button->box);
    gtk_widget_set_focus_on_click(GTK_WIDGET(button), FALSE);
}

GtkWidget *qc_button_new(const char *caption, const char *key)
{
    return g_object_new(QC_TYPE_BUTTON, "caption", caption, "key", key, "visible", TRUE, NULL);
}

static gboolean is_cap_of(GtkWidget *widget, const char *key)
{
    return GTK_IS_LABEL(widget) &&
           gtk_style_context_has_class(gtk_widget_get_style_context(widget), "key") &&
           g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), key);
}

gboolean qc_button_press_key(GtkWidget *top, const char *key)
{
    if (!gtk_widget_get_visible(top) || !gtk_widget_get_child_visible(top) ||
        !gtk_widget_is_sensitive(top))
        return FALSE;
    if (is_cap_of(top, key)) {
        gtk_button_clicked(GTK_BUTTON(gtk_widget_get_ancestor(top, GTK_TYPE_BUTTON)));
        return TRUE;
    }
    g_autoptr(GList) children =
        GTK_IS_CONTAINER(top) ? gtk_container_get_children(GTK_CONTAINER(top)) : NULL;
    for (GList *child = children; child; child = child->next)
        if (qc_button_press_key(child->data, key))
            return TRUE;
    return FALSE;
}
