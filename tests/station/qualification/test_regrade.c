#include "station/grading/grading.h"
#include "station/lots/amendments.h"
#include "station/qualification/regrade.h"
#include "tests/station/qualification/rig.h"
#include "tests/support/command.h"

#define SPOT_ROWS(limit)                                                                           \
    "oqc: {tables: {spot: {rows: [{up_to: 0.1 mm, allowed: any}, {above: 0.1 mm, up_to: " limit    \
    ", allowed: 1}, {above: " limit ", allowed: 0}]}}}\n"

static QcModel *changed_model(const char *changes)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *source = g_strconcat("include: " QC_TEST_MODEL ".yaml\n", changes, NULL);
    QcModel *model = qc_model_load(qc_test_write("changed.yaml", source), &error);

    g_assert_no_error(error);
    return model;
}

/* "SERIAL verdict" of each unit that would change, and then the lot's decision. */
static const char *regrade(QcStation *station, const char *changes)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcModel) model = changed_model(changes);
    g_autoptr(QcRegrade) found = qc_regrade_lot(station, "L", model, NULL, &error);
    g_autoptr(GString) text = g_string_new(NULL);

    g_assert_no_error(error);
    for (guint i = 0; i < found->changed->len; i++) {
        const QcRegradedUnit *unit = &g_array_index(found->changed, QcRegradedUnit, i);
        g_string_append_printf(text, "%s %s, ", unit->serial,
                               qc_verdict_name(unit->would_be->verdict));
    }
    g_string_append(text, qc_decision_name(found->decision));
    return g_intern_string(text->str);
}

/* A lot with a unit for each fault, named after it; "good" has none. */
static QcStation *inspect_lot(const char *const *faults)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(QcBench) bench = open_bench(qc_test_model());
    QcStation *station = open_station();

    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = (int)g_strv_length((char **)faults),
                                          .simulated = TRUE));
    for (; *faults; faults++) {
        qc_sim_load_panel(qc_bench_sim(bench), *faults,
                          g_str_equal(*faults, "good") ? NULL : QC_ARGS(*faults), NULL);

        g_autoptr(QcRun) run = qc_unit_test(
            station, bench, &(QcUnitRequest){.serial = *faults, .lot = "L"}, NULL, NULL, &error);
        g_assert_no_error(error);
        if (run->standing.verdict == QC_VERDICT_REVIEW)
            qc_run_free(qc_run_settle_review(station, NULL, run->id, QC_VERDICT_PASS,
                                             QC_SEVERITY_NONE, "looked", &error));
    }
    return station;
}

QC_TEST(limits_and_tables_are_applied_anew_and_nothing_is_written)
{
    g_autoptr(QcStation) station = inspect_lot(QC_ARGS("good", "dim_panel", "marginal_spot"));
    gint64 entries = qc_test_count_rows(station, "journal");

    g_assert_cmpstr(regrade(station, ""), ==, "reject");
    g_assert_cmpstr(regrade(station, "steps: {light: {luminance: {min: 50 cd/m²}}}\n"), ==,
                    "dim_panel pass, accept");
    g_assert_cmpstr(regrade(station, SPOT_ROWS("0.2 mm")), ==, "marginal_spot fail, reject");
    g_assert_cmpstr(regrade(station, "steps: {current: {panel_current: {max: 11000 µA}}}\n"), ==,
                    "reject");
    g_assert_cmpstr(regrade(station, "steps: {current: {panel_current: {max: 2000 µA}}}\n"), ==,
                    "good fail, marginal_spot fail, reject");
    g_assert_cmpstr(regrade(station, "sampling: {major_aql: 10}\n"), ==, "accept");
    g_assert_cmpstr(regrade(station, "steps: {idle: {kind: current, after: current, lit: 10 %, "
                                     "power: {max: 1 W, severity: major, origin: x}}}\n"),
                    ==, "good review, marginal_spot review, reject");
    g_assert_cmpint(qc_test_count_rows(station, "journal"), ==, entries);
}

QC_TEST(a_new_threshold_goes_back_to_the_stored_frames)
{
    g_autoptr(QcStation) station = inspect_lot(QC_ARGS("good", "dim_dot"));
    g_autoptr(QcModel) lenient = changed_model("oqc: {dim_below: 25 %}\n");
    g_autoptr(QcOutcome) outcome =
        QC_OLEDQC("regrade", "L", "--model", lenient->path, "--db", qc_test_db_path());

    qc_assert_status(outcome, 0);
    qc_assert_contains(outcome->out, "reject on record; accept under this model file");
    qc_assert_contains(outcome->out, "dim_dot: major fail would be pass");
    qc_assert_contains(outcome->out, "judged on the defects found then: 1");
    g_assert_cmpstr(regrade(station, "oqc: {dim_below: 74 %}\n"), ==, "reject");
}

QC_TEST(a_cut_off_and_an_operators_find_stay)
{
    g_autoptr(QcStation) station = inspect_lot(QC_ARGS("overcurrent", "glass_chip", "crack"));

    g_assert_cmpstr(regrade(station, SPOT_ROWS("0.3 mm")), ==, "reject");
    g_assert_cmpstr(regrade(station, "skip: [checks]\n"), ==,
                    "glass_chip pass, crack pass, reject");
}

QC_TEST(a_later_unit_does_not_take_the_place_of_one_that_is_set_aside)
{
    const int sample = 20; /* of a lot of 21, for major defects */
    g_autoptr(QcStation) station = open_station();
    g_autoptr(GString) results = g_string_new("serial,major,minor\n");

    for (int i = 0; i <= sample; i++)
        g_string_append_printf(results, "S%d,%d,0\n", i, i == 0);
    qc_test_open_lot(station, QC_TEST_LOT(.name = "L", .size = sample + 1));
    g_autoptr(QcOutcome) imported =
        QC_OLEDQC("lot", "import", "L", qc_test_write("results.csv", results->str), "--db",
                  qc_test_db_path());
    g_autoptr(QcOutcome) amended =
        QC_OLEDQC("unit", "set-aside", "S0", "--reason", "wrong nest", "--db", qc_test_db_path());

    g_assert_cmpstr(imported->err, ==, "");
    qc_assert_status(amended, 0);
    g_assert_cmpstr(regrade(station, ""), ==, "pending");
}
