/* The shipped model files, against figures read from the datasheets a second time. */
#include "sequences/model.h"
#include "tests/support/command.h"
#include "tests/support/test.h"

#include <math.h>

static QcModel *load(const char *name)
{
    g_autoptr(GError) error = NULL;
    QcModel *model = qc_model_load(name, &error);

    g_assert_no_error(error);
    return model;
}

QC_TEST(models_lists_ten_with_their_controllers_and_buses)
{
    static const char *const expected[] = {"BL12864G SSD1303 8080 6800 spi4",
                                           "MI12864NO-W SSD1305 spi4 i2c 8080 6800",
                                           "MI25664FO-B SSD1322 spi4 spi3 8080 6800",
                                           "MI25664FO-G SSD1322 spi4 spi3 8080 6800",
                                           "MI25664FO-R SSD1322 spi4 spi3 8080 6800",
                                           "MI25664FO-W SSD1322 spi4 spi3 8080 6800",
                                           "MI25664FO-Y SSD1322 spi4 spi3 8080 6800",
                                           "OEL9M1018-Y-E SSD1360 i2c spi3 8080 6800",
                                           "TSO6432-16 ST7315 i2c",
                                           "TSO6432-16-PUMP ST7315 i2c"};
    g_autoptr(QcOutcome) outcome = QC_OLEDQC("models", "--json");

    qc_assert_status(outcome, 0);
    g_assert_cmpuint(qc_outcome_count_json(outcome), ==, G_N_ELEMENTS(expected));
    for (guint i = 0; i < G_N_ELEMENTS(expected); i++) {
        JsonObject *line = qc_outcome_json(outcome, i);
        JsonArray *buses = json_object_get_array_member(line, "buses");
        g_autoptr(GString) text = g_string_new(json_object_get_string_member(line, "model"));

        g_string_append_printf(text, " %s", json_object_get_string_member(line, "controller"));
        for (guint bus = 0; bus < json_array_get_length(buses); bus++)
            g_string_append_printf(text, " %s", json_array_get_string_element(buses, bus));
        g_assert_cmpstr(text->str, ==, expected[i]);
    }
}

QC_TEST(only_the_models_at_nine_and_a_half_volts_warn)
{
    g_auto(GStrv) names = qc_model_list_names();
    g_autoptr(QcOutcome) outcome = QC_OLEDQC("models", "--check", "mi25664fo-r");

    for (char **name = names; *name; name++) {
        g_autoptr(QcModel) model = load(*name);

        g_assert_cmpuint(
            model->warnings->len, ==,
            g_strv_contains(QC_ARGS("MI25664FO-R", "MI25664FO-Y", "MI25664FO-G"), *name));
    }
    qc_assert_status(outcome, 0);
    qc_assert_contains(outcome->out, "VCC at 9.5 V is under its operating minimum of 10 V");
}

static char *describe_limits(const QcModel *model)
{
    GString *text = g_string_new(NULL);

    for (const QcStep *step = model->steps; step < model->steps + model->n_steps; step++) {
        for (const QcStepLimit *named = step->limits; named < step->limits + step->n_limits;
             named++) {
            const QcLimit *limit = &named->limit;

            g_string_append_printf(text, "[%s",
                                   qc_model_measurement_name(model, step, named->name));
            if (step->kind == QC_STEP_CURRENT)
                g_string_append_printf(text, "@%g", step->lit_share);
            if (!isnan(limit->low))
                g_string_append_printf(text, " >%g", limit->low);
            if (!isnan(limit->high))
                g_string_append_printf(text, " <%g", limit->high);
            g_string_append_printf(text, "%s%s]", limit->unit,
                                   qc_origin_is_station_default(limit->origin) ? " default" : "");
        }
    }
    return g_string_free(text, FALSE);
}

