#pragma once

#include "fixtures/bench.h"
#include "station/cli/command.h"
#include "station/run/run.h"

/* For the options of every command that runs units. */
/* clang-format off */
#define QC_OPTIONS_OF_CONSOLE                                                                      \
    {"bench", "sim|FILE", "The bench; the simulated one by default", FALSE},                       \
    {"bus", "BUS", "spi4, spi3, i2c, 8080 or 6800; the model's first by default", FALSE},          \
    {"inject", "FAULT", "Give the simulated panel or bench this fault; may be repeated", FALSE},   \
    {"real-time", NULL, "Let the simulated bench take as long as a real one", FALSE},              \
    {"trace", "FILE.vcd", "Record the simulated panel's pins", FALSE},                             \
    {"answers", "FILE.csv", "The operator's checks, answered beforehand", FALSE},                  \
    {"ask", NULL, "Ask on standard input, even at a simulated bench or with no terminal", FALSE},  \
    QC_OPTION_ENCODING
/* clang-format on */

/* A bench at the terminal: it shows a run's progress there, asks its questions, and turns signals
 * into a stop. */
typedef struct QcConsole QcConsole;

/* Opens the bench that the options name. The model outlives the console. */
QcConsole *qc_console_open(QcCli *cli, const QcModel *model, GError **error);
void qc_console_free(QcConsole *console);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcConsole, qc_console_free)

QcBench *qc_console_bench(const QcConsole *console);

/* Before each unit: reads its answers and, on a simulated bench, lays in its panel. The options
 * hold until the next call. */
const QcRunOptions *qc_console_prepare_unit(QcConsole *console, const char *serial, GError **error);
