#include "tests/station/reporting/readers.h"

static void assert_has_all(const char *text, const char *const *parts)
{
    for (; *parts; parts++)
        qc_assert_contains(text, *parts);
}

static void add_rejected_lot(gboolean closed)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);
    g_autoptr(QcLot) lot = qc_test_records_add_rejected_lot(records);

    if (!closed)
        return;
    qc_test_records_close_lot(records, lot);
    g_assert_true(
        qc_lot_dispose(records->station, NULL, lot->name, QC_DISPOSITION_RETURN, NULL, NULL));
}

QC_TEST(first_page_stands_alone)
{
    add_rejected_lot(TRUE);
    OLEDQC_OK("report", "L-7", "--format", "pdf", "-o", "lot.pdf");

    g_autofree char *page = read_pdf_text("lot.pdf", 1), *info = read_pdf_info("lot.pdf");

    qc_assert_contains(page, "Supplier " QC_AWKWARD_NAME);
    assert_has_all(page,
                   QC_ARGS("REJECT", "Lot L-7", "MIL-STD-105E", "Single sampling, level II",
                           "Major 0.65 Normal H 80 1 2 80 3 Reject",
                           "Minor 1.0 Normal H 50 1 2 50 1 Accept", "Returned to the supplier",
                           "Dead dot Major Datasheet 1", "Dim dot Major Station default 1",
                           "for 1 of the nonconforming units", "leaves 2",
                           "after its calibration was due", "cover all 80 units",
                           "2025-04-02, now past", "Decision signed by", "engineer-1"));
    assert_lacks(page, "PROVISIONAL");
    assert_lacks(page, "SIMULATED");
    qc_assert_contains(info, "(A4)");
}

QC_TEST(later_pages_hold_the_argument_in_order)
{
    add_rejected_lot(TRUE);
    OLEDQC_OK("report", "L-7", "-o", "lot.pdf");

    g_autofree char *text = read_pdf_text("lot.pdf", 0);
    const char *const *parts =
        QC_ARGS("Major: operating characteristic", "This lot's sample: 3 in 80, or 3.75 %",
                "Pareto of causes", "Where the defects lie", "Luminance ≥ 160 cd/m²", "Ppk",
                "3 000003 1 Fail (Minor) Dark spot", "000003 2 Pass Not counted",
                "000009 1 Fail (Major) Set aside", "80 000080 1 Pass",
                "No. 3, serial 000003: Fail (Minor)", "Φ > 0.25", "Traceability",
                "Model file revision", "Meter 4711 2020-01-15 2021-01-15; attempts", "-asked to",
                "the meter's cap", "Station default");

    for (const char *rest = text; *parts; rest = strstr(rest, *parts++))
        qc_assert_contains(rest, *parts);
    check_pdf_layout("lot.pdf");

    g_autoptr(QcOutcome) images =
        qc_test_finish(qc_test_start("pdfimages", QC_ARGS("-list", "lot.pdf")), NULL);

    qc_assert_status(images, 0);
    assert_lacks(images->out, " image "); /* so the charts are vector */
}

QC_TEST(chinese_on_letter_needs_no_chinese_locale)
{
    add_rejected_lot(FALSE);
    OLEDQC_OK("report", "L-7", "--language", "zh_CN", "--paper", "Letter", "-o", "lot.pdf");

    g_autofree char *page = read_pdf_text("lot.pdf", 1), *info = read_pdf_info("lot.pdf");

    assert_has_all(page,
                   QC_ARGS("批次检验报告", "拒收", "临时", "死点", "第 1 页", QC_AWKWARD_NAME));
    qc_assert_contains(info, "(letter)");

    g_autofree char *all = read_pdf_text("lot.pdf", 0);

    assert_has_all(all, QC_ARGS("亮度为 150 cd/m²，低于下限", "检验从正常开始", "“不合格”结论作废",
                                "the meter's cap"));
    for (const char *const *word = QC_ARGS("allowed", "minimum", "attempt", "default", " to ");
         *word; word++)
        assert_lacks(all, *word);
    check_pdf_layout("lot.pdf");
}

QC_TEST(an_empty_simulated_lot_says_so_on_every_page)
{
    OLEDQC_OK("lot", "open", "E", "--model", "MI25664FO-W", "--supplier", "S", "--size", "500",
              "--simulated");
    OLEDQC_OK("report", "E");

    int n_pages = count_pdf_pages("lot-E.pdf");
    g_autofree char *text = read_pdf_text("lot-E.pdf", 0);

    assert_has_all(text, QC_ARGS("PENDING", "provisional", "Inspected so far: 0 of 80",
                                 "No measurement is on record"));
    assert_lacks(text, "nan ");
    for (int page = 1; page <= n_pages; page++) {
        g_autofree char *one = read_pdf_text("lot-E.pdf", page);
        g_autofree char *number = g_strdup_printf("Page %d of %d", page, n_pages);

        assert_has_all(one, QC_ARGS("PROVISIONAL", "SIMULATED", number));
    }
}

QC_TEST(long_names_leave_the_sign_off_on_the_first_page)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);
    g_autofree char *unbroken = g_strnfill(QC_SERIAL_MAX_LENGTH, 'W');
    g_autoptr(GString) chinese = g_string_new(NULL);

    while (g_utf8_strlen(chinese->str, -1) < QC_SERIAL_MAX_LENGTH)
        g_string_append(chinese, "信利半导体");

    g_autoptr(QcLot) lot = qc_test_records_open_lot(
        records, (QcLotRequest){unbroken, chinese->str, .size = 10, .order_number = unbroken,
                                .date_code = unbroken, .note = unbroken, .simulated = TRUE});

    qc_test_records_add(
        records, lot,
        (QcTestAttempt){unbroken, .result = qc_test_records_grade(records, 90, NULL)});
    OLEDQC_OK("report", unbroken, "--paper", "letter", "-o", "lot.pdf");

    g_autofree char *page = read_pdf_text("lot.pdf", 1);

    assert_has_all(page, QC_ARGS("Main causes", "Luminance", "Decision signed by"));
    check_pdf_layout("lot.pdf");
}
