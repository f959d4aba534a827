#include "fixtures/bench/doctor.h"
#include "sequences/text/json.h"
#include "station/cli/command.h"

static void print_diagnosis(QcCli *cli, const QcDiagnosis *diagnosis)
{
    g_autoptr(JsonObject) line = json_object_new();

    qc_json_set_text(line, "part", diagnosis->part);
    qc_json_set_text(line, "state", qc_health_name(diagnosis->health));
    qc_json_set_text(line, "text", diagnosis->text);
    qc_cli_print_json(cli, line);
    qc_cli_print(cli, "%-8s %-16s %s", qc_health_name(diagnosis->health), diagnosis->part,
                 diagnosis->text);
    if (diagnosis->health == QC_HEALTH_FAULT)
        qc_cli_raise_status(cli, QC_EXIT_ERROR);
}

static gboolean run_doctor(QcCli *cli, GError **error)
{
    const double longest_wait_s = 24 * 3600;
    const char *model_name = qc_cli_text(cli, "model");
    g_autoptr(QcModel) model = model_name != NULL ? qc_model_load(model_name, error) : NULL;
    double wait_s = 0;

    if ((model_name != NULL && model == NULL) || !qc_cli_quantity(cli, "wait", "s", &wait_s, error))
        return FALSE;

    const QcDoctorOptions options = {
        .bench = qc_cli_text(cli, "bench"),
        .model = model,
        .bus = qc_cli_text(cli, "bus"),
        .wait_us = (gint64)(CLAMP(wait_s, 0, longest_wait_s) * G_USEC_PER_SEC),
        .empty_nest = qc_cli_flag(cli, "empty-nest"),
        .cancellable = qc_cli_catch_signals(cli),
    };
    g_autoptr(GPtrArray) diagnoses = qc_doctor_examine(&options, error);

    for (guint i = 0; diagnoses != NULL && i < diagnoses->len; i++)
        print_diagnosis(cli, g_ptr_array_index(diagnoses, i));
    return diagnoses != NULL;
}

static const QcOption doctor_options[] = {
    {"bench", "sim|FILE", "The bench to check (default: the simulated one)", FALSE},
    {"model", "M", "A model that the bench must be able to test", FALSE},
    {"bus", "B", "The bus to test it on (default: the model's first)", FALSE},
    {"empty-nest", NULL, "The nest is empty: switch each rail on and measure it", FALSE},
    {"wait", "SECONDS", "Wait this long for the adapter to be plugged in", FALSE},
    {0},
};

static const QcCommand doctor = {
    .name = "doctor",
    .summary = "Check each part of a bench, and say what to fix",
    .options = doctor_options,
    .run = run_doctor,
};
QC_REGISTER_COMMAND(doctor)
