/* The outgoing quality control tables. */
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"

#include <math.h>

#define MAX_SIZE_MM 1000
#define MAX_ALLOWED 1000
#define SAME_SIZE_MM 1e-9

/* Sets the rule of each kind that the map's `kinds` lists. */
static gboolean assign_kinds(QcOqc *oqc, const QcYaml *map, const QcOqcRule *rule, GError **error)
{
    const QcYaml *kinds = qc_yaml_get(map, "kinds");

    if (!qc_field_check_items(kinds, QC_YAML_LIST, 0, QC_N_DEFECT_KINDS, error))
        return FALSE;
    for (guint i = 0; i < kinds->items->len; i++) {
        const QcYaml *node = qc_field_item(kinds, i);
        QcDefectKind kind;

        if (!qc_yaml_check_kind(node, QC_YAML_TEXT, error))
            return FALSE;
        if (!qc_defect_kind_parse(node->text, &kind, error))
            return qc_yaml_locate_error(node, error);
        if (kind == QC_DEFECT_STAIN)
            return qc_yaml_fail(node, error, "a stain that stays is judged as a spot or a line");
        /* The runner leaves out the steps that need a picture, so these two must fail. */
        if (rule->table != QC_NO_INDEX &&
            (kind == QC_DEFECT_NO_DISPLAY || kind == QC_DEFECT_WRONG_DISPLAY))
            return qc_yaml_fail(node, error, "%s has no size: list it under outright", node->text);
        if (oqc->rules[kind].origin)
            return qc_yaml_fail(node, error, "%s has a rule already: %s", node->text,
                                oqc->rules[kind].origin);
        oqc->rules[kind] = *rule;
    }
    return TRUE;
}

static gboolean check_band(const QcYaml *map, double before_mm, double above_mm, double up_to_mm,
                           GError **error)
{
    if (isinf(before_mm))
        return qc_yaml_fail(map, error, "this band overlaps the one before, which has no up_to");
    if (above_mm < before_mm - SAME_SIZE_MM)
        return qc_yaml_fail(map, error, "this band overlaps the one before, which goes up to %g mm",
                            before_mm);
    if (above_mm > before_mm + SAME_SIZE_MM)
        return qc_yaml_fail(map, error, "no band covers the gap from %g to %g mm", before_mm,
                            above_mm);
    if (up_to_mm <= above_mm)
        return qc_yaml_fail(map, error, "up_to must be more than above");
    return TRUE;
}

static gboolean read_wider_table(QcOqcTable *table, const QcYaml *map, const QcYaml *tables,
                                 GError **error)
{
    static const char *const round_only[] = {"diameter", NULL};
    const char *name = NULL;
    guint index = 0;
    int choice = 0;

    if (!qc_yaml_check_keys(map, "above as", error) || !qc_field_read_text(map, "as", &name, error))
        return FALSE;

    const QcYaml *target = qc_yaml_get(tables, name);

    if (table->shape != QC_TABLE_LONG || !g_ptr_array_find(tables->items, target, &index) ||
        !qc_yaml_read_choice(qc_yaml_get(target, "by"), round_only, &choice, NULL))
        return qc_yaml_fail(qc_yaml_get(map, "as"), error,
                            "it must lead from a table by width to one by diameter");
    table->wider_table = (int)index;
    return TRUE;
}

/* `*reach_mm` is where the rows so far end. */
static gboolean read_row(QcOqcTable *table, const QcYaml *map, const QcYaml *tables,
                         double *reach_mm, GError **error)
{
    QcOqcRow row = {.up_to_mm = INFINITY, .length_up_to_mm = INFINITY};
    double above_mm = 0, before_mm = *reach_mm;
    const QcField fields[] = {
        {"above", "mm", 0, MAX_SIZE_MM, &above_mm},
        {"up_to", "mm", 0, MAX_SIZE_MM, &row.up_to_mm},
        {"length_up_to", "mm", 0, MAX_SIZE_MM, &row.length_up_to_mm},
    };
    const char *keys = table->shape == QC_TABLE_LONG ? "above? up_to? length_up_to? allowed"
                                                     : "above? up_to? allowed";
    const QcYaml *allowed = qc_yaml_get(map, "allowed");
    gboolean leads_on = qc_yaml_get(map, "as") != NULL;

    if ((!leads_on && !qc_yaml_check_keys(map, keys, error)) ||
        !QC_READ_FIELDS(map, fields, error) ||
        !check_band(map, before_mm, above_mm, row.up_to_mm, error))
        return FALSE;
    *reach_mm = row.up_to_mm;
    if (leads_on)
        return read_wider_table(table, map, tables, error);
    if (allowed->kind == QC_YAML_TEXT && g_ascii_strcasecmp(allowed->text, "any") == 0) {
        if (before_mm > 0 || isfinite(row.length_up_to_mm) || isinf(row.up_to_mm))
            return qc_yaml_fail(allowed, error,
                                "\"any\" is for the first row, with up_to and no length");
        table->ignored_up_to_mm = row.up_to_mm;
        return TRUE;
    }
    if (!qc_yaml_read_int(allowed, 0, MAX_ALLOWED, &row.allowed, error))
        return FALSE;
    table->rows[table->n_rows++] = row;
    return TRUE;
}

