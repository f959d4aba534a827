#include "db/files.h"
#include "db/query.h"
#include "fixtures/bench/setup.h"
#include "fixtures/camera/calibration.h"
#include "tests/db/script.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/plant.h"
#include "tests/support/records.h"

#include <glob.h>

static void expect(const char *program, const char *const *args, const char *words)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(program, args), NULL);

    qc_assert_status(outcome, 0);
    qc_assert_contains(outcome->out, words);
}

/* Calls `check` with each path that matches under the releases' folder. */
static void check_each(const char *pattern, void (*check)(const char *path))
{
    g_autofree char *whole = g_build_filename(qc_test_source("tests/db/releases"), pattern, NULL);
    glob_t found;

    g_assert_cmpint(glob(whole, 0, NULL, &found), ==, 0);
    for (gsize i = 0; i < found.gl_pathc; i++)
        check(found.gl_pathv[i]);
    globfree(&found);
}

static void copy_release(const char *folder)
{
    qc_folder_remove(qc_test_path(""));
    expect("cp", QC_ARGS("-rT", "--no-preserve=mode", folder, "."), "");
}

static void check_answers(const char *folder)
{
    g_autofree char *answers = NULL;

    copy_release(folder);
    g_assert_true(g_file_get_contents(qc_test_path("answers.txt"), &answers, NULL, NULL));
    g_free(qc_script_run(answers, "records.db"));
}

QC_TEST(each_releases_records_read_the_same_and_take_more)
{
    check_each("[0-9]*", check_answers);
}

static void check_plant(const char *folder)
{
    g_autoptr(QcTestPlant) plant = qc_test_plant_new();

    copy_release(folder);
    expect("pg_restore",
           QC_ARGS("--single-transaction", "--dbname", plant->connection, "plant.dump"), "");
    expect(NULL, QC_ARGS("sync", "--plant", plant->connection, "--db", "records.db"),
           "Sent:        0 runs");
    expect(NULL,
           QC_ARGS("lot", "open", "NEW", "--model", QC_TEST_MODEL, "--supplier", "A", "--size", "5",
                   "--db", "new.db"),
           "");
    expect(NULL, QC_ARGS("sync", "--plant", plant->connection, "--db", "new.db"),
           "Received:    5 lots");
}

QC_TEST(each_releases_plant_database_takes_this_one)
{
    check_each("[0-9]*", check_plant);
}

static void check_model(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcModel) model = qc_model_load(path, &error);

    g_assert_no_error(error);
    qc_assert_contains(path, model->name);
}

static void check_bench(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcBenchSetup) setup = qc_bench_setup_load(path, &error);

    g_assert_no_error(error);
    g_assert_nonnull(setup);
}

static void check_calibration(const char *folder)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcCalibration) calibration = qc_calibration_load(folder, &error);

    g_assert_no_error(error);
    g_assert_cmpuint(qc_image_sample(calibration->dark, 0, 0), ==, 3);
    g_assert_cmpuint(qc_image_sample(calibration->flat, 0, 0), ==, 160);
    g_assert_cmpfloat(calibration->gamma, ==, 2.2);
    g_assert_cmpint(calibration->expires_s - calibration->taken_s, ==, QC_SECONDS_PER_DAY);
    g_assert_cmpfloat(qc_calibration_find_factor(calibration, QC_TEST_MODEL)->cd_m2_per_signal, ==,
                      250);
}

QC_TEST(each_releases_models_benches_and_calibration_load)
{
    check_each("[0-9]*/models/*", check_model);
    check_each("[0-9]*/benches/*", check_bench);
    check_each("[0-9]*/calibration", check_calibration);
}

static char *read_schema(const char *path)
{
    g_autoptr(QcDb) db = qc_db_open(path, NULL);
    g_auto(GStrv) parts = qc_db_read_texts(
        db, "SELECT sql FROM sqlite_schema WHERE sql NOT NULL ORDER BY name", NULL, NULL);

    return g_strjoinv("\n", parts);
}

static void check_schema(const char *folder)
{
    copy_release(folder);
    g_autofree char *migrated = read_schema(qc_test_db_path());
    g_autofree char *fresh = read_schema(qc_test_path("fresh.db"));

    g_assert_cmpstr(migrated, ==, fresh);
}

/* It fails where a released schema file was edited, since users' databases never get the edit. */
QC_TEST(a_migrated_database_has_the_schema_of_a_new_one)
{
    check_each("[0-9]*", check_schema);
}

/* Hashes show that a migration harms no record only in a table that has some. */
static void check_every_table_has_a_row(const char *folder)
{
    copy_release(folder);
    g_autoptr(QcDb) db = qc_db_open_as_is(qc_test_db_path(), NULL);
    g_auto(GStrv) tables =
        qc_db_read_texts(db, "SELECT name FROM sqlite_schema WHERE type = 'table'", NULL, NULL);

    for (char **table = tables; *table; table++) {
        g_autofree char *sql = g_strconcat("SELECT count(*) FROM ", *table, NULL);
        gint64 rows = 0;

        if (!qc_db_read_int(db, sql, NULL, &rows, NULL) || rows == 0)
            g_error("%s has no row in %s: add a step to the maker", folder, *table);
    }
}

QC_TEST(each_release_has_a_row_in_every_table)
{
    check_each("[0-9]*", check_every_table_has_a_row);
}
