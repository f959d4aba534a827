#pragma once

#include "station/cli/command.h"

struct QcCli {
    const QcCommand *command;
    GPtrArray *operands;
    GHashTable *values; /* an option's name → a GPtrArray of texts, ending with NULL */
    char *default_db_path;
    QcExit status;
};

/* Reads the words after the program's name. On success, cli->command is NULL where they name no
 * whole command, and cli->operands then holds what was typed. */
QcCli *qc_cli_parse(char **words, GError **error);

/* Checks the required options and the number of operands. */
gboolean qc_cli_check_usage(const QcCli *cli, GError **error);

void qc_cli_free(QcCli *cli);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcCli, qc_cli_free)
