#include "station/cli/lot_output.h"

#include "sequences/text/json.h"
#include "station/cli/session.h"
#include "station/plant/sync.h"

#define AQL_DIGITS 4
#define LINE_FORMAT "%-20s %-9s %-10s %11s %6s %6s  %-16s %s"

QcExit qc_exit_of_decision(QcDecision decision)
{
    if (decision == QC_DECISION_PENDING)
        return QC_EXIT_PENDING;
    return decision == QC_DECISION_ACCEPT ? QC_EXIT_DONE : QC_EXIT_FAIL;
}

static const char *state_name(const QcLotStatus *status)
{
    if (!status->outcome)
        return "open";
    return status->decision == QC_DECISION_PENDING ? "cancelled" : "closed";
}

static JsonObject *class_to_json(const QcLotStatus *status, QcClass defect_class)
{
    const QcPlan *plan = &status->classes[defect_class].plan;
    const QcTally *tally = &status->classes[defect_class].tally;
    JsonObject *object = json_object_new();
    JsonArray *stages = json_array_new();

    qc_json_set_text(object, "severity", qc_inspection_name(plan->request.inspection));
    json_object_set_int_member(object, "n", tally->n);
    json_object_set_int_member(object, "ac", tally->ac);
    json_object_set_int_member(object, "re", tally->re);
    json_object_set_int_member(object, "inspected", tally->inspected);
    json_object_set_int_member(object, "nonconforming", tally->nonconforming);
    qc_json_set_text(object, "decision", qc_decision_name(tally->decision));
    qc_json_set_number(object, "aql", plan->request.aql, AQL_DIGITS);
    qc_json_set_text(object, "code_letter", (const char[]){plan->code_letter, '\0'});
    qc_json_set_text(object, "reason", status->lot->severity_reasons[defect_class]);
    json_object_set_int_member(object, "stage", tally->stage + 1);
    for (int i = 0; i < plan->n_stages; i++) {
        JsonObject *stage = json_object_new();

        json_object_set_int_member(stage, "n", plan->stages[i].n);
        json_object_set_int_member(stage, "ac", plan->stages[i].ac);
        json_object_set_int_member(stage, "re", plan->stages[i].re);
        json_array_add_object_element(stages, stage);
    }
    json_object_set_array_member(object, "stages", stages);
    return object;
}

static JsonArray *signatures_to_json(const QcLot *lot)
{
    JsonArray *array = json_array_new();

    for (guint i = 0; i < lot->signatures->len; i++) {
        const QcLotSignature *signature = &g_array_index(lot->signatures, QcLotSignature, i);
        JsonObject *object = json_object_new();

        qc_json_set_text(object, "field", signature->field);
        qc_json_set_text(object, "old_value", signature->old_value);
        qc_json_set_text(object, "new_value", signature->new_value);
        qc_json_set_text(object, "person", signature->person);
        qc_json_set_text(object, "reason", signature->reason);
        qc_json_set_text(object, "recorded_at", signature->recorded_at);
        json_array_add_object_element(array, object);
    }
    return array;
}

static void set_particulars(JsonObject *object, const QcLot *lot)
{
    qc_json_set_text(object, "id", lot->id);
    qc_json_set_text(object, "supplier", lot->supplier);
    qc_json_set_text(object, "model", lot->model);
    json_object_set_int_member(object, "size", lot->size);
    qc_json_set_text(object, "order", lot->order_number);
    qc_json_set_text(object, "date_code", lot->date_code);
    qc_json_set_text(object, "shipped", lot->shipped_on);
    qc_json_set_text(object, "note", lot->note);
    qc_json_set_text(object, "standard", lot->standard);
    qc_json_set_text(object, "level", lot->level);
    qc_json_set_text(object, "scheme", lot->scheme);
    qc_json_set_text(object, "overrides", lot->overrides);
    json_object_set_int_member(object, "seed", lot->seed);
    qc_json_set_text(object, "resubmits", lot->resubmits);
    json_object_set_boolean_member(object, "simulated", lot->simulated);
    qc_json_set_text(object, "opened_by", lot->opened_by);
    qc_json_set_text(object, "opened_at", lot->opened_at);
}

