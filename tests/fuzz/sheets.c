/* CSV files, each through the call that its command makes. */
#include "fixtures/bench.h"
#include "station/grading/defect_sheet.h"
#include "station/grading/grading.h"
#include "station/lots/import.h"
#include "station/lots/lots.h"
#include "station/qualification/gauge_study.h"
#include "station/qualification/programme.h"
#include "station/run/answers.h"
#include "tests/fuzz/target.h"

#define MODEL "TSO6432-16"
#define ITEM "humidity_operation"

/* 2026-03-25, so that the seeds' dates stay within the stress. */
static gint64 read_stopped_clock(void)
{
    return G_GINT64_CONSTANT(1774396800) * G_USEC_PER_SEC;
}

/* Each target undoes what it stores, so every input meets the same records. */
static QcStation *open_station(void)
{
    QcStation *station = qc_station_open(fuzz_scratch_path("station.db"), NULL);
    const QcLotRequest request = {.name = "L1", .model = MODEL, .supplier = "A", .size = 50};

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

static void stress_a_unit(QcStation *station)
{
    const QcProgrammeRequest request = {.name = "P1",
                                        .supplier = "A",
                                        .model = MODEL,
                                        .items = (const char *const[]){ITEM, NULL},
                                        .simulated = TRUE};
    const QcStressEntry entry = {.item = ITEM};
    g_autoptr(QcModel) model = qc_model_load(MODEL, NULL);
    g_autoptr(QcBench) bench =
        qc_bench_open(&(QcBenchOptions){.model = model, .bus = QC_BUS_I2C}, NULL);

    g_assert_true(qc_programme_open(station, &request, NULL));
    g_assert_true(
        qc_programme_enrol(station, "P1", ITEM, (const char *const[]){"U1", NULL}, NULL, NULL));
    qc_run_free(qc_programme_measure(station, bench, "P1", "U1", NULL, NULL, NULL));
    g_assert_true(qc_programme_start_stress(station, "P1", &entry, NULL));
    g_assert_true(qc_programme_wait(station, "P1", 0, NULL));
    g_assert_true(qc_programme_end_stress(station, "P1", &entry, NULL));
}

/* Loading the programme judges the log. One that was attached must never keep it from loading. */
FUZZ_TARGET(chamber)
{
    static gboolean stressed;

    if (!stressed)
        stress_a_unit(get_station());
    stressed = TRUE;

    G_GNUC_UNUSED g_autoptr(QcTransaction) trial = begin_trial();
    if (!qc_programme_attach_log(get_station(), "P1", ITEM, input->path, NULL, error))
        return FALSE;
    g_autoptr(QcProgramme) programme = qc_programme_load(get_station(), "P1", NULL);
    g_assert_nonnull(programme);
    return TRUE;
}
