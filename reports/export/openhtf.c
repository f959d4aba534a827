#include "reports/export/openhtf.h"

#include "db/files.h"
#include "reports/base/output.h"
#include "reports/export/json_parts.h"
#include "sequences/base/error.h"

#include <math.h>

#define VERDICT_PHASE "verdict"
#define NEW_FOLDER_MODE 0777 /* before the umask */

typedef struct {
    const char *suffix, *code, *name;
} Unit;

/* OpenHTF names units by UN/ECE Recommendation 20. */
static const Unit units[] = {
    {"µA", "B84", "microampere"},
    {"mA", "4K", "milliampere"},
    {"A", "AMP", "ampere"},
    {"mW", "C31", "milliwatt"},
    {"W", "WTT", "watt"},
    {"V", "VLT", "volt"},
    {"µs", "B98", "microsecond"},
    {"ms", "C26", "millisecond"},
    {"s", "SEC", "second [unit of time]"},
    {"mm", "MMT", "millimetre"},
    {"%", "P1", "percent"},
    {"cd/m²", "A24", "candela per square metre"},
};

/* OpenHTF has no outcome for an open review, which must read as neither a pass nor a failure. */
static const char *outcome_name(QcVerdict verdict, const char *undecided)
{
    if (verdict == QC_VERDICT_PASS)
        return "PASS";
    return verdict == QC_VERDICT_FAIL ? "FAIL" : undecided;
}

static void set_times(JsonObject *object, const QcRun *run)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(run->tested_at, NULL);
    gint64 end_ms =
        time ? g_date_time_to_unix(time) * 1000 + g_date_time_get_microsecond(time) / 1000 : 0;

    json_object_set_int_member(object, "start_time_millis",
                               end_ms - (isfinite(run->cycle_ms) ? llround(run->cycle_ms) : 0));
    json_object_set_int_member(object, "end_time_millis", end_ms);
}

static void set_code_info(JsonObject *parent, const char *member, const char *name)
{
    JsonObject *info = qc_json_add_object(parent, member);

    qc_json_set_text(info, "name", name);
    qc_json_set_text(info, "docstring", NULL);
    qc_json_set_text(info, "sourcecode", "");
}

static void set_units(JsonObject *measurement, const char *suffix)
{
    Unit unit = {suffix, NULL, suffix};
    JsonObject *object = qc_json_add_object(measurement, "units");

    for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
        unit = g_str_equal(units[i].suffix, suffix) ? units[i] : unit;
    qc_json_set_text(object, "name", unit.name);
    qc_json_set_text(object, "code", unit.code);
    qc_json_set_text(object, "suffix", unit.suffix);
}

/* As OpenHTF's InRange prints itself, since tools parse the limits back out of it. */
static char *describe_range(const QcLimit *limit)
{
    char low[G_ASCII_DTOSTR_BUF_SIZE], high[G_ASCII_DTOSTR_BUF_SIZE];

    g_ascii_formatd(low, sizeof low, "%.9g", limit->low);
    g_ascii_formatd(high, sizeof high, "%.9g", limit->high);
    if (limit->low == limit->high)
        return g_strconcat("x == ", low, NULL);
    if (isnan(limit->low))
        return g_strconcat("x <= ", high, NULL);
    return g_strconcat(low, " <= x", isnan(limit->high) ? NULL : " <= ", high, NULL);
}

static JsonObject *add_measurement(JsonObject *phase, const QcMeasurement *measurement)
{
    const QcLimit *limit = &measurement->limit;
    JsonObject *object =
        qc_json_add_object(json_object_get_object_member(phase, "measurements"), measurement->name);
    g_autofree char *range = describe_range(limit);

    qc_json_set_text(object, "name", measurement->name);
    qc_json_set_text(object, "outcome", outcome_name(measurement->verdict, "UNSET"));
    if (qc_limit_is_set(limit))
        json_array_add_string_element(qc_json_add_array(object, "validators"), range);
    if (limit->unit && *limit->unit)
        set_units(object, limit->unit);
    if (limit->origin && *limit->origin)
        qc_json_set_text(object, "docstring", limit->origin);
    if (isfinite(measurement->value))
        qc_json_set_figure(object, "measured_value", measurement->value);
    return object;
}

