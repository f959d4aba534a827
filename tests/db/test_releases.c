#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define DB "--db", "copy/records.db"

/* A later release may add members, and nothing else. */
static void assert_holds(JsonNode *now, JsonNode *then, const char *name)
{
    g_assert_nonnull(now);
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

static void assert_prints(const char *folder, const char *file, const char *const *args)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(NULL, args), NULL);
    g_autofree char *path = g_build_filename(folder, file, NULL);
    g_autofree char *text = NULL;

    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);

    g_assert_cmpuint(qc_outcome_count_json(outcome), ==, g_strv_length(lines));
    for (guint i = 0; lines[i]; i++) {
        g_autoptr(JsonNode) then = json_from_string(lines[i], NULL);
        g_autoptr(JsonNode) now =
            json_node_init_object(json_node_alloc(), qc_outcome_json(outcome, i));

        assert_holds(now, then, file);
    }
}

static void assert_exits(int status, const char *program, const char *const *args)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(program, args), "2468\n");

    qc_assert_status(outcome, status);
}

QC_TEST(the_records_of_1_0_0_read_the_same_and_take_more)
{
    const char *folder = qc_test_source("tests/db/releases/1.0.0");

    assert_exits(0, "cp", QC_ARGS("-r", "--no-preserve=mode", folder, "copy"));
    assert_prints(folder, "lots.jsonl", QC_ARGS("lot", "list", "--json", DB));
    assert_prints(folder, "run.json", QC_ARGS("unit", "show", "S2", "--json", DB));
    assert_exits(0, NULL, QC_ARGS("report", "S", "--format", "pdf", "-o", "S.pdf", DB));
    assert_exits(4, NULL, QC_ARGS("qualify", "status", "Q", DB));
    assert_exits(1, NULL,
                 QC_ARGS("unit", "defect", "S1", "short", "--x", "1", "--y", "1", "--user",
                         "supervisor-1", DB));
    assert_exits(0, NULL, QC_ARGS("db", "verify", DB));
}
