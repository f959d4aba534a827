#include "station/sampling/tally.h"
#include "tests/station/sampling/plans.h"
#include "tests/support/test.h"

#include <string.h>

/* A unit a character: its number of defects, or "?" for an open review and "!" for a defect with an
 * open review besides. Sound units follow, up to `n_units`. */
static QcTally count(QcPlan plan, const char *first_units, gsize n_units)
{
    g_autofree QcSampledUnit *units = g_new0(QcSampledUnit, n_units);

    for (gsize i = 0; i < MIN(strlen(first_units), n_units); i++) {
        units[i].in_review = !g_ascii_isdigit(first_units[i]);
        units[i].defects = units[i].in_review ? first_units[i] == '!' : first_units[i] - '0';
    }
    return qc_tally_count(&plan, units, n_units);
}

QC_TEST(rejects_at_re_and_accepts_only_when_complete)
{
    QcPlan plan = PLAN(1000, 1.0);

    g_assert_cmpint(count(plan, "111", 3).decision, ==, QC_DECISION_REJECT);
    g_assert_cmpint(count(plan, "11", 79).decision, ==, QC_DECISION_PENDING);
    g_assert_cmpint(count(plan, "11", 80).decision, ==, QC_DECISION_ACCEPT);
}

QC_TEST(only_the_first_n_units_count)
{
    QcTally tally = count(PLAN(50, 2.5), "00000111", 8);

    g_assert_cmpint(tally.decision, ==, QC_DECISION_ACCEPT);
    g_assert_cmpint(tally.inspected, ==, 5);
    g_assert_cmpint(tally.nonconforming, ==, 0);
}

QC_TEST(a_unit_counts_once_up_to_aql_10)
{
    g_assert_cmpint(count(PLAN(1000, 10), "93", 2).nonconforming, ==, 2);
    g_assert_cmpint(count(PLAN(1000, 15), "93", 2).nonconforming, ==, 12);
}

QC_TEST(an_open_review_holds_acceptance_but_not_rejection)
{
    QcPlan plan = PLAN(1000, 1.0);

    g_assert_cmpint(count(plan, "?", 80).decision, ==, QC_DECISION_PENDING);
    g_assert_cmpint(count(plan, "?111", 80).decision, ==, QC_DECISION_REJECT);
    g_assert_cmpint(count(plan, "!", 80).decision, ==, QC_DECISION_ACCEPT);
}

QC_TEST(a_count_between_ac_and_re_accepts_and_says_so)
{
    QcPlan plan =
        PLAN(5000, 1.0, .inspection = QC_INSPECTION_REDUCED, .standard = QC_STANDARD_Z1_4);

    g_assert_false(count(plan, "11", 80).between_ac_and_re);
    g_assert_true(count(plan, "1111", 80).between_ac_and_re);
    g_assert_cmpint(count(plan, "1111", 80).decision, ==, QC_DECISION_ACCEPT);
    g_assert_cmpint(count(plan, "11111", 80).decision, ==, QC_DECISION_REJECT);
}

QC_TEST(a_double_plan_takes_its_second_sample_only_in_doubt)
{
    QcPlan plan = PLAN(50, 10, .standard = QC_STANDARD_Z1_4, .scheme = QC_SCHEME_DOUBLE);
    QcTally in_doubt = count(plan, "1", 5); /* the plan is 5, 0, 3 and then 5, 3, 4 */

    g_assert_cmpint(count(plan, "0000011111", 10).decision, ==, QC_DECISION_ACCEPT);
    g_assert_cmpint(count(plan, "111", 3).decision, ==, QC_DECISION_REJECT);
    g_assert_cmpint(in_doubt.decision, ==, QC_DECISION_PENDING);
    g_assert_cmpint(in_doubt.stage, ==, 1);
    g_assert_cmpint(in_doubt.n, ==, 10);
    g_assert_cmpint(count(plan, "110001", 10).decision, ==, QC_DECISION_ACCEPT);
    g_assert_cmpint(count(plan, "1100011", 7).decision, ==, QC_DECISION_REJECT);
    g_assert_cmpint(count(plan, "11?", 10).decision, ==, QC_DECISION_PENDING);
    g_assert_cmpint(count(plan, "?", 10).stage, ==, 0);
}

QC_TEST(the_lot_takes_the_worse_class)
{
    g_assert_cmpint(qc_decision_combine(QC_DECISION_PENDING, QC_DECISION_REJECT), ==,
                    QC_DECISION_REJECT);
    g_assert_cmpint(qc_decision_combine(QC_DECISION_ACCEPT, QC_DECISION_PENDING), ==,
                    QC_DECISION_PENDING);
    g_assert_cmpint(qc_decision_combine(QC_DECISION_PENDING, QC_DECISION_ACCEPT), ==,
                    QC_DECISION_PENDING);
    g_assert_cmpint(qc_decision_combine(QC_DECISION_ACCEPT, QC_DECISION_ACCEPT), ==,
                    QC_DECISION_ACCEPT);
}
