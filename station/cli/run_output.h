#pragma once

#include "db/runs.h"
#include "station/cli/command.h"

/* A stored run's particulars, with its verdict and severity as they stand. */
JsonObject *qc_stored_run_to_json(const QcRun *run);

/* A run with its details, in either form. It raises the status to the verdict. */
void qc_cli_print_stored_run(QcCli *cli, const QcRun *run);
