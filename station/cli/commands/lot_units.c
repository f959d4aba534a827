#include "sequences/text/json.h"
#include "station/cli/session.h"
#include "station/lots/status.h"

#define LINE_FORMAT "%6s  %-24s %-9s %-8s %8s  %s"

static void print_unit(const QcCli *cli, const QcLotStatus *status, int index,
                       const QcLotUnit *unit)
{
    g_autoptr(JsonObject) object = json_object_new();
    g_autofree char *order = unit->place ? g_strdup_printf("%d", unit->place) : g_strdup("");
    g_autofree char *attempts = g_strdup_printf("%d", unit->attempts);
    const char *verdict = unit->run_number ? qc_verdict_name(unit->standing.verdict) : NULL;
    const char *instead = unit->withdrawn ? "withdrawn" : "try again";
    const char *severity = qc_severity_name(qc_run_standing_severity(&unit->standing));
    gboolean open = qc_run_standing_is_open(&unit->standing);
    gboolean in_major = index < status->classes[QC_CLASS_MAJOR].tally.inspected;
    gboolean in_minor = index < status->classes[QC_CLASS_MINOR].tally.inspected;
    g_autofree char *counts_in = g_strconcat(in_major ? "major " : "", in_minor ? "minor " : "",
                                             open ? "(review open)" : "", NULL);

    qc_cli_print(cli, LINE_FORMAT, order, unit->serial, verdict ? verdict : instead,
                 severity ? severity : "", attempts, g_strchomp(counts_in));
    qc_json_set_text(object, "lot", status->lot->name);
    qc_json_set_text(object, "serial", unit->serial);
    qc_json_set_text(object, "verdict", verdict);
    qc_json_set_text(object, "severity", severity);
    json_object_set_int_member(object, "attempts", unit->attempts);
    json_object_set_boolean_member(object, "review_open", open);
    json_object_set_boolean_member(object, "withdrawn", unit->withdrawn);
    json_object_set_boolean_member(object, "in_major_sample", in_major);
    json_object_set_boolean_member(object, "in_minor_sample", in_minor);
    qc_cli_print_json(cli, object);
}

static gboolean run(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcTransaction) reading =
        station ? qc_db_begin_reading(qc_station_db(station), error) : NULL;
    g_autoptr(QcLotStatus) status =
        reading ? qc_lot_status(station, qc_cli_operand(cli, 0), error) : NULL;
    g_autoptr(GArray) units = status ? qc_lot_list_units(station, status->lot, error) : NULL;

    if (!units)
        return FALSE;
    qc_cli_print(cli, LINE_FORMAT, "order", "serial", "verdict", "severity", "attempts", "sample");
    for (guint i = 0; i < units->len; i++)
        print_unit(cli, status, (int)i, &g_array_index(units, QcLotUnit, i));
    return TRUE;
}

static const QcCommand lot_units = {
    "lot units", "LOT", 1, 1, "List a lot's units, each with the verdict that counts", NULL, run};
QC_REGISTER_COMMAND(lot_units)
