#include "tests/support/kills.h"

#include "db/query.h"
#include "tests/support/records.h"

#include <gio/gio.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <unistd.h>

#define VICTIM_VARIABLE "QC_TEST_VICTIM_DB"
#define MAX_LIFE_US 30000

static void show(const char *first_word, const char *second_word)
{
    printf("%s %s\n", first_word, second_word);
    fflush(stdout);
}

/* Before main(), so that any program that uses the rig can be its own victim. */
__attribute__((constructor)) static void work_until_killed(void)
{
    const char *db_path = g_getenv(VICTIM_VARIABLE);
    g_autoptr(GError) error = NULL;

    if (!db_path)
        return;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    qc_test_model();
    show("about to", "open");
    QcStation *station = qc_station_open(db_path, &error);

    g_assert_no_error(error);
    for (;;) {
        g_autofree char *serial = g_uuid_string_random();
        g_autoptr(QcRun) run =
            qc_test_try_store(station, &(QcUnitRequest){.serial = serial},
                              g_random_boolean() ? QC_UNIT_GOOD : QC_UNIT_MAJOR, TRUE, &error);

        g_assert_no_error(error);
        show(serial, qc_verdict_name(run->result->verdict));
    }
}

static gboolean read_line(GDataInputStream *stream, GPtrArray *lines)
{
    char *line = g_data_input_stream_read_line(stream, NULL, NULL, NULL);

    if (line)
        g_ptr_array_add(lines, line);
    return line != NULL;
}

/* Its life is counted from its first verdict, or else from before it opens the database. */
static void kill_one(const char *db_path, gboolean after_a_verdict, gulong life_us,
                     GPtrArray *shown)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE);
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);

    g_subprocess_launcher_setenv(launcher, VICTIM_VARIABLE, db_path, TRUE);
    g_autoptr(GSubprocess) victim = g_subprocess_launcher_spawn(launcher, NULL, self, NULL);
    g_autoptr(GDataInputStream) output =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(victim));

    g_free(g_data_input_stream_read_line(output, NULL, NULL, NULL));
    g_assert_true(!after_a_verdict || read_line(output, shown));
    g_usleep(life_us);
    g_subprocess_force_exit(victim);
    while (read_line(output, shown))
        continue;
    g_assert_true(g_subprocess_wait(victim, NULL, NULL));
    g_assert_cmpint(g_subprocess_get_term_sig(victim), ==, SIGKILL);
}

static gboolean has_unclaimed_evidence(const char *db_path)
{
    g_autofree char *path = g_strconcat(db_path, "-evidence/unclaimed", NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);

    return folder && g_dir_read_name(folder);
}

QcKillFigures qc_test_kill_stations(const char *db_path, guint kills, guint32 seed)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    g_autoptr(GPtrArray) shown = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    QcKillFigures figures = {0};

    for (guint i = 0; i < kills; i++) {
        gboolean after_a_verdict = i % 4 != 0;

        kill_one(db_path, after_a_verdict, g_rand_int_range(dice, 0, MAX_LIFE_US), shown);
        figures.mid_evidence += after_a_verdict && has_unclaimed_evidence(db_path);
    }
    g_autoptr(QcStation) station = qc_station_open(db_path, &error);

    g_assert_no_error(error);
    for (guint i = 0; i < shown->len; i++) {
        g_auto(GStrv) words = g_strsplit(shown->pdata[i], " ", 2);
        gint64 found = 0;

        qc_db_read_int(qc_station_db(station),
                       "SELECT 1 FROM runs WHERE serial = ? AND verdict = ?",
                       QC_BIND(qc_text(words[0]), qc_text(words[1])), &found, NULL);
        figures.lost += !found;
    }
    figures.shown = shown->len;
    figures.stored = qc_test_count_rows(station, "runs");
    figures.half_records = qc_test_count_rows(
        station, "runs WHERE id NOT IN (SELECT run FROM measurements) "
                 "OR id NOT IN (SELECT run FROM evidence WHERE kind = 'overview') "
                 "OR verdict = 'fail' AND (id NOT IN (SELECT run FROM reasons) "
                 "OR id NOT IN (SELECT run FROM evidence WHERE kind = 'frame'))");
    return figures;
}
