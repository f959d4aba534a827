#pragma once

#include "reports/base/style.h"
#include "reports/lot/report.h"

#include <gio/gio.h>

gboolean qc_lot_write_pdf(const QcLotReport *report, QcReportStyle style, const char *path,
                          GCancellable *cancellable, GError **error);
