#include "tests/support/files.h"

static const char *join(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);

    return g_intern_string(path);
}

const char *qc_test_path(const char *name)
{
    g_assert_cmpint(g_mkdir_with_parents(g_get_home_dir(), 0755), ==, 0);
    return join(g_get_home_dir(), name);
}

const char *qc_test_write(const char *name, const char *text)
{
    const char *path = qc_test_path(name);
    g_autofree char *folder = g_path_get_dirname(path);

    g_assert_cmpint(g_mkdir_with_parents(folder, 0755), ==, 0);
    g_assert_true(
        g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0644, NULL));
    return path;
}

const char *qc_test_source(const char *path)
{
    return join(QC_SOURCE_DIR, path);
}
