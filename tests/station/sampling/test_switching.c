#include "station/sampling/switching.h"
#include "station/sampling/tables.h"
#include "tests/station/sampling/plans.h"
#include "tests/support/test.h"

#include <string.h>

#define MAX_ENTRIES 1500

static QcHistoryEntry inspect(QcPlan plan, int found)
{
    g_autofree QcSampledUnit *units = g_new0(QcSampledUnit, plan.stages[0].n);

    for (int i = 0; i < MIN(found, plan.stages[0].n); i++)
        units[i].defects = 1;
    return (QcHistoryEntry){.plan = plan, .tally = qc_tally_count(&plan, units, plan.stages[0].n)};
}

/* A lot a digit: the nonconforming units found. "r" is a resubmitted lot that is rejected, "A" an
 * approval, "C" corrective action and "N" an order for normal. Lot i is named "Li". */
static QcSwitching play(QcStandard standard, int lot_size, double aql, const char *story)
{
    QcSwitchingRules rules = {standard, FALSE};
    g_autofree QcHistoryEntry *history = g_new0(QcHistoryEntry, strlen(story));
    QcSwitching state = qc_switching_replay(&rules, NULL, 0, NULL);

    for (gsize i = 0; story[i]; i++) {
        g_autofree char *name = g_strdup_printf("L%zu", i + 1);
        QcPlan plan = PLAN(lot_size, aql, .standard = standard, .inspection = state.inspection);

        history[i] = inspect(plan, g_ascii_isdigit(story[i]) ? story[i] - '0' : 99);
        history[i].lot = g_intern_string(name);
        history[i].resubmitted = story[i] == 'r';
        history[i].kind = story[i] == 'A'   ? QC_HISTORY_REDUCED_APPROVED
                          : story[i] == 'C' ? QC_HISTORY_CORRECTIVE_ACTION
                          : story[i] == 'N' ? QC_HISTORY_INSPECTION_SET
                                            : QC_HISTORY_LOT;
        state = qc_switching_replay(&rules, history, i + 1, NULL);
    }
    return state;
}

/* n 80 with Ac 2 on normal and Ac 1 on tightened. */
static QcSwitching play_iso(const char *story)
{
    return play(QC_STANDARD_ISO_2859_1, 1000, 1.0, story);
}

QC_TEST(two_of_five_tighten_and_the_reason_names_them)
{
    QcSwitching state = play_iso("30003");

    g_assert_cmpint(state.inspection, ==, QC_INSPECTION_TIGHTENED);
    qc_assert_contains(state.reason, "rejected (L1 and L5)");
    g_assert_cmpint(play_iso("300003").inspection, ==, QC_INSPECTION_NORMAL);
    g_assert_cmpint(play_iso("3r").inspection, ==, QC_INSPECTION_NORMAL);
    g_assert_cmpint(play_iso("33000020000").inspection, ==, QC_INSPECTION_TIGHTENED);
    g_assert_cmpint(play_iso("3300000").inspection, ==, QC_INSPECTION_NORMAL);
}

QC_TEST(discontinuation_ends_only_with_corrective_action)
{
    g_assert_false(play_iso("332020202").discontinued);
    g_assert_true(play_iso("33202020202").discontinued);
    g_assert_true(play_iso("3322222NA00000").discontinued);
    g_assert_false(play_iso("3322222C2222").discontinued);
    g_assert_cmpint(play_iso("3322222C").inspection, ==, QC_INSPECTION_TIGHTENED);
}

QC_TEST(reduced_needs_the_score_and_approval)
{
    g_assert_cmpint(play_iso("111").score, ==, 9);
    g_assert_cmpint(play_iso("1112").score, ==, 0);
    g_assert_cmpint(play(QC_STANDARD_ISO_2859_1, 1000, 0.65, "111").score, ==, 6);
    g_assert_true(play_iso("0000000000").reduced_earned);
    g_assert_cmpint(play_iso("0000000000").inspection, ==, QC_INSPECTION_NORMAL);
    g_assert_cmpint(play_iso("000000000A").inspection, ==, QC_INSPECTION_NORMAL);
    g_assert_cmpint(play_iso("0000000000A").inspection, ==, QC_INSPECTION_REDUCED);
    g_assert_cmpint(play_iso("A30000000000").inspection, ==, QC_INSPECTION_NORMAL);
    g_assert_cmpint(play_iso("0000000000AN").cause, ==, QC_SWITCH_ORDERED);
}

