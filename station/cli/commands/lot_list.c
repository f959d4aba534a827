#include "station/cli/lot_output.h"
#include "station/cli/session.h"

static gboolean run(QcCli *cli, GError **error)
{
    g_autofree char *since = NULL;
    g_autofree char *until = NULL;
    gint64 limit = 0;

    if (!qc_cli_period(cli, &since, &until, error) ||
        !qc_cli_count(cli, "limit", 0, G_MAXINT, &limit, error))
        return FALSE;
    QcLotFilter filter = {.supplier = qc_cli_text(cli, "supplier"),
                          .model = qc_cli_text(cli, "model"),
                          .since = since,
                          .until = until,
                          .only_open = qc_cli_flag(cli, "open"),
                          .limit = (guint)limit};
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(GPtrArray) lots = station ? qc_lot_list(station, &filter, error) : NULL;

    if (!lots)
        return FALSE;
    if (lots->len == 0)
        qc_cli_print(cli, "No lots.");
    else
        qc_cli_print_lot_heading(cli);
    for (guint i = 0; i < lots->len; i++)
        qc_cli_print_lot_line(cli, lots->pdata[i]);
    return TRUE;
}

static const QcOption options[] = {
    {"supplier", "NAME", "Only this supplier's", FALSE},
    {"model", "MODEL", "Only this model's", FALSE},
    {"open", NULL, "Only those that are still open", FALSE},
    {"limit", "N", "Only the newest so many", FALSE},
    QC_OPTION_SINCE,
    QC_OPTION_UNTIL,
    QC_OPTION_DATES,
    {0},
};

static const QcCommand lot_list = {"lot list", NULL, 0, 0, "List lots, oldest first", options, run};
QC_REGISTER_COMMAND(lot_list)
