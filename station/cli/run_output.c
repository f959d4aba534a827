#include "station/cli/run_output.h"

#include "sequences/text/json.h"
#include "station/cli/session.h"

#include <math.h>

#define CYCLE_DIGITS 7

JsonObject *qc_stored_run_to_json(const QcRun *run)
{
    JsonObject *object = json_object_new();

    qc_json_set_text(object, "serial", run->serial);
    qc_json_set_text(object, "verdict", qc_verdict_name(run->standing.verdict));
    qc_json_set_text(object, "severity",
                     qc_severity_name(qc_run_standing_severity(&run->standing)));
    qc_json_set_text(object, "run", run->id);
    qc_json_set_text(object, "lot", run->lot);
    qc_json_set_text(object, "supplier", run->supplier);
    qc_json_set_text(object, "model", run->model);
    qc_json_set_text(object, "model_revision", run->model_revision);
    json_object_set_int_member(object, "attempt", run->attempt);
    qc_json_set_text(object, "retest_reason", run->retest_reason);
    qc_json_set_text(object, "first_verdict", qc_verdict_name(run->first_verdict));
    json_object_set_boolean_member(object, "review_open", qc_run_standing_is_open(&run->standing));
    json_object_set_boolean_member(object, "set_aside", run->set_aside);
    json_object_set_boolean_member(object, "imported", run->imported);
    json_object_set_boolean_member(object, "simulated", run->simulated);
    qc_json_set_text(object, "ending", run->ending);
    qc_json_set_text(object, "tested_at", run->tested_at);
    qc_json_set_number(object, "cycle_ms", run->cycle_ms, CYCLE_DIGITS);
    qc_json_set_text(object, "operator", run->operator_name);
    qc_json_set_text(object, "station", run->station);
    qc_json_set_text(object, "software", run->software);
    qc_json_set_text(object, "note", run->note);
    return object;
}

static JsonArray *amendments_to_json(const QcRun *run)
{
    JsonArray *array = json_array_new();

    for (guint i = 0; i < run->amendments->len; i++) {
        const QcAmendment *amendment = &g_array_index(run->amendments, QcAmendment, i);
        JsonObject *object = json_object_new();

        qc_json_set_text(object, "kind", qc_amendment_kind_name(amendment->kind));
        qc_json_set_text(object, "verdict", qc_verdict_name(amendment->standing.verdict));
        qc_json_set_text(object, "person", amendment->person);
        qc_json_set_text(object, "reason", amendment->reason);
        qc_json_set_text(object, "recorded_at", amendment->recorded_at);
        json_array_add_object_element(array, object);
    }
    return array;
}

static JsonArray *evidence_to_json(const QcRun *run)
{
    JsonArray *array = json_array_new();

    for (guint i = 0; i < run->evidence->len; i++) {
        const QcEvidenceFile *file = &g_array_index(run->evidence, QcEvidenceFile, i);
        JsonObject *object = json_object_new();

        qc_json_set_text(object, "kind", qc_evidence_kind_name(file->kind));
        qc_json_set_text(object, "path", file->path);
        qc_json_set_text(object, "sha256", file->sha256);
        json_object_set_boolean_member(object, "removed", file->removed);
        json_array_add_object_element(array, object);
    }
    return array;
}

static void print_measurement(const QcCli *cli, const QcMeasurement *measured)
{
    const QcLimit *limit = &measured->limit;
    g_autoptr(GString) range = g_string_new(NULL);

    if (!isnan(limit->low))
        g_string_append_printf(range, ", min %g", limit->low);
    if (!isnan(limit->high))
        g_string_append_printf(range, ", max %g", limit->high);
    if (range->len > 0)
        g_string_append_printf(range, " (%s)", limit->origin);
    qc_cli_print(cli, "  %-8s  %s %.5g%s%s%s", qc_verdict_name(measured->verdict), measured->name,
                 measured->value, limit->unit && *limit->unit ? " " : "",
                 limit->unit ? limit->unit : "", range->str);
}

static void print_history(const QcCli *cli, const QcRun *run)
{
    g_autofree char *tested = qc_cli_local_time(run->tested_at);

    qc_cli_print(cli, "Run %s: %s, %s by %s on %s", run->id, run->model, tested, run->operator_name,
                 run->station);
    qc_cli_print(cli, "  %-8s  %s%s", "ending", run->ending, run->simulated ? ", simulated" : "");
    if (run->retest_reason)
        qc_cli_print(cli, "  %-8s  %s", "retest", run->retest_reason);
    if (run->note)
        qc_cli_print(cli, "  %-8s  %s", "note", run->note);
    for (guint i = 0; i < run->amendments->len; i++) {
        const QcAmendment *amendment = &g_array_index(run->amendments, QcAmendment, i);
        g_autofree char *time = qc_cli_local_time(amendment->recorded_at);

        qc_cli_print(cli, "  %-8s  by %s, %s%s%s", qc_amendment_kind_name(amendment->kind),
                     amendment->person, time, amendment->reason ? ": " : "",
                     amendment->reason ? amendment->reason : "");
    }
}

void qc_cli_print_stored_run(QcCli *cli, const QcRun *run)
{
    g_autoptr(JsonObject) members = qc_stored_run_to_json(run);
    g_autofree char *frames = qc_run_capture_folder(run);
    g_autofree char *label = g_strdup_printf("%s%s%s, attempt %d%s", run->serial,
                                             run->lot ? " of lot " : "", run->lot ? run->lot : "",
                                             run->attempt, run->set_aside ? " (set aside)" : "");

    json_object_set_array_member(members, "amendments", amendments_to_json(run));
    json_object_set_array_member(members, "evidence", evidence_to_json(run));
    qc_json_set_text(members, "captures", frames);
    qc_cli_print_result(cli, label, run->result, members);
    for (guint i = 0; i < run->result->measurements->len; i++)
        print_measurement(cli, &g_array_index(run->result->measurements, QcMeasurement, i));
    print_history(cli, run);
    for (guint i = 0; i < run->evidence->len; i++) {
        const QcEvidenceFile *file = &g_array_index(run->evidence, QcEvidenceFile, i);

        if (file->kind != QC_EVIDENCE_FRAME)
            qc_cli_print(cli, "  %-8s  %s", qc_evidence_kind_name(file->kind),
                         file->removed ? "removed under the retention setting" : file->path);
    }
    if (frames)
        qc_cli_print(cli, "  %-8s  %s", "frames", frames);
}