static JsonObject *add_phase(JsonArray *phases, const QcRun *run, const char *name,
                             QcVerdict verdict)
{
    static const char *const empty[] = {"diagnosers", "diagnosis_results",
                                        "failure_diagnosis_results"};
    JsonObject *phase = qc_json_append_object(phases);

    json_object_set_int_member(phase, "descriptor_id", json_array_get_length(phases));
    qc_json_set_text(phase, "name", name);
    set_code_info(phase, "codeinfo", name);
    qc_json_set_text(qc_json_add_object(phase, "options"), "name", name);
    qc_json_add_object(phase, "measurements");
    qc_json_add_object(phase, "attachments");
    set_times(phase, run);
    qc_json_set_text(qc_json_add_object(phase, "result"), "phase_result",
                     verdict == QC_VERDICT_ERROR ? "STOP" : "CONTINUE");
    qc_json_set_text(phase, "outcome", outcome_name(verdict, "ERROR"));
    json_object_set_boolean_member(phase, "marginal", FALSE);
    json_object_set_null_member(phase, "subtest_name");
    for (gsize i = 0; i < G_N_ELEMENTS(empty); i++)
        qc_json_add_array(phase, empty[i]);
    return phase;
}

static void add_step_phases(JsonArray *phases, const QcRun *run)
{
    const QcMeasurement *all = (const QcMeasurement *)run->result->measurements->data;
    guint n_measurements = run->result->measurements->len;

    for (guint first = 0, end = 0; first < n_measurements; first = end) {
        QcVerdict verdict = QC_VERDICT_PASS;

        for (; end < n_measurements && all[end].step == all[first].step; end++)
            verdict = qc_verdict_worse(verdict, all[end].verdict);

        JsonObject *phase =
            add_phase(phases, run, all[first].step ? all[first].step : "measure", verdict);

        for (guint i = first; i < end; i++)
            add_measurement(phase, &all[i]);
    }
}

static void attach_pictures(JsonObject *phase, const QcRun *run)
{
    for (guint i = 0; i < run->evidence->len; i++) {
        const QcEvidenceFile *file = &g_array_index(run->evidence, QcEvidenceFile, i);
        g_autofree char *data = NULL;
        gsize size = 0;

        if (file->kind == QC_EVIDENCE_FRAME || !qc_file_has_hash(file->path, file->sha256) ||
            !g_file_get_contents(file->path, &data, &size, NULL))
            continue;

        g_autofree char *name = g_path_get_basename(file->path);
        g_autofree char *sha1 = g_compute_checksum_for_data(G_CHECKSUM_SHA1, (guchar *)data, size);
        g_autofree char *encoded = g_base64_encode((guchar *)data, size);
        JsonObject *attachment =
            qc_json_add_object(json_object_get_object_member(phase, "attachments"), name);

        qc_json_set_text(attachment, "mimetype", "image/png");
        qc_json_set_text(attachment, "sha1", sha1);
        qc_json_set_text(attachment, "data", encoded);
    }
}

/* Defects and a person's checks are no numbers, so a last phase counts the failures of each class.
 */
static void add_verdict_phase(JsonArray *phases, const QcRun *run)
{
    JsonObject *phase = add_phase(phases, run, VERDICT_PHASE, run->standing.verdict);

    for (QcClass index = 0; index < QC_N_CLASSES; index++) {
        g_autofree char *name = g_strconcat(qc_class_name(index), "_failures", NULL);
        QcMeasurement count = {.name = name, .value = NAN, .limit = qc_limit_none("")};

        count.limit.high = 0;
        if (run->standing.verdict != QC_VERDICT_ERROR) {
            count.value = run->standing.defects[index];
            count.verdict = run->standing.open[index] ? QC_VERDICT_REVIEW : QC_VERDICT_PASS;
            count.verdict = count.value > 0 ? QC_VERDICT_FAIL : count.verdict;
        }
        add_measurement(phase, &count);
    }
    attach_pictures(phase, run);
}

