#pragma once

#include <glib.h>

/* The nearest 1, 2 or 5 times a power of ten, from above or from below. */
double qc_round_step_above(double value);
double qc_round_step_below(double value);

/* An axis: its ends, and ticks on the multiples of `step` between them. */
typedef struct {
    double low, high, step;
} QcScale;

/* Covers the range with about `n_steps` round steps. An empty or unknown range is widened. */
QcScale qc_scale_covering(double low, double high, int n_steps, gboolean whole);

int qc_scale_count_ticks(const QcScale *scale);
double qc_scale_tick(const QcScale *scale, int index);
/* With as many decimals as the step has. Free it. */
char *qc_scale_label(const QcScale *scale, double value);

/* 0 at the low end and 1 at the high end. */
double qc_scale_share(const QcScale *scale, double value);
