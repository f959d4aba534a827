#include "tests/station/reporting/readers.h"

#define SCHEMA qc_test_source("reports/schemas/lot-report.schema.json")

static void add_rejected_lot(void)
{
    g_autoptr(QcTestRecords) records = qc_test_records_open(NULL);

    qc_lot_free(qc_test_records_add_rejected_lot(records));
}

QC_TEST(workbook_has_typed_cells_and_no_formula)
{
    add_rejected_lot();
    OLEDQC_OK("report", "L-7", "--format", "xlsx", "-o", "lot.xlsx");
    CHECK_IN_PYTHON("check_exports.py", "xlsx", "lot.xlsx");
    OLEDQC_OK("report", "L-7", "--language", "zh", "-o", "zh.xlsx");
    CHECK_IN_PYTHON("check_exports.py", "chinese_xlsx", "zh.xlsx");
}

QC_TEST(csv_keeps_text_as_text_with_either_decimal_mark)
{
    add_rejected_lot();
    OLEDQC_OK("report", "L-7", "--format", "csv", "-o", "point.csv");
    CHECK_IN_PYTHON("check_exports.py", "csv", "point.csv", ",", ".");
    OLEDQC_OK("report", "L-7", "--decimal-comma", "-o", "comma.CSV");
    CHECK_IN_PYTHON("check_exports.py", "csv", "comma.CSV", ";", ",");
}

QC_TEST(json_follows_its_schema_and_agrees_with_scipy)
{
    add_rejected_lot();
    OLEDQC_OK("report", "L-7", "--format", "json", "-o", "lot.json");
    CHECK_IN_PYTHON("check_exports.py", "json", "lot.json", SCHEMA);
    CHECK_IN_PYTHON("check_statistics.py", "lot", "lot.json");
}

QC_TEST(empty_and_imported_lots_export_in_every_format)
{
    static const char *const formats[] = {"xlsx", "csv", "json", "openhtf"};
    static const char *const lots[] = {"empty", "imported"};

    for (gsize lot = 0; lot < G_N_ELEMENTS(lots); lot++)
        OLEDQC_OK("lot", "open", lots[lot], "--model", "BL12864G", "--supplier", "S", "--size",
                  "2");
    qc_outcome_free(QC_OLEDQC("lot", "import", "imported",
                              qc_test_write("in.csv", "serial,major,minor\n01,0,0\n02,2,1\n")));
    for (gsize lot = 0; lot < G_N_ELEMENTS(lots); lot++) {
        g_autofree char *json = g_strdup_printf("lot-%s.json", lots[lot]);

        for (gsize i = 0; i < G_N_ELEMENTS(formats); i++)
            OLEDQC_OK("report", lots[lot], "--format", formats[i]);
        CHECK_IN_PYTHON("check_exports.py", "schema", json, SCHEMA);
    }
    g_assert_cmpuint(count_entries(qc_test_path("openhtf-imported")), ==, 2);
}

QC_TEST(openhtf_has_a_record_for_each_attempt_whatever_its_serial)
{
    add_rejected_lot();
    OLEDQC_OK("report", "L-7", "--format", "openhtf", "-o", "records/");
    CHECK_IN_PYTHON("check_exports.py", "openhtf", "records");

    g_autoptr(QcOutcome) again = QC_OLEDQC("report", "L-7", "--format", "openhtf", "-o", "records");

    qc_assert_status(again, 2);
    qc_assert_contains(again->err, "new or empty folder");
}
