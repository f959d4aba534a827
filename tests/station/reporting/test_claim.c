#include "station/lots/amendments.h"
#include "tests/station/reporting/readers.h"

#include <stdio.h>

#define SERIAL "../坏:1"
#define PACK "unpacked/claim-批_7/"
#define UNIT PACK "evidence/0001-___坏_1/"

/* One real run on the simulated bench, which rejects its lot. */
static void reject_a_lot(void)
{
    OLEDQC_OK("lot", "open", "批/7", "--model", QC_REPORTED_MODEL, "--supplier", QC_AWKWARD_NAME,
              "--size", "5", "--shipped", "2024-02-29", "--simulated");

    g_autoptr(QcOutcome) run = QC_OLEDQC("run", "--model", QC_REPORTED_MODEL, "--serial", SERIAL,
                                         "--lot", "批/7", "--inject", "dark_spot");

    qc_assert_status(run, 1);
}

static char *unpack_and_read_readme(const char *archive)
{
    char *readme = NULL;

    CHECK_IN_PYTHON("check_exports.py", "unzips", archive, "unpacked");
    assert_done(qc_test_finish(
        qc_test_start("env", QC_ARGS("-C", qc_test_path(PACK), "sha256sum", "-c", "SHA256SUMS")),
        NULL));
    g_assert_true(g_file_get_contents(qc_test_path(PACK "README.txt"), &readme, NULL, NULL));
    return readme;
}

QC_TEST(the_pack_holds_all_that_a_supplier_needs_to_check_the_claim)
{
    reject_a_lot();
    OLEDQC_OK("claim", "批/7");

    g_autofree char *readme = unpack_and_read_readme("claim-批_7.zip");
    g_autofree char *report = read_pdf_text(PACK "report.pdf", 0);
    g_autoptr(QcOutcome) judged = QC_OLEDQC("inspect", qc_test_path(UNIT "captures"));
    g_autoptr(QcOutcome) images = qc_test_finish(
        qc_test_start("pdfimages", QC_ARGS("-list", qc_test_path(PACK "report.pdf"))), NULL);

    qc_assert_contains(readme, "Supplier: " QC_AWKWARD_NAME);
    qc_assert_contains(readme, "SIMULATED");
    qc_assert_contains(readme, "Cosmetic defects: 2025-02-28, now past");
    qc_assert_contains(readme, SERIAL);
    qc_assert_status(judged, 1);
    qc_assert_contains(report, "1. Dark spot: Not allowed");
    qc_assert_contains(report, "Φ 0.");
    qc_assert_contains(images->out, " image ");
    g_assert_true(g_file_test(qc_test_path(UNIT "defect-1.png"), G_FILE_TEST_IS_REGULAR));
    g_assert_cmpuint(count_entries(qc_test_path(PACK "data")), ==, 4);
    check_pdf_layout(PACK "report.pdf");
    CHECK_IN_PYTHON("check_exports.py", "schema", qc_test_path(PACK "data/lot.json"),
                    qc_test_source("reports/schemas/lot-report.schema.json"));
    OLEDQC_OK("certificate", SERIAL, "--format", "openhtf", "-o", "unit.json");
    CHECK_IN_PYTHON("check_exports.py", "record_with_pictures", "unit.json");
}

QC_TEST(evidence_that_changed_or_went_is_named_and_never_shown)
{
    reject_a_lot();

    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);
    g_autoptr(QcRun) run = qc_run_find_attempt(records->station, NULL, SERIAL, 0, NULL);

    g_assert_cmpint(rename(qc_run_find_evidence(run, QC_EVIDENCE_OVERVIEW, 0)->path,
                           qc_run_find_evidence(run, QC_EVIDENCE_CROP, 0)->path),
                    ==, 0);

    g_autoptr(QcOutcome) outcome =
        QC_OLEDQC("claim", "批/7", "-o", "pack.zip", "--json", "--no-frames");

    qc_assert_status(outcome, 0);
    g_assert_cmpint(json_object_get_int_member(qc_outcome_json(outcome, 0), "left_out"), ==, 2);

    g_autofree char *readme = unpack_and_read_readme("pack.zip");
    g_autofree char *report = read_pdf_text(PACK "report.pdf", 0);

    qc_assert_contains(readme, "defect-1.png: changed since it was stored");
    qc_assert_contains(readme, "overview.png: missing from the station");
    qc_assert_contains(report, "The picture is no longer kept");
    qc_assert_contains(report, "The picture's file was");
    g_assert_false(g_file_test(qc_test_path(UNIT "defect-1.png"), G_FILE_TEST_EXISTS));
    g_assert_false(g_file_test(qc_test_path(UNIT "captures"), G_FILE_TEST_EXISTS));
}

QC_TEST(libarchive_is_not_loaded_at_the_start)
{
    g_setenv("LD_TRACE_LOADED_OBJECTS", "1", TRUE); /* the loader lists them, as for ldd */

    g_autoptr(QcOutcome) loaded = QC_OLEDQC("--version");

    g_unsetenv("LD_TRACE_LOADED_OBJECTS");
    qc_assert_contains(loaded->out, "libglib");
    assert_lacks(loaded->out, "libarchive");
}
