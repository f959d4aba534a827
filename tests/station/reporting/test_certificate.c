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
