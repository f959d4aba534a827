#include "fixtures/bench.h"
#include "station/lots/amendments.h"
#include "tests/support/records.h"

#include <math.h>

static QcBench *open_simulated_bench(void)
{
    const QcModel *model = qc_test_model();
    g_autoptr(GError) error = NULL;
    QcBench *bench =
        qc_bench_open(&(QcBenchOptions){.model = model, .bus = model->buses[0].kind}, &error);

    g_assert_no_error(error);
    return bench;
}

static void assert_same_number(double one, double other)
{
    g_assert_true(one == other || (isnan(one) && isnan(other)));
}

static void assert_same_measurement(const QcMeasurement *one, const QcMeasurement *other)
{
    g_assert_cmpstr(one->name, ==, other->name);
    g_assert_cmpstr(one->limit.unit, ==, other->limit.unit);
    g_assert_cmpstr(one->limit.origin, ==, other->limit.origin);
    g_assert_cmpint(one->limit.severity, ==, other->limit.severity);
    g_assert_cmpint(one->verdict, ==, other->verdict);
    assert_same_number(one->value, other->value);
    assert_same_number(one->doubt, other->doubt);
    assert_same_number(one->limit.low, other->limit.low);
    assert_same_number(one->limit.high, other->limit.high);
}

static void assert_same_result(const QcResult *one, const QcResult *other)
{
    g_assert_cmpint(one->verdict, ==, other->verdict);
    g_assert_cmpint(one->severity, ==, other->severity);
    g_assert_cmpuint(one->reasons->len, ==, other->reasons->len);
    g_assert_cmpuint(one->defects->len, ==, other->defects->len);
    g_assert_cmpuint(one->measurements->len, ==, other->measurements->len);
    for (guint i = 0; i < one->reasons->len; i++)
        g_assert_cmpstr(((const QcReason *)one->reasons->pdata[i])->text, ==,
                        ((const QcReason *)other->reasons->pdata[i])->text);
    for (guint i = 0; i < one->measurements->len; i++)
        assert_same_measurement(&g_array_index(one->measurements, QcMeasurement, i),
                                &g_array_index(other->measurements, QcMeasurement, i));
    for (guint i = 0; i < one->defects->len; i++) {
        const QcDefect *first = &g_array_index(one->defects, QcDefect, i);
        const QcDefect *second = &g_array_index(other->defects, QcDefect, i);

        g_assert_true(first->kind == second->kind && first->row == second->row &&
                      first->column == second->column && first->standing == second->standing);
        g_assert_cmpstr(first->rule, ==, second->rule);
        assert_same_number(first->x_mm, second->x_mm);
        assert_same_number(first->length_mm, second->length_mm);
    }
}

QC_TEST(a_run_reads_back_whole_from_another_connection)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(QcStation) other = qc_test_station();
    g_autoptr(QcBench) bench = open_simulated_bench();
    g_autoptr(QcRunOutcome) outcome = NULL;
    g_autoptr(GError) error = NULL;

    qc_assert_succeeds(qc_sim_load_panel(qc_bench_sim(bench), "S1",
                                         (const char *const[]){"dead_dot", NULL}, &error));
    g_autoptr(QcRun) run =
        qc_unit_test(station, bench, &(QcUnitRequest){.serial = "S1"}, NULL, &outcome, &error);
    g_autoptr(QcRun) stored = run ? qc_db_load_run(qc_station_db(other), run->id, &error) : NULL;

    g_assert_no_error(error);
    g_assert_cmpint(stored->result->verdict, ==, QC_VERDICT_FAIL);
    assert_same_result(stored->result, outcome->result);
    g_assert_true(stored->simulated);
    g_assert_cmpstr(stored->ending, ==, "completed");
    g_assert_cmpstr(stored->model_revision, ==, qc_test_model()->revision);
    g_assert_cmpuint(stored->instruments->len, ==, outcome->instruments->len);
    g_assert_nonnull(qc_run_find_evidence(stored, QC_EVIDENCE_OVERVIEW, QC_NO_INDEX));
    g_assert_nonnull(qc_run_find_evidence(stored, QC_EVIDENCE_CROP, 0));

    g_autofree char *folder = qc_run_capture_folder(stored);
    g_autoptr(QcCaptureSet) captures = qc_capture_set_load(folder, &error);

    g_assert_no_error(error);
    g_assert_cmpuint(captures->frames->len, ==, outcome->captures->frames->len);
    qc_test_assert_sound(qc_test_db_path());
}

