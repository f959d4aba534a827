/* One unit from start to outcome: the steps, the power-down that follows whatever happened, and
 * whose fault an early end was. */
#include "station/run/run.h"

#include "sequences/base/error.h"
#include "station/run/sequence.h"

#include <math.h>

#define US_PER_MS 1000.0
#define MA_PER_A 1000.0

#define CUT_OFF_ORIGIN QC_STATION_DEFAULT ": the rail's cut-off"

const char *qc_ending_name(QcEnding ending)
{
    static const char *const names[] = {"bench_fault", "stopped", "cut_off", "dead_panel",
                                        "completed"};

    return names[ending];
}

void qc_run_outcome_free(QcRunOutcome *outcome)
{
    if (!outcome)
        return;
    g_clear_pointer(&outcome->result, qc_result_free);
    g_clear_pointer(&outcome->captures, qc_capture_set_free);
    g_clear_pointer(&outcome->findings, qc_findings_free);
    g_clear_pointer(&outcome->instruments, g_array_unref);
    g_free(outcome->ending_detail);
    g_free(outcome);
}

static void end_in_error(QcRunOutcome *outcome, QcEnding ending, const char *message)
{
    qc_result_add_reason(outcome->result, QC_VERDICT_ERROR, QC_SEVERITY_NONE,
                         qc_ending_name(ending), "", "%s", message);
    if (outcome->ending_detail)
        return;
    outcome->ending = ending;
    outcome->ending_detail = g_strdup(message);
}

static void end_in_cut_off(QcRunOutcome *outcome, const QcCutOff *cut_off)
{
    const QcMeasurement measurement = {
        .name = g_intern_static_string("overcurrent"),
        .step = g_intern_static_string(""),
        .value = MA_PER_A * cut_off->current_a,
        .limit = {NAN, cut_off->rail->cutoff_ma, g_intern_static_string("mA"),
                  g_intern_static_string(CUT_OFF_ORIGIN), QC_SEVERITY_MAJOR},
        .verdict = QC_VERDICT_FAIL};

    outcome->ending = QC_ENDING_CUT_OFF;
    outcome->ending_detail = g_strdup_printf(
        "overcurrent: %s drew %.3g mA or more, over its cut-off of %g mA, and the "
        "panel was switched off at once (%s)",
        cut_off->rail->name, measurement.value, cut_off->rail->cutoff_ma, QC_STATION_DEFAULT);
    g_array_append_val(outcome->result->measurements, measurement);
    qc_result_add_reason(outcome->result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR, measurement.name,
                         CUT_OFF_ORIGIN, "%s", outcome->ending_detail);
}

/* A person's question that is cancelled looks like one that nobody answered, so the stop itself
 * decides, not the error's code. */
static void account_for(QcRunOutcome *outcome, const QcRunner *runner, const GError *fault)
{
    if (qc_session_was_cut_off(runner->session))
        end_in_cut_off(outcome, qc_bench_cut_off(runner->bench));
    else if (g_cancellable_is_cancelled(runner->options.cancellable))
        end_in_error(outcome, QC_ENDING_STOPPED, "the run was stopped before its end");
    else
        end_in_error(outcome, QC_ENDING_BENCH_FAULT, fault->message);
}

/* A step can leave an error, such as images that cannot be judged, and still let the run go on. */
static void account_for_completion(QcRunOutcome *outcome, const QcRunner *runner)
{
    const GPtrArray *reasons = outcome->result->reasons;
    gboolean dead = runner->analysis && qc_analysis_found(runner->analysis, QC_DEFECT_NO_DISPLAY);

    outcome->ending = dead ? QC_ENDING_DEAD_PANEL : QC_ENDING_COMPLETED;
    for (guint i = 0; i < reasons->len && !outcome->ending_detail; i++) {
        const QcReason *reason = g_ptr_array_index(reasons, i);

        if (reason->verdict == QC_VERDICT_ERROR) {
            outcome->ending = QC_ENDING_BENCH_FAULT;
            outcome->ending_detail = g_strdup(reason->text);
        }
    }
}

/* A sequence that breaks a controller's rules might harm a real panel, whatever it measured. */
static void account_for_violations(QcRunOutcome *outcome, QcSim *sim)
{
    for (const char *const *rule = qc_sim_violations(sim); *rule; rule++) {
        g_autofree char *message =
            g_strdup_printf("the model file breaks a rule of the controller: %s", *rule);

        end_in_error(outcome, QC_ENDING_BENCH_FAULT, message);
    }
}

