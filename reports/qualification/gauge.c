#include "reports/qualification/gauge.h"

#include <math.h>

const char *qc_rating_name(QcRating rating)
{
    static const char *const names[] = {"unacceptable", "marginal", "acceptable"};

    return names[rating];
}

const char *qc_anova_source_name(QcAnovaSource source)
{
    static const char *const names[] = {"part", "appraiser", "interaction", "repeatability",
                                        "total"};

    return names[source];
}

const char *qc_spread_source_name(QcSpreadSource source)
{
    static const char *const names[] = {
        "gauge", "repeatability", "reproducibility", "appraiser", "interaction", "part", "total"};

    return names[source];
}

const char *qc_study_kind_name(QcStudyKind kind)
{
    static const char *const names[] = {"type1", "rr", "attribute"};

    return names[kind];
}

QcGaugeStudy *qc_gauge_study_new(QcStudyKind kind, const char *source)
{
    QcGaugeStudy *study = g_new(QcGaugeStudy, 1);

    *study = (QcGaugeStudy){.kind = kind,
                            .source = g_strdup(source),
                            .quantity = "",
                            .unit = "",
                            .tolerance = NAN,
                            .reference = NAN,
                            .parts = g_ptr_array_new_with_free_func(g_free),
                            .appraisers = g_ptr_array_new_with_free_func(g_free),
                            .trials = g_array_new(FALSE, FALSE, sizeof(QcGaugeTrial)),
                            .agreements = g_array_new(FALSE, FALSE, sizeof(QcAgreement)),
                            .fleiss_kappa = NAN};
    return study;
}

void qc_gauge_study_free(QcGaugeStudy *study)
{
    if (!study)
        return;
    g_free(study->source);
    g_ptr_array_unref(study->parts);
    g_ptr_array_unref(study->appraisers);
    g_array_unref(study->trials);
    g_array_unref(study->agreements);
    g_free(study);
}

static guint index_of_name(GPtrArray *names, const char *name)
{
    for (guint i = 0; i < names->len; i++) {
        if (g_ascii_strcasecmp(names->pdata[i], name) == 0)
            return i;
    }
    g_ptr_array_add(names, g_strdup(name));
    return names->len - 1;
}

void qc_gauge_study_add(QcGaugeStudy *study, const char *part, const char *appraiser, double value,
                        double reference)
{
    QcGaugeTrial trial = {index_of_name(study->parts, part),
                          index_of_name(study->appraisers, appraiser), value, reference};

    g_array_append_val(study->trials, trial);
}
