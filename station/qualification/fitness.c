#include "station/qualification/fitness.h"

#include "db/runs.h"
#include "fixtures/bench.h"
#include "reports/base/words.h"
#include "sequences/base/error.h"
#include "station/lots/typed_text.h"

#define USUAL_SIGNATURE_H 24.0
#define LONGEST_H (366 * 24.0)
#define MOST_LOTS_NAMED 20

/* What the state is worked out from. */
typedef struct {
    QcDb *db;
    gboolean simulated;
    gint64 now_us;
    QcGoldenTrial last_good, last_failed;
    QcFitnessSignature signature;
    QcFitness *fitness;
} Survey;

const char *qc_unfit_kind_name(QcUnfitKind kind)
{
    static const char *const names[] = {"check_failed", "check_overdue", "calibration_expired"};

    return names[kind];
}

void qc_fitness_free(QcFitness *fitness)
{
    if (!fitness)
        return;
    for (guint i = 0; i < fitness->problems->len; i++)
        g_free(g_array_index(fitness->problems, QcUnfitness, i).text);
    g_array_unref(fitness->problems);
    g_strfreev(fitness->lots_in_doubt);
    g_free(fitness);
}

/* A signature covers only what had arisen when it was given. */
static void add_problem(const Survey *survey, QcUnfitness problem)
{
    const QcFitnessSignature *signature = &survey->signature;
    gboolean known = problem.kind == QC_UNFIT_CHECK_FAILED
                         ? signature->entry > survey->last_failed.entry
                         : signature->time_us >= problem.since_us;

    problem.signed_for = known && survey->now_us < signature->until_us;
    if (problem.signed_for)
        survey->fitness->signed_until_us = signature->until_us;
    else
        survey->fitness->stopped = TRUE;
    g_array_append_val(survey->fitness->problems, problem);
}

/* Passing at the next try does not undo a failed check: someone must weigh the lots before it. */
static gboolean has_open_failure(const Survey *survey)
{
    gint64 failed = survey->last_failed.entry;

    return failed > 0 && (survey->signature.entry < failed || survey->last_good.entry < failed);
}

static void survey_failure(const Survey *survey)
{
    g_autofree char *when = qc_words_time(survey->last_failed.time_us);

    if (has_open_failure(survey))
        add_problem(survey, (QcUnfitness){
                                .kind = QC_UNFIT_CHECK_FAILED,
                                .since_us = survey->last_failed.time_us,
                                .text = g_strdup_printf("the golden-sample check failed at %s: %s",
                                                        when, survey->last_failed.detail)});
}

static gboolean survey_interval(const Survey *survey, GError **error)
{
    QcFitness *fitness = survey->fitness;
    gint64 set_us = 0;

    if (!qc_db_load_golden_interval(survey->db, &fitness->interval_h, &set_us, error))
        return FALSE;
    if (fitness->interval_h <= 0)
        return TRUE;
    fitness->due_us = fitness->last_good_us
                          ? fitness->last_good_us + (gint64)(fitness->interval_h * G_TIME_SPAN_HOUR)
                          : MIN(set_us, survey->now_us);

    g_autofree char *due = qc_words_time(fitness->due_us);
    if (survey->now_us >= fitness->due_us)
        add_problem(survey,
                    (QcUnfitness){
                        .kind = QC_UNFIT_CHECK_OVERDUE,
                        .since_us = fitness->due_us,
                        .text = fitness->last_good_us
                                    ? g_strdup_printf("the golden-sample check was due at %s", due)
                                    : g_strdup("no golden-sample check has passed yet")});
    return TRUE;
}

static void survey_expiry(const Survey *survey, const char *what, gint64 expires_us)
{
    g_autofree char *when = qc_words_time(expires_us);

    if (expires_us > 0 && survey->now_us >= expires_us)
        add_problem(survey,
                    (QcUnfitness){.kind = QC_UNFIT_CALIBRATION_EXPIRED,
                                  .since_us = expires_us,
                                  .text = g_strdup_printf("the calibration of the %s expired at %s",
                                                          what, when)});
}

/* A calibration holds through its due day, "YYYY-MM-DD". */
static void survey_due_day(const Survey *survey, const char *role, const char *day)
{
    g_autoptr(GTimeZone) zone = g_time_zone_new_local();
    g_autofree char *last_second = g_strconcat(day ? day : "", "T23:59:59", NULL);
    g_autoptr(GDateTime) end = g_date_time_new_from_iso8601(last_second, zone);

    if (end)
        survey_expiry(survey, role, g_date_time_to_unix(end) * G_USEC_PER_SEC);
}