QC_TEST(limits_are_the_datasheets)
{
    static const struct {
        const char *model, *limits;
    } cases[] = {
        {"MI25664FO-W", "[start_time <200ms][power@0.3 <290mW][luminance >90cd/m²]"
                        "[cie_x >0.255 <0.335][cie_y >0.295 <0.375][contrast_ratio >10000]"
                        "[sleep_current <5µA][dot_size_error >-20 <20%]"},
        {"MI25664FO-R", "[power@0.3 <96mW default][all_on.power@1 <264mW default]"
                        "[luminance >25cd/m²][cie_x >0.61 <0.69][cie_y >0.3 <0.38]"},
        {"MI25664FO-Y", "[power@0.3 <96mW default][all_on.power@1 <264mW default]"
                        "[luminance >50cd/m²][cie_x >0.41 <0.51][cie_y >0.46 <0.56]"},
        {"MI25664FO-G", "[power@0.3 <108mW default][all_on.power@1 <276mW default]"
                        "[luminance >70cd/m²][cie_x >0.27 <0.35][cie_y >0.58 <0.66]"},
        {"MI25664FO-B", "[power@0.3 <180mW default][all_on.power@1 <456mW default]"
                        "[luminance >50cd/m²][cie_x >0.11 <0.21][cie_y >0.22 <0.32]"},
        {"MI12864NO-W", "[start_time <100ms][power@1 <455mW][luminance >40cd/m²]"
                        "[cie_x >0.26 <0.34][cie_y >0.29 <0.37][contrast_ratio >2000]"
                        "[sleep_logic_current <10µA][sleep_panel_current <10µA]"},
        {"OEL9M1018-Y-E", "[start_time <100ms][power@0.3 <120mW][luminance >120cd/m²]"
                          "[cie_x >0.42 <0.5][cie_y >0.47 <0.55][contrast_ratio >10000]"},
        {"BL12864G", "[logic_current@1 <72mA default][contrast_ratio >2000]"},
        {"TSO6432-16", "[logic_current@1 <300µA][panel_current@1 <11mA][luminance >160cd/m²]"
                       "[cie_x >0.25 <0.33][cie_y >0.27 <0.35][sleep_panel_current <10µA]"},
        {"TSO6432-16-PUMP", "[panel_current@1 <19mA][sleep_logic_current <10µA]"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcModel) model = load(cases[i].model);
        g_autofree char *limits = describe_limits(model);
        g_auto(GStrv) wanted = g_regex_split_simple("(?<=\\])(?=\\[)", cases[i].limits, 0, 0);

        for (char **limit = wanted; *limit; limit++)
            qc_assert_contains(limits, *limit);
    }
}

static char *describe_table(const QcOqc *oqc, QcDefectKind kind)
{
    const QcOqcTable *table = &oqc->tables[oqc->rules[kind].table];
    GString *text = g_string_new(NULL);

    g_string_printf(text, "%s %g:", table->name, table->ignored_up_to_mm);
    for (const QcOqcRow *row = table->rows; row < table->rows + table->n_rows; row++) {
        if (row->allowed == 0)
            continue;
        g_string_append_printf(text, " %g", row->up_to_mm);
        if (isfinite(row->length_up_to_mm))
            g_string_append_printf(text, "x%g", row->length_up_to_mm);
        g_string_append_printf(text, "=%d", row->allowed);
    }
    if (table->wider_table != QC_NO_INDEX)
        g_string_append_printf(text, " then %s", oqc->tables[table->wider_table].name);
    if (table->spacing_mm > 0)
        g_string_append_printf(text, " apart %g", table->spacing_mm);
    g_string_append(text, table->in_total ? " total" : "");
    return g_string_free(text, FALSE);
}

