#pragma once

#include "station/lots/status.h"

#include <gio/gio.h>

#define QC_DEMO_MODEL "TSO6432-16"

typedef struct {
    const char *model; /* a name or a path */
    int size;
    gboolean rejected;         /* one faulty panel more than the plan accepts */
    GCancellable *cancellable; /* may be NULL */
    /* Called once the lot is open, with NULL for `run`, and after each run is stored. */
    void (*progress)(const QcLotStatus *status, const QcRun *run, gpointer data);
    gpointer progress_data;
} QcDemo;

/* Opens a simulated lot under a free name, tests its sample on the simulated bench with a few
 * faulty panels among it, and closes it. */
QcLotStatus *qc_demo_inspect_lot(QcStation *station, const QcDemo *demo, GError **error);
