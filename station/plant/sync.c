#include "station/plant/sync.h"

#include "db/plant/client.h"
#include "sequences/base/error.h"
#include "sequences/base/paths.h"

static const QcPlantClient *load_client(const char *connection, GError **error)
{
    if (connection)
        return qc_module_symbol(QC_PLANT_MODULE, QC_PLANT_SYMBOL, error);
    qc_fail(error, QC_ERROR_INPUT,
            "no plant database is set: name one with `oledqc sync --plant CONNECTION --save`");
    return NULL;
}

gboolean qc_plant_sync(QcStation *station, const char *connection, GCancellable *cancellable,
                       QcSyncTally *tally, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcPlantLink) link = qc_db_load_plant_link(db, error);
    g_autoptr(GError) failure = NULL;

    *tally = (QcSyncTally){0};
    if (!link)
        return FALSE;
    const char *chosen = connection ? connection : link->connection;
    const QcPlantClient *client = load_client(chosen, error);
    g_autofree char *plain = client ? client->without_secrets(chosen, NULL, error) : NULL;

    if (!plain)
        return FALSE;
    /* A sync with another plant says nothing of the saved one's backlog. */
    if (connection && link->connection && !g_str_equal(plain, link->connection))
        return client->exchange(db, chosen, qc_station_name(station), cancellable, &link->sent,
                                tally, error);
    if (client->exchange(db, chosen, qc_station_name(station), cancellable, &link->sent, tally,
                         &failure))
        return qc_db_note_sync(db, link->sent, NULL, error);
    qc_db_note_sync(db, link->sent, failure->message, NULL);
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

gboolean qc_plant_verify(QcDb *db, QcVerification *found, GError **error)
{
    g_autoptr(QcPlantLink) link = qc_db_load_plant_link(db, error);
    const QcPlantClient *client = link ? load_client(link->connection, error) : NULL;

    return client && client->compare(db, link->connection, found, error);
}

static char *check_for_saving(const char *connection, GError **error)
{
    const QcPlantClient *client = load_client(connection, error);
    gboolean had_secret = FALSE;
    g_autofree char *plain =
        client ? client->without_secrets(connection, &had_secret, error) : NULL;

    if (!had_secret)
        return g_steal_pointer(&plain);
    qc_fail(error, QC_ERROR_INPUT,
            "a password is never saved: leave it out of the connection, and put it in ~/.pgpass");
    return NULL;
}

gboolean qc_plant_save_connection(QcStation *station, const QcUser *signer, const char *connection,
                                  GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autofree char *plain = connection ? check_for_saving(connection, error) : NULL;

    if (connection && !plain)
        return FALSE;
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