QC_TEST(oqc_tables_are_the_datasheets)
{
    static const QcDefectKind kinds[] = {QC_DEFECT_BRIGHT_SPOT, QC_DEFECT_DARK_LINE,
                                         QC_DEFECT_SCRATCH, QC_DEFECT_BUBBLE};
    static const char *const fine[] = {
        "spot 0.07: 0.1=3 0.15=1 total", "line 0.02: 0.03x3=2 0.05x2=1 then spot apart 1 total",
        "scratch 0.02: 0.04x5=2 0.06x3=1", "bubble 0.2: 0.3=2 0.5=1"};
    const struct {
        const char *model;
        double rim_mm;
        int total;
        QcSeverity dots;
        const char *const *tables;
    } cases[] = {
        {"MI25664FO-B", 1, 4, QC_SEVERITY_MINOR, fine},
        {"OEL9M1018-Y-E", 1, 4, QC_SEVERITY_MINOR, fine},
        {"MI12864NO-W", 1, 4, QC_SEVERITY_MINOR,
         QC_ARGS("spot 0.1: 0.15=3 0.2=1 total", "line 0.03: 0.05x3=2 0.08x2=1 then spot total",
                 "scratch 0.03: 0.05x10=2 0.08x5=1", "bubble 0.2: 0.5=2 0.8=1")},
        {"BL12864G", 0, QC_NO_INDEX, QC_SEVERITY_MINOR,
         QC_ARGS("spot 0.1: 0.15=2 0.2=1", "scratch 0.03: 0.05x3=3", "scratch 0.03: 0.05x3=3",
                 "bubble 0.2: 0.5=2")},
        {"TSO6432-16-PUMP", 0, QC_NO_INDEX, QC_SEVERITY_MAJOR,
         QC_ARGS("spot 0.1: 0.25=1", "scratch 0.1: infx2=1", "scratch 0.1: infx2=1",
                 "bubble 0.5:")},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcModel) model = load(cases[i].model);
        const QcOqc *oqc = &model->oqc;

        g_assert_cmpfloat(oqc->rim_mm, ==, cases[i].rim_mm);
        g_assert_cmpint(oqc->total_allowed, ==, cases[i].total);
        for (QcDefectKind kind = QC_DEFECT_DEAD_DOT; kind <= QC_DEFECT_MURA; kind++)
            g_assert_cmpint(oqc->rules[kind].severity, ==,
                            kind <= QC_DEFECT_STUCK_DOT ? cases[i].dots : QC_SEVERITY_MAJOR);
        for (gsize table = 0; table < G_N_ELEMENTS(kinds); table++) {
            g_autofree char *text = describe_table(oqc, kinds[table]);

            g_assert_cmpstr(text, ==, cases[i].tables[table]);
        }
    }
}

QC_TEST(checks_have_the_datasheets_rules)
{
    static const char *const cases[][3] = {
        {"MI25664FO-W", "corner_chip", "x ≤ 1.5 mm, y ≤ 1.5 mm, z ≤ t"},
        {"OEL9M1018-Y-E", "bonding_edge_chip", "x ≤ a/4, y ≤ s/3, y ≤ 0.7 mm, z ≤ t"},
        {"MI25664FO-G", "edge_chip", "x ≤ a/8, y ≤ 0.7 mm, z ≤ t"},
        {"MI12864NO-W", "corner_chip", "x ≤ 2 mm, y ≤ s, z ≤ t"},
        {"MI12864NO-W", "bonding_edge_chip", "x ≤ a/2, y ≤ s/3, z ≤ t"},
        {"MI12864NO-W", "edge_chip", "x ≤ a/5, y ≤ 1 mm, z ≤ t"},
        {"TSO6432-16", "edge_chip", "x ≤ 6 mm, y ≤ 1 mm"},
        {"TSO6432-16", "fingerprint", "none allowed"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcModel) model = load(cases[i][0]);
        g_autofree char *rule = NULL;

        for (int check = 0; check < model->n_checks; check++)
            if (g_str_equal(model->checks[check].name, cases[i][1]))
                rule = qc_check_describe_rule(&model->checks[check]);
        g_assert_cmpstr(rule, ==, cases[i][2]);
    }
}

