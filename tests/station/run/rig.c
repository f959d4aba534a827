#include "tests/station/run/rig.h"

static Rig *open_bench(QcModel *model, const char *bus)
{
    g_autoptr(GError) error = NULL;
    Rig *rig = g_new0(Rig, 1);

    rig->model = model;
    rig->bench = qc_bench_open(
        &(QcBenchOptions){.model = model, .bus = qc_model_find_bus(model, bus, NULL)->kind},
        &error);
    g_assert_no_error(error);
    rig->sim = qc_bench_sim(rig->bench);
    return rig;
}

Rig *rig_open(const char *model, const char *bus)
{
    g_autoptr(GError) error = NULL;
    QcModel *loaded = qc_model_load(model, &error);

    g_assert_no_error(error);
    return open_bench(loaded, bus);
}

Rig *rig_open_text(const char *text, const char *bus)
{
    g_autoptr(GError) error = NULL;
    QcModel *model = qc_model_parse(text, "test.yaml", &error);

    g_assert_no_error(error);
    return open_bench(model, bus);
}

void rig_free(Rig *rig)
{
    qc_bench_close(rig->bench);
    qc_model_unref(rig->model);
    g_free(rig);
}

char *tiny_model_text(const char *shipped, const char *more)
{
    g_autoptr(QcModel) model = qc_model_load(shipped, NULL);
    QcGeometry geometry = model->geometry;

    geometry.columns = model->gray_levels > 2 ? 32 : 12;
    return g_strdup_printf("include: %s.yaml\n"
                           "geometry: {columns: %d, active_area: [%g mm, %g mm]}\n%s",
                           shipped, geometry.columns, qc_geometry_width_mm(&geometry),
                           qc_geometry_height_mm(&geometry), more);
}

Rig *rig_open_tiny(const char *shipped, const char *bus, const char *more)
{
    g_autofree char *text = tiny_model_text(shipped, more);

    return rig_open_text(text, bus);
}

QcRunOutcome *rig_run(Rig *rig, const char *faults, const QcRunOptions *options)
{
    g_autoptr(GError) error = NULL;

    qc_sim_load_panel(rig->sim, "unit-1", QC_ARGS(faults), &error);
    g_assert_no_error(error);
    return qc_run_unit(rig->bench, rig->model, options);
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
