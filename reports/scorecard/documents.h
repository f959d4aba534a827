#pragma once

#include "reports/scorecard/scorecard.h"

#include <gio/gio.h>
#include <json-glib/json-glib.h>

gboolean qc_scorecard_write_pdf(const QcScorecard *card, QcReportStyle style, const char *path,
                                GCancellable *cancellable, GError **error);

JsonObject *qc_scorecard_to_json(const QcScorecard *card);
