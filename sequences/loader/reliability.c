/* The reliability table and the stated lifetimes. */
#include "sequences/loader/fields.h"
#include "sequences/loader/sections.h"

#include <math.h>

#define MIN_CELSIUS (-100)
#define MAX_CELSIUS 250
#define MAX_SAMPLES 1000
#define MINUTES_PER_HOUR 60.0

#define TEST_KEYS "kind? title? operating? samples? criteria? polarizer_ignored? origin? "

static const char *const STRESSES[] = {"steady", "thermal_shock", "vibration", "drop", "esd", NULL};

static const char *keys_of(QcStressKind kind)
{
    if (kind == QC_STRESS_STEADY)
        return TEST_KEYS "temperature tolerance humidity? humidity_tolerance? duration";
    if (kind == QC_STRESS_THERMAL_SHOCK)
        return TEST_KEYS "cold hot tolerance dwell transfer cycles";
    return TEST_KEYS "condition duration?";
}

static gboolean read_criteria(QcCriteria *criteria, const QcYaml *map, GError **error)
{
    if (!map)
        return TRUE;
    *criteria = (QcCriteria){FALSE, FALSE, NAN, NAN, NAN, NAN, FALSE};
    return qc_yaml_check_keys(map,
                              "function no_added_defect? luminance_fall? luminance_rise? "
                              "current_change? colour_change?",
                              error) &&
           qc_yaml_read_flag(qc_yaml_get(map, "function"), &criteria->function, error) &&
           qc_yaml_read_flag(qc_yaml_get(map, "no_added_defect"), &criteria->no_added_defect,
                             error) &&
           qc_field_read_share(map, "luminance_fall", &criteria->luminance_fall, error) &&
           qc_field_read_share(map, "luminance_rise", &criteria->luminance_rise, error) &&
           qc_field_read_share(map, "current_change", &criteria->current_change, error) &&
           qc_field_read_within(qc_yaml_get(map, "colour_change"), "", 0, 1,
                                &criteria->colour_change, error);
}

static const char *describe_condition(const QcReliabilityTest *test)
{
    g_autoptr(GString) text = g_string_new(NULL);

    if (test->kind == QC_STRESS_THERMAL_SHOCK) {
        g_string_printf(text, "%g to %g ± %g °C, %g min dwell, %g min transfer, %d cycles",
                        test->cold_c, test->hot_c, test->tolerance_c, test->dwell_min,
                        test->transfer_min, test->cycles);
        return g_intern_string(text->str);
    }
    g_string_printf(text, "%g ± %g °C, ", test->temperature_c, test->tolerance_c);
    if (!isnan(test->humidity_percent))
        g_string_append_printf(text, "%g ± %g %% RH, ", test->humidity_percent,
                               test->tolerance_percent);
    g_string_append_printf(text, "%g h", test->duration_h);
    return g_intern_string(text->str);
}

