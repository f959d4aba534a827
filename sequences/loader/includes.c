#include "sequences/loader/includes.h"

#include "sequences/base/paths.h"
#include "sequences/loader/fields.h"
#include "sequences/loader/origins.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

#define MODEL_FORMAT 1

typedef struct {
    QcModel *model;
    QcYamlSize size;                            /* of all files so far */
    const char *open[QC_INCLUDE_MAX_DEPTH + 1]; /* real paths, the outermost first */
    int depth;
    int n_included;
} Resolver;

static QcYaml *resolve(Resolver *resolver, const QcYaml *root, const char *path, GError **error);

static char *real_path_of(const char *path)
{
    return path ? realpath(path, NULL) : NULL;
}

/* Beside the including file, among the user's models, or among the shipped ones. A file never finds
 * itself, so a user's model can include the shipped one of the same name. */
static char *find_include(const char *name, const char *from)
{
    g_autofree char *beside = from ? g_path_get_dirname(from) : NULL;
    g_autofree char *own = qc_path_config("models");
    g_autofree char *shipped = qc_path_shipped("models");
    g_autofree char *common = qc_path_shipped("models/common");
    g_autofree char *real_from = real_path_of(from);
    const char *const folders[] = {beside, own, shipped, common};

    for (gsize i = 0; i < G_N_ELEMENTS(folders); i++) {
        if (!folders[i])
            continue;

        g_autofree char *path =
            g_path_is_absolute(name) ? g_strdup(name) : g_build_filename(folders[i], name, NULL);
        g_autofree char *real = real_path_of(path);

        if (g_file_test(path, G_FILE_TEST_IS_REGULAR) && g_strcmp0(real, real_from) != 0)
            return g_steal_pointer(&path);
    }
    return NULL;
}

static gboolean check_room(Resolver *resolver, const QcYaml *node, const char *path, GError **error)
{
    g_autofree char *real = real_path_of(path);

    for (int i = 0; i < resolver->depth; i++)
        if (g_strcmp0(resolver->open[i], real) == 0)
            return qc_yaml_fail(node, error, "the includes run in a circle through %s", path);
    if (resolver->depth > QC_INCLUDE_MAX_DEPTH)
        return qc_yaml_fail(node, error, "includes may nest %d deep", QC_INCLUDE_MAX_DEPTH);
    if (++resolver->n_included > QC_INCLUDE_MAX_FILES)
        return qc_yaml_fail(node, error, "a model may include %d files", QC_INCLUDE_MAX_FILES);
    return TRUE;
}

static void lay_over(const Resolver *resolver, QcYaml *base, const QcYaml *over)
{
    qc_origins_disown_changed(resolver->model, base, over);
    qc_yaml_merge(base, over);
}

static gboolean merge_include(Resolver *resolver, QcYaml *merged, const QcYaml *node,
                              const char *from, GError **error)
{
    if (!qc_yaml_check_kind(node, QC_YAML_TEXT, error))
        return FALSE;

    g_autofree char *name = g_strdelimit(g_strdup(node->text), "\\", '/');
    g_autofree char *path = find_include(name, from);

    if (!path)
        return qc_yaml_fail(node, error,
                            "there is no other file \"%s\" beside this one, among your models or "
                            "among the shipped ones",
                            node->text);
    if (!check_room(resolver, node, path, error))
        return FALSE;
    g_ptr_array_add(resolver->model->files, g_strdup(path));

    g_autoptr(QcYaml) root = qc_yaml_load(path, error);
    g_autoptr(QcYaml) resolved = root ? resolve(resolver, root, path, error) : NULL;

    if (resolved)
        lay_over(resolver, merged, resolved);
    return resolved != NULL;
}

