#include "db/backup.h"
#include "db/files.h"
#include "station/lots/import.h"
#include "tests/db/failing_disk.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

#include <glib/gstdio.h>
#include <sys/prctl.h>
#include <unistd.h>

#define NOBODY 65534

/* Tries one piece of work, and adds `rows` rows to `table` where it succeeds. */
typedef struct {
    gboolean (*attempt)(QcStation *station, guint nth, GError **error);
    const char *table;
    int rows;
} Work;

static void sweep(const Work *work, QcDiskFault fault)
{
    qc_failing_disk_install();
    g_autoptr(QcStation) station = qc_test_station();
    guint failures = 0;
    gboolean struck = TRUE;

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 1000));
    for (guint nth = 1; struck; nth++) {
        g_autoptr(GError) error = NULL;
        gint64 before = qc_test_count_rows(station, work->table);

        qc_failing_disk_arm(fault, nth);
        gboolean done = work->attempt(station, nth, &error);

        struck = qc_failing_disk_disarm();
        g_assert_cmpint(qc_test_count_rows(station, work->table), ==,
                        before + (done ? work->rows : 0));
        if (done)
            continue;
        failures++;
        g_assert_true(struck);
        g_assert_error(error, QC_ERROR, QC_ERROR_STORAGE);
        qc_assert_contains(error->message,
                           fault == QC_DISK_FULL ? "disk is full" : "check the disk");
    }
    g_assert_cmpuint(failures, >, 10);
    g_clear_pointer(&station, qc_station_close);
    qc_failing_disk_remove();
    qc_test_assert_sound(qc_test_db_path());
}

static gboolean store_run(QcStation *station, guint nth, GError **error)
{
    g_autofree char *serial = g_strdup_printf("S%u", nth);
    g_autoptr(QcRun) run = qc_test_try_store(
        station, &(QcUnitRequest){.serial = serial, .lot = "L"}, QC_UNIT_GOOD, TRUE, error);

    return run != NULL;
}

static guint count_files(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    guint count = folder ? 0 : 1;

    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *child = g_build_filename(path, name, NULL);

        count += count_files(child);
    }
    return count;
}

static void assert_no_stray_evidence(void)
{
    g_autoptr(QcStation) station = qc_test_station();

    g_assert_cmpint(count_files(qc_db_evidence_folder(qc_station_db(station))), ==,
                    qc_test_count_rows(station, "evidence"));
}

QC_TEST(no_verdict_is_given_whichever_write_of_its_run_fails)
{
    sweep(&(Work){store_run, "runs", 1}, QC_DISK_GLITCH);
    assert_no_stray_evidence();
}

QC_TEST(a_disk_that_fills_at_any_write_says_so_and_the_station_carries_on)
{
    sweep(&(Work){store_run, "runs", 1}, QC_DISK_FULL);
    assert_no_stray_evidence();
}

static gboolean import_results(QcStation *station, guint nth, GError **error)
{
    g_autofree char *text = g_strdup_printf("serial,major,minor\nA%u,0,0\nB%u,0,1\n", nth, nth);
    guint added = 0;
    guint known = 0;

    return qc_lot_import_results(station, "L", qc_test_write("results.csv", text), NULL, &added,
                                 &known, error);
}

QC_TEST(an_import_is_whole_or_nothing_whichever_write_fails)
{
    sweep(&(Work){import_results, "runs", 2}, QC_DISK_GLITCH);
}

static gboolean open_lot(QcStation *station, guint nth, GError **error)
{
    g_autofree char *name = g_strdup_printf("K%u", nth);
    g_autoptr(QcLotStatus) status =
        qc_lot_open(station, NULL, QC_TEST_LOT(.name = name, .size = 9), error);

    return status != NULL;
}

QC_TEST(a_lot_opens_whole_or_not_at_all_whichever_write_fails)
{
    sweep(&(Work){open_lot, "lot_plans", 2}, QC_DISK_GLITCH);
}

QC_TEST(evidence_that_cannot_be_written_gives_no_verdict)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    qc_test_write("records.db-evidence", "a file in the folder's place");
    qc_assert_fails(
        qc_test_try_store(station, &(QcUnitRequest){.serial = "S"}, QC_UNIT_GOOD, TRUE, &error),
        QC_ERROR_STORAGE, "has no verdict");
    g_assert_cmpint(qc_test_count_rows(station, "runs"), ==, 0);
}

