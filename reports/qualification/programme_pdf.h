#pragma once

#include "reports/base/style.h"
#include "reports/qualification/programme.h"

#include <gio/gio.h>

gboolean qc_programme_write_pdf(const QcProgramme *programme, const QcReportStyle *style,
                                const char *path, GCancellable *cancellable, GError **error);
