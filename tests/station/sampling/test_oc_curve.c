#include "station/sampling/draw.h"
#include "station/sampling/oc_curve.h"
#include "station/sampling/tally.h"
#include "tests/station/sampling/plans.h"
#include "tests/support/test.h"

#include <math.h>

#define N_LOTS 2000

static void assert_points(QcPlan plan, double at_95, double at_50, double at_10)
{
    QcRisks risks = qc_oc_risks(&plan, QC_OC_PROCESS);

    g_assert_cmpfloat_with_epsilon(risks.percent_at_95, at_95, 0.006);
    g_assert_cmpfloat_with_epsilon(risks.percent_at_50, at_50, 0.006);
    g_assert_cmpfloat_with_epsilon(risks.limiting_percent, at_10, 0.006);
}

QC_TEST(binomial_points)
{
    assert_points(PLAN(1000, 1.0), 1.03, 3.33, 6.52);
    assert_points(PLAN(3000, 1.0), 1.10, 2.93, 5.27);
    assert_points(PLAN(5000, 2.5), 3.11, 5.33, 7.60);
}

QC_TEST(closed_forms)
{
    QcPlan small = PLAN(10, 4.0); /* n 3, Ac 0 */
    QcPlan counts = PLAN(15, 15); /* n 3, Ac 1 */
    QcPlan huge = PLAN(HUGE_LOT, 0.010);

    g_assert_cmpfloat_with_epsilon(qc_oc_acceptance(&small, QC_OC_LOT, 20), 8. / 10 * 7 / 9 * 6 / 8,
                                   1e-12);
    g_assert_cmpfloat_with_epsilon(qc_oc_acceptance(&small, QC_OC_PROCESS, 20), 0.512, 1e-12);
    g_assert_cmpfloat_with_epsilon(qc_oc_acceptance(&counts, QC_OC_LOT, 50), 2.5 * exp(-1.5),
                                   1e-12);
    g_assert_cmpfloat_with_epsilon(qc_oc_acceptance(&huge, QC_OC_LOT, 0.1), pow(0.999, 1250), 1e-6);
    /* With Ac 0 the outgoing quality peaks at p = 1 / (n + 1). */
    g_assert_cmpfloat_with_epsilon(qc_oc_risks(&small, QC_OC_PROCESS).aoql_percent,
                                   25 * pow(0.75, 3) * 7 / 10, 1e-9);
}

QC_TEST(a_whole_lot_has_no_risk)
{
    QcPlan plan = PLAN(100000, 1.0, .scheme = QC_SCHEME_SCREENING);
    QcRisks risks = qc_oc_risks(&plan, QC_OC_LOT);

    g_assert_cmpfloat(risks.producer_risk, ==, 0);
    g_assert_cmpfloat(risks.consumer_risk, ==, 0);
    g_assert_cmpfloat(risks.aoql_percent, ==, 0);
    g_assert_cmpfloat_with_epsilon(risks.limiting_percent, 1.001, 1e-9);
}

/* Draws and counts as a real lot does. The lot's first `flawed` units are the bad ones. */
static gboolean inspect_lot(const QcPlan *plan, int flawed, guint64 seed, int *passed_on)
{
    g_autoptr(GArray) picks =
        qc_draw_sample(seed, plan->request.lot_size, qc_plan_total_n(plan), NULL);
    g_autofree QcSampledUnit *units = g_new0(QcSampledUnit, picks->len);

    for (guint i = 0; i < picks->len; i++)
        units[i].defects = g_array_index(picks, QcPick, i).unit <= flawed;

    QcTally tally = qc_tally_count(plan, units, picks->len);
    g_assert_cmpint(tally.decision, !=, QC_DECISION_PENDING);
    *passed_on += tally.decision == QC_DECISION_ACCEPT ? flawed - tally.nonconforming : 0;
    return tally.decision == QC_DECISION_ACCEPT;
}

static void assert_frequency(int accepted, double chance)
{
    g_assert_cmpfloat_with_epsilon((double)accepted / N_LOTS, chance,
                                   4 * sqrt(chance * (1 - chance) / N_LOTS) + 1e-3);
}

QC_TEST(simulated_lots_follow_the_curves)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);

    for (int i = 0; i < 24; i++) {
        QcPlanRequest request = random_request(random, 400, 0);
        request.aql = qc_aql_at(9 + i % 7);
        QcPlan plan = plan_for(request);
        QcRisks risks = qc_oc_risks(&plan, QC_OC_LOT);
        double percent = risks.aoql_at_percent;
        int accepted = 0, from_process = 0, passed_on = 0, ignored = 0;

        for (int lot = 0; lot < N_LOTS; lot++) {
            int flawed = 0;
            for (int unit = 0; unit < request.lot_size; unit++)
                flawed += g_rand_double(random) * 100 < percent;
            from_process += inspect_lot(&plan, flawed, g_rand_int(random), &ignored);
            flawed = (int)lround(percent * request.lot_size / 100);
            accepted += inspect_lot(&plan, flawed, g_rand_int(random), &passed_on);
        }
        assert_frequency(accepted, qc_oc_acceptance(&plan, QC_OC_LOT, percent));
        assert_frequency(from_process, qc_oc_acceptance(&plan, QC_OC_PROCESS, percent));
        g_assert_cmpfloat_with_epsilon(100.0 * passed_on / N_LOTS / request.lot_size,
                                       risks.aoql_percent, 0.12 * risks.aoql_percent + 1e-9);
    }
}

QC_TEST(simulated_nonconformities_follow_poisson)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    QcPlan plan = PLAN(90, 40, .standard = QC_STANDARD_Z1_4, .scheme = QC_SCHEME_DOUBLE);
    const double per_unit = 0.8;
    int accepted = 0;

    for (int lot = 0; lot < N_LOTS; lot++) {
        QcSampledUnit units[16] = {0};
        for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
            double product = g_rand_double(random);
            while (product > exp(-per_unit)) {
                product *= g_rand_double(random);
                units[i].defects++;
            }
        }
        accepted +=
            qc_tally_count(&plan, units, G_N_ELEMENTS(units)).decision == QC_DECISION_ACCEPT;
    }
    assert_frequency(accepted, qc_oc_acceptance(&plan, QC_OC_LOT, 100 * per_unit));
}

QC_TEST(curves_fall_from_one)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);

    for (int i = 0; i < 400; i++) {
        QcPlan plan = plan_for(random_request(random, i % 2 ? 40 : HUGE_LOT, QC_N_AQLS - 1));
        g_autoptr(GArray) curve = qc_oc_curve(&plan, i % 4 / 2, 0, 20);
        const QcOcPoint *points = &g_array_index(curve, QcOcPoint, 0);

        g_assert_cmpfloat_with_epsilon(points[0].acceptance, 1, 1e-7);
        for (guint k = 1; k < curve->len; k++)
            g_assert_cmpfloat(points[k].acceptance, <=, points[k - 1].acceptance + 1e-7);
        if (points[curve->len - 1].percent < 100 - 1e-9)
            g_assert_cmpfloat(points[curve->len - 1].acceptance, <=, 0.0051);
    }
}
