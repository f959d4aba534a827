/* The switching rules for one supplier's model. */

#include "sequences/text/json.h"
#include "station/cli/lot_output.h"
#include "station/cli/session.h"
#include "station/lots/suppliers.h"

static JsonObject *switching_to_json(const QcSwitching *state)
{
    JsonObject *object = json_object_new();

    qc_json_set_text(object, "severity", qc_inspection_name(state->inspection));
    json_object_set_boolean_member(object, "discontinued", state->discontinued);
    json_object_set_boolean_member(object, "reduced_earned", state->reduced_earned);
    json_object_set_int_member(object, "score", state->score);
    qc_json_set_text(object, "reason", state->reason);
    return object;
}

static gboolean show(const QcCli *cli, QcStation *station, GError **error)
{
    const char *supplier = qc_cli_operand(cli, 0);
    g_autoptr(QcSupplierHistory) history =
        qc_supplier_history(station, supplier, qc_cli_text(cli, "model"), error);
    g_autoptr(JsonObject) object = json_object_new();

    if (!history)
        return FALSE;
    qc_cli_print(cli, "The next lot of %s from %s (closed lots: %u)", history->model, supplier,
                 history->outcomes->len);
    qc_json_set_text(object, "supplier", supplier);
    qc_json_set_text(object, "model", history->model);
    json_object_set_int_member(object, "lots", history->outcomes->len);
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        qc_cli_print(cli, "  %s  %s", qc_class_name(each), history->next[each].reason);
        json_object_set_object_member(object, qc_class_name(each),
                                      switching_to_json(&history->next[each]));
    }
    qc_cli_print_json(cli, object);
    qc_cli_note_stale_history(station);
    return TRUE;
}

static QcStation *open_with_order(const QcCli *cli, QcSupplierOrder *order, GError **error)
{
    const char *only = qc_cli_text(cli, "class");

    *order = (QcSupplierOrder){qc_cli_operand(cli, 0), qc_cli_text(cli, "model"), QC_SEVERITY_NONE,
                               qc_cli_text(cli, "reason")};
    if (only && !qc_severity_parse(only, &order->only, error))
        return NULL;
    return qc_cli_open_station(cli, error);
}

static gboolean run_status(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    return station && show(cli, station, error);
}

static gboolean run_approve(QcCli *cli, GError **error)
{
    QcSupplierOrder order;
    g_autoptr(QcStation) station = open_with_order(cli, &order, error);

    return station && qc_supplier_approve_reduced(station, NULL, &order, error) &&
           show(cli, station, error);
}

static gboolean run_corrected(QcCli *cli, GError **error)
{
    QcSupplierOrder order;
    g_autoptr(QcStation) station = open_with_order(cli, &order, error);

    return station && qc_supplier_record_corrective_action(station, NULL, &order, error) &&
           show(cli, station, error);
}

static gboolean run_set(QcCli *cli, GError **error)
{
    QcSupplierOrder order;
    QcInspection inspection;
    g_autoptr(QcStation) station = qc_inspection_parse(qc_cli_operand(cli, 1), &inspection, error)
                                       ? open_with_order(cli, &order, error)
                                       : NULL;

    return station && qc_supplier_set_inspection(station, NULL, &order, inspection, error) &&
           show(cli, station, error);
}

// clang-format off
#define OPTIONS_OF_AN_ORDER                                                             \
    {"model", "MODEL", "A model's name or file", TRUE},                                 \
    {"class", "major|minor", "Just this class; else each that it applies to", FALSE},   \
    QC_OPTION_USER
// clang-format on

static const QcOption status_options[] = {{"model", "MODEL", "A model's name or file", TRUE}, {0}};

static const QcOption approve_options[] = {
    OPTIONS_OF_AN_ORDER,
    {"reason", "TEXT", "Such as that production is steady", FALSE},
    {0},
};

static const QcOption reasoned_options[] = {
    OPTIONS_OF_AN_ORDER,
    {"reason", "TEXT", "What was done, or why", TRUE},
    {0},
};

static const QcCommand supplier_status = {
    "supplier status",
    "SUPPLIER",
    1,
    1,
    "Show how a supplier's next lot will be inspected, and why",
    status_options,
    run_status};
QC_REGISTER_COMMAND(supplier_status)

static const QcCommand supplier_approve = {
    "supplier approve", "SUPPLIER", 1, 1, "Approve reduced inspection that has been earned",
    approve_options,    run_approve};
QC_REGISTER_COMMAND(supplier_approve)

static const QcCommand supplier_corrected = {
    "supplier corrected",
    "SUPPLIER",
    1,
    1,
    "Record corrective action, which ends a discontinuation",
    reasoned_options,
    run_corrected};
QC_REGISTER_COMMAND(supplier_corrected)

static const QcCommand supplier_set = {
    "supplier set",
    "SUPPLIER normal|tightened",
    2,
    2,
    "Order a severity of inspection, as when production turns irregular",
    reasoned_options,
    run_set};
QC_REGISTER_COMMAND(supplier_set)
