#pragma once

#include "station/sampling/plan.h"

/* The operating characteristic of a plan. Quality is in percent nonconforming or, for AQLs over
 * 10, in nonconformities per hundred units. Probabilities run from 0 to 1. */

typedef enum {
    QC_OC_LOT,     /* this very lot: hypergeometric */
    QC_OC_PROCESS, /* a stream of lots from a process: binomial */
} QcOcBasis;

/* "hypergeometric" or "binomial"; "poisson" on either basis for AQLs over 10. */
const char *qc_oc_distribution_name(const QcPlan *plan, QcOcBasis basis);

/* A lot holds a whole number of nonconforming units, so QC_OC_LOT takes the nearest. */
double qc_oc_acceptance(const QcPlan *plan, QcOcBasis basis, double percent);

/* The best quality that is accepted with no more than this probability. */
double qc_oc_percent_at(const QcPlan *plan, QcOcBasis basis, double acceptance);

typedef struct {
    double percent, acceptance;
} QcOcPoint;

/* Up to `max_points` QcOcPoint, from 0 to where 0.5 % of lots are accepted, or to
 * `at_least_percent` if that is further. */
GArray *qc_oc_curve(const QcPlan *plan, QcOcBasis basis, double at_least_percent, guint max_points);

typedef struct {
    double producer_risk;    /* of rejecting the worst quality that is within the AQL */
    double limiting_percent; /* the best quality that is accepted at most 10 % of the time */
    double consumer_risk;    /* of accepting that quality */
    double percent_at_95, percent_at_50;
    /* The worst average outgoing quality, where rejected lots are sorted and every nonconforming
     * unit found is replaced; and the incoming quality that gives it. */
    double aoql_percent, aoql_at_percent;
} QcRisks;

QcRisks qc_oc_risks(const QcPlan *plan, QcOcBasis basis);
