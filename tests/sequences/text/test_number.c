#include "sequences/text/number.h"
#include "tests/support/test.h"

QC_TEST(reads_quantities_to_the_last_bit)
{
    static const struct {
        const char *text, *unit;
        double value;
    } cases[] = {
        {"290 mW", "W", 0.29},     {"2,5µs", "ns", 2500}, {"70 um", "mm", 0.07},
        {"１２ Ｖ", "V", 12},      {"−40 ℃", "°C", -40},  {"212 °F", "°C", 100},
        {"90 cd/m2", "cd/m²", 90}, {"2 h", "min", 120},   {"1e-3 A", "mA", 1},
        {"100 ohm", "kΩ", 0.1},    {"0,335", "", 0.335},  {"30 %", "%", 30},
        {"1.250 V", "V", 1.25},    {"1,25 V", "V", 1.25},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        double value = 0;

        qc_quantity_parse(cases[i].text, cases[i].unit, &value, &error);
        g_assert_no_error(error);
        g_assert_cmpfloat(value, ==, cases[i].value);
    }
}

QC_TEST(refuses_what_is_no_such_quantity)
{
    static const char *const cases[][2] = {
        {"290", "has no unit"},
        {"290 mA", "wrong unit"},
        {"290 MW", "unknown unit"},
        {"nan mW", "not a number"},
        {"1e999 mW", "not a number"},
        {"1.2.3 mW", "not a number"},
        {"0x10 mW", "unknown unit"},
        {"", "not a number"},
        {"1,250 mW", "ambiguous: write 1250 mW or 1.250 mW"},
        {"10,000", "ambiguous"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        double value = 0;

        g_assert_false(qc_quantity_parse(cases[i][0], "mW", &value, &error));
        qc_assert_contains(error->message, cases[i][1]);
    }
}

QC_TEST(reads_counts_with_thousands_separators)
{
    static const char *const good[] = {"1250",   "1,250",   "1.250",    "1 250",    "1'250",
                                       "1250.0", "1250,00", "1.25E+03", "1,250.00", "1.250E+03"};
    static const char *const bad[] = {"12.5", "1,25", "-1",   "1e30", "99999999999999999999",
                                      "n/a",  "",     "0.001"};
    gint64 count = 0;

    for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
        g_assert_true(qc_count_parse(good[i], 0, 1000000, &count, NULL));
        g_assert_cmpint(count, ==, 1250);
    }
    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_false(qc_count_parse(bad[i], 0, 1000000, &count, NULL));
}

QC_TEST(any_printed_number_reads_back_with_either_mark)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);

    for (int i = 0; i < 2000; i++) {
        const double number = g_rand_double_range(random, -1e4, 1e4);
        char text[G_ASCII_DTOSTR_BUF_SIZE];
        double value = 0;

        g_strdelimit(g_ascii_dtostr(text, sizeof(text), number), ".", i % 2 ? ',' : '.');
        g_assert_true(qc_number_parse(text, &value, NULL));
        g_assert_cmpfloat(value, ==, number);
    }
}
