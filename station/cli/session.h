#pragma once

#include "station/cli/command.h"
#include "station/lots/station.h"

/* For commands that put something on record. */
#define QC_OPTION_USER                                                                             \
    {                                                                                              \
        "user", "NAME", "Who signs. With accounts, the PIN is asked for or is in OLEDQC_PIN",      \
            FALSE                                                                                  \
    }

/* Opens --db, and signs in --user. */
QcStation *qc_cli_open_station(const QcCli *cli, GError **error);

/* From the environment variable, or else a line of standard input, which a terminal does not show.
 * A PIN is never an option, since other users can see a command line. */
char *qc_cli_read_pin(const char *variable, const char *prompt, GError **error);

#define QC_OPTION_SINCE                                                                            \
    {                                                                                              \
        "since", "DATE", "From this day or time on", FALSE                                         \
    }
#define QC_OPTION_UNTIL                                                                            \
    {                                                                                              \
        "until", "DATE", "Up to the end of this day, or up to this time", FALSE                    \
    }

/* Those two as stored times, each NULL where it was not given. */
gboolean qc_cli_period(const QcCli *cli, char **since, char **until, GError **error);

/* A stored time as a local "2026-03-25 14:30". */
char *qc_cli_local_time(const char *stored);

/* An option's date as "YYYY-MM-DD", read as --dates says; NULL where it was not given. */
gboolean qc_cli_day(const QcCli *cli, const char *name, char **day, GError **error);
