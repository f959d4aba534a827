#include "station/lots/amendments.h"
#include "station/lots/import.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

#define RESULTS                                                                                    \
    "serial,major,minor,tested_at,operator,note\n"                                                 \
    "0007,0,0,2026-03-25T08:15:30Z,inspector-1,\n"                                                 \
    "0008,2,1,2026-03-25T08:16:30Z,检验员甲,屏幕有划痕和黑点\n"                        \
    "0009,0,0,,,\n"

static QcStation *station_with_lot(void)
{
    QcStation *station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 5));
    return station;
}

static const char *save_as(const char *text, const char *encoding)
{
    gsize size = 0;
    g_autofree char *bytes = g_convert(text, -1, encoding, "UTF-8", NULL, &size, NULL);

    g_assert_true(g_file_set_contents(qc_test_path("saved.csv"), bytes, (gssize)size, NULL));
    return qc_test_path("saved.csv");
}

static guint import(QcStation *station, const char *path, GError **error)
{
    guint added = 0;
    guint known = 0;

    return qc_lot_import_results(station, "L", path, NULL, &added, &known, error) ? added : 0;
}

QC_TEST(results_keep_their_zeros_times_and_names)
{
    g_autoptr(QcStation) station = station_with_lot();
    g_autoptr(GError) error = NULL;

    g_assert_cmpuint(import(station, save_as(RESULTS, "GBK"), &error), ==, 3);
    g_autoptr(QcRun) run = qc_run_find_attempt(station, "L", "0008", 0, &error);
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, "L");

    g_assert_true(run->imported);
    g_assert_cmpstr(run->tested_at, ==, "2026-03-25T08:16:30.000Z");
    g_assert_cmpstr(run->operator_name, ==, "检验员甲");
    g_assert_cmpint(run->standing.defects[QC_CLASS_MAJOR], ==, 2);
    g_assert_cmpint(status->classes[QC_CLASS_MAJOR].tally.nonconforming, ==, 1);
    g_assert_cmpint(status->classes[QC_CLASS_MINOR].tally.nonconforming, ==, 1);
}

QC_TEST(a_file_saved_again_adds_nothing_but_its_new_rows)
{
    g_autoptr(QcStation) station = station_with_lot();
    g_autoptr(GError) error = NULL;

    import(station, save_as(RESULTS, "UTF-8"), &error);
    gint64 entries = qc_test_count_rows(station, "journal");

    g_assert_cmpuint(import(station, save_as(RESULTS, "UTF-8"), &error), ==, 0);
    g_assert_cmpuint(
        import(station,
               save_as("Incoming inspection\r\n\r\nMINOR;Serial;Major;Tested At\r\n"
                       "0;0009;0;\r\n;;;\r\n1,0;0008;2,0;25.03.2026 08:16\r\n0;0007;0;\r\n",
                       "UTF-16"),
               &error),
        ==, 0);
    g_assert_no_error(error);
    g_assert_cmpint(qc_test_count_rows(station, "journal"), ==, entries);
    g_assert_cmpuint(import(station, save_as(RESULTS "0010,0,0,,,\n", "UTF-8"), &error), ==, 1);
}

