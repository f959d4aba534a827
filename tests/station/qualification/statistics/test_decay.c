#include "station/qualification/statistics/decay.h"
#include "tests/support/test.h"

#include <math.h>

/* The share of the light that is left after `time`, in the curve's own scale. `one` and `other` run
 * from 0 to 1, and pick a curve of the family. */
typedef double (*Curve)(double time, double one, double other);

static double stretched(double time, double one, double other G_GNUC_UNUSED)
{
    return exp(-pow(time, 0.4 + 0.6 * one));
}

static double straight(double time, double one G_GNUC_UNUSED, double other G_GNUC_UNUSED)
{
    return 1 - time / 2;
}

static double hyperbolic(double time, double one, double other G_GNUC_UNUSED)
{
    return pow(1 + time, -0.7 - one);
}

static double burning_in(double time, double one, double other)
{
    double drop = 0.02 + 0.2 * one;

    return drop * exp(-time / (0.005 + 0.1 * other)) + (1 - drop) * exp(-time);
}

static double brightening(double time, double one, double other)
{
    return (1 - 0.04 * one * expm1(-time / (0.005 + 0.03 * other))) * exp(-pow(time, 0.8));
}

static double two_causes(double time, double one, double other)
{
    return exp(-0.5 * one * pow(time, 0.2 + 0.4 * other) - time);
}

static double speeding_up(double time, double one, double other G_GNUC_UNUSED)
{
    return exp(-time - (1 + 9 * one) * pow(time, 4));
}

typedef struct {
    double life_h, tested_h;
    guint n_readings;
    double noise, correlation; /* as a share, and between neighbouring readings */
    Curve curve;
    double one, other;
} Truth;

static double time_of_half(const Truth *truth)
{
    double early = 0, late = 2;

    while (late - early > 1e-9) {
        double middle = (early + late) / 2;
        *(truth->curve(middle, truth->one, truth->other) > 0.5 ? &early : &late) = middle;
    }
    return late;
}

static double normal(GRand *random)
{
    double radius = sqrt(-2 * log(1 - g_rand_double(random)));

    return radius * cos(2 * G_PI * g_rand_double(random));
}

static QcLifeFit fit_simulated(Truth truth, GRand *random)
{
    g_autofree QcReading *readings = g_new0(QcReading, truth.n_readings);
    double error = normal(random);
    double scale = time_of_half(&truth) / truth.life_h;

    for (guint i = 0; i < truth.n_readings; i++) {
        error = truth.correlation * error + sqrt(1 - pow(truth.correlation, 2)) * normal(random);
        readings[i].lit_h = truth.tested_h * i / (truth.n_readings - 1);
        readings[i].luminance_cd_m2 =
            100 * truth.curve(scale * readings[i].lit_h, truth.one, truth.other) *
            (1 + truth.noise * error);
    }
    return qc_decay_fit(readings, truth.n_readings, 0.5);
}

#define SHAPE_0_7 stretched, 0.5, 0

QC_TEST(clean_readings_give_the_life)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    QcLifeFit fit = fit_simulated((Truth){30000, 6000, 50, 0, 0, SHAPE_0_7}, random);

    g_assert_cmpint(fit.projection, ==, QC_PROJECTION_MADE);
    g_assert_cmpfloat_with_epsilon(fit.life_h, 30000, 150);
    g_assert_cmpfloat_with_epsilon(fit.shape, 0.7, 0.002);
    g_assert_cmpfloat_with_epsilon(qc_life_fit_at(&fit, fit.life_h), 50, 0.05);
    /* At 4500 h, 0.735 of the way is left, at a rate of 0.7 * 0.265 / 4500 h: 17830 h more. */
    g_assert_cmpfloat_with_epsilon(fit.lower_h, 4500 + 17830, 400);
    g_assert_cmpfloat_with_epsilon(fit.upper_h, 4500 + 2 * 17830, 800);
}

