#include "station/qualification/gauge_study.h"

#include "db/qualification/gauge_trials.h"
#include "fixtures/bench.h"
#include "reports/qualification/programme.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "sequences/text/number.h"
#include "station/lots/typed_text.h"
#include "station/lots/units.h"
#include "station/qualification/statistics/gauge.h"

#include <math.h>

#define MAX_TRIALS 20000

enum {
    PART,
    APPRAISER,
    FOUND,
    REFERENCE
};

#define PART_HEADINGS "serial|sample|unit|part no|part id|零件|序列号"
#define APPRAISER_HEADINGS "operator|inspector|tester|station|评价人|操作员"
#define VALUE_HEADINGS "measurement|reading|result|测量值"

static const QcSheetColumn columns[][5] = {
    [QC_STUDY_TYPE1] = {{"part", PART_HEADINGS, FALSE},
                        {"appraiser", APPRAISER_HEADINGS, FALSE},
                        {"value", VALUE_HEADINGS, TRUE}},
    [QC_STUDY_RR] = {{"part", PART_HEADINGS, TRUE},
                     {"appraiser", APPRAISER_HEADINGS, TRUE},
                     {"value", VALUE_HEADINGS, TRUE}},
    [QC_STUDY_ATTRIBUTE] = {{"part", PART_HEADINGS, TRUE},
                            {"appraiser", APPRAISER_HEADINGS, TRUE},
                            {"verdict", "result|decision|rating|判定", TRUE},
                            {"reference", "standard|known|truth|基准", TRUE}},
};

static gboolean is_among(const char *const *words, const char *text)
{
    while (*words && !qc_names_equal(*words, text))
        words++;
    return *words != NULL;
}

/* 1 for pass and 0 for fail. */
static gboolean parse_verdict(const char *text, double *value, GError **error)
{
    static const char *const passes[] = {"pass",   "p", "ok",   "good", "go",
                                         "accept", "1", "合格", NULL};
    static const char *const fails[] = {"fail",  "f",      "ng", "nok",    "bad",
                                        "no go", "reject", "0",  "不合格", NULL};

    *value = is_among(passes, text);
    return *value > 0 || is_among(fails, text) ||
           qc_fail(error, QC_ERROR_INPUT, "\"%s\" is no verdict: write pass or fail", text);
}

static gboolean read_row(const QcSheet *sheet, guint row, QcGaugeStudy *study, GError **error)
{
    gboolean attribute = study->kind == QC_STUDY_ATTRIBUTE;
    double value = NAN;
    double reference = NAN;

    for (guint column = PART; column <= APPRAISER && study->kind != QC_STUDY_TYPE1; column++) {
        if (!*qc_sheet_text(sheet, row, column))
            return qc_sheet_fail(sheet, row, column, error, "it is empty: fill in every row");
    }
    if (!attribute && !qc_sheet_read_number(sheet, row, FOUND, &value, error))
        return FALSE;
    if (attribute && !parse_verdict(qc_sheet_text(sheet, row, FOUND), &value, error))
        return qc_sheet_locate_error(sheet, row, FOUND, error);
    if (attribute && *qc_sheet_text(sheet, row, REFERENCE) &&
        !parse_verdict(qc_sheet_text(sheet, row, REFERENCE), &reference, error))
        return qc_sheet_locate_error(sheet, row, REFERENCE, error);
    qc_gauge_study_add(study, qc_sheet_text(sheet, row, PART), qc_sheet_text(sheet, row, APPRAISER),
                       value, reference);
    return TRUE;
}

static QcGaugeStudy *start_study(const char *source, const QcGaugeRequest *request, GError **error)
{
    if (request->tolerance <= 0) {
        qc_fail(error, QC_ERROR_INPUT,
                "the tolerance is the width between the limits, and is above 0");
        return NULL;
    }
    QcGaugeStudy *study = qc_gauge_study_new(request->kind, source);
    study->quantity = g_intern_string(request->measurement ? request->measurement : "");
    study->tolerance = request->tolerance;
    study->reference = request->reference;
    return study;
}

QcGaugeStudy *qc_gauge_study_read(const char *path, const QcSheetHints *hints,
                                  const QcGaugeRequest *request, GError **error)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autoptr(QcSheet) sheet = qc_sheet_load(path, columns[request->kind], hints, error);
    g_autoptr(QcGaugeStudy) study = sheet ? start_study(name, request, error) : NULL;

    if (!study)
        return NULL;
    if (qc_sheet_count_rows(sheet) > MAX_TRIALS) {
        qc_fail(error, QC_ERROR_INPUT, "%s has more than the %d rows that a study may have", path,
                MAX_TRIALS);
        return NULL;
    }
    for (guint row = 0; row < qc_sheet_count_rows(sheet); row++) {
        if (!read_row(sheet, row, study, error))
            return NULL;
    }
    return qc_gauge_analyse(study, error) ? g_steal_pointer(&study) : NULL;
}

