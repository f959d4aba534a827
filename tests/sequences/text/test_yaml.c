#include "sequences/text/yaml.h"
#include "tests/support/test.h"

static void assert_refused(const char *text, const char *message)
{
    g_autoptr(GError) error = NULL;

    g_assert_null(qc_yaml_parse(text, "m.yaml", &error));
    qc_assert_contains(error->message, message);
}

QC_TEST(expands_aliases_and_merge_keys)
{
    g_autoptr(QcYaml) root = qc_yaml_parse(
        "a: &rail {volts: 3 V, pin: 0x1C}\nb:\n  <<: *rail\n  volts: 12,5 V\n", "m.yaml", NULL);
    const QcYaml *rail = qc_yaml_get(root, "b");
    double volts = 0;
    int pin = 0;

    g_assert_true(qc_yaml_check_keys(rail, "volts pin note?", NULL));
    g_assert_true(qc_yaml_read_quantity(qc_yaml_get(rail, "volts"), "V", &volts, NULL));
    g_assert_true(qc_yaml_read_int(qc_yaml_get(rail, "pin"), 0, 255, &pin, NULL));
    g_assert_cmpfloat(volts, ==, 12.5);
    g_assert_cmpint(pin, ==, 28);
}

QC_TEST(names_file_line_and_key)
{
    g_autoptr(QcYaml) root = qc_yaml_parse("# note\nname: a\nvolst: 3 V\n", "m.yaml", NULL);
    g_autoptr(GError) error = NULL;

    g_assert_false(qc_yaml_check_keys(root, "name volts", &error));
    g_assert_cmpstr(error->message, ==,
                    "m.yaml:3: volst: unknown key: the keys here are name, volts");
    assert_refused("a: 1\nb: 2\na: 3\n", "m.yaml:3: a: the key is given twice, first on line 1");
    assert_refused("a:\n\tb: 1\n", "m.yaml:2: not valid YAML");
    assert_refused("a: 1\n---\nb: 2\n", "a second document");
    assert_refused("# nothing\n", "m.yaml: the file is empty");
    assert_refused("a: &a [*a]\n", "names no anchor");
}

QC_TEST(lays_one_map_over_another)
{
    g_autoptr(QcYaml) base = qc_yaml_parse("rail: {low: 1, high: 2}\nlist: [1, 2]", "base", NULL);
    g_autoptr(QcYaml) over = qc_yaml_parse("rail: {high: 3}\nlist: [4]", "over", NULL);

    qc_yaml_merge(base, over);
    g_assert_cmpstr(qc_yaml_get(qc_yaml_get(base, "rail"), "low")->file, ==, "base");
    g_assert_cmpstr(qc_yaml_get(qc_yaml_get(base, "rail"), "high")->text, ==, "3");
    g_assert_cmpuint(qc_yaml_get(base, "list")->items->len, ==, 1);
}

QC_TEST(refuses_deep_nesting_and_alias_bombs)
{
    g_autofree char *deep = g_strnfill(100000, '[');
    g_autofree char *long_text = g_strnfill(500000, 'x');
    g_autoptr(GString) bomb = g_string_new("l0: &l0 [x, x]\n");
    g_autoptr(GString) wide = g_string_new(NULL);

    assert_refused(deep, "nested more than 32 deep");
    for (int level = 1; level < 30; level++)
        g_string_append_printf(bomb, "l%d: &l%d [*l%d, *l%d]\n", level, level, level - 1,
                               level - 1);
    assert_refused(bomb->str, "too large with its aliases expanded");
    g_string_printf(wide, "- &t %s\n", long_text);
    for (int i = 0; i < 1000; i++)
        g_string_append(wide, "- *t\n");
    assert_refused(wide->str, "too large with its aliases expanded");
}
