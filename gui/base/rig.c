#include "gui/base/rig.h"

#include "fixtures/bench/setup.h"

gboolean qc_rig_is_simulated(const char *bench_name)
{
    g_autoptr(QcBenchSetup) setup = qc_bench_setup_load(bench_name, NULL);

    return setup && setup->simulated;
}

QcBench *qc_rig_open(QcRig *rig, const char *bench_name, const QcModel *model, GError **error)
{
    const QcBusSpec *bus = qc_model_find_bus(model, rig->bus, error);

    if (!bus)
        return NULL;
    if (rig->bench && g_str_equal(rig->name, bench_name) &&
        g_str_equal(rig->model->revision, model->revision))
        return rig->bench;
    qc_rig_close(rig);
    QcBenchOptions options = {
        .name = bench_name,
        .model = model,
        .bus = bus->kind,
        .real_time = rig->real_time && qc_rig_is_simulated(bench_name),
    };
    rig->bench = qc_bench_open(&options, error);
    if (!rig->bench)
        return NULL;
    rig->model = qc_model_ref(model);
    rig->name = g_strdup(bench_name);
    return rig->bench;
}

void qc_rig_close(QcRig *rig)
{
    g_clear_pointer(&rig->bench, qc_bench_close);
    g_clear_pointer(&rig->model, qc_model_unref);
    g_clear_pointer(&rig->name, g_free);
}
