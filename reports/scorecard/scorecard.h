#pragma once

#include "db/history.h"
#include "reports/base/style.h"
#include "reports/charts/statistical.h"

/* A supplier's record, as station/reporting/scorecard.h gathers it. Each `const char *` is
 * interned. A figure is NAN where there is nothing to work it out from. */

/* The tests for special causes, as flags. */
typedef enum {
    QC_SIGNAL_BEYOND_LIMITS = 1 << 0,
    QC_SIGNAL_NEAR_LIMIT = 1 << 1, /* two of three beyond 2 sigma, on one side */
    QC_SIGNAL_SHIFT = 1 << 2,      /* nine in a row on one side of the centre */
    QC_SIGNAL_TREND = 1 << 3,      /* six in a row rising, or falling */
} QcSignal;

#define QC_N_SIGNALS 4

typedef struct {
    const char *lot;
    double value, lower, upper;
    guint signals; /* QcSignal */
} QcTrendPoint;

/* A control chart with a point for each lot. */
typedef struct {
    const char *model;       /* NULL for the p-chart, which covers them all */
    const char *measurement; /* NULL for the p-chart */
    const char *unit;
    double centre;
    GArray *points; /* QcTrendPoint, oldest first */
} QcTrend;

/* A change of inspection, or a signed order. */
typedef struct {
    const char *model;
    QcClass defect_class;
    const char *time;
    const char *lot;    /* that led to it; NULL for an order */
    const char *person; /* NULL unless it is an order, as are the next two */
    const char *action; /* a qc_switching_action_name() */
    const char *reason;
    const char *inspection; /* from then on: "normal", "tightened", "reduced" or "discontinued" */
    const char *cause;      /* a qc_switch_cause_name(); NULL where the inspection stayed */
} QcSwitchEvent;

typedef struct {
    const char *model;
    const char *inspections[QC_N_CLASSES]; /* of the next lot, as in QcSwitchEvent */
} QcModelStanding;

typedef struct {
    const char *supplier;
    const char *model; /* NULL for all */
    gint64 made_at_us;
    GPtrArray *lots; /* QcLotOutcome, oldest first */

    /* The figures and charts leave out lots that were cancelled or resubmitted. */
    int n_lots, n_accepted;
    gint64 units, nonconforming, first_pass;
    double acceptance_percent, first_pass_percent;
    double ppm, ppm_low, ppm_high; /* with the exact 95 % confidence interval */
    GArray *trends;                /* QcTrend: the p-chart, then luminance and currents */

    GArray *switches;  /* QcSwitchEvent, by model and class, oldest first */
    GArray *standings; /* QcModelStanding */
} QcScorecard;

QcScorecard *qc_scorecard_new(void);
void qc_scorecard_free(QcScorecard *card);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcScorecard, qc_scorecard_free)

/* Whether the figures count this lot. */
gboolean qc_scorecard_counts(const QcLotOutcome *lot);

/* Of QcChart: one for each trend, with what is flagged named in its subtitle. */
GPtrArray *qc_scorecard_charts(const QcScorecard *card, QcLanguage language);

/* What happened, in a sentence. Free it. */
char *qc_switch_event_describe(const QcSwitchEvent *event, QcLanguage language);
/* Likewise. */
char *qc_trend_title(const QcTrend *trend, QcLanguage language);
char *qc_signals_describe(guint signals, QcLanguage language);
