#include "sequences/base/paths.h"
#include "sequences/model.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

static char *read_shipped(const char *name)
{
    g_autofree char *path = g_build_filename(qc_test_source("sequences/models"), name, NULL);
    char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void write_own_model(const char *name, const char *text)
{
    g_autofree char *folder = qc_path_config("models");
    g_autofree char *path = g_build_filename(folder, name, NULL);

    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

static void assert_load_fails(const char *name, const char *cause)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(qc_model_load(name, &error));
    qc_assert_contains(error->message, cause);
}

QC_TEST(every_model_loads_again_from_its_source_alone)
{
    g_auto(GStrv) names = qc_model_list_names();

    for (char **name = names; *name; name++) {
        g_autoptr(QcModel) model = qc_model_load(*name, NULL);
        g_autoptr(QcModel) parsed = qc_model_parse(model->source, "stored", NULL);
        g_autoptr(QcModel) saved = qc_model_load(qc_test_write(*name, model->source), NULL);
        g_autofree char *sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, model->source, -1);

        g_assert_cmpstr(model->revision, ==, sum);
        g_assert_cmpstr(parsed->revision, ==, sum);
        g_assert_cmpstr(saved->revision, ==, sum);
        g_assert_cmpuint(parsed->files->len, ==, 0);
        g_assert_cmpint(parsed->n_steps, ==, model->n_steps);
        g_assert_cmpmem(parsed->init, parsed->n_init * sizeof *parsed->init, model->init,
                        model->n_init * sizeof *model->init);
    }
}

QC_TEST(a_copy_anywhere_finds_the_shipped_includes_however_it_is_saved)
{
    g_autoptr(QcModel) shipped = qc_model_load("MI25664FO-W", NULL);
    g_autofree char *text = read_shipped("MI25664FO-W.yaml");
    g_autoptr(GString) windows = g_string_new(text);
    const char *path = qc_test_write("somewhere/else/copy.yaml", "");

    g_string_replace(windows, "\n", "\r\n", 0);
    g_string_prepend(windows, "\xEF\xBB\xBF# 白色\r\n");
    for (const char *const *encoding = QC_ARGS("UTF-8", "UTF-16LE", "UTF-16BE"); *encoding;
         encoding++) {
        gsize size = 0;
        g_autofree char *bytes = g_convert(windows->str, -1, *encoding, "UTF-8", NULL, &size, NULL);
        g_autoptr(GError) error = NULL;

        g_file_set_contents(path, bytes, (gssize)size, NULL);

        g_autoptr(QcModel) copy = qc_model_load(path, &error);

        g_assert_no_error(error);
        g_assert_cmpstr(copy->revision, ==, shipped->revision);
        g_assert_cmpuint(copy->files->len, ==, 5);
    }
}

QC_TEST(a_variant_changes_one_figure_and_the_revision)
{
    g_autoptr(QcModel) shipped = qc_model_load("MI25664FO-W", NULL);
    g_autoptr(QcModel) variant = qc_model_parse("include: MI25664FO-W.yaml\n"
                                                "default_bus: 8080\n"
                                                "steps:\n"
                                                "  current:\n"
                                                "    power:\n"
                                                "      max: 0,3 W\n",
                                                "variant", NULL);
    QcLimit limit = qc_step_get_limit(qc_model_find_step(variant, QC_STEP_CURRENT), "power");

    g_assert_cmpfloat(limit.high, ==, 0.3);
    g_assert_cmpstr(limit.unit, ==, "W");
    g_assert_cmpstr(limit.origin, ==,
                    "station default: changed from Electro-optical characteristics");
    qc_assert_contains(variant->warnings->pdata[0], "variant:6: power is changed with no origin");
    g_assert_cmpint(variant->buses[0].kind, ==, QC_BUS_8080);
    g_assert_cmpint(variant->n_buses, ==, 4);
    g_assert_cmpstr(variant->revision, !=, shipped->revision);
}

