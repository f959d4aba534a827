/* The steps: each one's settings and limits, and then their order. */
#include "sequences/base/names.h"
#include "sequences/loader/controllers.h"
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"
#include "sequences/text/number.h"

#include <math.h>
#include <string.h>

#define MAX_STEPS 64
#define DEFAULT_CONTRAST_STEPS 4

/* The limit keeps the unit that the file uses, since reports quote it beside the datasheet. */
static gboolean read_limit(QcLimit *limit, const QcYaml *map, const char *kind_unit, GError **error)
{
    const QcYaml *min = qc_yaml_get(map, "min"), *max = qc_yaml_get(map, "max");
    const QcYaml *first = min ? min : max;
    double checked = NAN;

    if (!qc_yaml_check_keys(map, "min? max? severity origin", error))
        return FALSE;
    if (!first)
        return qc_yaml_fail(map, error, "give min, max or both");
    if (!qc_yaml_read_quantity(first, kind_unit, &checked, error))
        return FALSE;

    const char *spelled = qc_quantity_unit(first->text);

    *limit = qc_limit_none(spelled && *kind_unit ? spelled : kind_unit);
    if (!qc_yaml_read_quantity(min, limit->unit, &limit->low, error) ||
        !qc_yaml_read_quantity(max, limit->unit, &limit->high, error))
        return FALSE;
    if (limit->low > limit->high)
        return qc_yaml_fail(map, error, "min is above max");
    return qc_field_read_judgement(map, &limit->severity, &limit->origin, error);
}

