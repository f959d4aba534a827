/* The supply rails, and what a good panel draws and shows. */
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"

#define MAX_RAIL_V 30
#define MAX_RAIL_MA 2000

static const char *const ROLES[QC_N_RAILS] = {"logic", "panel"};

static gboolean check_voltages(QcModel *model, const QcRail *rail, const QcYaml *map,
                               GError **error)
{
    const QcYaml *nominal = qc_yaml_get(map, "nominal");

    if (rail->nominal_v > rail->absolute_max_v)
        return qc_yaml_fail(nominal, error, "%g V is over %s's absolute maximum of %g V",
                            rail->nominal_v, rail->name, rail->absolute_max_v);
    if (rail->max_v > rail->absolute_max_v)
        return qc_yaml_fail(qc_yaml_get(map, "max"), error,
                            "%g V is over %s's absolute maximum of %g V", rail->max_v, rail->name,
                            rail->absolute_max_v);
    if (rail->min_v > rail->max_v)
        return qc_yaml_fail(qc_yaml_get(map, "min"), error, "%g V is above the maximum of %g V",
                            rail->min_v, rail->max_v);
    if (rail->nominal_v > rail->max_v)
        return qc_yaml_fail(nominal, error, "%g V is over %s's operating maximum of %g V",
                            rail->nominal_v, rail->name, rail->max_v);
    if (rail->nominal_v < rail->min_v)
        qc_model_warn(model, nominal, "%s at %g V is under its operating minimum of %g V",
                      rail->name, rail->nominal_v, rail->min_v);
    return TRUE;
}

static gboolean read_rail(QcModel *model, QcRail *rail, const QcYaml *map, GError **error)
{
    const QcField fields[] = {
        {"nominal", "V", 0.5, MAX_RAIL_V, &rail->nominal_v},
        {"min", "V", 0.5, MAX_RAIL_V, &rail->min_v},
        {"max", "V", 0.5, MAX_RAIL_V, &rail->max_v},
        {"absolute_max", "V", 0.5, MAX_RAIL_V, &rail->absolute_max_v},
        {"cutoff", "mA", 0.1, MAX_RAIL_MA, &rail->cutoff_ma},
        {"settle", "µs", 0, 5e6, &rail->settle_us},
    };

    return qc_yaml_check_keys(map, "name nominal min max absolute_max cutoff settle origin",
                              error) &&
           qc_field_read_text(map, "name", &rail->name, error) &&
           qc_field_read_text(map, "origin", &rail->origin, error) &&
           QC_READ_FIELDS(map, fields, error) && check_voltages(model, rail, map, error);
}

gboolean qc_load_rails(QcModel *model, const QcYaml *root, GError **error)
{
    const QcYaml *rails = qc_yaml_get(root, "rails");

    if (!qc_yaml_check_keys(rails, "logic panel?", error))
        return FALSE;
    for (QcRailRole role = 0; role < QC_N_RAILS; role++) {
        const QcYaml *map = qc_yaml_get(rails, ROLES[role]);

        model->rails[role].role = role;
        if (map && !read_rail(model, &model->rails[role], map, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_typical_draw(QcModel *model, QcRailRole role, const QcYaml *map,
                                  GError **error)
{
    QcTypical *typical = &model->typical;
    const QcRail *rail = &model->rails[role];
    const QcField fields[] = {
        {"dark", "mA", 0, MAX_RAIL_MA, &typical->dark_ma[role]},
        {"lit", "mA", 0, MAX_RAIL_MA, &typical->lit_ma[role]},
        {"sleep", "µA", 0, 1e5, &typical->sleep_ua[role]},
    };

    if (!qc_yaml_check_keys(map, "dark lit sleep", error) || !QC_READ_FIELDS(map, fields, error))
        return FALSE;
    if (typical->lit_ma[role] < typical->dark_ma[role])
        return qc_yaml_fail(qc_yaml_get(map, "lit"), error, "it is less than the dark current");
    if (typical->lit_ma[role] >= rail->cutoff_ma)
        return qc_yaml_fail(qc_yaml_get(map, "lit"), error,
                            "a good panel would trip %s's cut-off of %g mA", rail->name,
                            rail->cutoff_ma);
    return TRUE;
}

gboolean qc_load_typical(QcModel *model, const QcYaml *root, GError **error)
{
    const QcYaml *map = qc_yaml_get(root, "typical");
    QcTypical *typical = &model->typical;
    const QcField fields[] = {
        {"luminance", "cd/m²", 1, 1e5, &typical->luminance_cd_m2},
        {"contrast_ratio", "", 2, 1e9, &typical->contrast_ratio},
        {"start_time", "ms", 0, 5000, &typical->start_ms},
    };
    const char *keys = qc_model_has_rail(model, QC_RAIL_PANEL)
                           ? "luminance cie contrast_ratio start_time logic panel"
                           : "luminance cie contrast_ratio start_time logic";

    if (!qc_yaml_check_keys(map, keys, error) || !QC_READ_FIELDS(map, fields, error) ||
        !qc_field_read_pair(qc_yaml_get(map, "cie"), "", 0.01, 0.9, &typical->cie_x,
                            &typical->cie_y, error))
        return FALSE;
    for (QcRailRole role = 0; role < QC_N_RAILS; role++)
        if (qc_model_has_rail(model, role) &&
            !read_typical_draw(model, role, qc_yaml_get(map, ROLES[role]), error))
            return FALSE;
    return TRUE;
}