static void run_and_power_down(QcRunner *runner, QcRunOutcome *outcome)
{
    g_autoptr(GError) fault = NULL;
    g_autoptr(GError) late_fault = NULL;
    gboolean completed =
        qc_session_begin_unit(runner->session, &fault) && qc_sequence_run(runner, &fault);

    qc_session_power_down(runner->session, &late_fault);
    outcome->safe_to_touch = runner->session->safe;
    if (!completed)
        account_for(outcome, runner, fault);
    else
        account_for_completion(outcome, runner);
    if (late_fault && (completed || outcome->ending == QC_ENDING_CUT_OFF))
        end_in_error(outcome, QC_ENDING_BENCH_FAULT, late_fault->message);
    if (!outcome->safe_to_touch)
        end_in_error(outcome, QC_ENDING_BENCH_FAULT,
                     "the panel may still be powered: switch the supplies off before you touch it");
    if (completed && outcome->simulated)
        account_for_violations(outcome, qc_bench_sim(runner->bench));
    if (completed && runner->analysis)
        outcome->findings = qc_analysis_steal_findings(runner->analysis);
}

static QcRunInstrument describe_instrument(QcBench *bench, const QcInstrument *instrument)
{
    g_autofree char *name = *instrument->serial
                                ? g_strdup_printf("%s (%s)", instrument->name, instrument->serial)
                                : g_strdup(instrument->name);
    g_autofree char *due_text = g_strconcat(instrument->calibration_due, "T12:00:00Z", NULL);
    g_autoptr(GDateTime) due = g_date_time_new_from_iso8601(due_text, NULL);
    QcRunInstrument described = {instrument->role, g_intern_string(name), 0,
                                 due ? g_date_time_to_unix(due) : 0};
    const QcCalibration *calibration = g_str_equal(instrument->role, "camera")
                                           ? qc_camera_calibration(qc_bench_camera(bench), NULL)
                                           : NULL;

    if (calibration) {
        described.calibrated_s = calibration->taken_s;
        described.expires_s = calibration->expires_s;
    }
    return described;
}

static GArray *list_instruments(QcBench *bench)
{
    const GArray *instruments = qc_bench_instruments(bench);
    GArray *list = g_array_new(FALSE, FALSE, sizeof(QcRunInstrument));

    for (guint i = 0; i < instruments->len; i++) {
        QcRunInstrument described =
            describe_instrument(bench, &g_array_index(instruments, QcInstrument, i));

        g_array_append_val(list, described);
    }
    return list;
}

/* The camera and the meter count from when they were opened. */
static gint64 count_optical_us(QcBench *bench)
{
    QcCamera *camera = qc_bench_camera(bench);
    QcLightMeter *meter = qc_bench_light_meter(bench);

    return (camera ? qc_camera_total_exposure_us(camera) : 0) +
           (qc_light_meter_info(meter)->typed ? 0 : qc_light_meter_total_reading_us(meter));
}

static void run_timed(QcRunner *runner, QcRunOutcome *outcome)
{
    const QcSession *session = runner->session;
    gint64 start_us = qc_clock_now_us(session->clock);
    gint64 optical_before_us = count_optical_us(runner->bench);

    run_and_power_down(runner, outcome);

    outcome->cycle_ms =
        (double)(qc_clock_now_us(session->clock) - start_us - session->person_us) / US_PER_MS;
    outcome->floor_ms = (double)(session->required_wait_us + qc_session_bench_work_us(session) +
                                 count_optical_us(runner->bench) - optical_before_us) /
                        US_PER_MS;
    outcome->usb_round_trips = qc_bench_counters(runner->bench).usb_round_trips;
}

QcRunOutcome *qc_run_unit(QcBench *bench, const QcModel *model, const QcRunOptions *options)
{
    QcRunOutcome *outcome = g_new0(QcRunOutcome, 1);
    QcRunner runner = {.bench = bench, .model = model, .result = qc_result_new()};

    if (options)
        runner.options = *options;
    runner.session =
        qc_session_new(bench, model, runner.options.observer, runner.options.cancellable);
    runner.looks = g_new(GPtrArray *, model->n_steps);
    for (int i = 0; i < model->n_steps; i++)
        runner.looks[i] = g_ptr_array_new();
    outcome->result = runner.result;
    outcome->bus = g_intern_string(qc_bus_kind_name(qc_bench_bus(bench)));
    outcome->simulated = qc_bench_sim(bench) != NULL;

    run_timed(&runner, outcome);

    qc_analysis_free(runner.analysis);
    for (int i = 0; i < model->n_steps; i++)
        g_ptr_array_unref(runner.looks[i]);
    g_free(runner.looks);
    qc_session_free(runner.session);
    outcome->captures = runner.captures;
    outcome->instruments = list_instruments(bench);
    qc_result_conclude(outcome->result);
    return outcome;
}
