#pragma once

#include "reports/scorecard/scorecard.h"
#include "station/lots/station.h"
#include "station/reporting/progress.h"

/* Adds the control charts of the card's lots, a step of the progress for each lot. Other stations'
 * lots bring no measurements, and so are in the p-chart alone. */
gboolean qc_scorecard_add_trends(QcScorecard *card, QcStation *station, QcProgress *progress,
                                 GError **error);
