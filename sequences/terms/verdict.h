#pragma once

#include <glib.h>

/* Zero is `error`, so that a verdict which nobody set is no pass. */
typedef enum {
    QC_VERDICT_ERROR,
    QC_VERDICT_FAIL,
    QC_VERDICT_REVIEW,
    QC_VERDICT_PASS,
} QcVerdict;

typedef enum {
    QC_SEVERITY_NONE,
    QC_SEVERITY_MINOR,
    QC_SEVERITY_MAJOR,
} QcSeverity;

const char *qc_verdict_name(QcVerdict verdict);
gboolean qc_verdict_parse(const char *text, QcVerdict *verdict, GError **error);

/* Error outranks fail, fail outranks review, and review outranks pass. */
QcVerdict qc_verdict_worse(QcVerdict one, QcVerdict other);

/* NULL for QC_SEVERITY_NONE. */
const char *qc_severity_name(QcSeverity severity);
gboolean qc_severity_parse(const char *text, QcSeverity *severity, GError **error);
