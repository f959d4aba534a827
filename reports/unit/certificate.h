#pragma once

#include "db/lots.h"
#include "reports/base/style.h"
#include "sequences/model.h"

#include <gio/gio.h>

typedef struct {
    const QcRun *run;          /* with details */
    gboolean counts;           /* it is the attempt that speaks for the unit */
    const GPtrArray *attempts; /* QcRun: all of this serial's, this one too, oldest first */
    const QcModel *model;      /* NULL where the run names no revision */
    const QcLot *lot;          /* NULL outside a lot */
    const char *lot_decision;
    gint64 made_at_us;
} QcCertificate;

gboolean qc_certificate_write(const QcCertificate *certificate, QcReportStyle style,
                              const char *path, GCancellable *cancellable, GError **error);
