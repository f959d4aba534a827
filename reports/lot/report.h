#pragma once

#include "db/audit.h"
#include "db/history.h"
#include "db/journal.h"
#include "reports/charts/plot.h"
#include "reports/claim/deadline.h"

/* All that a lot's documents show, as station/reporting/ gathers it. Each `const char *` is
 * interned. Statistics cover the attempts that count, and are NAN where there are too few. */

typedef struct {
    const char *decision, *aql; /* the AQL as the tables print it */
    int stage, n, ac, re, inspected, nonconforming, in_review;
    int by_station_defaults; /* of the nonconforming units, those that break no datasheet's limit */
    int by_datasheet;        /* and those that break one */
    int beyond_sample;       /* nonconforming units after the first n, which decide nothing */
    gboolean counts_defects; /* rather than units, as for AQLs over 10 */

    const char *distribution;
    GArray *oc_curve; /* QcPoint: quality, and the chance of acceptance, both in percent */
    QcPoint observed; /* the sample's quality, on that curve */
    double producer_risk_percent, consumer_risk_percent, limiting_percent;
} QcReportClass;

typedef struct {
    QcRun *run;          /* without details */
    guint position;      /* in the sample, from 1; 0 where this attempt does not count */
    const char **causes; /* of its reasons, each once, ending with NULL; NULL for none */
} QcReportAttempt;

/* One measurement under one limit: a limit that changed within the lot makes two. */
typedef struct {
    const char *name;
    QcLimit limit;
    GArray *values; /* double, all finite */
    guint n_outside;
    double mean, deviation, least, most, ppk;
} QcMeasured;

typedef struct {
    const char *name;
    QcSeverity severity;
    guint units;
    guint by_station_defaults; /* of those units */
    guint beyond_sample;       /* likewise */
} QcCause;

typedef struct {
    const char *name;
    guint attempts;
} QcUse;

typedef enum {
    QC_USE_STATION,
    QC_USE_BENCH,
    QC_USE_OPERATOR,
    QC_USE_SOFTWARE,
    QC_USE_MODEL_REVISION,
    QC_N_USES,
} QcUseKind;

typedef struct {
    QcInstrumentRecord instrument;
    guint attempts;
    guint overdue; /* of those, after the day that its calibration was due */
} QcInstrumentUse;

typedef struct QcLotReport QcLotReport;

struct QcLotReport {
    const QcLot *lot;
    const QcLotOutcome *outcome; /* NULL while the lot is open, which makes a report provisional */
    QcModel *model;              /* as it was when the lot opened */
    const char *decision;        /* "accept", "reject", "pending" or "cancelled" */
    gint64 made_at_us;
    QcJournalMark journal;

    QcReportClass classes[QC_N_CLASSES];
    int units, nonconforming, first_pass, needed, open_reviews;
    int set_aside, failures_set_aside; /* verdicts, and the failures among them */
    int failed_retests;                /* that do not count, and were not set aside */
    double ppm, ppm_low, ppm_high;
    QcClaimDeadline deadlines[QC_N_CLAIM_KINDS];

    GArray *attempts;        /* QcReportAttempt, oldest first */
    GArray *measured;        /* QcMeasured, in the order of the steps */
    GArray *causes;          /* QcCause, of failures, the most frequent first */
    GArray *defects;         /* QcDefect */
    GArray *uses[QC_N_USES]; /* QcUse */
    GArray *instruments;     /* QcInstrumentUse */
    GPtrArray *audit;        /* QcAuditEntry */

    /* The attempt's run with its details, for the caller to free. They are fetched one at a time,
     * so that a lot of any size fits in memory. It fails once the job is stopped. */
    QcRun *(*load)(const QcLotReport *report, const QcReportAttempt *attempt, GError **error);
};

static inline const QcReportAttempt *qc_lot_report_attempt(const QcLotReport *report, guint index)
{
    return &g_array_index(report->attempts, QcReportAttempt, index);
}

/* Whether it counts, and failed or awaits a review: these get their evidence shown. */
static inline gboolean qc_attempt_is_disputed(const QcReportAttempt *attempt)
{
    return attempt->position > 0 && attempt->run->standing.verdict != QC_VERDICT_PASS;
}

static inline const char *qc_lot_report_status(const QcLotReport *report)
{
    return report->outcome ? "final" : "provisional";
}