QC_TEST(no_changed_figure_keeps_the_datasheets_origin)
{
    static const char *const cases[][2] = {
        {"steps: {light: {luminance: {severity: major}}}", "Electro-optical"},
        {"steps: {light: {luminance: {max: 200 cd/m²}}}", "Electro-optical"},
        {"oqc: {total: {allowed: 2}}", "OQC minor defects: total"},
        {"oqc: {outright: {dots: {severity: major}}}", "OQC minor defects: spot"},
        {"checks: {corner_chip: {sizes: {x: {max: 1 mm}}}}", "OQC minor defects: glass"},
        {"sampling: {major_aql: 0.40}", "OQC: standard"},
        {"claims: {cosmetic: {days: 120}}", "Limited warranty"},
        {"reliability: {tests: {thermal_shock: {cycles: 50}}}", "Reliability tests"},
        {"steps: {light: {luminance: {min: 90 cd/m²}}}", NULL},
        {"checks: {corner_chip: {title: Chipped}}", NULL},
        {"sampling: {major_aql: 0.40, origin: Contract 7}", NULL},
    };
    const char *path = qc_test_write("top.yaml", "include: [MI25664FO-W.yaml, ours.yaml]");

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        qc_test_write("ours.yaml", cases[i][0]);
        g_autoptr(QcModel) model = qc_model_load(path, NULL);
        g_autofree char *origin = g_strconcat("station default: changed from ", cases[i][1], NULL);

        g_test_message("%s", cases[i][0]);
        g_assert_cmpuint(model->warnings->len, ==, cases[i][1] != NULL);
        g_assert_true((strstr(model->source, origin) != NULL) == (cases[i][1] != NULL));
    }
}

QC_TEST(an_included_file_of_a_newer_format_is_refused)
{
    qc_test_write("newer.yaml", "format: 2");
    assert_load_fails(qc_test_write("a.yaml", "include: [BL12864G.yaml, newer.yaml]\nformat: 1"),
                      "newer.yaml:1: format: this release reads format 1");
}

QC_TEST(skip_removes_a_step_or_a_limit_and_warns)
{
    g_autoptr(QcModel) model =
        qc_model_parse("include: TSO6432-16.yaml\nskip: [sleep, light.cie_x]", "variant", NULL);
    const QcStep *light = qc_model_find_step(model, QC_STEP_LIGHT);

    g_assert_null(qc_model_find_step(model, QC_STEP_SLEEP));
    g_assert_cmpint(light->n_limits, ==, 2);
    g_assert_cmpstr(light->limits[1].name, ==, "cie_y");
    g_assert_cmpuint(model->warnings->len, ==, 2);
    qc_assert_contains(model->warnings->pdata[0], "variant:2: sleep is skipped");
}

QC_TEST(own_models_are_listed_and_come_before_shipped_ones)
{
    write_own_model("Mine.yml", "include: BL12864G.yaml\nmodel: Mine\n");
    write_own_model("BL12864G.yaml", "include: BL12864G.yaml\nmaker: Second source\n");

    g_auto(GStrv) names = qc_model_list_names();
    g_autoptr(QcModel) mine = qc_model_load("MINE", NULL);
    g_autoptr(QcModel) replaced = qc_model_load("bl12864g", NULL);

    g_assert_cmpuint(g_strv_length(names), ==, 11);
    g_assert_cmpstr(mine->name, ==, "Mine");
    g_assert_cmpstr(replaced->maker, ==, "Second source");
}

QC_TEST(an_own_model_must_be_named_as_its_file)
{
    write_own_model("Mine.yaml", "include: BL12864G.yaml\n");
    assert_load_fails("Mine", "write \"model: Mine\"");
    assert_load_fails("Yours", "TSO6432-16-PUMP");
}

QC_TEST(an_include_that_is_missing_or_no_file_is_refused)
{
    assert_load_fails(qc_test_write("a.yaml", "include: nowhere.yaml"), "a.yaml:1: ");
    assert_load_fails(qc_test_write("b.yaml", "include: /dev/zero"), "no other file");
    assert_load_fails(qc_test_write("c.yaml", "include: c.yaml"), "no other file");
    assert_load_fails(qc_test_write("d.yaml", "include: [{a: b}]"), "d.yaml:1: ");
}

QC_TEST(a_circle_of_includes_is_refused)
{
    qc_test_write("second.yaml", "include: ./first.yaml");
    assert_load_fails(qc_test_write("first.yaml", "include: second.yaml"), "in a circle");
}

static void write_chain(int length, const char *include_format)
{
    for (int i = 0; i <= length; i++) {
        g_autofree char *name = g_strdup_printf("%d.yaml", i);
        g_autofree char *text = g_strdup_printf(include_format, i + 1, i + 1);

        qc_test_write(name, i < length ? text : "maker: x");
    }
}

QC_TEST(includes_are_limited_in_depth_and_number)
{
    write_chain(9, "include: %d.yaml # %d");
    assert_load_fails(qc_test_path("0.yaml"), "may nest 8 deep");
    write_chain(7, "include: [%d.yaml, %d.yaml]");
    assert_load_fails(qc_test_path("0.yaml"), "may include 32 files");
}