QC_TEST(the_command_shows_no_pass_when_the_disk_takes_no_more)
{
    g_autoptr(QcStation) holding_the_side_files = qc_test_station();
    g_autofree char *program = g_test_build_filename(G_TEST_BUILT, "..", "oledqc", NULL);
    g_autofree char *absolute = g_canonicalize_filename(program, NULL);
    g_autoptr(QcOutcome) outcome = qc_test_finish(
        qc_test_start("prlimit", QC_ARGS("--fsize=1024", absolute, "run", "--model", QC_TEST_MODEL,
                                         "--serial", "S1", "--json", "--db", qc_test_db_path())),
        NULL);

    qc_assert_status(outcome, 3);
    g_assert_null(strstr(outcome->out, "pass"));
    qc_assert_contains(outcome->err, "has no verdict");
    g_assert_cmpint(qc_test_count_rows(holding_the_side_files, "runs"), ==, 0);
}

QC_TEST(a_read_only_folder_gets_a_clear_message_and_backups_still_work)
{
    g_autofree char *folder = g_strdup("/tmp/oledqc-read-only-XXXXXX");
    g_autofree char *path = g_build_filename(g_mkdtemp_full(folder, 0755), "a?b#%41 é.db", NULL);
    g_autofree char *new_path = g_build_filename(folder, "new.db", NULL);
    g_autofree char *backup_path = g_build_filename(folder, "backup.db", NULL);
    g_autoptr(GError) reading = NULL;
    g_autoptr(GError) existing = NULL;
    g_autoptr(GError) fresh = NULL;
    gboolean is_root = geteuid() == 0;

    QcDb *db = qc_db_open(path, NULL);

    qc_verification_free(qc_db_back_up(db, backup_path, FALSE, NULL));
    qc_db_close(db);
    g_chmod(backup_path, 0444);
    g_chmod(folder, 0555);
    /* Permissions do not bind root. */
    g_assert_true(!is_root || seteuid(NOBODY) == 0);
    qc_db_close(qc_db_open(path, &existing));
    qc_db_close(qc_db_open(new_path, &fresh));
    qc_db_close(qc_db_open(backup_path, &reading));
    qc_test_assert_sound(path);
    g_assert_true(!is_root || seteuid(0) == 0);
    prctl(PR_SET_DUMPABLE, 1);
    g_chmod(folder, 0755);
    qc_folder_remove(folder);

    g_assert_no_error(reading);
    g_assert_error(existing, QC_ERROR, QC_ERROR_STORAGE);
    g_assert_error(fresh, QC_ERROR, QC_ERROR_STORAGE);
    qc_assert_contains(existing->message, "read-only");
    qc_assert_contains(fresh->message, "read-only");
}

#define N_PROCESSES 4

QC_TEST(processes_that_start_together_share_one_new_database)
{
    GSubprocess *processes[N_PROCESSES];
    int winners = 0;

    for (int i = 0; i < N_PROCESSES; i++)
        processes[i] =
            qc_test_start(NULL, QC_ARGS("lot", "open", "L", "--model", QC_TEST_MODEL, "--supplier",
                                        "A", "--size", "1000", "--db", qc_test_db_path()));
    for (int i = 0; i < N_PROCESSES; i++) {
        g_autoptr(QcOutcome) outcome = qc_test_finish(processes[i], NULL);

        winners += outcome->status == 0;
        if (outcome->status != 0)
            qc_assert_contains(outcome->err, "there is a lot L already");
    }
    g_assert_cmpint(winners, ==, 1);
    for (int i = 0; i < N_PROCESSES; i++) {
        g_autofree char *name = g_strdup_printf("%d.csv", i);
        g_autofree char *text = g_strdup_printf("serial,major,minor\nown-%d,0,0\nall,0,1\n", i);

        processes[i] = qc_test_start(NULL, QC_ARGS("lot", "import", "L", qc_test_write(name, text),
                                                   "--db", qc_test_db_path()));
    }
    for (int i = 0; i < N_PROCESSES; i++) {
        g_autoptr(QcOutcome) outcome = qc_test_finish(processes[i], NULL);

        qc_assert_status(outcome, 4);
    }
    g_autoptr(QcStation) station = qc_test_station();

    g_assert_cmpint(qc_test_count_rows(station, "runs"), ==, N_PROCESSES + 1);
    qc_test_assert_sound(qc_test_db_path());
}
