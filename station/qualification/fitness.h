#pragma once

#include "db/qualification/golden.h"
#include "station/lots/station.h"

typedef struct QcBench QcBench;

/* Whether the station may be trusted with real lots. */

typedef struct {
    QcUnfitKind kind;
    gint64 since_us;
    char *text;
    gboolean signed_for;      /* a supervisor lets lots go on in spite of it, for now */
    gboolean needs_signature; /* putting it right is not enough */
    gboolean put_right;       /* so the signature is all that it lacks */
} QcUnfitness;

typedef struct {
    gboolean stopped;
    GArray *problems;       /* QcUnfitness */
    double interval_h;      /* 0 where none is set */
    gint64 last_good_us;    /* 0 where no check has passed */
    gint64 due_us;          /* of the next check; 0 with no interval */
    gint64 signed_until_us; /* 0 unless a signature is in force */
    GStrv lots_in_doubt;    /* tested since the last good check, where there is a problem */
} QcFitness;

void qc_fitness_free(QcFitness *fitness);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcFitness, qc_fitness_free)

/* Calibrations are those of `bench`; where that is NULL, as the last run recorded them. Simulated
 * checks and lots have a state of their own, for training, which stops nothing. */
QcFitness *qc_fitness_read(QcStation *station, QcBench *bench, gboolean simulated, GError **error);

/* The gate before each unit of a real lot: QC_ERROR_REFUSED, with the causes, the lots in doubt and
 * the cure. With a NULL bench it leaves calibrations out, so call it again with the bench.
 * An expired calibration that it meets goes on record, and needs a signature from then on. */
gboolean qc_fitness_require(QcStation *station, QcBench *bench, GError **error);

/* Puts an overdue check on record, so that it still needs its signature afterwards. Call it in the
 * transaction of whatever would end the delay. */
gboolean qc_fitness_note_overdue(QcStation *station, gboolean simulated, GError **error);

/* An engineer sets the hours between golden-sample checks; 0 for none. */
gboolean qc_fitness_set_interval(QcStation *station, const QcUser *signer, double hours,
                                 GError **error);

/* A supervisor lets lots go on in spite of the problems that there are now, for `hours`: 0 for one
 * interval, or a day with none. A later problem stops them again. */
gboolean qc_fitness_sign(QcStation *station, const QcUser *signer, gboolean simulated, double hours,
                         const char *reason, GError **error);
