#pragma once

#include "reports/base/style.h"

#include <gio/gio.h>

/* How a report is made. All zero is English on A4, with no way to stop and no progress. */
typedef struct {
    QcReportStyle style;
    gboolean decimal_comma;    /* CSV with semicolons, as Excel expects it in much of Europe */
    gboolean without_frames;   /* a claim pack with no full frames, small enough to mail */
    GCancellable *cancellable; /* stopping is QC_ERROR_STOPPED, and leaves no file */
    /* Called on the working thread, about once for each percent; `share` rises to 1. */
    void (*progress)(double share, gpointer data);
    gpointer progress_data;
} QcReportJob;
