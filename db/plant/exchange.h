#pragma once

#include "db/database.h"

#include <gio/gio.h>

typedef struct {
    gint64 sent_entries, sent_runs;
    gint64 received_lots;
} QcSyncTally;

/* One whole exchange with the plant database. `sent` is the journal position that the plant is
 * thought to hold; it and the tally follow each batch that arrives. */
gboolean qc_plant_exchange(QcDb *db, const char *connection, const char *station_name,
                           GCancellable *cancellable, gint64 *sent, QcSyncTally *tally,
                           GError **error);
