#pragma once

#include "station/cli/command.h"

/* Every QcCommand, by name. */
const GPtrArray *qc_commands(void);

/* The options that every command takes; ends with a NULL name. */
extern const QcOption qc_common_options[];

/* The command's own options and then the common ones, as QcOption. */
GPtrArray *qc_command_list_options(const QcCommand *command);

/* NULL where there is none. */
const QcCommand *qc_command_find(const char *name);

/* Whether the command's name is `group` and a second word. */
gboolean qc_command_is_in_group(const QcCommand *command, const char *group);
