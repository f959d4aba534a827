#pragma once

#include "sequences/model.h"
#include "sequences/terms/result.h"

/* A unit after its stress against its own baseline. These are pure functions. */

/* The first reason that says the unit does not work, as opposed to being outside an incoming
 * limit; or NULL. */
const QcReason *qc_find_malfunction(const QcModel *model, const QcResult *result);

/* Adds to `found` the changes as measurements, the added defects, and a reason for each criterion
 * that is broken or in doubt. The caller concludes. */
void qc_compare_with_baseline(const QcModel *model, const QcReliabilityTest *test,
                              const QcResult *before, const QcResult *after, QcResult *found);

/* Grades one change. One that could not be measured is a review, since the stress cannot be done
 * again, and is left out where it has no limit or the unit has failed already. */
void qc_grade_change(QcResult *found, const char *name, double value, double doubt, QcLimit limit);
