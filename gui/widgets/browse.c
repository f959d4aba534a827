#include "gui/widgets/browse.h"

#include "gui/base/language.h"
#include "gui/widgets/button.h"

#define SHARE_OF_WINDOW 0.75

static void on_response(GtkEntry *entry, int response, GtkWidget *dialog)
{
    g_autofree char *path =
        gtk_file_chooser_get_filename(g_object_get_data(G_OBJECT(dialog), "chooser"));

    if (response == GTK_RESPONSE_ACCEPT && path) {
        gtk_entry_set_text(entry, path);
        gtk_editable_set_position(GTK_EDITABLE(entry), -1);
    }
    gtk_widget_destroy(dialog);
}

static void on_activated(GtkDialog *dialog)
{
    gtk_dialog_response(dialog, GTK_RESPONSE_ACCEPT);
}

/* GTK's own dialog sizes itself by the font, which puts its buttons off the screen. This one is not
 * modal either, so that Stop stays in reach. */
static void on_clicked(GtkEntry *entry, GtkWidget *button)
{
    GtkWidget *window = gtk_widget_get_toplevel(button);
    GtkWidget *chooser =
        gtk_file_chooser_widget_new(GPOINTER_TO_INT(g_object_get_data(G_OBJECT(button), "action")));
    GtkWidget *dialog =
        gtk_dialog_new_with_buttons(_("Browse…"), GTK_WINDOW(window), 0, _("Cancel"),
                                    GTK_RESPONSE_CANCEL, _("Use it"), GTK_RESPONSE_ACCEPT, NULL);

    gtk_window_set_default_size(GTK_WINDOW(dialog),
                                (int)(gtk_widget_get_allocated_width(window) * SHARE_OF_WINDOW),
                                (int)(gtk_widget_get_allocated_height(window) * SHARE_OF_WINDOW));
    gtk_window_set_position(GTK_WINDOW(dialog), GTK_WIN_POS_CENTER_ON_PARENT);
    gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), g_get_home_dir());
    gtk_box_pack_start(GTK_BOX(gtk_dialog_get_content_area(GTK_DIALOG(dialog))), chooser, TRUE,
                       TRUE, 0);
    g_object_set_data(G_OBJECT(dialog), "chooser", chooser);
    g_signal_connect_swapped(chooser, "file-activated", G_CALLBACK(on_activated), dialog);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(on_response), entry);
    g_signal_connect_object(entry, "destroy", G_CALLBACK(gtk_widget_destroy), dialog,
                            G_CONNECT_SWAPPED);
    gtk_widget_show(chooser);
    gtk_widget_show(dialog);
}

GtkWidget *qc_browse_button_new(GtkEntry *entry, GtkFileChooserAction action)
{
    GtkWidget *button = qc_button_new(_("Browse…"), NULL);

    g_object_set_data(G_OBJECT(button), "action", GINT_TO_POINTER(action));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_clicked), entry);
    return button;
}
