#pragma once

#include "sequences/model.h"

#define QC_DAY_SIZE sizeof "YYYY-MM-DD"

typedef enum {
    QC_CLAIM_COSMETIC,
    QC_CLAIM_FUNCTION,
    QC_N_CLAIM_KINDS,
} QcClaimKind;

/* What the first day of a claim period was taken from. */
typedef enum {
    QC_BASIS_UNKNOWN,
    QC_BASIS_SHIP_DATE,
    QC_BASIS_DATE_CODE_DAY,
    QC_BASIS_DATE_CODE_WEEK,  /* its Monday */
    QC_BASIS_DATE_CODE_MONTH, /* its first day */
    QC_BASIS_LOT_OPENED,
} QcClaimBasis;

/* A plain value. The days are "" where the datasheet sets no period, or the lot lacks its start. */
typedef struct {
    QcClaimPeriod period;
    QcClaimBasis basis;
    char start_day[QC_DAY_SIZE], last_day[QC_DAY_SIZE];
    gboolean expired;
} QcClaimDeadline;
