/* The time and memory of `oledqc inspect` on a saved set of 25 megapixels, in each way of storing
 * it. It needs about 1 GB in the temporary folder. */

#include "sequences/base/paths.h"
#include "sequences/model.h"
#include "tests/support/captures.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define MODEL "MI12864NO-W"

typedef struct {
    const char *ending;
    int bits;
    gboolean colour;
} Storage;

static const Storage storages[] = {
    {".pgm", 8, FALSE},  {".pgm", 12, FALSE}, {".png", 8, FALSE}, {".png", 12, FALSE},
    {".tif", 12, FALSE}, {".jpg", 8, TRUE},   {".png", 12, TRUE},
};

static gboolean save_set(const Storage *storage, const char *folder)
{
    g_autoptr(QcModel) model = qc_model_load(MODEL, NULL);
    QcSimOptics optics = qc_sim_optics_default(&model->geometry, &model->oqc);

    optics.mm_per_px = 0.01;
    optics.width = 6400;
    optics.height = 3900;
    optics.bits = storage->bits;
    optics.colour = storage->colour;
    g_autoptr(QcTestPanel) panel = qc_test_panel_new(&model->geometry, &optics);
    g_autoptr(QcCaptureSet) set = qc_test_panel_capture(panel, MODEL);
    return qc_capture_set_save_as(set, folder, storage->ending, NULL);
}

/* In a process of its own, since a child's peak memory starts from its parent's. */
static gboolean save_set_apart(const Storage *storage, const char *folder)
{
    pid_t child = fork();
    int status = 0;

    if (child == 0)
        _exit(!save_set(storage, folder));
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static gboolean measure(const Storage *storage, const char *folder)
{
    g_autofree char *program = qc_path_shipped("../../oledqc");
    const char *command[] = {program, "inspect", folder, NULL};
    gint64 start_us = g_get_monotonic_time();
    struct rusage usage;
    int status = 0;
    GPid child;

    if (!g_spawn_async(NULL, (char **)command, NULL,
                       G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, &child,
                       NULL) ||
        wait4(child, &status, 0, &usage) != child)
        return FALSE;
    g_print("%s %2d bits %-6s  %5.2f s  %5.2f s of CPU  %4ld MB  %s\n", storage->ending,
            storage->bits, storage->colour ? "colour" : "mono",
            (g_get_monotonic_time() - start_us) / 1e6,
            usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
                (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6,
            usage.ru_maxrss * 1024 / 1000000, status == 0 ? "pass" : "NO PASS");
    return status == 0;
}

static void remove_folder(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    const char *name;

    while ((name = g_dir_read_name(listing))) {
        g_autofree char *path = g_build_filename(folder, name, NULL);

        g_unlink(path);
    }
    g_rmdir(folder);
}

int main(void)
{
    g_autofree char *folder = g_dir_make_tmp("oledqc-sets-XXXXXX", NULL);
    gboolean all_passed = TRUE;

    for (gsize i = 0; i < G_N_ELEMENTS(storages); i++)
        all_passed &= save_set_apart(&storages[i], folder) && measure(&storages[i], folder);
    remove_folder(folder);
    return !all_passed;
}
