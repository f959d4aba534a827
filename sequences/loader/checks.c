/* The operator's checks. */
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"
#include "sequences/text/number.h"

#include <math.h>

#define MAX_CHECKS 32
#define MAX_SIZE_MM 1000
#define MAX_SIZE_NAMES 24 /* each is a column of an answers file */

static const char *const DRAWINGS[] = {"none",      "corner_chip", "bonding_edge_chip",
                                       "edge_chip", "crack",       "outline",
                                       "film",      "surface",     NULL};

/* An answers file has its own use for these. */
static gboolean check_not_reserved(const QcYaml *entry, const char *const *reserved, GError **error)
{
    return !g_strv_contains(reserved, entry->key) ||
           qc_yaml_fail(entry, error,
                        "this name means something else in an answers file: choose another");
}

static gboolean read_size(QcCheckSize *size, const QcYaml *map, GError **error)
{
    const QcField fields[] = {
        {"min", "mm", 0, MAX_SIZE_MM, &size->min_mm},
        {"max", "mm", 0, MAX_SIZE_MM, &size->max_mm},
        {"preset", "mm", 0, MAX_SIZE_MM, &size->preset_mm},
    };

    *size = (QcCheckSize){
        .min_mm = NAN, .max_mm = NAN, .max_of = -1, .max_divisor = 1, .preset_mm = NAN};
    if (!qc_yaml_check_keys(map, "label min? max? max_of? preset?", error) ||
        !qc_field_read_name(map, &size->name, error) ||
        !check_not_reserved(
            map, (const char *const[]){"serial", "check", "found", "sn", "unit", NULL}, error) ||
        !qc_field_read_text(map, "label", &size->label, error) ||
        !QC_READ_FIELDS(map, fields, error))
        return FALSE;
    return !(size->min_mm > size->max_mm) || qc_yaml_fail(map, error, "min is above max");
}

/* "t" or "s/3". */
static gboolean read_relation(const QcCheck *check, QcCheckSize *size, const QcYaml *node,
                              GError **error)
{
    if (!node)
        return TRUE;
    if (!qc_yaml_check_kind(node, QC_YAML_TEXT, error))
        return FALSE;

    g_auto(GStrv) parts = g_strsplit(node->text, "/", 2);

    for (int i = 0; parts[0] && i < check->n_sizes; i++)
        if (&check->sizes[i] != size && g_str_equal(check->sizes[i].name, g_strstrip(parts[0])))
            size->max_of = i;
    if (size->max_of < 0 ||
        (parts[1] && !qc_number_parse(g_strstrip(parts[1]), &size->max_divisor, NULL)) ||
        size->max_divisor <= 0)
        return qc_yaml_fail(node, error,
                            "name another size of this check, alone or divided, as in \"a/4\"");
    return TRUE;
}

static gboolean read_sizes(QcCheck *check, const QcYaml *sizes, GError **error)
{
    gboolean bounded = FALSE;

    if (!qc_field_check_items(sizes, QC_YAML_MAP, 1, QC_CHECK_MAX_SIZES, error))
        return FALSE;
    check->n_sizes = (int)sizes->items->len;
    for (int i = 0; i < check->n_sizes; i++)
        if (!read_size(&check->sizes[i], qc_field_item(sizes, i), error))
            return FALSE;
    for (int i = 0; i < check->n_sizes; i++) {
        QcCheckSize *size = &check->sizes[i];

        if (!read_relation(check, size, qc_yaml_get(qc_field_item(sizes, i), "max_of"), error))
            return FALSE;
        bounded |= size->max_of >= 0 || !isnan(size->min_mm) || !isnan(size->max_mm);
    }
    return bounded ||
           qc_yaml_fail(sizes, error, "no size has a min, max or max_of, so nothing could fail");
}

static gboolean read_check(QcCheck *check, const QcYaml *map, GError **error)
{
    const QcYaml *sizes = qc_yaml_get(map, "sizes");
    int drawing = QC_DRAWING_NONE;

    if (!qc_yaml_check_keys(map, "title drawing? severity origin sizes?", error) ||
        !qc_field_read_name(map, &check->name, error) ||
        !check_not_reserved(map, (const char *const[]){"rest", NULL}, error) ||
        !qc_field_read_text(map, "title", &check->title, error) ||
        !qc_yaml_read_choice(qc_yaml_get(map, "drawing"), DRAWINGS, &drawing, error) ||
        !qc_field_read_judgement(map, &check->severity, &check->origin, error))
        return FALSE;
    check->drawing = drawing;
    return !sizes || read_sizes(check, sizes, error);
}

static guint count_size_names(const QcModel *model)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);

    for (int check = 0; check < model->n_checks; check++)
        for (int i = 0; i < model->checks[check].n_sizes; i++)
            g_hash_table_add(names, (char *)model->checks[check].sizes[i].name);
    return g_hash_table_size(names);
}

gboolean qc_load_checks(QcModel *model, const QcYaml *root, GError **error)
{
    const QcYaml *checks = qc_yaml_get(root, "checks");

    if (!checks)
        return TRUE;
    if (!qc_field_check_items(checks, QC_YAML_MAP, 0, MAX_CHECKS, error))
        return FALSE;
    model->n_checks = (int)checks->items->len;
    model->checks = g_new0(QcCheck, model->n_checks);
    for (int i = 0; i < model->n_checks; i++)
        if (!read_check(&model->checks[i], qc_field_item(checks, i), error))
            return FALSE;
    return count_size_names(model) <= MAX_SIZE_NAMES ||
           qc_yaml_fail(checks, error,
                        "the sizes have more than %d names: use the same ones in several checks",
                        MAX_SIZE_NAMES);
}
