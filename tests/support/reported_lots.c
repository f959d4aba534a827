#include "tests/support/reported_lots.h"

#include "db/evidence.h"
#include "db/files.h"
#include "station/grading/grading.h"
#include "station/lots/admission.h"
#include "station/lots/amendments.h"

#include <math.h>

QcTestRecords *qc_test_records_open(const char *db_path)
{
    QcTestRecords *records = g_new(QcTestRecords, 1);
    g_autoptr(GError) error = NULL;

    records->station = qc_station_open(db_path, &error);
    g_assert_no_error(error);
    qc_station_set_user(records->station,
                        &(QcUser){g_intern_string("engineer-1"), QC_ROLE_SUPERVISOR});
    records->model = qc_model_load(QC_REPORTED_MODEL, &error);
    g_assert_no_error(error);
    return records;
}

void qc_test_records_free(QcTestRecords *records)
{
    qc_model_unref(records->model);
    qc_station_close(records->station);
    g_free(records);
}

QcLot *qc_test_records_open_lot(QcTestRecords *records, QcLotRequest request)
{
    g_autoptr(GError) error = NULL;

    request.model = request.model ? request.model : QC_REPORTED_MODEL;

    g_autoptr(QcLotStatus) status = qc_lot_open(records->station, NULL, &request, &error);

    g_assert_no_error(error);
    return g_steal_pointer(&status->lot);
}

void qc_test_records_close_lot(QcTestRecords *records, const QcLot *lot)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcLotStatus) status = qc_lot_close(records->station, NULL, lot->name, NULL, &error);

    g_assert_no_error(error);
    g_assert_nonnull(status->outcome);
}

static void measure(QcResult *result, const QcStep *step, const char *name, double value)
{
    qc_grade_measurement(result, (QcMeasurement){g_intern_string(name), step->name, value,
                                                 .limit = qc_step_get_limit(step, name)});
}

QcResult *qc_test_records_grade(const QcTestRecords *records, double luminance,
                                const QcDefect *defect)
{
    const QcModel *model = records->model;
    const QcStep *light = qc_model_find_step(model, QC_STEP_LIGHT);
    QcResult *result = qc_result_new();

    measure(result, qc_model_find_step(model, QC_STEP_CURRENT), "panel_current", luminance / 40);
    measure(result, light, "luminance", luminance);
    measure(result, light, "cie_x", 0.29 + sin(luminance) / 100);
    if (defect)
        g_array_append_val(result->defects, *defect);
    qc_grade_defects(&model->oqc, &model->geometry, result);
    qc_result_conclude(result);
    return result;
}

static void copy_pictures(QcEvidenceDraft *draft, const QcRun *from)
{
    for (guint i = 0; i < from->evidence->len; i++) {
        const QcEvidenceFile *file = &g_array_index(from->evidence, QcEvidenceFile, i);
        g_autofree char *name = g_path_get_basename(file->path);
        g_autofree char *path = g_build_filename(qc_evidence_draft_folder(draft), name, NULL);

        if (file->kind != QC_EVIDENCE_FRAME)
            g_assert_true(qc_file_copy(file->path, path, NULL) &&
                          qc_evidence_draft_add(draft, path, file, NULL));
    }
}

static void describe(QcRun *run, const QcModel *model, const QcLot *lot, QcTestAttempt attempt)
{
    QcInstrumentRecord meter = {g_intern_string("light meter"), g_intern_string("Meter 4711"),
                                g_intern_string("2020-01-15"), g_intern_string("2021-01-15")};

    run->model = g_strdup(model->name);
    run->model_revision = g_strdup(model->revision);
    run->simulated = lot && lot->simulated;
    run->ending = g_strdup("completed");
    run->cycle_ms = 2500;
    run->retest_reason = g_strdup(attempt.retest_reason);
    run->result = attempt.result;
    run->standing = qc_run_standing_of(run->result);
    g_array_append_val(run->instruments, meter);
}

const char *qc_test_records_add(QcTestRecords *records, const QcLot *lot, QcTestAttempt attempt)
{
    QcStation *station = records->station;
    g_autoptr(GError) error = NULL;
    g_autoptr(QcTransaction) transaction = qc_db_begin(qc_station_db(station), "run", &error);
    QcAdmission admission;

    g_assert_no_error(error);
    g_assert_true(qc_admission_read(station, lot, attempt.serial, &admission, NULL));

    g_autoptr(QcRun) run = qc_run_start_record(station, lot, attempt.serial, &admission, NULL);
    g_autoptr(QcEvidenceDraft) draft =
        attempt.pictures_of ? qc_evidence_draft_new(qc_station_db(station), run, NULL) : NULL;

    g_assert_true(lot || qc_station_note_model(station, records->model, NULL));
    describe(run, records->model, lot, attempt);
    if (draft)
        copy_pictures(draft, attempt.pictures_of);
    qc_run_finish_record(station, run, &admission, &error);
    g_assert_no_error(error);
    g_assert_true(draft ? qc_evidence_draft_commit(draft, transaction, NULL)
                        : qc_transaction_commit(transaction, NULL));
    return g_intern_string(run->id);
}

static void add_numbered_unit(QcTestRecords *records, const QcLot *lot, int number)
{
    static const char *const awkward[] = {QC_AWKWARD_NAME, "<r>x</r>", "_x0041_", "1E5", "@A1,;"};
    static const QcDefect defects[] = {
        {QC_DEFECT_DARK_SPOT, 4, 2, 0.34, 0.26, .row = QC_NO_INDEX, .column = QC_NO_INDEX},
        {QC_DEFECT_DEAD_DOT, 7.08, 3.58, 0.155, 0.155, .row = 20, .column = 40},
        {QC_DEFECT_DIM_DOT, 1.83, 0.95, 0.155, 0.155, .row = 5, .column = 10},
    };
    const QcDefect *defect = number == 3 ? &defects[0] : number == 7 ? &defects[1] : NULL;
    g_autofree char *numbered = g_strdup_printf("%06d", number);
    const char *serial = number >= 20 && number <= 24 ? awkward[number - 20] : numbered;
    double usual = 180 + 6 * sin(number * 2.4) + 3 * cos(number * 0.7);
    double luminance = number == 9 || number == 11 ? 150 : number == 5 ? NAN : usual;
    QcResult *result =
        qc_test_records_grade(records, luminance, number == 15 ? &defects[2] : defect);
    const char *id = qc_test_records_add(records, lot, (QcTestAttempt){serial, .result = result});

    if (number == 9)
        qc_run_free(qc_run_set_aside(records->station, NULL, id, "the meter's cap was on", NULL));
    if (number == 3 || number == 5 || number == 9)
        qc_test_records_add(records, lot,
                            (QcTestAttempt){serial, qc_test_records_grade(records, usual, NULL),
                                            .retest_reason = number == 3 ? "-asked to" : NULL});
}

QcLot *qc_test_records_add_rejected_lot(QcTestRecords *records)
{
    QcLot *lot = qc_test_records_open_lot(
        records, (QcLotRequest){"L-7", QC_AWKWARD_NAME, .size = 500, .order_number = "0042",
                                .date_code = "2412", .shipped = "2024-04-02"});
    g_autoptr(QcTransaction) all = qc_db_begin(qc_station_db(records->station), "run", NULL);

    for (int number = 1; number <= 80; number++)
        add_numbered_unit(records, lot, number);
    g_assert_true(qc_transaction_commit(all, NULL));
    return lot;
}
