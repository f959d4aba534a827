#include "station/lots/amendments.h"
#include "station/reporting/gathering.h"
#include "tests/station/reporting/readers.h"

/* Units from `first_bad` on have the `defects`, given as "major,minor". */
static void import_units(const char *lot, int n_units, int first_bad, const char *defects)
{
    g_autoptr(GString) rows = g_string_new("serial,major,minor\n");

    for (int number = 1; number <= n_units; number++)
        g_string_append_printf(rows, "%s-%d,%s\n", lot, number,
                               number >= first_bad ? defects : "0,0");

    g_autoptr(QcOutcome) imported =
        QC_OLEDQC("lot", "import", lot, qc_test_write("results.csv", rows->str));

    g_assert_cmpstr(imported->err, ==, "");
}

static void open_lot(const char *lot, const char *size)
{
    OLEDQC_OK("lot", "open", lot, "--model", "TSO6432-16", "--supplier", "S", "--size", size);
}

static char *read_report(const char *language, int page)
{
    OLEDQC_OK("report", "L", "--language", language, "-o", "lot.pdf");
    check_pdf_layout("lot.pdf");
    return read_pdf_text("lot.pdf", page);
}

QC_TEST(page_one_tells_of_a_failure_that_was_set_aside)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);
    g_autoptr(QcLot) lot = qc_test_records_open_lot(records, (QcLotRequest){"L", "S", .size = 10});
    const char *id = qc_test_records_add(
        records, lot, (QcTestAttempt){"1", .result = qc_test_records_grade(records, 90, NULL)});

    qc_run_free(qc_run_set_aside(records->station, NULL, id, "the meter's cap was on", NULL));
    qc_test_records_add(records, lot,
                        (QcTestAttempt){"1", .result = qc_test_records_grade(records, 180, NULL)});

    g_autofree char *page = read_report("en", 1), *chinese = read_report("zh", 1);

    qc_assert_contains(page, "Verdicts set aside, and not counted: 1. Failures among them: 1.");
    assert_lacks(page, "No unit was found nonconforming");
    qc_assert_contains(chinese, "判定已作废");
}

QC_TEST(page_one_parts_the_sample_from_what_lies_beyond)
{
    open_lot("L", "200");
    import_units("L", 50, 41, "1,0");

    g_autofree char *page = read_report("en", 1);

    qc_assert_contains(page, "ACCEPT");
    qc_assert_contains(page, "Major, beyond the sample of 20: 10 more nonconforming, not counted.");
    qc_assert_contains(page, "Units in sample Beyond the sample Of 50 tested");
    qc_assert_contains(page, "Major 0 10 20.0 %");
    assert_lacks(page, "Minor, beyond");
}

QC_TEST(counts_above_aql_10_are_called_defects)
{
    OLEDQC_OK("lot", "open", "L", "--model", "TSO6432-16", "--supplier", "S", "--size", "50",
              "--major-aql", "25", "--minor-aql", "25", "--reason", "agreed");
    import_units("L", 8, 8, "12,1");

    g_autofree char *text = read_report("en", 0);

    qc_assert_contains(text, "Major: defects counted: 12 in 8 inspected");
    qc_assert_contains(text, "Inspected Defects Decision");
    qc_assert_contains(text, "12 in 8 units, or 150.0 per hundred");
    qc_assert_contains(text, "Minor defect, imported");
    assert_lacks(text, "12 nonconforming");
    assert_lacks(text, "Imported result");
}

QC_TEST(the_oc_curve_of_a_small_lot_reaches_its_mark)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);

    for (int size = 2; size <= 20; size++) {
        g_autofree char *name = g_strdup_printf("L%d", size);
        g_autoptr(QcLot) lot =
            qc_test_records_open_lot(records, (QcLotRequest){name, "S", .size = size});
        QcProgress progress = qc_progress_start(NULL);

        for (int number = 1; number < size; number++) {
            g_autofree char *serial = g_strdup_printf("%s-%d", name, number);
            QcResult *result = qc_test_records_grade(records, number == 1 ? 90 : 180, NULL);

            qc_test_records_add(records, lot, (QcTestAttempt){serial, .result = result});
        }

        g_autoptr(QcGathering) gathering =
            qc_gather_lot(records->station, name, (QcPasses){0}, &progress, NULL);
        const QcReportClass *major = &gathering->report.classes[QC_CLASS_MAJOR];

        g_assert_cmpfloat(major->observed.x, >, 0);
        g_assert_cmpfloat(g_array_index(major->oc_curve, QcPoint, major->oc_curve->len - 1).x, >=,
                          major->observed.x);
    }
}

QC_TEST(another_formats_ending_gets_a_warning)
{
    open_lot("L", "200");

    g_autoptr(QcOutcome) odd = QC_OLEDQC("report", "L", "--format", "xlsx", "-o", "y.pdf");
    g_autoptr(QcOutcome) usual = QC_OLEDQC("report", "L", "--format", "xlsx", "-o", "y.XLSX");
    g_autofree char *bytes = NULL;

    qc_assert_status(odd, 0);
    qc_assert_contains(odd->err, "warning: y.pdf ends in .pdf, but is written as xlsx");
    g_assert_true(g_file_get_contents(qc_test_path("y.pdf"), &bytes, NULL, NULL));
    g_assert_true(g_str_has_prefix(bytes, "PK"));
    qc_assert_status(usual, 0);
    assert_lacks(usual->err, "warning");
}
