#include "sequences/model.h"
#include "sequences/text/json.h"
#include "station/cli/command.h"
#include "station/grading/defect_sheet.h"
#include "station/grading/grading.h"

static gboolean run(QcCli *cli, GError **error)
{
    const char *path = qc_cli_operand(cli, 0);
    QcSheetHints hints;

    if (!qc_cli_sheet_hints(cli, &hints, error))
        return FALSE;
    g_autoptr(QcModel) model = qc_model_load(qc_cli_text(cli, "model"), error);
    g_autoptr(GPtrArray) units = model ? qc_defect_sheet_load(path, &hints, error) : NULL;
    if (!units)
        return FALSE;

    for (guint i = 0; i < units->len; i++) {
        const QcListedUnit *unit = units->pdata[i];
        g_autoptr(JsonObject) members = json_object_new();

        qc_grade_defects(&model->oqc, &model->geometry, unit->result);
        qc_result_conclude(unit->result);
        qc_json_set_text(members, "unit", unit->name);
        qc_json_set_text(members, "model", model->name);
        qc_cli_print_result(cli, unit->name ? unit->name : model->name, unit->result, members);
    }
    return TRUE;
}

static const QcOption options[] = {
    {"model", "MODEL", "A model's name, or its YAML file", TRUE},
    QC_OPTION_ENCODING,
    {NULL, NULL, NULL, FALSE},
};

static const QcCommand command = {
    .name = "grade",
    .operands = "DEFECTS.csv",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "Judge defects measured by eye against the model's OQC tables",
    .options = options,
    .run = run,
};
QC_REGISTER_COMMAND(command)
