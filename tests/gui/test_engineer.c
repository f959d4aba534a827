/* Models, the bench and qualification. */
#include "gui/shell/attendant.h"
#include "gui/shell/request.h"
#include "sequences/base/paths.h"
#include "station/qualification/programme.h"
#include "tests/gui/driver.h"
#include "tests/gui/records.h"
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
    qc_drive_tab("checks");
    qc_drive_fill("checks", NULL);
    gtk_widget_child_focus(qc_drive_find("checks"), GTK_DIR_TAB_FORWARD);
    qc_drive_key(GDK_KEY_Down);
    qc_drive_look("model-checks");
    qc_drive_tab("facts");
    qc_drive_look("model-facts");
    write_model("include: TSO6432-16.yaml\nmodel: MINE\ncolour: blue\n");
    qc_drive_expect("mistake", "MINE.yaml:3");
    qc_drive_look("model-mistake");
    qc_drive_test_panel("X-1", NULL);
    qc_drive_expect("trouble", "MINE.yaml:3");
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
    qc_drive_go(QC_PAGE_TEST);
    qc_drive_expect("safety", _("Power is off: safe to remove"));
    g_assert_cmpint(app->power, ==, QC_POWER_SAFE);
    g_assert_false(qc_sim_state(qc_bench_sim(app->rig.bench)).logic_on);
}

static void write_simulated_bench(const char *name)
{
    g_autofree char *folder = qc_path_config("benches");
    g_autofree char *path = g_strdup_printf("%s/%s.yaml", folder, name);

    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(
        path,
        "format: 1\nsimulated: true\nadapter: {chip: FT2232H}\n"
        "panel: {cs: AC2, dc: AC3, res: AC4, enable: AC6}\nmonitor_bus: {scl: BD0, sda: BD1}\n"
        "lamp: {switch: BC4}\nsupply: {driver: sim}\nrails:\n"
        "  logic: {supply_channel: 1, switch: BC0, meter: {kind: INA228, address: 0x40, "
        "shunt: 0.53 ohm, fine_shunt: 100 ohm, fine_switch: BC2}}\n"
        "  panel: {supply_channel: 2, switch: BC1, meter: {kind: INA228, address: 0x41, "
        "shunt: 0.53 ohm, fine_shunt: 100 ohm, fine_switch: BC3}}\n"
        "camera: {driver: sim}\nlight_meter: {driver: sim}\n",
        -1, NULL));
}

