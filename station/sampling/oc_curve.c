#include "station/sampling/oc_curve.h"

#include <float.h>
#include <math.h>

#define CONSUMER_RISK 0.10
#define CURVE_END_ACCEPTANCE 0.005
#define AOQL_END_ACCEPTANCE 1e-4
#define HALVINGS 44
#define THIRDINGS 50
/* Exact ties, such as 9 in 10 at a lot of 10, must not fall on either side by rounding. */
#define TIE 1e-9

typedef enum {
    HYPERGEOMETRIC,
    BINOMIAL,
    POISSON,
} Distribution;

/* What a sample is drawn from. */
typedef struct {
    Distribution distribution;
    double share;        /* nonconforming, or nonconformities a unit */
    double size, flawed; /* hypergeometric: the units left, and the nonconforming among them */
} Source;

typedef struct {
    double acceptance;
    double outgoing_percent;
} Outcome;

static Distribution distribution_of(const QcPlan *plan, QcOcBasis basis)
{
    if (qc_aql_counts_defects(plan->request.aql))
        return POISSON;
    return basis == QC_OC_LOT ? HYPERGEOMETRIC : BINOMIAL;
}

const char *qc_oc_distribution_name(const QcPlan *plan, QcOcBasis basis)
{
    static const char *const names[] = {"hypergeometric", "binomial", "poisson"};

    return names[distribution_of(plan, basis)];
}

/* In long double, since terms near 2e10 cancel for the largest lots. */
static long double log_factorial(double count)
{
    int sign;

    return lgammal_r(count + 1.0L, &sign);
}

static long double log_choose(double from, double count)
{
    return log_factorial(from) - log_factorial(count) - log_factorial(from - count);
}

static double chance_of(const Source *source, int n, int found)
{
    double share = source->share;

    if (source->distribution == HYPERGEOMETRIC) {
        double sound = source->size - source->flawed;
        if (found > n || found > source->flawed || n - found > sound)
            return 0;
        return exp((double)(log_choose(source->flawed, found) + log_choose(sound, n - found) -
                            log_choose(source->size, n)));
    }
    if (share <= 0)
        return found == 0;
    if (source->distribution == POISSON)
        return exp((double)(found * logl(n * share) - n * share - log_factorial(found)));
    if (found > n || share >= 1)
        return found == n;
    return exp((double)(log_choose(n, found) + found * logl(share) + (n - found) * log1pl(-share)));
}

/* The chance of `found` + 1 over that of `found`, where the latter is possible. */
static double next_ratio(const Source *source, int n, int found)
{
    double left = n - found;

    if (source->distribution == POISSON)
        return n * source->share / (found + 1);
    if (source->distribution == BINOMIAL)
        return source->share < 1 ? left * source->share / ((found + 1) * (1 - source->share)) : 0;
    return left * (source->flawed - found) /
           ((found + 1) * (source->size - source->flawed - left + 1));
}

static Source after_sample(const Source *source, int n, int found)
{
    return (Source){source->distribution, source->share, source->size - n, source->flawed - found};
}

static double unseen_flaws(const Source *rest)
{
    return rest->distribution == HYPERGEOMETRIC ? rest->flawed : rest->size * rest->share;
}

/* Adds the ways to be accepted from stage `index` on, reached by `weight` with `before` found. */
static void add_acceptances(const QcPlan *plan, int index, const Source *source, int before,
                            double weight, Outcome *outcome)
{
    const QcStage *stage = &plan->stages[index];
    double chance = 0;

    for (int found = 0; before + found < stage->re; found++) {
        chance = chance > DBL_MIN ? chance * next_ratio(source, stage->n, found - 1)
                                  : chance_of(source, stage->n, found);
        if (chance <= 0)
            continue;

        Source rest = after_sample(source, stage->n, found);
        if (before + found > stage->ac && index + 1 < plan->n_stages) {
            add_acceptances(plan, index + 1, &rest, before + found, weight * chance, outcome);
            continue;
        }
        outcome->acceptance += weight * chance;
        outcome->outgoing_percent +=
            weight * chance * 100 * unseen_flaws(&rest) / plan->request.lot_size;
    }
}

/* A screened lot's Ac can run to millions, where the normal distribution is as good. */
#define LARGEST_SUMMED_AC 200

static double accept_screened(const QcPlan *plan, const Source *source)
{
    const QcStage *stage = &plan->stages[0];

    if (source->distribution == HYPERGEOMETRIC)
        return source->flawed <= stage->ac;

    double mean = stage->n * source->share;
    double variance = source->distribution == POISSON ? mean : mean * (1 - source->share);
    if (variance <= 0)
        return mean <= stage->ac;
    return erfc((mean - stage->ac - 0.5) / sqrt(2 * variance)) / 2;
}