/* Tests of 10 to 30 % of the life, every other one with drifting noise. Returns the share whose
 * bounds hold the truth. */
static double coverage(const char *name, Curve curve)
{
    const int n_tests = 200;
    const double life_h = 20000;
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    int made = 0, too_long = 0, too_short = 0;

    for (int i = 0; i < n_tests; i++) {
        Truth truth = {life_h, 0, 50, 0.002, i % 2 ? 0.7 : 0, curve, 0, 0};
        truth.tested_h = life_h * g_rand_double_range(random, 0.1, 0.3);
        truth.one = g_rand_double(random);
        truth.other = g_rand_double(random);

        QcLifeFit fit = fit_simulated(truth, random);
        made += fit.projection == QC_PROJECTION_MADE;
        too_long += fit.lower_h > life_h;
        too_short += fit.upper_h < life_h;
    }
    g_test_message("%s: of %d, %d projected, %d too long, %d too short", name, n_tests, made,
                   too_long, too_short);
    g_assert_cmpint(made, >, n_tests / 2);
    return 1 - (double)(too_long + too_short) / n_tests;
}

QC_TEST(the_interval_holds_the_truth_unless_the_decay_speeds_up)
{
    g_assert_cmpfloat(coverage("stretched exponential", stretched), >=, 0.95);
    g_assert_cmpfloat(coverage("straight line", straight), >=, 0.95);
    g_assert_cmpfloat(coverage("hyperbola", hyperbolic), >=, 0.95);
    g_assert_cmpfloat(coverage("quick first drop", burning_in), >=, 0.95);
    g_assert_cmpfloat(coverage("early brightening", brightening), >=, 0.95);
    g_assert_cmpfloat(coverage("two causes", two_causes), >=, 0.95);
    /* No early reading can show this; it runs for the figure that the manual gives. */
    coverage("late collapse", speeding_up);
}

QC_TEST(it_declines_with_too_little_data)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    QcLifeFit few = fit_simulated((Truth){20000, 5000, 9, 0.001, 0, SHAPE_0_7}, random);
    QcLifeFit brief = fit_simulated((Truth){20000, 100, 50, 0.0001, 0, SHAPE_0_7}, random);
    QcLifeFit noisy = fit_simulated((Truth){20000, 5000, 12, 0.04, 0, SHAPE_0_7}, random);

    g_assert_cmpint(few.projection, ==, QC_PROJECTION_TOO_FEW);
    g_assert_cmpint(brief.projection, ==, QC_PROJECTION_TOO_SHORT);
    g_assert_cmpint(noisy.projection, !=, QC_PROJECTION_MADE);
    g_assert_true(isnan(few.life_h) && isnan(few.lower_h) && isnan(brief.life_h) &&
                  isnan(noisy.life_h));
    g_assert_cmpfloat(brief.lower_h, <=, 1000);
    g_assert_cmpfloat(noisy.lower_h, >=, 5000);
    g_assert_cmpint(qc_decay_fit(NULL, 0, 0.5).projection, ==, QC_PROJECTION_TOO_FEW);
}

QC_TEST(a_panel_that_dies_needs_no_projection)
{
    static const double luminances[] = {100, 99, 20, NAN, 98, 0, 0};
    QcReading readings[G_N_ELEMENTS(luminances)];

    for (guint i = 0; i < G_N_ELEMENTS(readings); i++)
        readings[i] = (QcReading){.lit_h = 10.0 * i, .luminance_cd_m2 = luminances[i]};

    QcLifeFit fit = qc_decay_fit(readings, G_N_ELEMENTS(readings), 0.5);
    g_assert_cmpint(fit.projection, ==, QC_PROJECTION_OBSERVED);
    g_assert_cmpfloat(fit.lower_h, ==, 40);
    g_assert_cmpfloat(fit.upper_h, ==, 50);
    g_assert_cmpint(qc_decay_fit(readings, 3, 0.5).projection, ==, QC_PROJECTION_TOO_FEW);
}
