#include "tests/db/script.h"

#include "tests/support/command.h"
#include "tests/support/files.h"

#define PIN_TYPED_TWICE "2468\n2468\n"

static void assert_holds(JsonNode *now, JsonNode *then, const char *name)
{
    if (!now)
        g_error("\"%s\" is no longer printed", name);
    if (JSON_NODE_HOLDS_OBJECT(then)) {
        g_autoptr(GList) members = json_object_get_members(json_node_get_object(then));

        for (const GList *member = members; member; member = member->next)
            assert_holds(json_object_get_member(json_node_get_object(now), member->data),
                         json_object_get_member(json_node_get_object(then), member->data),
                         member->data);
    } else if (JSON_NODE_HOLDS_ARRAY(then)) {
        JsonArray *items = json_node_get_array(then);

        g_assert_cmpuint(json_array_get_length(json_node_get_array(now)), ==,
                         json_array_get_length(items));
        for (guint i = 0; i < json_array_get_length(items); i++)
            assert_holds(json_array_get_element(json_node_get_array(now), i),
                         json_array_get_element(items, i), name);
    } else if (!json_node_equal(now, then)) {
        g_error("\"%s\" was %s, and is now %s", name, json_to_string(then, FALSE),
                json_to_string(now, FALSE));
    }
}

static QcOutcome *run_line(const char *line, const char *db)
{
    g_autofree char *whole = g_strconcat(line, " --json --db ", db, NULL);
    g_autofree char *folder = g_strconcat(qc_test_path(""), G_DIR_SEPARATOR_S, NULL);
    g_auto(GStrv) words = NULL;

    g_test_message("%s", line);
    g_assert_true(g_shell_parse_argv(whole, NULL, &words, NULL));
    QcOutcome *outcome =
        qc_test_finish(qc_test_start(NULL, (const char *const *)words + 2), PIN_TYPED_TWICE);
    GString *printed = g_string_new(outcome->out);

    qc_assert_status(outcome, g_ascii_strtoll(words[1], NULL, 10));
    g_string_replace(printed, folder, "", 0);
    g_free(outcome->out);
    outcome->out = g_string_free(printed, FALSE);
    return outcome;
}

static void check_answer(QcOutcome *outcome, char **lines)
{
    guint count = 0;

    for (; lines[count] && *lines[count] == '{'; count++) {
        g_autoptr(JsonNode) then = json_from_string(lines[count], NULL);
        g_autoptr(JsonNode) now =
            json_node_init_object(json_node_alloc(), qc_outcome_json(outcome, count));

        assert_holds(now, then, "");
    }
    g_assert_true(count == 0 || count == qc_outcome_count_json(outcome));
}

char *qc_script_run(const char *script, const char *db)
{
    g_auto(GStrv) lines = g_strsplit(script, "\n", -1);
    GString *answered = g_string_new(NULL);

    for (char **line = lines; *line; line++) {
        gboolean asks = **line == '?';
        g_autoptr(QcOutcome) outcome = asks || **line == '$' ? run_line(*line, db) : NULL;

        if (asks)
            g_string_append_printf(answered, "$%s\n%s", *line + 1, outcome->out);
        else if (line[1])
            g_string_append_printf(answered, "%s\n", *line);
        if (outcome)
            check_answer(outcome, line + 1);
    }
    return g_string_free(answered, FALSE);
}