static gboolean read_rows(QcOqcTable *table, const QcYaml *rows, const QcYaml *tables,
                          GError **error)
{
    double reach_mm = 0;

    if (!qc_field_check_items(rows, QC_YAML_LIST, 1, QC_OQC_MAX_ROWS, error))
        return FALSE;
    for (guint i = 0; i < rows->items->len; i++)
        if (!read_row(table, qc_field_item(rows, i), tables, &reach_mm, error))
            return FALSE;
    if (isfinite(reach_mm))
        return qc_yaml_fail(rows, error, "no band covers what is above %g mm", reach_mm);
    return TRUE;
}

static gboolean read_table(QcOqc *oqc, const QcYaml *map, const QcYaml *tables, GError **error)
{
    static const char *const shapes[] = {"diameter", "width", NULL};
    QcOqcRule rule = {.table = oqc->n_tables};
    QcOqcTable *table = &oqc->tables[oqc->n_tables++];
    int shape = 0;

    if (!qc_yaml_check_keys(map, "kinds by severity origin in_total? spacing? rows", error) ||
        !qc_field_read_name(map, &table->name, error) ||
        !qc_yaml_read_choice(qc_yaml_get(map, "by"), shapes, &shape, error) ||
        !qc_field_read_judgement(map, &rule.severity, &rule.origin, error) ||
        !qc_yaml_read_flag(qc_yaml_get(map, "in_total"), &table->in_total, error) ||
        !qc_field_read_within(qc_yaml_get(map, "spacing"), "mm", 0, MAX_SIZE_MM, &table->spacing_mm,
                              error))
        return FALSE;
    table->shape = shape;
    table->severity = rule.severity;
    table->origin = rule.origin;
    table->wider_table = QC_NO_INDEX;
    if (table->in_total && oqc->total_allowed == QC_NO_INDEX)
        return qc_yaml_fail(qc_yaml_get(map, "in_total"), error, "oqc has no total");
    return read_rows(table, qc_yaml_get(map, "rows"), tables, error) &&
           assign_kinds(oqc, map, &rule, error);
}

static gboolean read_outright(QcOqc *oqc, const QcYaml *groups, GError **error)
{
    if (!qc_yaml_check_kind(groups, QC_YAML_MAP, error))
        return FALSE;
    for (guint i = 0; i < groups->items->len; i++) {
        const QcYaml *map = qc_field_item(groups, i);
        QcOqcRule rule = {.table = QC_NO_INDEX};

        if (!qc_yaml_check_keys(map, "kinds severity origin", error) ||
            !qc_field_read_judgement(map, &rule.severity, &rule.origin, error) ||
            !assign_kinds(oqc, map, &rule, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_total(QcOqc *oqc, const QcYaml *map, GError **error)
{
    oqc->total_allowed = QC_NO_INDEX;
    oqc->total_origin = "";
    return !map || (qc_yaml_check_keys(map, "allowed origin", error) &&
                    qc_yaml_read_int(qc_yaml_get(map, "allowed"), 0, MAX_ALLOWED,
                                     &oqc->total_allowed, error) &&
                    qc_field_read_text(map, "origin", &oqc->total_origin, error));
}

gboolean qc_load_oqc(QcModel *model, const QcYaml *root, GError **error)
{
    const QcYaml *map = qc_yaml_get(root, "oqc");
    const QcYaml *tables = qc_yaml_get(map, "tables");
    QcOqc *oqc = &model->oqc;

    if (!qc_yaml_check_keys(map, "rim dim_below mura_beyond total? tables outright", error) ||
        !qc_field_read_within(qc_yaml_get(map, "rim"), "mm", 0, 20, &oqc->rim_mm, error) ||
        !qc_field_read_share(map, "dim_below", &oqc->dim_below, error) ||
        !qc_field_read_share(map, "mura_beyond", &oqc->mura_beyond, error) ||
        !read_total(oqc, qc_yaml_get(map, "total"), error) ||
        !qc_field_check_items(tables, QC_YAML_MAP, 0, QC_OQC_MAX_TABLES, error))
        return FALSE;
    for (guint i = 0; i < tables->items->len; i++)
        if (!read_table(oqc, qc_field_item(tables, i), tables, error))
            return FALSE;
    if (!read_outright(oqc, qc_yaml_get(map, "outright"), error))
        return FALSE;
    oqc->rules[QC_DEFECT_STAIN] = oqc->rules[QC_DEFECT_DARK_SPOT];
    for (QcDefectKind kind = 0; kind < QC_N_DEFECT_KINDS; kind++)
        if (!oqc->rules[kind].origin)
            return qc_yaml_fail(map, error, "%s has no rule: list it under a table or outright",
                                qc_defect_kind_name(kind));
    return TRUE;
}