QC_TEST(limit_numbers_bind_105e_only)
{
    /* 800 units at AQL 1.0 allow 4. At 0.10, ten lots of 125 are too few: it takes 2000 units. */
    g_assert_true(play(QC_STANDARD_MIL_STD_105E, 1000, 1.0, "1111000000").reduced_earned);
    g_assert_false(play(QC_STANDARD_MIL_STD_105E, 1000, 1.0, "1111100000").reduced_earned);
    g_assert_true(play(QC_STANDARD_Z1_4, 1000, 1.0, "1111100000").reduced_earned);
    g_assert_false(play(QC_STANDARD_MIL_STD_105E, 1000, 0.10, "000000000000000").reduced_earned);
    g_assert_true(play(QC_STANDARD_MIL_STD_105E, 1000, 0.10, "0000000000000000").reduced_earned);
    g_assert_cmpint(play(QC_STANDARD_Z1_4, 1000, 1.0, "0000000000A2").cause, ==,
                    QC_SWITCH_REDUCED_MARGINAL);
}

QC_TEST(a_lot_accepted_on_an_easier_plan_earns_nothing)
{
    QcSwitchingRules rules = {0};
    QcHistoryEntry history[7];

    for (gsize i = 0; i < G_N_ELEMENTS(history); i++)
        history[i] = inspect(PLAN(1000, 1.0), i < 2 ? 3 : 0);
    g_assert_cmpint(qc_switching_replay(&rules, history, 7, NULL).inspection, ==,
                    QC_INSPECTION_TIGHTENED);
}

/* The rules as they are worded: no counters, only a fresh look at the lots since the last switch.
 */
typedef struct {
    QcSwitchingRules rules;
    QcInspection inspection;
    gboolean stopped, approved;
    QcHistoryEntry lots[MAX_ENTRIES];
    int n_lots;
} Naive;

static int rejected_among_last(const Naive *naive, int count)
{
    int rejected = 0;

    for (int i = MAX(naive->n_lots - count, 0); i < naive->n_lots; i++)
        rejected += naive->lots[i].tally.decision == QC_DECISION_REJECT;
    return rejected;
}

static int naive_score(const Naive *naive)
{
    int score = 0;

    for (int i = 0; i < naive->n_lots; i++) {
        const QcHistoryEntry *lot = &naive->lots[i];
        QcPlanRequest tighter = lot->plan.request;
        tighter.aql = qc_aql_at(qc_aql_column(tighter.aql) - 1);
        if (lot->tally.ac >= 2)
            score = lot->tally.nonconforming <= plan_for(tighter).stages[0].ac ? score + 3 : 0;
        else
            score = lot->tally.decision == QC_DECISION_ACCEPT ? score + 2 : 0;
    }
    return score;
}

static gboolean naive_earned(const Naive *naive)
{
    if (naive->rules.standard == QC_STANDARD_ISO_2859_1)
        return naive_score(naive) >= 30;
    for (int count = 10; count <= naive->n_lots && !rejected_among_last(naive, count); count++) {
        int units = 0, found = 0;
        if (naive->rules.standard == QC_STANDARD_Z1_4 && !naive->rules.limit_numbers)
            return TRUE;
        for (int i = naive->n_lots - count; i < naive->n_lots; i++) {
            units += naive->lots[i].tally.inspected;
            found += naive->lots[i].tally.nonconforming;
        }
        int limit = qc_table_limit_number(units, naive->lots[0].plan.request.aql);
        if (limit >= 0)
            return found <= limit;
    }
    return FALSE;
}

