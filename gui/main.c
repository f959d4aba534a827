#include "gui/shell/app.h"
#include "sequences/base/error.h"
#include "sequences/base/version.h"

#include <X11/Xlib.h>
#include <glib-unix.h>
#include <locale.h>
#include <stdio.h>

/* As the command line has them. */
enum {
    EXIT_USAGE = 2,
    EXIT_ERROR = 3,
};

static QcApp *running_app;

static gboolean parse_size(const char *text, QcAppOptions *options, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(text, "x", -1);
    gint64 width, height;

    if (g_strv_length(sides) != 2 ||
        !g_ascii_string_to_signed(sides[0], 10, 1, G_MAXINT16, &width, NULL) ||
        !g_ascii_string_to_signed(sides[1], 10, 1, G_MAXINT16, &height, NULL))
        return qc_fail(error, QC_ERROR_INPUT, "--size \"%s\": write it as 1366x768", text);
    options->width = (int)width;
    options->height = (int)height;
    return TRUE;
}

static gboolean parse_options(char **argv, QcAppOptions *options, gboolean *version, GError **error)
{
    static const char *size;
    const GOptionEntry entries[] = {
        {"db", 0, 0, G_OPTION_ARG_FILENAME, &options->db_path, "The database", "FILE"},
        {"bench", 0, 0, G_OPTION_ARG_FILENAME, &options->bench, "The bench", "sim|FILE"},
        {"bus", 0, 0, G_OPTION_ARG_FILENAME, &options->bus, "Instead of the model's first", "BUS"},
        {"model", 0, 0, G_OPTION_ARG_FILENAME, &options->model, "A model or its file", "MODEL"},
        {"lot", 0, 0, G_OPTION_ARG_FILENAME, &options->lot, "An open lot to resume", "LOT"},
        {"language", 0, 0, G_OPTION_ARG_FILENAME, &options->language, "The language", "en|zh"},
        {"real-time", 0, 0, G_OPTION_ARG_NONE, &options->real_time,
         "Let the simulated bench take as long as a real one", NULL},
        {"size", 0, 0, G_OPTION_ARG_FILENAME, &size, "Instead of the whole screen", "1366x768"},
        {"version", 0, 0, G_OPTION_ARG_NONE, version, "Print the version", NULL},
        {0},
    };
    g_autoptr(GOptionContext) context = g_option_context_new("- the operator app of oledqc");
    g_auto(GStrv) words = g_strdupv(argv);

    g_option_context_add_main_entries(context, entries, NULL);
    g_option_context_set_description(context,
                                     "The bench, model, lot and language stay as last used.");
    if (!g_option_context_parse_strv(context, &words, error))
        return FALSE;
    if (words[1])
        return qc_fail(error, QC_ERROR_INPUT, "\"%s\" is not an option; try --help", words[1]);
    return !size || parse_size(size, options, error);
}

static gboolean on_signal(gpointer app)
{
    qc_app_close(app);
    return G_SOURCE_CONTINUE;
}

/* GDK would exit at once, as at a log-out, and leave a panel under test lit. */
static int on_display_lost(G_GNUC_UNUSED Display *display)
{
    g_cancellable_cancel(running_app->stop);
    qc_worker_free(running_app->workers[QC_LANE_BENCH]);
    qc_rig_close(&running_app->rig);
    g_printerr("oledqc-gui: the display is gone; the bench was stopped\n");
    _exit(EXIT_ERROR);
}

static int run(const QcAppOptions *options)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    g_autoptr(GError) error = NULL;
    g_autoptr(QcApp) app = qc_app_new(options, &error);

    if (!app) {
        fprintf(stderr, "oledqc-gui: %s\n", error->message);
        return EXIT_USAGE;
    }
    running_app = app;
    XSetIOErrorHandler(on_display_lost);
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        g_unix_signal_add(signals[i], on_signal, app);
    while (!app->closed)
        g_main_context_iteration(NULL, TRUE);
    /* A sync can hang on a dead network. It is as safe to cut off as to kill, and goes on next
     * time. */
    if (qc_worker_is_busy(app->workers[QC_LANE_PLANT])) {
        qc_rig_close(&app->rig);
        _exit(EXIT_SUCCESS);
    }
    return EXIT_SUCCESS;
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    static QcAppOptions options;
    gboolean version = FALSE;
    g_autoptr(GError) error = NULL;

    if (!setlocale(LC_CTYPE, "") || !g_get_charset(NULL))
        setlocale(LC_CTYPE, "C.UTF-8");
    if (!parse_options(argv, &options, &version, &error)) {
        fprintf(stderr, "oledqc-gui: %s\n", error->message);
        return EXIT_USAGE;
    }
    if (version) {
        g_print("oledqc-gui %s\n", qc_version());
        return EXIT_SUCCESS;
    }
    g_unsetenv("GTK_THEME");
    /* Nothing here uses OpenGL, and GDK's probe of it would load the graphics driver. */
    g_setenv("GDK_GL", "disable", FALSE);
    gtk_disable_setlocale();
    if (!gtk_init_check(NULL, NULL)) {
        g_printerr("oledqc-gui: there is no display; `oledqc` works without one\n");
        return EXIT_ERROR;
    }
    return run(&options);
}
