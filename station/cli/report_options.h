#pragma once

#include "reports/base/style.h"
#include "station/cli/command.h"

/* For commands that write a report. */
#define QC_OPTION_LANGUAGE                                                                         \
    {                                                                                              \
        "language", "en|zh", "English (the default) or Simplified Chinese", FALSE                  \
    }
#define QC_OPTION_PAPER                                                                            \
    {                                                                                              \
        "paper", "a4|letter", "The paper's size; a4 by default", FALSE                             \
    }

gboolean qc_cli_report_style(const QcCli *cli, QcReportStyle *style, GError **error);