QC_TEST(what_never_started_is_no_unit)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(QcBench) bench = open_simulated_bench();
    g_autoptr(GCancellable) stop = g_cancellable_new();
    g_autoptr(GError) error = NULL;

    qc_assert_fails(
        qc_unit_test(station, bench, &(QcUnitRequest){.serial = " \t\xC2\xA0"}, NULL, NULL, &error),
        QC_ERROR_INPUT, "serial is blank");
    g_cancellable_cancel(stop);
    qc_assert_fails(qc_unit_test(station, bench, &(QcUnitRequest){.serial = "S1"},
                                 &(QcRunOptions){.cancellable = stop}, NULL, &error),
                    QC_ERROR_STOPPED, "nothing was recorded");
    g_assert_cmpint(qc_test_count_rows(station, "runs"), ==, 0);
}

QC_TEST(the_reason_for_ending_is_stored)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(QcRunOutcome) outcome = qc_test_run_outcome(QC_UNIT_ERROR, FALSE);

    outcome->ending = QC_ENDING_STOPPED;
    qc_run_free(qc_unit_store(station, qc_test_model(), NULL, &(QcUnitRequest){.serial = "S1"},
                              outcome, NULL));
    g_assert_cmpint(
        qc_test_count_rows(station, "runs WHERE ending = 'stopped' AND verdict = 'error'"), ==, 1);
}

QC_TEST(a_serial_is_stored_as_typed_and_names_no_file)
{
    static const char *const serials[] = {"../../etc/x", "a/b\\c:*?\"<>|",  "007",
                                          "序列号'; --", "(01)09\x1D(21)7", "%s%n"};
    g_autoptr(QcStation) station = qc_test_station();

    for (guint i = 0; i < G_N_ELEMENTS(serials); i++) {
        g_autoptr(QcRun) run = qc_test_try_store(station, &(QcUnitRequest){.serial = serials[i]},
                                                 QC_UNIT_GOOD, TRUE, NULL);
        g_autoptr(QcRun) found = qc_run_find_attempt(station, NULL, serials[i], 0, NULL);
        g_autofree char *ending = g_strconcat(run->id, "/overview.png", NULL);

        g_assert_cmpstr(found->serial, ==, serials[i]);
        g_assert_true(
            g_str_has_suffix(g_array_index(found->evidence, QcEvidenceFile, 0).path, ending));
    }
}

QC_TEST(a_unit_must_match_its_lot)
{
    g_autoptr(QcStation) station = qc_test_station();
    g_autoptr(QcModel) other = qc_model_load("BL12864G", NULL);
    const QcModel *model = qc_test_model();
    g_autoptr(GError) error = NULL;

    qc_test_open_lot(station, QC_TEST_LOT(.name = "real", .size = 9));
    qc_test_open_lot(station, QC_TEST_LOT(.name = "sim", .size = 9, .simulated = TRUE));
    const QcUnitRequest real = {.serial = "S", .lot = "real"};
    const QcUnitRequest simulated = {.serial = "S", .lot = "sim"};
    const QcUnitRequest unknown = {.serial = "S", .lot = "none"};

    qc_assert_fails(qc_unit_admit(station, model, TRUE, &real, NULL, &error), QC_ERROR_REFUSED,
                    "takes no simulated run");
    qc_assert_fails(qc_unit_admit(station, model, FALSE, &simulated, NULL, &error),
                    QC_ERROR_REFUSED, "is simulated");
    qc_assert_fails(qc_unit_admit(station, other, FALSE, &real, NULL, &error), QC_ERROR_REFUSED,
                    "not of BL12864G");
    qc_assert_fails(qc_unit_admit(station, model, FALSE, &unknown, NULL, &error), QC_ERROR_INPUT,
                    "there is no lot");
    qc_assert_succeeds(qc_unit_admit(station, model, FALSE, &real, NULL, &error));
}

