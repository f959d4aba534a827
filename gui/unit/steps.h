#pragma once

#include "gui/widgets/table.h"
#include "sequences/model.h"

typedef struct {
    gboolean started, finished;
    QcVerdict verdict;
} QcStepProgress;

/* The steps, each with its values, their limits and their margins, and then the values that are
 * only recorded. With no `progress` (QcStepProgress, one for each step), as for a stored run, the
 * steps are left out, and `model` may be NULL. It scrolls to the step at work, or to the first
 * trouble. */
void qc_steps_show(QcTable *table, const QcModel *model, const GArray *progress,
                   const GArray *measurements);
