#include "station/reporting/progress.h"

#include "reports/base/output.h"

#define LAST_PERCENT 99 /* 100 waits until the file is on the disk */

QcProgress qc_progress_start(const QcReportJob *job)
{
    return job ? (QcProgress){.job = *job} : (QcProgress){.n_done = 0};
}

gboolean qc_progress_step(QcProgress *progress, GError **error)
{
    guint64 reached = 100 * ++progress->n_done / MAX(progress->n_planned, 1);
    int percent = (int)MIN(reached, LAST_PERCENT);

    if (progress->job.progress && percent > progress->told_percent) {
        progress->told_percent = percent;
        progress->job.progress(percent / 100.0, progress->job.progress_data);
    }
    return qc_output_go_on(progress->job.cancellable, error);
}

gboolean qc_progress_finish(const QcProgress *progress)
{
    if (progress->job.progress)
        progress->job.progress(1, progress->job.progress_data);
    return TRUE;
}
