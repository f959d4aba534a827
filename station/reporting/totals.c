#include "station/reporting/totals.h"

#include "reports/unit/instruments.h"
#include "station/reporting/statistics.h"

#include <math.h>

static void clear_attempt(gpointer data)
{
    g_free(((QcReportAttempt *)data)->causes);
}

static void clear_measured(gpointer data)
{
    g_array_unref(((QcMeasured *)data)->values);
}

void qc_totals_start(QcLotReport *report)
{
    report->attempts = g_array_new(FALSE, FALSE, sizeof(QcReportAttempt));
    g_array_set_clear_func(report->attempts, clear_attempt);
    report->measured = g_array_new(FALSE, FALSE, sizeof(QcMeasured));
    g_array_set_clear_func(report->measured, clear_measured);
    report->causes = g_array_new(FALSE, FALSE, sizeof(QcCause));
    report->defects = g_array_new(FALSE, FALSE, sizeof(QcDefect));
    report->instruments = g_array_new(FALSE, FALSE, sizeof(QcInstrumentUse));
    for (QcUseKind kind = 0; kind < QC_N_USES; kind++)
        report->uses[kind] = g_array_new(FALSE, FALSE, sizeof(QcUse));
}

void qc_totals_clear(QcLotReport *report)
{
    g_array_unref(report->attempts);
    g_array_unref(report->measured);
    g_array_unref(report->causes);
    g_array_unref(report->defects);
    g_array_unref(report->instruments);
    for (QcUseKind kind = 0; kind < QC_N_USES; kind++)
        g_array_unref(report->uses[kind]);
}

static void add_use(GArray *uses, const char *name)
{
    if (!name || !*name)
        return;
    for (guint i = 0; i < uses->len; i++) {
        QcUse *use = &g_array_index(uses, QcUse, i);

        if (g_str_equal(use->name, name)) {
            use->attempts++;
            return;
        }
    }
    g_array_append_val(uses, ((QcUse){g_intern_string(name), 1}));
}

static gboolean is_same_end(double one, double other)
{
    return one == other || (isnan(one) && isnan(other));
}

static QcMeasured *find_measured(GArray *all, const QcMeasurement *measurement)
{
    const QcLimit *limit = &measurement->limit;

    for (guint i = 0; i < all->len; i++) {
        QcMeasured *measured = &g_array_index(all, QcMeasured, i);

        if (measured->name == measurement->name && measured->limit.unit == limit->unit &&
            is_same_end(measured->limit.low, limit->low) &&
            is_same_end(measured->limit.high, limit->high) &&
            measured->limit.origin == limit->origin)
            return measured;
    }

    QcMeasured added = {measurement->name, *limit,
                        .values = g_array_new(FALSE, FALSE, sizeof(double))};

    g_array_append_val(all, added);
    return &g_array_index(all, QcMeasured, all->len - 1);
}

static void add_measurements(QcLotReport *report, const GArray *measurements, gboolean counts)
{
    for (guint i = 0; i < measurements->len; i++) {
        const QcMeasurement *measurement = &g_array_index(measurements, QcMeasurement, i);
        QcMeasured *measured = find_measured(report->measured, measurement);

        if (!counts || !isfinite(measurement->value))
            continue;
        g_array_append_val(measured->values, measurement->value);
        /* Grading lets a value pass that is off its limit in the last bits alone. */
        measured->n_outside +=
            measurement->verdict != QC_VERDICT_PASS &&
            (measurement->value < measured->limit.low || measurement->value > measured->limit.high);
    }
}

static const char **list_causes(const GPtrArray *reasons)
{
    g_autoptr(GPtrArray) causes = g_ptr_array_new();

    for (guint i = 0; i < reasons->len; i++) {
        const char *cause = g_intern_string(((const QcReason *)reasons->pdata[i])->cause);

        if (cause && *cause && !g_ptr_array_find(causes, cause, NULL))
            g_ptr_array_add(causes, (char *)cause);
    }
    if (causes->len == 0)
        return NULL;
    g_ptr_array_add(causes, NULL);
    return (const char **)g_ptr_array_steal(causes, NULL);
}

typedef enum {
    BREAKS_NOTHING,
    BREAKS_STATION_DEFAULTS,
    BREAKS_DATASHEET,
} Breach;