QC_TEST(a_bad_row_is_named_and_nothing_is_imported)
{
    static const struct {
        const char *rows, *words;
    } cases[] = {
        {"B,x,0,,\n", "line 3"},
        {"B,-1,0,,\n", "line 3"},
        {"B,0.5,0,,\n", "line 3"},
        {"B,,0,,\n", "line 3"},
        {",0,0,,\n", "serial is blank"},
        {"B,0,0,01/02/2026,\n", "ambiguous"},
        {"a,0,0,,\n", "on line 2 too"},
        {"1.23457E+11,0,0,,\n", "rounded"},
        {"7,0,0,,\n", "leading zeros"},
        {"0008,0,0,,\n", "has another result"},
        {"B,0,0,,\nC,0,0,,\n", "line 4"},
        {"#N/A,0,0,,\n", "line 3, serial: \"#N/A\" is a spreadsheet's error value"},
        {"#REF!,0,0,,\n", "error value"},
        {"#DIV/0!,0,0,,\n", "error value"},
        {"#NAME?,0,0,,\n", "error value"},
        {"#NV,0,0,,\n", "error value"},
        {"####,0,0,,\n", "error value"},
        {"Err:502,0,0,,\n", "error value"},
        {"B,0,0,2099-01-01,\n", "years ahead"},
        {"0007,1,0,2026-03-24,dead line\n", "dated before its attempt 1"},
    };
    g_autoptr(QcStation) station = station_with_lot();
    g_autoptr(GError) error = NULL;

    import(station, save_as(RESULTS, "UTF-8"), &error);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strconcat("serial,major,minor,tested_at,note\nA,0,0,,\n", cases[i].rows, NULL);

        qc_assert_fails(import(station, save_as(text, "UTF-8"), &error), QC_ERROR_INPUT,
                        cases[i].words);
        g_assert_cmpint(qc_test_count_rows(station, "runs"), ==, 3);
    }
}

QC_TEST(an_imported_retest_takes_its_note_as_the_reason_and_launders_nothing)
{
    const char *text = "serial,major,minor,note\nA,1,0,\nA,0,0,reseated\n";
    g_autoptr(QcStation) station = station_with_lot();
    g_autoptr(GError) error = NULL;

    g_assert_cmpuint(import(station, save_as(text, "UTF-8"), &error), ==, 2);
    g_assert_cmpuint(import(station, save_as(text, "UTF-8"), &error), ==, 0);
    g_autoptr(QcRun) retest = qc_run_find_attempt(station, "L", "A", 2, &error);

    g_assert_cmpstr(retest->retest_reason, ==, "reseated");
    g_assert_cmpint(qc_test_close_lot(station, "L"), ==, QC_DECISION_REJECT);
}

QC_TEST(a_sheet_sorted_newest_first_launders_nothing)
{
    const char *text = "serial,major,minor,tested_at,note\nA,0,0,2026-03-25T15:00Z,cleaned\n"
                       "#2,0,0,2026-03-25T10:00Z,\na,1,0,2026-03-25T09:00Z,dead line\n";
    const char *days = "serial,major,minor,tested_at,note\nA,0,0,2026-03-25,cleaned\n"
                       "A,1,0,2026-03-25,dead line\nB,0,0,2026-03-24,\n";
    g_autoptr(QcStation) station = station_with_lot();
    g_autoptr(GError) error = NULL;

    qc_assert_fails(import(station, save_as(days, "UTF-8"), &error), QC_ERROR_INPUT,
                    "same time on line 2");
    g_assert_cmpuint(import(station, save_as(text, "UTF-8"), &error), ==, 3);
    g_assert_cmpuint(import(station, save_as(text, "UTF-8"), &error), ==, 0);
    g_autoptr(QcRun) retest = qc_run_find_attempt(station, "L", "A", 2, &error);

    g_assert_cmpstr(retest->retest_reason, ==, "cleaned");
    g_assert_cmpint(qc_test_close_lot(station, "L"), ==, QC_DECISION_REJECT);
}

QC_TEST(a_column_that_contradicts_the_import_is_refused)
{
    static const struct {
        const char *row, *words;
    } cases[] = {
        {"B,0,0,OTHER,,,\n", "line 4, Lot: this row is of lot OTHER, not of L"},
        {"B,0,0,L,1,,\n", "line 4, Critical"},
        {"B,0,0,L,0,FAIL,\n", "line 4, Verdict"},
        {"B,0,0,L,0,review,\n", "line 4, Verdict"},
        {"B,0,0,L,0,,NG\n", "line 4, Result"},
    };
    const char *good =
        "serial,major,minor,Lot,Critical,Verdict,Result\nA,0,0,l,0,Pass,OK\nC,0,1,,,fail,NG\n";
    g_autoptr(QcStation) station = station_with_lot();
    g_autoptr(GError) error = NULL;

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(good, cases[i].row, NULL);

        qc_assert_fails(import(station, save_as(text, "UTF-8"), &error), QC_ERROR_INPUT,
                        cases[i].words);
    }
    g_assert_cmpuint(import(station, save_as(good, "UTF-8"), &error), ==, 2);
}

