#pragma once

#include "db/history.h"
#include "station/lots/station.h"
#include "station/sampling/switching.h"

/* The switching rules on the records, for one supplier's model. `model` is a name or a path. */

typedef struct {
    const QcLotOutcome *outcome; /* one of these two is NULL */
    const QcSwitchingAction *action;
    QcSwitching after;
} QcSupplierStep;

typedef struct {
    const char *model;             /* its name; interned */
    GPtrArray *outcomes, *actions; /* as db/history.h gives them */
    GArray *steps[QC_N_CLASSES];   /* QcSupplierStep, oldest first */
    QcSwitching next[QC_N_CLASSES];
} QcSupplierHistory;

void qc_supplier_history_free(QcSupplierHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcSupplierHistory, qc_supplier_history_free)

/* Under the standard of the supplier's last lot, or else the model's. */
QcSupplierHistory *qc_supplier_history(QcStation *station, const char *supplier, const char *model,
                                       GError **error);
/* Just `next`, for a lot under `standard`. `model` is the name as stored. */
gboolean qc_supplier_switching(QcStation *station, const char *supplier, const char *model,
                               QcStandard standard, QcSwitching next[QC_N_CLASSES], GError **error);

typedef struct {
    const char *supplier, *model;
    QcSeverity only; /* one class; QC_SEVERITY_NONE for each that it applies to */
    const char *reason;
} QcSupplierOrder;

/* A supervisor; refused unless it has been earned. */
gboolean qc_supplier_approve_reduced(QcStation *station, const QcUser *signer,
                                     const QcSupplierOrder *order, GError **error);
/* An engineer, with the action as the reason; refused unless discontinued. */
gboolean qc_supplier_record_corrective_action(QcStation *station, const QcUser *signer,
                                              const QcSupplierOrder *order, GError **error);
/* A supervisor, with a reason: to normal or tightened, as when production turns irregular. */
gboolean qc_supplier_set_inspection(QcStation *station, const QcUser *signer,
                                    const QcSupplierOrder *order, QcInspection inspection,
                                    GError **error);
