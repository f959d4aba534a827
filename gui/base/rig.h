#pragma once

#include "fixtures/bench.h"

/* The bench and its model, kept open from unit to unit. Only the bench's worker touches them. */
typedef struct {
    QcBench *bench; /* NULL while closed, as is the model */
    QcModel *model;
    char *name;
    const char *bus;    /* NULL for the default of each model */
    gboolean real_time; /* for the simulated bench */
} QcRig;

/* Opens the bench anew if its name or the model's revision has changed. The rig
 * owns the result. */
QcBench *qc_rig_open(QcRig *rig, const char *bench_name, const QcModel *model, GError **error);
void qc_rig_close(QcRig *rig);

/* A bench file can be simulated too. It reads the file, on any thread; a bad one gives FALSE. */
gboolean qc_rig_is_simulated(const char *bench_name);
