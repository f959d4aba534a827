#include "station/sampling/oc_curve.h"
#include "station/sampling/tables.h"
#include "tests/station/sampling/plans.h"
#include "tests/support/test.h"

static const int lot_edges[] = {2,     8,      9,      15,     16,    25,    26,    50,
                                51,    90,     91,     150,    151,   280,   281,   500,
                                501,   1200,   1201,   3200,   3201,  10000, 10001, 35000,
                                35001, 150000, 150001, 500000, 500001};

static void assert_stage(QcStage stage, int n, int ac, int re)
{
    g_assert_cmpint(stage.n, ==, n);
    g_assert_cmpint(stage.ac, ==, ac);
    g_assert_cmpint(stage.re, ==, re);
}

static void for_each_cell(void (*visit)(const QcPlanRequest *request, GString *text), GString *text)
{
    QcPlanRequest cell = {0};

    for (int table = 0; table < QC_N_STANDARDS * QC_N_INSPECTIONS * QC_N_LEVELS; table++) {
        cell.standard = table / (QC_N_INSPECTIONS * QC_N_LEVELS);
        cell.inspection = table / QC_N_LEVELS % QC_N_INSPECTIONS;
        cell.level = table % QC_N_LEVELS;
        for (gsize i = 0; i < G_N_ELEMENTS(lot_edges) * QC_N_AQLS; i++) {
            cell.lot_size = lot_edges[i / QC_N_AQLS];
            cell.aql = qc_aql_at((int)(i % QC_N_AQLS));
            visit(&cell, text);
        }
    }
}

static void spell_cell(const QcPlanRequest *request, GString *text)
{
    QcStage single = qc_table_single(request);
    QcStage both[QC_MAX_STAGES] = {0};

    if (request->standard != QC_STANDARD_ISO_2859_1)
        qc_table_double(request, both);
    g_string_append_printf(text, "%c %d %d %d %d %d %d %d %d %d\n",
                           qc_table_code_letter(request->lot_size, request->level), single.n,
                           single.ac, single.re, both[0].n, both[0].ac, both[0].re, both[1].n,
                           both[1].ac, both[1].re);
}

/* The digests were taken once every cell agreed with the transcriptions that docs/sampling.md
 * names. Change one only together with that page. */
QC_TEST(every_cell_is_as_checked)
{
    g_autoptr(GString) plans = g_string_new(NULL);
    g_autoptr(GString) limits = g_string_new(NULL);

    for_each_cell(spell_cell, plans);
    for (int column = 0; column < QC_N_AQLS; column++) {
        for (int units = 10; units <= 50000; units += 10)
            g_string_append_printf(limits, "%d\n", qc_table_limit_number(units, qc_aql_at(column)));
    }
    g_autofree char *of_plans = g_compute_checksum_for_string(G_CHECKSUM_SHA256, plans->str, -1);
    g_autofree char *of_limits = g_compute_checksum_for_string(G_CHECKSUM_SHA256, limits->str, -1);
    g_assert_cmpstr(of_plans, ==,
                    "5d64062ce4e58ff02e39a22b62c97d975075a3597d4fa157719ffee9f56ebce5");
    g_assert_cmpstr(of_limits, ==,
                    "4f5e9da6726d39388568b929417ee5847e98237ff60f095ecaa755d8bf3624b3");
}

static void check_structure(const QcPlanRequest *request, GString *text G_GNUC_UNUSED)
{
    QcStage single = qc_table_single(request);
    QcStage both[QC_MAX_STAGES];
    QcPlanRequest normal = *request;
    gboolean may_have_gap =
        request->inspection == QC_INSPECTION_REDUCED && request->standard != QC_STANDARD_ISO_2859_1;

    g_assert_cmpint(single.re, >, single.ac);
    g_assert_true(may_have_gap || single.re == single.ac + 1);
    normal.inspection = QC_INSPECTION_NORMAL;
    if (request->inspection == QC_INSPECTION_REDUCED)
        g_assert_cmpint(single.n, <=, qc_table_single(&normal).n);
    if (request->standard != QC_STANDARD_ISO_2859_1 && qc_table_double(request, both)) {
        g_assert_cmpint(both[0].n, <, single.n);
        g_assert_cmpint(both[0].re, >=, both[0].ac + 2);
        g_assert_cmpint(both[1].re, >=, both[0].re);
    }
}

QC_TEST(cells_have_the_tables_structure)
{
    for_each_cell(check_structure, NULL);
}

QC_TEST(arrows_are_followed)
{
    assert_stage(PLAN(1000, 1.0).stages[0], 80, 2, 3);
    assert_stage(PLAN(1000, 0.40).stages[0], 125, 1, 2);
    assert_stage(PLAN(1000, 0.25).stages[0], 50, 0, 1);
    assert_stage(PLAN(1000, 25).stages[0], 50, 21, 22);
    assert_stage(PLAN(HUGE_LOT, 0.025, .inspection = QC_INSPECTION_TIGHTENED).stages[0], 3150, 1,
                 2);
    g_assert_cmpint(PLAN(1000, 0.40).code_letter, ==, 'J');
}

