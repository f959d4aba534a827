#include "station/qualification/golden.h"

#include "fixtures/bench.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "station/lots/typed_text.h"
#include "station/lots/units.h"

/* Two runs further apart say nothing of one state of the station. */
#define PAIR_WITHIN_US G_TIME_SPAN_HOUR

const char *qc_golden_state_name(QcGoldenState state)
{
    static const char *const names[] = {"error", "failed", "halfway", "passed"};

    return names[state];
}

static const char *find_cause(const QcModel *model, const char *typed, GError **error)
{
    g_autoptr(GPtrArray) causes = g_ptr_array_new();

    for (int kind = 0; kind < QC_N_DEFECT_KINDS; kind++)
        g_ptr_array_add(causes, (char *)qc_defect_kind_name(kind));
    for (const QcStep *step = model->steps; step < model->steps + model->n_steps; step++) {
        for (int i = 0; i < step->n_limits; i++)
            g_ptr_array_add(causes,
                            (char *)qc_model_measurement_name(model, step, step->limits[i].name));
    }
    g_ptr_array_add(causes, "overcurrent");
    g_ptr_array_add(causes, NULL);

    int found = qc_names_find((const char *const *)causes->pdata, "cause", typed, error);
    return found < 0 ? NULL : causes->pdata[found];
}

gboolean qc_golden_set_pair(QcStation *station, const QcUser *signer, const QcGoldenPair *pair,
                            GError **error)
{
    static const char what[] = "name the golden samples";
    g_autofree char *good = qc_typed_name(pair->good_serial, "good panel's serial", error);
    g_autofree char *bad =
        good ? qc_typed_name(pair->bad_serial, "bad panel's serial", error) : NULL;
    g_autoptr(QcModel) model = bad ? qc_model_load(pair->model, error) : NULL;
    const char *cause = model ? find_cause(model, pair->cause, error) : NULL;

    if (!cause || !qc_station_require(station, signer, QC_ROLE_ENGINEER, what, NULL, error))
        return FALSE;
    if (g_ascii_strcasecmp(good, bad) == 0)
        return qc_fail(error, QC_ERROR_INPUT,
                       "the good and the bad panel are both %s: name two panels", good);

    QcGoldenPair checked = {NULL, model->name, good, bad, cause, pair->simulated};
    g_autofree char *detail = g_strdup_printf("good %s, bad %s with %s", good, bad, cause);
    QcDeed deed = {.action = "golden_pair", .subject = model->name, .detail = detail};
    g_autoptr(QcTransaction) transaction = qc_db_begin(qc_station_db(station), what, error);
    return transaction && qc_db_add_golden_pair(qc_station_db(station), &checked, error) &&
           qc_station_audit(station, signer, &deed, error) &&
           qc_transaction_commit(transaction, error);
}

gboolean qc_golden_find_pair(QcStation *station, const char *model, gboolean simulated,
                             QcGoldenPair *pair, GError **error)
{
    if (!qc_db_load_golden_pair(qc_station_db(station), model, simulated, pair, error))
        return FALSE;
    return pair->id ||
           qc_fail(error, QC_ERROR_REFUSED,
                   "there are no %s golden samples%s%s: name them with `oledqc golden set%s`",
                   simulated ? "simulated" : "real", model ? " of " : "", model ? model : "",
                   simulated ? " --simulated`, or choose a real bench with `--bench" : "");
}

static gboolean find_pair_of(QcStation *station, const char *model, gboolean simulated,
                             const char *serial, QcGoldenPair *pair, GError **error)
{
    if (!qc_golden_find_pair(station, model, simulated, pair, error))
        return FALSE;
    return g_ascii_strcasecmp(serial, pair->good_serial) == 0 ||
           g_ascii_strcasecmp(serial, pair->bad_serial) == 0 ||
           qc_fail(error, QC_ERROR_INPUT, "%s is no golden sample of %s: those are %s and %s",
                   serial, model, pair->good_serial, pair->bad_serial);
}

static gboolean fails_for(const QcResult *result, const char *cause)
{
    for (guint i = 0; i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];
        if (reason->verdict == QC_VERDICT_FAIL && g_str_equal(reason->cause, cause))
            return TRUE;
    }
    return FALSE;
}

