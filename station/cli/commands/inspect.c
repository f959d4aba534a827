#include "sequences/text/json.h"
#include "station/cli/command.h"
#include "station/inspection/saved_sets.h"

/* Scripts count on a line for each folder, so bad input gets one too, but with its own status. */
static void print_bad_input(QcCli *cli, const QcResult *result, JsonObject *members)
{
    const QcReason *reason = result->reasons->pdata[0];

    qc_json_set_result(members, result);
    qc_cli_print_json(cli, members);
    qc_cli_note("%s", reason->text);
    qc_cli_raise_status(cli, QC_EXIT_USAGE);
}

static void print_warnings(const char *label, const GPtrArray *warnings, JsonObject *members)
{
    JsonArray *texts = json_array_new();

    for (guint i = 0; i < warnings->len; i++) {
        qc_cli_note("warning: %s: %s", label, (const char *)warnings->pdata[i]);
        json_array_add_string_element(texts, warnings->pdata[i]);
    }
    json_object_set_array_member(members, "warnings", texts);
}

static void print_inspection(const QcInspection *inspection, gpointer data)
{
    QcCli *cli = data;
    g_autofree char *label = g_filename_display_name(inspection->folder);
    g_autofree char *evidence =
        inspection->evidence_folder ? g_filename_display_name(inspection->evidence_folder) : NULL;
    g_autoptr(JsonObject) members = json_object_new();

    qc_json_set_text(members, "folder", label);
    qc_json_set_text(members, "model", inspection->model ? inspection->model->name : NULL);
    if (evidence)
        qc_json_set_text(members, "evidence", evidence);
    print_warnings(label, inspection->warnings, members);
    if (inspection->bad_input) {
        qc_cli_print(cli, "%s: not judged", label);
        print_bad_input(cli, inspection->result, members);
        return;
    }
    qc_cli_print_result(cli, label, inspection->result, members);
    if (evidence)
        qc_cli_print(cli, "  Evidence: %s", evidence);
    if (inspection->evidence_error) {
        qc_cli_note("%s", inspection->evidence_error->message);
        qc_cli_raise_status(cli, QC_EXIT_ERROR);
    }
}

static gboolean run_inspect(QcCli *cli, GError **error)
{
    const char *model_name = qc_cli_text(cli, "model");
    g_autoptr(QcModel) model = model_name ? qc_model_load(model_name, error) : NULL;
    g_autofree const char **folders = g_new0(const char *, qc_cli_count_operands(cli) + 1);
    QcInspectionOptions options = {model, qc_cli_text(cli, "evidence")};

    if (model_name && !model)
        return FALSE;
    for (guint i = 0; i < qc_cli_count_operands(cli); i++)
        folders[i] = qc_cli_operand(cli, i);
    qc_inspect_saved_sets(folders, &options, print_inspection, cli);
    return TRUE;
}

static const QcOption inspect_options[] = {
    {"model", "MODEL", "Judge by this model or model file, whichever the sets name", FALSE},
    {"evidence", "DIR", "Write each set's overview and defect crops into a folder here", FALSE},
    {NULL, NULL, NULL, FALSE},
};

static const QcCommand inspect_command = {
    .name = "inspect",
    .operands = "DIR...",
    .min_operands = 1,
    .max_operands = QC_MANY,
    .summary = "Judge saved capture sets on their optical steps alone",
    .options = inspect_options,
    .run = run_inspect,
};
QC_REGISTER_COMMAND(inspect_command)