static void survey_bench(const Survey *survey, QcBench *bench)
{
    const GArray *instruments = qc_bench_instruments(bench);
    QcCamera *camera = qc_bench_camera(bench);
    const QcCalibration *calibration = camera ? qc_camera_last_calibration(camera, NULL) : NULL;

    for (guint i = 0; i < instruments->len; i++) {
        const QcInstrument *instrument = &g_array_index(instruments, QcInstrument, i);
        survey_due_day(survey, instrument->role, instrument->calibration_due);
    }
    if (!calibration)
        return;

    const QcLuminanceFactor *factor =
        qc_calibration_find_factor(calibration, qc_bench_model(bench)->name);
    survey_expiry(survey, "camera", calibration->expires_s * G_USEC_PER_SEC);
    if (factor && qc_light_meter_info(qc_bench_light_meter(bench))->uses_camera)
        survey_expiry(survey, "camera's luminance", factor->expires_s * G_USEC_PER_SEC);
}

static gboolean survey_last_run(const Survey *survey, GError **error)
{
    g_autoptr(GArray) instruments = qc_db_load_last_instruments(survey->db, error);

    for (guint i = 0; instruments && i < instruments->len; i++) {
        const QcInstrumentRecord *instrument = &g_array_index(instruments, QcInstrumentRecord, i);
        survey_due_day(survey, instrument->role, instrument->due_on);
    }
    return instruments != NULL;
}

/* After failures, the last good check is the one before the first that nobody has signed for. */
static gboolean name_lots(const Survey *survey, GError **error)
{
    gint64 good = survey->last_good.entry;
    gint64 failed = 0;

    if (has_open_failure(survey) &&
        (!qc_db_find_failed_check_after(survey->db, survey->signature.entry, survey->simulated,
                                        &failed, error) ||
         !qc_db_find_good_check_before(survey->db, failed ? failed : survey->last_failed.entry,
                                       survey->simulated, &good, error)))
        return FALSE;
    g_strfreev(survey->fitness->lots_in_doubt);
    survey->fitness->lots_in_doubt =
        qc_db_list_lots_tested(survey->db, good, survey->simulated, error);
    return survey->fitness->lots_in_doubt != NULL;
}

/* The gate runs before every unit, so it names lots only when it stops, and takes no calibration
 * from an old run. */
static QcFitness *take_survey(QcStation *station, QcBench *bench, gboolean simulated,
                              gboolean as_gate, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);
    g_autoptr(QcFitness) fitness = g_new0(QcFitness, 1);
    Survey survey = {
        .db = db, .simulated = simulated, .now_us = qc_db_now_us(db), .fitness = fitness};

    fitness->problems = g_array_new(FALSE, FALSE, sizeof(QcUnfitness));
    fitness->lots_in_doubt = g_new0(char *, 1);
    if (!reading ||
        !qc_db_load_golden_trial(db, QC_TRIAL_LAST_COMPLETING, simulated, &survey.last_good,
                                 error) ||
        !qc_db_load_golden_trial(db, QC_TRIAL_LAST_FAILED, simulated, &survey.last_failed, error) ||
        !qc_db_load_fitness_signature(db, simulated, &survey.signature, error))
        return NULL;
    fitness->last_good_us = survey.last_good.time_us;
    survey_failure(&survey);
    if (!survey_interval(&survey, error))
        return NULL;
    if (bench)
        survey_bench(&survey, bench);
    else if (!as_gate && !simulated && !survey_last_run(&survey, error))
        return NULL;
    if ((as_gate ? fitness->stopped : fitness->problems->len > 0) && !name_lots(&survey, error))
        return NULL;
    return g_steal_pointer(&fitness);
}

QcFitness *qc_fitness_read(QcStation *station, QcBench *bench, gboolean simulated, GError **error)
{
    return take_survey(station, bench, simulated, FALSE, error);
}

