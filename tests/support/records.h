#pragma once

#include "sequences/base/error.h"
#include "station/lots/lots.h"
#include "station/lots/units.h"
#include "tests/support/test.h"

/* Lots and runs with no bench. Each call that takes no GError fails the test if it fails. */

#define QC_TEST_MODEL "TSO6432-16"
#define QC_TEST_SUPPLIER "Supplier A"

/* A unit's result, as one character. */
typedef enum {
    QC_UNIT_GOOD = '.',
    QC_UNIT_MAJOR = 'M',
    QC_UNIT_MINOR = 'm',
    QC_UNIT_BOTH = 'B',
    QC_UNIT_REVIEW = 'r',           /* of a minor limit */
    QC_UNIT_MINOR_AND_REVIEW = 'x', /* failed as minor, and may be major */
    QC_UNIT_ERROR = 'e',
} QcTestUnit;

const char *qc_test_db_path(void);
QcStation *qc_test_station(void);
const QcModel *qc_test_model(void);

/* A request of that model and supplier. A size of 1000 gives n 80, with Ac 1 major and 2 minor. */
#define QC_TEST_LOT(...)                                                                           \
    (&(QcLotRequest){.supplier = QC_TEST_SUPPLIER, .model = QC_TEST_MODEL, __VA_ARGS__})
void qc_test_open_lot(QcStation *station, const QcLotRequest *request);
QcLotStatus *qc_test_lot_status(QcStation *station, const char *lot);
QcDecision qc_test_close_lot(QcStation *station, const char *lot);

/* As from a real bench, with one measurement and, if asked, one tiny frame. */
QcRunOutcome *qc_test_run_outcome(QcTestUnit unit, gboolean with_frame);
QcRun *qc_test_try_store(QcStation *station, const QcUnitRequest *request, QcTestUnit unit,
                         gboolean with_frame, GError **error);
/* Gives the run's id, interned. */
const char *qc_test_store(QcStation *station, const char *lot, const char *serial, QcTestUnit unit);
/* Stores a new serial for each character of `units`, then good ones up to `total` in the lot. */
void qc_test_fill_lot(QcStation *station, const char *lot, const char *units, int total);

/* As another program would, past the station. Gives SQLite's message, interned, or NULL. */
const char *qc_test_run_sql(const char *db_path, const char *sql);
/* Updates a table's records, and works the whole journal out again, so that the chain is sound. */
void qc_test_rewrite_records(const char *db_path, const char *table, const char *change);
/* Opens it with this release's schema steps, and then `sql` as that of a later one. */
QcDb *qc_test_open_as_later_release(const char *db_path, const char *sql, GError **error);
gint64 qc_test_count_rows(QcStation *station, const char *table);
/* The problems that verifying finds, a line each; "" for none. */
char *qc_test_find_problems(const char *db_path);
void qc_test_assert_sound(const char *db_path);

/* Checks that `call`, which sets the variable `error`, fails with this code and these words. */
#define qc_assert_fails(call, wanted_code, words)                                                  \
    G_STMT_START                                                                                   \
    {                                                                                              \
        g_assert_false(call);                                                                      \
        g_assert_error(error, QC_ERROR, wanted_code);                                              \
        qc_assert_contains(error->message, words);                                                 \
        g_clear_error(&error);                                                                     \
    }                                                                                              \
    G_STMT_END

#define qc_assert_succeeds(call)                                                                   \
    G_STMT_START                                                                                   \
    {                                                                                              \
        gboolean succeeded = !!(call);                                                             \
        g_assert_no_error(error);                                                                  \
        g_assert_true(succeeded);                                                                  \
    }                                                                                              \
    G_STMT_END
