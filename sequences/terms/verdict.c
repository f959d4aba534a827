#include "sequences/terms/verdict.h"

#include "sequences/base/names.h"

static const char *const verdict_names[] = {"error", "fail", "review", "pass", NULL};
static const char *const severity_names[] = {"minor", "major", NULL};

const char *qc_verdict_name(QcVerdict verdict)
{
    return verdict_names[verdict];
}

gboolean qc_verdict_parse(const char *text, QcVerdict *verdict, GError **error)
{
    int index = qc_names_find(verdict_names, "verdict", text, error);

    if (index >= 0)
        *verdict = (QcVerdict)index;
    return index >= 0;
}

QcVerdict qc_verdict_worse(QcVerdict one, QcVerdict other)
{
    return MIN(one, other);
}

const char *qc_severity_name(QcSeverity severity)
{
    return severity == QC_SEVERITY_NONE ? NULL : severity_names[severity - QC_SEVERITY_MINOR];
}

gboolean qc_severity_parse(const char *text, QcSeverity *severity, GError **error)
{
    int index = qc_names_find(severity_names, "severity", text, error);

    if (index >= 0)
        *severity = (QcSeverity)(QC_SEVERITY_MINOR + index);
    return index >= 0;
}
