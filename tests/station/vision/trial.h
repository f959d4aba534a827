#pragma once

#include "tests/station/vision/rig.h"

/* How vision did on some random units. */
typedef struct {
    int units, refused, escapes, wrong_severities, false_rejects, needless_reviews;
    int defects, missed, false_calls; /* of those that a table counts */
    int sized, badly_sized, outside_doubt;
} QcTally;

/* Gives the rig optics from anywhere in the envelope and a few flaws, all by its seed; inspects it,
 * and adds to the tally. Each mistake is printed. */
void qc_trial_run(QcRig *rig, QcTally *tally);
