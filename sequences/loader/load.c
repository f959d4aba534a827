/* From a model file to a checked QcModel. */
#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "sequences/loader/catalog.h"
#include "sequences/loader/fields.h"
#include "sequences/loader/includes.h"
#include "sequences/loader/sections.h"

#include <string.h>

#define MAX_NAME_LENGTH 64

#define TOP_KEYS                                                                                   \
    "format model maker description? datasheet controller geometry glass refresh contrast "        \
    "static_picture rails buses default_bus? power_up power_down gray_table? init init_values? "   \
    "typical steps skip? checks? sampling oqc reliability? claims?"

static gboolean (*const SECTIONS[])(QcModel *model, const QcYaml *root, GError **error) = {
    qc_load_display, qc_load_rails,       qc_load_buses,  qc_load_power,
    qc_load_init,    qc_load_typical,     qc_load_checks, qc_load_steps,
    qc_load_oqc,     qc_load_reliability, qc_load_terms,
};

static gboolean read_identity(QcModel *model, const QcYaml *root, GError **error)
{
    model->description = "";
    if (!qc_field_read_text(root, "model", &model->name, error))
        return FALSE;
    if (strlen(model->name) > MAX_NAME_LENGTH || strpbrk(model->name, "/\\\n\t"))
        return qc_yaml_fail(qc_yaml_get(root, "model"), error,
                            "it names a file too: use up to %d characters, and no slash",
                            MAX_NAME_LENGTH);
    return qc_field_read_text(root, "maker", &model->maker, error) &&
           qc_field_read_text(root, "description", &model->description, error) &&
           qc_field_read_text(root, "datasheet", &model->datasheet, error);
}

static gboolean read_sections(QcModel *model, const QcYaml *root, GError **error)
{
    if (!qc_yaml_check_keys(root, TOP_KEYS, error) || !read_identity(model, root, error))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(SECTIONS); i++)
        if (!SECTIONS[i](model, root, error))
            return FALSE;
    return TRUE;
}

/* `source` is the text that `file` was parsed from, where that is to be kept as it is. */
static QcModel *build_model(const QcYaml *file, const char *path, const char *source,
                            GError **error)
{
    g_autoptr(QcModel) model = g_atomic_rc_box_new0(QcModel);

    model->files = g_ptr_array_new_with_free_func(g_free);
    model->warnings = g_ptr_array_new_with_free_func(g_free);
    model->path = g_strdup(path);
    if (path)
        g_ptr_array_add(model->files, g_strdup(path));

    g_autoptr(QcYaml) root = qc_includes_resolve(model, file, error);

    if (!root || !read_sections(model, root, error))
        return NULL;
    model->source = source ? g_strdup(source) : qc_includes_flatten(root);
    if (strlen(model->source) > QC_YAML_MAX_BYTES) {
        qc_yaml_fail(file, error, "with its includes the model is over %d bytes",
                     QC_YAML_MAX_BYTES);
        return NULL;
    }
    model->revision = g_compute_checksum_for_string(G_CHECKSUM_SHA256, model->source, -1);
    return g_steal_pointer(&model);
}

QcModel *qc_model_parse(const char *source, const char *label, GError **error)
{
    g_autoptr(QcYaml) file = qc_yaml_parse(source, label, error);

    if (!file)
        return NULL;
    return build_model(file, NULL, qc_yaml_get(file, "include") ? NULL : source, error);
}

static QcModel *load_path(const char *path, GError **error)
{
    g_autoptr(QcYaml) file = qc_yaml_load(path, error);

    return file ? build_model(file, path, NULL, error) : NULL;
}

/* Records and capture sets name a model, and must lead back to the same file. */
QcModel *qc_model_load_named(const char *name, GError **error)
{
    g_autofree char *path = qc_catalog_find(name, error);
    g_autoptr(QcModel) model = path ? load_path(path, error) : NULL;

    if (model && !qc_names_equal(model->name, name)) {
        g_autofree char *file_name = qc_catalog_name_of(path);

        qc_fail(error, QC_ERROR_INPUT, "%s holds the model %s: write \"model: %s\", or rename it",
                path, model->name, file_name);
        return NULL;
    }
    return g_steal_pointer(&model);
}

QcModel *qc_model_load(const char *name_or_path, GError **error)
{
    if (strchr(name_or_path, '/') || qc_catalog_is_yaml(name_or_path))
        return load_path(name_or_path, error);
    return qc_model_load_named(name_or_path, error);
}