JsonObject *qc_lot_to_json(const QcLotStatus *status)
{
    const QcLotSignature *disposition = qc_lot_disposition(status->lot);
    JsonObject *object = json_object_new();

    qc_json_set_text(object, "lot", status->lot->name);
    qc_json_set_text(object, "decision", qc_decision_name(status->decision));
    qc_json_set_text(object, "state", state_name(status));
    qc_json_set_text(object, "disposition", disposition ? disposition->new_value : NULL);
    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        json_object_set_object_member(object, qc_class_name(each), class_to_json(status, each));
    json_object_set_int_member(object, "units", status->units);
    json_object_set_int_member(object, "nonconforming_units", status->nonconforming);
    json_object_set_int_member(object, "needed", status->needed);
    json_object_set_int_member(object, "open_reviews", status->open_reviews);
    json_object_set_int_member(object, "to_try_again", status->to_try_again);
    json_object_set_int_member(object, "held_places", status->held_places);
    set_particulars(object, status->lot);
    qc_json_set_text(object, "closed_by", status->outcome ? status->outcome->closed_by : NULL);
    qc_json_set_text(object, "closed_at", status->outcome ? status->outcome->closed_at : NULL);
    json_object_set_array_member(object, "signatures", signatures_to_json(status->lot));
    return object;
}

static void print_fact(const QcCli *cli, const char *label, const char *text)
{
    if (text)
        qc_cli_print(cli, "  %-12s %s", label, text);
}

static void print_class(const QcCli *cli, const QcLotStatus *status, QcClass defect_class)
{
    const QcClassStatus *counted = &status->classes[defect_class];
    g_autofree char *plan = qc_plan_describe(&counted->plan);
    const char *defects = counted->tally.nonconforming == 1 ? "defect" : "defects";

    qc_cli_print(cli, "  %-12s %d %s in %d of %d: %s (AQL %s: %s)", qc_class_name(defect_class),
                 counted->tally.nonconforming,
                 qc_aql_counts_defects(counted->plan.request.aql) ? defects : "nonconforming",
                 counted->tally.inspected, counted->tally.n,
                 qc_decision_name(counted->tally.decision), qc_aql_name(counted->plan.request.aql),
                 plan);
    print_fact(cli, "", status->lot->severity_reasons[defect_class]);
}

static void print_signature(const QcCli *cli, const char *label, const char *what,
                            const char *person, const char *stored_time, const char *reason)
{
    g_autofree char *time = qc_cli_local_time(stored_time);

    qc_cli_print(cli, "  %-12s %s%sby %s, %s%s%s", label, what, *what ? ", " : "", person, time,
                 reason ? ": " : "", reason ? reason : "");
}

static void print_outlook(const QcCli *cli, const QcLotStatus *status)
{
    QcPick pick;

    if (status->open_reviews > 0)
        qc_cli_print(cli, "  %-12s %d open (`oledqc unit review`)", "reviews",
                     status->open_reviews);
    if (status->to_try_again > status->held_places)
        qc_cli_print(cli,
                     "  %-12s %d with only errors (`oledqc lot units`); `oledqc unit review` fails "
                     "a dead panel",
                     "try again", status->to_try_again - status->held_places);
    if (status->held_places > 0)
        qc_cli_print(
            cli, "  %-12s %d to retest, or for a supervisor to withdraw (`oledqc unit withdraw`)",
            "set aside", status->held_places);
    if (status->decision != QC_DECISION_PENDING)
        return;
    if (status->classes[QC_CLASS_MAJOR].plan.request.scheme == QC_SCHEME_SCREENING)
        qc_cli_print(cli, "  %-12s %d, in any order", "to go", status->needed - status->units);
    else if (qc_lot_next_pick(status, &pick))
        qc_cli_print(cli, "  %-12s carton %d, tray %d, position %d (%d to go)", "next unit",
                     pick.carton, pick.tray, pick.position, status->needed - status->units);
}

