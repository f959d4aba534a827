#include "reports/base/words.h"
#include "sequences/text/json.h"
#include "station/cli/console.h"
#include "station/cli/programme_output.h"
#include "station/cli/session.h"

#define LUMINANCE_DIGITS 5

/* Prints the unit's item, and takes the exit status from its verdict once it has one. */
static gboolean show_unit(QcCli *cli, QcStation *station, const char *name, const char *serial,
                          JsonObject *members, GError **error)
{
    g_autoptr(QcProgramme) programme = qc_programme_load(station, name, error);
    const QcProgrammeItem *item = NULL;
    const QcProgrammeUnit *unit =
        programme ? qc_programme_find_unit(programme, serial, &item, error) : NULL;

    if (!unit)
        return FALSE;
    qc_cli_print_programme(cli, programme, item, members);
    if (unit->result)
        qc_cli_raise_status(cli, qc_exit_of_verdict(unit->result->verdict));
    return TRUE;
}

static gboolean run_measure(QcCli *cli, GError **error)
{
    const char *name = qc_cli_operand(cli, 0);
    const char *serial = qc_cli_text(cli, "serial");
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcProgramme) programme = station ? qc_programme_load(station, name, error) : NULL;
    g_autoptr(QcConsole) console = programme ? qc_console_open(cli, programme->model, error) : NULL;
    const QcRunOptions *options = console ? qc_console_prepare_unit(console, serial, error) : NULL;
    g_autoptr(QcRun) run =
        options ? qc_programme_measure_injecting(station, qc_console_bench(console), name, serial,
                                                 qc_cli_texts(cli, "inject"), options, NULL, error)
                : NULL;
    g_autoptr(JsonObject) members = json_object_new();

    if (!run)
        return FALSE;
    qc_json_set_text(members, "serial", run->serial);
    qc_json_set_text(members, "run", run->id);
    if (run->first_verdict != QC_VERDICT_ERROR)
        return show_unit(cli, station, name, serial, members, error);
    qc_cli_print_result(cli, run->serial, run->result, members);
    return TRUE;
}

static void show_reading(QcDriveObserver *self G_GNUC_UNUSED, const QcReading *reading,
                         double target_h)
{
    g_autofree char *luminance = qc_words_number(reading->luminance_cd_m2, LUMINANCE_DIGITS);

    qc_cli_note("%10.4g of %g h  %8s cd/m²  %8.3f mA", reading->lit_h, target_h, luminance,
                reading->current_ma);
}

static gboolean drive(QcCli *cli, QcStation *station, const QcProgramme *programme,
                      const char *serial, GError **error)
{
    const char *name = programme->record->name;
    QcDriveObserver observer = {show_reading};
    QcDriveOptions options = {.faults = qc_cli_texts(cli, "inject")};

    if (!qc_cli_quantity(cli, "hours", "h", &options.hours, error) ||
        !qc_cli_quantity(cli, "interval", "h", &options.interval_h, error))
        return FALSE;

    g_autoptr(QcConsole) console = qc_console_open(cli, programme->model, error);
    if (!console)
        return FALSE;
    options.cancellable = qc_cli_catch_signals(cli);
    if (!qc_clock_is_virtual(qc_bench_clock(qc_console_bench(console))))
        options.observer = &observer;
    return qc_programme_drive(station, qc_console_bench(console), name, serial, &options, error) &&
           show_unit(cli, station, name, serial, NULL, error);
}

static gboolean run_drive(QcCli *cli, GError **error)
{
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcProgramme) programme =
        station ? qc_programme_load(station, qc_cli_operand(cli, 0), error) : NULL;

    return programme && drive(cli, station, programme, qc_cli_text(cli, "serial"), error);
}

static gboolean run_resume(QcCli *cli, GError **error)
{
    const char *bench = qc_cli_text(cli, "bench");
    g_autoptr(QcStation) station = qc_cli_open_station(cli, error);
    g_autoptr(QcProgramme) programme = NULL;
    const char *serial = NULL;

    if (!station || !qc_programme_find_crashed(station, bench ? bench : QC_BENCH_SIMULATED,
                                               &programme, &serial, error))
        return FALSE;
    if (programme)
        return drive(cli, station, programme, serial, error);
    qc_cli_print(cli, "No drive on this bench was cut off by a crash.");
    return TRUE;
}

static const QcOption measure_options[] = {
    {"serial", "SERIAL", "The unit in the nest", TRUE},
    QC_OPTIONS_OF_CONSOLE,
    QC_OPTION_USER,
    {0},
};

/* clang-format off */
#define OPTIONS_OF_DRIVING                                                                         \
    {"hours", "H", "A life test's lit hours in all; a fifth of the stated life by default", FALSE},\
    {"interval", "H", "Between readings; 1 h, or a hundredth of a life test, by default", FALSE},  \
    {"bench", "sim|FILE", "The bench; the simulated one by default", FALSE},                       \
    {"bus", "BUS", "spi4, spi3, i2c, 8080 or 6800; the model's first by default", FALSE},          \
    {"inject", "FAULT", "Give the simulated panel or bench this fault; may be repeated", FALSE},   \
    {"real-time", NULL, "Let the simulated bench take as long as a real one", FALSE},              \
    QC_OPTION_USER
/* clang-format on */

static const QcOption drive_options[] = {
    {"serial", "SERIAL", "The unit in the nest", TRUE},
    OPTIONS_OF_DRIVING,
    {0},
};

static const QcOption resume_options[] = {OPTIONS_OF_DRIVING, {0}};

static const QcCommand measure_command = {
    "qualify measure", "PROGRAMME", 1, 1, "Measure a unit's baseline, or the unit after its stress",
    measure_options,   run_measure};
QC_REGISTER_COMMAND(measure_command)

static const QcCommand drive_command = {
    "qualify drive",
    "PROGRAMME",
    1,
    1,
    "Light a unit through an operating, life or image-sticking test",
    drive_options,
    run_drive};
QC_REGISTER_COMMAND(drive_command)

static const QcCommand resume_command = {
    "qualify resume", NULL,      0, 0, "Go on with the drive that a crash or a power cut ended",
    resume_options,   run_resume};
QC_REGISTER_COMMAND(resume_command)
