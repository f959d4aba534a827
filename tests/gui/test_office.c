/* Lots, suppliers, accounts and the plant database. */
#include "gui/base/words.h"
#include "station/lots/accounts.h"
#include "station/lots/settings.h"
#include "station/lots/suppliers.h"
#include "station/plant/sync.h"
#include "tests/gui/driver.h"
#include "tests/gui/records.h"
#include "tests/support/files.h"
#include "tests/support/plant.h"
#include "tests/support/test.h"

static void assert_file(const char *name, const char *start, const char *text)
{
    g_autofree char *contents = NULL;
    gsize size = 0;

    g_assert_true(g_file_get_contents(qc_test_path(name), &contents, &size, NULL));
    g_assert_true(g_str_has_prefix(contents, start));
    g_assert_nonnull(memmem(contents, size, text, strlen(text)));
}

static void export_by(const char *button, const char *format)
{
    qc_drive_submit(
        button, QC_TYPED("export_folder", qc_test_path("out"), format ? "format" : NULL, format));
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
    export_by("export", "pdf");
    assert_file("out/lot-L-2.pdf", "%PDF", "%%EOF");
    export_by("export", "claim");
    assert_file("out/claim-L-2.zip", "PK", ".pdf");
    qc_drive_look("exported");
    qc_drive_click("units");
    qc_drive_expect("runs", "L-2-79");
    g_assert_false(qc_drive_shows("runs", "L-1-"));
}

QC_TEST(a_tested_lot_is_exported_in_each_format_and_no_file_is_overwritten)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_open_lot("L-1", "Supplier A", "50");
    qc_drive_test_panel("E-1", "dead_dot");
    qc_drive_go(QC_PAGE_LOTS);
    export_by("export", "xlsx");
    assert_file("out/lot-L-1.xlsx", "PK", "xl/worksheets/sheet2.xml");
    export_by("export", "csv");
    export_by("export", "semicolons");
    assert_file("out/lot-L-1.csv", "\uFEFFserial,", "\r\nE-1,");
    assert_file("out/lot-2-L-1.csv", "\uFEFFserial;", ";fail;major;");
    export_by("export", "json");
    assert_file("out/lot-L-1.json", "{", "\"dead_dot\"");
    export_by("export", "openhtf");
    g_autoptr(GDir) records = g_dir_open(qc_test_path("out/lot-L-1.openhtf"), 0, NULL);
    g_autofree char *record = g_strconcat("out/lot-L-1.openhtf/", g_dir_read_name(records), NULL);
    assert_file(record, "{", "\"FAIL\"");

    qc_drive_click("units");
    qc_drive_click("show");
    qc_drive_expect("crop", "");
    export_by("certificate", NULL);
    assert_file("out/unit-E-1.pdf", "%PDF", "/Image");
    qc_drive_submit("certificate", QC_TYPED("export_folder", qc_test_path("out/unit-E-1.pdf/sub")));
    qc_drive_expect("notice", "unit-E-1.pdf/sub");
    g_assert_null(qc_drive_find("notice_open"));
}

QC_TEST(a_lot_takes_imported_results_and_a_correction_and_is_cancelled)
{
    qc_test_store_lot("OLD-1", "Supplier B", 0);
    g_autoptr(QcApp) app = qc_drive_start(NULL);
    const char *results = qc_test_write("results.csv", "serial,major,minor\nI-1,0,1\nI-2,0,0\n");

    qc_drive_open_lot("L-1", "Supplier A", "500");
    qc_drive_go(QC_PAGE_LOTS);
    qc_drive_submit("import",
                    QC_TYPED("file", qc_test_write("bad.csv", "serial,major,minor\nI-1,x,1\n")));
    qc_drive_expect("form_error", "bad.csv");
    qc_drive_submit(NULL, QC_TYPED("file", results));
    qc_drive_expect("lots", "2 / 80");
    qc_drive_submit("correct", QC_TYPED("field", "order", "value", "PO-77", "reason", "mistyped"));
    qc_drive_expect("facts", "PO-77");
    qc_drive_fill("search", "po-7");
    QC_DRIVE_UNTIL(!qc_drive_shows("lots", "OLD-1"));
    qc_drive_look("lot-open");
    qc_drive_submit("cancel", QC_TYPED("reason", "wrong carton"));
    qc_drive_expect("state", _("Cancelled"));
    g_assert_null(qc_fields_get(app->preferences, "lot"));

    g_autoptr(QcLotStatus) status = qc_test_stored_lot("L-1");
    g_assert_cmpint(status->classes[QC_CLASS_MINOR].tally.nonconforming, ==, 1);
    g_assert_cmpstr(status->lot->order_number, ==, "PO-77");
    g_assert_cmpint(status->decision, ==, QC_DECISION_PENDING);
    g_assert_true(status->lot->closed);
}

