#include "db/files.h"
#include "db/plant/exchange.h"
#include "db/plant/postgres.h"
#include "station/lots/amendments.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/plant.h"
#include "tests/support/records.h"

#include <glib/gstdio.h>
#include <string.h>

#define N_STATIONS 3
#define SUPPLIER "=1+1 <b>&\"信利\" \\N '"

static const char *const stations[N_STATIONS] = {"a.db", "b.db", "c.db"};

static void assert_answer(const QcTestPlant *plant, const char *sql, const char *wanted)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PGconn) pg = qc_pg_connect(plant->connection, &error);
    g_autoptr(PGresult) rows = pg ? qc_pg_query(pg, sql, NULL, &error) : NULL;

    g_assert_no_error(error);
    g_assert_cmpstr(PQntuples(rows) ? PQgetvalue(rows, 0, 0) : NULL, ==, wanted);
}

static QcTestPlant *shared_plant;

static void stop_shared_plant(void)
{
    qc_test_plant_free(shared_plant);
}

/* Making a server takes longer than most of these tests, so they share one. */
static QcTestPlant *empty_plant(void)
{
    if (!shared_plant) {
        shared_plant = qc_test_plant_new();
        atexit(stop_shared_plant);
    }
    g_setenv("PGPASSWORD", QC_TEST_PLANT_PASSWORD, TRUE);
    assert_answer(shared_plant, "DROP SCHEMA IF EXISTS oledqc, oledqc_store CASCADE", NULL);
    return shared_plant;
}

static void store_runs(const char *db, const char *prefix, int count)
{
    g_autoptr(QcStation) station = qc_station_open(qc_test_path(db), NULL);

    qc_test_store_runs(station, prefix, count);
}

static GSubprocess *start_sync(const QcTestPlant *plant, const char *db)
{
    return qc_test_start(NULL, QC_ARGS("sync", "--db", db, "--plant", plant->connection, "--json"));
}

/* Returns one member of what it printed. */
static gint64 sync_once(const QcTestPlant *plant, const char *db, const char *member)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(start_sync(plant, db), NULL);

    qc_assert_status(outcome, 0);
    return json_object_get_int_member(qc_outcome_json(outcome, 0), member);
}

static void expect(int status, const char *const *args)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(NULL, args), NULL);

    qc_assert_status(outcome, status);
}

/* Each station twice, since two syncs of one database must take turns too. */
static void start_all(const QcTestPlant *plant, GSubprocess **syncs)
{
    for (int i = 0; i < 2 * N_STATIONS; i++)
        syncs[i] = start_sync(plant, stations[i % N_STATIONS]);
}

static void finish_all(GSubprocess **syncs, int status)
{
    for (int i = 0; i < 2 * N_STATIONS; i++) {
        g_autoptr(QcOutcome) outcome = qc_test_finish(syncs[i], NULL);

        qc_assert_status(outcome, status);
    }
}

/* The lock stops each station within a batch, after its measurements and before its runs. */
static void kill_in_mid_batch(QcTestPlant *plant)
{
    g_autoptr(PGconn) blocker = qc_pg_connect(plant->connection, NULL);
    GSubprocess *syncs[2 * N_STATIONS];
    gint64 waiting = 0;

    g_assert_true(qc_pg_run(blocker, "BEGIN; LOCK oledqc_store.runs IN SHARE MODE", NULL, NULL));
    start_all(plant, syncs);
    for (int tries = 0; waiting < 2 * N_STATIONS; tries++) {
        g_assert_cmpint(tries, <, 3000);
        g_usleep(20 * G_TIME_SPAN_MILLISECOND);
        g_assert_true(qc_pg_read_int(blocker, "SELECT count(*) FROM pg_locks WHERE NOT granted",
                                     NULL, &waiting, NULL));
    }
    qc_test_plant_kill(plant);
    finish_all(syncs, 3);
}

