#pragma once

#include "station/cli/command.h"

/* "oledqc NAME OPERANDS --required VALUE [OPTION...]" */
char *qc_help_synopsis(const QcCommand *command);

/* "--name VALUE", with its letter where it has one. */
char *qc_help_option(const QcOption *option);

char *qc_help_command(const QcCommand *command);

/* Lists the commands of a group such as "lot", or all for NULL. NULL where there is no such group.
 */
char *qc_help_overview(const char *group);

#define QC_HELP_EXIT_STATUS                                                                        \
    "0 pass, accept or done; 1 fail or reject; 2 bad usage or input;\n"                            \
    "3 bench or storage error; 4 review or pending."