static Outcome evaluate(const QcPlan *plan, QcOcBasis basis, double percent)
{
    Source source = {distribution_of(plan, basis), MAX(percent / 100, 0), plan->request.lot_size,
                     0};
    Outcome outcome = {0, 0};

    if (source.distribution != POISSON)
        source.share = MIN(source.share, 1);
    source.flawed = round(source.share * source.size);
    if (plan->stages[0].ac > LARGEST_SUMMED_AC)
        outcome.acceptance = accept_screened(plan, &source);
    else
        add_acceptances(plan, 0, &source, 0, 1, &outcome);
    outcome.acceptance = MIN(outcome.acceptance, 1);
    return outcome;
}

double qc_oc_acceptance(const QcPlan *plan, QcOcBasis basis, double percent)
{
    return evaluate(plan, basis, percent).acceptance;
}

/* The smallest change in quality that a lot can have; 0 where quality is continuous. */
static double grain_percent(const QcPlan *plan, QcOcBasis basis)
{
    return distribution_of(plan, basis) == HYPERGEOMETRIC ? 100.0 / plan->request.lot_size : 0;
}

static double snap(double percent, double grain)
{
    return grain > 0 ? round(percent / grain) * grain : percent;
}

static double worst_percent(const QcPlan *plan, QcOcBasis basis)
{
    const QcStage *last = &plan->stages[plan->n_stages - 1];

    if (distribution_of(plan, basis) != POISSON)
        return 100;
    return 100 * (2.0 * last->re + 30) / plan->stages[0].n; /* far into the tail */
}

double qc_oc_percent_at(const QcPlan *plan, QcOcBasis basis, double acceptance)
{
    double better = 0;
    double worse = worst_percent(plan, basis);

    for (int i = 0; i < HALVINGS; i++) {
        double middle = (better + worse) / 2;
        if (qc_oc_acceptance(plan, basis, middle) <= acceptance + TIE)
            worse = middle;
        else
            better = middle;
    }
    double grain = grain_percent(plan, basis);
    /* The search ends half a unit short, where the count starts to round up. */
    return MIN(snap(worse + grain / 4, grain), worst_percent(plan, basis));
}

GArray *qc_oc_curve(const QcPlan *plan, QcOcBasis basis, double at_least_percent, guint max_points)
{
    GArray *curve = g_array_new(FALSE, FALSE, sizeof(QcOcPoint));
    double grain = grain_percent(plan, basis);
    double end = MAX(qc_oc_percent_at(plan, basis, CURVE_END_ACCEPTANCE), at_least_percent);
    double last = -1;

    if (distribution_of(plan, basis) != POISSON)
        end = MIN(end, 100);
    for (guint i = 0; i < max_points; i++) {
        QcOcPoint point = {snap(end * i / MAX(max_points - 1, 1), grain), 0};
        if (point.percent <= last)
            continue;
        point.acceptance = qc_oc_acceptance(plan, basis, point.percent);
        g_array_append_val(curve, point);
        last = point.percent;
    }
    return curve;
}

/* The outgoing quality has one peak, so a search by thirds finds it. */
static void find_aoql(const QcPlan *plan, QcOcBasis basis, QcRisks *risks)
{
    double grain = grain_percent(plan, basis);
    double low = 0;
    double high = qc_oc_percent_at(plan, basis, AOQL_END_ACCEPTANCE);
    const int last_candidates = 8;

    for (int i = 0; i < THIRDINGS && high - low > last_candidates * grain; i++) {
        double left = snap(low + (high - low) / 3, grain);
        double right = snap(high - (high - low) / 3, grain);
        if (evaluate(plan, basis, left).outgoing_percent <
            evaluate(plan, basis, right).outgoing_percent)
            low = left;
        else
            high = right;
    }
    for (int i = 0; i <= last_candidates; i++) {
        double percent = snap(low + (high - low) * i / last_candidates, grain);
        double outgoing = evaluate(plan, basis, percent).outgoing_percent;
        if (outgoing > risks->aoql_percent) {
            risks->aoql_percent = outgoing;
            risks->aoql_at_percent = percent;
        }
    }
}

QcRisks qc_oc_risks(const QcPlan *plan, QcOcBasis basis)
{
    double grain = grain_percent(plan, basis);
    double aql = plan->request.aql;
    double within_aql = grain > 0 ? floor(aql / grain + TIE) * grain : aql;
    QcRisks risks = {.producer_risk = 1 - qc_oc_acceptance(plan, basis, within_aql),
                     .limiting_percent = qc_oc_percent_at(plan, basis, CONSUMER_RISK),
                     .percent_at_95 = qc_oc_percent_at(plan, basis, 0.95),
                     .percent_at_50 = qc_oc_percent_at(plan, basis, 0.50)};

    if (risks.producer_risk < TIE)
        risks.producer_risk = 0;
    risks.consumer_risk = qc_oc_acceptance(plan, basis, risks.limiting_percent);
    if (!qc_plan_takes_whole_lot(plan))
        find_aoql(plan, basis, &risks);
    return risks;
}
