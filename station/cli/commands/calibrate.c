#include "station/calibration/calibrate.h"
#include "fixtures/bench/setup.h"
#include "sequences/base/error.h"
#include "sequences/text/json.h"
#include "station/cli/console.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

/* The simulated camera is fitted to a model, and any will do for trying the command. */
#define TRAINING_MODEL "TSO6432-16"

static gboolean ask_for(const QcCamera *camera, const char *request, GError **error)
{
    int key = 0;

    if (qc_camera_info(camera)->simulated)
        return TRUE;
    qc_cli_note("%s Then press Enter.", request);
    while (key != '\n' && key != EOF)
        key = getchar();
    return key != EOF || qc_fail(error, QC_ERROR_STOPPED,
                                 "nobody answered, so nothing was changed: run it at a terminal");
}

static void show_progress(int done, int total, G_GNUC_UNUSED gpointer data)
{
    if (isatty(STDERR_FILENO))
        g_printerr("\rFrame %d of %d%s", done, total, done == total ? "\n" : "");
}

static gboolean take_frames(QcCamera *camera, GError **error)
{
    const QcCalibrationWatch watch = {.progress = show_progress};
    g_autoptr(QcImage) dark = ask_for(camera, QC_ASK_FOR_DARK, error)
                                  ? qc_calibrate_take_dark(camera, &watch, error)
                                  : NULL;
    g_autoptr(QcImage) flat = dark && ask_for(camera, QC_ASK_FOR_FLAT, error)
                                  ? qc_calibrate_take_flat(camera, dark, &watch, error)
                                  : NULL;

    return flat && qc_calibrate_store_frames(camera, dark, flat, error);
}

static void describe_age(const QcCli *cli, const char *what, QcCalibrationAge age,
                         JsonObject *object)
{
    gboolean missing = age.state == QC_CALIBRATION_MISSING;
    g_autofree char *taken = missing ? NULL : qc_calibration_format_day(age.taken_s);
    g_autofree char *expires = missing ? NULL : qc_calibration_format_day(age.expires_s);

    qc_json_set_text(object, "state", qc_calibration_state_name(age.state));
    qc_json_set_text(object, "taken", taken);
    qc_json_set_text(object, "expires", expires);
    if (missing)
        qc_cli_print(cli, "  %s: missing", what);
    else
        qc_cli_print(cli, "  %s: %s (taken %s, good until %s)", what,
                     qc_calibration_state_name(age.state), taken, expires);
}

static JsonArray *describe_factors(const QcCli *cli, QcCamera *camera)
{
    const QcCalibration *calibration = qc_camera_last_calibration(camera, NULL);
    g_autoptr(GArray) factors = calibration ? g_array_copy(calibration->factors) : NULL;
    JsonArray *list = json_array_new();

    for (guint i = 0; factors && i < factors->len; i++) {
        const QcLuminanceFactor *factor = &g_array_index(factors, QcLuminanceFactor, i);
        g_autofree char *what =
            g_strdup_printf("Luminance of %s, within %.1f %%, tied to %s", factor->model,
                            100 * factor->doubt_share, factor->reference);
        JsonObject *object = json_object_new();

        qc_json_set_text(object, "model", factor->model);
        qc_json_set_text(object, "reference", factor->reference);
        qc_json_set_number(object, "factor", factor->cd_m2_per_signal, 6);
        qc_json_set_number(object, "uncertainty_percent", 100 * factor->doubt_share, 3);
        describe_age(cli, what, qc_calibrate_age(camera, factor->model), object);
        json_array_add_object_element(list, object);
    }
    return list;
}

