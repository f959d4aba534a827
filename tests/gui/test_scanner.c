/* The scanner's keys reach the scan field, and nothing else, whatever the window is doing. */
#include "tests/gui/driver.h"
#include "tests/gui/records.h"
#include "tests/support/test.h"

static void expect_started_and_stop(const QcApp *app, const char *serial)
{
    g_assert_cmpint(app->page, ==, QC_PAGE_TEST);
    g_assert_cmpstr(qc_widget_text(qc_drive_find("verdict_serial")), ==, serial);
    qc_drive_key(GDK_KEY_Escape);
    QC_DRIVE_UNTIL(!app->stop);
    qc_drive_settle();
}

QC_TEST(a_scan_starts_a_run_whatever_has_the_focus)
{
    g_autoptr(QcApp) app = qc_drive_start(&(QcAppOptions){.real_time = TRUE});

    gtk_widget_grab_focus(qc_drive_find("lot_open"));
    qc_drive_scan("a/b <c>&é 001");
    expect_started_and_stop(app, "a/b <c>&é 001");
    g_assert_null(app->form);

    qc_drive_go(QC_PAGE_HISTORY);
    gtk_widget_child_focus(qc_drive_find("runs"), GTK_DIR_TAB_FORWARD);
    qc_drive_scan("IN-TABLE");
    expect_started_and_stop(app, "IN-TABLE");

    qc_drive_go(QC_PAGE_HISTORY);
    GtkWidget *date = qc_drive_find("since");
    gtk_widget_grab_focus(date);
    qc_drive_type("2026");
    qc_drive_scan("IN-FIELD");
    expect_started_and_stop(app, "IN-FIELD");
    g_assert_cmpstr(qc_widget_text(date), ==, "2026");
}

QC_TEST(each_kind_of_line_end_ends_a_scan)
{
    g_autoptr(QcApp) app = qc_drive_start(&(QcAppOptions){.real_time = TRUE});

    qc_drive_type("LF");
    qc_drive_key(GDK_KEY_Linefeed);
    expect_started_and_stop(app, "LF");
    qc_drive_type("CR");
    qc_drive_put_key(GDK_KEY_m, GDK_CONTROL_MASK, 4);
    qc_drive_put_key(GDK_KEY_j, GDK_CONTROL_MASK, 4);
    qc_drive_settle();
    expect_started_and_stop(app, "CR");
    qc_drive_key(GDK_KEY_F3);
    qc_drive_type("L-1");
    qc_drive_key(GDK_KEY_Linefeed);
    g_assert_true(gtk_widget_is_focus(qc_drive_find("supplier")));
}

QC_TEST(a_scan_during_the_checks_answers_nothing_and_waits)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_scan("FIRST");
    qc_drive_expect("checks_done", "");
    qc_drive_scan("WRONG");
    qc_drive_put_key(GDK_KEY_Return, 0, 4); /* from a scanner that ends with CR LF */
    qc_drive_scan("SECOND");
    g_assert_nonnull(qc_drive_find("checks_done"));
    g_assert_cmpstr(qc_widget_text(qc_drive_find("scan")), ==, "SECOND");
    qc_drive_look("scan-waiting");

    gtk_widget_child_focus(qc_drive_find("steps"), GTK_DIR_TAB_FORWARD);
    qc_drive_finish_run();
    qc_drive_expect("verdict", "FIRST");
    g_assert_cmpstr(qc_test_stored_ending(), ==, "completed");
    qc_drive_key(GDK_KEY_Return);
    expect_started_and_stop(app, "SECOND");
}

QC_TEST(neither_a_held_enter_nor_a_slow_scanner_says_that_nothing_was_found)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_type("HELD");
    qc_drive_hold_key(GDK_KEY_Return);
    qc_drive_expect("checks_done", "");
    qc_drive_hold_key(GDK_KEY_Return);
    qc_drive_key(GDK_KEY_Return); /* its last repeat, and its release */
    g_assert_nonnull(qc_drive_find("checks_done"));
    qc_drive_type("SLOW");
    qc_drive_key(GDK_KEY_Return);
    g_assert_nonnull(qc_drive_find("checks_done"));
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("verdict_word", _("PASS"));
    qc_drive_expect("scan", "SLOW");
}

QC_TEST(a_blank_serial_makes_no_unit)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_key(GDK_KEY_Return);
    qc_drive_scan("    ");
    qc_drive_key(GDK_KEY_Escape);
    qc_drive_expect("verdict_word", _("READY"));
    g_autoptr(GPtrArray) runs = qc_test_stored_runs();
    g_assert_cmpuint(runs->len, ==, 0);
}
