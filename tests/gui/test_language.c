#include "gui/base/words.h"
#include "station/lots/lots.h"
#include "station/lots/settings.h"
#include "station/run/patterns.h"
#include "tests/gui/driver.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <math.h>

static void collect_sources(const char *folder, GStrvBuilder *arguments)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);

    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_suffix(name, ".c") || g_str_has_suffix(name, ".ui"))
            g_strv_builder_add(arguments, path);
        else
            collect_sources(path, arguments);
    }
}

static void run(const char *const *arguments)
{
    g_autofree char *complaints = NULL;
    int status = 0;

    g_assert_true(g_spawn_sync(NULL, (char **)arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL,
                               NULL, &complaints, &status, NULL));
    if (status != 0)
        g_error("%s: %s", arguments[0], complaints);
}

QC_TEST(every_text_in_the_sources_is_translated)
{
    const char *texts = qc_test_path("texts.pot");
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    g_strv_builder_add_many(builder, "xgettext", "--from-code=UTF-8", "-k_", "-kN_", "-o", texts,
                            NULL);
    collect_sources(qc_test_source("gui"), builder);
    g_auto(GStrv) extract = g_strv_builder_end(builder);
    run((const char *const *)extract);
    run((const char *const[]){"msgcmp", "--no-fuzzy-matching", qc_test_source("gui/po/zh_CN.po"),
                              texts, NULL});
}

static void assert_chinese(const char *text)
{
    if (g_str_is_ascii(text) && !g_str_has_prefix(text, "CIE")) {
        g_test_message("\"%s\" is missing from gui/po/terms/zh_CN.po", text);
        g_test_fail();
    }
}

static void assert_model_is_chinese(const QcModel *model)
{
    for (int i = 0; i < model->n_steps; i++) {
        assert_chinese(qc_say_title(model->steps[i].title));
        for (int j = 0; j < model->steps[i].n_limits; j++)
            assert_chinese(qc_say(model->steps[i].limits[j].name));
    }
    for (int i = 0; i < model->n_checks; i++) {
        assert_chinese(qc_say_title(model->checks[i].title));
        for (int j = 0; j < model->checks[i].n_sizes; j++)
            assert_chinese(qc_say_title(model->checks[i].sizes[j].label));
    }
}

QC_TEST(so_are_the_shipped_models_the_faults_and_the_patterns)
{
    g_auto(GStrv) names = qc_model_list_names();

    qc_gui_set_language(QC_LANGUAGE_CHINESE);
    for (char **name = names; *name; name++) {
        g_autoptr(QcModel) model = qc_model_load(*name, NULL);
        assert_model_is_chinese(model);
    }
    for (const QcSimFault *fault = qc_sim_faults(); fault->name; fault++)
        assert_chinese(qc_say(fault->name));
    for (const char *const *pattern = qc_pattern_names(); *pattern; pattern++)
        assert_chinese(qc_say(*pattern));
}

#define ASSERT_NAMES_ARE_CHINESE(name_of, count)                                                   \
    for (int each = 0; each < (count); each++)                                                     \
    assert_chinese(qc_say(name_of(each)))

QC_TEST(so_are_the_stations_fixed_words)
{
    qc_gui_set_language(QC_LANGUAGE_CHINESE);
    ASSERT_NAMES_ARE_CHINESE(qc_standing_name, QC_STANDING_REJECTED + 1);
    ASSERT_NAMES_ARE_CHINESE(qc_defect_kind_name, QC_N_DEFECT_KINDS);
    ASSERT_NAMES_ARE_CHINESE(qc_amendment_kind_name, QC_AMENDMENT_WITHDRAW + 1);
    ASSERT_NAMES_ARE_CHINESE(qc_role_name, QC_ROLE_SUPERVISOR + 1);
    ASSERT_NAMES_ARE_CHINESE(qc_disposition_name, QC_N_DISPOSITIONS);
    ASSERT_NAMES_ARE_CHINESE(qc_scheme_name, QC_N_SCHEMES);
    ASSERT_NAMES_ARE_CHINESE(qc_setting_name, QC_N_SETTINGS);
}

QC_TEST(the_window_switches_language_and_back)
{
    g_autoptr(QcApp) app = qc_drive_start(&(QcAppOptions){.language = "en"});

    qc_drive_click("language");
    qc_drive_expect("verdict_word", "就绪");
    qc_drive_expect("stop", "停止");
    for (QcPageId page = 0; page < QC_N_PAGES; page++) {
        g_autofree char *state = g_strdup_printf("empty-%d", page + 1);
        qc_drive_go(page);
        QC_DRIVE_UNTIL(!app->stop);
        qc_drive_look(state);
    }
    qc_drive_click("language");
    qc_drive_expect("stop", "STOP");
    g_assert_cmpint(app->page, ==, QC_PAGE_STATION);
}

QC_TEST(the_stations_own_texts_show_in_chinese)
{
    G_GNUC_UNUSED g_autoptr(QcApp) app = qc_drive_start(&(QcAppOptions){.language = "zh"});

    qc_drive_test_panel("Z-1", "dark_spot");
    qc_drive_expect("reasons", "允许");
    qc_drive_expect("defect_rule", "允许");
    g_assert_false(qc_drive_shows("top", "allowed"));
    qc_drive_test_panel("Z-2", "usb_unplug");
    qc_drive_expect("trouble", "适配器");
}

QC_TEST(a_message_begins_with_a_capital_but_a_name_keeps_its_case)
{
    static const char *const cases[][2] = {{"spot, Φ > 0.25 mm", "Spot, Φ > 0.25 mm"},
                                           {"a lot", "A lot"},
                                           {"x ≤ 6 mm", "x ≤ 6 mm"},
                                           {"list.csv:3: no lot", "list.csv:3: no lot"},
                                           {"i2c is slow", "i2c is slow"},
                                           {NULL, ""}};

    qc_gui_set_language(QC_LANGUAGE_ENGLISH);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *message = qc_say_message(cases[i][0]);
        g_assert_cmpstr(message, ==, cases[i][1]);
    }
}

QC_TEST(a_value_is_never_rounded_onto_the_good_side_of_its_limit)
{
    QcMeasurement measured = {.value = 176.742,
                              .limit = {.low = 160, .high = NAN, .unit = "cd/m²"}};
    g_autofree char *clear = qc_say_value(&measured);

    measured.value = 159.9972;
    g_autofree char *near = qc_say_value(&measured);
    g_assert_cmpstr(clear, ==, "176.7 cd/m²");
    g_assert_cmpstr(near, ==, "159.997 cd/m²");
}

QC_TEST(a_margin_is_a_share_of_the_limit_or_of_half_the_range)
{
    static const struct {
        double value, low, high;
        const char *margin;
    } cases[] = {
        {6, NAN, 8, "+25 %"}, {152, 160, NAN, "−5.0 %"}, {0.32, 0.25, 0.33, "+25 %"},
        {0, NAN, 0, ""},      {NAN, 1, 2, ""},           {1, NAN, NAN, ""},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        QcMeasurement measured = {.value = cases[i].value,
                                  .limit = {.low = cases[i].low, .high = cases[i].high}};
        g_autofree char *margin = qc_say_margin(&measured);
        g_assert_cmpstr(margin, ==, cases[i].margin);
    }
}
