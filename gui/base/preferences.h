#pragma once

#include "gui/base/fields.h"

/* What the app picks up again at its next start: "language", "bench", "model", "lot", "sound" and
 * "export_folder". A file that is missing or damaged gives none of them. */
QcFields *qc_preferences_load(void);
gboolean qc_preferences_save(const QcFields *preferences, GError **error);
