#pragma once

#include "sequences/terms/result.h"
#include "sequences/text/sheet.h"

#include <gio/gio.h>
#include <json-glib/json-glib.h>

typedef enum {
    QC_EXIT_DONE = 0,    /* pass, accept or done */
    QC_EXIT_FAIL = 1,    /* fail or reject */
    QC_EXIT_USAGE = 2,   /* bad usage or input */
    QC_EXIT_ERROR = 3,   /* bench or storage error */
    QC_EXIT_PENDING = 4, /* review or pending */
} QcExit;

typedef struct {
    const char *name;  /* without the dashes; "output" is also -o */
    const char *value; /* as help shows it, such as "FILE"; NULL for a flag */
    const char *help;
    gboolean required;
} QcOption;

/* For commands that read a CSV file: see qc_cli_sheet_hints(). */
#define QC_OPTION_ENCODING                                                                         \
    {                                                                                              \
        "encoding", "NAME", "The file's encoding, if it is guessed wrong", FALSE                   \
    }
#define QC_OPTION_DATES                                                                            \
    {                                                                                              \
        "dates", "dmy|mdy", "How to read a date such as 01/02/2026", FALSE                         \
    }

/* One call of a command. Every command takes --db FILE and --json. */
typedef struct QcCli QcCli;

#define QC_MANY G_MAXUINT

/* Help, the manual page and shell completion are all made from these. */
typedef struct {
    const char *name;     /* one word or two: "plan", "lot open" */
    const char *operands; /* as help shows them; NULL for none */
    guint min_operands, max_operands;
    const char *summary;
    const QcOption *options; /* ends with a NULL name; may be NULL */
    /* On FALSE the error is printed, and its code picks the exit status. */
    gboolean (*run)(QcCli *cli, GError **error);
} QcCommand;

void qc_command_register(const QcCommand *command);

#define QC_REGISTER_COMMAND(command)                                                               \
    __attribute__((constructor)) static void register_##command(void)                              \
    {                                                                                              \
        qc_command_register(&(command));                                                           \
    }

guint qc_cli_count_operands(const QcCli *cli);
const char *qc_cli_operand(const QcCli *cli, guint index); /* NULL past the last */

gboolean qc_cli_flag(const QcCli *cli, const char *name);
/* The value given last, or NULL. */
const char *qc_cli_text(const QcCli *cli, const char *name);
/* Every value given, ending with NULL. */
const char *const *qc_cli_texts(const QcCli *cli, const char *name);
/* These two leave `value` as it is where the option was not given. */
gboolean qc_cli_count(const QcCli *cli, const char *name, gint64 min, gint64 max, gint64 *value,
                      GError **error);
gboolean qc_cli_quantity(const QcCli *cli, const char *name, const char *unit, double *value,
                         GError **error); /* a bare number is taken to be in `unit` */
gboolean qc_cli_sheet_hints(const QcCli *cli, QcSheetHints *hints, GError **error);

/* --db, or the default under the XDG data folder. */
const char *qc_cli_db_path(const QcCli *cli);

/* From this call on, SIGINT, SIGTERM, SIGHUP, SIGQUIT and SIGTSTP cancel the result instead of
 * halting the process. */
GCancellable *qc_cli_catch_signals(QcCli *cli);

/* Keeps the status that ranks highest: 3, 2, 1, 4, 0. */
void qc_cli_raise_status(QcCli *cli, QcExit status);
QcExit qc_exit_of_verdict(QcVerdict verdict);

/* A command calls both: --json silences the first, and its absence the second. */
void qc_cli_print(const QcCli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3); /* adds "\n" */
void qc_cli_print_json(const QcCli *cli, JsonObject *object);

/* Progress and warnings, on standard error. */
void qc_cli_note(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Prints a unit's result in either form, and raises the status to its verdict. `label` heads the
 * text; `members` holds the JSON's other members, and gains the result's. */
void qc_cli_print_result(QcCli *cli, const char *label, const QcResult *result,
                         JsonObject *members);