QC_TEST(another_bench_is_chosen_but_not_while_the_panel_may_be_on)
{
    write_simulated_bench("line-2");
    g_autoptr(QcApp) app = qc_drive_start(NULL);

    qc_drive_go(QC_PAGE_BENCH);
    QC_DRIVE_UNTIL(!app->stop);
    qc_drive_go(QC_PAGE_TEST);
    qc_drive_test_panel("B-1", "usb_unplug");
    qc_drive_go(QC_PAGE_BENCH);
    qc_drive_submit("change", QC_TYPED("chosen", "line-2"));
    g_assert_cmpstr(qc_fields_get(app->preferences, "bench"), ==, "sim");
    qc_drive_key(GDK_KEY_F7);
    QC_DRIVE_UNTIL(app->power == QC_POWER_SAFE);
    qc_drive_submit("change", QC_TYPED("chosen", "line-2"));
    qc_drive_expect("health", "line-2");

    qc_app_free(app);
    app = qc_drive_start(NULL);
    qc_drive_expect("banner", _("SIMULATED BENCH"));
    qc_drive_open_lot("L-1", "Supplier A", "50");
    qc_drive_test_panel("B-2", NULL);
    g_autoptr(GPtrArray) runs = qc_test_stored_runs();
    const QcRun *run = runs->pdata[1];
    g_assert_cmpstr(run->bench, ==, "line-2");
    g_assert_true(run->simulated);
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
    qc_drive_submit("interval", QC_TYPED("hours", "8"));
    qc_drive_expect("fitness_facts", "8 h");
    qc_drive_click("pair");
    qc_drive_look("form-pair");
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

static void open_programme(void)
{
    qc_drive_go(QC_PAGE_QUALIFY);
    qc_drive_submit("new", QC_TYPED("name", "Q-1", "supplier", "Supplier A"));
    qc_drive_fill("items", "high_temperature_storage");
}

/* It was meant to be at 85 °C. */
static void settle_after_a_cool_chamber(void)
{
    g_autoptr(GString) log = g_string_new("time,temperature\n");
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();

    for (int hour = -1; hour < 245; hour++) {
        g_autoptr(GDateTime) time = g_date_time_add_hours(now, hour);
        g_autofree char *text = g_date_time_format(time, "%F %T");
        g_string_append_printf(log, "%s,%d\n", text, hour < 200 ? 85 : 70);
    }
    qc_drive_submit("attach",
                    QC_TYPED("file", qc_test_write("other.csv", log->str), "zone", "+08:00"));
    qc_drive_expect("units", _("Review"));
    qc_drive_submit("detach", QC_TYPED("reason", "the wrong zone"));
    qc_drive_expect("units", _("Pass"));
    qc_drive_submit("attach",
                    QC_TYPED("file", qc_test_write("chamber.csv", log->str), "zone", "UTC"));
    qc_drive_expect("units", _("Review"));
    qc_drive_look("qualify-review");
    qc_drive_submit("settle", QC_TYPED("verdict", "pass", "reason", "the probe had slipped"));
    qc_drive_expect("units", _("Pass"));
}

static void assert_programme_is_stored(void)
{
    g_autoptr(QcStation) station = qc_test_open_records();
    g_autoptr(QcProgramme) programme = qc_programme_load(station, "Q-1", NULL);
    const QcProgrammeUnit *settled = qc_programme_find_unit(programme, "Q-001", NULL, NULL);

    g_assert_false(settled->chamber->met);
    g_assert_cmpstr(qc_events_find(settled->record->events, QC_EVENT_SETTLED)->detail, ==,
                    "the probe had slipped");
    g_assert_cmpint(qc_programme_find_unit(programme, "Q-002", NULL, NULL)->phase, ==,
                    QC_PHASE_WITHDRAWN);
    g_assert_cmpstr(programme->closed->detail, ==, "the order fell through");
}

QC_TEST(a_programme_goes_from_its_first_unit_to_its_signature)
{
    g_autoptr(QcApp) app = qc_drive_start(NULL);

    open_programme();
    qc_drive_submit("enrol", QC_TYPED("serials", "Q-001"));
    measure();
    qc_drive_submit("start", NULL);
    qc_drive_expect("units", _("Under stress"));
    qc_drive_click("wait");
    qc_drive_submit("end", NULL);
    qc_drive_expect("units", _("Recovering"));
    g_assert_null(qc_drive_find("measure"));
    qc_drive_click("wait");
    measure();
    qc_drive_expect("units", _("Pass"));
    qc_drive_look("qualify");
    settle_after_a_cool_chamber();

    qc_drive_fill("items", "life");
    qc_drive_click("enrol");
    qc_drive_scan("Q-002");
    measure();
    qc_drive_submit("drive", QC_TYPED("hours", "100"));
    qc_drive_expect("units", "100.0");
    g_assert_cmpint(app->power, ==, QC_POWER_SAFE);
    qc_drive_tab("charts");
    qc_drive_look("qualify-life");
    qc_drive_submit("export", QC_TYPED("export_folder", qc_test_path("out")));
    qc_drive_expect("notice", "qualification-Q-1.pdf");

    qc_drive_tab("units");
    qc_drive_submit("withdraw", QC_TYPED("reason", "dropped"));
    qc_drive_submit("close", QC_TYPED("reason", "the order fell through"));
    qc_drive_look("qualify-closed");
    g_assert_null(qc_drive_find("enrol"));
    assert_programme_is_stored();
}
