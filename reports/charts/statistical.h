#pragma once

#include "reports/base/language.h"
#include "reports/charts/plot.h"

/* Both results are plots, to which more can be added. */

/* `low` and `high` are the limits, NAN for none. Columns outside them are red. */
QcChart *qc_histogram_new(QcLanguage language, const char *title, const char *unit,
                          const double *values, guint n_values, double low, double high);

typedef struct {
    const char *name; /* on the x axis; NULL in every point numbers them instead */
    double value;
    double lower, upper; /* this point's control limits; NAN for none */
    gboolean flagged;
} QcControlPoint;

QcChart *qc_control_chart_new(QcLanguage language, const char *title, const char *unit,
                              const QcControlPoint *points, guint n_points, double centre);
