#include "sequences/text/json.h"
#include "station/cli/lot_output.h"
#include "station/cli/session.h"
#include "station/lots/import.h"

static gboolean run(QcCli *cli, GError **error)
{
    g_autoptr(JsonObject) members = json_object_new();
    QcSheetHints hints;
    guint added = 0;
    guint known = 0;
    g_autoptr(QcStation) station =
        qc_cli_sheet_hints(cli, &hints, error) ? qc_cli_open_station(cli, error) : NULL;

    if (!station || !qc_lot_import_results(station, qc_cli_operand(cli, 0), qc_cli_operand(cli, 1),
                                           &hints, &added, &known, error))
        return FALSE;
    g_autofree char *warning =
        added > 0 ? qc_lot_warn_of_shared_serials(station, qc_cli_operand(cli, 0)) : NULL;

    qc_cli_print(cli, "Results added: %u. Stored already: %u.", added, known);
    if (warning)
        qc_cli_print(cli, "Warning: %s.", warning);
    qc_json_set_text(members, "warning", warning);
    json_object_set_int_member(members, "added", added);
    json_object_set_int_member(members, "already_stored", known);
    return qc_cli_show_decision(cli, station, members, error);
}

static const QcOption options[] = {QC_OPTION_ENCODING, QC_OPTION_DATES, QC_OPTION_USER, {0}};

static const QcCommand lot_import = {"lot import",
                                     "LOT RESULTS.csv",
                                     2,
                                     2,
                                     "Add results inspected by eye or on another bench",
                                     options,
                                     run};
QC_REGISTER_COMMAND(lot_import)
