#pragma once

#include "db/lots.h"
#include "reports/claim/deadline.h"

/* The last day to claim on this lot. Where its start is known only roughly, the earliest day that
 * it can be is taken. `today` is "YYYY-MM-DD". */
QcClaimDeadline qc_claim_deadline(const QcClaimPeriod *period, const QcLot *lot, const char *today);
