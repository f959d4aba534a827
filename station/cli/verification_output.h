#pragma once

#include "db/verify.h"
#include "station/cli/command.h"

/* What `db verify`, `db backup` and `db restore` print. Problems raise the status to a failure.
 * `members` holds the JSON's other members, and gains these. */
void qc_cli_print_verification(QcCli *cli, const char *label, const QcVerification *found,
                               JsonObject *members);