static gboolean read_condition(QcReliabilityTest *test, const QcYaml *map, GError **error)
{
    const QcField fields[] = {
        {"temperature", "°C", MIN_CELSIUS, MAX_CELSIUS, &test->temperature_c},
        {"cold", "°C", MIN_CELSIUS, MAX_CELSIUS, &test->cold_c},
        {"hot", "°C", MIN_CELSIUS, MAX_CELSIUS, &test->hot_c},
        {"tolerance", "°C", 0.1, 20, &test->tolerance_c},
        {"humidity", "%", 0, 100, &test->humidity_percent},
        {"humidity_tolerance", "%", 0.1, 20, &test->tolerance_percent},
        {"duration", "h", 0.001, 1e5, &test->duration_h},
        {"dwell", "min", 0.01, 1e4, &test->dwell_min},
        {"transfer", "min", 0, 1e4, &test->transfer_min},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
        *fields[i].value = NAN;
    if (!QC_READ_FIELDS(map, fields, error) ||
        !qc_yaml_read_int(qc_yaml_get(map, "cycles"), 1, 100000, &test->cycles, error) ||
        !qc_field_read_text(map, "condition", &test->condition, error))
        return FALSE;
    if (isnan(test->humidity_percent) != isnan(test->tolerance_percent))
        return qc_yaml_fail(map, error, "give humidity and humidity_tolerance together");
    if (test->cold_c >= test->hot_c)
        return qc_yaml_fail(qc_yaml_get(map, "cold"), error, "it must be below hot");
    if (test->kind == QC_STRESS_THERMAL_SHOCK)
        test->duration_h =
            test->cycles * 2 * (test->dwell_min + test->transfer_min) / MINUTES_PER_HOUR;
    if (!test->condition)
        test->condition = describe_condition(test);
    return TRUE;
}

/* `test` comes holding what the tests have in common. */
static gboolean read_test(QcReliabilityTest *test, const QcYaml *map, GError **error)
{
    int kind = QC_STRESS_STEADY;

    if (!qc_field_read_name(map, &test->name, error) ||
        !qc_yaml_read_choice(qc_yaml_get(map, "kind"), STRESSES, &kind, error))
        return FALSE;
    test->kind = kind;
    test->title = qc_field_title_of(test->name);
    return qc_yaml_check_keys(map, keys_of(kind), error) &&
           qc_field_read_text(map, "title", &test->title, error) &&
           qc_field_read_text(map, "origin", &test->origin, error) &&
           qc_yaml_read_flag(qc_yaml_get(map, "operating"), &test->operating, error) &&
           qc_yaml_read_int(qc_yaml_get(map, "samples"), 1, MAX_SAMPLES, &test->samples, error) &&
           read_criteria(&test->criteria, qc_yaml_get(map, "criteria"), error) &&
           qc_yaml_read_flag(qc_yaml_get(map, "polarizer_ignored"),
                             &test->criteria.polarizer_ignored, error) &&
           read_condition(test, map, error);
}

static gboolean read_load(const QcYaml *map, QcLoadPattern *pattern, double *lit_share,
                          GError **error)
{
    static const char *const names[] = {"all_on", "checker", "scrolling", NULL};
    int choice = 0;

    if (!qc_yaml_read_choice(qc_yaml_get(map, "pattern"), names, &choice, error))
        return FALSE;
    *pattern = choice;
    *lit_share = *pattern == QC_LOAD_CHECKER ? 0.5 : 1;
    if ((*pattern == QC_LOAD_SCROLLING) != (qc_yaml_get(map, "lit") != NULL))
        return qc_yaml_fail(map, error, "give lit with the scrolling pattern, and with no other");
    return qc_field_read_share(map, "lit", lit_share, error);
}

static gboolean read_lifetime(QcLifetime *lifetime, const QcYaml *map, GError **error)
{
    const QcField fields[] = {
        {"time", "h", 1, 1e7, &lifetime->hours},
        {"luminance", "cd/m²", 1, 1e5, &lifetime->luminance_cd_m2},
    };

    *lifetime = (QcLifetime){.end_share = 0.5, .contrast = -1};
    return qc_yaml_check_keys(map, "time luminance pattern lit? contrast? end? origin", error) &&
           QC_READ_FIELDS(map, fields, error) &&
           read_load(map, &lifetime->pattern, &lifetime->lit_share, error) &&
           qc_yaml_read_int(qc_yaml_get(map, "contrast"), 0, 255, &lifetime->contrast, error) &&
           qc_field_read_share(map, "end", &lifetime->end_share, error) &&
           qc_field_read_text(map, "origin", &lifetime->origin, error);
}

static gboolean read_lifetimes(QcReliability *reliability, const QcYaml *list, GError **error)
{
    if (!list)
        return TRUE;
    if (!qc_field_check_items(list, QC_YAML_LIST, 0, QC_RELIABILITY_MAX_LIFETIMES, error))
        return FALSE;
    reliability->n_lifetimes = (int)list->items->len;
    for (int i = 0; i < reliability->n_lifetimes; i++)
        if (!read_lifetime(&reliability->lifetimes[i], qc_field_item(list, i), error))
            return FALSE;
    return TRUE;
}

static gboolean read_tests(QcReliability *reliability, const QcYaml *map, GError **error)
{
    const QcYaml *tests = qc_yaml_get(map, "tests");
    QcReliabilityTest common = {.defaults = ""};

    if (!qc_field_read_text(map, "origin", &common.origin, error) ||
        !qc_field_read_text(map, "station_defaults", &common.defaults, error) ||
        !qc_yaml_read_int(qc_yaml_get(map, "samples"), 1, MAX_SAMPLES, &common.samples, error) ||
        !read_criteria(&common.criteria, qc_yaml_get(map, "criteria"), error) ||
        !qc_field_check_items(tests, QC_YAML_MAP, 0, QC_RELIABILITY_MAX_TESTS, error))
        return FALSE;
    reliability->n_tests = (int)tests->items->len;
    for (int i = 0; i < reliability->n_tests; i++) {
        reliability->tests[i] = common;
        if (!read_test(&reliability->tests[i], qc_field_item(tests, i), error))
            return FALSE;
    }
    return TRUE;
}

gboolean qc_load_reliability(QcModel *model, const QcYaml *root, GError **error)
{
    const QcYaml *map = qc_yaml_get(root, "reliability");
    const QcYaml *recovery = qc_yaml_get(map, "recovery");
    const QcYaml *load = qc_yaml_get(map, "operating_load");
    QcReliability *reliability = &model->reliability;

    reliability->recovery_origin = "";
    reliability->operating_lit_share = 1;
    if (!map)
        return TRUE;
    return qc_yaml_check_keys(map,
                              "origin samples station_defaults? recovery operating_load criteria "
                              "tests lifetimes?",
                              error) &&
           qc_yaml_check_keys(recovery, "time origin", error) &&
           qc_field_read_within(qc_yaml_get(recovery, "time"), "h", 0, 1000,
                                &reliability->recovery_h, error) &&
           qc_field_read_text(recovery, "origin", &reliability->recovery_origin, error) &&
           qc_yaml_check_keys(load, "pattern lit?", error) &&
           read_load(load, &reliability->operating_pattern, &reliability->operating_lit_share,
                     error) &&
           read_tests(reliability, map, error) &&
           read_lifetimes(reliability, qc_yaml_get(map, "lifetimes"), error);
}
