#include "station/cli/lot_output.h"
#include "station/cli/session.h"
#include "station/lots/lots.h"

#define MAX_SEED ((G_GINT64_CONSTANT(1) << 53) - 1)

static gboolean read_numbers(const QcCli *cli, QcLotRequest *request, GError **error)
{
    gint64 size = 0;
    gint64 tray = 0;
    gint64 carton = 0;

    if (!qc_cli_count(cli, "size", 1, QC_MAX_LOT_SIZE, &size, error) ||
        !qc_cli_count(cli, "units-per-tray", 1, QC_MAX_LOT_SIZE, &tray, error) ||
        !qc_cli_count(cli, "trays-per-carton", 1, QC_MAX_LOT_SIZE, &carton, error) ||
        !qc_cli_count(cli, "seed", 1, MAX_SEED, &request->seed, error))
        return FALSE;
    request->size = (int)size;
    request->packing = (QcPacking){(int)tray, (int)carton};
    return TRUE;
}

static gboolean run(QcCli *cli, GError **error)
{
    QcLotRequest request = {
        .name = qc_cli_operand(cli, 0),
        .supplier = qc_cli_text(cli, "supplier"),
        .model = qc_cli_text(cli, "model"),
        .order_number = qc_cli_text(cli, "order"),
        .date_code = qc_cli_text(cli, "date-code"),
        .note = qc_cli_text(cli, "note"),
        .simulated = qc_cli_flag(cli, "simulated"),
        .resubmits = qc_cli_text(cli, "resubmits"),
        .standard = qc_cli_text(cli, "standard"),
        .level = qc_cli_text(cli, "level"),
        .scheme = qc_cli_text(cli, "scheme"),
        .major_aql = qc_cli_text(cli, "major-aql"),
        .minor_aql = qc_cli_text(cli, "minor-aql"),
        .reason = qc_cli_text(cli, "reason"),
    };
    g_autofree char *shipped = NULL;

    if (!read_numbers(cli, &request, error) || !qc_cli_day(cli, "shipped", &shipped, error))
        return FALSE;
    request.shipped = shipped;
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcLotStatus) status = station ? qc_lot_open(station, NULL, &request, error) : NULL;

    if (!status)
        return FALSE;
    qc_cli_print_lot(cli, status, NULL);
    if (!request.simulated)
        qc_cli_note_stale_history(station);
    return TRUE;
}

static const QcOption options[] = {
    {"model", "MODEL", "A model's name or file", TRUE},
    {"supplier", "NAME", "Whose history sets the severity of inspection", TRUE},
    {"size", "N", "Units in the lot", TRUE},
    {"order", "TEXT", "The order number", FALSE},
    {"date-code", "TEXT", "As printed on the modules", FALSE},
    {"shipped", "DATE", "The day that it left the supplier", FALSE},
    {"note", "TEXT", "Kept with the lot", FALSE},
    {"units-per-tray", "N", "For the pick list", FALSE},
    {"trays-per-carton", "N", "For the pick list", FALSE},
    {"seed", "N", "Of the random sample; drawn unless given", FALSE},
    {"simulated", NULL, "For the simulated bench; outside the supplier's history", FALSE},
    {"resubmits", "LOT", "The rejected lot that this one is, sorted or reworked", FALSE},
    {"scheme", "single|double|c0|screening", "Single unless given; screening is every unit", FALSE},
    {"standard", "iso2859-1|z1.4|mil-std-105e", "Instead of the model's", FALSE},
    {"level", "LEVEL", "Instead of the model's: I, II, III, or S-1 to S-4", FALSE},
    {"major-aql", "AQL", "Instead of the model's", FALSE},
    {"minor-aql", "AQL", "Instead of the model's", FALSE},
    {"reason", "TEXT", "Why the model's terms are overridden", FALSE},
    QC_OPTION_DATES,
    QC_OPTION_USER,
    {0},
};

static const QcCommand lot_open = {
    "lot open", "LOT", 1, 1, "Open a lot, and freeze its sampling plans", options, run};
QC_REGISTER_COMMAND(lot_open)
