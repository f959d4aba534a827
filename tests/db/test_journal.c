#include "db/backup.h"
#include "db/files.h"
#include "station/lots/amendments.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/records.h"

#include <glib/gstdio.h>

/* Entries: 1 opens the lot, 2 and 3 are runs, 4 is a review, 5 closes it. */
static void make_records(void)
{
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = 2));
    qc_run_free(qc_test_try_store(station, &(QcUnitRequest){.serial = "S1", .lot = "L"},
                                  QC_UNIT_MAJOR, TRUE, NULL));
    qc_run_free(qc_run_settle_review(station, NULL,
                                     qc_test_store(station, "L", "S2", QC_UNIT_REVIEW),
                                     QC_VERDICT_PASS, 0, NULL, NULL));
    qc_test_close_lot(station, "L");
}

/* On a fresh copy, with the guards lifted and put back, as a careful forger would. */
static char *find_after_forging(const char *table, const char *sql)
{
    const char *copy = qc_test_path("copy.db");
    g_autoptr(QcDb) db = qc_db_open(qc_test_db_path(), NULL);
    g_autofree char *script = g_strdup_printf(
        "PRAGMA synchronous = OFF; DROP TRIGGER %s_no_update; DROP TRIGGER %s_no_delete; %s;"
        "CREATE TRIGGER %s_no_update BEFORE UPDATE ON %s BEGIN SELECT 1; END;"
        "CREATE TRIGGER %s_no_delete BEFORE DELETE ON %s BEGIN SELECT 1; END;",
        table, table, sql, table, table, table, table);

    qc_verification_free(qc_db_back_up(db, copy, TRUE, NULL));
    g_assert_cmpstr(qc_test_run_sql(copy, script), ==, NULL);
    return qc_test_find_problems(copy);
}

QC_TEST(a_connection_is_durable_and_keeps_its_keys)
{
    g_autoptr(QcStation) station = qc_test_station();

    g_assert_cmpint(qc_test_count_rows(station, "pragma_journal_mode, pragma_synchronous, "
                                                "pragma_foreign_keys WHERE journal_mode = 'wal' "
                                                "AND synchronous = 2 AND foreign_keys"),
                    ==, 1);
}

QC_TEST(records_refuse_changes_from_any_program)
{
    make_records();
    qc_assert_contains(qc_test_run_sql(qc_test_db_path(), "UPDATE runs SET verdict = 'pass'"),
                       "append-only");
    qc_assert_contains(qc_test_run_sql(qc_test_db_path(), "DELETE FROM audit"), "append-only");
    qc_assert_contains(qc_test_run_sql(qc_test_db_path(), "DELETE FROM journal"), "append-only");
    g_assert_null(qc_test_run_sql(qc_test_db_path(), "VACUUM"));
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(an_edit_or_a_removal_is_found_and_named)
{
    static const struct {
        const char *table, *sql, *words;
    } cases[] = {
        {"runs", "UPDATE runs SET verdict = 'pass' WHERE serial = 'S1'", "entry 2 (run: S1"},
        {"runs", "UPDATE runs SET note = '' WHERE serial = 'S2'", "entry 3 (run: S2"},
        {"runs", "DELETE FROM runs WHERE serial = 'S2'", "entry 3"},
        {"measurements", "UPDATE measurements SET value = value + 1e-15", "entry 2"},
        {"measurements", "UPDATE measurements SET low = high, high = NULL", "entry 2"},
        {"reasons", "DELETE FROM reasons WHERE verdict = 'fail'", "entry 2"},
        {"evidence", "DELETE FROM evidence WHERE kind = 'frame'", "entry 2"},
        {"amendments", "UPDATE amendments SET person = 'other'", "entry 4 (review: S2"},
        {"lot_plans", "UPDATE lot_plans SET ac = 9", "entry 1 (open a lot: L"},
        {"model_revisions", "UPDATE model_revisions SET text = text || ' '", "entry 1"},
        {"outcomes", "UPDATE outcomes SET decision = 'accept'", "entry 5"},
        {"audit", "INSERT INTO audit VALUES (9, 9, 'x', '', '', NULL, '', NULL, '', '', NULL)",
         "journal entries that are not there"},
        {"journal", "UPDATE journal SET recorded_at = '2020' WHERE position = 3", "entry 3"},
        {"journal", "DELETE FROM journal WHERE position = 3", "entry 3 was removed"},
        {"journal", "DELETE FROM journal WHERE position IN (2, 3)", "entries 2 to 3 were removed"},
        {"journal", "DELETE FROM journal WHERE position = 5", "newest records were removed"},
    };

    make_records();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *problems = find_after_forging(cases[i].table, cases[i].sql);

        qc_assert_contains(problems, cases[i].words);
    }
}

