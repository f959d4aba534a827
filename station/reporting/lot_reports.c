#include "reports/base/output.h"
#include "reports/claim/pack.h"
#include "reports/export/exports.h"
#include "reports/export/openhtf.h"
#include "reports/lot/lot_pdf.h"
#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "station/reporting/destination.h"
#include "station/reporting/gathering.h"
#include "station/reporting/reporting.h"

static const char *const format_names[] = {"pdf", "xlsx", "csv", "json", "openhtf", NULL};

const char *qc_report_format_name(QcReportFormat format)
{
    return format_names[format];
}

gboolean qc_report_format_parse(const char *text, QcReportFormat *format, GError **error)
{
    int index = qc_names_find(format_names, "report format", text, error);

    if (index >= 0)
        *format = (QcReportFormat)index;
    return index >= 0;
}

char *qc_report_file_name(const char *kind, const char *subject, const char *ending)
{
    g_autofree char *safe = qc_output_safe_name(subject);

    return g_strconcat(kind, "-", safe, ending && *ending ? "." : NULL, ending, NULL);
}

static gboolean write_as(const QcLotReport *report, QcReportFormat format, const char *path,
                         const QcReportJob *job, GError **error)
{
    switch (format) {
    case QC_REPORT_XLSX:
        return qc_lot_write_xlsx(report, job->style.language, path, error);
    case QC_REPORT_CSV:
        return qc_lot_write_csv(report, job->decimal_comma, path, error);
    case QC_REPORT_JSON:
        return qc_lot_write_json(report, path, error);
    case QC_REPORT_OPENHTF:
        return qc_lot_write_openhtf(report, path, error);
    default:
        return qc_lot_write_pdf(report, job->style, path, job->cancellable, error);
    }
}

gboolean qc_report_lot(QcStation *station, const char *lot, QcReportFormat format, const char *path,
                       const QcReportJob *job, GError **error)
{
    QcProgress progress = qc_progress_start(job);
    QcPasses passes = format == QC_REPORT_PDF ? (QcPasses){.disputed = 2} : (QcPasses){.every = 1};

    if (!qc_report_check_destination(station, path, error))
        return FALSE;

    g_autoptr(QcGathering) gathering = qc_gather_lot(station, lot, passes, &progress, error);

    return gathering && qc_output_go_on(progress.job.cancellable, error) &&
           write_as(&gathering->report, format, path, &progress.job, error) &&
           qc_progress_finish(&progress);
}

gboolean qc_report_claim(QcStation *station, const char *lot, const char *path,
                         const QcReportJob *job, QcClaimSummary *summary, GError **error)
{
    QcProgress progress = qc_progress_start(job);
    QcPackOrder order = {progress.job.style, progress.job.decimal_comma,
                         progress.job.without_frames, .cancellable = progress.job.cancellable};

    if (!qc_report_check_destination(station, path, error))
        return FALSE;

    g_autoptr(QcGathering) gathering = qc_gather_lot(
        station, lot, (QcPasses){QC_PACK_PASSES, QC_PACK_DISPUTED_PASSES}, &progress, error);

    if (!gathering)
        return FALSE;

    const QcLotReport *report = &gathering->report;

    if (gathering->status->decision != QC_DECISION_REJECT)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "only a rejected lot has a claim pack, and the decision on %s is \"%s\": "
                       "send its report instead",
                       report->lot->name, report->decision);
    if (!qc_lot_write_pack(report, &order, path, error))
        return FALSE;
    if (summary) {
        *summary = (QcClaimSummary){.n_files = order.n_files, .n_left_out = order.n_left_out};
        memcpy(summary->deadlines, report->deadlines, sizeof summary->deadlines);
    }
    return qc_progress_finish(&progress);
}
