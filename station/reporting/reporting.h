#pragma once

#include "db/runs.h"
#include "reports/claim/deadline.h"
#include "station/lots/station.h"
#include "station/reporting/job.h"

/* One call for each document. Each reads the records of one moment and writes its file whole or not
 * at all. `job` may be NULL. */

typedef enum {
    QC_REPORT_PDF,
    QC_REPORT_XLSX,
    QC_REPORT_CSV,
    QC_REPORT_JSON,
    QC_REPORT_OPENHTF, /* a new folder, with a test record for each attempt */
    QC_N_REPORT_FORMATS,
} QcReportFormat;

const char *qc_report_format_name(QcReportFormat format);
gboolean qc_report_format_parse(const char *text, QcReportFormat *format, GError **error);

gboolean qc_report_lot(QcStation *station, const char *lot, QcReportFormat format, const char *path,
                       const QcReportJob *job, GError **error);

/* What went into a claim pack. */
typedef struct {
    guint n_files;
    guint n_left_out; /* evidence that is gone or was changed, as the pack's README lists it */
    QcClaimDeadline deadlines[QC_N_CLAIM_KINDS];
} QcClaimSummary;

/* A zip archive. A lot that is not rejected is QC_ERROR_REFUSED. `summary` may be NULL. */
gboolean qc_report_claim(QcStation *station, const char *lot, const char *path,
                         const QcReportJob *job, QcClaimSummary *summary, GError **error);

/* qc_run_find_attempt() finds a serial's run for these two. */

/* A PDF. It certifies conformity only for a pass that counts; else it is a plain test report. */
gboolean qc_report_certificate(QcStation *station, const char *run_id, const char *path,
                               const QcReportJob *job, GError **error);

/* One attempt as an OpenHTF test record. */
gboolean qc_report_openhtf(QcStation *station, const char *run_id, const char *path,
                           GError **error);

/* A name that any file system takes, such as "lot-L2026_03.pdf" from "lot", "L2026/03" and "pdf".
 */
char *qc_report_file_name(const char *kind, const char *subject, const char *ending);
