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
    GArray *lapses; /* QcFitnessLapse: those that nobody has signed for */
    QcFitness *fitness;
} Survey;

static void clear_survey(Survey *survey)
{
    g_clear_pointer(&survey->lapses, g_array_unref);
    qc_fitness_free(survey->fitness);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Survey, clear_survey)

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

    problem.needs_signature &= !known;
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
                                .needs_signature = TRUE,
                                .put_right = survey->last_good.entry > survey->last_failed.entry,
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

    /* A check that is due because the interval was just set has not been missed. */
    gint64 ran_out_us = fitness->last_good_us + (gint64)(fitness->interval_h * G_TIME_SPAN_HOUR);
    gboolean missed = fitness->last_good_us && ran_out_us > set_us;
    fitness->due_us = missed ? ran_out_us : MIN(set_us, survey->now_us);

    g_autofree char *due = qc_words_time(fitness->due_us);
    if (survey->now_us >= fitness->due_us)
        add_problem(survey,
                    (QcUnfitness){
                        .kind = QC_UNFIT_CHECK_OVERDUE,
                        .since_us = fitness->due_us,
                        .needs_signature = missed,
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
                                  .needs_signature = TRUE,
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

static gboolean awaits_signature(const QcFitness *fitness, QcUnfitKind kind)
{
    for (guint i = 0; i < fitness->problems->len; i++) {
        const QcUnfitness *problem = &g_array_index(fitness->problems, QcUnfitness, i);
        if (problem->kind == kind && problem->needs_signature)
            return TRUE;
    }
    return FALSE;
}

/* One problem of each kind stands for all that one signature will end. With no bench, nothing shows
 * whether a calibration was renewed. */
static void survey_lapses(const Survey *survey, const QcBench *bench)
{
    for (guint i = 0; i < survey->lapses->len; i++) {
        const QcFitnessLapse *lapse = &g_array_index(survey->lapses, QcFitnessLapse, i);
        if (awaits_signature(survey->fitness, lapse->kind))
            continue;

        QcUnfitness problem = {.kind = lapse->kind,
                               .since_us = lapse->since_us,
                               .text = g_strdup(lapse->detail),
                               .needs_signature = TRUE,
                               .put_right = lapse->kind == QC_UNFIT_CHECK_OVERDUE
                                                ? survey->last_good.entry >= lapse->entry
                                                : bench != NULL};
        g_array_append_val(survey->fitness->problems, problem);
        survey->fitness->stopped = TRUE;
    }
}

/* The last good check is the one before the first failure or lapse that nobody has signed for. */
static gboolean name_lots(const Survey *survey, GError **error)
{
    gint64 first = 0;
    gint64 good = 0;

    if (!qc_db_find_failed_check_after(survey->db, survey->signature.entry, survey->simulated,
                                       &first, error))
        return FALSE;
    if (first == 0)
        first = has_open_failure(survey) ? survey->last_failed.entry : G_MAXINT64;
    if (survey->lapses->len > 0)
        first = MIN(first, g_array_index(survey->lapses, QcFitnessLapse, 0).entry);
    if (!qc_db_find_good_check_before(survey->db, first, survey->simulated, &good, error))
        return FALSE;
    g_strfreev(survey->fitness->lots_in_doubt);
    survey->fitness->lots_in_doubt =
        qc_db_list_lots_tested(survey->db, good, survey->simulated, error);
    return survey->fitness->lots_in_doubt != NULL;
}

/* The gate runs before every unit, so it names lots only when it stops, and takes no calibration
 * from an old run. */
static gboolean take_survey(Survey *survey, QcBench *bench, gboolean as_gate, GError **error)
{
    QcDb *db = survey->db;
    gboolean simulated = survey->simulated;
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);
    QcFitness *fitness = survey->fitness = g_new0(QcFitness, 1);

    survey->now_us = qc_db_now_us(db);
    fitness->problems = g_array_new(FALSE, FALSE, sizeof(QcUnfitness));
    fitness->lots_in_doubt = g_new0(char *, 1);
    if (!reading ||
        !qc_db_load_golden_trial(db, QC_TRIAL_LAST_COMPLETING, simulated, &survey->last_good,
                                 error) ||
        !qc_db_load_golden_trial(db, QC_TRIAL_LAST_FAILED, simulated, &survey->last_failed,
                                 error) ||
        !qc_db_load_fitness_signature(db, simulated, &survey->signature, error))
        return FALSE;
    survey->lapses = qc_db_list_fitness_lapses(db, survey->signature.entry, simulated, error);
    fitness->last_good_us = survey->last_good.time_us;
    survey_failure(survey);
    if (!survey->lapses || !survey_interval(survey, error))
        return FALSE;
    if (bench)
        survey_bench(survey, bench);
    else if (!as_gate && !simulated && !survey_last_run(survey, error))
        return FALSE;
    survey_lapses(survey, bench);
    return !(as_gate ? fitness->stopped : fitness->problems->len > 0) || name_lots(survey, error);
}

QcFitness *qc_fitness_read(QcStation *station, QcBench *bench, gboolean simulated, GError **error)
{
    g_auto(Survey) survey = {.db = qc_station_db(station), .simulated = simulated};

    return take_survey(&survey, bench, FALSE, error) ? g_steal_pointer(&survey.fitness) : NULL;
}

/* The first lapse of its kind is enough until the next signature. */
static gboolean note_lapse(const Survey *survey, QcUnfitKind kind, GError **error)
{
    const GArray *problems = survey->fitness->problems;

    for (guint i = 0; i < survey->lapses->len; i++) {
        if (g_array_index(survey->lapses, QcFitnessLapse, i).kind == kind)
            return TRUE;
    }
    for (guint i = 0; i < problems->len; i++) {
        const QcUnfitness *problem = &g_array_index(problems, QcUnfitness, i);
        if (problem->kind != kind || !problem->needs_signature)
            continue;

        QcFitnessLapse lapse = {0, kind, problem->since_us, problem->text, survey->simulated};
        g_autoptr(QcTransaction) transaction = qc_db_begin(survey->db, "note a lapse", error);
        return transaction && qc_db_add_fitness_lapse(survey->db, &lapse, error) &&
               qc_transaction_commit(transaction, error);
    }
    return TRUE;
}

gboolean qc_fitness_note_overdue(QcStation *station, gboolean simulated, GError **error)
{
    g_auto(Survey) survey = {.db = qc_station_db(station), .simulated = simulated};

    return take_survey(&survey, NULL, TRUE, error) &&
           note_lapse(&survey, QC_UNFIT_CHECK_OVERDUE, error);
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

static char *explain_cure(const QcFitness *fitness)
{
    static const char *const cures[] = {
        [QC_UNFIT_CHECK_FAILED] = "Find the cause and check again",
        [QC_UNFIT_CHECK_OVERDUE] = "Run `oledqc golden check`",
        [QC_UNFIT_CALIBRATION_EXPIRED] = "Calibrate it",
    };
    static const char sign[] = "supervisor must sign (`oledqc golden sign`)";
    const char *cure = NULL;
    gboolean both = FALSE;

    for (guint i = 0; i < fitness->problems->len; i++) {
        const QcUnfitness *problem = &g_array_index(fitness->problems, QcUnfitness, i);
        both |= problem->needs_signature;
        if (!cure && !problem->signed_for && !problem->put_right)
            cure = cures[problem->kind];
    }
    return cure ? g_strdup_printf("%s, %s a %s", cure, both ? "and" : "or", sign)
                : g_strdup_printf("That is put right, and a %s", sign);
}

gboolean qc_fitness_require(QcStation *station, QcBench *bench, GError **error)
{
    g_auto(Survey) survey = {.db = qc_station_db(station)};

    if (!take_survey(&survey, bench, TRUE, error))
        return FALSE;

    const QcFitness *fitness = survey.fitness;
    if (bench && qc_bench_camera(bench))
        qc_camera_allow_expired(qc_bench_camera(bench),
                                !fitness->stopped && fitness->signed_until_us);
    if (!fitness->stopped)
        return TRUE;

    g_autofree char *why = explain_stop(fitness);
    g_autofree char *cure = explain_cure(fitness);
    return note_lapse(&survey, QC_UNFIT_CALIBRATION_EXPIRED, error) &&
           qc_fail(error, QC_ERROR_REFUSED, "real lots are stopped: %s. %s", why, cure);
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
    return transaction && qc_fitness_note_overdue(station, FALSE, error) &&
           qc_fitness_note_overdue(station, TRUE, error) &&
           qc_db_add_golden_interval(db, hours, error) &&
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
