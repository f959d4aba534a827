#include "db/plant/postgres.h"
#include "tests/support/command.h"
#include "tests/support/files.h"
#include "tests/support/plant.h"
#include "tests/support/test.h"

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
    g_autoptr(QcTestPlant) plant = qc_test_plant_new();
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

static void reject_lot(const char *db, const char *lot)
{
    const char *results = qc_test_write("results.csv", "serial,major,minor\n001,1,0\n");

    expect(0, QC_ARGS("lot", "open", lot, "--model", "MI12864NO-W", "--supplier", SUPPLIER,
                      "--size", "50", "--db", db));
    g_autoptr(QcOutcome) imported = QC_OLEDQC("lot", "import", lot, results, "--db", db);
    g_assert_cmpstr(imported->err, ==, "");
    expect(1, QC_ARGS("lot", "close", lot, "--db", db));
}

QC_TEST(switching_is_plant_wide_and_a_lot_stays_with_its_station)
{
    g_autoptr(QcTestPlant) plant = qc_test_plant_new();

    reject_lot("a.db", "L1");
    reject_lot("b.db", "L1");
    expect(0, QC_ARGS("lot", "dispose", "L1", "return", "--db", "a.db"));
    g_assert_cmpint(sync_once(plant, "a.db", "sent_runs"), ==, 1);
    g_assert_cmpint(sync_once(plant, "b.db", "received_lots"), ==, 1);
    g_assert_cmpint(sync_once(plant, "c.db", "received_lots"), ==, 2);
    g_assert_cmpint(sync_once(plant, "c.db", "received_lots"), ==, 0);

    g_autoptr(QcOutcome) next =
        QC_OLEDQC("lot", "open", "L2", "--model", "MI12864NO-W", "--supplier", SUPPLIER, "--size",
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
}

QC_TEST(a_backup_restored_at_either_end_loses_and_doubles_nothing)
{
    g_autoptr(QcTestPlant) plant = qc_test_plant_new();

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

    assert_answer(plant, "UPDATE oledqc_store.plant_version SET version = 99", NULL);
    g_autoptr(QcOutcome) refused = qc_test_finish(start_sync(plant, "a.db"), NULL);
    qc_assert_status(refused, 3);
    qc_assert_contains(refused->err, "upgrade this station");
}

QC_TEST(a_password_is_never_shown_or_stored)
{
    static const struct {
        const char *format, *message;
        int status;
    } cases[] = {
        {"postgresql://qc:s3cret@127.0.0.1:%u/postgres", "authentication failed", 3},
        {"host=127.0.0.1 port=%u user=qc password=s3cret sslmode=require", "SSL was required", 3},
        {"postgresql://qc:s3cret%%zz@127.0.0.1:%u/postgres", "cannot be read", 2},
        {"postgresql://127.0.0.1:s3cret/x@127.0.0.1:%u/postgres", "cannot be read", 2},
        {"host=127.0.0.1 port=%u password=my s3cret", "cannot be read", 2},
    };
    g_autoptr(QcTestPlant) plant = qc_test_plant_new();

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *connection = g_strdup_printf(cases[i].format, plant->port);
        g_autoptr(QcOutcome) tried = QC_OLEDQC("sync", "--plant", connection, "--db", "a.db");
        g_autoptr(QcOutcome) saved =
            QC_OLEDQC("sync", "--plant", connection, "--db", "a.db", "--save");

        qc_assert_status(tried, cases[i].status);
        qc_assert_contains(tried->err, cases[i].message);
        qc_assert_status(saved, 2);
        g_assert_null(strstr(tried->err, "s3cret"));
        g_assert_null(strstr(saved->err, "s3cret"));
    }
    expect(2, QC_ARGS("sync", "--db", "a.db"));
    expect(0, QC_ARGS("sync", "--plant", plant->connection, "--save", "--db", "a.db"));
    expect(0, QC_ARGS("sync", "--db", "a.db"));

    g_autofree char *stored = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(qc_test_path("a.db"), &stored, &size, NULL));
    g_assert_nonnull(memmem(stored, size, "host=127.0.0.1", strlen("host=127.0.0.1")));
    g_assert_null(memmem(stored, size, "s3cret", strlen("s3cret")));
    g_assert_null(memmem(stored, size, QC_TEST_PLANT_PASSWORD, strlen(QC_TEST_PLANT_PASSWORD)));
}
