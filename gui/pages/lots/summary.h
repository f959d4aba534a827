#pragma once

#include "gui/widgets/cells.h"
#include "station/lots/status.h"

/* A lot in words. Any thread may call. */

/* The next unit to pick, or what holds the decision, or the decision. Free it. */
char *qc_lot_say_next(const QcLotStatus *status);
/* "Pending", "Accept", "Accepted", "Cancelled" ... */
const char *qc_lot_say_state(const QcLotStatus *status);
QcTone qc_lot_tone(const QcLotStatus *status);

/* Facts: the standard, and each class's plan with why it is normal, tightened or reduced. */
void qc_lot_add_plan(QcCells *facts, const QcLotStatus *status);
/* Facts: where it came from, and who signed what. */
void qc_lot_add_papers(QcCells *facts, const QcLotStatus *status);
