#include "station/qualification/regrade.h"
#include "sequences/text/json.h"
#include "station/cli/lot_output.h"
#include "station/cli/session.h"

static JsonObject *result_to_json(const QcResult *result)
{
    JsonObject *object = json_object_new();

    qc_json_set_result(object, result);
    return object;
}

static JsonObject *class_to_json(const QcTally *tally)
{
    JsonObject *object = json_object_new();

    json_object_set_int_member(object, "n", tally->n);
    json_object_set_int_member(object, "ac", tally->ac);
    json_object_set_int_member(object, "re", tally->re);
    json_object_set_int_member(object, "inspected", tally->inspected);
    json_object_set_int_member(object, "nonconforming", tally->nonconforming);
    return object;
}

static JsonObject *standing_to_json(QcDecision decision, const QcClassStatus *classes)
{
    JsonObject *object = json_object_new();

    qc_json_set_text(object, "decision", qc_decision_name(decision));
    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        json_object_set_object_member(object, qc_class_name(each),
                                      class_to_json(&classes[each].tally));
    return object;
}

static void print_json(const QcCli *cli, const QcRegrade *regrade)
{
    g_autoptr(JsonObject) object = json_object_new();
    JsonArray *changed = json_array_new();
    JsonArray *notes = json_array_new();

    qc_json_set_text(object, "lot", regrade->status->lot->name);
    json_object_set_object_member(
        object, "was", standing_to_json(regrade->status->decision, regrade->status->classes));
    json_object_set_object_member(object, "would_be",
                                  standing_to_json(regrade->decision, regrade->classes));
    json_object_set_int_member(object, "units", regrade->n_units);
    json_object_set_int_member(object, "from_frames", regrade->n_from_frames);
    for (guint i = 0; i < regrade->changed->len; i++) {
        const QcRegradedUnit *unit = &g_array_index(regrade->changed, QcRegradedUnit, i);
        JsonObject *each = json_object_new();
        qc_json_set_text(each, "serial", unit->serial);
        json_object_set_object_member(each, "was", result_to_json(unit->was));
        json_object_set_object_member(each, "would_be", result_to_json(unit->would_be));
        json_array_add_object_element(changed, each);
    }
    for (guint i = 0; i < regrade->notes->len; i++)
        json_array_add_string_element(notes, regrade->notes->pdata[i]);
    json_object_set_array_member(object, "changed", changed);
    json_object_set_array_member(object, "notes", notes);
    qc_cli_print_json(cli, object);
}

static void print_reasons(const QcCli *cli, const char *label, const QcResult *result)
{
    for (guint i = 0; i < result->reasons->len; i++)
        qc_cli_print(cli, "    %s: %s", label, ((const QcReason *)result->reasons->pdata[i])->text);
}

static char *describe(const QcResult *result)
{
    const char *severity = qc_severity_name(result->severity);

    return g_strjoin(" ", severity ? severity : qc_verdict_name(result->verdict),
                     severity ? "fail" : NULL, NULL);
}

static void print_text(const QcCli *cli, const QcRegrade *regrade)
{
    qc_cli_print(cli, "Lot %s: %s on record; %s under this model file", regrade->status->lot->name,
                 qc_decision_name(regrade->status->decision), qc_decision_name(regrade->decision));
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        const QcTally *was = &regrade->status->classes[each].tally;
        const QcTally *now = &regrade->classes[each].tally;
        qc_cli_print(cli, "  %s: %d in %d of %d (Ac %d) would be %d in %d of %d (Ac %d)",
                     qc_class_name(each), was->nonconforming, was->inspected, was->n, was->ac,
                     now->nonconforming, now->inspected, now->n, now->ac);
    }
    qc_cli_print(cli, "Units that would change: %u of %d", regrade->changed->len, regrade->n_units);
    for (guint i = 0; i < regrade->changed->len; i++) {
        const QcRegradedUnit *unit = &g_array_index(regrade->changed, QcRegradedUnit, i);
        g_autofree char *was = describe(unit->was);
        g_autofree char *would_be = describe(unit->would_be);
        qc_cli_print(cli, "  %s: %s would be %s", unit->serial, was, would_be);
        print_reasons(cli, "was", unit->was);
        print_reasons(cli, "now", unit->would_be);
    }
    for (guint i = 0; i < regrade->notes->len; i++)
        qc_cli_print(cli, "Note: %s", (const char *)regrade->notes->pdata[i]);
    qc_cli_print(cli, "The records are unchanged.");
}

static gboolean run(QcCli *cli, GError **error)
{
    g_autoptr(QcModel) model = qc_model_load(qc_cli_text(cli, "model"), error);
    g_autoptr(QcStation) station = model ? qc_cli_open_station(cli, error) : NULL;
    g_autoptr(QcRegrade) regrade = station ? qc_regrade_lot(station, qc_cli_operand(cli, 0), model,
                                                            qc_cli_catch_signals(cli), error)
                                           : NULL;

    if (!regrade)
        return FALSE;
    print_text(cli, regrade);
    print_json(cli, regrade);
    qc_cli_raise_status(cli, qc_exit_of_decision(regrade->decision));
    return TRUE;
}

static const QcOption options[] = {
    {"model", "MODEL|FILE", "The changed model file, or a model's name", TRUE},
    {0},
};

static const QcCommand regrade_command = {
    "regrade", "LOT", 1, 1, "List what a changed model file would change in a stored lot",
    options,   run};
QC_REGISTER_COMMAND(regrade_command)
