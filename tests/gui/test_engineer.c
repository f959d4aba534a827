/* Models, the bench and qualification. */
#include "gui/shell/attendant.h"
#include "gui/shell/request.h"
#include "sequences/base/paths.h"
#include "tests/gui/driver.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

static void write_model(const char *text)
{
    g_autofree char *folder = qc_path_config("models");
    g_autofree char *path = g_build_filename(folder, "MINE.yaml", NULL);

    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

QC_TEST(an_edited_model_reloads_and_shows_its_mistake)
{
    write_model("include: TSO6432-16.yaml\nmodel: MINE\n");
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(&(QcAppOptions){.model = "MINE"});

    qc_drive_go(QC_PAGE_MODELS);
    qc_drive_expect("limits", "≥ 160 cd/m²");
    qc_drive_look("models");
    qc_drive_tab("tables");
    qc_drive_expect("tables", "0.1 < Φ ≤ 0.25 mm");
    qc_drive_look("model-tables");
    write_model("include: TSO6432-16.yaml\nmodel: MINE\ncolour: blue\n");
    qc_drive_expect("mistake", "MINE.yaml:3");
    qc_drive_look("model-mistake");
    qc_drive_test_panel("X-1", NULL);
    qc_drive_expect("verdict", "MINE.yaml:3");
}

QC_TEST(the_live_view_guards_its_pattern_and_leaving_powers_down)
{
    g_autoptr(QcApp) app = qc_drive_start(&(QcAppOptions){.model = "MINE"});

    write_model("include: TSO6432-16.yaml\nmodel: MINE\nstatic_picture: 5 s\n");
    qc_drive_key(GDK_KEY_Escape);
    qc_drive_go(QC_PAGE_BENCH);
    qc_drive_expect("health", "✓");
    qc_drive_look("bench");
    qc_drive_tab("live_box");
    qc_drive_click("checker");
    qc_drive_expect("exposure_detail", "ms");
    qc_drive_expect("power", "");
    qc_drive_look("live");
    qc_drive_expect("guard", _("Blanked: choose again"));
    qc_drive_go(QC_PAGE_LOTS);
    QC_DRIVE_UNTIL(!app->stop);
    g_assert_cmpint(app->power, ==, QC_POWER_SAFE);
    g_assert_false(qc_sim_state(qc_bench_sim(app->rig.bench)).logic_on);
}

QC_TEST(the_camera_is_calibrated_step_by_step)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_go(QC_PAGE_BENCH);
    QC_DRIVE_UNTIL(!app->stop);
    qc_drive_tab("calibration_box");
    g_assert_false(gtk_widget_is_sensitive(qc_drive_find("flat")));
    qc_drive_click("dark");
    QC_DRIVE_UNTIL(!app->stop);
    qc_drive_click("flat");
    qc_drive_expect("notice", _("The camera is calibrated."));
    qc_drive_key(GDK_KEY_Escape);
    qc_drive_click("luminance");
    qc_drive_key(GDK_KEY_Return);
    qc_drive_expect("notice", _("The camera is calibrated."));
    qc_drive_look("calibration");
    g_assert_cmpint(app->power, ==, QC_POWER_SAFE);
}

static gboolean ask_for_light(QcRequest *request, G_GNUC_UNUSED GError **error)
{
    QcAttendant attendant = qc_attendant_make(request->app);

    attendant.observer.ask_light(&attendant.observer, "meter", "all dots on", TRUE, request->data,
                                 request->stop);
    return TRUE;
}

QC_TEST(a_meter_that_is_read_by_eye_is_asked_for_until_stop)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);
    QcLight lights[2] = {0};

    for (int i = 0; i < 2; i++) {
        QcRequest *request = qc_request_new(app, NULL, ask_for_light);
        request->data = &lights[i];
        g_assert_true(qc_request_send_to_bench(request));
        qc_drive_fill("luminance", "171,5");
        qc_drive_fill("x", "0.29");
        qc_drive_fill("y", "0.31");
        qc_drive_click(i == 0 ? "form_submit" : "stop");
        QC_DRIVE_UNTIL(!app->stop);
        g_assert_null(app->form);
    }
    g_assert_cmpfloat(lights[0].luminance_cd_m2, ==, 171.5);
    g_assert_cmpfloat(lights[0].cie_y, ==, 0.31);
    g_assert_cmpfloat(lights[1].luminance_cd_m2, ==, 0);
}

QC_TEST(a_failed_golden_check_shows_on_every_page_until_it_is_signed_for)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_fill("fault", "dim_panel");
    qc_drive_go(QC_PAGE_BENCH);
    QC_DRIVE_UNTIL(!app->stop);
    qc_drive_tab("golden_box");
    qc_drive_click("pair");
    qc_drive_scan("GOOD");
    qc_drive_scan("BAD");
    qc_drive_click("test_good");
    qc_drive_finish_run();
    qc_drive_expect("fitness", _("The golden-sample check failed"));
    qc_drive_expect("verdict_word", _("FAIL"));
    qc_drive_look("golden-failed");
    qc_drive_click("fitness_open");
    qc_drive_look("golden");
    qc_drive_click("sign");
    qc_drive_type("the meter was replaced");
    qc_drive_key(GDK_KEY_Return);
    QC_DRIVE_UNTIL(!qc_drive_find("fitness"));
}

static void measure(void)
{
    qc_drive_click("measure");
    qc_drive_finish_run();
    qc_drive_go(QC_PAGE_QUALIFY);
}

static void submit(const char *button)
{
    qc_drive_click(button);
    qc_drive_click("form_submit");
}

QC_TEST(a_unit_goes_through_a_qualification_test)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_go(QC_PAGE_QUALIFY);
    qc_drive_click("new");
    qc_drive_fill("name", "Q-1");
    qc_drive_fill("supplier", "Supplier A");
    qc_drive_click("form_submit");
    qc_drive_fill("items", "high_temperature_storage");
    qc_drive_click("enrol");
    qc_drive_scan("Q-001");
    measure();
    submit("start");
    qc_drive_expect("units", _("Under stress"));
    qc_drive_click("wait");
    submit("end");
    qc_drive_expect("units", _("Recovering"));
    g_assert_null(qc_drive_find("measure"));
    qc_drive_click("wait");
    measure();
    qc_drive_expect("units", _("Pass"));
    qc_drive_look("qualify");

    qc_drive_fill("items", "life");
    qc_drive_click("enrol");
    qc_drive_scan("Q-002");
    measure();
    qc_drive_click("drive");
    qc_drive_fill("hours", "100");
    qc_drive_click("form_submit");
    qc_drive_expect("units", "100.0");
    g_assert_cmpint(app->power, ==, QC_POWER_SAFE);
    qc_drive_tab("charts");
    qc_drive_look("qualify-life");
    qc_drive_click("export");
    qc_drive_fill("export_folder", qc_test_path("out"));
    qc_drive_click("form_submit");
    qc_drive_expect("notice", "qualification-Q-1.pdf");
}
