#pragma once

#include "reports/charts/chart.h"

/* Horizontal bars from zero, in the order added, each with its name and a figure. */
QcChart *qc_bars_new(const char *title);
void qc_bars_add(QcChart *bars, const char *name, double value, QcInk ink, const char *figure);

/* Makes it a Pareto chart: a line shows the running share of the total, under this label. */
void qc_bars_set_cumulative(QcChart *bars, const char *label);

/* The height in points at which the bars look right. */
double qc_bars_height(const QcChart *bars);
