#include "tests/station/run/rig.h"

#include "tests/support/files.h"

const char *write_bench_file(const char *from, const char *to)
{
    g_autofree char *original = NULL;

    g_assert_true(
        g_file_get_contents(qc_test_source("fixtures/benches/sim.yaml"), &original, NULL, NULL));

    g_autoptr(GString) text = g_string_new(original);

    g_assert_cmpuint(g_string_replace(text, from, to, 0), >, 0);
    return qc_test_write("bench.yaml", text->str);
}

static char *narrowed_geometry(const char *name)
{
    g_autoptr(QcModel) model = qc_model_load(name, NULL);
    QcGeometry geometry = model->geometry;

    geometry.columns = model->gray_levels > 2 ? 32 : 12;
    return g_strdup_printf("geometry: {columns: %d, active_area: [%g mm, %g mm]}", geometry.columns,
                           qc_geometry_width_mm(&geometry), qc_geometry_height_mm(&geometry));
}

Rig *rig_open(const RigSpec *spec)
{
    const char *name = spec->model;
    g_autofree char *geometry = spec->narrow ? narrowed_geometry(name) : g_strdup("");
    g_autofree char *text =
        g_strdup_printf("include: %s.yaml\n%s\n%s", name, geometry, spec->yaml ? spec->yaml : "");
    g_autoptr(GError) error = NULL;
    Rig *rig = g_new0(Rig, 1);

    rig->model = qc_model_parse(text, "test.yaml", &error);
    g_assert_no_error(error);
    rig->bench = qc_bench_open(
        &(QcBenchOptions){
            .name = spec->bench_from ? write_bench_file(spec->bench_from, spec->bench_to) : NULL,
            .model = rig->model,
            .bus = qc_model_find_bus(rig->model, spec->bus, NULL)->kind,
            .real_time = spec->real_time},
        &error);
    g_assert_no_error(error);
    rig->sim = qc_bench_sim(rig->bench);
    return rig;
}

void rig_free(Rig *rig)
{
    qc_bench_close(rig->bench);
    qc_model_unref(rig->model);
    g_free(rig);
}

QcRunOutcome *rig_run(Rig *rig, const char *faults, const QcRunOptions *options)
{
    g_autoptr(GError) error = NULL;

    qc_sim_load_panel(rig->sim, "unit-1", QC_ARGS(faults), &error);
    g_assert_no_error(error);
    return qc_run_unit(rig->bench, rig->model, options);
}

static void assert_good_run(Rig *rig)
{
    g_autoptr(QcRunOutcome) outcome = rig_run(rig, NULL, NULL);

    assert_verdict(outcome->result, QC_VERDICT_PASS);
    rig_assert_no_violation(rig);
}

/* The transfers of qc_bench_begin_unit() come before the panel is touched. A failure there is put
 * right by opening the adapter again, and the whole test then takes place. */
static guint count_preparations(Rig *rig, QcSimMishap mishap)
{
    qc_sim_load_panel(rig->sim, "unit-1", NULL, NULL);
    g_assert_true(qc_bench_begin_unit(rig->bench, NULL));
    return qc_sim_count(rig->sim, mishap);
}

static void fail_nth(Rig *rig, QcSimMishap mishap, guint nth)
{
    /* Finds the adapter again, so that every run counts from the same state. */
    count_preparations(rig, mishap);
    qc_sim_load_panel(rig->sim, "unit-1", NULL, NULL);
    qc_sim_fail_at(rig->sim, mishap, nth);

    g_autoptr(QcRunOutcome) outcome = qc_run_unit(rig->bench, rig->model, NULL);
    QcSimState state = qc_sim_state(rig->sim);

    if (outcome->result->verdict != QC_VERDICT_ERROR)
        g_printerr("mishap %d at chance %u\n", mishap, nth);
    assert_verdict(outcome->result, QC_VERDICT_ERROR);
    g_assert_false(qc_result_has(outcome->result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR));
    g_assert_cmpint(outcome->ending, ==, QC_ENDING_BENCH_FAULT);
    g_assert_false(outcome->safe_to_touch && (state.logic_on || state.panel_on));
    if (mishap == QC_SIM_USB_UNPLUG)
        return;
    g_assert_true(outcome->safe_to_touch);
    rig_assert_off(rig);
    rig_assert_no_violation(rig);
}

guint rig_sweep(Rig *rig, QcSimMishap mishap, guint stride)
{
    guint first = count_preparations(rig, mishap) + 1, n_runs = 0;

    assert_good_run(rig);
    for (guint nth = first, last = qc_sim_count(rig->sim, mishap); nth <= last; nth += stride) {
        fail_nth(rig, mishap, nth);
        n_runs++;
    }
    assert_good_run(rig);
    return n_runs;
}

void rig_assert_off(const Rig *rig)
{
    QcSimState state = qc_sim_state(rig->sim);

    g_assert_false(state.logic_on);
    g_assert_false(state.panel_on);
    g_assert_false(state.bus_driven);
    g_assert_false(state.lamp_on);
}

void rig_assert_no_violation(const Rig *rig)
{
    g_assert_cmpstr(qc_sim_violations(rig->sim)[0], ==, NULL);
}

void assert_verdict(const QcResult *result, QcVerdict verdict)
{
    for (guint i = 0; result->verdict != verdict && i < result->reasons->len; i++)
        g_printerr("%s\n", ((const QcReason *)result->reasons->pdata[i])->text);
    g_assert_cmpstr(qc_verdict_name(result->verdict), ==, qc_verdict_name(verdict));
}

const QcMeasurement *find_measurement(const QcResult *result, const char *name)
{
    for (guint i = 0; i < result->measurements->len; i++)
        if (g_str_equal(g_array_index(result->measurements, QcMeasurement, i).name, name))
            return &g_array_index(result->measurements, QcMeasurement, i);
    return NULL;
}

const QcReason *find_reason(const QcResult *result, const char *cause)
{
    for (guint i = 0; i < result->reasons->len; i++)
        if (g_str_equal(((const QcReason *)result->reasons->pdata[i])->cause, cause))
            return result->reasons->pdata[i];
    return NULL;
}
