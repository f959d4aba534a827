#pragma once

#include "gui/unit/view.h"

/* What the big panel of unit.ui says. The texts are translated, and may be NULL but for the word.
 */
typedef struct {
    QcTone tone;
    const char *shape; /* an icon */
    const char *word, *headline, *detail;
    const char *bin, *bin_name;
} QcVerdictSign;

void qc_verdict_panel_show(QcLayout *layout, const QcVerdictSign *sign);
/* The verdict of the view's run, its causes, its bin and what to do next. */
void qc_verdict_panel_show_run(const QcUnitView *view);
