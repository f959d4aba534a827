#include "sequences/model.h"

#include "sequences/base/names.h"

static const char *const BUS_NAMES[] = {"spi4", "spi3", "i2c", "8080", "6800", NULL};

QcModel *qc_model_ref(const QcModel *model)
{
    return g_atomic_rc_box_acquire((QcModel *)model);
}

static void clear_model(gpointer data)
{
    QcModel *model = data;

    g_free(model->init);
    g_free(model->steps);
    g_free(model->checks);
    g_free(model->path);
    g_free(model->source);
    g_free(model->revision);
    g_ptr_array_unref(model->files);
    g_ptr_array_unref(model->warnings);
}

void qc_model_unref(QcModel *model)
{
    if (model)
        g_atomic_rc_box_release_full(model, clear_model);
}

const QcBusSpec *qc_model_find_bus(const QcModel *model, const char *name, GError **error)
{
    const char *names[QC_N_BUS_KINDS + 1] = {NULL};

    if (!name)
        return &model->buses[0];
    for (int i = 0; i < model->n_buses; i++)
        names[i] = qc_bus_kind_name(model->buses[i].kind);

    int index = qc_names_find(names, "bus", name, error);

    if (index >= 0)
        return &model->buses[index];
    g_prefix_error(error, "%s: ", model->name);
    return NULL;
}

const QcStep *qc_model_find_step(const QcModel *model, QcStepKind kind)
{
    for (int i = 0; i < model->n_steps; i++)
        if (model->steps[i].kind == kind)
            return &model->steps[i];
    return NULL;
}

const char *qc_model_measurement_name(const QcModel *model, const QcStep *step, const char *limit)
{
    if (step == qc_model_find_step(model, step->kind))
        return g_intern_string(limit);

    g_autofree char *name = g_strconcat(step->name, ".", limit, NULL);

    return g_intern_string(name);
}

const char *qc_bus_kind_name(QcBusKind kind)
{
    return BUS_NAMES[kind];
}

gboolean qc_bus_kind_parse(const char *text, QcBusKind *kind, GError **error)
{
    int index = qc_names_find(BUS_NAMES, "bus", text, error);

    if (index < 0)
        return FALSE;
    *kind = index;
    return TRUE;
}

const QcPowerAction *qc_power_sequence_find(const QcPowerSequence *sequence, QcPowerActionKind kind)
{
    for (int i = 0; i < sequence->n_actions; i++)
        if (sequence->actions[i].kind == kind)
            return &sequence->actions[i];
    return NULL;
}

const QcReliabilityTest *qc_reliability_find(const QcReliability *reliability, const char *name,
                                             GError **error)
{
    const char *names[QC_RELIABILITY_MAX_TESTS + 1] = {NULL};

    for (int i = 0; i < reliability->n_tests; i++)
        names[i] = reliability->tests[i].name;

    int index = qc_names_find(names, "reliability test", name, error);

    return index < 0 ? NULL : &reliability->tests[index];
}
