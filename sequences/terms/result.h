#pragma once

#include "sequences/terms/defect.h"
#include "sequences/terms/measurement.h"

/* Why a unit is not a pass. */
typedef struct {
    QcVerdict verdict;   /* error, fail or review */
    QcSeverity severity; /* of the failure; for a review, of the failure that it may be */
    char *cause;         /* a defect kind, measurement or check: what a Pareto chart counts */
    char *origin;        /* of the limit or table; "" for an error */
    char *text;          /* names the table row or the limit, and what was found */
} QcReason;

typedef struct {
    QcVerdict verdict;    /* `error` until qc_result_conclude() */
    QcSeverity severity;  /* QC_SEVERITY_NONE unless it failed */
    GPtrArray *reasons;   /* QcReason */
    GArray *defects;      /* QcDefect */
    GArray *measurements; /* QcMeasurement */
} QcResult;

QcResult *qc_result_new(void);
QcResult *qc_result_copy(const QcResult *result);
void qc_result_free(QcResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcResult, qc_result_free)

void qc_result_add_reason(QcResult *result, QcVerdict verdict, QcSeverity severity,
                          const char *cause, const char *origin, const char *format, ...)
    G_GNUC_PRINTF(6, 7);

/* The one place that derives a unit's verdict: the worst of its reasons. Call it once every step
 * has run or has left a reason. */
void qc_result_conclude(QcResult *result);

/* Whether a reason has this verdict and severity. A unit can be nonconforming in both classes. */
gboolean qc_result_has(const QcResult *result, QcVerdict verdict, QcSeverity severity);