/* The worst among the failures of this class; `cause` is NULL for any. */
static Breach find_breach(const GPtrArray *reasons, QcSeverity severity, const char *cause)
{
    Breach worst = BREAKS_NOTHING;

    for (guint i = 0; i < reasons->len; i++) {
        const QcReason *reason = reasons->pdata[i];
        Breach breach = qc_origin_is_station_default(reason->origin) ? BREAKS_STATION_DEFAULTS
                                                                     : BREAKS_DATASHEET;

        if (reason->verdict == QC_VERDICT_FAIL && reason->severity == severity &&
            (!cause || g_strcmp0(cause, reason->cause) == 0))
            worst = MAX(worst, breach);
    }
    return worst;
}

static QcCause *find_cause(GArray *causes, const char *name, QcSeverity severity)
{
    for (guint i = 0; i < causes->len; i++) {
        QcCause *cause = &g_array_index(causes, QcCause, i);

        if (cause->name == name && cause->severity == severity)
            return cause;
    }
    g_array_append_val(causes, ((QcCause){.name = name, .severity = severity}));
    return &g_array_index(causes, QcCause, causes->len - 1);
}

static void add_failures(QcLotReport *report, QcClass index, const QcReportAttempt *attempt,
                         const GPtrArray *reasons)
{
    QcReportClass *class = &report->classes[index];
    QcSeverity severity = qc_class_severity(index);
    gboolean is_beyond = (int)attempt->position > class->inspected;

    if (is_beyond) {
        class->beyond_sample += attempt->run->standing.defects[index] > 0;
    } else {
        Breach worst = find_breach(reasons, severity, NULL);

        class->by_station_defaults += worst == BREAKS_STATION_DEFAULTS;
        class->by_datasheet += worst == BREAKS_DATASHEET;
    }
    for (guint i = 0; attempt->causes && attempt->causes[i]; i++) {
        Breach breach = find_breach(reasons, severity, attempt->causes[i]);

        if (breach == BREAKS_NOTHING)
            continue;

        QcCause *cause = find_cause(report->causes, attempt->causes[i], severity);

        cause->units++;
        cause->beyond_sample += is_beyond;
        cause->by_station_defaults += breach == BREAKS_STATION_DEFAULTS;
    }
}

void qc_totals_add(QcLotReport *report, QcReportAttempt *attempt, const QcRun *run)
{
    const QcResult *result = run->result;

    add_use(report->uses[QC_USE_STATION], run->station);
    add_use(report->uses[QC_USE_BENCH], run->bench);
    add_use(report->uses[QC_USE_OPERATOR], run->operator_name);
    add_use(report->uses[QC_USE_SOFTWARE], run->software);
    add_use(report->uses[QC_USE_MODEL_REVISION], run->model_revision);
    qc_instrument_uses_add(report->instruments, run);
    add_measurements(report, result->measurements, attempt->position > 0);
    attempt->causes = list_causes(result->reasons);
    if (attempt->run->set_aside) {
        report->set_aside++;
        report->failures_set_aside += attempt->run->standing.verdict == QC_VERDICT_FAIL;
    } else if (attempt->position == 0) {
        report->failed_retests += attempt->run->standing.verdict == QC_VERDICT_FAIL;
    }
    if (attempt->position == 0)
        return;
    report->open_reviews += qc_run_standing_is_open(&run->standing);
    g_array_append_vals(report->defects, result->defects->data, result->defects->len);
    for (QcClass index = 0; index < QC_N_CLASSES; index++)
        add_failures(report, index, attempt, result->reasons);
}

static int compare_causes(gconstpointer one, gconstpointer other)
{
    const QcCause *first = one, *second = other;

    if (first->units != second->units)
        return first->units > second->units ? -1 : 1;
    if (first->severity != second->severity)
        return first->severity > second->severity ? -1 : 1;
    return strcmp(first->name, second->name);
}

void qc_totals_finish(QcLotReport *report)
{
    g_array_sort(report->causes, compare_causes);
    for (guint i = 0; i < report->measured->len; i++)
        qc_measured_summarise(&g_array_index(report->measured, QcMeasured, i));
}
