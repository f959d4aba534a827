#include "sequences/loader/fields.h"

#include <math.h>
#include <string.h>

#define MAX_NAME_LENGTH 48

gboolean qc_field_read_within(const QcYaml *node, const char *unit, double min, double max,
                              double *value, GError **error)
{
    if (!node)
        return TRUE;
    if (!qc_yaml_read_quantity(node, unit, value, error))
        return FALSE;
    if (*value < min || *value > max)
        return qc_yaml_fail(node, error, "%s is out of range: give %g to %g%s%s", node->text, min,
                            max, *unit ? " " : "", unit);
    return TRUE;
}

gboolean qc_fields_read(const QcYaml *map, const QcField *fields, gsize n_fields, GError **error)
{
    for (const QcField *field = fields; field < fields + n_fields; field++)
        if (!qc_field_read_within(qc_yaml_get(map, field->key), field->unit, field->min, field->max,
                                  field->value, error))
            return FALSE;
    return TRUE;
}

gboolean qc_field_read_share(const QcYaml *map, const char *key, double *share, GError **error)
{
    double percent = NAN;

    if (!qc_field_read_within(qc_yaml_get(map, key), "%", 0, 100, &percent, error))
        return FALSE;
    if (!isnan(percent))
        *share = percent / 100;
    return TRUE;
}

gboolean qc_field_read_pair(const QcYaml *node, const char *unit, double min, double max,
                            double *first, double *second, GError **error)
{
    return !node || (qc_field_check_items(node, QC_YAML_LIST, 2, 2, error) &&
                     qc_field_read_within(qc_field_item(node, 0), unit, min, max, first, error) &&
                     qc_field_read_within(qc_field_item(node, 1), unit, min, max, second, error));
}

gboolean qc_field_read_text(const QcYaml *map, const char *key, const char **text, GError **error)
{
    return qc_yaml_read_text(qc_yaml_get(map, key), text, error);
}

gboolean qc_field_read_name(const QcYaml *entry, const char **name, GError **error)
{
    gsize length = strlen(entry->key);

    if (length > MAX_NAME_LENGTH || !g_ascii_islower(entry->key[0]) ||
        strspn(entry->key, "abcdefghijklmnopqrstuvwxyz0123456789_") != length)
        return qc_yaml_fail(entry, error,
                            "a name starts with a lower-case letter, and has up to %d of them, "
                            "digits and underscores",
                            MAX_NAME_LENGTH);
    *name = g_intern_string(entry->key);
    return TRUE;
}

gboolean qc_field_read_judgement(const QcYaml *map, QcSeverity *severity, const char **origin,
                                 GError **error)
{
    static const char *const names[] = {"minor", "major", NULL};
    int choice = 0;

    if (!qc_yaml_read_choice(qc_yaml_get(map, "severity"), names, &choice, error))
        return FALSE;
    *severity = QC_SEVERITY_MINOR + choice;
    return qc_field_read_text(map, "origin", origin, error);
}

gboolean qc_field_check_items(const QcYaml *node, QcYamlKind kind, guint min, guint max,
                              GError **error)
{
    if (!qc_yaml_check_kind(node, kind, error))
        return FALSE;

    guint count = node->items->len;

    if (count >= min && count <= max)
        return TRUE;
    if (min == max)
        return qc_yaml_fail(node, error, "it has %u entries: give %u", count, min);
    return qc_yaml_fail(node, error, "it has %u entries: give %u to %u", count, min, max);
}

const char *qc_field_title_of(const char *name)
{
    g_autofree char *title = g_strdelimit(g_strdup(name), "_", ' ');

    title[0] = g_ascii_toupper(title[0]);
    return g_intern_string(title);
}

void qc_model_warn(QcModel *model, const QcYaml *node, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_ptr_array_add(model->warnings, g_strdup_printf("%s:%d: %s", node->file, node->line, text));
}