QC_TEST(a_review_passed_leaves_other_failures_and_the_first_verdict)
{
    g_autoptr(QcStation) station = qc_test_station();
    const char *doubtful = qc_test_store(station, NULL, "S1", QC_UNIT_REVIEW);
    const char *failed = qc_test_store(station, NULL, "S2", QC_UNIT_MINOR_AND_REVIEW);
    g_autoptr(GError) error = NULL;
    g_autoptr(QcRun) passed =
        qc_run_settle_review(station, NULL, doubtful, QC_VERDICT_PASS, 0, "measured again", &error);
    g_autoptr(QcRun) still =
        qc_run_settle_review(station, NULL, failed, QC_VERDICT_PASS, 0, NULL, &error);

    g_assert_cmpint(passed->result->verdict, ==, QC_VERDICT_PASS);
    g_assert_cmpint(passed->first_verdict, ==, QC_VERDICT_REVIEW);
    g_assert_cmpstr(g_array_index(passed->amendments, QcAmendment, 0).reason, ==, "measured again");
    g_assert_cmpint(still->result->verdict, ==, QC_VERDICT_FAIL);
    g_assert_cmpint(still->result->severity, ==, QC_SEVERITY_MINOR);
    qc_assert_fails(qc_run_settle_review(station, NULL, failed, QC_VERDICT_PASS, 0, NULL, &error),
                    QC_ERROR_REFUSED, "no open review");
    qc_assert_fails(qc_run_settle_review(station, NULL,
                                         qc_test_store(station, NULL, "S3", QC_UNIT_ERROR),
                                         QC_VERDICT_PASS, 0, NULL, &error),
                    QC_ERROR_REFUSED, "test it again");
}

static QcRun *mark_spot(QcStation *station, const char *run_id, double diameter_mm, GError **error)
{
    QcDefect spot = qc_defect_of_kind(QC_DEFECT_DARK_SPOT);

    spot.x_mm = 20 * diameter_mm;
    spot.y_mm = 2;
    spot.length_mm = spot.width_mm = diameter_mm;
    return qc_run_add_defect(station, NULL, run_id, &spot, NULL, error);
}

QC_TEST(a_marked_defect_is_graded_by_the_runs_own_tables)
{
    g_autoptr(QcStation) station = qc_test_station();
    const char *id = qc_test_store(station, NULL, "S1", QC_UNIT_GOOD);
    g_autoptr(GError) error = NULL;
    g_autoptr(QcRun) small = mark_spot(station, id, 0.05, &error);
    g_autoptr(QcRun) large = mark_spot(station, id, 0.4, &error);

    g_assert_no_error(error);
    g_assert_cmpint(small->result->verdict, ==, QC_VERDICT_PASS);
    g_assert_cmpint(large->result->verdict, ==, QC_VERDICT_FAIL);
    g_assert_cmpuint(large->result->reasons->len, ==, 1);
    g_assert_cmpint(g_array_index(large->result->defects, QcDefect, 0).standing, ==,
                    QC_STANDING_IGNORED);
    g_assert_cmpint(g_array_index(large->result->defects, QcDefect, 1).standing, ==,
                    QC_STANDING_REJECTED);
    qc_assert_fails(mark_spot(station, id, 0, &error), QC_ERROR_INPUT, "judged by its size");
    qc_assert_fails(mark_spot(station, id, NAN, &error), QC_ERROR_INPUT, "must be numbers");

    g_autoptr(QcRun) failed =
        mark_spot(station, qc_test_store(station, NULL, "S2", QC_UNIT_MAJOR), 0.05, &error);

    g_assert_cmpint(failed->result->severity, ==, QC_SEVERITY_MAJOR);
}
