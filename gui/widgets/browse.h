#pragma once

#include <gtk/gtk.h>

/* A button that opens a file chooser, and puts the choice into the entry. */
GtkWidget *qc_browse_button_new(GtkEntry *entry, GtkFileChooserAction action);
