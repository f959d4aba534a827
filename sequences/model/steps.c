#include "sequences/model/steps.h"

#include <string.h>

#define KIND_ROW(suffix, name, powered, settings, limits) {#name, powered, settings, limits},

static const struct {
    const char *name;
    gboolean needs_power;
    const char *settings, *limits;
} KINDS[] = {QC_STEP_KINDS(KIND_ROW)};

const char *qc_step_kind_name(QcStepKind kind)
{
    return KINDS[kind].name;
}

gboolean qc_step_kind_needs_power(QcStepKind kind)
{
    return KINDS[kind].needs_power;
}

const char *qc_step_kind_settings(QcStepKind kind)
{
    return KINDS[kind].settings;
}

const char *qc_step_kind_limits(QcStepKind kind)
{
    return KINDS[kind].limits;
}

static const char *default_unit(QcStepKind kind, const char *name)
{
    g_auto(GStrv) entries = g_strsplit(KINDS[kind].limits, " ", -1);
    g_autofree char *prefix = g_strconcat(name, "=", NULL);

    for (char **entry = entries; *entry; entry++)
        if (g_str_has_prefix(*entry, prefix))
            return g_intern_string(*entry + strlen(prefix));
    return "";
}

QcLimit qc_step_get_limit(const QcStep *step, const char *name)
{
    if (!step)
        return qc_limit_none("");
    for (int i = 0; i < step->n_limits; i++)
        if (g_str_equal(step->limits[i].name, name))
            return step->limits[i].limit;
    return qc_limit_none(default_unit(step->kind, name));
}
