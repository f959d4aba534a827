#pragma once

#include "db/lots.h"

/* A supplier's history: this station's real lots, with those that `sync` brought from others. */

typedef struct {
    QcPlanRecord plan;
    const char *decision;
    int stage, inspected, nonconforming;
    gboolean marginal; /* accepted with a count between Ac and Re */
} QcClassOutcome;

/* A closed lot. */
typedef struct {
    char *lot_id, *name;
    gint64 turn; /* orders a supplier's history, whatever the clocks did */
    char *station, *supplier, *model;
    int size;
    const char *standard, *level, *scheme;
    gboolean resubmitted, simulated;
    const char *decision; /* "pending" where it was cancelled */
    QcClassOutcome classes[QC_N_CLASSES];
    int units;         /* with a verdict that counts, within the sample or beyond it */
    int nonconforming; /* of those, in either class */
    int first_pass;    /* of those, whose first valid attempt stands as a pass */
    char *closed_by, *closed_at;
    char *note; /* may be NULL */
} QcLotOutcome;

void qc_lot_outcome_free(QcLotOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcLotOutcome, qc_lot_outcome_free)

typedef enum {
    QC_ACTION_REDUCED_APPROVED,
    QC_ACTION_CORRECTIVE,
    QC_ACTION_SEVERITY_SET,
} QcSwitchingActionKind;

const char *qc_switching_action_name(QcSwitchingActionKind kind);

typedef struct {
    gint64 turn;
    char *station, *supplier, *model;
    QcClass defect_class;
    QcSwitchingActionKind kind;
    const char *severity; /* QC_ACTION_SEVERITY_SET; else NULL */
    char *person, *reason, *recorded_at;
} QcSwitchingAction;

void qc_switching_action_free(QcSwitchingAction *action);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcSwitchingAction, qc_switching_action_free)

/* Of QcLotOutcome and of QcSwitchingAction, by rising turn. `model` is NULL for all. */
GPtrArray *qc_db_find_outcomes(QcDb *db, const char *supplier, const char *model, GError **error);
GPtrArray *qc_db_find_switching_actions(QcDb *db, const char *supplier, const char *model,
                                        GError **error);

/* Of a lot that this station closed, simulated or not. */
QcLotOutcome *qc_db_load_outcome(QcDb *db, const QcLot *lot, GError **error);

/* Inside a transaction. Each sets the turn. */
gboolean qc_db_add_outcome(QcDb *db, QcLotOutcome *outcome, GError **error);
gboolean qc_db_add_switching_action(QcDb *db, QcSwitchingAction *action, GError **error);
