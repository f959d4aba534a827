#include "sequences/model.h"
#include "tests/support/captures.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <glib/gstdio.h>

#define MODEL "TSO6432-16"

static const QcDefect dead_dot = {.kind = QC_DEFECT_DEAD_DOT, .row = 9, .column = 40};

typedef struct {
    const QcDefect *flaw;
    const char *ending;
    const char *named_model;
    double blur_px, dot_scale;
} Variant;

static void save_set(const char *folder, Variant variant)
{
    g_autoptr(QcModel) model = qc_model_load(MODEL, NULL);
    QcSimOptics optics = qc_sim_optics_default(&model->geometry, &model->oqc);

    optics.blur_px = MAX(optics.blur_px, variant.blur_px);
    optics.dot_scale = variant.dot_scale > 0 ? variant.dot_scale : 1;
    g_autoptr(QcTestPanel) panel = qc_test_panel_new(&model->geometry, &optics);
    if (variant.flaw)
        qc_scene_add_flaw(panel->scene, variant.flaw);

    g_autoptr(QcCaptureSet) set =
        qc_test_panel_capture(panel, variant.named_model ? variant.named_model : MODEL);
    g_assert_true(qc_capture_set_save_as(set, qc_test_path(folder),
                                         variant.ending ? variant.ending : ".pgm", NULL));
}

static JsonObject *assert_line(QcOutcome *outcome, guint line, const char *folder,
                               const char *verdict, const char *cause)
{
    JsonObject *result = qc_outcome_json(outcome, line);
    JsonArray *reasons = json_object_get_array_member(result, "reasons");

    g_assert_cmpstr(json_object_get_string_member(result, "folder"), ==, folder);
    g_assert_cmpstr(json_object_get_string_member(result, "verdict"), ==, verdict);
    if (cause)
        qc_assert_contains(json_array_get_string_element(reasons, 0), cause);
    return result;
}

static double find_value(JsonObject *result, const char *name)
{
    JsonArray *measurements = json_object_get_array_member(result, "measurements");

    for (guint i = 0; i < json_array_get_length(measurements); i++) {
        JsonObject *measurement = json_array_get_object_element(measurements, i);

        if (g_str_has_prefix(json_object_get_string_member(measurement, "name"), name))
            return json_object_get_double_member(measurement, "value");
    }
    g_assert_not_reached();
}

QC_TEST(six_patterns_pass_a_good_panel_and_record_its_values)
{
    save_set("good", (Variant){.ending = ".png"});
    g_autoptr(QcOutcome) outcome = QC_OLEDQC("inspect", "good", "--json");
    JsonObject *result = assert_line(outcome, 0, "good", "pass", NULL);

    qc_assert_status(outcome, 0);
    g_assert_cmpstr(json_object_get_string_member(result, "model"), ==, MODEL);
    g_assert_cmpfloat_with_epsilon(find_value(result, "uniformity"), 96, 4);
    g_assert_cmpfloat_with_epsilon(find_value(result, "dot_width"), 0.155, 0.008);
    g_assert_cmpfloat(find_value(result, "image_contrast"), >, 100);
}

QC_TEST(each_folder_gets_its_line_in_order_and_the_worst_sets_the_status)
{
    save_set("good", (Variant){0});
    save_set("dead", (Variant){.flaw = &dead_dot});
    save_set("soft", (Variant){.blur_px = 5});
    save_set("torn", (Variant){0});
    g_unlink(qc_test_path("torn/checker.pgm"));

    g_autoptr(QcOutcome) all =
        QC_OLEDQC("inspect", "dead", "absent", "torn", "good", "soft", "--json");
    qc_assert_status(all, 3);
    g_assert_cmpuint(qc_outcome_count_json(all), ==, 5);
    assert_line(all, 0, "dead", "fail", NULL);
    assert_line(all, 1, "absent", "error", "absent is not a folder");
    assert_line(all, 2, "torn", "error", "torn/checker.pgm");
    assert_line(all, 3, "good", "pass", NULL);
    assert_line(all, 4, "soft", "error", "focus");

    g_autoptr(QcOutcome) mistyped = QC_OLEDQC("inspect", "dead", "absent");
    qc_assert_status(mistyped, 2);
    qc_assert_contains(mistyped->err, "absent is not a folder");
    g_autoptr(QcOutcome) failed = QC_OLEDQC("inspect", "good", "dead");
    qc_assert_status(failed, 1);
}

