#include "station/qualification/statistics/distributions.h"
#include "station/qualification/statistics/gauge.h"
#include "tests/support/test.h"

#include <math.h>

#define assert_near g_assert_cmpfloat_with_epsilon

/* The worked example of AIAG's Measurement Systems Analysis, 4th edition, in hundredths: a row for
 * each of three trials by appraisers A, B and C, and a column for each of ten parts. */
static const int aiag[9][10] = {
    {29, -56, 134, 47, -80, 2, 59, -31, 226, -136},
    {41, -68, 117, 50, -92, -11, 75, -20, 199, -125},
    {64, -58, 127, 64, -84, -21, 66, -17, 201, -131},
    {8, -47, 119, 1, -56, -20, 47, -63, 180, -168},
    {25, -122, 94, 103, -120, 22, 55, 8, 212, -162},
    {7, -68, 134, 20, -128, 6, 83, -34, 219, -150},
    {4, -138, 88, 14, -146, -29, 2, -46, 177, -149},
    {-11, -113, 109, 20, -107, -67, 1, -56, 145, -177},
    {-15, -96, 67, 11, -145, -49, 21, -49, 187, -216},
};

static void add(QcGaugeStudy *study, int part, int appraiser, double value, double reference)
{
    g_autofree char *part_name = g_strdup_printf("%d", part);
    const char appraiser_name[] = {(char)('A' + appraiser), '\0'};

    qc_gauge_study_add(study, part_name, appraiser_name, value, reference);
}

static QcGaugeStudy *aiag_study(int n_readings)
{
    QcGaugeStudy *study = qc_gauge_study_new(QC_STUDY_RR, "example");

    for (int i = 0; i < n_readings; i++) {
        int hundredths = aiag[i / 10][i % 10];
        add(study, i % 10, i / 30, hundredths / 100.0, NAN);
    }
    return study;
}

static void assert_refused(QcGaugeStudy *study, const char *why)
{
    g_autoptr(GError) error = NULL;

    g_assert_false(qc_gauge_analyse(study, &error));
    qc_assert_contains(error->message, why);
}

QC_TEST(crossed_study_gives_the_published_figures)
{
    g_autoptr(QcGaugeStudy) study = aiag_study(90);
    const QcGaugeRR *rr = &study->rr;

    g_assert_true(qc_gauge_analyse(study, NULL));
    assert_near(rr->anova[QC_ANOVA_PART].squares, 88.3619, 5e-5);
    assert_near(rr->anova[QC_ANOVA_APPRAISER].squares, 3.1673, 5e-5);
    assert_near(rr->anova[QC_ANOVA_INTERACTION].squares, 0.3590, 5e-5);
    assert_near(rr->anova[QC_ANOVA_REPEATABILITY].squares, 2.7589, 5e-5);
    assert_near(rr->anova[QC_ANOVA_TOTAL].squares, 94.6471, 5e-5);
    assert_near(rr->anova[QC_ANOVA_INTERACTION].p, 0.974, 5e-4);
    g_assert_true(rr->pooled);
    assert_near(rr->spreads[QC_SPREAD_REPEATABILITY].variance, 0.039973, 5e-7);
    assert_near(rr->spreads[QC_SPREAD_APPRAISER].variance, 0.051455, 5e-7);
    assert_near(rr->spreads[QC_SPREAD_PART].variance, 1.08645, 5e-6);
    assert_near(rr->spreads[QC_SPREAD_GAUGE].study_percent, 27.86, 5e-3);
    g_assert_cmpint(rr->distinct_categories, ==, 4);
    g_assert_cmpint(study->rating, ==, QC_RATING_MARGINAL);
}

/* Cell means 0, 4, 14 and 10 with readings 1 either side: the mean squares are 200 for parts, 0 for
 * appraisers, 32 for the interaction and 2 within. */
QC_TEST(a_real_interaction_is_kept)
{
    static const double means[] = {0, 4, 14, 10};
    g_autoptr(QcGaugeStudy) study = qc_gauge_study_new(QC_STUDY_RR, "made up");

    for (int i = 0; i < 8; i++)
        add(study, i / 4, i / 2 % 2, means[i / 2] + (i % 2 ? 1 : -1), NAN);
    study->tolerance = 600;
    g_assert_true(qc_gauge_analyse(study, NULL));
    g_assert_false(study->rr.pooled);
    assert_near(study->rr.spreads[QC_SPREAD_INTERACTION].variance, 15, 1e-9);
    assert_near(study->rr.spreads[QC_SPREAD_APPRAISER].variance, 0, 1e-9);
    assert_near(study->rr.spreads[QC_SPREAD_PART].variance, 42, 1e-9);
    assert_near(study->rr.spreads[QC_SPREAD_GAUGE].tolerance_percent, sqrt(17), 1e-9);
    g_assert_cmpint(study->rating, ==, QC_RATING_ACCEPTABLE);
}

