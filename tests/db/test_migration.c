#include "db/files.h"
#include "db/migration.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

static QcDb *open_as_later_release(const char *sql, GError **error)
{
    return qc_test_open_as_later_release(qc_test_db_path(), sql, error);
}

static const char *backup_path(void)
{
    int version = 0;

    for (const QcMigration *step = qc_migrations; step->sql; step++)
        version = step->version;
    g_autofree char *name = g_strdup_printf("records.db.schema-%d.backup", version);

    return qc_test_path(name);
}

static void store_a_run(void)
{
    g_autoptr(QcStation) station = qc_test_station();

    qc_run_free(
        qc_test_try_store(station, &(QcUnitRequest){.serial = "S1"}, QC_UNIT_MAJOR, TRUE, NULL));
}

QC_TEST(a_backup_precedes_a_migration_and_old_hashes_outlive_it)
{
    g_autoptr(GError) error = NULL;

    store_a_run();
    g_assert_false(g_file_test(backup_path(), G_FILE_TEST_EXISTS));
    qc_db_close(open_as_later_release("ALTER TABLE runs ADD COLUMN shift TEXT;"
                                      "CREATE TABLE later (entry INTEGER, word TEXT);"
                                      "INSERT INTO later VALUES (1, '')",
                                      &error));
    g_assert_no_error(error);
    qc_assert_contains(qc_test_run_sql(qc_test_db_path(), "DELETE FROM later"), "append-only");
    qc_assert_contains(qc_test_run_sql(backup_path(), "SELECT shift FROM runs"), "no such column");
    qc_test_assert_sound(backup_path());
    g_autoptr(QcStation) before = qc_station_open(backup_path(), &error);

    g_assert_cmpint(qc_test_count_rows(before, "runs"), ==, 1);
    g_assert_null(qc_test_run_sql(qc_test_db_path(), "DROP TABLE later; PRAGMA user_version = 1"));
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(old_hashes_outlive_the_rebuilding_of_a_table_that_others_refer_to)
{
    g_autoptr(GError) error = NULL;

    store_a_run();
    qc_db_close(open_as_later_release(
        "CREATE TABLE rebuilt (entry INTEGER NOT NULL, revision TEXT PRIMARY KEY, model TEXT, text "
        "TEXT);"
        "INSERT INTO rebuilt SELECT * FROM model_revisions; DROP TABLE model_revisions;"
        "ALTER TABLE rebuilt RENAME TO model_revisions",
        &error));
    g_assert_no_error(error);
    g_assert_null(qc_test_run_sql(qc_test_db_path(), "PRAGMA user_version = 1"));
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(a_migration_that_fails_changes_nothing)
{
    g_autoptr(GError) error = NULL;

    store_a_run();
    qc_assert_fails(
        open_as_later_release("ALTER TABLE runs ADD COLUMN shift TEXT; nonsense", &error),
        QC_ERROR_STORAGE, "setting up schema 900");
    qc_assert_contains(qc_test_run_sql(qc_test_db_path(), "SELECT shift FROM runs"),
                       "no such column");
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(with_no_room_for_the_backup_there_is_no_migration)
{
    g_autoptr(GError) error = NULL;

    store_a_run();
    g_assert_true(qc_folder_make(backup_path(), NULL));
    qc_assert_fails(open_as_later_release("CREATE TABLE later (word)", &error), QC_ERROR_STORAGE,
                    "before their upgrade");
    qc_assert_contains(qc_test_run_sql(qc_test_db_path(), "SELECT * FROM later"), "no such table");
}

static void assert_refused_untouched(const char *path, const char *words)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *before = qc_file_hash(path, NULL, NULL);

    qc_assert_fails(qc_db_open(path, &error), QC_ERROR_STORAGE, words);
    qc_assert_fails(qc_db_open_as_is(path, &error), QC_ERROR_STORAGE, words);
    g_assert_true(qc_file_has_hash(path, before));
}

QC_TEST(a_newer_schema_and_a_strange_file_are_refused_untouched)
{
    qc_db_close(open_as_later_release("CREATE TABLE later (word)", NULL));
    assert_refused_untouched(qc_test_db_path(), "newer oledqc");
    g_assert_null(qc_test_run_sql(qc_test_path("other.db"), "CREATE TABLE songs (title)"));
    assert_refused_untouched(qc_test_path("other.db"), "another program's");
    assert_refused_untouched(qc_test_write("results.csv", "serial,major,minor\nS1,0,0\n"),
                             "not a database");
}

QC_TEST(a_running_station_stops_writing_once_a_later_release_has_migrated)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(GError) error = NULL;

    qc_db_close(open_as_later_release("CREATE TABLE later (word)", NULL));
    qc_assert_fails(qc_db_begin(qc_station_db(station), "run", &error), QC_ERROR_STORAGE,
                    "newer oledqc");
}