QC_TEST(a_retest_after_a_set_aside_takes_its_note_as_the_reason)
{
    g_autoptr(QcStation) station = station_with_lot();
    g_autoptr(GError) error = NULL;
    const char *first = qc_test_store(station, "L", "A", QC_UNIT_MAJOR);

    qc_run_free(qc_run_set_aside(station, NULL, first, "dust", &error));
    import(station, save_as("serial,major,minor,note\nA,0,0,cleaned\n", "UTF-8"), &error);
    g_autoptr(QcRun) retest = qc_run_find_attempt(station, "L", "A", 2, &error);

    g_assert_cmpstr(retest->retest_reason, ==, "cleaned");
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE detail = '1 result added'"), ==, 1);
}

#define LIST                                                                                       \
    "Receiving, week 13\n\nSupplier;Lot No;Qty;Part Number;Ship Date;Date Code\n"                  \
    "Müller Größen;0042;1.250;tso6432-16;25.03.2026;0612\n"                                     \
    "Müller Größen;0043;90;BL12864G;;\n"

QC_TEST(a_receiving_list_opens_each_lot_once)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;
    guint added = 0;
    g_autoptr(GPtrArray) lots =
        qc_lot_open_list(station, save_as(LIST, "WINDOWS-1252"), NULL, FALSE, &added, &error);

    g_assert_no_error(error);
    const QcLot *lot = ((const QcLotStatus *)lots->pdata[0])->lot;

    g_assert_cmpuint(added, ==, 2);
    g_assert_cmpstr(lot->name, ==, "0042");
    g_assert_cmpstr(lot->supplier, ==, "Müller Größen");
    g_assert_cmpint(lot->size, ==, 1250);
    g_assert_cmpstr(lot->shipped_on, ==, "2026-03-25");
    g_assert_cmpstr(lot->date_code, ==, "0612");
    g_ptr_array_unref(
        qc_lot_open_list(station, save_as(LIST, "UTF-16"), NULL, FALSE, &added, &error));
    g_assert_cmpuint(added, ==, 0);
    const char *unpadded =
        "supplier,lot,size,model\nMüller Größen,43,90,BL12864G\nB,42,9,BL12864G\n";

    g_ptr_array_unref(
        qc_lot_open_list(station, save_as(unpadded, "UTF-8"), NULL, FALSE, &added, &error));
    g_assert_cmpuint(added, ==, 1);
    g_assert_cmpint(qc_test_count_rows(station, "lots WHERE name = '43'"), ==, 0);
}

QC_TEST(a_bad_row_of_a_receiving_list_opens_no_lot)
{
    static const struct {
        const char *row, *words;
    } cases[] = {
        {"A;0044;5;NO-SUCH;;\n", "line 6"},
        {"A;0044;0;BL12864G;;\n", "line 6"},
        {";0044;5;BL12864G;;\n", "line 6, Supplier"},
        {"A;#REF!;5;BL12864G;;\n", "error value"},
        {"A;1,23457E+11;5;BL12864G;;\n", "rounded"},
        {"Müller Größen;43;91;BL12864G;;\n", "there is a lot 0043 already"},
        {"A;0043;5;BL12864G;;\n", "on line 5 too"},
        {"A;L;6;TSO6432-16;;\n", "there is a lot L already"},
    };
    g_autoptr(QcStation) station = station_with_lot();
    g_autoptr(GError) error = NULL;
    guint added = 0;

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(LIST, cases[i].row, NULL);

        qc_assert_fails(
            qc_lot_open_list(station, save_as(text, "UTF-8"), NULL, FALSE, &added, &error),
            QC_ERROR_INPUT, cases[i].words);
        g_assert_cmpint(qc_test_count_rows(station, "lots"), ==, 1);
    }
}