static gboolean read_limits(const QcModel *model, QcStep *step, const QcYaml *map, GError **error)
{
    g_auto(GStrv) entries = g_strsplit(qc_step_kind_limits(step->kind), " ", -1);

    for (char **entry = entries; *entry; entry++) {
        g_auto(GStrv) parts = g_strsplit(*entry, "=", 2);
        const QcYaml *node = qc_yaml_get(map, parts[0]);

        if (!node)
            continue;
        if (strstr(parts[0], "panel_") && !qc_model_has_rail(model, QC_RAIL_PANEL))
            return qc_yaml_fail(node, error, "this model has no panel rail");

        QcStepLimit *limit = &step->limits[step->n_limits++];

        limit->name = g_intern_string(parts[0]);
        if (!read_limit(&limit->limit, node, parts[1], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean check_keys(QcStepKind kind, const QcYaml *map, GError **error)
{
    g_auto(GStrv) entries = g_strsplit(qc_step_kind_limits(kind), " ", -1);
    g_autoptr(GString) keys = g_string_new("kind? title? after?");

    if (*qc_step_kind_settings(kind))
        g_string_append_printf(keys, " %s", qc_step_kind_settings(kind));
    for (char **entry = entries; *entry; entry++)
        g_string_append_printf(keys, " %.*s?", (int)strcspn(*entry, "="), *entry);
    return qc_yaml_check_keys(map, keys->str, error);
}

/* None may pass the model's contrast, which the exposure and the cut-off are set for. */
static gboolean read_contrasts(const QcModel *model, QcStep *step, const QcYaml *list,
                               GError **error)
{
    if (model->gray_levels > 2)
        return !list || qc_yaml_fail(list, error, "this panel's steps come from its gray_table");
    if (!list) {
        step->n_contrasts = DEFAULT_CONTRAST_STEPS;
        for (int i = 0; i < step->n_contrasts; i++)
            step->contrasts[i] = (model->contrast + 1) * (i + 1) / step->n_contrasts - 1;
        return TRUE;
    }
    if (!qc_field_check_items(list, QC_YAML_LIST, 2, QC_STEP_MAX_CONTRASTS, error))
        return FALSE;
    step->n_contrasts = (int)list->items->len;
    for (int i = 0; i < step->n_contrasts; i++) {
        const QcYaml *node = qc_field_item(list, i);

        if (!qc_yaml_read_int(node, 0, model->contrast, &step->contrasts[i], error))
            return FALSE;
        if (i > 0 && step->contrasts[i] <= step->contrasts[i - 1])
            return qc_yaml_fail(node, error, "the contrasts must rise");
    }
    return TRUE;
}

static gboolean read_settings(const QcModel *model, QcStep *step, const QcYaml *map, GError **error)
{
    const QcRail *rail = &model->rails[QC_RAIL_PANEL];
    const QcYaml *voltage = qc_yaml_get(map, "panel_voltage");

    step->panel_v = NAN;
    if (voltage && !rail->name)
        return qc_yaml_fail(voltage, error, "this model has no panel rail");
    if (step->kind == QC_STEP_CHARACTER_MODE &&
        !qc_controller_facts_find(model->controller, NULL)->has_characters)
        return qc_yaml_fail(map, error, "the %s has no character mode", model->controller);
    return qc_field_read_share(map, "lit", &step->lit_share, error) &&
           qc_field_read_within(voltage, "V", rail->min_v, rail->max_v, &step->panel_v, error) &&
           (step->kind != QC_STEP_GRAY_STEPS ||
            read_contrasts(model, step, qc_yaml_get(map, "contrasts"), error));
}

static gboolean read_step(const QcModel *model, QcStep *step, const QcYaml *map, GError **error)
{
    const char *names[QC_N_STEP_KINDS + 1] = {NULL};

    for (QcStepKind kind = 0; kind < QC_N_STEP_KINDS; kind++)
        names[kind] = qc_step_kind_name(kind);
    if (!qc_yaml_check_kind(map, QC_YAML_MAP, error) ||
        !qc_field_read_name(map, &step->name, error))
        return FALSE;

    const char *kind_name = step->name;

    if (!qc_field_read_text(map, "kind", &kind_name, error))
        return FALSE;

    int kind = qc_names_find(names, "kind of step", kind_name, error);

    if (kind < 0)
        return qc_yaml_locate_error(map, error);
    step->kind = kind;
    step->title = qc_field_title_of(step->name);
    return check_keys(kind, map, error) && qc_field_read_text(map, "title", &step->title, error) &&
           read_settings(model, step, map, error) && read_limits(model, step, map, error);
}

/* The steps' nodes in the order that they run: as written, but for those with `after`. */
static GPtrArray *order_nodes(const QcYaml *steps, GError **error)
{
    g_autoptr(GPtrArray) order = g_ptr_array_new();

    for (guint i = 0; i < steps->items->len; i++) {
        const QcYaml *node = qc_field_item(steps, i);
        const char *after = NULL;
        guint place = order->len;

        if (!qc_field_read_text(node, "after", &after, error))
            return NULL;
        if (after && !g_ptr_array_find(order, qc_yaml_get(steps, after), &place)) {
            qc_yaml_fail(qc_yaml_get(node, "after"), error,
                         "no step \"%s\" is written before this one", after);
            return NULL;
        }
        g_ptr_array_insert(order, (int)place + (after != NULL), (QcYaml *)node);
    }
    return g_steal_pointer(&order);
}

/* What is wrong with a step of this kind after those seen so far, or NULL. */
static const char *find_order_fault(QcStepKind kind, const gboolean *seen)
{
    gboolean reads_dots = kind == QC_STEP_GRAY_STEPS || kind == QC_STEP_SUPPLY_RANGE ||
                          kind == QC_STEP_CHARACTER_MODE || kind == QC_STEP_DEFECTS;
    gboolean once = !qc_step_kind_needs_power(kind) || kind == QC_STEP_PATTERNS;

    if (once && seen[kind])
        return "a model has one step of this kind";
    if (kind != QC_STEP_POWER_UP && !seen[QC_STEP_POWER_UP])
        return "power_up must be the first step";
    if (qc_step_kind_needs_power(kind) && seen[QC_STEP_POWER_DOWN])
        return "it needs power, but follows power_down: place it with \"after: STEP\"";
    if ((kind == QC_STEP_DEFECTS || kind == QC_STEP_CHECKS) && !seen[QC_STEP_POWER_DOWN])
        return "a person may touch the panel here, so it must follow power_down";
    if (reads_dots && !seen[QC_STEP_PATTERNS])
        return "it reads the dots that the patterns step finds, and must follow it";
    return NULL;
}

static gboolean check_whole(QcModel *model, const QcYaml *steps, const gboolean *seen,
                            GError **error)
{
    if (!seen[QC_STEP_POWER_DOWN])
        return qc_yaml_fail(steps, error, "there is no power_down step");
    if (seen[QC_STEP_PATTERNS] && !seen[QC_STEP_DEFECTS])
        return qc_yaml_fail(steps, error, "there is no defects step to judge the patterns");
    if (model->n_checks > 0 && !seen[QC_STEP_CHECKS])
        qc_model_warn(model, steps, "there is no checks step, so nobody is asked the checks");
    if (!seen[QC_STEP_PATTERNS])
        qc_model_warn(model, steps, "there is no patterns step, so no defect is looked for");
    return TRUE;
}

static void warn_of_failing_typicals(QcModel *model, const QcStep *step, const QcYaml *map)
{
    const struct {
        const char *name, *unit;
        double value;
    } typicals[] = {
        {"luminance", "cd/m²", model->typical.luminance_cd_m2},
        {"cie_x", "", model->typical.cie_x},
        {"cie_y", "", model->typical.cie_y},
        {"start_time", "ms", model->typical.start_ms},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(typicals); i++) {
        QcLimit limit = qc_step_get_limit(step, typicals[i].name);
        double value = qc_quantity_convert(typicals[i].value, typicals[i].unit, limit.unit);

        if (value < limit.low || value > limit.high)
            qc_model_warn(model, qc_yaml_get(map, typicals[i].name),
                          "the typical %s of %g is outside this limit", typicals[i].name, value);
    }
}

static void warn_of_low_cut_offs(QcModel *model, const QcStep *step, const QcYaml *map)
{
    QcRailRole main_role = qc_model_dots_rail(model);

    for (int i = 0; step->kind == QC_STEP_CURRENT && i < step->n_limits; i++) {
        const QcStepLimit *named = &step->limits[i];
        const QcRail *rail =
            &model->rails[g_str_equal(named->name, "logic_current") ? QC_RAIL_LOGIC : main_role];
        double limit_ma =
            g_str_equal(named->name, "power")
                ? qc_quantity_convert(named->limit.high, named->limit.unit, "mW") / rail->nominal_v
                : qc_quantity_convert(named->limit.high, named->limit.unit, "mA");

        if (limit_ma > rail->cutoff_ma)
            qc_model_warn(model, qc_yaml_get(map, named->name),
                          "%s's cut-off of %g mA would fail a panel that is within this limit",
                          rail->name, rail->cutoff_ma);
    }
}

/* Takes "STEP" or "STEP.KEY" out of the tree. */
static gboolean apply_skip(QcModel *model, QcYaml *steps, const QcYaml *node, GError **error)
{
    if (!qc_yaml_check_kind(node, QC_YAML_TEXT, error))
        return FALSE;

    g_auto(GStrv) parts = g_strsplit(node->text, ".", 2);
    const QcYaml *step = parts[0] ? qc_yaml_get(steps, parts[0]) : NULL;
    gboolean partly = step && parts[1];
    const QcYaml *target = partly ? qc_yaml_get(step, parts[1]) : step;

    if (!target)
        return qc_yaml_fail(node, error, "there is no \"%s\" among the steps", node->text);
    g_ptr_array_remove((partly ? step : steps)->items, (QcYaml *)target);
    qc_model_warn(model, node, "%s is skipped, so a pass says nothing of it", node->text);
    return TRUE;
}

static gboolean read_ordered_steps(QcModel *model, const QcYaml *steps, GError **error)
{
    g_autoptr(GPtrArray) order = order_nodes(steps, error);
    gboolean seen[QC_N_STEP_KINDS] = {FALSE};

    if (!order)
        return FALSE;
    model->steps = g_new0(QcStep, order->len);
    for (guint i = 0; i < order->len; i++) {
        const QcYaml *map = g_ptr_array_index(order, i);
        QcStep *step = &model->steps[model->n_steps++];

        if (!read_step(model, step, map, error))
            return FALSE;

        const char *fault = find_order_fault(step->kind, seen);

        if (fault)
            return qc_yaml_fail(map, error, "%s", fault);
        seen[step->kind] = TRUE;
        warn_of_failing_typicals(model, step, map);
        warn_of_low_cut_offs(model, step, map);
    }
    return check_whole(model, steps, seen, error);
}

gboolean qc_load_steps(QcModel *model, const QcYaml *root, GError **error)
{
    g_autoptr(QcYaml) steps = qc_yaml_copy(qc_yaml_get(root, "steps"));
    const QcYaml *skips = qc_yaml_get(root, "skip");

    if (!qc_field_check_items(steps, QC_YAML_MAP, 2, MAX_STEPS, error) ||
        (skips && !qc_yaml_check_kind(skips, QC_YAML_LIST, error)))
        return FALSE;
    for (guint i = 0; skips && i < skips->items->len; i++)
        if (!apply_skip(model, steps, qc_field_item(skips, i), error))
            return FALSE;
    return read_ordered_steps(model, steps, error);
}
