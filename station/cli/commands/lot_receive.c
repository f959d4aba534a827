#include "station/cli/lot_output.h"
#include "station/cli/session.h"
#include "station/lots/import.h"

static gboolean run(QcCli *cli, GError **error)
{
    QcSheetHints hints;
    guint added = 0;
    g_autoptr(QcStation) station =
        qc_cli_sheet_hints(cli, &hints, error) ? qc_cli_open_station(cli, error) : NULL;
    g_autoptr(GPtrArray) lots = station
                                    ? qc_lot_open_list(station, qc_cli_operand(cli, 0), &hints,
                                                       qc_cli_flag(cli, "simulated"), &added, error)
                                    : NULL;

    if (!lots)
        return FALSE;
    qc_cli_print(cli, "Lots opened: %u. Stored already: %u.", added, lots->len - added);
    qc_cli_print_lot_heading(cli);
    for (guint i = 0; i < lots->len; i++)
        qc_cli_print_lot_line(cli, lots->pdata[i]);
    if (added > 0 && !qc_cli_flag(cli, "simulated"))
        qc_cli_note_stale_history(station);
    return TRUE;
}

static const QcOption options[] = {
    {"simulated", NULL, "For the simulated bench; outside the suppliers' histories", FALSE},
    QC_OPTION_ENCODING,
    QC_OPTION_DATES,
    QC_OPTION_USER,
    {0},
};

static const QcCommand lot_receive = {
    "lot receive", "LIST.csv", 1, 1, "Open a lot for each row of a receiving list", options, run};
QC_REGISTER_COMMAND(lot_receive)