QC_TEST(a_lifted_guard_is_found)
{
    make_records();
    g_assert_null(qc_test_run_sql(qc_test_db_path(), "DROP TRIGGER runs_no_delete"));
    g_autofree char *problems = qc_test_find_problems(qc_test_db_path());

    qc_assert_contains(problems, "guard against changes to runs");
}

QC_TEST(an_older_copy_put_in_place_is_found_even_after_more_runs)
{
    make_records();
    g_assert_true(qc_file_copy(qc_test_db_path(), qc_test_path("old.db"), NULL));
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_store(station, NULL, "unwelcome", QC_UNIT_MAJOR);
    g_clear_pointer(&station, qc_station_close);
    g_assert_true(qc_file_copy(qc_test_path("old.db"), qc_test_db_path(), NULL));
    station = qc_test_station();
    qc_test_store(station, NULL, "later-1", QC_UNIT_GOOD);
    qc_test_store(station, NULL, "later-2", QC_UNIT_GOOD);
    g_autofree char *problems = qc_test_find_problems(qc_test_db_path());

    qc_assert_contains(problems, "has lost entry 6");
}

static void assert_verifies(int status, const char *against)
{
    g_autoptr(QcOutcome) outcome =
        QC_OLEDQC("db", "verify", "--against", against, "--db", qc_test_db_path());

    qc_assert_status(outcome, status);
}

QC_TEST(a_chain_that_was_worked_out_again_is_found_by_a_backup_or_an_earlier_hash)
{
    const char *backup = qc_test_path("backup.db");
    g_autoptr(QcStation) station = qc_test_station();

    qc_test_store(station, NULL, "S1", QC_UNIT_MAJOR);
    g_autoptr(QcVerification) earlier = qc_db_back_up(qc_station_db(station), backup, FALSE, NULL);

    qc_test_store(station, NULL, "S2", QC_UNIT_GOOD);
    assert_verifies(0, backup);
    assert_verifies(0, earlier->head.hash);
    qc_test_rewrite_records(qc_test_db_path(), "runs", "SET verdict = 'pass'");
    qc_test_assert_sound(qc_test_db_path());
    assert_verifies(1, backup);
    assert_verifies(1, earlier->head.hash);
    assert_verifies(2, "no-such-backup.db");
}

QC_TEST(changed_and_missing_evidence_is_found)
{
    make_records();
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(QcRun) run = qc_run_find_attempt(station, "L", "S1", 0, NULL);

    g_assert_true(g_file_set_contents(qc_run_find_evidence(run, QC_EVIDENCE_OVERVIEW, 0)->path, "x",
                                      1, NULL));
    g_unlink(qc_run_find_evidence(run, QC_EVIDENCE_FRAME, 0)->path);
    g_autofree char *problems = qc_test_find_problems(qc_test_db_path());

    qc_assert_contains(problems, "evidence of S1 was changed");
    qc_assert_contains(problems, "evidence of S1 is missing");
}

QC_TEST(an_inner_transaction_is_undone_alone_and_leaves_no_empty_entry)
{
    g_autoptr(QcStation) station = qc_test_station();
    QcDb *db = qc_station_db(station);
    g_autoptr(GError) error = NULL;
    g_autoptr(QcTransaction) outer = qc_db_begin(db, "outer", &error);
    QcTransaction *inner = qc_db_begin(db, "inner", &error);

    qc_test_store(station, NULL, "undone", QC_UNIT_GOOD);
    qc_transaction_free(inner);
    qc_assert_succeeds(qc_transaction_commit(outer, &error));
    g_assert_cmpint(qc_test_count_rows(station, "runs"), ==, 0);
    g_assert_cmpint(qc_test_count_rows(station, "journal"), ==, 0);
    qc_assert_fails(
        qc_db_run(db, "INSERT INTO model_revisions (revision, model, text) VALUES ('', '', '')",
                  NULL, &error),
        QC_ERROR_STORAGE, "outside a transaction");
}

QC_TEST(a_reader_sees_one_moment_and_blocks_no_writer)
{
    g_autoptr(QcStation) reader = qc_test_station();
    g_autoptr(QcStation) writer = qc_test_station();
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(qc_station_db(reader), NULL);

    g_assert_cmpint(qc_test_count_rows(reader, "runs"), ==, 0);
    qc_test_store(writer, NULL, "S1", QC_UNIT_GOOD);
    g_assert_cmpint(qc_test_count_rows(reader, "runs"), ==, 0);
    g_clear_pointer(&reading, qc_transaction_free);
    g_assert_cmpint(qc_test_count_rows(reader, "runs"), ==, 1);
}
