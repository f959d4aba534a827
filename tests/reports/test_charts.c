#include "reports/base/words.h"
#include "reports/charts/bars.h"
#include "reports/charts/defect_map.h"
#include "reports/charts/scale.h"
#include "reports/charts/statistical.h"
#include "tests/support/test.h"

#include <math.h>

#define N_VALUES 12
#define BORDER 12

static const QcGeometry geometry = {100, 50, 0.2, 0.2, 0.2, 0.2, 0};

QC_TEST(a_scale_covers_its_range_with_few_round_ticks)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(11);

    for (int i = 0; i < 2000; i++) {
        double size = pow(10, g_rand_double_range(random, -6, 7));
        double low = size * g_rand_double_range(random, -1, 1);
        double high = low + size * pow(10, g_rand_double_range(random, -4, 1));
        QcScale scale = qc_scale_covering(low, high, 5, FALSE);

        g_assert_cmpfloat(scale.low, <=, low);
        g_assert_cmpfloat(scale.high, >=, high);
        g_assert_cmpint(qc_scale_count_ticks(&scale), >=, 3);
        g_assert_cmpint(qc_scale_count_ticks(&scale), <=, 7);
    }
}

QC_TEST(numbers_have_no_exponent_and_keep_their_zeros)
{
    static const struct {
        double value;
        const char *text;
    } cases[] = {{10000, "10000"}, {120, "120"}, {0.00012346, "0.0001235"}, {-2.5, "-2.5"},
                 {99.999, "100"},  {0, "0"},     {1234567.8, "1234568"},    {NAN, "–"}};

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = qc_words_number(cases[i].value, 4);

        g_assert_cmpstr(text, ==, cases[i].text);
    }
}

/* Takes the chart, and gives the extent of its ink. */
static QcBox draw(QcChart *taken)
{
    g_autoptr(QcChart) chart = taken;
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(surface);
    QcBox ink;

    qc_chart_draw(chart, cr, (QcBox){0, 0, 300, 200});
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_recording_surface_ink_extents(surface, &ink.x, &ink.y, &ink.width, &ink.height);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return ink;
}

static void assert_within_its_box(QcChart *chart)
{
    QcBox ink = draw(chart);

    g_assert_cmpfloat(ink.width, >, 0);
    g_assert_true(ink.x >= -BORDER && ink.x + ink.width <= 300 + BORDER);
    g_assert_true(ink.y >= -BORDER && ink.y + ink.height <= 200 + BORDER);
}

static double odd_value(GRand *random)
{
    static const double values[] = {0, 0, 1, -1, 1e-9, 0.31, 290, 1e12, -1e12, NAN, INFINITY};

    return values[g_rand_int_range(random, 0, G_N_ELEMENTS(values))];
}

QC_TEST(odd_data_stays_inside_the_box)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);

    for (int round = 0; round < 60; round++) {
        guint n_values = round % (N_VALUES + 1);
        double values[N_VALUES];
        QcControlPoint points[N_VALUES];
        QcDefect defects[N_VALUES];
        QcChart *bars = qc_bars_new("Bars");

        for (guint i = 0; i < n_values; i++) {
            values[i] = odd_value(random);
            points[i] = (QcControlPoint){round % 2 ? "lot" : NULL, values[i], odd_value(random),
                                         odd_value(random), i == 1};
            defects[i] = (QcDefect){i, g_rand_double_range(random, -9, 40), 3, .length_mm = 30};
            qc_bars_add(bars, "A name", values[i], QC_INK_BAD, "7");
        }
        qc_bars_set_cumulative(bars, "Share");
        assert_within_its_box(bars);
        assert_within_its_box(qc_histogram_new(QC_LANGUAGE_ENGLISH, "Histogram", "mA", values,
                                               n_values, odd_value(random), odd_value(random)));
        assert_within_its_box(qc_control_chart_new(QC_LANGUAGE_CHINESE, "Control", "%", points,
                                                   n_values, odd_value(random)));
        assert_within_its_box(
            qc_defect_map_new(QC_LANGUAGE_ENGLISH, "Map", &geometry, 1, defects, n_values));
    }
}
