/* Lots, suppliers, accounts and the plant database. */
#include "tests/gui/driver.h"
#include "tests/gui/records.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

static void assert_starts_with(const char *name, const char *start)
{
    g_autofree char *contents = NULL;

    g_assert_true(g_file_get_contents(qc_test_path(name), &contents, NULL, NULL));
    g_assert_true(g_str_has_prefix(contents, start));
}

static void export_as(const char *format)
{
    qc_drive_click("export");
    if (format)
        qc_drive_fill("format", format);
    qc_drive_fill("export_folder", qc_test_path("out"));
    qc_drive_look("export");
    qc_drive_click("form_submit");
    qc_drive_expect("notice_open", "");
}

QC_TEST(a_rejected_lot_is_disposed_of_and_exported)
{
    qc_test_store_lot("L-1", "Supplier A", 0);
    qc_test_store_lot("L-2", "Supplier A", 2);
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_go(QC_PAGE_LOTS);
    qc_drive_expect("state", _("Rejected"));
    qc_drive_click("dispose");
    qc_drive_click("form_submit");
    qc_drive_expect("form_error", "L-2");
    qc_drive_fill("disposition", "return");
    qc_drive_click("form_submit");
    qc_drive_expect("facts", _("Disposition"));
    qc_drive_look("lots");
    export_as("pdf");
    assert_starts_with("out/lot-L-2.pdf", "%PDF");
    export_as("pdf");
    assert_starts_with("out/lot-2-L-2.pdf", "%PDF");
    export_as("claim");
    assert_starts_with("out/claim-L-2.zip", "PK");
    qc_drive_look("exported");
    qc_drive_click("units");
    qc_drive_expect("runs", "L-2-79");
    g_assert_false(qc_drive_shows("runs", "L-1-"));
}

QC_TEST(the_scorecard_and_the_next_plan_follow_the_history)
{
    for (int i = 1; i <= 5; i++) {
        g_autofree char *name = g_strdup_printf("L-%d", i);
        qc_test_store_lot(name, "Supplier A", i > 3 ? 2 : 0);
    }
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_go(QC_PAGE_SUPPLIERS);
    qc_drive_expect("accepted", "60 %");
    qc_drive_expect("ppm", "10000 ppm");
    qc_drive_look("scorecard");
    qc_drive_tab("switches");
    qc_drive_expect("switches", "L-5");
    export_as(NULL);

    qc_drive_go(QC_PAGE_LOTS);
    qc_drive_click("open_list");
    qc_drive_fill(
        "file",
        qc_test_write("list.csv", "Lot;Supplier;Model;Size\nL-6;Supplier A;TSO6432-16;1.200\n"));
    qc_drive_click("form_submit");
    qc_drive_fill("lots", "L-6");
    qc_drive_expect("facts", "1200");
    qc_drive_click("resume");
    qc_drive_expect("lot_name", "L-6");
}

static void add_person(const char *name, const char *role, const char *pin)
{
    qc_drive_click("add");
    qc_drive_fill("name", name);
    qc_drive_fill("role", role);
    qc_drive_fill("pin", pin);
    qc_drive_fill("pin_again", pin);
}

static void sign_in(const char *name, const char *pin)
{
    qc_drive_fill("name", name);
    qc_drive_fill("pin", pin);
    qc_drive_click("form_submit");
}

QC_TEST(with_accounts_a_run_needs_a_sign_in_and_a_supervisor_countersigns)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_go(QC_PAGE_STATION);
    qc_drive_tab("accounts");
    add_person("supervisor-1", "supervisor", "4711");
    qc_drive_click("form_submit");
    qc_drive_expect("user", _("Sign in"));
    add_person("operator-1", "operator", "0815");
    qc_drive_fill("signer", "supervisor-1");
    qc_drive_fill("signer_pin", "4711");
    qc_drive_look("countersign");
    qc_drive_click("form_submit");
    qc_drive_expect("accounts", "operator-1");

    qc_drive_scan("P-1");
    g_assert_null(app->stop);
    sign_in("operator-1", "0000");
    qc_drive_expect("form_error", "PIN");
    sign_in("operator-1", "0815");
    qc_drive_expect("user", "operator-1");
    qc_drive_tab("audit");
    qc_drive_expect("audit", _("Wrong PIN"));
    qc_drive_look("audit");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_finish_run();
    g_autoptr(GPtrArray) runs = qc_test_stored_runs();
    g_assert_cmpstr(((QcRun *)runs->pdata[0])->operator_name, ==, "operator-1");
}

QC_TEST(an_unreachable_plant_shows_the_backlog_and_stale_history)
{
    qc_test_store_lot("L-1", "Supplier A", 0);
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);
    g_autofree char *connection =
        g_strdup_printf("host=%s dbname=plant", qc_test_path("no-socket"));

    g_assert_null(qc_drive_find("plant"));
    qc_drive_go(QC_PAGE_STATION);
    qc_drive_tab("settings");
    qc_drive_look("settings");
    qc_drive_tab("plant_box");
    qc_drive_click("connect");
    qc_drive_fill("connection", connection);
    qc_drive_click("form_submit");
    qc_drive_expect("plant", _("History may be stale"));
    qc_drive_expect("plant_facts", _("Last failure"));
    qc_drive_expect("plant_facts", "80");
    qc_drive_look("plant");
}
