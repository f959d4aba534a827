/* What buyer and supplier have agreed: the sampling plan and the claim periods. */
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"

#include <math.h>

static const char *const STANDARDS[] = {"iso2859-1", "z1.4", "mil-std-105e", NULL};
static const char *const LEVELS[] = {"S-1", "S-2", "S-3", "S-4", "I", "II", "III", NULL};

/* The standards' columns are these figures times a power of ten. */
static const double AQL_SERIES[] = {1.0, 1.5, 2.5, 4.0, 6.5};

static gboolean read_aql(const QcYaml *node, double *aql, GError **error)
{
    if (!qc_field_read_within(node, "", 0.01, 10, aql, error))
        return FALSE;

    double figure = *aql / pow(10, floor(log10(*aql) + 1e-9));

    for (gsize i = 0; i < G_N_ELEMENTS(AQL_SERIES); i++)
        if (fabs(figure - AQL_SERIES[i]) < 1e-9)
            return TRUE;
    return qc_yaml_fail(node, error,
                        "the tables have no such AQL: use 0.25, 0.40, 0.65, 1.0, 1.5 or the like");
}

static gboolean read_sampling(QcSamplingTerms *terms, const QcYaml *map, GError **error)
{
    int standard = 0, level = 0;

    if (!qc_yaml_check_keys(map, "standard level major_aql minor_aql origin", error) ||
        !qc_yaml_read_choice(qc_yaml_get(map, "standard"), STANDARDS, &standard, error) ||
        !qc_yaml_read_choice(qc_yaml_get(map, "level"), LEVELS, &level, error))
        return FALSE;
    terms->standard = g_intern_static_string(STANDARDS[standard]);
    terms->level = g_intern_static_string(LEVELS[level]);
    return read_aql(qc_yaml_get(map, "major_aql"), &terms->major_aql, error) &&
           read_aql(qc_yaml_get(map, "minor_aql"), &terms->minor_aql, error) &&
           qc_field_read_text(map, "origin", &terms->origin, error);
}

static gboolean read_claim(QcClaimPeriod *period, const QcYaml *map, GError **error)
{
    static const char *const starts[] = {"production", "shipment", "delivery", NULL};
    int start = 0;

    period->origin = "";
    if (!map)
        return TRUE;
    if (!qc_yaml_check_keys(map, "months? days? from origin", error) ||
        !qc_yaml_read_int(qc_yaml_get(map, "months"), 0, 240, &period->months, error) ||
        !qc_yaml_read_int(qc_yaml_get(map, "days"), 0, 7300, &period->days, error) ||
        !qc_yaml_read_choice(qc_yaml_get(map, "from"), starts, &start, error))
        return FALSE;
    if (period->months == 0 && period->days == 0)
        return qc_yaml_fail(map, error, "give months or days");
    period->start = QC_CLAIM_FROM_PRODUCTION + start;
    return qc_field_read_text(map, "origin", &period->origin, error);
}

gboolean qc_load_terms(QcModel *model, const QcYaml *root, GError **error)
{
    const QcYaml *claims = qc_yaml_get(root, "claims");

    return read_sampling(&model->sampling, qc_yaml_get(root, "sampling"), error) &&
           (!claims || qc_yaml_check_keys(claims, "cosmetic? function?", error)) &&
           read_claim(&model->cosmetic_claims, qc_yaml_get(claims, "cosmetic"), error) &&
           read_claim(&model->function_claims, qc_yaml_get(claims, "function"), error);
}