static gboolean merge_includes(Resolver *resolver, QcYaml *merged, const QcYaml *includes,
                               const char *path, GError **error)
{
    g_autofree char *real = real_path_of(path);
    gboolean listed = includes->kind == QC_YAML_LIST;
    guint count = listed ? includes->items->len : 1;
    gboolean ok = TRUE;

    resolver->open[resolver->depth++] = real;
    for (guint i = 0; ok && i < count; i++)
        ok = merge_include(resolver, merged, listed ? qc_field_item(includes, i) : includes, path,
                           error);
    resolver->open[--resolver->depth] = NULL;
    return ok;
}

/* Each file has its own, and one that states none is of the first. */
static gboolean check_format(const QcYaml *root, GError **error)
{
    const QcYaml *node = qc_yaml_get(root, "format");
    int format = 1;

    return qc_yaml_read_int(node, 1, G_MAXINT, &format, error) &&
           (format <= MODEL_FORMAT ||
            qc_yaml_fail(node, error, "this release reads format %d: upgrade oledqc",
                         MODEL_FORMAT));
}

static gboolean check_size(Resolver *resolver, const QcYaml *root, GError **error)
{
    return qc_yaml_count(root, &resolver->size) ||
           qc_yaml_fail(root, error, "too large together with the model's other files: %s",
                        QC_YAML_SIZE_LIMITS);
}

static QcYaml *resolve(Resolver *resolver, const QcYaml *root, const char *path, GError **error)
{
    if (!qc_yaml_check_kind(root, QC_YAML_MAP, error) || !check_format(root, error) ||
        !check_size(resolver, root, error))
        return NULL;

    const QcYaml *includes = qc_yaml_get(root, "include");
    g_autoptr(QcYaml) merged = qc_yaml_copy(root);

    if (!includes)
        return g_steal_pointer(&merged);
    g_ptr_array_set_size(merged->items, 0);
    if (!merge_includes(resolver, merged, includes, path, error))
        return NULL;
    lay_over(resolver, merged, root);
    g_ptr_array_remove(merged->items, (QcYaml *)qc_yaml_get(merged, "include"));
    return g_steal_pointer(&merged);
}

QcYaml *qc_includes_resolve(QcModel *model, const QcYaml *root, GError **error)
{
    Resolver resolver = {.model = model};

    return resolve(&resolver, root, model->path, error);
}

static int append_output(void *data, unsigned char *buffer, size_t size)
{
    g_string_append_len(data, (const char *)buffer, (gssize)size);
    return 1;
}

static int add_text(yaml_document_t *document, const char *text)
{
    return yaml_document_add_scalar(document, NULL, (const yaml_char_t *)text, (int)strlen(text),
                                    YAML_ANY_SCALAR_STYLE);
}

static int add_node(yaml_document_t *document, const QcYaml *node)
{
    if (node->kind == QC_YAML_TEXT)
        return add_text(document, node->text);

    int parent = node->kind == QC_YAML_MAP
                     ? yaml_document_add_mapping(document, NULL, YAML_BLOCK_MAPPING_STYLE)
                     : yaml_document_add_sequence(document, NULL, YAML_BLOCK_SEQUENCE_STYLE);

    for (guint i = 0; i < node->items->len; i++) {
        const QcYaml *item = qc_field_item(node, i);
        int child = add_node(document, item);

        if (node->kind == QC_YAML_MAP)
            yaml_document_append_mapping_pair(document, parent, add_text(document, item->key),
                                              child);
        else
            yaml_document_append_sequence_item(document, parent, child);
    }
    return parent;
}

char *qc_includes_flatten(const QcYaml *root)
{
    GString *text = g_string_new(NULL);
    yaml_document_t document;
    yaml_emitter_t emitter;

    yaml_document_initialize(&document, NULL, NULL, NULL, TRUE, TRUE);
    add_node(&document, root);
    yaml_emitter_initialize(&emitter);
    yaml_emitter_set_output(&emitter, append_output, text);
    yaml_emitter_set_unicode(&emitter, TRUE);
    yaml_emitter_set_width(&emitter, -1);
    yaml_emitter_dump(&emitter, &document); /* frees the document */
    yaml_emitter_delete(&emitter);
    return g_string_free(text, FALSE);
}
