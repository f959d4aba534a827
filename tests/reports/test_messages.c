#include "reports/base/catalogue.h"
#include "reports/messages/phrase.h"
#include "reports/messages/translate.h"
#include "station/grading/grading.h"
#include "station/grading/placement.h"
#include "station/run/answers.h"
#include "station/sampling/switching.h"
#include "tests/support/chinese.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <math.h>

#define SEED 7
#define UNITS_A_MODEL 40
#define HISTORIES 12
#define LOTS_A_HISTORY 60

static void assert_translation(const char *message, const char *wanted)
{
    g_autofree char *chinese = qc_message_translate(QC_LANGUAGE_CHINESE, message);
    g_autofree char *english = qc_message_translate(QC_LANGUAGE_ENGLISH, message);

    g_assert_cmpstr(chinese, ==, wanted);
    g_assert_cmpstr(english, ==, message);
}

QC_TEST(a_message_is_translated_through_all_its_parts)
{
    assert_translation(
        "spot, 0.10 < Φ ≤ 0.15 mm: 1 allowed (OQC minor defects: spot defect). Found 2: dark spot "
        "Φ 0.12 ± 0.01 mm at (3.20, 1.05) mm; stain Φ 0.11 mm at (-0.40, 7.00) mm (not wiped)",
        "点状缺陷，0.10 < Φ ≤ 0.15 mm：允许 1 个（OQC 次要缺陷：点状缺陷）。发现 2 处：暗斑 "
        "Φ 0.12 ± 0.01 mm，位于 (3.20, 1.05) mm；脏污 Φ 0.11 mm，位于 (-0.40, 7.00) mm（未擦拭）");
    assert_translation("luminance is 81.5 cd/m², under the minimum of 90 cd/m² (Electro-optical "
                       "characteristics) (failed on review by operator-1)",
                       "亮度为 81.5 cd/m²，低于下限 90 cd/m²（光电特性）（经 operator-1 "
                       "复判为不合格）");
    assert_translation("step sleep: reading VCC: the adapter is not open",
                       "步骤“休眠电流”：读取 VCC 时：适配器尚未打开");
    assert_translation(
        "standard Z1.4 instead of 105E; scheme double instead of single; minor AQL "
        "4.0 instead of 1.0",
        "标准由 105E 改为 Z1.4；抽样类型由一次抽样改为二次抽样；次缺 AQL 由 1.0 改为 4.0");
    assert_translation("step power_up: switching the display off: the adapter is not open",
                       "步骤“上电”：关闭显示时：适配器尚未打开");
    assert_translation("from GS1 to contrast 2Bh", "从 GS1 到对比度 2Bh");
    assert_translation("light meter", "亮度计");
    assert_translation("1 result added\n12 results added", "新增 1 条结果\n新增 12 条结果");
}

QC_TEST(what_is_not_known_stays_english)
{
    assert_translation("", "");
    assert_translation("the moon is in the way: wait; then try again",
                       "the moon is in the way: wait; then try again");
    assert_translation("step sleep: the moon is in the way",
                       "步骤“休眠电流”：the moon is in the way");
    assert_translation("/data/a: b.csv: the file is empty", "/data/a: b.csv: 文件为空");
    assert_translation("pinhole: 2 allowed", "pinhole：允许 2 个");
}

QC_TEST(a_name_or_a_note_that_reads_like_the_station_is_left_alone)
{
    assert_translation("lot normal is of short, not of dark spot",
                       "批次 normal 的型号是 short，不是 dark spot");
    assert_translation("lot %s{1} is still open", "批次 %s{1} 尚未关闭");
    assert_translation("2 minor defects found: scratch: none allowed",
                       "发现次缺 2 个：scratch: none allowed");
    assert_translation("note: normal → pass", "备注：normal → pass");
}

QC_TEST(a_text_with_endless_readings_stays_english_rather_than_stall)
{
    g_autoptr(GString) text = g_string_new("x (y). Found 900: ");

    for (int i = 0; i < 900; i++)
        g_string_append(text, "short in row 1; ");
    assert_translation(text->str, text->str);
}

QC_TEST(an_entry_that_loses_a_number_or_invents_an_argument_is_refused)
{
    g_assert_null(qc_phrase_new("%d dots in %s", "{2}"));
    g_assert_null(qc_phrase_new("%d dots", "{1}{2}"));
    g_assert_null(qc_phrase_new("%d dots", "{0}{1}"));
    g_assert_null(qc_phrase_new("%s", "{1*}")); /* which would read itself for ever */
}