static void naive_take(Naive *naive, const QcHistoryEntry *entry)
{
    QcInspection was = naive->inspection;

    if (entry->kind == QC_HISTORY_LOT && !entry->resubmitted) {
        naive->lots[naive->n_lots++] = *entry;
        naive->approved &= !rejected_among_last(naive, 1);
    }
    naive->approved |= entry->kind == QC_HISTORY_REDUCED_APPROVED;
    if (was == QC_INSPECTION_NORMAL && rejected_among_last(naive, 5) >= 2)
        naive->inspection = QC_INSPECTION_TIGHTENED;
    else if (was == QC_INSPECTION_NORMAL && naive->approved && naive_earned(naive))
        naive->inspection = QC_INSPECTION_REDUCED;
    else if (was == QC_INSPECTION_TIGHTENED && naive->n_lots >= 5 && !rejected_among_last(naive, 5))
        naive->inspection = QC_INSPECTION_NORMAL;
    else if (was == QC_INSPECTION_REDUCED && naive->n_lots > 0 &&
             naive->lots[naive->n_lots - 1].tally.nonconforming >
                 naive->lots[naive->n_lots - 1].tally.ac)
        naive->inspection = QC_INSPECTION_NORMAL;

    if (naive->inspection != was ||
        (naive->stopped && entry->kind == QC_HISTORY_CORRECTIVE_ACTION)) {
        naive->n_lots = 0;
        naive->approved = FALSE;
    }
    naive->stopped = was == QC_INSPECTION_TIGHTENED && rejected_among_last(naive, MAX_ENTRIES) >= 5;
}

static QcHistoryEntry next_entry(GRand *random, const Naive *naive, double aql, double percent)
{
    int luck = g_rand_int_range(random, 0, 20);
    QcPlan plan = PLAN(g_rand_int_range(random, 100, 4000), aql, .standard = naive->rules.standard,
                       .inspection = naive->inspection);
    int found = 0;

    if (luck < 2)
        return (QcHistoryEntry){.kind = QC_HISTORY_REDUCED_APPROVED};
    if (luck == 2 || naive->stopped)
        return (QcHistoryEntry){.kind = QC_HISTORY_CORRECTIVE_ACTION};
    for (int i = 0; i < plan.stages[0].n; i++)
        found += g_rand_double(random) * 100 < percent;

    QcHistoryEntry entry = inspect(plan, found);
    entry.resubmitted = luck == 3;
    return entry;
}

QC_TEST(long_histories_agree_with_a_naive_reading)
{
    static const double aqls[] = {0.10, 0.65, 1.5, 4.0};
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autofree QcHistoryEntry *history = g_new(QcHistoryEntry, MAX_ENTRIES);
    g_autofree QcSwitching *expected = g_new(QcSwitching, MAX_ENTRIES);
    g_autofree QcSwitching *states = g_new(QcSwitching, MAX_ENTRIES);
    int seen[QC_SWITCH_ORDERED] = {0};

    for (int round = 0; round < 24; round++) {
        g_autofree Naive *naive = g_new0(Naive, 1);
        double aql = aqls[round % 4];
        double percent = 0;

        naive->rules = (QcSwitchingRules){round % 3, round >= 12};
        for (int i = 0; i < MAX_ENTRIES; i++) {
            if (i % 40 == 0)
                percent = aql * 5 * g_rand_double(random) * g_rand_double(random);
            history[i] = next_entry(random, naive, aql, percent);
            naive_take(naive, &history[i]);
            expected[i].inspection = naive->inspection;
            expected[i].discontinued = naive->stopped;
        }
        qc_switching_replay(&naive->rules, history, MAX_ENTRIES, states);
        for (int i = 0; i < MAX_ENTRIES; i++) {
            g_assert_cmpint(states[i].inspection, ==, expected[i].inspection);
            g_assert_cmpint(states[i].discontinued, ==, expected[i].discontinued);
            seen[states[i].cause]++;
        }
    }
    for (gsize cause = 0; cause < G_N_ELEMENTS(seen); cause++)
        g_assert_cmpint(seen[cause], >, 20);
}
