#include "sequences/model/electrical.h"

#include "sequences/base/names.h"

static const char *const BUS_NAMES[] = {"spi4", "spi3", "i2c", "8080", "6800", NULL};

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
