#pragma once

#include "db/runs.h"
#include "station/qualification/fitness.h"
#include "station/run/run.h"

/* The golden-sample check: a known good panel must pass, and a known bad one must fail for its
 * known cause, one straight after the other and in either order. */

/* An engineer names a model's pair, in place of any before. Its `id` is not read. */
gboolean qc_golden_set_pair(QcStation *station, const QcUser *signer, const QcGoldenPair *pair,
                            GError **error);

/* The newest pair of the model, or of any where `model` is NULL. None is QC_ERROR_REFUSED. */
gboolean qc_golden_find_pair(QcStation *station, const char *model, gboolean simulated,
                             QcGoldenPair *pair, GError **error);

typedef enum {
    QC_GOLDEN_ERROR,   /* the bench could not judge: try again */
    QC_GOLDEN_FAILED,  /* the station misjudged the panel */
    QC_GOLDEN_HALFWAY, /* now test the other one */
    QC_GOLDEN_PASSED,
} QcGoldenState;

const char *qc_golden_state_name(QcGoldenState state);

typedef struct {
    QcGoldenState state;
    const char *detail;      /* interned, as is the next */
    const char *next_serial; /* while halfway */
} QcGoldenProgress;

/* Tests the one of the pair that is in the nest, with the bench's model. On a simulated bench the
 * caller lays it in first, with qc_golden_sim_fault(). `options` may be NULL. */
QcRun *qc_golden_test(QcStation *station, QcBench *bench, const char *serial,
                      const QcRunOptions *options, QcGoldenProgress *progress, GError **error);

/* The second half of qc_golden_test(), for a run that is stored. */
gboolean qc_golden_count_run(QcStation *station, const QcRun *run, QcGoldenProgress *progress,
                             GError **error);

/* The fault that makes a simulated panel this one of the pair, or NULL for the good one. */
const char *qc_golden_sim_fault(const QcGoldenPair *pair, const char *serial);
