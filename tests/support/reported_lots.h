#pragma once

#include "station/lots/lots.h"
#include "station/lots/units.h"

/* Lots with made-up measurements and no bench, for the reports' tests and benchmark. */

#define QC_AWKWARD_NAME "=1+1 <b>&\"信利\""
#define QC_REPORTED_MODEL "TSO6432-16"

typedef struct {
    QcStation *station;
    QcModel *model;
} QcTestRecords;

/* `db_path` is NULL for the test's default database, which QC_OLEDQC uses too. */
QcTestRecords *qc_test_records_open(const char *db_path);
void qc_test_records_free(QcTestRecords *records);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcTestRecords, qc_test_records_free)

/* The request's model may be NULL. */
QcLot *qc_test_records_open_lot(QcTestRecords *records, QcLotRequest request);
void qc_test_records_close_lot(QcTestRecords *records, const QcLot *lot);

/* Graded by the model: this luminance, a panel current that follows it, and `defect` or none. */
QcResult *qc_test_records_grade(const QcTestRecords *records, double luminance,
                                const QcDefect *defect);

typedef struct {
    const char *serial;
    QcResult *result; /* taken */
    const char *retest_reason;
    const QcRun *pictures_of; /* a run whose overviews and crops it gets; may be NULL */
} QcTestAttempt;

/* Gives the run's id, interned. */
const char *qc_test_records_add(QcTestRecords *records, const QcLot *lot, QcTestAttempt attempt);

/* The lot "L-7" of 500 from QC_AWKWARD_NAME, rejected and still open. Its 80 units are "000001" on:
 *    3  a dark spot (minor), and a retest that passes     11  too dim (major)
 *    5  an error, then a pass                             15  a dim dot (major, a station default)
 *    7  a dead dot (major)                                20  to 24 have awkward serials
 *    9  too dim, set aside, then a pass */
QcLot *qc_test_records_add_rejected_lot(QcTestRecords *records);
