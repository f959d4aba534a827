#include "station/run/steps/step.h"

#include "sequences/base/error.h"
#include "sequences/text/number.h"
#include "station/grading/grading.h"

#include <math.h>

/* Of the typical luminance. The camera would not have seen a panel this faint come on. */
#define UNSEEN_SHARE 0.05

QcVerdict qc_runner_measure(QcRunner *runner, const QcStep *step, const char *name, double value,
                            double doubt, const char *unit)
{
    QcLimit limit =
        qc_runner_has_limit(step, name) ? qc_step_get_limit(step, name) : qc_limit_none(unit);
    double scale = qc_quantity_convert(1, unit, limit.unit);

    return qc_grade_measurement(runner->result, (QcMeasurement){.name = qc_model_measurement_name(
                                                                    runner->model, step, name),
                                                                .step = step->name,
                                                                .value = scale * value,
                                                                .doubt = scale * doubt,
                                                                .limit = limit});
}

void qc_runner_explain(QcRunner *runner, const char *format, ...)
{
    const QcResult *result = runner->result;
    va_list arguments;

    if (g_array_index(result->measurements, QcMeasurement, result->measurements->len - 1).verdict ==
        QC_VERDICT_PASS)
        return;

    QcReason *reason = g_ptr_array_index(result->reasons, result->reasons->len - 1);
    g_autofree char *text = reason->text;

    va_start(arguments, format);
    g_autofree char *detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    reason->text = g_strconcat(text, "; ", detail, NULL);
}

gboolean qc_runner_has_limit(const QcStep *step, const char *name)
{
    QcLimit limit = qc_step_get_limit(step, name);

    return qc_limit_is_set(&limit);
}

gboolean qc_runner_check_resolves(const QcRunner *runner, const QcStep *step, const char *name,
                                  QcRailRole role, QcReadMode mode, GError **error)
{
    const QcRail *rail = &runner->model->rails[role];
    QcLimit limit = qc_step_get_limit(step, name);
    double bound = isnan(limit.high) ? limit.low : limit.high;
    double limit_a = qc_quantity_convert(bound, limit.unit, "A");

    if (!rail->name || isnan(bound))
        return TRUE;
    if (isnan(limit_a))
        limit_a = qc_quantity_convert(bound, limit.unit, "W") / rail->nominal_v;
    return qc_bench_check_resolves(runner->bench, rail, mode, limit_a, error);
}

gboolean qc_runner_check_light_meter(const QcRunner *runner, GError **error)
{
    QcLightMeter *meter = qc_bench_light_meter(runner->bench);

    if (!meter)
        return qc_fail(error, QC_ERROR_BENCH,
                       "the bench has no light meter: add a `light_meter` to the bench file");
    if (qc_light_meter_info(meter)->typed && !runner->session->observer->ask_light)
        return qc_fail(error, QC_ERROR_BENCH,
                       "the light meter is read by eye, and nobody can be asked: run it from a "
                       "terminal, or with --ask");
    return TRUE;
}

gboolean qc_runner_read_white(QcRunner *runner, gboolean with_colour, GError **error)
{
    const QcLight *white = &runner->white;

    if (!qc_runner_show_pattern(runner, "all_on", error) ||
        !qc_session_read_light(runner->session, "all dots on", with_colour, &runner->white, error))
        return FALSE;

    const gboolean none = white->luminance_cd_m2 <= white->luminance_doubt_cd_m2;
    const gboolean faint =
        white->luminance_cd_m2 < UNSEEN_SHARE * runner->model->typical.luminance_cd_m2;

    if (runner->saw_light && (none || faint))
        return qc_fail(error, QC_ERROR_BENCH,
                       "the camera sees light, and the light meter reads %.2g cd/m²: take its cap "
                       "off, and aim it at the panel",
                       white->luminance_cd_m2);
    if (none && !runner->captures)
        return qc_fail(error, QC_ERROR_BENCH, "no light was seen: is there a panel in the nest?");
    runner->has_white = TRUE;
    return TRUE;
}

gboolean qc_runner_check_adjustable(const QcRunner *runner, QcRailRole role, GError **error)
{
    const QcRail *rail = &runner->model->rails[role];

    return !rail->name || qc_bench_can_set_voltage(runner->bench, rail) ||
           qc_fail(error, QC_ERROR_BENCH,
                   "the bench cannot vary %s: feed that rail from a programmable supply",
                   rail->name);
}

gboolean qc_runner_set_voltage(QcRunner *runner, QcRailRole role, double volts, GError **error)
{
    return qc_bench_set_voltage(runner->bench, &runner->model->rails[role], volts, error) &&
           qc_session_guard(runner->session, error);
}
