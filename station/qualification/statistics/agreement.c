#include "station/qualification/statistics/agreement.h"

#include "sequences/base/error.h"
#include "station/reporting/statistics.h"

#include <math.h>

#define EVERYONE G_MAXUINT
#define ROUNDING 1e-9

/* AIAG's guide figures, best first. */
static const struct {
    QcRating rating;
    double effectiveness, miss_rate, false_alarm_rate, kappa;
} bars[] = {
    {QC_RATING_ACCEPTABLE, 0.90, 0.02, 0.05, 0.75},
    {QC_RATING_MARGINAL, 0.80, 0.05, 0.10, 0.40},
};

typedef struct {
    guint trials, passes;
} Votes;

static Votes *count_votes(const QcGaugeStudy *study, guint appraiser)
{
    Votes *votes = g_new0(Votes, study->parts->len);

    for (guint i = 0; i < study->trials->len; i++) {
        const QcGaugeTrial *trial = &g_array_index(study->trials, QcGaugeTrial, i);
        if (appraiser != EVERYONE && trial->appraiser != appraiser)
            continue;
        votes[trial->part].trials++;
        votes[trial->part].passes += trial->value > 0;
    }
    return votes;
}

/* Each part's known verdict, which any one of its trials may carry. */
static gboolean find_references(const QcGaugeStudy *study, double *references, GError **error)
{
    guint n_good = 0;

    for (guint part = 0; part < study->parts->len; part++)
        references[part] = NAN;
    for (guint i = 0; i < study->trials->len; i++) {
        const QcGaugeTrial *trial = &g_array_index(study->trials, QcGaugeTrial, i);
        if (fabs(trial->reference - references[trial->part]) > 0)
            return qc_fail(error, QC_ERROR_INPUT,
                           "part \"%s\" has both pass and fail as its reference: give it one",
                           (char *)study->parts->pdata[trial->part]);
        references[trial->part] = fmax(references[trial->part], trial->reference);
    }
    for (guint part = 0; part < study->parts->len; part++) {
        if (isnan(references[part]))
            return qc_fail(error, QC_ERROR_INPUT,
                           "part \"%s\" has no reference: give its known verdict",
                           (char *)study->parts->pdata[part]);
        n_good += references[part] > 0;
    }
    if (n_good == 0 || n_good == study->parts->len)
        return qc_fail(error, QC_ERROR_INPUT,
                       "an attribute study needs both known good and known bad parts");
    return TRUE;
}

static double share_of(double count, double total)
{
    return total > 0 ? count / total : NAN;
}

static QcRating rate(const QcAgreement *found)
{
    for (gsize i = 0; i < G_N_ELEMENTS(bars); i++) {
        if (found->effectiveness + ROUNDING >= bars[i].effectiveness &&
            found->miss_rate <= bars[i].miss_rate + ROUNDING &&
            found->false_alarm_rate <= bars[i].false_alarm_rate + ROUNDING &&
            found->kappa + ROUNDING >= bars[i].kappa)
            return bars[i].rating;
    }
    return QC_RATING_UNACCEPTABLE;
}

static QcAgreement compare(const QcGaugeStudy *study, const double *references, guint appraiser)
{
    g_autofree Votes *votes = count_votes(study, appraiser);
    QcAgreement found = {0};
    guint repeated = 0;
    guint unanimous = 0;
    double least_miss_rate = 0;

    for (guint part = 0; part < study->parts->len; part++) {
        Votes vote = votes[part];
        repeated += vote.trials > 1;
        unanimous += vote.trials > 1 && (vote.passes == 0 || vote.passes == vote.trials);
        if (references[part] > 0) {
            found.good_trials += vote.trials;
            found.false_alarms += vote.trials - vote.passes;
        } else {
            found.bad_trials += vote.trials;
            found.misses += vote.passes;
        }
    }
    found.appraiser =
        appraiser == EVERYONE ? NULL : g_intern_string(study->appraisers->pdata[appraiser]);
    found.n = found.good_trials + found.bad_trials;
    found.consistent = share_of(unanimous, repeated);
    found.effectiveness = 1 - share_of(found.misses + found.false_alarms, found.n);
    found.miss_rate = share_of(found.misses, found.bad_trials);
    qc_exact_interval(found.misses, found.bad_trials, &least_miss_rate, &found.miss_rate_upper);
    found.false_alarm_rate = share_of(found.false_alarms, found.good_trials);

    /* Cohen's kappa: the agreement beyond what the two shares of passes give by chance. */
    double good = share_of(found.good_trials, found.n);
    double passed = share_of(found.good_trials - found.false_alarms + found.misses, found.n);
    double by_chance = good * passed + (1 - good) * (1 - passed);
    found.kappa = share_of(found.effectiveness - by_chance, 1 - by_chance);
    found.rating = rate(&found);
    return found;
}

static double fleiss_kappa(const QcGaugeStudy *study)
{
    g_autofree Votes *votes = count_votes(study, EVERYONE);
    double disagreement = 0;
    double passed = 0;
    guint n_parts = 0;

    for (guint part = 0; part < study->parts->len; part++) {
        double trials = votes[part].trials;
        double passes = votes[part].passes;
        if (trials < 2)
            continue;
        disagreement += 2 * passes * (trials - passes) / (trials * (trials - 1));
        passed += passes / trials;
        n_parts++;
    }
    passed = share_of(passed, n_parts);
    return 1 - share_of(share_of(disagreement, n_parts), 2 * passed * (1 - passed));
}

gboolean qc_agreement_analyse(QcGaugeStudy *study, GError **error)
{
    g_autofree double *references = g_new(double, study->parts->len);

    if (!find_references(study, references, error))
        return FALSE;
    g_array_set_size(study->agreements, 0);
    study->rating = QC_RATING_ACCEPTABLE;
    for (guint i = 0; i <= study->appraisers->len; i++) {
        QcAgreement found = compare(study, references, i < study->appraisers->len ? i : EVERYONE);
        study->rating = MIN(study->rating, found.rating);
        g_array_append_val(study->agreements, found);
    }
    study->fleiss_kappa = fleiss_kappa(study);
    return TRUE;
}
