#pragma once

#include "station/sampling/plan.h"

/* What one unit's valid verdict holds in one class. An `error` is no unit: leave it out. */
typedef struct {
    int defects; /* above 0 is nonconforming; it counts once unless qc_aql_counts_defects() */
    gboolean in_review; /* an open review may yet add to it */
} QcSampledUnit;

/* Where one class of a lot stands. */
typedef struct {
    QcDecision decision;
    int stage;         /* from 0: the one that decided, or is being inspected */
    int n, ac, re;     /* of that stage; n includes the stage before */
    int inspected;     /* units counted: the first n, or fewer */
    int nonconforming; /* among those */
    int in_review;     /* among those, the units whose open review could raise the count */
    /* Accepted with a count between Ac and Re, which ends reduced inspection. */
    gboolean between_ac_and_re;
} QcTally;

/* Counts `units`, given in the order of inspection. It rejects as soon as Re is reached, and
 * accepts only when the sample is complete and no review that bears on it is open. */
QcTally qc_tally_count(const QcPlan *plan, const QcSampledUnit *units, gsize n_units);

/* The lot's decision from two classes': reject outranks pending, and pending outranks accept. */
QcDecision qc_decision_combine(QcDecision one, QcDecision other);
