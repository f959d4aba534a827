#include "db/plant/exchange.h"

#include "db/plant/mirror.h"
#include "db/plant/transfer.h"
#include "sequences/base/error.h"

gboolean qc_plant_exchange(QcDb *db, const char *connection, const char *station_name,
                           GCancellable *cancellable, gint64 *sent, QcSyncTally *tally,
                           GError **error)
{
    /* Closing the connection undoes whatever transaction a failure leaves open. */
    g_autoptr(PGconn) pg = qc_pg_connect(connection, error);
    QcBatch batch = {.position = *sent};

    if (!pg || !qc_plant_prepare(pg, db, error))
        return FALSE;
    do {
        if (g_cancellable_is_cancelled(cancellable))
            return qc_fail(error, QC_ERROR_STOPPED,
                           "the sync was stopped: the next one goes on from here");
        if (!qc_plant_send_batch(pg, db, station_name, &batch, error))
            return FALSE;
        *sent = batch.position;
        tally->sent_entries += batch.entries;
        tally->sent_runs += batch.runs;
    } while (batch.entries > 0);
    return qc_plant_receive(pg, db, batch.branch, &tally->received_lots, error);
}
