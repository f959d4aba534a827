/* The methods and the thresholds are those of AIAG's Measurement Systems Analysis. */
#include "station/qualification/statistics/gauge.h"

#include "sequences/base/error.h"
#include "station/qualification/statistics/agreement.h"
#include "station/qualification/statistics/distributions.h"

#include <math.h>

#define STUDY_DEVIATIONS 6.0
#define TYPE1_MIN_TRIALS 10
#define TYPE1_TOLERANCE_SHARE 0.2
#define TYPE1_CAPABLE 1.33
#define TYPE1_MARGINAL 1.0
#define POOLING_P 0.05
#define RR_ACCEPTABLE_PERCENT 10.0
#define RR_MARGINAL_PERCENT 30.0
#define CATEGORY_FACTOR 1.41
#define NO_VARIATION 1e-12 /* of the mean */

static const QcGaugeTrial *trial_at(const QcGaugeStudy *study, guint index)
{
    return &g_array_index(study->trials, QcGaugeTrial, index);
}

static double grand_mean(const QcGaugeStudy *study)
{
    double sum = 0;

    for (guint i = 0; i < study->trials->len; i++)
        sum += trial_at(study, i)->value;
    return sum / study->trials->len;
}

static double squares_about(const QcGaugeStudy *study, double mean)
{
    double sum = 0;

    for (guint i = 0; i < study->trials->len; i++)
        sum += pow(trial_at(study, i)->value - mean, 2);
    return sum;
}

static gboolean check_variation(double deviation, double mean, GError **error)
{
    if (!isfinite(deviation))
        return qc_fail(error, QC_ERROR_INPUT, "the values are too large to work with");
    if (deviation > NO_VARIATION * fabs(mean))
        return TRUE;
    return qc_fail(error, QC_ERROR_INPUT,
                   "repeated readings are all alike, so the gauge's resolution hides its spread: "
                   "record more digits");
}

static gboolean analyse_type1(QcGaugeStudy *study, GError **error)
{
    QcType1 *found = &study->type1;

    if (study->parts->len > 1)
        return qc_fail(error, QC_ERROR_INPUT, "a type 1 study is of one part, and this has %u",
                       study->parts->len);
    if (study->trials->len < TYPE1_MIN_TRIALS)
        return qc_fail(
            error, QC_ERROR_INPUT,
            "a type 1 study needs at least %d readings, better 25 to 50, and this has %u",
            TYPE1_MIN_TRIALS, study->trials->len);
    if (!(study->tolerance > 0))
        return qc_fail(error, QC_ERROR_INPUT,
                       "a type 1 study needs the tolerance: give the width between the limits");
    found->n = study->trials->len;
    found->mean = grand_mean(study);
    found->deviation = sqrt(squares_about(study, found->mean) / (found->n - 1));
    if (!check_variation(found->deviation, found->mean, error))
        return FALSE;

    double allowed = TYPE1_TOLERANCE_SHARE * study->tolerance;
    double spread = STUDY_DEVIATIONS * found->deviation;
    found->bias = found->mean - study->reference;
    found->bias_p = qc_t_tails(found->bias / found->deviation * sqrt(found->n), found->n - 1);
    found->cg = allowed / spread;
    found->cgk = (allowed - 2 * fabs(found->bias)) / spread;

    double least = fmin(found->cg, found->cgk);
    study->rating = found->rating = least >= TYPE1_CAPABLE    ? QC_RATING_ACCEPTABLE
                                    : least >= TYPE1_MARGINAL ? QC_RATING_MARGINAL
                                                              : QC_RATING_UNACCEPTABLE;
    return TRUE;
}

static gboolean count_trials(const QcGaugeStudy *study, guint *n_trials, GError **error)
{
    guint n_appraisers = study->appraisers->len;
    gsize n_cells = (gsize)study->parts->len * n_appraisers;

    if (study->parts->len < 2 || study->trials->len < n_cells)
        return qc_fail(error, QC_ERROR_INPUT,
                       "a crossed study needs two parts or more, each measured at least twice by "
                       "every appraiser");

    g_autofree guint *counts = g_new0(guint, n_cells);
    for (guint i = 0; i < study->trials->len; i++)
        counts[trial_at(study, i)->part * n_appraisers + trial_at(study, i)->appraiser]++;
    *n_trials = 2;
    for (gsize cell = 0; cell < n_cells; cell++)
        *n_trials = MAX(*n_trials, counts[cell]);
    for (gsize cell = 0; cell < n_cells; cell++) {
        if (counts[cell] != *n_trials)
            return qc_fail(error, QC_ERROR_INPUT,
                           "part \"%s\" has %u of %u readings by appraiser \"%s\": a crossed study "
                           "needs the same number, two or more, of every part by every appraiser",
                           (char *)study->parts->pdata[cell / n_appraisers], counts[cell],
                           *n_trials, (char *)study->appraisers->pdata[cell % n_appraisers]);
    }
    return TRUE;
}

/* The sum of squares between groups; a trial's group is part * `per_part` + appraiser *
 * `per_appraiser`. */
static double squares_between(const QcGaugeStudy *study, guint n_groups, guint per_part,
                              guint per_appraiser)
{
    g_autofree double *sums = g_new0(double, n_groups);
    double mean = grand_mean(study);
    double squares = 0;

    for (guint i = 0; i < study->trials->len; i++) {
        const QcGaugeTrial *trial = trial_at(study, i);
        sums[trial->part * per_part + trial->appraiser * per_appraiser] += trial->value - mean;
    }
    for (guint i = 0; i < n_groups; i++)
        squares += sums[i] * sums[i];
    return squares * n_groups / study->trials->len;
}

