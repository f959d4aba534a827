#include "db/files.h"
#include "station/lots/restore.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

#include <glib/gstdio.h>

#define BACKUP qc_test_path("safe/monday.db")

static void store_with_evidence(QcStation *station, const char *serial)
{
    g_autoptr(GError) error = NULL;

    qc_run_free(qc_test_try_store(station, &(QcUnitRequest){.serial = serial}, QC_UNIT_MAJOR, TRUE,
                                  &error));
    g_assert_no_error(error);
}

static gint64 back_up(QcStation *station, const char *path, gboolean replace, GError **error)
{
    g_autoptr(QcVerification) found = qc_db_back_up(qc_station_db(station), path, replace, error);

    return found ? found->runs : 0;
}

static QcStation *station_with_backup(void)
{
    QcStation *station = qc_test_station();

    store_with_evidence(station, "S1");
    g_assert_cmpint(back_up(station, BACKUP, FALSE, NULL), ==, 1);
    return station;
}

static gboolean restore(gboolean force, GError **error)
{
    g_autofree char *kept = NULL;
    g_autoptr(QcVerification) found =
        qc_station_restore(NULL, qc_test_db_path(), BACKUP, force, &kept, error);

    return found != NULL;
}

QC_TEST(a_backup_is_made_while_another_connection_writes)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(QcStation) busy = qc_test_station();
    g_autoptr(GError) error = NULL;

    store_with_evidence(busy, "S1");
    g_autoptr(QcTransaction) writing = qc_db_begin(qc_station_db(busy), "run", &error);

    qc_test_store(busy, NULL, "S2", QC_UNIT_GOOD);
    g_assert_cmpint(back_up(station, BACKUP, FALSE, &error), ==, 1);
    qc_assert_succeeds(qc_transaction_commit(writing, &error));
    qc_folder_remove(qc_db_evidence_folder(qc_station_db(station)));
    qc_test_assert_sound(BACKUP);
}

QC_TEST(a_backup_replaces_only_this_stations_and_only_with_a_sound_one)
{
    g_autoptr(QcStation) station = station_with_backup();
    g_autoptr(QcStation) other = qc_station_open(qc_test_path("other.db"), NULL);
    g_autoptr(GError) error = NULL;

    store_with_evidence(station, "S2");
    qc_assert_fails(back_up(station, BACKUP, FALSE, &error), QC_ERROR_REFUSED, "--replace");
    qc_assert_fails(back_up(other, BACKUP, TRUE, &error), QC_ERROR_REFUSED, "not a backup of this");
    qc_assert_fails(back_up(station, qc_test_db_path(), TRUE, &error), QC_ERROR_INPUT, "itself");
    g_assert_cmpint(back_up(station, BACKUP, TRUE, &error), ==, 2);
    g_assert_null(qc_test_run_sql(qc_test_db_path(), "DROP TRIGGER runs_no_update;"
                                                     "UPDATE runs SET verdict = 'pass'"));
    qc_assert_fails(back_up(station, BACKUP, TRUE, &error), QC_ERROR_REFUSED,
                    "earlier backup stays");
    qc_test_assert_sound(BACKUP);
}

QC_TEST(a_restore_keeps_what_was_there_and_an_open_connection_follows_it)
{
    g_autoptr(QcStation) station = station_with_backup();
    g_autoptr(GError) error = NULL;

    store_with_evidence(station, "S2");
    qc_assert_succeeds(restore(FALSE, &error));
    g_assert_cmpint(qc_test_count_rows(station, "runs"), ==, 1);
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE action = 'restore'"), ==, 1);
    store_with_evidence(station, "S3");
    qc_test_assert_sound(qc_test_db_path());
    qc_test_assert_sound(qc_test_path("records.db.before-restore-1"));
    g_autoptr(QcStation) before =
        qc_station_open(qc_test_path("records.db.before-restore-1"), NULL);

    g_assert_cmpint(qc_test_count_rows(before, "runs WHERE serial = 'S2'"), ==, 1);
}

