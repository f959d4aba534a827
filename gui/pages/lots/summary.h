#pragma once

#include "gui/widgets/cells.h"
#include "station/lots/status.h"

/* A lot in words. Any thread may call. */

/* The next unit to pick, or what holds the decision, or the decision. Free it. */
char *qc_lot_say_next(const QcLotStatus *status);
/* "3 / 20", or "20 / 20 +5" with units beyond the sample. Free it. */
char *qc_lot_say_done(const QcLotStatus *status);
/* What a class has counted, against Ac and Re. Free it. */
char *qc_lot_say_count(const QcClassStatus *status);
/* "Pending", "Accept", "Accepted", "Cancelled" ... */
const char *qc_lot_say_state(const QcLotStatus *status);
QcTone qc_lot_tone(const QcLotStatus *status);

/* Facts: the standard, and each class's plan with why it is normal, tightened or reduced. */
void qc_lot_add_plan(QcCells *facts, const QcLotStatus *status);
/* A fact, where there are any: the bad units among all tested, in the sample or beyond it. */
void qc_lot_add_total(QcCells *facts, const QcLotStatus *status);
/* Facts: where it came from, and who signed what. */
void qc_lot_add_papers(QcCells *facts, const QcLotStatus *status);
