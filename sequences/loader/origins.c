#include "sequences/loader/origins.h"

#include "sequences/loader/fields.h"

/* Those whose figures a supplier can be held to. */
static const char *const SECTIONS[] = {"steps",  "oqc",         "checks", "sampling",
                                       "claims", "reliability", NULL};
/* Wording, and a list whose items each have an origin. */
static const char *const NO_FIGURES[] = {"title",     "label", "drawing", "station_defaults",
                                         "lifetimes", NULL};
/* Beside an origin, these change its rule merely by being there. */
static const char *const ADDED_FIGURES[] = {"min", "max", "spacing", "in_total", NULL};

static gboolean is_same(const QcYaml *one, const QcYaml *other)
{
    if (!other || one->kind != other->kind)
        return FALSE;
    if (one->kind == QC_YAML_TEXT)
        return g_str_equal(one->text, other->text);
    if (one->items->len != other->items->len)
        return FALSE;
    for (guint i = 0; i < one->items->len; i++) {
        const QcYaml *item = qc_field_item(one, i);

        if (!is_same(item, item->key ? qc_yaml_get(other, item->key) : qc_field_item(other, i)))
            return FALSE;
    }
    return TRUE;
}

static gboolean are_maps(const QcYaml *one, const QcYaml *other)
{
    return one && other && one->kind == QC_YAML_MAP && other->kind == QC_YAML_MAP;
}

/* The first figure in `over` that changes one in `base`, short of maps with their own origin. */
static const QcYaml *find_change(const QcYaml *base, const QcYaml *over)
{
    const QcYaml *change = NULL;

    for (guint i = 0; !change && i < over->items->len; i++) {
        const QcYaml *item = qc_field_item(over, i);
        const QcYaml *old = qc_yaml_get(base, item->key);

        if (g_strv_contains(NO_FIGURES, item->key) || qc_yaml_get(old, "origin") ||
            qc_yaml_get(item, "origin"))
            continue;
        if (are_maps(old, item))
            change = find_change(old, item);
        else if (old ? !is_same(item, old)
                     : qc_yaml_get(base, "origin") && g_strv_contains(ADDED_FIGURES, item->key))
            change = item;
    }
    return change;
}

static void disown_within(QcModel *model, const QcYaml *base, const QcYaml *over)
{
    if (!are_maps(base, over))
        return;

    QcYaml *origin = (QcYaml *)qc_yaml_get(base, "origin");
    const gboolean inherited = origin && origin->text && !qc_yaml_get(over, "origin") &&
                               !qc_origin_is_station_default(origin->text);
    const QcYaml *change = inherited ? find_change(base, over) : NULL;

    if (change) {
        g_autofree char *former = origin->text;

        origin->text = g_strdup_printf(QC_STATION_DEFAULT ": changed from %s", former);
        qc_model_warn(model, change,
                      "%s is changed with no origin of its own, so it counts as a station default",
                      base->key);
    }
    for (guint i = 0; i < over->items->len; i++) {
        const QcYaml *item = qc_field_item(over, i);

        disown_within(model, qc_yaml_get(base, item->key), item);
    }
}

void qc_origins_disown_changed(QcModel *model, QcYaml *base, const QcYaml *over)
{
    for (const char *const *section = SECTIONS; *section; section++)
        disown_within(model, qc_yaml_get(base, *section), qc_yaml_get(over, *section));
}
