#pragma once

#include "station/reporting/job.h"

/* Counts a job's steps, tells its callback, and notices a stop. */
typedef struct {
    QcReportJob job;
    guint64 n_done, n_planned;
    int told_percent;
} QcProgress;

/* `job` may be NULL. */
QcProgress qc_progress_start(const QcReportJob *job);
/* Fails once the job is stopped. */
gboolean qc_progress_step(QcProgress *progress, GError **error);
/* Reports the whole as done, and returns TRUE. */
gboolean qc_progress_finish(const QcProgress *progress);