static const char *describe(const QcGoldenPair *pair, const QcGoldenTrial *trial,
                            const QcResult *result)
{
    const QcReason *first = result->reasons->len ? result->reasons->pdata[0] : NULL;
    g_autofree char *text = NULL;

    if (trial->of_good)
        text = g_strdup_printf("the good panel %s gave %s%s%s", pair->good_serial,
                               qc_verdict_name(result->verdict), first ? ": " : "",
                               first ? first->text : "");
    else
        text = g_strdup_printf("the bad panel %s %s for its %s", pair->bad_serial,
                               trial->as_known ? "failed" : "did not fail", pair->cause);
    return g_intern_string(text);
}

gboolean qc_golden_count_run(QcStation *station, const QcRun *run, QcGoldenProgress *progress,
                             GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "golden-sample check", error);
    QcGoldenPair pair;
    QcGoldenTrial last;

    if (!transaction ||
        !find_pair_of(station, run->model, run->simulated, run->serial, &pair, error) ||
        !qc_db_load_golden_trial(db, QC_TRIAL_LAST, run->simulated, &last, error))
        return FALSE;
    if (run->result->verdict == QC_VERDICT_ERROR) {
        *progress =
            (QcGoldenProgress){QC_GOLDEN_ERROR, "the bench could not judge: try again", NULL};
        return TRUE;
    }

    QcGoldenTrial trial = {.time_us = qc_db_now_us(db),
                           .pair_id = pair.id,
                           .run_id = run->id,
                           .of_good = g_ascii_strcasecmp(run->serial, pair.good_serial) == 0,
                           .simulated = run->simulated};
    trial.as_known = trial.of_good ? run->result->verdict == QC_VERDICT_PASS
                                   : fails_for(run->result, pair.cause);
    trial.completes = trial.as_known && last.as_known && !last.completes &&
                      last.pair_id == pair.id && last.of_good != trial.of_good &&
                      trial.time_us - last.time_us <= PAIR_WITHIN_US;
    trial.detail = describe(&pair, &trial, run->result);
    *progress = (QcGoldenProgress){trial.completes ? QC_GOLDEN_PASSED : QC_GOLDEN_FAILED,
                                   trial.detail, NULL};
    if (trial.as_known && !trial.completes) {
        progress->state = QC_GOLDEN_HALFWAY;
        progress->next_serial = trial.of_good ? pair.bad_serial : pair.good_serial;
    }
    return (!trial.completes || qc_fitness_note_overdue(station, run->simulated, error)) &&
           qc_db_add_golden_trial(db, &trial, error) && qc_transaction_commit(transaction, error);
}

QcRun *qc_golden_test(QcStation *station, QcBench *bench, const char *serial,
                      const QcRunOptions *options, QcGoldenProgress *progress, GError **error)
{
    const QcModel *model = qc_bench_model(bench);
    g_autofree char *typed = qc_typed_name(serial, "serial", error);
    QcUnitRequest request = {.serial = typed, .note = "golden-sample check"};
    QcRunOptions unasked = options ? *options : (QcRunOptions){0};
    g_autoptr(GArray) answers = qc_answers_new();
    QcGoldenPair pair;

    if (!typed ||
        !find_pair_of(station, model->name, qc_bench_sim(bench) != NULL, typed, &pair, error) ||
        !qc_unit_admit(station, model, pair.simulated, &request, NULL, error))
        return NULL;
    /* The instruments are on trial, not the operator's eye. */
    qc_answers_clear_rest(answers, model);
    unasked.answers = answers;

    g_autoptr(QcRunOutcome) outcome = qc_run_unit(bench, model, &unasked);
    g_autoptr(QcTransaction) both = qc_db_begin(qc_station_db(station), request.note, error);
    g_autoptr(QcRun) run =
        both ? qc_unit_store(station, model, qc_bench_name(bench), &request, outcome, error) : NULL;
    if (!run || !qc_golden_count_run(station, run, progress, error) ||
        !qc_transaction_commit(both, error))
        return NULL;
    return g_steal_pointer(&run);
}

const char *qc_golden_sim_fault(const QcGoldenPair *pair, const char *serial)
{
    static const char *const faults[][2] = {{"luminance", "dim_panel"},
                                            {"cie_y", "off_colour"},
                                            {"start_time", "slow_start"},
                                            {"least_rise", "gray_step"},
                                            {"power", "high_power"},
                                            {"panel_current", "high_power"},
                                            {"sleep_current", "sleep_leak"},
                                            {"sleep_logic_current", "sleep_leak"},
                                            {"sleep_panel_current", "sleep_leak"}};

    if (g_ascii_strcasecmp(serial, pair->bad_serial) != 0)
        return NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        if (g_str_equal(faults[i][0], pair->cause))
            return faults[i][1];
    }
    return pair->cause;
}
