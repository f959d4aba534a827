#pragma once

#include "reports/base/style.h"
#include "reports/qualification/gauge.h"

#include <gio/gio.h>

gboolean qc_gauge_write_pdf(const QcGaugeStudy *study, const QcReportStyle *style, const char *path,
                            GCancellable *cancellable, GError **error);
