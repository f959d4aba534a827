/* Reads values from the tree that yaml_parse.c builds. */
#include "sequences/text/yaml.h"

#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "sequences/text/number.h"

#include <string.h>

void qc_yaml_free(QcYaml *node)
{
    if (!node)
        return;
    g_free(node->key);
    g_free(node->text);
    g_clear_pointer(&node->items, g_ptr_array_unref);
    g_free(node);
}

QcYaml *qc_yaml_copy(const QcYaml *node)
{
    QcYaml *copy = g_memdup2(node, sizeof(*node));

    copy->key = g_strdup(node->key);
    copy->text = g_strdup(node->text);
    if (!node->items)
        return copy;
    copy->items = g_ptr_array_new_full(node->items->len, (GDestroyNotify)qc_yaml_free);
    for (guint i = 0; i < node->items->len; i++)
        g_ptr_array_add(copy->items, qc_yaml_copy(node->items->pdata[i]));
    return copy;
}

gboolean qc_yaml_count(const QcYaml *node, QcYamlSize *size)
{
    size->nodes++;
    size->text_bytes += (node->text ? strlen(node->text) : 0) + (node->key ? strlen(node->key) : 0);
    for (guint i = 0; node->items && i < node->items->len; i++)
        qc_yaml_count(node->items->pdata[i], size);
    return size->nodes <= QC_YAML_MAX_NODES && size->text_bytes <= QC_YAML_MAX_TEXT_BYTES;
}

static int find_key(const QcYaml *map, const char *key)
{
    for (guint i = 0; map && map->kind == QC_YAML_MAP && i < map->items->len; i++) {
        const QcYaml *item = map->items->pdata[i];

        if (g_str_equal(item->key, key))
            return (int)i;
    }
    return -1;
}

const QcYaml *qc_yaml_get(const QcYaml *map, const char *key)
{
    int index = find_key(map, key);

    return index < 0 ? NULL : map->items->pdata[index];
}

void qc_yaml_merge(QcYaml *base, const QcYaml *over)
{
    for (guint i = 0; i < over->items->len; i++) {
        const QcYaml *item = over->items->pdata[i];
        int index = find_key(base, item->key);
        QcYaml *old = index < 0 ? NULL : base->items->pdata[index];

        if (!old) {
            g_ptr_array_add(base->items, qc_yaml_copy(item));
        } else if (old->kind == QC_YAML_MAP && item->kind == QC_YAML_MAP) {
            qc_yaml_merge(old, item);
        } else {
            qc_yaml_free(old);
            base->items->pdata[index] = qc_yaml_copy(item);
        }
    }
}

gboolean qc_yaml_locate_error(const QcYaml *node, GError **error)
{
    if (node->key)
        g_prefix_error(error, "%s: ", node->key);
    g_prefix_error(error, "%s:%d: ", node->file, node->line);
    return qc_blame(error, QC_ERROR_INPUT);
}

gboolean qc_yaml_fail(const QcYaml *node, GError **error, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_propagate_error(error, g_error_new_valist(QC_ERROR, QC_ERROR_INPUT, format, args));
    va_end(args);
    return qc_yaml_locate_error(node, error);
}

gboolean qc_yaml_check_kind(const QcYaml *node, QcYamlKind kind, GError **error)
{
    static const char *const names[] = {
        [QC_YAML_TEXT] = "a single value",
        [QC_YAML_LIST] = "a list",
        [QC_YAML_MAP] = "a set of \"key: value\" lines",
    };

    if (node->kind == kind)
        return TRUE;
    return qc_yaml_fail(node, error, "%s is wanted here, not %s", names[kind],
                        node->text && !*node->text ? "nothing" : names[node->kind]);
}

gboolean qc_yaml_check_keys(const QcYaml *map, const char *keys, GError **error)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);
    const char *missing = NULL;

    if (!qc_yaml_check_kind(map, QC_YAML_MAP, error))
        return FALSE;
    for (char **name = names; *name; name++) {
        if (g_str_has_suffix(*name, "?"))
            (*name)[strlen(*name) - 1] = '\0';
        else if (**name && !missing && !qc_yaml_get(map, *name))
            missing = *name;
    }
    /* Unknown keys come first, since a misspelt key is a missing one too. */
    for (guint i = 0; i < map->items->len; i++) {
        const QcYaml *item = map->items->pdata[i];

        if (g_strv_contains((const char *const *)names, item->key))
            continue;
        g_autofree char *known = g_strjoinv(", ", names);
        /* Inside braces, YAML splits "0,5 V" at its comma. */
        if (g_ascii_isdigit(*item->key) && item->text && !*item->text)
            return qc_yaml_fail(
                item, error,
                "unknown key: inside { }, write a decimal point and no thousands separator");
        return qc_yaml_fail(item, error, "unknown key: the keys here are %s", known);
    }
    return !missing || qc_yaml_fail(map, error, "the key \"%s\" is missing", missing);
}

static gboolean check_value(const QcYaml *node, GError **error)
{
    if (!qc_yaml_check_kind(node, QC_YAML_TEXT, error))
        return FALSE;
    return *node->text || qc_yaml_fail(node, error, "the value is missing");
}

gboolean qc_yaml_read_text(const QcYaml *node, const char **value, GError **error)
{
    if (!node)
        return TRUE;
    if (!check_value(node, error))
        return FALSE;
    *value = g_intern_string(node->text);
    return TRUE;
}

gboolean qc_yaml_read_choice(const QcYaml *node, const char *const *names, int *value,
                             GError **error)
{
    if (!node)
        return TRUE;
    if (!check_value(node, error))
        return FALSE;

    int index = qc_names_find(names, "value", node->text, error);
    if (index < 0)
        return qc_yaml_locate_error(node, error);
    *value = index;
    return TRUE;
}

gboolean qc_yaml_read_flag(const QcYaml *node, gboolean *value, GError **error)
{
    static const char *const names[] = {"false", "true", "no", "yes", "off", "on", NULL};
    int index = 0;

    if (!qc_yaml_read_choice(node, names, &index, error))
        return FALSE;
    if (node)
        *value = index % 2;
    return TRUE;
}

/* The digits of 0x3C or 3Ch; NULL for anything else. */
static char *hexadecimal_digits(const char *text)
{
    gsize length = strlen(text);

    if (g_ascii_strncasecmp(text, "0x", 2) == 0)
        return g_strdup(text + 2);
    return g_ascii_tolower(text[length - 1]) == 'h' ? g_strndup(text, length - 1) : NULL;
}

gboolean qc_yaml_read_int(const QcYaml *node, int min, int max, int *value, GError **error)
{
    gint64 number = 0;

    if (!node)
        return TRUE;
    if (!check_value(node, error))
        return FALSE;

    g_autofree char *digits = hexadecimal_digits(node->text);
    if (digits && !g_ascii_string_to_signed(digits, 16, min, max, &number, NULL))
        return qc_yaml_fail(node, error, "\"%s\" is not a hexadecimal number from 0x%02X to 0x%02X",
                            node->text, MAX(min, 0), max);
    if (!digits && !qc_count_parse(node->text, min, max, &number, error))
        return qc_yaml_locate_error(node, error);
    *value = (int)number;
    return TRUE;
}

gboolean qc_yaml_read_quantity(const QcYaml *node, const char *unit, double *value, GError **error)
{
    if (!node)
        return TRUE;
    if (!check_value(node, error))
        return FALSE;
    return qc_quantity_parse(node->text, unit, value, error) || qc_yaml_locate_error(node, error);
}
