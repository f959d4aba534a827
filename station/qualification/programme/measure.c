#include "station/qualification/programme/private.h"

#include "fixtures/bench.h"
#include "sequences/base/error.h"
#include "station/lots/units.h"
#include "station/run/patterns.h"

#include <math.h>

#define DEED "measure a programme's unit"

/* With all dots on: the mean light of the dots that the still picture lights, over that of the
 * rest. The camera's and the panel's own unevenness cancel against the baseline's ratio. */
static double read_block_ratio(const QcModel *model, const QcRunOutcome *outcome)
{
    const QcFrame *frame =
        outcome->findings ? qc_capture_set_find(outcome->captures, "all_on") : NULL;
    g_autofree float *dots =
        frame
            ? qc_vision_read_dots(outcome->findings, &outcome->captures->camera, frame->image, NULL)
            : NULL;
    g_autoptr(QcDotMap) still = qc_pattern_draw(model, QC_STICKING_PATTERN, NULL);
    double sums[2] = {0, 0};
    double counts[2] = {0, 0};

    if (!dots)
        return NAN;
    for (int i = 0; i < still->columns * still->rows; i++) {
        sums[still->levels[i] > 0] += dots[i];
        counts[still->levels[i] > 0]++;
    }
    double ratio = sums[1] / counts[1] / (sums[0] / counts[0]);
    return isfinite(ratio) ? ratio : NAN;
}

static QcChange *begin_in_turn(QcStation *station, const char *name, const char *serial,
                               GError **error)
{
    g_autoptr(QcChange) change =
        qc_change_begin(station, NULL, QC_ROLE_OPERATOR, DEED, name, serial, error);

    if (change && change->unit->phase != QC_PHASE_BASELINE &&
        change->unit->phase != QC_PHASE_MEASURE) {
        qc_change_refuse(change, change->item, change->unit, "measured", error);
        return NULL;
    }
    return g_steal_pointer(&change);
}

/* The run and its place in the programme are one transaction, so a crash cannot leave a failing run
 * that does not count. */
static QcRun *store(const QcChange *earlier, QcBench *bench, const QcUnitRequest *request,
                    const QcRunOutcome *outcome, GError **error)
{
    g_autoptr(QcChange) change =
        begin_in_turn(earlier->station, earlier->programme->record->name, request->serial, error);

    if (!change)
        return NULL;
    if (change->unit->phase != earlier->unit->phase) {
        qc_fail(error, QC_ERROR_REFUSED, "%s was measured elsewhere meanwhile", request->serial);
        return NULL;
    }

    const QcModel *model = qc_bench_model(bench);
    QcEvent event = qc_event_of_kind(change->unit->before ? QC_EVENT_FINAL : QC_EVENT_BASELINE);
    g_autoptr(QcRun) run =
        qc_unit_store(change->station, model, qc_bench_name(bench), request, outcome, error);
    if (!run)
        return NULL;
    event.run_id = run->id;
    if (change->item->kind == QC_ITEM_STICKING)
        event.block_ratio = read_block_ratio(model, outcome);
    if (run->first_verdict != QC_VERDICT_ERROR &&
        !qc_change_add_event(change, change->unit, event, error))
        return NULL;
    return qc_change_commit(change, error) ? g_steal_pointer(&run) : NULL;
}

QcRun *qc_programme_measure_injecting(QcStation *station, QcBench *bench, const char *name,
                                      const char *serial, const char *const *faults,
                                      const QcRunOptions *options, QcRunOutcome **outcome,
                                      GError **error)
{
    g_autoptr(QcChange) change = begin_in_turn(station, name, serial, error);

    if (!change || !qc_change_present_unit(change, bench, faults, error))
        return NULL;
    /* Others must be able to write while the bench runs. */
    g_clear_pointer(&change->transaction, qc_transaction_free);

    g_autofree char *note = g_strdup_printf(
        "qualification %s, %s: %s", change->programme->record->name, change->item->test.name,
        change->unit->before ? "after the stress" : "baseline");
    QcUnitRequest request = {
        .serial = change->unit->record->serial, .retest_reason = note, .note = note};
    g_autoptr(QcRunOutcome) ran = qc_run_unit(bench, qc_bench_model(bench), options);
    QcRun *run = store(change, bench, &request, ran, error);

    if (outcome)
        *outcome = g_steal_pointer(&ran);
    return run;
}

QcRun *qc_programme_measure(QcStation *station, QcBench *bench, const char *name,
                            const char *serial, const QcRunOptions *options, QcRunOutcome **outcome,
                            GError **error)
{
    return qc_programme_measure_injecting(station, bench, name, serial, NULL, options, outcome,
                                          error);
}
