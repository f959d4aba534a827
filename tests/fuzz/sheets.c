/* CSV files, each through the call that its command makes. */
#include "station/grading/defect_sheet.h"
#include "station/grading/grading.h"
#include "station/lots/import.h"
#include "station/lots/lots.h"
#include "station/qualification/gauge_study.h"
#include "station/qualification/programme/logger_file.h"
#include "station/qualification/statistics/chamber.h"
#include "station/run/answers.h"
#include "tests/fuzz/target.h"

/* 2026-03-25, so that an input gives the same result on any day. */
static gint64 read_stopped_clock(void)
{
    return G_GINT64_CONSTANT(1774396800) * G_USEC_PER_SEC;
}

/* Each target undoes what it stores, so every input meets the same records. */
static QcStation *open_station(void)
{
    QcStation *station = qc_station_open(fuzz_scratch_path("station.db"), NULL);
    const QcLotRequest request = {.name = "L1", .model = "TSO6432-16", .supplier = "A", .size = 50};

    qc_db_set_clock(qc_station_db(station), read_stopped_clock);
    g_autoptr(QcLotStatus) status = qc_lot_open(station, NULL, &request, NULL);
    g_assert_nonnull(status);
    return station;
}

static QcStation *get_station(void)
{
    static QcStation *station;

    if (!station)
        station = open_station();
    return station;
}

static QcTransaction *begin_trial(void)
{
    return qc_db_begin(qc_station_db(get_station()), "trial", NULL);
}

FUZZ_TARGET(defects)
{
    const QcModel *model = fuzz_pick_model(input);
    g_autoptr(GPtrArray) units = qc_defect_sheet_load(input->path, NULL, error);

    for (guint i = 0; units && i < units->len; i++) {
        QcResult *result = ((QcListedUnit *)units->pdata[i])->result;

        qc_grade_defects(&model->oqc, &model->geometry, result);
        qc_result_conclude(result);
        /* Exact sizes leave nothing to review. */
        g_assert_true(result->verdict == QC_VERDICT_PASS || result->verdict == QC_VERDICT_FAIL);
    }
    return units != NULL;
}

FUZZ_TARGET(answers)
{
    const QcModel *model = fuzz_pick_model(input);
    g_autoptr(GArray) answers = qc_answers_load(input->path, model, "1", NULL, error);
    g_autoptr(QcResult) result = qc_result_new();

    if (answers)
        qc_answers_grade(answers, model, "checks", result);
    return answers != NULL;
}

/* Importing a file a second time adds nothing. */
FUZZ_TARGET(results)
{
    G_GNUC_UNUSED g_autoptr(QcTransaction) trial = begin_trial();
    guint added = 0, known = 0;

    if (!qc_lot_import_results(get_station(), "L1", input->path, NULL, &added, &known, error))
        return FALSE;
    if (qc_lot_import_results(get_station(), "L1", input->path, NULL, &added, &known, NULL))
        g_assert_cmpuint(added, ==, 0);
    return TRUE;
}

FUZZ_TARGET(receiving)
{
    G_GNUC_UNUSED g_autoptr(QcTransaction) trial = begin_trial();
    guint added = 0;
    g_autoptr(GPtrArray) lots =
        qc_lot_open_list(get_station(), input->path, NULL, FALSE, &added, error);

    return lots != NULL;
}

FUZZ_TARGET(gauge)
{
    static const QcStudyKind kinds[] = {QC_STUDY_ATTRIBUTE, QC_STUDY_RR, QC_STUDY_TYPE1};

    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
        const QcGaugeRequest request = {.kind = kinds[i], .tolerance = 2, .reference = 10};

        g_clear_error(error);
        g_autoptr(QcGaugeStudy) study = qc_gauge_study_read(input->path, NULL, &request, error);
        if (study)
            return TRUE;
    }
    return FALSE;
}

/* Checked against each of a model's stresses that has a temperature. */
FUZZ_TARGET(chamber)
{
    const QcReliability *reliability = &fuzz_pick_model(input)->reliability;
    const QcLoggerFile file = {.path = "input", .zone = "Europe/Berlin"};
    g_autoptr(GArray) samples = qc_logger_file_parse(input->bytes, &file, error);

    for (int i = 0; samples && i < reliability->n_tests; i++) {
        const QcReliabilityTest *test = &reliability->tests[i];

        if (test->kind == QC_STRESS_STEADY || test->kind == QC_STRESS_THERMAL_SHOCK)
            qc_chamber_check_free(qc_chamber_check(
                test, samples, g_array_index(samples, QcChamberSample, 0).time_us,
                g_array_index(samples, QcChamberSample, samples->len - 1).time_us));
    }
    return samples != NULL;
}
