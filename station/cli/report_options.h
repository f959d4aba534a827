#pragma once

#include "station/cli/command.h"
#include "station/reporting/job.h"

/* For commands that write a report. */
#define QC_OPTION_LANGUAGE                                                                         \
    {                                                                                              \
        "language", "en|zh", "English (the default) or Simplified Chinese", FALSE                  \
    }
#define QC_OPTION_PAPER                                                                            \
    {                                                                                              \
        "paper", "a4|letter", "The paper's size; a4 by default", FALSE                             \
    }
#define QC_OPTION_DECIMAL_COMMA                                                                    \
    {                                                                                              \
        "decimal-comma", NULL, "Write CSV with semicolons and decimal commas", FALSE               \
    }

gboolean qc_cli_report_style(const QcCli *cli, QcReportStyle *style, GError **error);

/* The style, and a job that a signal stops with nothing left behind. */
gboolean qc_cli_report_job(QcCli *cli, QcReportJob *job, GError **error);

/* Warns where `path` ends as another kind of document does. `ending` is NULL for a folder. */
void qc_cli_warn_of_ending(const char *path, const char *ending);

/* --output, with that warning, or else a name in the current folder, as qc_report_file_name() makes
 * it. Free it. */
char *qc_cli_report_path(const QcCli *cli, const char *kind, const char *subject,
                         const char *ending);

/* Prints where the document is. The JSON has `members`, and `report` for the path. */
void qc_cli_print_written(const QcCli *cli, const char *path, JsonObject *members);
