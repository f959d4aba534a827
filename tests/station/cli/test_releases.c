/* What a release's commands took and printed, every later one must too. Each folder of releases/
 * holds the options of that release, and a transcript with its exit statuses and JSON members. */
#include "tests/station/cli/options.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define RELEASES "tests/station/cli/releases"
#define PROMPT "$ oledqc "

static void add_facts(GHashTable *facts, const char *path, JsonNode *node);

static void add_member_facts(GHashTable *facts, const char *path, JsonObject *object)
{
    g_autoptr(GList) names = json_object_get_members(object);

    for (const GList *name = names; name; name = name->next) {
        g_autofree char *inner = g_strconcat(path, ".", name->data, NULL);

        add_facts(facts, inner, json_object_get_member(object, name->data));
    }
}

/* A fact is ".major.ac" and, unless the member is null, also ".major.ac:number". */
static void add_facts(GHashTable *facts, const char *path, JsonNode *node)
{
    g_hash_table_add(facts, g_strdup(path));
    if (JSON_NODE_HOLDS_OBJECT(node)) {
        add_member_facts(facts, path, json_node_get_object(node));
    } else if (JSON_NODE_HOLDS_ARRAY(node)) {
        JsonArray *array = json_node_get_array(node);
        g_autofree char *inner = g_strconcat(path, "[]", NULL);

        for (guint i = 0; i < json_array_get_length(array); i++)
            add_facts(facts, inner, json_array_get_element(array, i));
    } else if (JSON_NODE_HOLDS_VALUE(node)) {
        const GType type = json_node_get_value_type(node);
        const char *name = type == G_TYPE_STRING    ? ":text"
                           : type == G_TYPE_BOOLEAN ? ":flag"
                                                    : ":number";

        g_hash_table_add(facts, g_strconcat(path, name, NULL));
    }
}

static GHashTable *run_for_facts(const char *typed)
{
    g_autofree char *line = g_strconcat("--json ", typed, NULL);
    g_auto(GStrv) args = NULL;
    GHashTable *facts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    g_assert_true(g_shell_parse_argv(line, NULL, &args, NULL));
    g_autoptr(QcOutcome) outcome =
        qc_test_finish(qc_test_start(NULL, (const char *const *)args), NULL);

    g_test_message("%s: %s", typed, outcome->err);
    g_hash_table_add(facts, g_strdup_printf("exit:%d", outcome->status));
    for (guint i = 0; i < qc_outcome_count_json(outcome); i++)
        add_member_facts(facts, "", qc_outcome_json(outcome, i));
    return facts;
}

/* In order, and without those that the next one implies. */
static void append_facts(GString *text, GHashTable *facts, const char *separator)
{
    g_autoptr(GList) sorted = g_list_sort(g_hash_table_get_keys(facts), (GCompareFunc)g_strcmp0);

    for (const GList *fact = sorted; fact; fact = fact->next) {
        gboolean implied = FALSE;

        for (const GList *later = fact->next; later && !implied; later = later->next)
            implied = g_str_has_prefix(later->data, fact->data) &&
                      strchr(":.[", ((const char *)later->data)[strlen(fact->data)]);
        if (!implied)
            g_string_append_printf(text, "%s%s", (const char *)fact->data,
                                   fact->next ? separator : "\n");
    }
}

static void expect_facts(GHashTable *facts, const char *promised, const char *separator,
                         const char *about)
{
    g_auto(GStrv) each = g_strsplit(promised, separator, -1);

    for (char **fact = each; *fact; fact++) {
        if (**fact && !g_hash_table_contains(facts, *fact)) {
            g_printerr("%s no longer has %s\n", about, *fact);
            g_test_fail();
        }
    }
}

static char *read_text(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

/* OLEDQC_RECORD_RELEASE=1.1.0 has that release's files written, instead of checked. */
static gboolean is_recorded(const char *folder)
{
    g_autofree char *release = g_path_get_basename(folder);

    return g_strcmp0(g_getenv("OLEDQC_RECORD_RELEASE"), release) == 0;
}

static void write_text(const char *folder, const char *name, const GString *text)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);

    g_assert_true(g_file_set_contents(path, text->str, -1, NULL));
}

static void check_options(const char *folder)
{
    g_autoptr(GHashTable) options = qc_test_list_options();
    g_autoptr(GString) today = g_string_new(NULL);

    append_facts(today, options, "\n");
    if (is_recorded(folder))
        write_text(folder, "options.txt", today);
    g_autofree char *promised = read_text(folder, "options.txt");

    qc_assert_contains(promised, "\nlot open --supplier\n");
    expect_facts(options, promised, "\n", "the command line");
}

static void copy_inputs(const char *folder)
{
    g_autoptr(GDir) files = g_dir_open(folder, 0, NULL);

    for (const char *name; (name = g_dir_read_name(files));) {
        g_autofree char *text = read_text(folder, name);

        qc_test_write(name, text);
    }
}

static void check_transcript(const char *folder)
{
    g_autofree char *release = g_path_get_basename(folder);
    g_autofree char *transcript = read_text(folder, "transcript.txt");
    g_auto(GStrv) lines = g_strsplit(transcript, "\n", -1);
    g_autoptr(GString) today = g_string_new(NULL);

    copy_inputs(folder);
    for (char **line = lines; *line; line++) {
        if (!g_str_has_prefix(*line, PROMPT))
            continue;
        g_autofree char *typed = g_strdup_printf("--db %s.db %s", release, *line + strlen(PROMPT));
        g_autoptr(GHashTable) facts = run_for_facts(typed);

        g_string_append_printf(today, "%s\n", *line);
        append_facts(today, facts, " ");
        if (!is_recorded(folder))
            expect_facts(facts, line[1], " ", *line);
    }
    if (is_recorded(folder))
        write_text(folder, "transcript.txt", today);
}

static void check_each_release(void (*check)(const char *folder))
{
    g_autoptr(GDir) releases = g_dir_open(qc_test_source(RELEASES), 0, NULL);

    g_assert_nonnull(releases);
    for (const char *name; (name = g_dir_read_name(releases));) {
        g_autofree char *folder = g_build_filename(qc_test_source(RELEASES), name, NULL);

        check(folder);
    }
}

QC_TEST(every_released_option_is_still_taken)
{
    check_each_release(check_options);
}

QC_TEST(every_released_status_and_member_is_still_given)
{
    check_each_release(check_transcript);
}