QC_TEST(one_appraiser_gives_repeatability_and_a_missing_reading_is_named)
{
    g_autoptr(QcGaugeStudy) alone = aiag_study(30);
    g_autoptr(QcGaugeStudy) short_of_one = aiag_study(89);

    g_assert_true(qc_gauge_analyse(alone, NULL));
    g_assert_cmpfloat(alone->rr.spreads[QC_SPREAD_REPRODUCIBILITY].variance, ==, 0);
    assert_near(alone->rr.spreads[QC_SPREAD_GAUGE].variance, 0.0105866667, 1e-7);
    assert_refused(short_of_one, "part \"9\" has 2 of 3 readings by appraiser \"C\"");
}

QC_TEST(type1_study)
{
    g_autoptr(QcGaugeStudy) study = qc_gauge_study_new(QC_STUDY_TYPE1, "made up");
    g_autoptr(QcGaugeStudy) stuck = qc_gauge_study_new(QC_STUDY_TYPE1, "made up");

    /* The mean is 100.5 and the deviation exactly 0.2. */
    for (int i = 0; i < 25; i++) {
        add(study, 0, 0, 100.5 + (i == 0 ? 0 : i % 2 ? 0.2 : -0.2), NAN);
        add(stuck, 0, 0, 0.1, NAN);
    }
    assert_refused(study, "needs the tolerance");
    study->tolerance = stuck->tolerance = 12;
    study->reference = 100;
    g_assert_true(qc_gauge_analyse(study, NULL));
    assert_near(study->type1.cg, 0.2 * 12 / (6 * 0.2), 1e-9);
    assert_near(study->type1.cgk, (0.1 * 12 - 0.5) / (3 * 0.2), 1e-9);
    g_assert_cmpint(study->rating, ==, QC_RATING_MARGINAL);
    assert_refused(stuck, "resolution");
}

/* 48 trials of bad parts with 3 misses, and 102 of good parts with 5 false alarms. */
QC_TEST(attribute_agreement)
{
    g_autoptr(QcGaugeStudy) study = qc_gauge_study_new(QC_STUDY_ATTRIBUTE, "made up");

    for (int part = 0; part < 50; part++) {
        gboolean good = part >= 16;
        gboolean slips = part < 3 || part >= 45;
        for (int trial = 0; trial < 3; trial++)
            add(study, part, 0, good != (slips && trial == 0), trial == 0 ? (double)good : NAN);
    }
    g_assert_true(qc_gauge_analyse(study, NULL));

    const QcAgreement *found = &g_array_index(study->agreements, QcAgreement, 0);
    assert_near(found->miss_rate, 3.0 / 48, 1e-12);
    assert_near(found->miss_rate_upper, 0.171960, 1e-5); /* SciPy's */
    assert_near(found->false_alarm_rate, 5.0 / 102, 1e-12);
    assert_near(found->consistent, 0.84, 1e-12);
    assert_near(found->kappa, (142.0 - 84) / (150 - 84), 1e-12); /* 84 agree by chance */
    assert_near(study->fleiss_kappa, 1 - (8 * 2.0 / 3 / 50) / (4.0 / 9), 1e-12);
    g_assert_cmpint(study->rating, ==, QC_RATING_UNACCEPTABLE);
    add(study, 0, 0, 0, 1);
    assert_refused(study, "both pass and fail");
}

/* The figures are SciPy's. */
QC_TEST(distributions)
{
    assert_near(qc_f_tail(4.0, 3, 20), 0.0220769997, 1e-9);
    assert_near(qc_f_tail(0.9, 200, 1000), 0.8226916708, 1e-9);
    assert_near(qc_t_critical(0.05, 2), 4.3026527299, 1e-7);
    assert_near(qc_t_critical(0.05, 500), 1.9647198375, 1e-7);
    g_assert_cmpfloat(qc_f_tail(INFINITY, 2, 5), ==, 0);
}
