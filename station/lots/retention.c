#include "station/lots/retention.h"

#include "db/accounts.h"
#include "sequences/text/number.h"
#include "station/lots/settings.h"

typedef struct {
    QcSetting days;
    gboolean frames;
    const char *done_until; /* the setting that holds how far it has been applied */
    const char *what;
} Rule;

static const Rule rules[] = {
    {QC_SETTING_FRAME_DAYS, TRUE, "frames_removed_until", "full frames"},
    {QC_SETTING_PICTURE_DAYS, FALSE, "pictures_removed_until", "overviews and crops"},
};

/* `*until` is NULL where the files stay for ever. */
static gboolean find_cutoff(QcStation *station, const Rule *rule, char **until, GError **error)
{
    const char *setting = qc_setting_get(station, rule->days, error);
    gint64 days = 0;

    if (!setting || !qc_count_parse(setting, 0, G_MAXINT16 * 2, &days, error))
        return FALSE;
    if (days > 0)
        *until =
            qc_db_format_time_us(qc_db_now_us(qc_station_db(station)) - days * G_TIME_SPAN_DAY);
    return TRUE;
}

/* The removal is on record before a file goes, so a kill leaves no record without its file. */
static gboolean remove_expired(QcStation *station, const QcUser *signer, const Rule *rule,
                               const QcExpiry *expiry, QcFileCount *removed, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "retention", error);
    gint64 runs = 0;

    if (!transaction || !qc_db_mark_expired(db, expiry, &runs, error))
        return FALSE;
    g_autofree char *detail = g_strdup_printf("removed from before %s", expiry->until);
    QcDeed deed = {"retention", .subject = rule->what, .detail = detail};

    return (runs == 0 || qc_station_audit(station, signer, &deed, error)) &&
           qc_transaction_commit(transaction, error) &&
           qc_db_sweep_expired(db, expiry, FALSE, removed, error) &&
           qc_db_put_setting(db, rule->done_until, expiry->until, error);
}

gboolean qc_retention_apply(QcStation *station, const QcUser *signer, gboolean dry_run,
                            QcFileCount *removed, GError **error)
{
    *removed = (QcFileCount){0};
    if (!dry_run &&
        !qc_station_require(station, signer, QC_ROLE_ENGINEER, "remove old evidence", NULL, error))
        return FALSE;
    for (const Rule *rule = rules; rule < rules + G_N_ELEMENTS(rules); rule++) {
        g_autofree char *until = NULL;

        if (!find_cutoff(station, rule, &until, error))
            return FALSE;
        QcExpiry expiry = {rule->frames, "", until};

        if (until &&
            !(dry_run ? qc_db_sweep_expired(qc_station_db(station), &expiry, TRUE, removed, error)
                      : remove_expired(station, signer, rule, &expiry, removed, error)))
            return FALSE;
    }
    return TRUE;
}

gboolean qc_retention_catch_up(QcStation *station, GError **error)
{
    QcFileCount removed = {0};

    for (const Rule *rule = rules; rule < rules + G_N_ELEMENTS(rules); rule++) {
        g_autofree char *since = NULL;
        g_autofree char *until = NULL;

        if (!find_cutoff(station, rule, &until, error) ||
            !qc_db_read_setting(qc_station_db(station), rule->done_until, &since, error))
            return FALSE;
        /* After a clock that ran ahead, or a longer setting, it starts afresh. */
        QcExpiry expiry = {rule->frames, since && g_strcmp0(since, until) <= 0 ? since : "", until};

        if (until && !remove_expired(station, NULL, rule, &expiry, &removed, error))
            return FALSE;
    }
    return TRUE;
}