QC_TEST(reliability_tables_are_the_datasheets)
{
    static const struct {
        const char *model, *test, *condition;
        int n_tests;
        double recovery_h, duration_h;
    } cases[] = {
        {"MI25664FO-Y", "humidity_storage", "50 ± 3 °C, 90 ± 3 % RH, 120 h", 9, 2, 120},
        {"OEL9M1018-Y-E", "low temperature operation", "-30 ± 2 °C, 96 h", 9, 2, 96},
        {"MI12864NO-W", "high_temperature_storage", "85 ± 2 °C, 240 h", 8, 2, 240},
        {"BL12864G", "thermal_shock", "-40 to 85 ± 2 °C, 30 min dwell, 3 min transfer, 100 cycles",
         6, 1, 110},
        {"TSO6432-16", "humidity_operation", "60 ± 3 °C, 90 ± 3 % RH, 120 h", 6, 2, 120},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(QcModel) model = load(cases[i].model);
        const QcReliabilityTest *test =
            qc_reliability_find(&model->reliability, cases[i].test, NULL);

        g_assert_cmpint(model->reliability.n_tests, ==, cases[i].n_tests);
        g_assert_cmpfloat(model->reliability.recovery_h, ==, cases[i].recovery_h);
        g_assert_cmpstr(test->condition, ==, cases[i].condition);
        g_assert_cmpfloat_with_epsilon(test->duration_h, cases[i].duration_h, 1e-9);
    }
}

QC_TEST(a_test_with_its_own_criteria_keeps_none_of_the_common_ones)
{
    g_autoptr(QcModel) model = load("MI25664FO-W");
    const QcCriteria *heat = &model->reliability.tests[0].criteria;
    const QcCriteria *drop = &qc_reliability_find(&model->reliability, "drop", NULL)->criteria;

    g_assert_cmpfloat(heat->colour_change, ==, 0.02);
    g_assert_cmpfloat(heat->luminance_rise, ==, 0.5);
    g_assert_true(drop->no_added_defect);
    g_assert_true(isnan(drop->luminance_fall));
}

QC_TEST(init_loads_the_gray_table_and_then_enables_it)
{
    g_autoptr(QcModel) model = load("MI25664FO-W");
    const QcInitCommand *table = &model->init[model->n_init - 2];
    static const guint8 widths[] = {0x00, 0x0C, 0x18, 0x24, 0x30, 0x3C, 0x48, 0x54,
                                    0x60, 0x6C, 0x78, 0x84, 0x90, 0x9C, 0xA8};

    g_assert_cmpuint(table->opcode, ==, 0xB8);
    g_assert_cmpmem(table->arguments, table->n_arguments, widths, sizeof widths);
    g_assert_cmpuint(table[1].opcode, ==, 0x00);
    g_assert_cmpfloat(model->gray_shares[1], ==, 0);
    g_assert_cmpfloat(model->gray_shares[8], ==, 0.5);
}

QC_TEST(sampling_and_claim_terms_are_the_datasheets)
{
    g_autoptr(QcModel) team_source = load("TSO6432-16");
    g_autoptr(QcModel) truly = load("OEL9M1018-Y-E");

    g_assert_cmpstr(team_source->sampling.standard, ==, "mil-std-105e");
    g_assert_cmpfloat(team_source->sampling.minor_aql, ==, 1.0);
    g_assert_cmpstr(truly->sampling.level, ==, "II");
    g_assert_cmpfloat(truly->sampling.minor_aql, ==, 1.5);
    g_assert_cmpint(truly->cosmetic_claims.days, ==, 90);
    g_assert_cmpint(truly->cosmetic_claims.start, ==, QC_CLAIM_FROM_SHIPMENT);
    g_assert_cmpint(truly->function_claims.months, ==, 12);
    g_assert_cmpint(truly->function_claims.start, ==, QC_CLAIM_FROM_PRODUCTION);
}
