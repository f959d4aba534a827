#include "station/plant/sync.h"
#include "sequences/base/error.h"
#include "sequences/text/json.h"
#include "station/cli/session.h"

static void print_amount(const QcCli *cli, const char *label, gint64 runs, gint64 entries)
{
    qc_cli_print(cli, "%-12s %" G_GINT64_FORMAT " %s, in %" G_GINT64_FORMAT " journal %s", label,
                 runs, runs == 1 ? "run" : "runs", entries, entries == 1 ? "entry" : "entries");
}

static gboolean print_standing(QcCli *cli, QcStation *station, const QcSyncTally *tally,
                               GError **error)
{
    g_autoptr(QcPlantLink) link = qc_db_load_plant_link(qc_station_db(station), error);
    g_autoptr(JsonObject) object = json_object_new();

    if (!link)
        return FALSE;
    const gboolean stale = qc_plant_history_is_stale(station, link);
    qc_json_set_text(object, "plant", link->connection);
    json_object_set_int_member(object, "sent_entries", tally->sent_entries);
    json_object_set_int_member(object, "sent_runs", tally->sent_runs);
    json_object_set_int_member(object, "received_lots", tally->received_lots);
    json_object_set_int_member(object, "waiting_entries", link->waiting_entries);
    json_object_set_int_member(object, "waiting_runs", link->waiting_runs);
    qc_json_set_text(object, "synced_at", link->synced_at);
    qc_json_set_text(object, "failure", link->failure);
    json_object_set_boolean_member(object, "stale", stale);
    qc_cli_print_json(cli, object);

    qc_cli_print(cli, "Saved plant: %s", link->connection ? link->connection : "none");
    qc_cli_print(cli, "Last sync:   %s%s", link->synced_at ? link->synced_at : "never",
                 stale ? " (other stations' recent lots may be missing)" : "");
    if (link->failure)
        qc_cli_print(cli, "Last try:    %s", link->failure);
    print_amount(cli, "Waiting:", link->waiting_runs, link->waiting_entries);
    return TRUE;
}

static gboolean run(QcCli *cli, GError **error)
{
    const char *connection = qc_cli_text(cli, "plant");
    const gboolean save = qc_cli_flag(cli, "save");
    const gboolean forget = qc_cli_flag(cli, "forget");
    QcSyncTally tally = {0};

    if (qc_cli_count_operands(cli) > 0)
        return qc_fail(
            error, QC_ERROR_INPUT,
            "sync takes options alone: put the whole connection in quotes after --plant");
    if (save && (!connection || forget))
        return qc_fail(error, QC_ERROR_INPUT,
                       "--save goes with --plant CONNECTION, and not with --forget");
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    if (!station || ((save || forget) &&
                     !qc_plant_save_connection(station, NULL, save ? connection : NULL, error)))
        return FALSE;
    if (!forget && !qc_cli_flag(cli, "status")) {
        if (!qc_plant_sync(station, connection, qc_cli_catch_signals(cli), &tally, error))
            return FALSE;
        print_amount(cli, "Sent:", tally.sent_runs, tally.sent_entries);
        qc_cli_print(cli, "Received:    %" G_GINT64_FORMAT " %s", tally.received_lots,
                     tally.received_lots == 1 ? "lot" : "lots");
    }
    return print_standing(cli, station, &tally, error);
}

static const QcOption options[] = {
    {"plant", "CONNECTION", "A PostgreSQL connection string or URI (default: the saved one)",
     FALSE},
    {"save", NULL, "Keep that connection, for the app and for later syncs", FALSE},
    {"forget", NULL, "Drop the saved connection, and stand alone", FALSE},
    {"status", NULL, "Only show the backlog, without the network", FALSE},
    QC_OPTION_USER,
    {NULL, NULL, NULL, FALSE},
};

static const QcCommand command = {
    .name = "sync",
    .max_operands = QC_MANY, /* refused without being shown, since one may be a password */
    .summary = "Send records to the plant database, and fetch other stations' lots",
    .options = options,
    .run = run,
};
QC_REGISTER_COMMAND(command)
