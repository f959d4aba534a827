#include "tests/support/records.h"

#include "db/connection.h"
#include "db/verify.h"
#include "tests/support/files.h"

#include <glib/gstdio.h>
#include <math.h>
#include <sqlite3.h>

#define FRAME_SIDE 32
#define LATER_VERSION 900

const char *qc_test_db_path(void)
{
    return qc_test_path("records.db");
}

QcStation *qc_test_station(void)
{
    g_autoptr(GError) error = NULL;
    QcStation *station = qc_station_open(qc_test_db_path(), &error);

    g_assert_no_error(error);
    return station;
}

const QcModel *qc_test_model(void)
{
    static QcModel *model;
    g_autoptr(GError) error = NULL;

    if (!model)
        model = qc_model_load(QC_TEST_MODEL, &error);
    g_assert_no_error(error);
    return model;
}

void qc_test_open_lot(QcStation *station, const QcLotRequest *request)
{
    g_autoptr(GError) error = NULL;

    qc_lot_status_free(qc_lot_open(station, NULL, request, &error));
    g_assert_no_error(error);
}

QcLotStatus *qc_test_lot_status(QcStation *station, const char *lot)
{
    g_autoptr(GError) error = NULL;
    QcLotStatus *status = qc_lot_status(station, lot, &error);

    g_assert_no_error(error);
    return status;
}

QcDecision qc_test_close_lot(QcStation *station, const char *lot)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcLotStatus) status = qc_lot_close(station, NULL, lot, NULL, &error);

    g_assert_no_error(error);
    return status->decision;
}

static QcResult *result_of(QcTestUnit unit)
{
    QcResult *result = qc_result_new();
    QcMeasurement current = {.name = "panel_current",
                             .step = "current",
                             .value = 6.25,
                             .doubt = 0.01,
                             .limit = {NAN, 11, "mA", "3.2 DC characteristics", QC_SEVERITY_MAJOR},
                             .verdict = QC_VERDICT_PASS};

    g_array_append_val(result->measurements, current);
    if (strchr("MB", (int)unit))
        qc_result_add_reason(result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR, "short", "9.2", "a short");
    if (strchr("mBx", (int)unit))
        qc_result_add_reason(result, QC_VERDICT_FAIL, QC_SEVERITY_MINOR, "bubble", "9.3",
                             "a bubble");
    if (strchr("rx", (int)unit))
        qc_result_add_reason(result, QC_VERDICT_REVIEW,
                             unit == QC_UNIT_REVIEW ? QC_SEVERITY_MINOR : QC_SEVERITY_MAJOR,
                             "luminance", "3.1", "too near its limit");
    if (unit == QC_UNIT_ERROR)
        qc_result_add_reason(result, QC_VERDICT_ERROR, QC_SEVERITY_NONE, "bench", "", "unplugged");
    qc_result_conclude(result);
    return result;
}

static QcCaptureSet *capture_frame(void)
{
    const QcGeometry *geometry = &qc_test_model()->geometry;
    QcCaptureSet *set = qc_capture_set_new(QC_TEST_MODEL);
    g_autoptr(QcImage) image = qc_image_new(FRAME_SIDE, FRAME_SIDE, 1, QC_SAMPLE_U8);
    g_autoptr(QcDotMap) shown = qc_dot_map_new(geometry->columns, geometry->rows);

    memset(image->data, QC_DOT_FULL / 2, (gsize)FRAME_SIDE * FRAME_SIDE);
    set->camera = (QcCameraFacts){.gamma = 1, .bits = 8};
    qc_capture_set_add(set, "all_on", image, shown, FALSE);
    return set;
}

QcRunOutcome *qc_test_run_outcome(QcTestUnit unit, gboolean with_frame)
{
    QcRunOutcome *outcome = g_new(QcRunOutcome, 1);

    *outcome = (QcRunOutcome){
        .result = result_of(unit),
        .ending = unit == QC_UNIT_ERROR ? QC_ENDING_BENCH_FAULT : QC_ENDING_COMPLETED,
        .safe_to_touch = TRUE,
        .captures = with_frame ? capture_frame() : NULL,
        .instruments = g_array_new(FALSE, FALSE, sizeof(QcRunInstrument)),
        .bus = "i2c",
        .cycle_ms = 1500,
    };
    return outcome;
}