QC_TEST(a_dead_panel_fails_and_is_no_error)
{
    save_set("dark", (Variant){.flaw = &(QcDefect){.kind = QC_DEFECT_NO_DISPLAY}});
    g_autoptr(QcOutcome) outcome = QC_OLEDQC("inspect", "dark", "--evidence", "out", "--json");

    qc_assert_status(outcome, 1);
    g_assert_true(g_file_test(qc_test_path("out/dark/overview.png"), G_FILE_TEST_EXISTS));
}

QC_TEST(only_the_option_may_name_a_model_file)
{
    const char *path = qc_test_source("sequences/models/" MODEL ".yaml");

    save_set("set", (Variant){.named_model = path});
    g_autoptr(QcOutcome) refused = QC_OLEDQC("inspect", "set");
    qc_assert_status(refused, 2);
    qc_assert_contains(refused->err, "--model");
    qc_test_write("near.YAML", "include: " MODEL ".yaml");
    save_set("other", (Variant){.named_model = "near.YAML"});
    g_autoptr(QcOutcome) beside = QC_OLEDQC("inspect", "other");
    qc_assert_status(beside, 2);
    g_autoptr(QcOutcome) judged = QC_OLEDQC("inspect", "set", "--model", path);
    qc_assert_status(judged, 0);
    g_autoptr(QcOutcome) mismatched = QC_OLEDQC("inspect", "set", "--model", "BL12864G");
    qc_assert_status(mismatched, 3);
}

QC_TEST(dots_a_quarter_too_small_break_the_size_rule)
{
    qc_test_write(
        "strict.yaml",
        "include: " MODEL ".yaml\n"
        "model: STRICT\n"
        "steps:\n"
        "  defects:\n"
        "    dot_size_error: {min: -20 %, max: 20 %, severity: minor, origin: pixel size}\n");
    save_set("small", (Variant){.dot_scale = 0.76});
    save_set("within", (Variant){.dot_scale = 0.9});
    g_autoptr(QcOutcome) outcome =
        QC_OLEDQC("inspect", "small", "within", "--model", "./strict.yaml", "--json");

    qc_assert_status(outcome, 1);
    g_assert_cmpfloat_with_epsilon(
        find_value(assert_line(outcome, 0, "small", "fail", "pixel size"), "dot_width_error"), -24,
        3);
    assert_line(outcome, 1, "within", "pass", NULL);
}

QC_TEST(evidence_goes_into_a_folder_for_each_set)
{
    save_set("a/unit", (Variant){.flaw = &dead_dot});
    g_autoptr(QcOutcome) outcome =
        QC_OLEDQC("inspect", "a/unit/", "a/unit", "--evidence", "out", "--json");

    qc_assert_status(outcome, 1);
    g_assert_cmpstr(json_object_get_string_member(qc_outcome_json(outcome, 1), "evidence"), ==,
                    "out/unit-2");
    g_assert_true(g_file_test(qc_test_path("out/unit/defect-1.png"), G_FILE_TEST_EXISTS));

    qc_test_write("file", "");
    g_autoptr(QcOutcome) blocked = QC_OLEDQC("inspect", "a/unit", "--evidence", "file", "--json");
    qc_assert_status(blocked, 3);
    assert_line(blocked, 0, "a/unit", "fail", NULL);
    qc_assert_contains(blocked->err, "cannot make the folder");
}
