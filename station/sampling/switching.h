#pragma once

#include "station/sampling/tally.h"

/* The switching rules, for one class of one supplier's model. */

typedef enum {
    QC_HISTORY_LOT,               /* a decided lot */
    QC_HISTORY_REDUCED_APPROVED,  /* stands until a lot is rejected or the inspection changes */
    QC_HISTORY_CORRECTIVE_ACTION, /* ends a discontinuation */
    QC_HISTORY_INSPECTION_SET,    /* a supervisor's order, as when production turns irregular */
} QcHistoryKind;

typedef struct {
    QcHistoryKind kind;
    const char *lot;      /* QC_HISTORY_LOT: its name, for the reason; borrowed */
    QcPlan plan;          /* QC_HISTORY_LOT: as frozen when it opened */
    QcTally tally;        /* QC_HISTORY_LOT: of this class */
    gboolean resubmitted; /* passed over, as are screened lots and pending classes */
    QcInspection ordered; /* QC_HISTORY_INSPECTION_SET */
} QcHistoryEntry;

typedef struct {
    QcStandard standard;
    gboolean limit_numbers; /* Z1.4's option; MIL-STD-105E always uses them */
} QcSwitchingRules;

/* What last set the inspection. */
typedef enum {
    QC_SWITCH_START,
    QC_SWITCH_TWO_REJECTED,
    QC_SWITCH_FIVE_ACCEPTED,
    QC_SWITCH_DISCONTINUED,
    QC_SWITCH_CORRECTED,
    QC_SWITCH_REDUCED,
    QC_SWITCH_REDUCED_REJECTED,
    QC_SWITCH_REDUCED_MARGINAL,
    QC_SWITCH_ORDERED,
} QcSwitchCause;

#define QC_SWITCHING_REASON_BYTES 512

/* A plain value: how the next lot is to be inspected. */
typedef struct {
    QcInspection inspection; /* tightened while discontinued */
    gboolean discontinued;   /* no new lot until corrective action is recorded */
    gboolean reduced_earned; /* on normal, and only the approval is missing */
    int score;               /* ISO's switching score; 0 under the other standards */
    QcSwitchCause cause;
    char reason[QC_SWITCHING_REASON_BYTES]; /* why, and how far the next switch is */
} QcSwitching;

/* Replays `history`, oldest first. Where `after` is not NULL, it has room for `n_entries` states
 * and gets the one after each entry. */
QcSwitching qc_switching_replay(const QcSwitchingRules *rules, const QcHistoryEntry *history,
                                gsize n_entries, QcSwitching *after);

const char *qc_switch_cause_name(QcSwitchCause cause);
