#pragma once

#include <glib.h>

#define QC_FIT_MAX_PARAMETERS 12

typedef struct {
    double value;
    double step; /* a change too small to matter; 0 holds the value fixed */
    double low, high;
    double prior, prior_spread; /* what is believed beforehand; a spread of 0 for nothing */
    double error;               /* the standard error, once fitted */
} QcParameter;

/* A model to fit. Embed it first in a struct that holds the data. */
typedef struct QcFit QcFit;
struct QcFit {
    /* Writes model minus data, in units of the data's noise. */
    void (*misfit)(QcFit *fit, const double *values, float *misfits);
    int n_data, n_parameters;
    QcParameter parameters[QC_FIT_MAX_PARAMETERS];
    double cost; /* the sum of squares, once fitted */
};

/* Levenberg-Marquardt, from the parameters' values. */
void qc_fit_run(QcFit *fit, int max_rounds);
