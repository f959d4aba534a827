#include "sequences/text/date.h"
#include "tests/support/test.h"

static void assert_date(const char *text, QcDateOrder order, const char *format, const char *wanted)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GDateTime) time = qc_date_parse(text, order, &error);

    g_assert_no_error(error);
    g_autofree char *shown = g_date_time_format(time, format);
    g_assert_cmpstr(shown, ==, wanted);
}

QC_TEST(reads_common_spellings_of_a_day)
{
    static const char *const spellings[] = {
        "2026-03-25",   "2026/3/25",
        "2026.03.25",   "2026年3月25日",
        "20260325",     "25.03.2026",
        "25.3.26",      "25/03/2026",
        "3/25/26",      "25-03-2026",
        "25-Mar-26",    "25 March 2026",
        "Mar 25, 2026", "Wednesday, March 25th, 2026",
        "46106",
    };

    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        assert_date(spellings[i], QC_DATE_ORDER_UNKNOWN, "%F %T", "2026-03-25 00:00:00");
}

QC_TEST(reads_times_and_zones)
{
    static const char *const spellings[] = {"2026-03-25T14:30",  "2026-03-25 14:30:00.000",
                                            "3/25/2026 2:30 PM", "2026年3月25日 下午2:30",
                                            "25.03.2026, 14:30", "46106.6041666667"};

    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        assert_date(spellings[i], QC_DATE_ORDER_UNKNOWN, "%F %T", "2026-03-25 14:30:00");
    assert_date("3/25/2026 12:05 am", QC_DATE_ORDER_UNKNOWN, "%T", "00:05:00");
    assert_date("2026-03-25T14:30:00Z", QC_DATE_ORDER_UNKNOWN, "%T%z", "14:30:00+0000");
    assert_date("2026-03-25 14:30+08:00", QC_DATE_ORDER_UNKNOWN, "%T%z", "14:30:00+0800");
}

QC_TEST(does_not_guess_between_day_and_month)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(qc_date_parse("01/02/2026", QC_DATE_ORDER_UNKNOWN, &error));
    qc_assert_contains(error->message, "ambiguous");
    assert_date("01/02/2026", QC_DATE_ORDER_DAY_FIRST, "%F", "2026-02-01");
    assert_date("01/02/2026", QC_DATE_ORDER_MONTH_FIRST, "%F", "2026-01-02");
    assert_date("02/02/2026", QC_DATE_ORDER_UNKNOWN, "%F", "2026-02-02");
}

QC_TEST(refuses_what_is_no_date)
{
    static const char *const bad[] = {"",
                                      "soon",
                                      "2026-02-30",
                                      "2026-13-01",
                                      "25 Foo 2026",
                                      "2026-03-25 25:00",
                                      "13/13/2026",
                                      "0/5/2026",
                                      "7",
                                      "2026-03-25 10:00+99:99"};

    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(qc_date_parse(bad[i], QC_DATE_ORDER_UNKNOWN, &error));
        qc_assert_contains(error->message, bad[i]);
    }
}

QC_TEST(a_wall_time_says_whether_it_had_a_zone)
{
    gboolean has_zone = TRUE;
    g_autoptr(GDateTime) bare =
        qc_date_parse_wall("2026-03-29 02:30", QC_DATE_ORDER_UNKNOWN, &has_zone, NULL);

    g_assert_false(has_zone);
    g_autoptr(GDateTime) zoned =
        qc_date_parse_wall("2026-03-29 10:30+08:00", QC_DATE_ORDER_UNKNOWN, &has_zone, NULL);
    g_assert_true(has_zone);
    g_assert_true(g_date_time_equal(bare, zoned));
}
