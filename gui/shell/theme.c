#include "gui/shell/theme.h"

#include <gtk/gtk.h>

#define LARGE_WIDTH 1800
#define LARGE_HEIGHT 960

/* One family for both languages. The style sheet's lengths are in rem, so they follow its size. */
#define FONT "Noto Sans CJK SC,sans-serif "

/* From glib-compile-resources. */
void qc_gui_register_resource(void);

gboolean qc_theme_is_large(int width, int height)
{
    return width >= LARGE_WIDTH && height >= LARGE_HEIGHT;
}

static void load_once(void)
{
    static GtkCssProvider *provider;

    if (provider)
        return;
    qc_gui_register_resource();
    provider = gtk_css_provider_new();
    gtk_css_provider_load_from_resource(provider, "/oledqc/style.css");
    gtk_style_context_add_provider_for_screen(gdk_screen_get_default(),
                                              GTK_STYLE_PROVIDER(provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_USER + 1);
    g_autoptr(GdkPixbuf) icon = gdk_pixbuf_new_from_resource("/oledqc/oledqc.svg", NULL);
    if (icon)
        gtk_window_set_default_icon(icon);
    /* GTK's built-in theme, for what the style sheet leaves alone, such as the file chooser. */
    g_object_set(gtk_settings_get_default(), "gtk-theme-name", "Adwaita",
                 "gtk-application-prefer-dark-theme", TRUE, "gtk-enable-animations", FALSE,
                 "gtk-error-bell", FALSE, NULL);
}

int qc_theme_font_px(gboolean large)
{
    return large ? 20 : 15;
}

void qc_theme_apply(gboolean large)
{
    g_autofree char *font = g_strdup_printf(FONT "%dpx", qc_theme_font_px(large));

    load_once();
    g_object_set(gtk_settings_get_default(), "gtk-font-name", font, NULL);
}
