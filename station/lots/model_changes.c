#include "station/lots/model_changes.h"

#include "sequences/text/yaml.h"

static void note(GString *changes, const char *path, const char *old_text, const char *new_text)
{
    g_string_append_printf(changes, "%s%s: %s → %s", changes->len ? "; " : "", path,
                           old_text ? old_text : "(none)", new_text ? new_text : "(none)");
}

static const char *text_of(const QcYaml *node)
{
    return node && node->kind == QC_YAML_TEXT ? node->text : NULL;
}

static guint count_items(const QcYaml *node)
{
    return node && node->kind != QC_YAML_TEXT ? node->items->len : 0;
}

/* The item of `node` that stands where `item`, at `index`, stands in the other text. */
static const QcYaml *counterpart(const QcYaml *node, const QcYaml *item, guint index)
{
    if (item->key)
        return qc_yaml_get(node, item->key);
    return index < count_items(node) && node->kind == QC_YAML_LIST ? node->items->pdata[index]
                                                                   : NULL;
}

static char *path_of(const char *parent, const QcYaml *item, guint index)
{
    if (!item->key)
        return g_strdup_printf("%s[%u]", parent, index + 1);
    return g_strconcat(parent, *parent ? "." : "", item->key, NULL);
}

/* Either node may be NULL. */
static void compare(GString *changes, const char *path, const QcYaml *old, const QcYaml *new)
{
    if (g_strcmp0(text_of(old), text_of(new)) != 0)
        note(changes, path, text_of(old), text_of(new));
    for (guint i = 0; i < count_items(new); i++) {
        const QcYaml *item = new->items->pdata[i];
        g_autofree char *item_path = path_of(path, item, i);

        compare(changes, item_path, counterpart(old, item, i), item);
    }
    for (guint i = 0; i < count_items(old); i++) {
        const QcYaml *item = old->items->pdata[i];
        g_autofree char *item_path = path_of(path, item, i);

        if (!counterpart(new, item, i))
            compare(changes, item_path, item, NULL);
    }
}

char *qc_model_describe_changes(const char *old_source, const char *new_source)
{
    g_autoptr(QcYaml) old = qc_yaml_parse(old_source, "the earlier revision", NULL);
    g_autoptr(QcYaml) new = qc_yaml_parse(new_source, "the new revision", NULL);
    GString *changes = g_string_new(NULL);

    compare(changes, "", old, new);
    if (changes->len == 0)
        g_string_append(changes, "the text's order or layout alone");
    return g_string_free(changes, FALSE);
}
