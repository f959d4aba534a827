#pragma once

#include "sequences/model.h"
#include "sequences/terms/result.h"

/* A stored result under a changed model: a pure function. `defects` (QcDefect) take the place of
 * the stored ones. A cause that both models judge alike keeps its stored reasons, and so whatever a
 * person settled. A limit or a check that the run has no value for is a review. */
QcResult *qc_rejudge(const QcResult *stored, const QcModel *was, const QcModel *now,
                     const GArray *defects);
