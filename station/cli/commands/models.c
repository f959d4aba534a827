#include "fixtures/bench.h"
#include "sequences/base/error.h"
#include "sequences/model.h"
#include "sequences/text/json.h"
#include "station/cli/command.h"
#include "station/run/run.h"

static void print_json(const QcCli *cli, const QcModel *model, gboolean with_source)
{
    g_autoptr(JsonObject) object = json_object_new();
    JsonArray *buses = json_array_new(), *steps = json_array_new(), *warnings = json_array_new();

    for (int i = 0; i < model->n_buses; i++)
        json_array_add_string_element(buses, qc_bus_kind_name(model->buses[i].kind));
    for (int i = 0; i < model->n_steps; i++)
        json_array_add_string_element(steps, model->steps[i].name);
    for (guint i = 0; i < model->warnings->len; i++)
        json_array_add_string_element(warnings, g_ptr_array_index(model->warnings, i));
    qc_json_set_text(object, "model", model->name);
    qc_json_set_text(object, "controller", model->controller);
    json_object_set_array_member(object, "buses", buses);
    qc_json_set_text(object, "maker", model->maker);
    qc_json_set_text(object, "description", model->description);
    json_object_set_int_member(object, "columns", model->geometry.columns);
    json_object_set_int_member(object, "rows", model->geometry.rows);
    json_object_set_array_member(object, "steps", steps);
    qc_json_set_text(object, "path", model->path);
    qc_json_set_text(object, "revision", model->revision);
    json_object_set_array_member(object, "warnings", warnings);
    if (with_source)
        qc_json_set_text(object, "source", model->source);
    qc_cli_print_json(cli, object);
}

static void print_line(const QcCli *cli, const QcModel *model)
{
    g_autoptr(GString) buses = g_string_new(NULL);

    for (int i = 0; i < model->n_buses; i++)
        g_string_append_printf(buses, "%s%s", i ? " " : "", qc_bus_kind_name(model->buses[i].kind));
    qc_cli_print(cli, "%-16s %-8s %-20s %s", model->name, model->controller, buses->str,
                 model->description);
}

static void print_check(const QcCli *cli, const QcModel *model)
{
    qc_cli_print(cli, "%s: no mistake found, revision %.12s", model->name, model->revision);
    for (guint i = 0; i < model->warnings->len; i++)
        qc_cli_print(cli, "  warning: %s", (char *)g_ptr_array_index(model->warnings, i));
}

/* Only the emulated controller knows what init bytes and waits come to. */
static gboolean rehearse(const QcModel *model, GError **error)
{
    g_autoptr(QcBench) bench =
        qc_bench_open(&(QcBenchOptions){.model = model, .bus = model->buses[0].kind}, error);
    g_autoptr(QcRunOutcome) outcome = bench ? qc_run_unit(bench, model, NULL) : NULL;

    if (outcome && outcome->result->verdict == QC_VERDICT_PASS)
        return TRUE;
    if (outcome)
        qc_fail(error, QC_ERROR_INPUT, "%s",
                ((const QcReason *)outcome->result->reasons->pdata[0])->text);
    g_prefix_error(error, "%s: a good panel does not pass on the simulated bench: ", model->path);
    return FALSE;
}

/* One broken file does not hide the others. */
static void show_model(QcCli *cli, const char *name)
{
    g_autoptr(GError) fault = NULL;
    g_autoptr(QcModel) model = qc_model_load(name, &fault);

    if (!model || (qc_cli_flag(cli, "check") && !rehearse(model, &fault))) {
        qc_cli_note("%s", fault->message);
        qc_cli_raise_status(cli, QC_EXIT_USAGE);
        return;
    }
    if (qc_cli_flag(cli, "source"))
        qc_cli_print(cli, "---\n%s", model->source);
    else if (qc_cli_flag(cli, "check"))
        print_check(cli, model);
    else
        print_line(cli, model);
    print_json(cli, model, qc_cli_flag(cli, "source"));
}

static gboolean run_models(QcCli *cli, GError **error)
{
    g_auto(GStrv) all = qc_cli_count_operands(cli) == 0 ? qc_model_list_names() : NULL;

    if (all && !all[0])
        return qc_fail(error, QC_ERROR_INPUT, "no model files were found: install oledqc again");
    for (guint i = 0; all && all[i]; i++)
        show_model(cli, all[i]);
    for (guint i = 0; i < qc_cli_count_operands(cli); i++)
        show_model(cli, qc_cli_operand(cli, i));
    return TRUE;
}

static const QcOption OPTIONS[] = {
    {"check", NULL, "Check each model file, and try it on the simulated bench", FALSE},
    {"source", NULL, "Print each model as one YAML file, with its includes resolved", FALSE},
    {NULL, NULL, NULL, FALSE},
};

static const QcCommand MODELS = {
    .name = "models",
    .operands = "[MODEL|FILE...]",
    .max_operands = QC_MANY,
    .summary = "List the models, or check model files",
    .options = OPTIONS,
    .run = run_models,
};
QC_REGISTER_COMMAND(MODELS)
