/* Finds model files: the user's own, and the shipped ones that those do not replace. */
#include "sequences/loader/catalog.h"

#include "sequences/base/names.h"
#include "sequences/base/paths.h"
#include "sequences/model.h"

#include <string.h>

gboolean qc_catalog_is_yaml(const char *path)
{
    const char *ending = strrchr(path, '.');

    return ending &&
           (g_ascii_strcasecmp(ending, ".yaml") == 0 || g_ascii_strcasecmp(ending, ".yml") == 0);
}

char *qc_catalog_name_of(const char *path)
{
    char *name = g_path_get_basename(path);

    if (qc_catalog_is_yaml(name))
        *strrchr(name, '.') = '\0';
    return name;
}

static int compare_names(gconstpointer one, gconstpointer other)
{
    g_autofree char *first = qc_catalog_name_of(*(const char *const *)one);
    g_autofree char *second = qc_catalog_name_of(*(const char *const *)other);

    return g_ascii_strcasecmp(first, second);
}

static gboolean have_same_name(gconstpointer one, gconstpointer other)
{
    return compare_names(&one, &other) == 0;
}

static void add_folder(GPtrArray *paths, const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    const char *entry;

    while (listing && (entry = g_dir_read_name(listing))) {
        g_autofree char *path = g_build_filename(folder, entry, NULL);

        if (entry[0] != '.' && qc_catalog_is_yaml(entry) &&
            g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
            !g_ptr_array_find_with_equal_func(paths, path, have_same_name, NULL))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
}

GStrv qc_model_list_paths(void)
{
    g_autofree char *own = qc_path_config("models");
    g_autofree char *shipped = qc_path_shipped("models");
    GPtrArray *paths = g_ptr_array_new();

    add_folder(paths, own);
    add_folder(paths, shipped);
    g_ptr_array_sort(paths, compare_names);
    g_ptr_array_add(paths, NULL);
    return (GStrv)g_ptr_array_free(paths, FALSE);
}

static GStrv names_of(const char *const *paths)
{
    GStrv names = g_new0(char *, g_strv_length((GStrv)paths) + 1);

    for (gsize i = 0; paths[i]; i++)
        names[i] = qc_catalog_name_of(paths[i]);
    return names;
}

GStrv qc_model_list_names(void)
{
    g_auto(GStrv) paths = qc_model_list_paths();

    return names_of((const char *const *)paths);
}

char *qc_catalog_find(const char *name, GError **error)
{
    g_auto(GStrv) paths = qc_model_list_paths();
    g_auto(GStrv) names = names_of((const char *const *)paths);
    int index = qc_names_find((const char *const *)names, "model", name, error);

    return index < 0 ? NULL : g_strdup(paths[index]);
}
