#pragma once

#include "db/lots.h"
#include "sequences/model.h"
#include "station/lots/station.h"
#include "station/lots/typed_text.h"
#include "station/run/run.h"

#define QC_SERIAL_MAX_LENGTH QC_NAME_MAX_LENGTH

typedef struct {
    const char *serial;
    const char *lot;           /* NULL for a unit outside any lot */
    const char *retest_reason; /* may be NULL */
    const char *note;          /* may be NULL */
} QcUnitRequest;

typedef struct {
    int attempt;
    gboolean is_retest;        /* it has a verdict that counts, so a reason is needed */
    QcVerdict counted_verdict; /* that verdict */
} QcAdmission;

/* Whether this serial may be tested now, as qc_unit_test() checks it: who is signed in, the serial,
 * the lot and its model, simulated against real, and the station's fitness. A missing retest reason
 * is no error here: ask for one where `is_retest` is set. */
gboolean qc_unit_admit(QcStation *station, const QcModel *model, gboolean simulated,
                       const QcUnitRequest *request, QcAdmission *admission, GError **error);

/* Admits the unit, runs it on the bench with the bench's model, and stores the run with its
 * evidence. The run, with details, comes back only once it is on the disk: show no verdict before.
 * A bench fault or a stop is a stored run with the verdict `error`.
 *
 * `outcome` may be NULL. It is set whenever the bench ran, even if storing then failed, for its
 * frames and `safe_to_touch`. */
QcRun *qc_unit_test(QcStation *station, QcBench *bench, const QcUnitRequest *request,
                    const QcRunOptions *options, QcRunOutcome **outcome, GError **error);

/* The second half of qc_unit_test(). `bench_name` may be NULL. */
QcRun *qc_unit_store(QcStation *station, const QcModel *model, const char *bench_name,
                     const QcUnitRequest *request, const QcRunOutcome *outcome, GError **error);

/* Stores the model's text unless this revision is there, and puts what differs from the revision
 * used last on the audit trail. Opening a lot and storing a run both do it. */
gboolean qc_station_note_model(QcStation *station, const QcModel *model, GError **error);
/* The same before a run in a lot: a change since its last run goes on that lot's trail. */
gboolean qc_lot_note_model(QcStation *station, const QcLot *lot, const QcModel *model,
                           GError **error);
/* The model whose sampling terms are usual under this one's name: the shipped one, or else that of
 * the last lot, or else this one. */
QcModel *qc_station_load_usual_model(QcStation *station, const QcModel *model, GError **error);
/* The exact model that a lot or a run was made with. */
QcModel *qc_station_load_revision(QcStation *station, const char *revision, GError **error);
