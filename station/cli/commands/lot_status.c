#include "station/cli/lot_output.h"
#include "station/cli/session.h"

static gboolean run(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station && qc_cli_show_decision(cli, station, NULL, error);
}

static const QcCommand lot_status = {
    "lot status", "LOT", 1, 1, "Show a lot's counts against Ac and Re, and its decision",
    NULL,         run};
QC_REGISTER_COMMAND(lot_status)
