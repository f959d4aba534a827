#pragma once

#include "sequences/text/sheet.h"
#include "station/lots/station.h"

/* Each stores the whole file or nothing, and passes over rows that are stored already. `hints` may
 * be NULL. */

/* Results from elsewhere: serial, major, minor and, optionally, tested_at, operator and note. */
gboolean qc_lot_import_results(QcStation *station, const char *lot, const char *path,
                               const QcSheetHints *hints, guint *added, guint *known,
                               GError **error);

/* The sign of a wrong file: a warning where serials imported into this lot are also in another of
 * that supplier and model, resubmissions apart. Else NULL. Shops that number each lot's units from
 * 1 have the same, so it is no error. */
char *qc_lot_warn_of_shared_serials(QcStation *station, const char *lot);

/* Opens a lot for each row of a receiving list. Gives a QcLotStatus for each row. */
GPtrArray *qc_lot_open_list(QcStation *station, const char *path, const QcSheetHints *hints,
                            gboolean simulated, guint *added, GError **error);