QcRun *qc_test_try_store(QcStation *station, const QcUnitRequest *request, QcTestUnit unit,
                         gboolean with_frame, GError **error)
{
    g_autoptr(QcRunOutcome) outcome = qc_test_run_outcome(unit, with_frame);

    return qc_unit_store(station, qc_test_model(), "bench-1", request, outcome, error);
}

const char *qc_test_store(QcStation *station, const char *lot, const char *serial, QcTestUnit unit)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcRun) run = qc_test_try_store(
        station, &(QcUnitRequest){.serial = serial, .lot = lot}, unit, FALSE, &error);

    g_assert_no_error(error);
    return g_intern_string(run->id);
}

void qc_test_fill_lot(QcStation *station, const char *lot, const char *units, int total)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcLotStatus) status = qc_test_lot_status(station, lot);
    g_autoptr(QcTransaction) transaction = qc_db_begin(qc_station_db(station), "runs", &error);

    g_assert_no_error(error);
    for (int number = status->units + 1; *units || number <= total; number++) {
        g_autofree char *serial = g_strdup_printf("%s-%d", lot, number);

        qc_test_store(station, lot, serial, *units ? (QcTestUnit)*units++ : QC_UNIT_GOOD);
    }
    qc_assert_succeeds(qc_transaction_commit(transaction, &error));
}

const char *qc_test_run_sql(const char *db_path, const char *sql)
{
    sqlite3 *handle = NULL;

    g_assert_cmpint(sqlite3_open(db_path, &handle), ==, SQLITE_OK);
    int code = sqlite3_exec(handle, sql, NULL, NULL, NULL);
    const char *message = code == SQLITE_OK ? NULL : g_intern_string(sqlite3_errmsg(handle));

    sqlite3_close(handle);
    return message;
}

static void rehash(QcDb *db)
{
    g_autoptr(QcJournalWalk) walk = qc_journal_walk_new(db, 1, G_MAXINT64);
    g_autoptr(QcRows) rows = qc_db_query(db, "SELECT * FROM journal ORDER BY position", NULL);
    QcJournalMark last = {0};

    while (qc_rows_next(rows)) {
        QcJournalMark mark = {.position = qc_rows_int(rows, "position")};

        qc_journal_walk_hash(walk, last.hash, db->station_id, qc_rows_text(rows, "recorded_at"),
                             qc_rows_text(rows, "action"), &mark);
        g_assert_true(qc_db_run(db, "UPDATE journal SET hash = ? WHERE position = ?",
                                QC_BIND(qc_text(mark.hash), qc_int(mark.position)), NULL));
        last = mark;
    }
    g_assert_true(
        qc_db_run(db, "UPDATE station SET head_hash = ?", QC_BIND(qc_text(last.hash)), NULL));
}

void qc_test_rewrite_records(const char *db_path, const char *table, const char *change)
{
    g_autoptr(QcDb) db = qc_db_open(db_path, NULL);
    g_autofree char *sql = g_strdup_printf("UPDATE %s %s", table, change);
    g_autofree char *witness = g_strconcat(db_path, QC_HEAD_SUFFIX, NULL);

    sqlite3_db_config(db->handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    g_assert_true(qc_db_run(db, sql, NULL, NULL));
    rehash(db);
    g_unlink(witness);
}

QcDb *qc_test_open_as_later_release(const char *db_path, const char *sql, GError **error)
{
    g_autoptr(GArray) steps = g_array_new(TRUE, TRUE, sizeof(QcMigration));

    for (const QcMigration *step = qc_migrations; step->sql; step++)
        g_array_append_vals(steps, step, 1);
    g_array_append_vals(steps, &(QcMigration){LATER_VERSION, sql}, 1);
    return qc_db_open_with(db_path, &g_array_index(steps, QcMigration, 0), error);
}

gint64 qc_test_count_rows(QcStation *station, const char *table)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *sql = g_strconcat("SELECT count(*) FROM ", table, NULL);
    gint64 count = 0;

    qc_assert_succeeds(qc_db_read_int(qc_station_db(station), sql, NULL, &count, &error));
    return count;
}

char *qc_test_find_problems(const char *db_path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcDb) db = qc_db_open_as_is(db_path, &error);
    g_autoptr(QcVerification) found = db ? qc_db_verify(db, NULL, &error) : NULL;

    g_assert_no_error(error);
    g_ptr_array_add(found->problems, NULL);
    return g_strjoinv("\n", (char **)found->problems->pdata);
}

void qc_test_assert_sound(const char *db_path)
{
    g_autofree char *problems = qc_test_find_problems(db_path);

    g_assert_cmpstr(problems, ==, "");
}
