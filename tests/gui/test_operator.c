/* The operator's loop, by keys alone. */
#include "gui/base/sound.h"
#include "gui/widgets/image_view.h"
#include "tests/gui/driver.h"
#include "tests/gui/records.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <pthread.h>

QC_TEST(first_start_leads_to_a_verdict_in_two_keys)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_expect("banner", _("SIMULATED BENCH"));
    qc_drive_expect("verdict", "F2");
    qc_drive_look("ready");
    qc_drive_key(GDK_KEY_F2);
    qc_drive_expect("verdict", _("YOUR TURN"));
    qc_drive_look("checks");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("verdict_word", _("PASS"));
    qc_drive_expect("bin", "1");
    qc_drive_expect("safety", _("Power is off: safe to remove"));
    qc_drive_expect("steps", "≥ 160 cd/m²|+");
    qc_drive_look("pass");
    g_assert_cmpstr(qc_test_stored_ending(), ==, "completed");
}

static guint count_different_tunes(void)
{
    g_autofree char *path = qc_drive_sound_log();
    g_autofree char *log = NULL;
    g_autoptr(GHashTable) lengths = g_hash_table_new(g_str_hash, g_str_equal);

    qc_sound_finish();
    g_assert_true(g_file_get_contents(path, &log, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(log), "\n", -1);
    for (char **line = lines; *line; line++)
        g_hash_table_add(lengths, *line);
    return g_hash_table_size(lengths);
}

static int n_forks;

static void count_fork(void)
{
    g_atomic_int_inc(&n_forks);
}

QC_TEST(a_sound_is_played_without_a_fork_which_would_stall_the_window)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    pthread_atfork(count_fork, NULL, NULL);
    qc_sound_play(QC_VERDICT_PASS);
    g_assert_cmpuint(count_different_tunes(), ==, 1);
    g_assert_cmpint(g_atomic_int_get(&n_forks), ==, 0);
}

QC_TEST(a_whole_lot_survives_a_restart_and_a_review_holds_its_decision)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_open_lot("L-1", "=1+1 <b>&\"信利\"", "3");
    qc_drive_expect("lot_source", "=1+1 <b>&\"信利\"");
    qc_drive_test_panel("0001", NULL);
    qc_drive_expect("lot_done", "1 / 3");

    qc_app_free(app);
    app = qc_drive_start(NULL);
    qc_drive_expect("lot_done", "1 / 3");
    qc_drive_test_panel("0002", "marginal_spot");
    qc_drive_expect("verdict_word", _("REVIEW"));
    qc_drive_expect("defect", "Φ 0.2");
    qc_drive_look("review");
    qc_drive_key(GDK_KEY_F5);
    qc_drive_type("0.24 mm on the loupe");
    qc_drive_look("review-form");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("verdict_headline", _("Passed on review"));
    g_assert_null(qc_drive_find("lot_sign_off"));
    qc_drive_test_panel("0003", "small_spot");
    qc_drive_expect("lot_next", _("ACCEPT: sample complete"));
    qc_drive_look("lot-complete");
    qc_drive_key(GDK_KEY_F9);
    qc_drive_expect("preview", "Re 1");
    qc_drive_look("sign-off");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("state", _("Accepted"));

    g_autoptr(GPtrArray) runs = qc_test_stored_runs();
    const QcRun *reviewed = runs->pdata[1];
    g_assert_cmpuint(runs->len, ==, 3);
    g_assert_cmpstr(reviewed->serial, ==, "0002");
    g_assert_cmpstr(reviewed->lot, ==, "L-1");
    g_assert_cmpstr(g_array_index(reviewed->amendments, QcAmendment, 0).reason, ==,
                    "0.24 mm on the loupe");
    g_assert_cmpuint(count_different_tunes(), ==, 2);
}

QC_TEST(a_retest_needs_a_reason_and_does_not_launder_a_failure)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_open_lot("L-2", "Supplier A", "500");
    qc_drive_test_panel("A-17", "dead_dot");
    qc_drive_expect("verdict_word", _("FAIL"));
    qc_drive_expect("bin", "2");
    qc_drive_expect("defect_rule", "6.3.3");
    qc_drive_expect("major_count", "1");
    qc_drive_look("fail");

    qc_drive_scan("A-17");
    qc_drive_expect("form_title", _("Test it again?"));
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("form_error", _("a retest needs a reason"));
    qc_drive_look("retest");
    qc_drive_type("reseated");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_finish_run();
    qc_drive_expect("verdict_word", _("HOLD"));
    qc_drive_expect("bin", "4");
    qc_drive_expect("major_count", "1");
    qc_drive_look("retest-pass");

    qc_drive_go(QC_PAGE_HISTORY);
    g_autoptr(GPtrArray) runs = qc_test_stored_runs();
    qc_drive_fill("runs", ((QcRun *)runs->pdata[0])->id);
    qc_drive_look("history");
    qc_drive_click("show");
    qc_drive_expect("crop", "");
    qc_drive_look("history-unit");
    qc_drive_click("set_aside");
    qc_drive_type("dust on the lens");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("record", "dust on the lens");
    qc_drive_go(QC_PAGE_TEST);
    qc_drive_expect("major_count", "0");
    qc_drive_expect("bin", "1");
}

