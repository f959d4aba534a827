#include "reports/base/output.h"
#include "reports/export/exports.h"
#include "reports/export/json_parts.h"
#include "sequences/base/version.h"

#define FORMAT_VERSION 1

static void set_identity(JsonObject *root, const QcLotReport *report)
{
    const QcLot *lot = report->lot;
    const QcLotOutcome *outcome = report->outcome;
    const QcLotSignature *disposition = qc_lot_disposition(lot);
    g_autofree char *made_at = qc_db_format_time_us(report->made_at_us);
    const char *const texts[][2] = {
        {"lot", lot->name},
        {"lot_id", lot->id},
        {"supplier", lot->supplier},
        {"model", lot->model},
        {"decision", report->decision},
        {"status", qc_lot_report_status(report)},
        {"disposition", disposition ? disposition->new_value : NULL},
        {"order", lot->order_number},
        {"date_code", lot->date_code},
        {"shipped", lot->shipped_on},
        {"note", lot->note},
        {"resubmits", lot->resubmits},
        {"standard", lot->standard},
        {"level", lot->level},
        {"scheme", lot->scheme},
        {"overrides", lot->overrides},
        {"model_revision", lot->model_revision},
        {"station", lot->station},
        {"opened_by", lot->opened_by},
        {"opened_at", lot->opened_at},
        {"closed_by", outcome ? outcome->closed_by : NULL},
        {"closed_at", outcome ? outcome->closed_at : NULL},
        {"made_at", made_at},
        {"software", qc_version()},
        {"journal_hash", report->journal.hash},
    };

    json_object_set_int_member(root, "format", FORMAT_VERSION);
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        qc_json_set_text(root, texts[i][0], texts[i][1]);
    json_object_set_int_member(root, "journal_position", report->journal.position);
    json_object_set_int_member(root, "size", lot->size);
    json_object_set_boolean_member(root, "simulated", lot->simulated);
}

static void set_class(JsonObject *root, const QcLotReport *report, QcClass index)
{
    const QcReportClass *class = &report->classes[index];
    const QcPlanRecord *plan = &report->lot->plans[index];
    JsonObject *object = qc_json_add_object(root, qc_class_name(index));

    qc_json_set_text(object, "decision", class->decision);
    qc_json_set_text(object, "severity", plan->severity);
    qc_json_set_text(object, "reason", report->lot->severity_reasons[index]);
    qc_json_set_figure(object, "aql", plan->aql);
    qc_json_set_text(object, "code_letter", (char[]){plan->code_letter, '\0'});
    json_object_set_int_member(object, "stage", class->stage + 1);
    json_object_set_int_member(object, "n", class->n);
    json_object_set_int_member(object, "ac", class->ac);
    json_object_set_int_member(object, "re", class->re);
    json_object_set_int_member(object, "inspected", class->inspected);
    json_object_set_int_member(object, "nonconforming", class->nonconforming);
    json_object_set_boolean_member(object, "counts_defects", class->counts_defects);
    json_object_set_int_member(object, "beyond_sample", class->beyond_sample);
    json_object_set_int_member(object, "by_station_defaults", class->by_station_defaults);
    qc_json_set_figure(object, "acceptance_chance", class->observed.y / 100);

    JsonArray *stages = qc_json_add_array(object, "stages");

    for (int i = 0; i < plan->n_stages; i++) {
        JsonObject *stage = qc_json_append_object(stages);

        json_object_set_int_member(stage, "n", plan->stages[i].n);
        json_object_set_int_member(stage, "ac", plan->stages[i].ac);
        json_object_set_int_member(stage, "re", plan->stages[i].re);
    }
}

static void set_measured(JsonObject *object, const QcMeasured *measured)
{
    const QcLimit *limit = &measured->limit;

    qc_json_set_text(object, "name", measured->name);
    qc_json_set_text(object, "unit", limit->unit ? limit->unit : "");
    qc_json_set_figure(object, "low", limit->low);
    qc_json_set_figure(object, "high", limit->high);
    qc_json_set_text(object, "origin", limit->origin && *limit->origin ? limit->origin : NULL);
    json_object_set_boolean_member(object, "station_default",
                                   qc_origin_is_station_default(limit->origin));
    json_object_set_int_member(object, "n", measured->values->len);
    json_object_set_int_member(object, "outside", measured->n_outside);
    qc_json_set_figure(object, "mean", measured->mean);
    qc_json_set_figure(object, "standard_deviation", measured->deviation);
    qc_json_set_figure(object, "min", measured->least);
    qc_json_set_figure(object, "max", measured->most);
    qc_json_set_figure(object, "ppk", measured->ppk);
}

static void set_statistics(JsonObject *root, const QcLotReport *report)
{
    JsonObject *statistics = qc_json_add_object(root, "statistics");

    json_object_set_int_member(statistics, "units", report->units);
    json_object_set_int_member(statistics, "nonconforming", report->nonconforming);
    json_object_set_int_member(statistics, "first_pass", report->first_pass);
    qc_json_set_figure(statistics, "ppm", report->ppm);
    qc_json_set_figure(statistics, "ppm_low", report->ppm_low);
    qc_json_set_figure(statistics, "ppm_high", report->ppm_high);

    JsonArray *causes = qc_json_add_array(statistics, "causes");
    JsonArray *measurements = qc_json_add_array(statistics, "measurements");

    for (guint i = 0; i < report->causes->len; i++) {
        const QcCause *cause = &g_array_index(report->causes, QcCause, i);
        JsonObject *object = qc_json_append_object(causes);

        qc_json_set_text(object, "cause", cause->name);
        qc_json_set_text(object, "severity", qc_severity_name(cause->severity));
        json_object_set_int_member(object, "units", cause->units);
    }
    for (guint i = 0; i < report->measured->len; i++)
        set_measured(qc_json_append_object(measurements),
                     &g_array_index(report->measured, QcMeasured, i));
}

