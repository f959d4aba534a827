#pragma once

#include "reports/base/language.h"
#include "reports/lot/report.h"

/* Sentences that a lot's documents share. Free each. */

/* Why the decision is what it is, with a line each for a provisional and a simulated lot. */
char *qc_lot_describe_decision(const QcLotReport *report, QcLanguage language);
/* What is held against Ac and Re: nonconforming units, or above AQL 10 defects. */
const char *qc_lot_count_title(const QcLotReport *report, QcLanguage language);

/* Its main plan, such as "Level II, Single sampling". */
char *qc_lot_describe_plan(const QcLotReport *report, QcLanguage language);

/* The last day, and what it is counted from. */
char *qc_claim_describe(const QcClaimDeadline *deadline, QcLanguage language);
const char *qc_claim_kind_words(QcClaimKind kind, QcLanguage language);

/* "Datasheet: 3.1 Optics" or "Station default: ...". */
char *qc_origin_describe(const char *origin, QcLanguage language);

/* "PROVISIONAL", "SIMULATED", both or "". */
char *qc_lot_describe_stamps(const QcLotReport *report, QcLanguage language);
