#include "gui/widgets/layout.h"

#include "gui/base/language.h"
#include "gui/widgets/button.h"
#include "gui/widgets/icon.h"
#include "gui/widgets/image_view.h"
#include "gui/widgets/table.h"

/* GTK names a button after its label. The rest take their hint or their tooltip. */
static void name_widget(GtkWidget *widget, const char *id)
{
    g_autofree char *tooltip = gtk_widget_get_tooltip_text(widget);
    const char *hint =
        GTK_IS_ENTRY(widget) ? gtk_entry_get_placeholder_text(GTK_ENTRY(widget)) : NULL;

    if (id && !g_str_has_prefix(id, "__"))
        gtk_widget_set_name(widget, id);
    if (tooltip || hint)
        qc_widget_set_accessible_name(widget, tooltip ? tooltip : hint);
    /* A mouse that was left lying must not cover the evidence, or what is typed. */
    if (GTK_IS_DRAWING_AREA(widget) || GTK_IS_IMAGE(widget) || GTK_IS_ENTRY(widget))
        gtk_widget_set_has_tooltip(widget, FALSE);
}

QcLayout *qc_layout_new(const char *name)
{
    g_autofree char *path = g_strdup_printf("/oledqc/ui/%s.ui", name);

    g_type_ensure(QC_TYPE_BUTTON);
    g_type_ensure(QC_TYPE_ICON);
    g_type_ensure(QC_TYPE_IMAGE_VIEW);
    g_type_ensure(QC_TYPE_TABLE);
    QcLayout *layout = gtk_builder_new_from_resource(path);
    g_autoptr(GSList) objects = gtk_builder_get_objects(layout);
    for (GSList *each = objects; each; each = each->next) {
        if (!GTK_IS_WIDGET(each->data))
            continue;
        name_widget(each->data, gtk_buildable_get_name(each->data));
        if (!GTK_IS_WINDOW(each->data) && !gtk_widget_get_no_show_all(each->data))
            gtk_widget_show(each->data);
    }
    /* A stack starts on the child that was shown first, and the list above has no order. */
    for (GSList *each = objects; each; each = each->next) {
        g_autoptr(GList) children =
            GTK_IS_STACK(each->data) ? gtk_container_get_children(each->data) : NULL;
        if (children)
            gtk_stack_set_visible_child(each->data, children->data);
    }
    return layout;
}

QcLayout *qc_layout_embed(QcLayout *outer, const char *box, const char *name)
{
    QcLayout *layout = qc_layout_new(name);
    GtkWidget *holder = qc_layout_get(outer, box);

    gtk_box_pack_start(GTK_BOX(holder), qc_layout_get(layout, "top"), TRUE, TRUE, 0);
    g_signal_connect_swapped(holder, "destroy", G_CALLBACK(g_object_unref), layout);
    return layout;
}

GtkWidget *qc_layout_get(QcLayout *layout, const char *id)
{
    GObject *object = gtk_builder_get_object(layout, id);

    if (!object)
        g_error("no widget has the id \"%s\"", id);
    return GTK_WIDGET(object);
}

void qc_layout_set_text(QcLayout *layout, const char *id, const char *text)
{
    GtkWidget *widget = qc_layout_get(layout, id);
    g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);

    if (QC_IS_BUTTON(widget))
        qc_button_set_caption(QC_BUTTON(widget), valid);
    else if (GTK_IS_COMBO_BOX(widget))
        gtk_combo_box_set_active_id(GTK_COMBO_BOX(widget), valid);
    else if (GTK_IS_ENTRY(widget))
        gtk_entry_set_text(GTK_ENTRY(widget), valid);
    else if (!g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), valid))
        gtk_label_set_text(GTK_LABEL(widget), valid);
}

void qc_layout_set_textf(QcLayout *layout, const char *id, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    qc_layout_set_text(layout, id, text);
}

const char *qc_widget_text(GtkWidget *widget)
{
    if (GTK_IS_COMBO_BOX(widget)) {
        const char *choice = gtk_combo_box_get_active_id(GTK_COMBO_BOX(widget));
        return choice ? choice : "";
    }
    return GTK_IS_ENTRY(widget) ? gtk_entry_get_text(GTK_ENTRY(widget))
                                : gtk_label_get_text(GTK_LABEL(widget));
}

const char *qc_layout_text(QcLayout *layout, const char *id)
{
    return qc_widget_text(qc_layout_get(layout, id));
}

void qc_layout_set_note(QcLayout *layout, const char *id, const char *text)
{
    qc_layout_set_text(layout, id, text);
    qc_layout_show(layout, id, text && *text);
}

void qc_layout_set_tone(QcLayout *layout, const char *id, QcTone tone)
{
    qc_widget_set_tone(qc_layout_get(layout, id), tone);
}

void qc_layout_show(QcLayout *layout, const char *id, gboolean visible)
{
    gtk_widget_set_visible(qc_layout_get(layout, id), visible);
}

void qc_layout_enable(QcLayout *layout, const char *id, gboolean sensitive)
{
    gtk_widget_set_sensitive(qc_layout_get(layout, id), sensitive);
}

void qc_layout_raise(QcLayout *layout, const char *id)
{
    GtkWidget *child = qc_layout_get(layout, id);

    gtk_stack_set_visible_child(GTK_STACK(gtk_widget_get_parent(child)), child);
}

GtkWidget *qc_label_new(const char *text, const char *style_class)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "visible", TRUE, NULL);

    if (style_class)
        qc_widget_set_class(label, style_class, TRUE);
    return label;
}

void qc_container_empty(GtkWidget *container)
{
    g_list_free_full(gtk_container_get_children(GTK_CONTAINER(container)),
                     (GDestroyNotify)gtk_widget_destroy);
}

void qc_widget_set_accessible_name(GtkWidget *widget, const char *name)
{
    atk_object_set_name(gtk_widget_get_accessible(widget), name);
}
