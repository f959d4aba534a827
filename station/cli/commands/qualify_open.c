#include "sequences/text/json.h"
#include "station/cli/programme_output.h"
#include "station/cli/session.h"

static gboolean run_items(QcCli *cli, GError **error)
{
    g_autoptr(QcModel) model = qc_model_load(qc_cli_text(cli, "model"), error);

    if (!model)
        return FALSE;

    g_autoptr(GArray) tests = qc_programme_offer_items(model);
    qc_cli_print(cli, "%-28s %5s  %s", "Item", "Units", "Condition");
    for (guint i = 0; i < tests->len; i++) {
        const QcReliabilityTest *test = &g_array_index(tests, QcReliabilityTest, i);
        g_autoptr(JsonObject) object = json_object_new();
        qc_json_set_text(object, "item", test->name);
        qc_json_set_text(object, "condition", test->condition);
        json_object_set_int_member(object, "samples", test->samples);
        json_object_set_boolean_member(object, "operating", test->operating);
        qc_json_set_text(object, "origin", test->origin);
        qc_cli_print(cli, "%-28s %5d  %s", test->name, test->samples, test->condition);
        qc_cli_print_json(cli, object);
    }
    return TRUE;
}

static gboolean run_open(QcCli *cli, GError **error)
{
    g_auto(GStrv) items = qc_cli_split_texts(cli, "item");
    QcProgrammeRequest request = {.name = qc_cli_operand(cli, 0),
                                  .supplier = qc_cli_text(cli, "supplier"),
                                  .model = qc_cli_text(cli, "model"),
                                  .items = (const char *const *)items,
                                  .simulated = qc_cli_flag(cli, "simulated"),
                                  .note = qc_cli_text(cli, "note")};

    if (!qc_cli_quantity(cli, "sticking-hours", "h", &request.sticking_h, error) ||
        !qc_cli_quantity(cli, "sticking-limit", "%", &request.sticking_limit_percent, error))
        return FALSE;

    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    return station && qc_programme_open(station, &request, error) &&
           qc_cli_show_programme(cli, station, NULL, NULL, error);
}

static gboolean run_enrol(QcCli *cli, GError **error)
{
    const char *item = qc_cli_text(cli, "item");
    g_autofree const char **serials = g_new0(const char *, qc_cli_count_operands(cli));
    g_autofree char *faults = g_strjoinv(",", (char **)qc_cli_texts(cli, "inject"));
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);

    for (guint i = 1; i < qc_cli_count_operands(cli); i++)
        serials[i - 1] = qc_cli_operand(cli, i);
    return station &&
           qc_programme_enrol(station, qc_cli_operand(cli, 0), item, serials, faults, error) &&
           qc_cli_show_programme(cli, station, item, NULL, error);
}

static const QcOption items_options[] = {
    {"model", "MODEL|FILE", "The model's name, or its file", TRUE},
    {0},
};

static const QcOption open_options[] = {
    {"model", "MODEL|FILE", "The model's name, or its file", TRUE},
    {"supplier", "NAME", "Whose modules they are", TRUE},
    {"item", "ITEM", "Take only this test; may be repeated. All of them by default", FALSE},
    {"sticking-hours", "H", "How long image sticking's picture stands; 24 by default", FALSE},
    {"sticking-limit", "PERCENT", "The strongest ghost that passes; 3 by default", FALSE},
    {"simulated", NULL, "For the simulated bench", FALSE},
    {"note", "TEXT", "A note for the report", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcOption enrol_options[] = {
    {"item", "ITEM", "The one test that these units serve", TRUE},
    {"inject", "FAULT", "Give the simulated panels this fault; may be repeated", FALSE},
    QC_OPTION_USER,
    {0},
};

static const QcCommand items_command = {
    "qualify items", NULL,     0, 0, "List the qualification tests of a model",
    items_options,   run_items};
QC_REGISTER_COMMAND(items_command)

static const QcCommand open_command = {
    "qualify open", "PROGRAMME", 1, 1, "Open a qualification programme, and freeze its model",
    open_options,   run_open};
QC_REGISTER_COMMAND(open_command)

static const QcCommand enrol_command = {"qualify enrol",
                                        "PROGRAMME SERIAL...",
                                        2,
                                        QC_MANY,
                                        "Enrol fresh units for one test",
                                        enrol_options,
                                        run_enrol};
QC_REGISTER_COMMAND(enrol_command)