static QcAnovaRow make_row(guint freedom, double squares)
{
    squares = freedom ? MAX(squares, 0) : 0;
    return (QcAnovaRow){(int)freedom, squares, freedom ? squares / freedom : NAN, NAN, NAN};
}

static void test_against(QcAnovaRow *row, const QcAnovaRow *noise)
{
    row->f = row->mean_square / noise->mean_square;
    row->p = qc_f_tail(row->f, row->freedom, noise->freedom);
}

static void fill_anova(const QcGaugeStudy *study, QcAnovaRow *rows)
{
    guint parts = study->parts->len;
    guint appraisers = study->appraisers->len;
    double total = squares_about(study, grand_mean(study));
    double of_parts = squares_between(study, parts, 1, 0);
    double of_appraisers = squares_between(study, appraisers, 0, 1);
    double of_cells = squares_between(study, parts * appraisers, appraisers, 1);
    double within = total - of_cells > NO_VARIATION * total ? total - of_cells : 0;

    rows[QC_ANOVA_PART] = make_row(parts - 1, of_parts);
    rows[QC_ANOVA_APPRAISER] = make_row(appraisers - 1, of_appraisers);
    rows[QC_ANOVA_INTERACTION] =
        make_row((parts - 1) * (appraisers - 1), of_cells - of_parts - of_appraisers);
    rows[QC_ANOVA_REPEATABILITY] = make_row(study->trials->len - parts * appraisers, within);
    rows[QC_ANOVA_TOTAL] = make_row(study->trials->len - 1, total);
    rows[QC_ANOVA_TOTAL].mean_square = NAN;

    /* Parts and appraisers are random effects, so their yardstick is the interaction. */
    const QcAnovaRow *noise = &rows[appraisers > 1 ? QC_ANOVA_INTERACTION : QC_ANOVA_REPEATABILITY];
    test_against(&rows[QC_ANOVA_PART], noise);
    test_against(&rows[QC_ANOVA_APPRAISER], noise);
    test_against(&rows[QC_ANOVA_INTERACTION], &rows[QC_ANOVA_REPEATABILITY]);
}

static void fill_spreads(const QcGaugeStudy *study, QcGaugeRR *found)
{
    const QcAnovaRow *rows = found->anova;
    const QcAnovaRow *interaction = &rows[QC_ANOVA_INTERACTION];
    const QcAnovaRow *within = &rows[QC_ANOVA_REPEATABILITY];
    double pooled =
        (within->squares + interaction->squares) / (within->freedom + interaction->freedom);
    double repeat = found->pooled ? pooled : within->mean_square;
    double noise = found->pooled ? pooled : interaction->mean_square;
    double trials = found->n_trials;
    /* fmax() turns a negative estimate, and that of a single appraiser, into 0. */
    double variances[QC_N_SPREADS] = {
        [QC_SPREAD_REPEATABILITY] = repeat,
        [QC_SPREAD_INTERACTION] = fmax((noise - repeat) / trials, 0),
        [QC_SPREAD_APPRAISER] =
            fmax((rows[QC_ANOVA_APPRAISER].mean_square - noise) / (study->parts->len * trials), 0),
        [QC_SPREAD_PART] =
            fmax((rows[QC_ANOVA_PART].mean_square - noise) / (study->appraisers->len * trials), 0),
    };

    variances[QC_SPREAD_REPRODUCIBILITY] =
        variances[QC_SPREAD_APPRAISER] + variances[QC_SPREAD_INTERACTION];
    variances[QC_SPREAD_GAUGE] = repeat + variances[QC_SPREAD_REPRODUCIBILITY];
    variances[QC_SPREAD_TOTAL] = variances[QC_SPREAD_GAUGE] + variances[QC_SPREAD_PART];
    for (int i = 0; i < QC_N_SPREADS; i++) {
        double share = variances[i] / variances[QC_SPREAD_TOTAL];
        found->spreads[i] =
            (QcSpread){variances[i], sqrt(variances[i]), 100 * share, 100 * sqrt(share),
                       100 * STUDY_DEVIATIONS * sqrt(variances[i]) / study->tolerance};
    }
}

static gboolean analyse_crossed(QcGaugeStudy *study, GError **error)
{
    QcGaugeRR *found = &study->rr;
    const QcSpread *gauge = &found->spreads[QC_SPREAD_GAUGE];

    if (!count_trials(study, &found->n_trials, error))
        return FALSE;
    fill_anova(study, found->anova);
    found->pooled = !(found->anova[QC_ANOVA_INTERACTION].p <= POOLING_P);
    fill_spreads(study, found);
    if (!check_variation(gauge->deviation, grand_mean(study), error))
        return FALSE;

    double categories =
        CATEGORY_FACTOR * found->spreads[QC_SPREAD_PART].deviation / gauge->deviation;
    /* Inspection sorts parts against limits, so the tolerance is the yardstick where there is one.
     */
    double percent = isfinite(study->tolerance) ? gauge->tolerance_percent : gauge->study_percent;
    found->distinct_categories = (int)CLAMP(categories, 1, G_MAXINT);
    study->rating = found->rating = percent < RR_ACCEPTABLE_PERCENT  ? QC_RATING_ACCEPTABLE
                                    : percent <= RR_MARGINAL_PERCENT ? QC_RATING_MARGINAL
                                                                     : QC_RATING_UNACCEPTABLE;
    return TRUE;
}

gboolean qc_gauge_analyse(QcGaugeStudy *study, GError **error)
{
    gboolean done = study->kind == QC_STUDY_TYPE1 ? analyse_type1(study, error)
                    : study->kind == QC_STUDY_RR  ? analyse_crossed(study, error)
                                                  : qc_agreement_analyse(study, error);

    if (!done)
        g_prefix_error(error, "%s: ", study->source);
    return done;
}
