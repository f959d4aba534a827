/* What is signed for a lot, apart from its decision. */

#include "station/cli/lot_output.h"
#include "station/cli/session.h"
#include "station/lots/lots.h"

static gboolean dispose(QcCli *cli, GError **error)
{
    QcDisposition disposition;
    g_autoptr(QcStation) station = qc_disposition_parse(qc_cli_operand(cli, 1), &disposition, error)
                                       ? qc_cli_open_station(cli, error)
                                       : NULL;

    return station &&
           qc_lot_dispose(station, NULL, qc_cli_operand(cli, 0), disposition,
                          qc_cli_text(cli, "reason"), error) &&
           qc_cli_show_lot(cli, station, error);
}

static gboolean correct(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station &&
           qc_lot_correct(station, NULL, qc_cli_operand(cli, 0), qc_cli_operand(cli, 1),
                          qc_cli_operand(cli, 2), qc_cli_text(cli, "reason"), error) &&
           qc_cli_show_lot(cli, station, error);
}

static gboolean cancel(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station &&
           qc_lot_cancel(station, NULL, qc_cli_operand(cli, 0), qc_cli_text(cli, "reason"),
                         error) &&
           qc_cli_show_lot(cli, station, error);
}

static const QcOption dispose_options[] = {
    {"reason", "TEXT", "Needed for a concession, and to change a disposition", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcOption options[] = {
    {"reason", "TEXT", "Kept with the signature", TRUE},
    QC_OPTION_USER,
    {0},
};

static const QcCommand lot_dispose = {"lot dispose",
                                      "LOT release|return|sort|concession",
                                      2,
                                      2,
                                      "Record what becomes of a closed lot",
                                      dispose_options,
                                      dispose};
QC_REGISTER_COMMAND(lot_dispose)

static const QcCommand lot_correct = {"lot correct",
                                      "LOT order|date_code|shipped|note VALUE",
                                      3,
                                      3,
                                      "Sign a correction beside a lot's record",
                                      options,
                                      correct};
QC_REGISTER_COMMAND(lot_correct)

static const QcCommand lot_cancel = {
    "lot cancel",
    "LOT",
    1,
    1,
    "Close a pending lot with no decision, as when it was opened by mistake",
    options,
    cancel};
QC_REGISTER_COMMAND(lot_cancel)
