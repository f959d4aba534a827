#include "station/reporting/deadlines.h"
#include "tests/support/test.h"

static const QcClaimPeriod from_production = {QC_CLAIM_FROM_PRODUCTION, .months = 12};
static const QcClaimPeriod from_shipment = {QC_CLAIM_FROM_SHIPMENT, .days = 90};
static const QcClaimPeriod from_delivery = {QC_CLAIM_FROM_DELIVERY, .months = 12};

static QcClaimDeadline find(const QcClaimPeriod *period, const char *date_code, const char *shipped,
                            const char *today)
{
    QcLot lot = {.date_code = (char *)date_code,
                 .shipped_on = (char *)shipped,
                 .opened_at = "2026-04-10T08:00:00.000Z"};

    return qc_claim_deadline(period, &lot, today);
}

QC_TEST(a_date_code_gives_the_earliest_day_that_it_can_mean)
{
    static const char *const codes[][2] = {
        {"2612", "2027-03-16"},
        {"2026-W12", "2027-03-16"},
        {"26wk12", "2027-03-16"},
        {"D/C 2612A", "2027-03-16"},
        {"2601", "2026-12-29"},
        {"2053", "2021-12-28"},
        {"2024-02-29", "2025-02-28"},
        {"20260305", "2027-03-05"},
        {"2026/3", "2027-03-01"},
        {"2026年3月5日", "2027-03-05"},
        {"2553", ""},
        {"2600", ""},
        {"2026-02-30", ""},
        {"2026-13", ""},
        {"2640", ""},
        {"260305", ""},
        {"K7", ""},
        {NULL, ""},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(codes); i++) {
        QcClaimDeadline deadline = find(&from_production, codes[i][0], "2026-04-01", "2026-04-10");

        g_assert_cmpstr(deadline.last_day, ==, codes[i][1]);
    }
}

QC_TEST(the_last_day_itself_is_in_time)
{
    QcClaimDeadline last = find(&from_shipment, NULL, "2026-01-15", "2026-04-15");

    g_assert_cmpstr(last.last_day, ==, "2026-04-15");
    g_assert_false(last.expired);
    g_assert_true(find(&from_shipment, NULL, "2026-01-15", "2026-04-16").expired);
}

QC_TEST(a_missing_start_is_never_made_up)
{
    QcClaimDeadline delivered = find(&from_delivery, NULL, NULL, "2026-04-10");

    g_assert_cmpint(find(&from_shipment, "2612", NULL, "2026-04-10").basis, ==, QC_BASIS_UNKNOWN);
    g_assert_cmpint(find(&(QcClaimPeriod){0}, "2612", "2026-04-01", "2026-04-10").basis, ==,
                    QC_BASIS_UNKNOWN);
    g_assert_cmpint(delivered.basis, ==, QC_BASIS_LOT_OPENED);
    g_assert_cmpstr(delivered.last_day, ==, "2027-04-10");
}