/* Its format, with a value of its own for each argument. */
static char *fill_in(const QcPhrase *phrase, GPtrArray *values)
{
    GString *text = g_string_new(phrase->lead);

    for (int i = 0; i < phrase->n_arguments; i++) {
        const QcArgument *argument = &phrase->arguments[i];
        const gboolean is_number = argument->kind <= QC_ARGUMENT_REAL;
        char *value = is_number ? g_strdup_printf("%d", 701 + i) : g_strdup_printf("§名%d§", i);

        if (argument->kind == QC_ARGUMENT_PLURAL)
            *value = '\0';
        g_string_append_printf(text, "%s%s", value, argument->after);
        g_ptr_array_add(values, value);
    }
    return g_string_free(text, FALSE);
}

QC_TEST(every_entry_is_found_and_keeps_its_arguments)
{
    g_autoptr(GHashTable) entries = qc_catalogue_load("oledqc-messages", "zh_CN", NULL);
    g_autoptr(GList) keys = g_hash_table_get_keys(entries);

    g_assert_nonnull(keys);
    for (const GList *key = keys; key; key = key->next) {
        g_autoptr(QcPhrase) phrase =
            qc_phrase_new(key->data, g_hash_table_lookup(entries, key->data));

        if (!phrase)
            g_error("the arguments of \"%s\" are misnamed", (char *)key->data);
        if (phrase->context || !phrase->has_words)
            continue;

        g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
        g_autofree char *message = fill_in(phrase, values);
        g_autofree char *chinese = qc_message_translate(QC_LANGUAGE_CHINESE, message);

        /* Only a line of symbols and units is the same in both. */
        if (g_regex_match_simple("[a-z]{3}", message, 0, 0))
            g_assert_cmpstr(chinese, !=, message);
        for (guint i = 0; i < values->len; i++)
            qc_assert_contains(chinese, values->pdata[i]);
    }
}

QC_TEST(every_error_has_an_entry_and_every_entry_is_still_said)
{
    const char *script = qc_test_source("tests/reports/check_messages.py");
    g_autoptr(QcOutcome) outcome = qc_test_finish(
        qc_test_start("/usr/bin/python3", QC_ARGS("-B", script, qc_test_source("."))), NULL);

    qc_assert_status(outcome, 0);
}

static QcDefect make_defect(GRand *random, QcDefectKind kind)
{
    QcDefect defect = qc_defect_of_kind(kind);
    const gboolean is_long = qc_defect_kind_is_long(kind);

    defect.x_mm = g_rand_double_range(random, -2, 9);
    defect.y_mm = g_rand_double_range(random, 0, 2);
    defect.width_mm = g_rand_double_range(random, 0.01, is_long ? 0.12 : 0.6);
    defect.length_mm = is_long ? g_rand_double_range(random, 0.5, 6) : defect.width_mm;
    defect.length_doubt_mm = defect.width_doubt_mm = g_rand_boolean(random) ? 0.02 : 0;
    if (!qc_defect_kind_is_sized(kind)) {
        defect.row = g_rand_int_range(random, QC_NO_INDEX, 2);
        defect.column = g_rand_int_range(random, QC_NO_INDEX, 2);
    }
    return defect;
}

static void assert_tables_are_chinese(const QcModel *model, GRand *random)
{
    for (int unit = 0; unit < UNITS_A_MODEL; unit++) {
        g_autoptr(QcResult) result = qc_result_new();

        for (int i = 0; i <= unit % 7; i++) {
            QcDefect defect = make_defect(random, (unit + i % 2) % QC_N_DEFECT_KINDS);

            g_array_append_val(result->defects, defect);
        }
        qc_grade_defects(&model->oqc, &model->geometry, result);
        qc_assert_result_chinese(result);
    }
    for (const QcOqcTable *table = model->oqc.tables;
         table < model->oqc.tables + model->oqc.n_tables; table++) {
        qc_assert_chinese(table->origin);
        for (int row = 0; row < table->n_rows; row++)
            qc_assert_chinese(qc_row_name(table, row));
    }
}

static void assert_limits_are_chinese(const QcStep *step)
{
    g_autoptr(QcResult) result = qc_result_new();

    qc_assert_chinese(step->name);
    qc_assert_chinese(step->title);
    for (int i = 0; i < step->n_limits; i++) {
        const QcLimit limit = step->limits[i].limit;
        const double end = isnan(limit.high) ? limit.low : limit.high;
        const double values[][2] = {{-1e4, 0}, {1e6, 0}, {end, 0.5}, {NAN, 0}};

        for (gsize j = 0; j < G_N_ELEMENTS(values); j++)
            qc_grade_measurement(result,
                                 (QcMeasurement){step->limits[i].name, step->name, values[j][0],
                                                 values[j][1], .limit = limit});
    }
    qc_assert_result_chinese(result);
}

