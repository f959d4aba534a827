#include "station/cli/lot_output.h"
#include "station/cli/session.h"

static gboolean run(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcLotStatus) status =
        station ? qc_lot_status(station, qc_cli_operand(cli, 0), error) : NULL;

    if (!status)
        return FALSE;
    qc_cli_print_lot(cli, status, NULL);
    qc_cli_raise_status(cli, qc_exit_of_decision(status->decision));
    return TRUE;
}

static const QcCommand lot_status = {
    "lot status", "LOT", 1, 1, "Show a lot's counts against Ac and Re, and its decision",
    NULL,         run};
QC_REGISTER_COMMAND(lot_status)
