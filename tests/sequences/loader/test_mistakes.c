#include "sequences/base/error.h"
#include "sequences/model.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

/* The mistake is on line 2. */
static void assert_refused(const char *mistake, const char *cause)
{
    g_autofree char *text = g_strdup_printf("include: MI25664FO-W.yaml\n%s\n", mistake);
    g_autoptr(GError) error = NULL;

    g_test_message("%s", mistake);
    g_assert_null(qc_model_parse(text, "mine.yaml", &error));
    g_assert_error(error, QC_ERROR, QC_ERROR_INPUT);
    qc_assert_contains(error->message, "mine.yaml:2: ");
    qc_assert_contains(error->message, cause);
}

QC_TEST(a_wrong_key_or_value_is_refused_with_its_line)
{
    static const char *const cases[][2] = {
        {"contrats: 0x7F", "contrats"},
        {"format: 2", "upgrade oledqc"},
        {"model: a/b", "no slash"},
        {"maker: \"\"", "missing"},
        {"controller: SH1106", "SSD1305"},
        {"refresh: 100", "Hz"},
        {"refresh: 100 V", "Hz"},
        {"geometry: {columns: 254}", "multiple of 4"},
        {"geometry: {columns: 512}", "480"},
        {"geometry: {dot: [0.3 mm, 0.2 mm]}", "smaller than the pitch"},
        {"geometry: {active_area: [66 mm, 16.61 mm]}", "the dots span 66.53 × 16.61 mm"},
        {"glass: {column_offset: 228}", "224"},
        {"buses: {i2c: {}}", "the SSD1322 has no such bus"},
        {"buses: {spi4: {max_cycle: 50 ns}}", "shorter than the shortest"},
        {"default_bus: i2c", "spi4"},
        {"init: [C1 contrast, AF]", "leave display-on out"},
        {"init: [C1 7F]", "no command sets the contrast"},
        {"init: [C1 contrast, A0 1G]", "\"1G\" is not two hexadecimal digits"},
        {"gray_table: [0, 1, 2, 3, 4, 5, 6, 6, 8, 9, 10, 11, 12, 13, 14]", "GS8 must be wider"},
        {"sampling: {minor_aql: 1.2}", "no such AQL"},
        {"checks: {edge_chip: {sizes: {x: {max_of: q/8}}}}", "name another size"},
        {"checks: {tcp: {sizes: {x: {label: depth}}}}", "nothing could fail"},
        {"checks: {rest: {title: a, severity: minor, origin: a}}", "in an answers file"},
        {"checks: {tcp: {sizes: {found: {label: a, max: 1 mm}}}}", "in an answers file"},
        {"steps: {contrast: {contrast_ratio: {min: '10,000'}}}", "write 10000 or 10.000"},
        {"oqc: {tables: {spot: {kinds: [no_display]}}}", "list it under outright"},
        {"reliability: {tests: {thermal_shock: {cold: 90 °C}}}", "below hot"},
        {"reliability: {tests: {drop: {temperature: 20 °C}}}", "temperature"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_refused(cases[i][0], cases[i][1]);
}

QC_TEST(a_harmful_voltage_or_cut_off_is_refused)
{
    assert_refused("rails: {panel: {nominal: 22 V}}", "over VCC's absolute maximum of 21 V");
    assert_refused("rails: {logic: {max: 3700 mV}}", "over VCI's absolute maximum of 3.6 V");
    assert_refused("rails: {panel: {nominal: 20.5 V}}", "over VCC's operating maximum");
    assert_refused("rails: {panel: {nominal: 14 mA}}", "14 mA");
    assert_refused("steps: {light: {panel_voltage: 21 V}}", "give 10 to 20 V");
    assert_refused("typical: {panel: {lit: 95 mA}}", "would trip VCC's cut-off");
}

QC_TEST(a_wrong_power_order_is_refused)
{
    static const char *const cases[][3] = {
        {"up", "rail_on: panel, rail_on: logic", "the logic rail must come on first"},
        {"up", "rail_on: logic, rail_on: panel", "must wait for the reset"},
        {"up", "rail_on: logic, init", "init must follow a reset"},
        {"up", "rail_on: logic, reset: 1 ms, init, display_on", "must follow the panel rail"},
        {"up", "rail_on: logic, reset: 1 ms, init, reset: 1 ms", "would undo it"},
        {"up", "rail_on: logic, reset: 1 ms, init, rail_on: panel", "must end with display_on"},
        {"up", "rail_on: logic, reset: 1 ms, reset: 1 µs", "give one reset"},
        {"up", "rail_on: logic, wait", "write it as \"wait: 1 ms\""},
        {"down", "rail_off: panel, display_off", "display_off must come first"},
        {"down", "display_off, rail_off: logic, rail_off: panel", "must stay on until"},
        {"down", "display_off, rail_off: panel", "must end with"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text =
            g_strdup_printf("power_%s: {actions: [%s]}", cases[i][0], cases[i][1]);

        assert_refused(text, cases[i][2]);
    }
}

QC_TEST(a_wrong_step_or_limit_is_refused)
{
    static const char *const cases[][2] = {
        {"current: {power: {max: 290 mA}}", "290 mA"},
        {"current: {power: {max: 290}}", "mW"},
        {"current: {panel_current: {max: 9 mA, severity: major}}", "origin"},
        {"current: {panel_current: {severity: major, origin: x}}", "give min, max or both"},
        {"current: {panel_current: {min: 9 mA, max: 1 mA, severity: major, origin: x}}", "above"},
        {"current: {luminance: {min: 1 cd/m², severity: major, origin: x}}", "luminance"},
        {"flicker: {}", "gray_steps"},
        {"half: {kind: current, lit: 50 %}", "place it with \"after: STEP\""},
        {"half: {kind: current, lit: 150 %, after: current}", "0 to 100"},
        {"half: {kind: current, lit: 50 %, after: nothing}", "no step \"nothing\""},
        {"early: {kind: supply_range, after: power_up}", "must follow it"},
        {"again: {kind: patterns, after: light}", "one step of this kind"},
        {"character_mode: {after: light}", "the SSD1322 has no character mode"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf("steps: {%s}", cases[i][0]);

        assert_refused(text, cases[i][1]);
    }
    assert_refused("skip: [light.colour]", "there is no \"light.colour\"");
}

QC_TEST(bands_must_meet_and_cover_every_size)
{
    static const char *const cases[][2] = {
        {"{up_to: 0.1 mm, allowed: any}, {above: 0.08 mm, allowed: 0}", "overlaps"},
        {"{up_to: 0.1 mm, allowed: any}, {above: 0.12 mm, allowed: 0}", "gap from 0.1 to 0.12 mm"},
        {"{up_to: 0.1 mm, allowed: any}", "no band covers what is above 0.1 mm"},
        {"{allowed: 1}, {above: 0.1 mm, allowed: 0}", "overlaps"},
        {"{up_to: 0.1 mm, allowed: 1}, {above: 0.1 mm, up_to: 1 mm, allowed: any}", "first row"},
        {"{up_to: 0.1 mm, allowed: 1}, {above: 0.1 mm, as: line}", "by width to one by diameter"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf("oqc: {tables: {spot: {rows: [%s]}}}", cases[i][0]);

        assert_refused(text, cases[i][1]);
    }
    assert_refused("oqc: {tables: {bubble: {kinds: [bubble, scratch]}}}", "has a rule already");
}

QC_TEST(every_kind_of_defect_needs_a_rule)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(qc_model_parse("include: BL12864G.yaml\noqc: {tables: {bubble: {kinds: []}}}",
                                 "mine.yaml", &error));
    qc_assert_contains(error->message, "bubble has no rule");
}

QC_TEST(check_names_the_broken_file_and_goes_on_to_the_next)
{
    const char *path = qc_test_write("broken.yaml", "include: BL12864G.yaml\n\nrefresh: 105 mm\n");
    g_autoptr(QcOutcome) outcome = QC_OLEDQC("models", "--check", path, "BL12864G");

    qc_assert_status(outcome, 2);
    qc_assert_contains(outcome->err, "broken.yaml:3: ");
    qc_assert_contains(outcome->out, "BL12864G: no mistake found");
}

static char *damage(const char *source, GRand *dice)
{
    static const char *const values[] = {"[]", "{}",      "\"\"", "-1",   "[[]]",  "{a: b}",
                                         "0",  "1e308 V", "any",  "0 mm", "[a, b]"};
    g_auto(GStrv) lines = g_strsplit(source, "\n", -1);
    char **line = &lines[g_rand_int_range(dice, 0, (int)g_strv_length(lines))];
    const char *colon = strchr(*line, ':');
    g_autofree char *old = *line;

    *line = colon && g_rand_boolean(dice)
                ? g_strdup_printf("%.*s: %s", (int)(colon - old), old,
                                  values[g_rand_int_range(dice, 0, G_N_ELEMENTS(values))])
                : g_strdup("");
    return g_strjoinv("\n", lines);
}

QC_TEST(a_damaged_file_loads_or_is_refused_with_its_place)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    int n_refused = 0;

    for (const char *const *name = QC_ARGS("MI25664FO-R", "BL12864G", "TSO6432-16"); *name;
         name++) {
        g_autoptr(QcModel) sound = qc_model_load(*name, NULL);

        for (int i = 0; i < 120; i++) {
            g_autofree char *text = damage(sound->source, dice);
            g_autoptr(GError) error = NULL;
            g_autoptr(QcModel) model = qc_model_parse(text, "damaged.yaml", &error);

            g_assert_true((model == NULL) == (error != NULL));
            g_assert_true(model ||
                          g_regex_match_simple("^damaged.yaml:\\d+", error->message, 0, 0));
            n_refused += model == NULL;
        }
    }
    g_assert_cmpint(n_refused, >, 180);
}

QC_TEST(a_cut_off_under_a_current_limit_is_a_warning)
{
    g_autoptr(QcModel) model =
        qc_model_parse("include: TSO6432-16.yaml\nrails: {panel: {cutoff: 8 mA}}", "mine", NULL);

    g_assert_cmpuint(model->warnings->len, ==, 1);
    qc_assert_contains(model->warnings->pdata[0], "VCC's cut-off of 8 mA would fail a panel");
}

QC_TEST(check_finds_what_only_the_controller_knows)
{
    const char *path =
        qc_test_write("pumped.yaml", "include: TSO6432-16.yaml\ninit_values: {pump: 94}\n");
    g_autoptr(QcOutcome) outcome = QC_OLEDQC("models", "--check", path);

    qc_assert_status(outcome, 2);
    qc_assert_contains(outcome->err, "a good panel does not pass on the simulated bench");
}

QC_TEST(more_sizes_than_an_answers_file_has_columns_are_refused)
{
    g_autoptr(GString) text = g_string_new("include: BL12864G.yaml\nchecks:\n");
    g_autoptr(GError) error = NULL;

    for (int i = 0; i < 14; i++)
        g_string_append_printf(text,
                               "  c%d: {title: a, severity: minor, origin: a, sizes: "
                               "{x%d: {label: a, max: 1 mm}, y%d: {label: a}}}\n",
                               i, i, i);
    g_assert_null(qc_model_parse(text->str, "mine.yaml", &error));
    qc_assert_contains(error->message, "more than 24 names");
}
