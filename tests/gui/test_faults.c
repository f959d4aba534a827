/* Stops, bench faults, a full disk and closing: each is told plainly, and none leaves a panel lit.
 */
#include "station/lots/lots.h"
#include "tests/gui/driver.h"
#include "tests/gui/records.h"
#include "tests/support/test.h"

#include <signal.h>
#include <sys/resource.h>

static void assert_panel_is_off(const QcApp *app)
{
    QcSimState state = qc_sim_state(qc_bench_sim(app->rig.bench));

    g_assert_false(state.logic_on || state.panel_on || state.bus_driven);
}

QC_TEST(stop_pressed_twice_powers_down_and_stores_one_stopped_run)
{
    g_autoptr(QcApp) app = qc_drive_start(&(QcAppOptions){.real_time = TRUE});

    qc_drive_scan("STOP-1");
    QC_DRIVE_UNTIL(app->power == QC_POWER_LIVE);
    g_assert_true(qc_drive_shows("safety", _("Do not touch the panel")));
    qc_drive_look("testing");
    qc_drive_put_key(GDK_KEY_Escape, 0, 100);
    qc_drive_key(GDK_KEY_Escape);
    qc_drive_expect("verdict_word", _("STOPPED"));
    qc_drive_expect("safety", _("Power is off: safe to remove"));
    qc_drive_look("stopped");
    assert_panel_is_off(app);
    g_assert_cmpstr(qc_test_stored_ending(), ==, "stopped");
}

QC_TEST(an_unplugged_adapter_is_no_failure_and_plugging_in_carries_on)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_open_lot("L-3", "Supplier A", "50");
    qc_drive_test_panel("U-1", "usb_unplug");
    qc_drive_expect("verdict_word", _("ERROR"));
    g_assert_cmpint(app->power, ==, QC_POWER_UNKNOWN);
    qc_drive_expect("safety", _("Power may be on. Do not touch: plug the adapter in again."));
    qc_drive_expect("lot_done", "0 / ");
    qc_drive_look("unplugged");
    qc_drive_key(GDK_KEY_F7);
    qc_drive_expect("safety", _("Power is off: safe to remove"));
    qc_drive_look("replugged");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_finish_run();
    qc_drive_expect("verdict_word", _("PASS"));
    qc_drive_expect("lot_done", "1 / ");
    assert_panel_is_off(app);
}

QC_TEST(a_panel_that_never_answers_is_failed_from_the_history)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_open_lot("L-5", "Supplier A", "500");
    qc_drive_test_panel("N-1", "no_acknowledge");
    qc_drive_expect("verdict_word", _("ERROR"));
    qc_drive_go(QC_PAGE_HISTORY);
    qc_drive_click("show");
    qc_drive_submit("condemn", QC_TYPED("reason", "the next panel passed"));
    qc_drive_expect("verdict_word", _("FAIL"));
    qc_drive_look("condemned");
    qc_drive_go(QC_PAGE_TEST);
    qc_drive_expect("major_count", "1");
    qc_drive_expect("bin", "2");
}

QC_TEST(a_full_disk_shows_no_verdict_until_the_run_is_saved)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);
    struct rlimit usual;

    qc_drive_scan("DISK-1");
    qc_drive_expect("checks_done", "");
    qc_drive_settle();
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1024, usual.rlim_max});
    qc_drive_finish_run();
    setrlimit(RLIMIT_FSIZE, &usual);
    g_assert_true(qc_drive_shows("verdict_word", _("NOT SAVED")));
    qc_drive_look("not-saved");

    qc_drive_scan("DISK-2");
    g_assert_null(app->stop);
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("verdict_word", _("PASS"));
    qc_drive_expect("verdict_serial", "DISK-1");
    qc_drive_expect("scan", "DISK-2");
    g_assert_cmpstr(qc_test_stored_ending(), ==, "completed");
}

QC_TEST(a_lot_cancelled_under_a_run_does_not_jam_the_station)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);
    g_autoptr(QcStation) elsewhere = qc_station_open(NULL, NULL);

    qc_drive_open_lot("L-4", "Supplier A", "50");
    qc_drive_scan("LATE-1");
    qc_drive_expect("checks_done", "");
    g_assert_true(qc_lot_cancel(elsewhere, NULL, "L-4", "opened by mistake", NULL));
    qc_drive_finish_run();
    g_assert_false(qc_drive_shows("verdict_word", _("PASS")));
    g_assert_false(app->unsaved);
    qc_drive_expect("trouble", "L-4");
    qc_drive_expect("no_lot", "");
}

QC_TEST(closing_mid_run_asks_then_powers_down_and_stores_the_stop)
{
    g_autoptr(QcApp) app = qc_drive_start(&(QcAppOptions){.real_time = TRUE});

    qc_drive_scan("CLOSE-1");
    QC_DRIVE_UNTIL(app->power == QC_POWER_LIVE);
    gtk_window_close(GTK_WINDOW(qc_layout_get(app->layout, "top")));
    qc_drive_expect("form_title", _("Close the station?"));
    qc_drive_look("closing");
    qc_drive_click("form_submit");
    QC_DRIVE_UNTIL(app->closed);
    assert_panel_is_off(app);
    g_assert_cmpstr(qc_test_stored_ending(), ==, "stopped");
}

QC_TEST(a_bench_that_cannot_be_opened_makes_no_unit)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(&(QcAppOptions){.bench = "no-such-bench"});

    qc_drive_expect("notice", "no-such-bench");
    g_assert_null(qc_drive_find("banner"));
    qc_drive_test_panel("B-1", NULL);
    qc_drive_expect("verdict_word", _("NOT TESTED"));
    qc_drive_expect("safety", _("The bench has not answered yet"));
    qc_drive_look("no-bench");
    g_autoptr(GPtrArray) runs = qc_test_stored_runs();
    g_assert_cmpuint(runs->len, ==, 0);
}
