#include "station/plant/sync.h"

#include "db/plant/connection_text.h"
#include "db/plant/exchange.h"
#include "sequences/base/error.h"

gboolean qc_plant_sync(QcStation *station, const char *connection, GCancellable *cancellable,
                       QcSyncTally *tally, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcPlantLink) link = qc_db_load_plant_link(db, error);
    g_autoptr(GError) failure = NULL;

    *tally = (QcSyncTally){0};
    if (!link)
        return FALSE;
    if (!connection && !link->connection)
        return qc_fail(
            error, QC_ERROR_INPUT,
            "no plant database is set: name one with \"oledqc sync --plant CONNECTION --save\"");
    if (qc_plant_exchange(db, connection ? connection : link->connection, qc_station_name(station),
                          cancellable, &link->sent, tally, &failure))
        return qc_db_note_sync(db, link->sent, NULL, error);

    if (!g_error_matches(failure, QC_ERROR, QC_ERROR_INPUT))
        qc_db_note_sync(db, link->sent, failure->message, NULL);
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

gboolean qc_plant_save_connection(QcStation *station, const QcUser *signer, const char *connection,
                                  GError **error)
{
    QcDb *db = qc_station_db(station);
    gboolean had_secret = FALSE;
    g_autofree char *plain =
        connection ? qc_connection_without_secrets(connection, &had_secret, error) : NULL;

    if (connection && !plain)
        return FALSE;
    if (had_secret)
        return qc_fail(
            error, QC_ERROR_INPUT,
            "a password is never saved: leave it out of the connection, and put it in ~/.pgpass");
    if (!qc_station_require(station, signer, QC_ROLE_ENGINEER, "set the plant database", NULL,
                            error))
        return FALSE;

    const QcDeed deed = {.action = "setting", .subject = "plant", .detail = plain ? plain : "none"};
    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "setting", error);
    return transaction && qc_db_set_plant_connection(db, plain, error) &&
           qc_station_audit(station, signer, &deed, error) &&
           qc_transaction_commit(transaction, error);
}

gboolean qc_plant_history_is_stale(QcStation *station, const QcPlantLink *link)
{
    g_autoptr(GDateTime) synced =
        link->synced_at ? g_date_time_new_from_iso8601(link->synced_at, NULL) : NULL;

    if (!synced)
        return link->connection != NULL;

    /* A sync that seems to lie in the future, after the clock was set back, is of unknown age. */
    const gint64 age_s =
        qc_db_now_us(qc_station_db(station)) / G_USEC_PER_SEC - g_date_time_to_unix(synced);
    return link->failure || age_s < 0 || age_s > (gint64)QC_SYNC_STALE_S;
}