QC_TEST(three_stations_lose_and_double_nothing_when_the_server_is_killed)
{
    QcTestPlant *plant = empty_plant();
    GSubprocess *syncs[2 * N_STATIONS];

    for (int i = 0; i < N_STATIONS; i++)
        store_runs(stations[i], stations[i], 20);
    start_all(plant, syncs);
    finish_all(syncs, 0);

    store_runs("a.db", "later-a", 1050); /* more than one batch */
    store_runs("b.db", "later-b", 50);
    store_runs("c.db", "later-c", 40);
    kill_in_mid_batch(plant);
    g_autoptr(QcOutcome) standing = QC_OLEDQC("sync", "--status", "--db", "b.db", "--json");
    qc_assert_contains(standing->out, "\"waiting_runs\":50,");
    qc_assert_contains(standing->out, "\"stale\":true");

    qc_test_plant_start(plant);
    assert_answer(plant, "SELECT count(*) FROM oledqc.measurements", "1800");
    start_all(plant, syncs);
    finish_all(syncs, 0);
    assert_answer(
        plant, "SELECT (count(*), count(DISTINCT serial), count(severity))::text FROM oledqc.runs",
        "(1200,1200,120)");
    assert_answer(plant, "SELECT count(*) FROM oledqc.measurements", "36000");
    assert_answer(plant, "SELECT count(*) FROM oledqc.defects JOIN oledqc.reasons USING (run_id)",
                  "120");
    assert_answer(plant,
                  "SELECT value = 1049 + 3::float8 / 7 FROM oledqc.measurements JOIN oledqc.runs "
                  "USING (run_id) WHERE serial = 'later-a-1049' AND name = 'value_3'",
                  "t");

    /* As when the answer to a commit never arrives. */
    g_autoptr(QcDb) db = qc_db_open(qc_test_path("a.db"), NULL);
    g_assert_true(qc_db_run(db, "UPDATE plant_link SET sent = 3", NULL, NULL));
    g_assert_cmpint(sync_once(plant, "a.db", "sent_entries"), ==, 0);
}

static void open_lot(const char *db, const char *lot)
{
    g_autoptr(QcStation) station = qc_station_open(qc_test_path(db), NULL);

    qc_test_open_lot(station, &(QcLotRequest){lot, SUPPLIER, QC_TEST_MODEL, .size = 2});
}

/* With "" for `units`, it is cancelled. */
static void close_lot(const char *db, const char *lot, const char *units)
{
    g_autoptr(QcStation) station = qc_station_open(qc_test_path(db), NULL);

    qc_test_fill_lot(station, lot, units, 0);
    if (*units)
        qc_test_close_lot(station, lot);
    else
        g_assert_true(qc_lot_cancel(station, NULL, lot, "the goods have gone", NULL));
}

static void reject_lot(const char *db, const char *lot)
{
    open_lot(db, lot);
    close_lot(db, lot, "M");
}

/* Such as "L1 reject 1,L2 accept 0", with each lot's count of majors. */
static void assert_history(const char *db, const char *wanted)
{
    g_autoptr(QcDb) records = qc_db_open(qc_test_path(db), NULL);
    g_autoptr(GPtrArray) outcomes = qc_db_find_outcomes(records, SUPPLIER, NULL, NULL);
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < outcomes->len; i++) {
        const QcLotOutcome *outcome = outcomes->pdata[i];

        g_string_append_printf(text, "%s%s %s %d", i ? "," : "", outcome->name, outcome->decision,
                               outcome->classes[QC_CLASS_MAJOR].nonconforming);
    }
    g_assert_cmpstr(text->str, ==, wanted);
}

