#include "sequences/text/json.h"
#include "station/cli/session.h"

static void print_entry(const QcCli *cli, const QcAuditEntry *entry)
{
    g_autoptr(JsonObject) object = json_object_new();
    g_autofree char *time = qc_cli_local_time(entry->recorded_at);
    gboolean names_lot = entry->lot && !g_str_equal(entry->lot, entry->subject);

    qc_cli_print(cli, "%s  %-14s %-17s %s%s%s: %s%s%s", time, entry->person, entry->action,
                 entry->subject, names_lot ? ", lot " : "", names_lot ? entry->lot : "",
                 entry->detail, entry->reason ? ". Reason: " : "",
                 entry->reason ? entry->reason : "");
    qc_json_set_text(object, "recorded_at", entry->recorded_at);
    qc_json_set_text(object, "person", entry->person);
    qc_json_set_text(object, "role", entry->role);
    qc_json_set_text(object, "action", entry->action);
    qc_json_set_text(object, "lot", entry->lot);
    qc_json_set_text(object, "subject", entry->subject);
    qc_json_set_text(object, "detail", entry->detail);
    qc_json_set_text(object, "reason", entry->reason);
    qc_cli_print_json(cli, object);
}

static gboolean run(QcCli *cli, GError **error)
{
    g_autofree char *since = NULL;
    g_autofree char *until = NULL;
    gint64 limit = 0;

    if (!qc_cli_period(cli, &since, &until, error) ||
        !qc_cli_count(cli, "limit", 0, G_MAXINT, &limit, error))
        return FALSE;
    QcAuditFilter filter = {qc_cli_text(cli, "lot"),
                            qc_cli_text(cli, "action"),
                            qc_cli_text(cli, "person"),
                            since,
                            until,
                            (guint)limit};
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(GPtrArray) entries =
        station ? qc_db_find_audit(qc_station_db(station), &filter, error) : NULL;

    if (entries && entries->len == 0)
        qc_cli_print(cli, "Nothing on the audit trail matches.");
    for (guint i = 0; entries && i < entries->len; i++)
        print_entry(cli, entries->pdata[i]);
    return entries != NULL;
}

static const QcOption options[] = {
    {"lot", "LOT", "Only this lot's", FALSE},
    {"action", "WORD", "Such as review, override, limit_change or disposition", FALSE},
    {"person", "NAME", "Only what this person signed", FALSE},
    QC_OPTION_SINCE,
    QC_OPTION_UNTIL,
    QC_OPTION_DATES,
    {"limit", "N", "Only the newest so many", FALSE},
    {0},
};

static const QcCommand audit = {"audit", NULL, 0, 0, "Show the audit trail, oldest first",
                                options, run};
QC_REGISTER_COMMAND(audit)