static void set_metadata(JsonObject *record, const QcRun *run, gboolean counts)
{
    JsonObject *metadata = qc_json_add_object(record, "metadata");
    g_autoptr(JsonObject) result = json_object_new();
    const char *const texts[][2] = {
        {"test_name", run->model},
        {"test_version", run->model_revision},
        {"part_number", run->model},
        {"batch_number", run->lot},
        {"supplier", run->supplier},
        {"operator", run->operator_name},
        {"software", run->software},
        {"run_id", run->id},
        {"verdict", qc_verdict_name(run->standing.verdict)},
        {"severity", qc_severity_name(run->result->severity)},
        {"retest_reason", run->retest_reason},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        qc_json_set_text(metadata, texts[i][0], texts[i][1]);
    json_object_set_int_member(metadata, "attempt", run->attempt);
    json_object_set_boolean_member(metadata, "counts", counts);
    json_object_set_boolean_member(metadata, "simulated", run->simulated);
    qc_json_set_result(result, run->result);
    json_object_set_member(metadata, "defects", json_object_dup_member(result, "defects"));
    qc_json_set_text(qc_json_add_object(metadata, "config"), "station_id", run->station);
}

static char *describe_run(const QcRun *run, gboolean counts)
{
    static const char *const empty[] = {"subtests",   "branches",  "checkpoints",
                                        "diagnosers", "diagnoses", "log_records"};
    g_autoptr(JsonObject) record = json_object_new();
    gboolean stopped = g_strcmp0(run->ending, "stopped") == 0;

    qc_json_set_text(record, "dut_id", run->serial);
    qc_json_set_text(record, "station_id", run->station);
    set_times(record, run);
    qc_json_set_text(record, "outcome",
                     outcome_name(run->standing.verdict, stopped ? "ABORTED" : "ERROR"));

    JsonArray *details = qc_json_add_array(record, "outcome_details");

    for (guint i = 0; i < run->result->reasons->len; i++) {
        const QcReason *reason = run->result->reasons->pdata[i];
        JsonObject *detail = qc_json_append_object(details);

        qc_json_set_text(detail, "code",
                         reason->verdict == QC_VERDICT_REVIEW ? "review" : reason->cause);
        qc_json_set_text(detail, "description", reason->text);
    }
    json_object_set_boolean_member(record, "marginal", FALSE);
    set_code_info(record, "code_info", "oledqc");
    set_metadata(record, run, counts);

    JsonArray *phases = qc_json_add_array(record, "phases");

    add_step_phases(phases, run);
    add_verdict_phase(phases, run);
    for (gsize i = 0; i < G_N_ELEMENTS(empty); i++)
        qc_json_add_array(record, empty[i]);
    return qc_json_to_pretty(record);
}

gboolean qc_run_write_openhtf(const QcRun *run, gboolean counts, const char *path, GError **error)
{
    g_autoptr(QcOutput) output = qc_output_open(path, error);
    g_autofree char *text = output ? describe_run(run, counts) : NULL;

    if (!output)
        return FALSE;
    fprintf(qc_output_stream(output), "%s\n", text);
    return qc_output_commit(output, error);
}

static gboolean fill_folder(const QcLotReport *report, const char *folder, GError **error)
{
    for (guint i = 0; i < report->attempts->len; i++) {
        const QcReportAttempt *attempt = qc_lot_report_attempt(report, i);
        g_autoptr(QcRun) run = report->load(report, attempt, error);
        g_autofree char *serial = qc_output_safe_name(attempt->run->serial);
        g_autofree char *path = g_strdup_printf("%s/%05u-%s.json", folder, i + 1, serial);

        if (!run || !qc_run_write_openhtf(run, attempt->position > 0, path, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean is_free_for_folder(const char *path)
{
    g_autoptr(GDir) existing = g_dir_open(path, 0, NULL);

    return existing ? !g_dir_read_name(existing) : !g_file_test(path, G_FILE_TEST_EXISTS);
}

gboolean qc_lot_write_openhtf(const QcLotReport *report, const char *folder, GError **error)
{
    g_autofree char *path = g_canonicalize_filename(folder, NULL);
    g_autofree char *draft = g_strconcat(path, ".part-XXXXXX", NULL);

    if (!*folder || !is_free_for_folder(path))
        return qc_fail(error, QC_ERROR_INPUT,
                       "\"%s\" is in use: the records need a new or empty folder", folder);
    if (!g_mkdtemp_full(draft, NEW_FOLDER_MODE))
        return qc_file_fail(error, "make", folder);
    if (fill_folder(report, draft, error) && qc_file_publish(draft, path, error))
        return TRUE;
    qc_folder_remove(draft);
    return FALSE;
}