/* Later releases may add columns at the end, and change none. */
static void assert_views_keep_their_columns(const QcTestPlant *plant)
{
    static const char *const views[][2] = {
        {"stations", "station_id station software synced_at"},
        {"lots",
         "lot_id lot station supplier model size order_number date_code shipped_on standard "
         "level resubmits_lot_id simulated opened_at closed_at decision disposition units "
         "nonconforming first_pass supplier_key scheme opened_by closed_by"},
        {"lot_classes", "lot_id class aql severity n ac re inspected nonconforming decision stage"},
        {"runs", "run_id lot_id lot supplier model serial attempt verdict first_verdict severity "
                 "set_aside station operator tested_at cycle_ms imported simulated counts "
                 "retest_reason model_revision"},
        {"measurements", "run_id name value unit low high origin verdict step uncertainty"},
        {"defects",
         "run_id kind x_mm y_mm length_mm width_mm angle_deg dot_row dot_column standing rule"},
        {"reasons", "run_id verdict severity cause origin text"},
        {"suppliers",
         "supplier model lots lots_accepted units nonconforming first_pass_yield last_closed_at"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        g_autofree char *sql =
            g_strdup_printf("SELECT string_agg(attname, ' ' ORDER BY attnum) FROM pg_attribute "
                            "WHERE attrelid = 'oledqc.%s'::regclass",
                            views[i][0]);

        assert_answer(plant, sql, views[i][1]);
    }
}

static void assert_views_tell_which_attempt_counts(const QcTestPlant *plant)
{
    g_autoptr(QcStation) station = qc_station_open(qc_test_path("c.db"), NULL);
    const QcUnitRequest retest = {"s1", "L2", "reseated", NULL};

    qc_test_store(station, "L2", "S1", QC_UNIT_ERROR);
    qc_run_free(qc_run_set_aside(station, NULL, qc_test_store(station, "L2", "S1", QC_UNIT_GOOD),
                                 "wrong nest", NULL));
    qc_run_free(qc_run_settle_review(station, NULL,
                                     qc_test_store(station, "L2", "S1", QC_UNIT_REVIEW),
                                     QC_VERDICT_FAIL, 0, NULL, NULL));
    qc_run_free(qc_test_try_store(station, &retest, QC_UNIT_GOOD, FALSE, NULL));
    g_assert_cmpint(sync_once(plant, "c.db", "sent_runs"), ==, 4);
    assert_answer(
        plant,
        "SELECT string_agg(concat_ws(' ', attempt, first_verdict, verdict, severity), ',') "
        "FROM oledqc.runs WHERE lot = 'L2' AND counts",
        "3 review fail minor");
}

QC_TEST(switching_is_plant_wide_and_a_lot_stays_with_its_station)
{
    QcTestPlant *plant = empty_plant();

    reject_lot("a.db", "L1");
    reject_lot("b.db", "L1");
    expect(0, QC_ARGS("lot", "dispose", "L1", "return", "--db", "a.db"));
    g_assert_cmpint(sync_once(plant, "a.db", "sent_runs"), ==, 1);
    g_assert_cmpint(sync_once(plant, "b.db", "received_lots"), ==, 1);
    g_assert_cmpint(sync_once(plant, "c.db", "received_lots"), ==, 2);
    g_assert_cmpint(sync_once(plant, "c.db", "received_lots"), ==, 0);

    g_autoptr(QcOutcome) next =
        QC_OLEDQC("lot", "open", "L2", "--model", QC_TEST_MODEL, "--supplier", SUPPLIER, "--size",
                  "50", "--db", "c.db", "--json");
    JsonObject *major = json_object_get_object_member(qc_outcome_json(next, 0), "major");
    g_assert_cmpstr(json_object_get_string_member(major, "severity"), ==, "tightened");
    expect(2, QC_ARGS("lot", "close", "L1", "--db", "c.db"));

    assert_answer(plant,
                  "SELECT supplier FROM oledqc.suppliers WHERE lots = 2 AND lots_accepted = 0",
                  SUPPLIER);
    assert_answer(plant, "SELECT string_agg(decision || ' ' || disposition, ',') FROM oledqc.lots",
                  "reject return");
    assert_answer(plant, "SELECT sum(nonconforming) FROM oledqc.lot_classes", "2");
    assert_answer(plant, "SELECT count(*) FROM oledqc.stations", "3");
    g_autoptr(QcOutcome) card = QC_OLEDQC("scorecard", SUPPLIER, "--db", "c.db", "--json");
    g_assert_cmpint(json_object_get_int_member(qc_outcome_json(card, 0), "lots"), ==, 2);
    assert_views_keep_their_columns(plant);
    assert_views_tell_which_attempt_counts(plant);
}

QC_TEST(a_backup_restored_at_either_end_loses_and_doubles_nothing)
{
    QcTestPlant *plant = empty_plant();

    store_runs("a.db", "kept", 5);
    expect(0, QC_ARGS("db", "backup", "backup", "--db", "a.db"));
    store_runs("a.db", "only-in-plant", 4);
    reject_lot("a.db", "L1");
    g_assert_cmpint(sync_once(plant, "a.db", "sent_runs"), ==, 10);

    expect(0, QC_ARGS("db", "restore", "backup", "--db", "a.db"));
    store_runs("a.db", "after", 2);
    g_assert_cmpint(sync_once(plant, "a.db", "received_lots"), ==, 1);
    assert_answer(plant, "SELECT (count(*), count(DISTINCT serial))::text FROM oledqc.runs",
                  "(12,12)");

    assert_answer(plant, "DROP SCHEMA oledqc, oledqc_store CASCADE", NULL);
    g_assert_cmpint(sync_once(plant, "a.db", "sent_runs"), ==, 7);

    expect(0, QC_ARGS("sync", "--plant", plant->connection, "--save", "--db", "a.db"));
    expect(0, QC_ARGS("db", "verify", "--against-plant", "--db", "a.db"));
    qc_test_rewrite_records(qc_test_path("a.db"), "runs", "SET note = 'x' WHERE serial = 'kept-2'");
    g_autoptr(QcOutcome) compared = QC_OLEDQC("db", "verify", "--against-plant", "--db", "a.db");
    g_autoptr(QcOutcome) refused = QC_OLEDQC("sync", "--db", "a.db");
    qc_assert_status(compared, 1);
    qc_assert_contains(compared->out, "from journal entry 3 on");
    qc_assert_status(refused, 3);
    qc_assert_contains(refused->err, "another version");
    assert_answer(plant, "SELECT count(*) FROM oledqc.runs", "7");
}

QC_TEST(the_first_decision_of_a_lot_stands_after_a_restore_and_in_a_copy)
{
    QcTestPlant *plant = empty_plant();
    const char *const first = "L1 reject 1,L2 reject 1,L3 accept 0";

    open_lot("a.db", "L1");
    open_lot("a.db", "L2");
    open_lot("a.db", "L3");
    expect(0, QC_ARGS("sync", "--plant", plant->connection, "--save", "--db", "a.db"));
    expect(0, QC_ARGS("db", "backup", "backup", "--db", "a.db"));
    g_assert_true(qc_file_copy(qc_test_path("a.db"), qc_test_path("copy.db"), NULL));
    close_lot("a.db", "L1", "M");
    close_lot("a.db", "L2", "M");
    close_lot("a.db", "L3", "");
    g_assert_cmpint(sync_once(plant, "a.db", "sent_runs"), ==, 2);

    expect(0, QC_ARGS("db", "restore", "backup", "--db", "a.db"));
    close_lot("a.db", "L1", "");
    g_assert_cmpint(sync_once(plant, "a.db", "sent_runs"), ==, 0);
    expect(0, QC_ARGS("db", "verify", "--against-plant", "--db", "a.db"));
    close_lot("copy.db", "L2", "..");
    close_lot("copy.db", "L3", "..");
    for (const char *const *db = QC_ARGS("copy.db", "a.db", "b.db"); *db; db++) {
        g_assert_cmpint(sync_once(plant, *db, "waiting_entries"), ==, 0);
        assert_history(*db, first);
    }
    assert_answer(
        plant,
        "SELECT string_agg(concat_ws(' ', lot, lots.decision, class.nonconforming), ',' ORDER BY "
        "lot) "
        "FROM oledqc.lots JOIN oledqc.lot_classes AS class USING (lot_id) WHERE class = 'major'",
        first);
    assert_answer(plant, "SELECT count(*) FROM oledqc.runs", "6");
}

QC_TEST(stations_of_two_releases_share_a_plant)
{
    QcTestPlant *plant = empty_plant();
    g_autoptr(GError) error = NULL;
    QcSyncTally tally = {0};
    gint64 sent = 0;

    reject_lot("old.db", "L1");
    reject_lot("new.db", "L2");
    g_assert_cmpint(sync_once(plant, "old.db", "sent_runs"), ==, 1);
    g_autoptr(QcDb) left_running = qc_db_open(qc_test_path("new.db"), NULL);
    g_autoptr(QcDb) later = qc_test_open_as_later_release(
        qc_test_path("new.db"),
        "ALTER TABLE runs ADD shift TEXT; ALTER TABLE outcomes ADD shift TEXT; ALTER TABLE "
        "plant_outcomes ADD shift TEXT;"
        "CREATE TABLE shifts (entry INTEGER NOT NULL DEFAULT (current_entry()), name TEXT)",
        &error);
    g_autoptr(QcTransaction) transaction = qc_db_begin(later, "shift", &error);

    qc_assert_succeeds(
        qc_db_insert(later, "shifts", QC_FIELDS({"name", qc_text("night")}), &error) &&
        qc_transaction_commit(transaction, &error));
    qc_assert_fails(
        qc_plant_exchange(left_running, plant->connection, "new", NULL, &sent, &tally, &error),
        QC_ERROR_STORAGE, "newer oledqc");
    qc_assert_succeeds(
        qc_plant_exchange(later, plant->connection, "new", NULL, &sent, &tally, &error));
    g_assert_cmpint(tally.received_lots, ==, 1);
    assert_answer(plant, "SELECT name FROM oledqc_store.shifts", "night");

    assert_answer(plant, "UPDATE oledqc_store.plant_version SET version = 99", NULL);
    reject_lot("old.db", "L3");
    g_assert_cmpint(sync_once(plant, "old.db", "sent_runs"), ==, 1);
    assert_history("old.db", "L1 reject 1,L2 reject 1,L3 reject 1");

    assert_answer(plant, "UPDATE oledqc_store.plant_version SET needs = 99", NULL);
    g_autoptr(QcOutcome) refused = qc_test_finish(start_sync(plant, "old.db"), NULL);
    qc_assert_status(refused, 3);
    qc_assert_contains(refused->err, "upgrade this station");
}

#define WRONG_PASSWORD "s3cret"

static void assert_no_password(const char *data, gsize size)
{
    g_assert_null(memmem(data, size, WRONG_PASSWORD, strlen(WRONG_PASSWORD)));
    g_assert_null(memmem(data, size, QC_TEST_PLANT_PASSWORD, strlen(QC_TEST_PLANT_PASSWORD)));
}

static void expect_discreet(int status, const char *words, const char *const *args)
{
    g_autoptr(QcOutcome) outcome = qc_test_finish(qc_test_start(NULL, args), NULL);
    g_autofree char *printed = g_strconcat(outcome->out, outcome->err, NULL);

    qc_assert_status(outcome, status);
    qc_assert_contains(printed, words);
    assert_no_password(printed, strlen(printed));
}

#define DISCREET(status, words, ...)                                                               \
    expect_discreet(status, words, QC_ARGS(__VA_ARGS__, "--db", "a.db"))

static void try_typed_passwords(const QcTestPlant *plant)
{
    static const struct {
        const char *format, *message;
        int status;
    } cases[] = {
        {"postgresql://qc:s3cret@127.0.0.1:%u/postgres", "authentication failed", 3},
        {"host=127.0.0.1 port=%u user=qc password=s3cret sslmode=require", "SSL was required", 3},
        {"postgresql://qc:s3cret%%zz@127.0.0.1:%u/postgres", "cannot be read", 2},
        {"host=127.0.0.1 port=%u password=my s3cret", "cannot be read", 2},
        {"host=127.0.0.1 port=%u dbname=postgresql://qc:s3cret@127.0.0.1/x", "cannot be read", 2},
        {"host=127.0.0.1 port=%u dbname=x;password=s3cret", "cannot be read", 2},
        {"postgresql://127.0.0.1:s3cret/x@127.0.0.1:%u/postgres", "cannot be read", 2},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *connection = g_strdup_printf(cases[i].format, plant->port);

        DISCREET(cases[i].status, cases[i].message, "sync", "--plant", connection);
        DISCREET(2, "password", "sync", "--plant", connection, "--save");
    }
    DISCREET(2, "in quotes", "sync", "--plant", plant->connection, "password=s3cret");
    DISCREET(2, "no plant database is set", "sync");
}

static void write_password_file(const char *password)
{
    g_autofree char *line = g_strconcat("*:*:postgres:qc:", password, "\n", NULL);

    g_assert_cmpint(g_chmod(qc_test_write("pgpass", line), 0600), ==, 0);
}

static void sync_over_tls(QcTestPlant *plant)
{
    g_autofree char *unnamed =
        g_strconcat(plant->connection, " sslmode=verify-full sslrootcert=plant.crt", NULL);
    g_autofree char *named = g_strconcat(
        unnamed, " channel_binding=require hostaddr=127.0.0.1 host=" QC_TEST_PLANT_NAME, NULL);
    g_autofree char *plain = g_strconcat(plant->connection, " sslmode=disable", NULL);

    qc_test_plant_require_tls(plant, qc_test_path("plant.crt"));
    g_unsetenv("PGPASSWORD");
    g_setenv("PGPASSFILE", qc_test_path("pgpass"), TRUE);
    write_password_file(WRONG_PASSWORD);
    DISCREET(3, "authentication failed", "sync", "--plant", named, "--save");
    DISCREET(0, "authentication failed", "sync", "--status", "--json");
    DISCREET(0, "may be missing", "supplier", "status", SUPPLIER, "--model", QC_TEST_MODEL);
    write_password_file(QC_TEST_PLANT_PASSWORD);
    DISCREET(0, "1 run, in 4 journal entries", "sync");
    DISCREET(3, "no encryption", "sync", "--plant", plain);
    DISCREET(3, "does not match host name", "sync", "--plant", unnamed);
    DISCREET(0, "\"stale\":false", "sync", "--status", "--json");

    /* As another server would, under the same name. */
    qc_test_plant_require_tls(plant, qc_test_path("other.crt"));
    DISCREET(3, "certificate verify failed", "sync");
    g_unsetenv("PGPASSFILE");
}

QC_TEST(tls_is_verified_and_a_password_is_never_shown_or_stored)
{
    QcTestPlant *plant = empty_plant();

    reject_lot("a.db", "L1");
    try_typed_passwords(plant);
    sync_over_tls(plant);
    DISCREET(0, "sslmode=verify-full", "audit");
    DISCREET(0, "", "report", "L1", "--format", "json", "-o", "lot.json");
    DISCREET(0, "", "report", "L1", "--format", "csv", "-o", "lot.csv");
    for (const char *const *name = QC_ARGS("a.db", "lot.json", "lot.csv"); *name; name++) {
        g_autofree char *stored = NULL;
        gsize size = 0;

        g_assert_true(g_file_get_contents(qc_test_path(*name), &stored, &size, NULL));
        g_assert_nonnull(memmem(stored, size, "L1-1", strlen("L1-1")));
        assert_no_password(stored, size);
    }
}