QC_TEST(a_stain_is_wiped_and_a_chip_is_measured)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_fill("fault", "stain");
    qc_drive_scan("S-1");
    qc_drive_expect("verdict_word", _("WIPE"));
    qc_drive_expect("safety", _("Power is off: safe to remove"));
    qc_drive_look("wipe");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("checks_done", "");
    qc_drive_key(GDK_KEY_F6);
    qc_drive_key(GDK_KEY_Escape); /* cancels the form, and not the run */
    qc_drive_key(GDK_KEY_F6);
    qc_drive_type("7,5");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_type("wide");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("form_error", "wide");
    qc_drive_fill("size_1", "0.4");
    qc_drive_look("check-sizes");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("edge_chip", _("Fail"));
    qc_drive_look("checks-found");
    qc_drive_finish_run();
    qc_drive_expect("bin", "3");
    qc_drive_expect("steps", "7.5 mm");
    qc_drive_expect("reasons", "7.5");
    qc_drive_look("fail-chip");
    g_assert_null(qc_drive_find("defect"));
}

QC_TEST(a_dozen_checks_are_all_in_sight_and_each_has_a_key)
{
    g_autoptr(GString) model = g_string_new("include: TSO6432-16.yaml\nmodel: MINE\nchecks:\n");

    for (int i = 7; i <= 12; i++)
        g_string_append_printf(
            model, "  mine_%d: {title: Label askew or missing, severity: minor, origin: drawing}\n",
            i);
    G_GNUC_UNUSED g_autoptr(QcApp) app =
        qc_drive_start(&(QcAppOptions){.model = qc_test_write("MINE.yaml", model->str)});

    qc_drive_scan("C-1");
    qc_drive_expect("checks_done", "");
    qc_drive_look("many-checks");
    g_assert_cmpint(gtk_widget_get_allocated_height(qc_drive_find("tiles")), <=,
                    gtk_widget_get_allocated_height(qc_drive_find("checks_box")));
    qc_drive_put_key(GDK_KEY_F4, GDK_SHIFT_MASK, 200);
    qc_drive_expect("mine_9", _("Fail"));
}

static void drag(GtkWidget *image, double x, double y, double length_px)
{
    GObject *gesture = G_OBJECT(qc_image_view_get_drag(QC_IMAGE_VIEW(image)));

    g_signal_emit_by_name(gesture, "drag-begin", x, y);
    g_signal_emit_by_name(gesture, "drag-update", length_px, 0.0);
    g_signal_emit_by_name(gesture, "drag-end", length_px, 0.0);
    qc_drive_settle();
}

QC_TEST(a_missed_defect_is_marked_on_the_zoomed_image)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_test_panel("M-1", NULL);
    GtkWidget *image = qc_drive_find("image");
    double middle_x = gtk_widget_get_allocated_width(image) / 2.0;
    double middle_y = gtk_widget_get_allocated_height(image) / 2.0;
    qc_drive_click("zoom_in");
    qc_drive_click("zoom_in");
    drag(image, middle_x, middle_y, 200);
    qc_drive_key(GDK_KEY_F4);
    qc_drive_look("mark");
    /* Where the panel's middle has been dragged to. */
    drag(image, middle_x + 200, middle_y, 0);
    qc_drive_fill("length", "0.4");
    qc_drive_look("mark-form");
    qc_drive_click("form_submit");
    qc_drive_expect("verdict_word", _("FAIL"));
    qc_drive_expect("defect_rule", "0.25");
    qc_drive_look("marked");

    g_autoptr(GPtrArray) runs = qc_test_stored_runs();
    const QcDefect *defect =
        &g_array_index(((QcRun *)runs->pdata[0])->result->defects, QcDefect, 0);
    g_assert_cmpfloat_with_epsilon(defect->x_mm, 11.18 / 2, 0.05);
    g_assert_cmpfloat_with_epsilon(defect->y_mm, 5.58 / 2, 0.05);
    g_assert_cmpfloat(defect->width_mm, ==, 0.4);
}

QC_TEST(a_unit_that_is_set_aside_holds_its_place_until_it_is_withdrawn)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_open_lot("L-3", "Supplier A", "500");
    qc_drive_test_panel("A-1", "dead_dot");
    qc_drive_go(QC_PAGE_HISTORY);
    g_autoptr(GPtrArray) runs = qc_test_stored_runs();
    qc_drive_fill("runs", ((QcRun *)runs->pdata[0])->id);
    qc_drive_click("show");
    qc_drive_click("set_aside");
    qc_drive_type("wrong nest");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("record", "wrong nest");
    qc_drive_go(QC_PAGE_TEST);
    g_autofree char *held = g_strdup_printf(_("Set aside, to retest or withdraw: %d"), 1);
    qc_drive_expect("lot_next", held);
    g_assert_null(qc_drive_find("bin"));
    qc_drive_look("set-aside");

    qc_drive_go(QC_PAGE_HISTORY);
    qc_drive_fill("runs", ((QcRun *)runs->pdata[0])->id);
    qc_drive_click("show");
    qc_drive_submit("withdraw", QC_TYPED("reason", "dropped"));
    qc_drive_expect("record", "dropped");
    g_assert_null(qc_drive_find("withdraw"));
    qc_drive_go(QC_PAGE_TEST);
    g_assert_false(qc_drive_shows("lot_next", held));
    g_autoptr(QcLotStatus) status = qc_test_stored_lot("L-3");
    g_assert_cmpint(status->held_places, ==, 0);
}
