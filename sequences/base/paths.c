#include "sequences/base/paths.h"

#include "sequences/base/error.h"

#include <gmodule.h>

static char *find_prefix(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : ".");
    g_autofree char *beside = g_build_filename(folder, "share", "oledqc", NULL);

    if (g_file_test(beside, G_FILE_TEST_IS_DIR))
        return g_steal_pointer(&folder);
    return g_path_get_dirname(folder);
}

char *qc_path_shipped(const char *name)
{
    g_autofree char *prefix = find_prefix();

    return g_build_filename(prefix, "share", "oledqc", name, NULL);
}

char *qc_path_locales(void)
{
    g_autofree char *prefix = find_prefix();

    return g_build_filename(prefix, "share", "locale", NULL);
}

char *qc_path_data(const char *name)
{
    return g_build_filename(g_get_user_data_dir(), "oledqc", name, NULL);
}

char *qc_path_config(const char *name)
{
    return g_build_filename(g_get_user_config_dir(), "oledqc", name, NULL);
}

/* OpenCV brings in OpenBLAS where that is installed. As it loads, it starts a thread with a 128 MB
 * buffer for each core, and spins for ever if a memory cap refuses one. Nothing here needs them.
 * The environment can be set safely only before there are threads. */
__attribute__((constructor)) static void keep_blas_from_starting_threads(void)
{
    g_setenv("OPENBLAS_NUM_THREADS", "1", TRUE);
}

gconstpointer qc_module_symbol(const char *module, const char *symbol, GError **error)
{
    g_autofree char *prefix = find_prefix();
    g_autofree char *path = g_strdup_printf("%s/lib/oledqc/%s.so", prefix, module);
    GModule *library = g_module_open(path, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
    gpointer address = NULL;

    if (!library || !g_module_symbol(library, symbol, &address)) {
        qc_fail(error, QC_ERROR_BENCH, "cannot load the %s module (%s): reinstall oledqc", module,
                g_module_error());
        return NULL;
    }
    g_module_make_resident(library);
    return address;
}
