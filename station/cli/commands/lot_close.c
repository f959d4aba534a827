#include "station/cli/lot_output.h"
#include "station/cli/session.h"
#include "station/lots/lots.h"

static gboolean run(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcLotStatus) status = station ? qc_lot_close(station, NULL, qc_cli_operand(cli, 0),
                                                           qc_cli_text(cli, "note"), error)
                                            : NULL;

    if (!status)
        return FALSE;
    qc_cli_print_lot(cli, status, NULL);
    if (!status->outcome)
        qc_cli_note(
            "Lot %s has no decision yet, so it stays open: units to go %d, open reviews %d.",
            status->lot->name, MAX(0, status->needed - status->units), status->open_reviews);
    qc_cli_raise_status(cli, qc_exit_of_decision(status->decision));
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
