#include "tests/support/command.h"

#include "tests/support/files.h"

#include <signal.h>
#include <string.h>

static char *built_oledqc(void)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);

    return g_canonicalize_filename("../../oledqc", self);
}

GSubprocess *qc_test_start(const char *program, const char *const *args)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                  G_SUBPROCESS_FLAGS_STDERR_PIPE);
    g_autofree char *oledqc = built_oledqc();
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autoptr(GError) error = NULL;

    g_strv_builder_add(builder, program ? program : oledqc);
    g_strv_builder_addv(builder, (const char **)args);
    g_auto(GStrv) argv = g_strv_builder_end(builder);

    g_subprocess_launcher_set_cwd(launcher, qc_test_path("."));
    g_subprocess_launcher_setenv(launcher, "HOME", g_get_home_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_DATA_HOME", g_get_user_data_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_CONFIG_HOME", g_get_user_config_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_CACHE_HOME", g_get_user_cache_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_STATE_HOME", g_get_user_state_dir(), TRUE);
    g_subprocess_launcher_setenv(launcher, "XDG_RUNTIME_DIR", g_get_user_runtime_dir(), TRUE);
    GSubprocess *process =
        g_subprocess_launcher_spawnv(launcher, (const char *const *)argv, &error);
    g_assert_no_error(error);
    return process;
}

QcOutcome *qc_test_finish(GSubprocess *process, const char *input)
{
    QcOutcome *outcome = g_new0(QcOutcome, 1);
    g_autoptr(GError) error = NULL;

    /* A program that needs no input may have ended already, so a broken pipe is no fault. */
    signal(SIGPIPE, SIG_IGN);
    if (input)
        g_output_stream_write_all(g_subprocess_get_stdin_pipe(process), input, strlen(input), NULL,
                                  NULL, NULL);
    g_subprocess_communicate_utf8(process, NULL, NULL, &outcome->out, &outcome->err, &error);
    g_assert_no_error(error);
    outcome->status = g_subprocess_get_if_exited(process)
                          ? g_subprocess_get_exit_status(process)
                          : 128 + g_subprocess_get_term_sig(process);
    g_object_unref(process);
    /* A sanitizer ends the program with status 1, which a test of a failing unit expects. */
    if (strstr(outcome->err, "Sanitizer") || strstr(outcome->err, "runtime error:") ||
        strstr(outcome->err, "-CRITICAL"))
        g_error("%s", outcome->err);
    return outcome;
}

guint qc_outcome_count_json(QcOutcome *outcome)
{
    if (outcome->lines)
        return outcome->lines->len;

    g_auto(GStrv) lines = g_strsplit(outcome->out, "\n", -1);
    outcome->lines = g_ptr_array_new_with_free_func((GDestroyNotify)json_object_unref);
    for (guint i = 0; lines[i] && (lines[i + 1] || *lines[i]); i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(JsonNode) node = json_from_string(lines[i], &error);

        g_assert_no_error(error);
        g_assert_true(node && JSON_NODE_HOLDS_OBJECT(node));
        g_ptr_array_add(outcome->lines, json_node_dup_object(node));
    }
    return outcome->lines->len;
}

JsonObject *qc_outcome_json(QcOutcome *outcome, guint line)
{
    g_assert_cmpuint(line, <, qc_outcome_count_json(outcome));
    return outcome->lines->pdata[line];
}

void qc_outcome_free(QcOutcome *outcome)
{
    g_free(outcome->out);
    g_free(outcome->err);
    g_clear_pointer(&outcome->lines, g_ptr_array_unref);
    g_free(outcome);
}
