#pragma once

#include "db/history.h"
#include "station/lots/station.h"
#include "station/sampling/draw.h"
#include "station/sampling/tally.h"

/* Lots are named as people name them, in any letter case. An unknown one is QC_ERROR_INPUT. */

typedef struct {
    QcPlan plan;
    QcTally tally;
} QcClassStatus;

typedef struct {
    QcLot *lot;
    QcLotOutcome *outcome; /* NULL while it is open */
    QcDecision decision;   /* pending in a closed lot means cancelled */
    QcClassStatus classes[QC_N_CLASSES];
    int units;         /* with a verdict that counts, within the sample or beyond it */
    int nonconforming; /* of those, in either class */
    int first_pass;    /* of those, whose first valid attempt stands as a pass */
    int needed;        /* the sample's size as things stand */
    /* Open lots only. */
    int open_reviews;
    int to_try_again; /* serials with nothing but errors and attempts that were set aside */
    int held_places;  /* of those, the ones whose place waits for their retest */
    int withdrawn;    /* units that a further pick must replace */
} QcLotStatus;

void qc_lot_status_free(QcLotStatus *status);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcLotStatus, qc_lot_status_free)

QcLotStatus *qc_lot_status(QcStation *station, const char *lot, GError **error);
/* The same for a lot that is at hand, which it takes over. */
QcLotStatus *qc_lot_status_take(QcStation *station, QcLot *lot, GError **error);
/* Of QcLotStatus, oldest first. `filter` may be NULL. */
GPtrArray *qc_lot_list(QcStation *station, const QcLotFilter *filter, GError **error);
/* An empty array that owns its QcLotStatus. */
GPtrArray *qc_lot_status_array_new(void);

/* A lot that may still take results: a closed one is QC_ERROR_REFUSED. */
QcLot *qc_lot_load_open(QcStation *station, const char *lot, GError **error);

/* A serial in a lot. Its first valid attempt counts, unless that was set aside. */
typedef struct {
    char *serial;
    gint64 run_number; /* QcRun.number of the attempt that counts; 0 where none does */
    QcRunStanding standing;
    int attempts;
    int place; /* in the order of inspection, from 1; 0 with only errors, or once withdrawn */
    gboolean first_pass, withdrawn;
} QcLotUnit;

/* Of QcLotUnit: those that count, in the sample's order, then the others. So unit i is in a
 * class's sample where i < tally.inspected. */
GArray *qc_lot_list_units(QcStation *station, const QcLot *lot, GError **error);

/* Counts such a list against a plan. A place that waits for a retest holds acceptance as a review
 * does, but is not yet inspected. */
QcTally qc_lot_tally_class(const QcPlan *plan, QcClass defect_class, const GArray *units);

/* Of QcPick, from the stored seed: all that the plans can ask for and one for each withdrawn unit,
 * in the order to inspect them. */
GArray *qc_lot_list_picks(const QcLotStatus *status);
/* FALSE where no further unit is needed. */
gboolean qc_lot_next_pick(const QcLotStatus *status, QcPick *pick);