static gboolean refuse_measurement(const QcRun *run, const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; i < run->result->measurements->len; i++)
        g_string_append_printf(names, "%s%s", i ? ", " : "",
                               g_array_index(run->result->measurements, QcMeasurement, i).name);
    return qc_fail(error, QC_ERROR_INPUT, "a run of %s has no value of \"%s\": use one of %s",
                   run->serial, name, names->str);
}

/* The station's own first verdict is on trial, and a review is no pass. */
static gboolean take_run(QcGaugeStudy *study, const QcGaugeRun *trial, const QcRun *run,
                         GError **error)
{
    const QcMeasurement *measurement = qc_result_find_measurement(run->result, study->quantity);
    double reference = NAN;

    study->simulated |= run->simulated;
    if (study->kind == QC_STUDY_ATTRIBUTE) {
        if (trial->reference && !parse_verdict(trial->reference, &reference, error))
            return FALSE;
        qc_gauge_study_add(study, run->serial, trial->appraiser,
                           run->first_verdict == QC_VERDICT_PASS, reference);
        return TRUE;
    }
    if (!measurement || !isfinite(measurement->value))
        return refuse_measurement(run, study->quantity, error);
    if (study->trials->len == 0) {
        study->unit = measurement->limit.unit;
        if (isnan(study->tolerance))
            study->tolerance = measurement->limit.high - measurement->limit.low;
    }
    qc_gauge_study_add(
        study, run->serial, trial->appraiser,
        qc_quantity_convert(measurement->value, measurement->limit.unit, study->unit), NAN);
    return TRUE;
}

QcGaugeStudy *qc_gauge_study_gather(QcStation *station, const char *study,
                                    const QcGaugeRequest *request, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autofree char *name = qc_typed_name(study, "study's name", error);
    g_autoptr(GArray) trials = name ? qc_db_list_gauge_runs(db, name, error) : NULL;
    g_autoptr(QcGaugeStudy) gathered = trials ? start_study(name, request, error) : NULL;

    if (!gathered)
        return NULL;
    if (trials->len == 0) {
        qc_fail(error, QC_ERROR_INPUT, "there is no study \"%s\": `oledqc gauge measure` makes one",
                name);
        return NULL;
    }
    for (guint i = 0; i < trials->len; i++) {
        const QcGaugeRun *trial = &g_array_index(trials, QcGaugeRun, i);
        g_autoptr(QcRun) run = qc_db_load_run(db, trial->run_id, error);
        if (!run || !take_run(gathered, trial, run, error))
            return NULL;
    }
    return qc_gauge_analyse(gathered, error) ? g_steal_pointer(&gathered) : NULL;
}

static gboolean check_same_bench(QcDb *db, const char *study, QcBench *bench, GError **error)
{
    g_autoptr(GArray) trials = qc_db_list_gauge_runs(db, study, error);

    if (!trials || trials->len == 0)
        return trials != NULL;

    g_autoptr(QcRun) first = qc_db_load_run(db, g_array_index(trials, QcGaugeRun, 0).run_id, error);
    if (first && (!g_str_equal(first->model, qc_bench_model(bench)->name) ||
                  first->simulated != (qc_bench_sim(bench) != NULL)))
        return qc_fail(error, QC_ERROR_REFUSED, "study %s is of %s on a %s bench: start another",
                       study, first->model, first->simulated ? "simulated" : "real");
    return first != NULL;
}

QcRun *qc_gauge_study_measure(QcStation *station, QcBench *bench, const QcGaugeRunRequest *request,
                              const QcRunOptions *options, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autofree char *study = qc_typed_name(request->study, "study's name", error);
    g_autofree char *appraiser = qc_typed_trim(request->appraiser);
    double good = NAN;

    if (!study || (request->reference && !parse_verdict(request->reference, &good, error)) ||
        !check_same_bench(db, study, bench, error))
        return NULL;

    g_autofree char *note = g_strconcat("gauge study ", study, NULL);
    QcUnitRequest unit = {.serial = request->serial, .note = note};
    g_autoptr(QcRun) run = qc_unit_test(station, bench, &unit, options, NULL, error);
    if (!run || run->first_verdict == QC_VERDICT_ERROR)
        return g_steal_pointer(&run);

    QcGaugeRun trial = {run->id, appraiser ? appraiser : run->operator_name, NULL};
    if (request->reference)
        trial.reference = qc_verdict_name(good > 0 ? QC_VERDICT_PASS : QC_VERDICT_FAIL);

    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "gauge study", error);
    if (!transaction || !qc_db_add_gauge_run(db, study, &trial, error) ||
        !qc_transaction_commit(transaction, error))
        return NULL;
    return g_steal_pointer(&run);
}
