#include "gui/base/preferences.h"

#include "sequences/base/paths.h"
#include "sequences/text/text_file.h"

#define FILE_NAME "app.ini"
#define GROUP "app"
#define MAX_BYTES 65536

static const char *const names[] = {"language", "bench", "model", "lot", "sound", "export_folder"};

QcFields *qc_preferences_load(void)
{
    QcFields *preferences = qc_fields_new();
    g_autofree char *path = qc_path_config(FILE_NAME);
    g_autofree char *text = qc_text_file_read(path, MAX_BYTES, NULL, NULL);
    g_autoptr(GKeyFile) file = g_key_file_new();

    if (!text || !g_key_file_load_from_data(file, text, -1, G_KEY_FILE_NONE, NULL))
        return preferences;
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *value = g_key_file_get_string(file, GROUP, names[i], NULL);
        qc_fields_set(preferences, names[i], value);
    }
    return preferences;
}

gboolean qc_preferences_save(const QcFields *preferences, GError **error)
{
    g_autofree char *path = qc_path_config(FILE_NAME);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GKeyFile) file = g_key_file_new();
    gsize size;

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        g_key_file_set_string(file, GROUP, names[i], qc_fields_text(preferences, names[i]));
    g_autofree char *text = g_key_file_to_data(file, &size, NULL);
    g_mkdir_with_parents(folder, 0777);
    return qc_file_write(path, (const guint8 *)text, size, error);
}
