#pragma once

#include "reports/lot/report.h"
#include "reports/scorecard/scorecard.h"

#define QC_PER_MILLION 1e6

/* Sets mean, sample standard deviation, least, most and Ppk from the values. */
void qc_measured_summarise(QcMeasured *measured);

/* Clopper and Pearson's exact two-sided 95 % interval for a share; NAN with no trial. */
void qc_exact_interval(gint64 hits, gint64 trials, double *low, double *high);

/* Sorts the values. NAN for none. */
double qc_sorted_median(GArray *values);

/* An individuals chart of the trend's values. Centre and limits come from the first
 * QC_BASELINE_LOTS points and their moving ranges, so that a later drift does not move them. With
 * fewer than QC_LEAST_BASELINE_LOTS there are no limits and no signals. */
#define QC_BASELINE_LOTS 20
#define QC_LEAST_BASELINE_LOTS 5
void qc_trend_judge_individuals(QcTrend *trend);

/* A p-chart: each value is a percentage of sizes[i] units. Three sigma misleads where a lot expects
 * less than a few nonconforming units, so the limits are the binomial's own at the same risk, and
 * only they give signals. */
void qc_trend_judge_shares(QcTrend *trend, const int *sizes);