static void assert_checks_are_chinese(const QcModel *model)
{
    g_autoptr(GArray) answers = qc_answers_new();
    g_autoptr(QcResult) result = qc_result_new();

    qc_answers_grade(answers, model, "checks", result);
    for (int check = 0; check < model->n_checks; check++) {
        QcAnswer answer = qc_answer_make(check, TRUE);
        g_autofree char *rule = qc_check_describe_rule(&model->checks[check]);

        qc_assert_chinese(rule);
        g_array_append_val(answers, answer);
        for (int i = 0; i < model->checks[check].n_sizes; i++) {
            qc_assert_chinese(model->checks[check].sizes[i].label);
            answer.sizes_mm[i] = 99;
        }
        g_array_append_val(answers, answer);
    }
    qc_answers_grade(answers, model, "checks", result);
    qc_assert_result_chinese(result);
}

QC_TEST(whatever_a_shipped_model_fails_for_is_chinese)
{
    g_auto(GStrv) names = qc_model_list_names();
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);

    g_assert_nonnull(*names);
    for (char **name = names; *name; name++) {
        g_autoptr(QcModel) model = qc_model_load(*name, NULL);

        assert_tables_are_chinese(model, random);
        assert_checks_are_chinese(model);
        qc_assert_chinese(model->description);
        qc_assert_chinese(model->sampling.origin);
        for (int i = 0; i < model->n_steps; i++)
            assert_limits_are_chinese(&model->steps[i]);
        for (int i = 0; i < model->reliability.n_tests; i++) {
            qc_assert_chinese(model->reliability.tests[i].title);
            qc_assert_chinese(model->reliability.tests[i].origin);
            qc_assert_chinese(model->reliability.tests[i].defaults);
        }
    }
}

/* The next thing to befall a supplier whose lots are rejected with this chance. */
static QcHistoryEntry make_entry(const QcSwitchingRules *rules, const QcSwitching *state,
                                 GRand *random, double chance)
{
    QcPlanRequest request = {rules->standard,  QC_LEVEL_II, state->inspection,
                             QC_SCHEME_SINGLE, 1.5,         3000};
    QcHistoryEntry entry = {QC_HISTORY_LOT, .lot = "L1"};

    if (state->discontinued)
        return (QcHistoryEntry){.kind = QC_HISTORY_CORRECTIVE_ACTION};
    if (state->reduced_earned)
        return (QcHistoryEntry){.kind = QC_HISTORY_REDUCED_APPROVED};
    if (g_rand_int_range(random, 0, LOTS_A_HISTORY) == 0)
        return (QcHistoryEntry){QC_HISTORY_INSPECTION_SET, .ordered = QC_INSPECTION_TIGHTENED};
    g_assert_true(qc_plan_find(&request, &entry.plan, NULL));

    const QcStage stage = entry.plan.stages[0];
    g_autofree QcSampledUnit *units = g_new0(QcSampledUnit, stage.n);
    const int n_bad =
        g_rand_double(random) < chance ? g_rand_int_range(random, stage.ac, stage.re + 1) : 0;

    for (int i = 0; i < n_bad; i++)
        units[i].defects = 1;
    entry.tally = qc_tally_count(&entry.plan, units, stage.n);
    return entry;
}

QC_TEST(every_switching_reason_is_chinese)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    guint causes = 0;

    for (int i = 0; i < HISTORIES; i++) {
        const QcSwitchingRules rules = {.standard = i % 2 ? QC_STANDARD_MIL_STD_105E
                                                          : QC_STANDARD_ISO_2859_1};
        QcHistoryEntry history[LOTS_A_HISTORY];

        for (int n = 0; n < LOTS_A_HISTORY; n++) {
            const QcSwitching state = qc_switching_replay(&rules, history, n, NULL);

            if (g_hash_table_add(seen, (char *)g_intern_string(state.reason)))
                qc_assert_chinese(state.reason);
            causes |= 1U << state.cause;
            history[n] = make_entry(&rules, &state, random, i % 3 ? 0.15 : 0.9);
        }
    }
    g_assert_cmphex(causes, ==, (2U << QC_SWITCH_ORDERED) - 1);
}
