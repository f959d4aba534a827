#pragma once

#include "db/plant/exchange.h"
#include "db/plant/link.h"
#include "db/verify.h"
#include "station/lots/station.h"

/* How often the app syncs, and how old a sync may be before other stations' lots may be missing
 * from the switching rules and the scorecards. */
#define QC_SYNC_INTERVAL_S 60
#define QC_SYNC_STALE_S (15 * 60)

/* Sends this station's new records up and brings other stations' lot outcomes down. `connection` is
 * NULL for the saved one. It waits on the network, so the app gives it a thread and a station of
 * its own. After a failure, the tally holds what did arrive, and the next call goes on from there.
 */
gboolean qc_plant_sync(QcStation *station, const char *connection, GCancellable *cancellable,
                       QcSyncTally *tally, GError **error);

/* qc_plant_compare() with the saved plant. */
gboolean qc_plant_verify(QcDb *db, QcVerification *found, GError **error);

/* Saves the connection, or with NULL forgets it. It needs an engineer, and refuses a password. */
gboolean qc_plant_save_connection(QcStation *station, const QcUser *signer, const char *connection,
                                  GError **error);

/* Whether a station that belongs to a plant may lack other stations' recent lots. The link, with
 * its backlog, comes from qc_db_load_plant_link(), which needs no network. */
gboolean qc_plant_history_is_stale(QcStation *station, const QcPlantLink *link);
