#include "sequences/terms/result.h"

static void free_reason(gpointer data)
{
    QcReason *reason = data;

    g_free(reason->cause);
    g_free(reason->origin);
    g_free(reason->text);
    g_free(reason);
}

QcResult *qc_result_new(void)
{
    QcResult *result = g_new0(QcResult, 1);

    result->reasons = g_ptr_array_new_with_free_func(free_reason);
    result->defects = g_array_new(FALSE, FALSE, sizeof(QcDefect));
    result->measurements = g_array_new(FALSE, FALSE, sizeof(QcMeasurement));
    return result;
}

QcResult *qc_result_copy(const QcResult *result)
{
    QcResult *copy = qc_result_new();

    copy->verdict = result->verdict;
    copy->severity = result->severity;
    for (guint i = 0; i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];
        qc_result_add_reason(copy, reason->verdict, reason->severity, reason->cause, reason->origin,
                             "%s", reason->text);
    }
    g_array_append_vals(copy->defects, result->defects->data, result->defects->len);
    g_array_append_vals(copy->measurements, result->measurements->data, result->measurements->len);
    return copy;
}

void qc_result_free(QcResult *result)
{
    if (!result)
        return;
    g_ptr_array_unref(result->reasons);
    g_array_unref(result->defects);
    g_array_unref(result->measurements);
    g_free(result);
}

void qc_result_add_reason(QcResult *result, QcVerdict verdict, QcSeverity severity,
                          const char *cause, const char *origin, const char *format, ...)
{
    QcReason *reason = g_new(QcReason, 1);
    va_list args;

    va_start(args, format);
    *reason = (QcReason){verdict, severity, g_strdup(cause), g_strdup(origin ? origin : ""),
                         g_strdup_vprintf(format, args)};
    va_end(args);
    g_ptr_array_add(result->reasons, reason);
}

void qc_result_conclude(QcResult *result)
{
    QcVerdict verdict = QC_VERDICT_PASS;
    QcSeverity severity = QC_SEVERITY_NONE;

    for (guint i = 0; i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];

        verdict = qc_verdict_worse(verdict, reason->verdict);
        if (reason->verdict == QC_VERDICT_FAIL)
            severity = MAX(severity, reason->severity);
    }
    result->verdict = verdict;
    result->severity = verdict == QC_VERDICT_FAIL ? severity : QC_SEVERITY_NONE;
}

gboolean qc_result_has(const QcResult *result, QcVerdict verdict, QcSeverity severity)
{
    for (guint i = 0; i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];

        if (reason->verdict == verdict && reason->severity == severity)
            return TRUE;
    }
    return FALSE;
}
