#include "station/lots/amendments.h"
#include "tests/support/records.h"

static gint64 now_us;

static gint64 read_clock(void)
{
    return now_us;
}

/* One run a day from 1970-01-02 on. */
static QcStation *station_with_runs(void)
{
    static const char *const runs[][2] = {
        {"A-1", "007"}, {"A-1", "7"}, {"B_2", "AB%1"}, {"B_2", "ABC1"}, {NULL, "007"}};
    QcStation *station = qc_test_station();

    qc_db_set_clock(qc_station_db(station), read_clock);
    qc_test_open_lot(station, QC_TEST_LOT(.name = "A-1", .size = 9));
    qc_test_open_lot(station, &(QcLotRequest){"B_2", "Müller", QC_TEST_MODEL, .size = 9});
    for (guint i = 0; i < G_N_ELEMENTS(runs); i++) {
        now_us = (i + 1) * G_TIME_SPAN_DAY;
        qc_test_store(station, runs[i][0], runs[i][1], i == 3 ? QC_UNIT_REVIEW : QC_UNIT_GOOD);
    }
    return station;
}

/* The runs' numbers, such as "51". */
static const char *find(QcStation *station, QcRunFilter filter)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) runs = qc_db_find_runs(qc_station_db(station), &filter, &error);
    g_autoptr(GString) numbers = g_string_new(NULL);

    g_assert_no_error(error);
    for (guint i = 0; i < runs->len; i++)
        g_string_append_printf(numbers, "%d", (int)((const QcRun *)runs->pdata[i])->number);
    return g_intern_string(numbers->str);
}

#define FIND(...) find(station, (QcRunFilter){__VA_ARGS__})

QC_TEST(by_serial_lot_supplier_model_and_date)
{
    g_autoptr(QcStation) station = station_with_runs();

    g_assert_cmpstr(FIND(.serial = "007"), ==, "51");
    g_assert_cmpstr(FIND(.serial = "007", .lot = "a-1"), ==, "1");
    g_assert_cmpstr(FIND(.serial = "ab*"), ==, "43");
    g_assert_cmpstr(FIND(.serial = "ab%*", .lot = "B_2"), ==, "3");
    g_assert_cmpstr(FIND(.lot = "A-1", .oldest_first = TRUE), ==, "12");
    g_assert_cmpstr(FIND(.lot = "none"), ==, "");
    g_assert_cmpstr(FIND(.supplier = "MÜLLER"), ==, "43");
    g_assert_cmpstr(FIND(.model = "tso6432-16", .limit = 2), ==, "54");
    g_assert_cmpstr(FIND(.model = "BL12864G"), ==, "");
    g_assert_cmpstr(FIND(.since = "1970-01-03T00:00:00.000Z", .until = "1970-01-05T00:00:00.000Z"),
                    ==, "32");
}

QC_TEST(by_one_text)
{
    g_autoptr(QcStation) station = station_with_runs();

    g_assert_cmpstr(FIND(.text = "00"), ==, "51");
    g_assert_cmpstr(FIND(.text = "_"), ==, "43");
    g_assert_cmpstr(FIND(.text = "supplier a"), ==, "21");
    g_assert_cmpstr(FIND(.text = "MÜLL"), ==, "43");
    g_assert_cmpstr(FIND(.text = "6432", .limit = 3), ==, "543");
    g_assert_cmpstr(FIND(.text = "6432", .until = "1970-01-04T00:00:00.000Z", .limit = 1), ==, "2");
    g_assert_cmpstr(FIND(.text = "' OR 1 --"), ==, "");
}

QC_TEST(by_the_verdict_as_it_stands)
{
    g_autoptr(QcStation) station = station_with_runs();
    g_autoptr(QcRun) run = qc_run_find_attempt(station, NULL, "ABC1", 0, NULL);
    g_autoptr(GError) error = NULL;

    g_assert_cmpstr(FIND(.has_verdict = TRUE, .verdict = QC_VERDICT_REVIEW), ==, "4");
    qc_run_free(qc_run_settle_review(station, NULL, run->id, QC_VERDICT_FAIL, 0, NULL, NULL));
    g_assert_cmpstr(FIND(.has_verdict = TRUE, .verdict = QC_VERDICT_REVIEW), ==, "");
    g_assert_cmpstr(FIND(.has_verdict = TRUE, .verdict = QC_VERDICT_FAIL), ==, "4");
    qc_assert_fails(qc_run_find_attempt(station, NULL, "007", 0, &error), QC_ERROR_INPUT, "--lot");
}
