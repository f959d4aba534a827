#include "station/cli/session.h"
#include "station/lots/status.h"

static gint compare_picks(gconstpointer one, gconstpointer other, gpointer picks)
{
    const QcPick *first = &g_array_index((GArray *)picks, QcPick, *(const guint *)one);
    const QcPick *second = &g_array_index((GArray *)picks, QcPick, *(const guint *)other);

    return (first->unit > second->unit) - (first->unit < second->unit);
}

static void print_pick(const QcCli *cli, const QcLot *lot, guint order, const QcPick *pick)
{
    g_autoptr(JsonObject) object = json_object_new();

    qc_cli_print(cli, "%6u %7d %5d %9d", order, pick->carton, pick->tray, pick->position);
    json_object_set_string_member(object, "lot", lot->name);
    json_object_set_int_member(object, "order", order);
    json_object_set_int_member(object, "carton", pick->carton);
    json_object_set_int_member(object, "tray", pick->tray);
    json_object_set_int_member(object, "position", pick->position);
    json_object_set_int_member(object, "unit", pick->unit);
    qc_cli_print_json(cli, object);
}

static gboolean run(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcLotStatus) status =
        station ? qc_lot_status(station, qc_cli_operand(cli, 0), error) : NULL;

    if (!status)
        return FALSE;
    g_autoptr(GArray) picks = qc_lot_list_picks(status);
    g_autoptr(GArray) indexes = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < picks->len; i++)
        g_array_append_val(indexes, i);
    if (qc_cli_flag(cli, "by-place"))
        g_array_sort_with_data(indexes, compare_picks, picks);
    qc_cli_print(cli, "Sample of lot %s, from seed %" G_GINT64_FORMAT ". Test in the order given.",
                 status->lot->name, status->lot->seed);
    qc_cli_print(cli, "%6s %7s %5s %9s", "order", "carton", "tray", "position");
    for (guint i = 0; i < indexes->len; i++) {
        guint index = g_array_index(indexes, guint, i);

        print_pick(cli, status->lot, index + 1, &g_array_index(picks, QcPick, index));
    }
    return TRUE;
}

static const QcOption options[] = {
    {"by-place", NULL, "In packing order, so that each carton is opened once", FALSE},
    {0},
};

static const QcCommand lot_picks = {
    "lot picks", "LOT", 1, 1, "List the random sample by carton, tray and position", options, run};
QC_REGISTER_COMMAND(lot_picks)