static char *explain_stop(const QcFitness *fitness)
{
    GString *text = g_string_new(NULL);
    guint n_lots = g_strv_length(fitness->lots_in_doubt);

    for (guint i = 0; i < fitness->problems->len; i++) {
        const QcUnfitness *problem = &g_array_index(fitness->problems, QcUnfitness, i);
        if (!problem->signed_for)
            g_string_append_printf(text, "%s%s", text->len ? "; " : "", problem->text);
    }
    for (guint i = 0; i < MIN(n_lots, MOST_LOTS_NAMED); i++)
        g_string_append_printf(text, "%s%s", i ? ", " : ". Lots tested since the last good check: ",
                               fitness->lots_in_doubt[i]);
    if (n_lots > MOST_LOTS_NAMED)
        g_string_append_printf(text, " and %u more (`oledqc golden status`)",
                               n_lots - MOST_LOTS_NAMED);
    return g_string_free(text, FALSE);
}

gboolean qc_fitness_require(QcStation *station, QcBench *bench, GError **error)
{
    g_autoptr(QcFitness) fitness = take_survey(station, bench, FALSE, TRUE, error);

    if (!fitness)
        return FALSE;
    if (bench && qc_bench_camera(bench))
        qc_camera_allow_expired(qc_bench_camera(bench),
                                !fitness->stopped && fitness->signed_until_us);
    if (!fitness->stopped)
        return TRUE;

    g_autofree char *why = explain_stop(fitness);
    const QcUnfitness *first = &g_array_index(fitness->problems, QcUnfitness, 0);
    return qc_fail(error, QC_ERROR_REFUSED,
                   "real lots are stopped: %s. %s a supervisor must sign (`oledqc golden sign`)",
                   why,
                   first->kind == QC_UNFIT_CHECK_FAILED    ? "Find the cause and check again, and"
                   : first->kind == QC_UNFIT_CHECK_OVERDUE ? "Run `oledqc golden check`, or"
                                                           : "Calibrate it, or");
}

static gboolean check_hours(double hours, GError **error)
{
    return (hours >= 0 && hours <= LONGEST_H) ||
           qc_fail(error, QC_ERROR_INPUT, "give from 0 to %.0f hours, not %g", LONGEST_H, hours);
}

gboolean qc_fitness_set_interval(QcStation *station, const QcUser *signer, double hours,
                                 GError **error)
{
    static const char what[] = "set the golden-sample interval";
    QcDb *db = qc_station_db(station);
    g_autofree char *detail =
        hours > 0 ? g_strdup_printf("every %g h", hours) : g_strdup("no interval");
    QcDeed deed = {.action = "golden_interval", .subject = "golden-sample check", .detail = detail};

    if (!check_hours(hours, error) ||
        !qc_station_require(station, signer, QC_ROLE_ENGINEER, what, NULL, error))
        return FALSE;

    g_autoptr(QcTransaction) transaction = qc_db_begin(db, what, error);
    return transaction && qc_db_add_golden_interval(db, hours, error) &&
           qc_station_audit(station, signer, &deed, error) &&
           qc_transaction_commit(transaction, error);
}

gboolean qc_fitness_sign(QcStation *station, const QcUser *signer, gboolean simulated, double hours,
                         const char *reason, GError **error)
{
    static const char what[] = "let lots go on at an unfit station";
    QcDb *db = qc_station_db(station);
    g_autofree char *why = qc_typed_reason(reason, "letting lots go on", error);
    QcFitnessSignature signature = {.reason = why, .simulated = simulated};

    if (!why || !check_hours(hours, error) ||
        !qc_station_require(station, signer, QC_ROLE_SUPERVISOR, what, &signature.person, error))
        return FALSE;

    g_autoptr(QcTransaction) transaction = qc_db_begin(db, what, error);
    g_autoptr(QcFitness) fitness =
        transaction ? qc_fitness_read(station, NULL, simulated, error) : NULL;
    if (!fitness)
        return FALSE;
    if (hours == 0)
        hours = fitness->interval_h > 0 ? fitness->interval_h : USUAL_SIGNATURE_H;
    signature.time_us = qc_db_now_us(db);
    signature.until_us = signature.time_us + (gint64)(hours * G_TIME_SPAN_HOUR);

    g_autofree char *stop = explain_stop(fitness);
    g_autofree char *detail =
        g_strdup_printf("%s lots may go on for %g h%s%s", simulated ? "simulated" : "real", hours,
                        fitness->stopped ? ", though " : "", fitness->stopped ? stop : "");
    QcDeed deed = {.action = "fitness_signature",
                   .subject = qc_station_name(station),
                   .detail = detail,
                   .reason = why};
    return qc_db_add_fitness_signature(db, &signature, error) &&
           qc_station_audit(station, signer, &deed, error) &&
           qc_transaction_commit(transaction, error);
}
