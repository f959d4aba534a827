#include "station/cli/lot_output.h"
#include "station/cli/session.h"
#include "station/lots/lots.h"

/* Whoever signs must see that a sampled panel never gave a verdict. */
static gboolean name_unjudged(QcStation *station, const QcLot *lot, GError **error)
{
    g_autoptr(GArray) units = qc_lot_list_units(station, lot, error);

    for (guint i = 0; units && i < units->len; i++) {
        const QcLotUnit *unit = &g_array_index(units, QcLotUnit, i);

        if (!unit->run_number && !unit->withdrawn)
            qc_cli_note("%s has no verdict that counts, and is not in the decision.", unit->serial);
    }
    return units != NULL;
}

static gboolean run(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcLotStatus) status = station ? qc_lot_close(station, NULL, qc_cli_operand(cli, 0),
                                                           qc_cli_text(cli, "note"), error)
                                            : NULL;

    if (!status)
        return FALSE;
    qc_cli_print_lot(cli, status, NULL);
    qc_cli_raise_status(cli, qc_exit_of_decision(status->decision));
    if (status->outcome)
        return name_unjudged(station, status->lot, error);
    qc_cli_note("Lot %s has no decision yet, so it stays open: units to go %d, open reviews %d, "
                "set aside %d.",
                status->lot->name, MAX(0, status->needed - status->units), status->open_reviews,
                status->held_places);
    return TRUE;
}

static const QcOption options[] = {
    {"note", "TEXT", "Kept with the signature", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcCommand lot_close = {
    "lot close", "LOT", 1, 1, "Sign a lot's decision, after which it does not change",
    options,     run};
QC_REGISTER_COMMAND(lot_close)
