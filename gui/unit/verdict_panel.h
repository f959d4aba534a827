#pragma once

#include "db/runs.h"
#include "gui/widgets/layout.h"
#include "sequences/model.h"

/* What the big panel of unit.ui says. The texts are translated, and may be NULL but for the word.
 */
typedef struct {
    QcTone tone;
    const char *shape; /* an icon */
    const char *word, *headline, *detail;
    const char *bin, *bin_name;
} QcVerdictSign;

void qc_verdict_panel_show(QcLayout *layout, const QcVerdictSign *sign);
/* `model` may be NULL. A pass that is `overruled` by an earlier attempt goes in no good bin. */
void qc_verdict_panel_show_run(QcLayout *layout, const QcRun *run, const QcModel *model,
                               gboolean overruled);