QC_TEST(above_aql_10_a_lot_counts_nonconformities)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);
    g_autofree char *count =
        g_strdup_printf(_("%d nonconformities in %d · Ac %d, Re %d"), 0, 0, 14, 15);

    qc_drive_key(GDK_KEY_F3);
    qc_drive_fill("name", "L-1");
    qc_drive_fill("supplier", "Supplier A");
    qc_drive_fill("size", "500");
    qc_drive_submit("form_more", QC_TYPED("minor_aql", "15", "reason", "agreed"));
    qc_drive_go(QC_PAGE_LOTS);
    qc_drive_expect("facts", count);
}

static QcInspection next_inspection(void)
{
    g_autoptr(QcStation) station = qc_test_open_records();
    g_autoptr(QcSupplierHistory) history =
        qc_supplier_history(station, "Supplier A", "TSO6432-16", NULL);

    return history->next[QC_CLASS_MAJOR].inspection;
}

QC_TEST(a_supplier_is_ordered_about_as_far_as_the_rules_allow)
{
    qc_test_store_lot("L-0", "Supplier A", 0);
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_go(QC_PAGE_SUPPLIERS);
    qc_drive_submit("order", QC_TYPED("order", "reduced", "reason", "steady"));
    qc_drive_expect("form_error", "");
    g_assert_cmpint(next_inspection(), ==, QC_INSPECTION_NORMAL);
    qc_drive_submit(NULL, QC_TYPED("order", "tightened", "reason", "new line"));
    g_assert_cmpint(next_inspection(), ==, QC_INSPECTION_TIGHTENED);
    for (char name[] = "T-0"; name[2] < '5'; name[2]++)
        qc_test_store_lot(name, "Supplier A", 2);
    qc_drive_go(QC_PAGE_SUPPLIERS);
    qc_drive_tab("standings");
    qc_drive_expect("standings", qc_say("discontinued"));
    qc_drive_look("standings");
    qc_drive_submit("order", QC_TYPED("order", "corrective", "reason", "8D report 17"));
    g_assert_cmpint(next_inspection(), ==, QC_INSPECTION_TIGHTENED);
    qc_drive_tab("switches");
    qc_drive_expect("switches", "8D report 17");
    qc_drive_look("switches");
    qc_drive_tab("lots");
    qc_drive_look("supplier-lots");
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
    export_by("export", NULL);
    assert_file("out/scorecard-Supplier_A.pdf", "%PDF", "%%EOF");

    qc_drive_go(QC_PAGE_LOTS);
    const char *list =
        qc_test_write("list.csv", "Lot;Supplier;Model;Size\nL-6;Supplier A;TSO6432-16;1.200\n");
    qc_drive_submit("open_list", QC_TYPED("file", list));
    qc_drive_submit(
        "open_list",
        QC_TYPED("file",
                 qc_test_write("gbk.csv",
                               "lot,supplier,model,size\nL-7,\xd0\xc5\xc0\xfb,TSO6432-16,50\n")));
    qc_drive_expect("notice", "gbk.csv");
    qc_drive_look("caution");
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
    qc_drive_submit(NULL, QC_TYPED("name", name, "pin", pin));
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

QC_TEST(a_pin_a_role_and_settings_are_changed_and_a_removed_person_is_signed_out)
{
    g_autoptr(QcStation) station = qc_test_open_records();
    QcUser user = {"supervisor-1", QC_ROLE_SUPERVISOR};

    g_assert_true(qc_account_add(station, NULL, user.name, user.role, "4711", NULL));
    g_assert_true(qc_account_add(station, &user, "operator-1", QC_ROLE_OPERATOR, "0815", NULL));
    g_autoptr(QcApp) app = qc_drive_start(NULL);
    qc_drive_submit("user", QC_TYPED("name", "operator-1", "pin", "0815"));
    qc_drive_go(QC_PAGE_STATION);
    qc_drive_tab("accounts");
    qc_drive_fill("accounts", "operator-1");
    qc_drive_submit("pin", QC_TYPED("pin", "2468", "pin_again", "2486"));
    qc_drive_expect("form_error", _("the two PINs differ"));
    qc_drive_submit(NULL, QC_TYPED("pin_again", "2468"));
    qc_drive_submit("role",
                    QC_TYPED("role", "engineer", "signer", user.name, "signer_pin", "4711"));
    g_assert_true(qc_station_authenticate(station, "operator-1", "2468", &user, NULL));
    g_assert_cmpint(user.role, ==, QC_ROLE_ENGINEER);
    qc_drive_look("accounts");

    qc_drive_tab("settings");
    qc_drive_click("change");
    g_assert_null(qc_drive_find("signer"));
    qc_drive_type("line 2");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_fill("settings", "keep_frames");
    qc_drive_click("change");
    qc_drive_key(GDK_KEY_Down);
    qc_drive_look("form-change");
    qc_drive_key(GDK_KEY_Return);
    g_assert_cmpstr(qc_station_name(station), ==, "line 2");
    g_assert_cmpstr(qc_setting_get(station, QC_SETTING_KEEP_FRAMES, NULL), ==, "all");
    qc_drive_look("settings");

    qc_drive_tab("accounts");
    qc_drive_submit("remove", QC_TYPED("signer", "supervisor-1", "signer_pin", "4711"));
    g_autoptr(GArray) left = qc_station_list_accounts(station, NULL);
    g_assert_cmpuint(left->len, ==, 1);
    g_assert_null(app->user.name);
}

static void expect_backlog(gint64 runs)
{
    g_autoptr(QcStation) station = qc_test_open_records();
    g_autoptr(QcPlantLink) link = qc_db_load_plant_link(qc_station_db(station), NULL);
    g_autofree char *text = g_strdup_printf(_("%ld to send"), (long)link->waiting_entries);

    g_assert_cmpint(link->waiting_runs, ==, runs);
    qc_drive_expect("plant", runs ? text : _("In sync"));
}

QC_TEST(the_backlog_shows_until_the_plant_answers_and_then_goes_up_by_itself)
{
    g_autoptr(QcTestPlant) plant = qc_test_plant_new();
    g_autofree char *nowhere = g_strdup_printf("host=%s/no-socket dbname=plant", plant->folder);

    qc_test_store_lot("L-1", "Supplier A", 0);
    g_autoptr(QcApp) app = qc_drive_start(NULL);
    g_assert_null(qc_drive_find("plant"));
    qc_drive_go(QC_PAGE_STATION);
    qc_drive_tab("plant_box");
    qc_drive_submit("connect", QC_TYPED("connection", nowhere));
    qc_drive_expect("plant", _("History may be stale"));
    qc_drive_expect("plant_facts", _("Last failure"));
    expect_backlog(80);
    qc_drive_look("plant-away");

    qc_drive_click("connect");
    qc_drive_expect("connection", "no-socket");
    qc_drive_submit(NULL, QC_TYPED("connection", plant->connection));
    qc_drive_expect("notice", _("In sync"));
    expect_backlog(0);
    g_assert_false(qc_drive_shows("plant_facts", _("History may be stale")));
    qc_drive_look("plant");

    /* The minute to the next sync ends when the test says so. */
    GSource *minute = g_main_context_find_source_by_id(NULL, app->plant_timer);
    g_source_set_ready_time(minute, -1);
    QC_DRIVE_UNTIL(!qc_worker_is_busy(app->workers[QC_LANE_PLANT]));
    qc_test_store_lot("L-2", "Supplier A", 0);
    qc_drive_test_panel("P-1", NULL);
    qc_drive_expect("verdict_word", _("PASS"));
    g_assert_false(qc_drive_shows("plant", _("In sync")));
    g_source_set_ready_time(minute, 0);
    qc_drive_expect("plant", _("In sync"));
    expect_backlog(0);
}
