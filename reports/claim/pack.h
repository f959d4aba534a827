#pragma once

#include "reports/base/style.h"
#include "reports/lot/report.h"

#include <gio/gio.h>

/* How often it loads each attempt, and each disputed one besides. */
#define QC_PACK_PASSES 3
#define QC_PACK_DISPUTED_PASSES 3

typedef struct {
    QcReportStyle style;
    gboolean decimal_comma, without_frames;
    GCancellable *cancellable;
    guint n_files, n_left_out; /* set by the call */
} QcPackOrder;

/* One zip archive: a README, the report, its data, the model file, the evidence of each disputed
 * unit, and checksums. Evidence that no longer has its recorded hash is named and left out. */
gboolean qc_lot_write_pack(const QcLotReport *report, QcPackOrder *order, const char *path,
                           GError **error);