static gboolean report(const QcCli *cli, QcCamera *camera, GError **error)
{
    const QcCameraInfo *info = qc_camera_info(camera);
    g_autofree char *folder = info->simulated ? NULL : qc_calibration_folder(info->name);
    g_autoptr(JsonObject) object = json_object_new();

    qc_json_set_text(object, "camera", info->name);
    json_object_set_boolean_member(object, "simulated", info->simulated);
    qc_json_set_text(object, "folder", folder);
    qc_cli_print(cli, "%s: %s", info->name,
                 folder ? folder : "it comes calibrated, so nothing is kept");
    describe_age(cli, "Dark and flat frames", qc_calibrate_age(camera, NULL), object);
    json_object_set_array_member(object, "luminance", describe_factors(cli, camera));
    qc_cli_print_json(cli, object);
    return qc_camera_calibration(camera, error) != NULL;
}

static gboolean calibrate_camera(const QcCli *cli, QcCamera *camera, GError **error)
{
    return (qc_cli_flag(cli, "status") || take_frames(camera, error)) && report(cli, camera, error);
}

static gboolean calibrate_on_bench(QcCli *cli, gboolean luminance, double known_cd_m2,
                                   GError **error)
{
    const char *name = qc_cli_text(cli, "model");
    g_autoptr(QcModel) model = qc_model_load(name ? name : TRAINING_MODEL, error);
    g_autoptr(QcConsole) console = model ? qc_console_open(cli, model, error) : NULL;
    const QcRunOptions *run = console ? qc_console_prepare_unit(console, "reference", error) : NULL;

    if (!run)
        return FALSE;
    QcBench *bench = qc_console_bench(console);
    if (!luminance)
        return calibrate_camera(cli, qc_bench_camera(bench), error);
    return qc_calibrate_luminance(bench, known_cd_m2, run->observer, run->cancellable, error) &&
           report(cli, qc_bench_camera(bench), error);
}

static gboolean run_calibrate(QcCli *cli, GError **error)
{
    gboolean luminance = qc_cli_flag(cli, "luminance") || qc_cli_text(cli, "reference");
    double known_cd_m2 = NAN;

    if (luminance && (!qc_cli_text(cli, "model") || qc_cli_flag(cli, "status")))
        return qc_fail(error, QC_ERROR_INPUT,
                       "a luminance factor is for one model: give --model, and no --status");
    if (!qc_cli_quantity(cli, "reference", "cd/m²", &known_cd_m2, error))
        return FALSE;

    g_autoptr(QcBenchSetup) setup = qc_bench_setup_load(qc_cli_text(cli, "bench"), error);
    if (!setup)
        return FALSE;
    if (!setup->camera)
        return qc_fail(error, QC_ERROR_INPUT, "the bench has no camera: add one to the bench file");
    if (luminance || setup->simulated)
        return calibrate_on_bench(cli, luminance, known_cd_m2, error);

    /* The frames need the camera alone, so the rest of the bench may still be unbuilt. */
    g_autoptr(QcClock) clock = qc_clock_new_real();
    g_autoptr(QcCamera) camera = qc_camera_open(setup->camera, clock, error);
    return camera && calibrate_camera(cli, camera, error);
}

static const QcOption calibrate_options[] = {
    {"bench", "sim|FILE", "The bench; the simulated one by default", FALSE},
    {"status", NULL, "Only show the calibration that is stored, and its expiry", FALSE},
    {"luminance", NULL, "Light the panel in the nest, and tie the camera to the bench's meter",
     FALSE},
    {"reference", "CD/M2", "The same, with that panel's luminance as measured beforehand", FALSE},
    {"model", "MODEL", "The model of that panel", FALSE},
    {"bus", "BUS", "The bus that it is wired to; the model's first by default", FALSE},
    {"ask", NULL, "Ask for a typed meter's reading even with no terminal", FALSE},
    {NULL, NULL, NULL, FALSE},
};

static const QcCommand calibrate_command = {
    .name = "calibrate",
    .summary = "Take the camera's dark and flat frames, or its luminance factor",
    .options = calibrate_options,
    .run = run_calibrate,
};
QC_REGISTER_COMMAND(calibrate_command)