static void set_audit(JsonObject *root, const GPtrArray *audit)
{
    JsonArray *entries = qc_json_add_array(root, "audit");

    for (guint i = 0; i < audit->len; i++) {
        const QcAuditEntry *entry = audit->pdata[i];
        JsonObject *object = qc_json_append_object(entries);

        qc_json_set_text(object, "recorded_at", entry->recorded_at);
        qc_json_set_text(object, "person", entry->person);
        qc_json_set_text(object, "action", entry->action);
        qc_json_set_text(object, "subject", entry->subject);
        qc_json_set_text(object, "detail", entry->detail);
        qc_json_set_text(object, "reason", entry->reason);
    }
}

static void set_count(JsonObject *object, const char *name, gboolean is_known, gint64 count)
{
    if (is_known)
        json_object_set_int_member(object, name, count);
    else
        json_object_set_null_member(object, name);
}

static void set_provenance(JsonObject *unit, const QcRun *run)
{
    JsonArray *instruments = qc_json_add_array(unit, "instruments");
    JsonArray *evidence = qc_json_add_array(unit, "evidence");

    for (guint i = 0; i < run->instruments->len; i++) {
        const QcInstrumentRecord *used = &g_array_index(run->instruments, QcInstrumentRecord, i);
        JsonObject *object = qc_json_append_object(instruments);

        qc_json_set_text(object, "role", used->role);
        qc_json_set_text(object, "identity", used->identity);
        qc_json_set_text(object, "calibrated_on", used->calibrated_on);
        qc_json_set_text(object, "due_on", used->due_on);
    }
    for (guint i = 0; i < run->evidence->len; i++) {
        const QcEvidenceFile *file = &g_array_index(run->evidence, QcEvidenceFile, i);
        JsonObject *object = qc_json_append_object(evidence);
        g_autofree char *name = g_path_get_basename(file->path);

        qc_json_set_text(object, "kind", qc_evidence_kind_name(file->kind));
        qc_json_set_text(object, "name", name);
        set_count(object, "defect", file->kind == QC_EVIDENCE_CROP, file->defect);
        qc_json_set_text(object, "sha256", file->sha256);
        json_object_set_boolean_member(object, "removed", file->removed);
    }
}

static char *describe_attempt(const QcReportAttempt *attempt, const QcRun *run)
{
    g_autoptr(JsonObject) unit = json_object_new();

    qc_json_set_text(unit, "serial", run->serial);
    json_object_set_int_member(unit, "attempt", run->attempt);
    json_object_set_boolean_member(unit, "counts", attempt->position > 0);
    set_count(unit, "position", attempt->position > 0, attempt->position);
    qc_json_set_result(unit, run->result);
    qc_json_set_text(unit, "first_verdict", qc_verdict_name(run->first_verdict));
    for (QcClass index = 0; index < QC_N_CLASSES; index++)
        set_count(unit, qc_class_name(index), run->standing.verdict != QC_VERDICT_ERROR,
                  run->standing.defects[index]);
    json_object_set_boolean_member(unit, "set_aside", run->set_aside);
    json_object_set_boolean_member(unit, "imported", run->imported);
    qc_json_set_text(unit, "retest_reason", run->retest_reason);
    qc_json_set_text(unit, "note", run->note);
    qc_json_set_text(unit, "ending", run->ending);
    qc_json_set_text(unit, "tested_at", run->tested_at);
    qc_json_set_figure(unit, "cycle_ms", run->cycle_ms);
    qc_json_set_text(unit, "operator", run->operator_name);
    qc_json_set_text(unit, "station", run->station);
    qc_json_set_text(unit, "software", run->software);
    qc_json_set_text(unit, "model_revision", run->model_revision);
    qc_json_set_text(unit, "run_id", run->id);
    set_provenance(unit, run);
    return qc_json_to_line(unit);
}

/* All but the attempts, with the object left open for them. */
static void write_head(FILE *stream, const QcLotReport *report)
{
    g_autoptr(JsonObject) root = json_object_new();

    set_identity(root, report);
    for (QcClass index = 0; index < QC_N_CLASSES; index++)
        set_class(root, report, index);
    qc_json_set_claims(root, report->deadlines);
    set_statistics(root, report);
    set_audit(root, report->audit);

    g_autofree char *text = qc_json_to_pretty(root);

    *strrchr(text, '}') = '\0';
    fprintf(stream, "%s,\n  \"attempts\": [", g_strchomp(text));
}

gboolean qc_lot_write_json(const QcLotReport *report, const char *path, GError **error)
{
    g_autoptr(QcOutput) output = qc_output_open(path, error);

    if (!output)
        return FALSE;
    write_head(qc_output_stream(output), report);
    for (guint i = 0; i < report->attempts->len; i++) {
        const QcReportAttempt *attempt = qc_lot_report_attempt(report, i);
        g_autoptr(QcRun) run = report->load(report, attempt, error);

        if (!run)
            return FALSE;

        g_autofree char *line = describe_attempt(attempt, run);

        fprintf(qc_output_stream(output), "%s\n    %s", i > 0 ? "," : "", line);
    }
    fputs("\n  ]\n}\n", qc_output_stream(output));
    return qc_output_commit(output, error);
}