QC_TEST(the_standards_differ_on_reduced)
{
    QcPlan iso = PLAN(5000, 1.0, .inspection = QC_INSPECTION_REDUCED);
    QcPlan military =
        PLAN(5000, 1.0, .inspection = QC_INSPECTION_REDUCED, .standard = QC_STANDARD_MIL_STD_105E);

    assert_stage(iso.stages[0], 80, 3, 4);
    assert_stage(military.stages[0], 80, 2, 5);
}

QC_TEST(a_lot_of_8_gets_a_sample_of_8)
{
    QcPlan plan = PLAN(8, 0.65);

    assert_stage(plan.stages[0], 8, 0, 1);
    g_assert_true(qc_plan_takes_whole_lot(&plan));
}

QC_TEST(no_plan_asks_for_more_than_the_lot)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (int i = 0; i < 3000; i++) {
        QcPlan plan = plan_for(random_request(random, i % 2 ? 30 : 3000, QC_N_AQLS - 1));
        g_assert_cmpint(plan.stages[0].n, >=, 1);
        g_assert_cmpint(qc_plan_total_n(&plan), <=, plan.request.lot_size);
    }
}

QC_TEST(double_plans)
{
    QcPlan plan = PLAN(5000, 1.0, .standard = QC_STANDARD_Z1_4, .scheme = QC_SCHEME_DOUBLE);
    QcPlanRequest iso = {.scheme = QC_SCHEME_DOUBLE, .aql = 1.0, .lot_size = 5000};
    g_autoptr(GError) error = NULL;

    assert_stage(plan.stages[0], 125, 2, 5);
    assert_stage(plan.stages[1], 125, 6, 7);
    plan = PLAN(1000, 0.15, .standard = QC_STANDARD_Z1_4, .scheme = QC_SCHEME_DOUBLE);
    g_assert_cmpint(plan.n_stages, ==, 1);
    assert_stage(plan.stages[0], 80, 0, 1);
    g_assert_false(qc_plan_find(&iso, &plan, &error));
    qc_assert_contains(error->message, "z1.4");
}

QC_TEST(a_zero_plan_is_the_smallest_with_no_more_consumers_risk)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);

    for (int i = 0; i < 300; i++) {
        QcPlanRequest request = random_request(random, 20000, QC_N_AQLS - 1);
        request.scheme = QC_SCHEME_SINGLE;
        QcPlan single = plan_for(request);
        QcRisks risks = qc_oc_risks(&single, QC_OC_LOT);
        request.scheme = QC_SCHEME_ZERO;
        QcPlan zero = plan_for(request);

        g_assert_cmpint(zero.stages[0].ac, ==, 0);
        g_assert_cmpfloat(qc_oc_acceptance(&zero, QC_OC_LOT, risks.limiting_percent), <=,
                          risks.consumer_risk + 1e-6);
        if (--zero.stages[0].n > 0)
            g_assert_cmpfloat(qc_oc_acceptance(&zero, QC_OC_LOT, risks.limiting_percent), >,
                              risks.consumer_risk);
    }
    /* n 80, Ac 2 accepts 6.52 % one time in ten, and ln 0.1 / ln 0.9348 is 34.2. */
    assert_stage(plan_for((QcPlanRequest){.level = QC_LEVEL_S4,
                                          .scheme = QC_SCHEME_ZERO,
                                          .aql = 1.0,
                                          .lot_size = 500000})
                     .stages[0],
                 35, 0, 1);
}

QC_TEST(screening_allows_the_aqls_share)
{
    assert_stage(PLAN(2000, 0.65, .scheme = QC_SCHEME_SCREENING).stages[0], 2000, 13, 14);
    assert_stage(PLAN(99, 1.0, .scheme = QC_SCHEME_SCREENING).stages[0], 99, 0, 1);
}

QC_TEST(terms_are_read_as_people_spell_them)
{
    QcStandard standard = QC_STANDARD_Z1_4;
    QcLevel level = QC_LEVEL_I;
    double aql = 0;

    g_assert_true(qc_standard_parse("GB/T 2828.1", &standard, NULL));
    g_assert_cmpint(standard, ==, QC_STANDARD_ISO_2859_1);
    g_assert_true(qc_level_parse("s3", &level, NULL));
    g_assert_cmpint(level, ==, QC_LEVEL_S3);
    g_assert_true(qc_aql_parse("0,65 %", &aql, NULL));
    g_assert_cmpfloat(aql, ==, 0.65);
    g_assert_false(qc_aql_parse("0.7", &aql, NULL));
    g_assert_false(qc_aql_parse("1.0x", &aql, NULL));
    g_assert_false(qc_aql_parse("nan", &aql, NULL));
    g_assert_false(qc_level_parse("IV", &level, NULL));
}