static void print_text(const QcCli *cli, const QcLotStatus *status)
{
    const QcLot *lot = status->lot;
    const QcPlanRequest *terms = &status->classes[QC_CLASS_MAJOR].plan.request;
    g_autofree char *decision = g_ascii_strup(qc_decision_name(status->decision), -1);

    qc_cli_print(cli, "Lot %s: %s (%s%s)", lot->name, decision, state_name(status),
                 lot->simulated ? ", simulated" : "");
    qc_cli_print(cli, "  %-12s %d of %s from %s", "units", lot->size, lot->model, lot->supplier);
    print_fact(cli, "order", lot->order_number);
    print_fact(cli, "date code", lot->date_code);
    print_fact(cli, "shipped", lot->shipped_on);
    print_fact(cli, "resubmits", lot->resubmits);
    print_fact(cli, "note", lot->note);
    qc_cli_print(cli, "  %-12s %s, level %s, %s", "sampling", qc_standard_title(terms->standard),
                 lot->level, lot->scheme);
    print_fact(cli, "overridden", lot->overrides);
    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        print_class(cli, status, each);
    if (status->nonconforming > 0)
        qc_cli_print(cli, "  %-12s %d nonconforming of %d tested, in the sample or beyond it",
                     "in all", status->nonconforming, status->units);
    print_outlook(cli, status);
    if (status->outcome)
        print_signature(cli, state_name(status), "", status->outcome->closed_by,
                        status->outcome->closed_at, status->outcome->note);
    for (guint i = 0; i < lot->signatures->len; i++) {
        const QcLotSignature *entry = &g_array_index(lot->signatures, QcLotSignature, i);
        gboolean disposes = g_str_equal(entry->field, "disposition");
        g_autofree char *correction = g_strdup_printf("%s to %s", entry->field, entry->new_value);

        print_signature(cli, disposes ? "disposition" : "corrected",
                        disposes ? entry->new_value : correction, entry->person, entry->recorded_at,
                        entry->reason);
    }
}

void qc_cli_print_lot(const QcCli *cli, const QcLotStatus *status, JsonObject *members)
{
    if (!qc_cli_flag(cli, "json")) {
        print_text(cli, status);
        return;
    }
    g_autoptr(JsonObject) object = qc_lot_to_json(status);
    g_autoptr(GList) names = members ? json_object_get_members(members) : NULL;

    for (const GList *name = names; name; name = name->next)
        json_object_set_member(object, name->data, json_object_dup_member(members, name->data));
    qc_cli_print_json(cli, object);
}

void qc_cli_print_lot_heading(const QcCli *cli)
{
    qc_cli_print(cli, LINE_FORMAT, "lot", "decision", "state", "units", "major", "minor", "model",
                 "supplier");
}

void qc_cli_print_lot_line(const QcCli *cli, const QcLotStatus *status)
{
    if (qc_cli_flag(cli, "json")) {
        qc_cli_print_lot(cli, status, NULL);
        return;
    }
    const QcLotSignature *disposition = qc_lot_disposition(status->lot);
    g_autofree char *units = g_strdup_printf("%d of %d", status->units, status->needed);
    g_autofree char *major =
        g_strdup_printf("%d", status->classes[QC_CLASS_MAJOR].tally.nonconforming);
    g_autofree char *minor =
        g_strdup_printf("%d", status->classes[QC_CLASS_MINOR].tally.nonconforming);
    g_autofree char *supplier =
        g_strconcat(status->lot->supplier, status->lot->simulated ? " (simulated)" : "", NULL);

    qc_cli_print(cli, LINE_FORMAT, status->lot->name, qc_decision_name(status->decision),
                 disposition ? disposition->new_value : state_name(status), units, major, minor,
                 status->lot->model, supplier);
}

gboolean qc_cli_show_lot(const QcCli *cli, QcStation *station, GError **error)
{
    g_autoptr(QcLotStatus) status = qc_lot_status(station, qc_cli_operand(cli, 0), error);

    if (status)
        qc_cli_print_lot(cli, status, NULL);
    return status != NULL;
}

gboolean qc_cli_show_decision(QcCli *cli, QcStation *station, JsonObject *members, GError **error)
{
    g_autoptr(QcLotStatus) status = qc_lot_status(station, qc_cli_operand(cli, 0), error);

    if (!status)
        return FALSE;
    qc_cli_print_lot(cli, status, members);
    qc_cli_raise_status(cli, qc_exit_of_decision(status->decision));
    return TRUE;
}

void qc_cli_note_stale_history(QcStation *station)
{
    g_autoptr(QcPlantLink) link = qc_db_load_plant_link(qc_station_db(station), NULL);

    if (link && qc_plant_history_is_stale(station, link))
        qc_cli_note("Other stations' recent lots may be missing from the supplier's history: "
                    "`oledqc sync` fetches them.");
}