QC_TEST(a_restore_mends_a_wrecked_or_lost_station)
{
    g_autoptr(GError) error = NULL;

    qc_station_close(station_with_backup());
    qc_test_write("records.db", "what a failing disk left of the first page");
    qc_folder_remove(qc_test_path("records.db-evidence"));
    qc_assert_succeeds(restore(FALSE, &error));
    qc_test_assert_sound(qc_test_db_path());
    g_assert_true(g_file_test(qc_test_path("records.db.before-restore-1"), G_FILE_TEST_EXISTS));

    g_unlink(qc_test_db_path());
    qc_assert_succeeds(restore(FALSE, &error));
    g_autoptr(QcStation) station = qc_test_station();

    g_assert_cmpint(qc_test_count_rows(station, "runs"), ==, 1);
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(damage_anywhere_in_the_file_is_found_and_mended)
{
    const gsize page_bytes = 4096;
    const char *path = qc_test_db_path();
    g_autofree char *sound = NULL;
    gsize size = 0;

    qc_station_close(station_with_backup());
    g_assert_true(g_file_get_contents(path, &sound, &size, NULL));
    for (gsize page = 1; page < size / page_bytes; page += 11) {
        g_autofree char *damaged = g_memdup2(sound, size);

        memset(damaged + page * page_bytes, '?', page_bytes);
        g_assert_true(
            g_file_set_contents(path, damaged, (gssize)(page % 3 ? size : size / 2), NULL));
        g_autoptr(QcOutcome) verifying = QC_OLEDQC("db", "verify", "--db", path);
        g_autoptr(QcOutcome) restoring = QC_OLEDQC("db", "restore", BACKUP, "--db", path);

        g_assert_true(verifying->status == 1 || verifying->status == 3);
        qc_assert_status(restoring, 0);
        qc_test_assert_sound(path);
    }
}

QC_TEST(a_forged_backup_is_restored_only_by_force)
{
    g_autoptr(QcStation) station = station_with_backup();
    g_autoptr(GError) error = NULL;

    g_assert_null(
        qc_test_run_sql(BACKUP, "DROP TRIGGER runs_no_update; UPDATE runs SET verdict = 'pass'"));
    qc_assert_fails(restore(FALSE, &error), QC_ERROR_REFUSED, "Nothing was changed");
    g_assert_cmpint(qc_test_count_rows(station, "runs WHERE verdict = 'fail'"), ==, 1);
    qc_assert_succeeds(restore(TRUE, &error));
    g_assert_cmpint(qc_test_count_rows(station, "audit WHERE detail LIKE '%in spite of%'"), ==, 1);
}

QC_TEST(a_backup_with_records_that_the_station_has_lost_is_not_replaced)
{
    g_autoptr(QcStation) station = station_with_backup();
    const char *later = qc_test_path("safe/tuesday.db");
    g_autoptr(GError) error = NULL;

    store_with_evidence(station, "S2");
    qc_assert_succeeds(back_up(station, later, FALSE, &error));
    qc_assert_succeeds(restore(FALSE, &error));
    qc_assert_fails(back_up(station, later, TRUE, &error), QC_ERROR_REFUSED, "no longer has");
    qc_assert_succeeds(back_up(station, BACKUP, TRUE, &error));
}

QC_TEST(another_stations_backup_replaces_real_lots_only_by_force)
{
    g_autoptr(QcStation) other = qc_station_open(qc_test_path("other.db"), NULL);
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    store_with_evidence(other, "S1");
    qc_assert_succeeds(back_up(other, BACKUP, FALSE, &error));
    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 5));
    qc_assert_fails(restore(FALSE, &error), QC_ERROR_REFUSED, "another station's");
    g_assert_cmpint(qc_test_count_rows(station, "lots"), ==, 1);
    qc_assert_succeeds(restore(TRUE, &error));
    store_with_evidence(station, "S2");
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(a_restore_leaves_a_newer_schema_alone)
{
    g_autoptr(GError) error = NULL;

    qc_station_close(station_with_backup());
    g_assert_null(qc_test_run_sql(qc_test_db_path(), "PRAGMA user_version = 900"));
    qc_folder_remove(qc_test_path("records.db-evidence"));
    qc_assert_fails(restore(FALSE, &error), QC_ERROR_STORAGE, "newer oledqc");
    g_assert_false(g_file_test(qc_test_path("records.db-evidence"), G_FILE_TEST_EXISTS));
}
