#pragma once

#include "reports/base/language.h"
#include "reports/lot/report.h"

/* Each writes its file whole or not at all, and loads each attempt once. */

gboolean qc_lot_write_csv(const QcLotReport *report, gboolean decimal_comma, const char *path,
                          GError **error);
gboolean qc_lot_write_xlsx(const QcLotReport *report, QcLanguage language, const char *path,
                           GError **error);
/* As schemas/lot-report.schema.json describes it. */
gboolean qc_lot_write_json(const QcLotReport *report, const char *path, GError **error);
