#pragma once

#include "sequences/model.h"
#include "station/lots/status.h"

#include <gio/gio.h>

/* What a stored lot would come to under another model file. It writes nothing. */

typedef struct {
    char *serial;
    QcResult *was, *would_be;
} QcRegradedUnit;

typedef struct {
    QcLotStatus *status; /* as it is on record */
    QcDecision decision; /* as it would be, as are the classes */
    QcClassStatus classes[QC_N_CLASSES];
    GArray *changed;   /* QcRegradedUnit: those whose verdict or classes would differ */
    int n_units;       /* with a verdict that counts */
    int n_from_frames; /* of those, looked at again in their stored images */
    GPtrArray *notes;  /* char *: what the records cannot tell */
} QcRegrade;

void qc_regrade_free(QcRegrade *regrade);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcRegrade, qc_regrade_free)

/* `cancellable` may be NULL. */
QcRegrade *qc_regrade_lot(QcStation *station, const char *lot, const QcModel *model,
                          GCancellable *cancellable, GError **error);
