#include "tests/station/reporting/readers.h"

static char *read_certificate(const char *serial, const char *attempt)
{
    OLEDQC_OK("certificate", serial, "-o", "unit.pdf", attempt ? "--attempt" : NULL, attempt);
    return read_pdf_text("unit.pdf", 0);
}

QC_TEST(a_pass_is_certified_with_its_measurements)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);

    qc_test_records_add(
        records, NULL,
        (QcTestAttempt){QC_AWKWARD_NAME, .result = qc_test_records_grade(records, 181.5, NULL)});

    g_autofree char *text = read_certificate(QC_AWKWARD_NAME, NULL);

    qc_assert_contains(text, "Certificate of conformity");
    qc_assert_contains(text, "Serial " QC_AWKWARD_NAME);
    qc_assert_contains(text, "Luminance 181.5 cd/m² ≥ 160 cd/m² Datasheet Pass");
    qc_assert_contains(text, "Meter 4711");
    check_pdf_layout("unit.pdf");
}

QC_TEST(a_retest_does_not_launder_a_failure)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);

    qc_lot_free(qc_test_records_add_rejected_lot(records));

    g_autofree char *counted = read_certificate("000003", NULL);
    g_autofree char *retest = read_certificate("000003", "2");
    g_autofree char *after_set_aside = read_certificate("000009", NULL);

    qc_assert_contains(counted, "FAIL");
    assert_lacks(counted, "Certificate");
    qc_assert_contains(retest, "This attempt does not count");
    assert_lacks(retest, "Certificate");
    qc_assert_contains(after_set_aside, "Certificate of conformity");
    qc_assert_contains(after_set_aside, "Fail (Major) Set aside");
}

static void add_attempt(QcTestRecords *records, const QcLot *lot, const char *serial,
                        double luminance)
{
    qc_test_records_add(records, lot,
                        (QcTestAttempt){serial, qc_test_records_grade(records, luminance, NULL),
                                        .retest_reason = "looked odd"});
}

QC_TEST(a_pass_is_not_certified_while_a_failure_stands_against_it)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);
    g_autoptr(QcLot) lot = qc_test_records_open_lot(records, (QcLotRequest){"L", "S", .size = 1});

    add_attempt(records, lot, "fails-later", 190);
    add_attempt(records, lot, "fails-later", 90);
    add_attempt(records, NULL, "failed-before", 90);
    add_attempt(records, NULL, "failed-before", 190);
    OLEDQC_OK("report", "L", "-o", "lot.pdf");

    g_autofree char *later = read_certificate("fails-later", NULL);
    g_autofree char *before = read_certificate("failed-before", "2");
    g_autofree char *first_page = read_pdf_text("lot.pdf", 1);

    qc_assert_contains(later, "This attempt passed, but another did not");
    assert_lacks(later, "Certificate");
    qc_assert_contains(before, "This attempt passed, but another did not");
    assert_lacks(before, "Certificate");
    qc_assert_contains(first_page, "ACCEPT");
    qc_assert_contains(first_page, "Retests that failed, and are not counted: 1.");
}
