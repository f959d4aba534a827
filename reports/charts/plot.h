#pragma once

#include "reports/charts/chart.h"

/* Lines, points, columns, bands and limits on two axes. Things are drawn in the order added, and
 * those with a label are listed in the legend. Any text may be NULL; pass each one translated.
 * A point that is not finite leaves a gap. */

typedef struct {
    double x, y;
} QcPoint;

typedef enum {
    QC_AXIS_X,
    QC_AXIS_Y,
} QcAxis;

typedef enum {
    QC_MARK_LINE,
    QC_MARK_DASHED,
    QC_MARK_STEPS, /* dashed, and level for half a unit of x either side of each point */
    QC_MARK_DOTS,
    QC_MARK_LINE_DOTS,
    QC_MARK_RINGS, /* to flag points of another series */
} QcMark;

QcChart *qc_plot_new(const char *title, const char *x_label, const char *y_label);

void qc_plot_add_series(QcChart *plot, QcMark mark, QcInk ink, const char *label,
                        const QcPoint *points, guint n_points);
/* Columns from zero, `width` wide in x and centred on each point. */
void qc_plot_add_columns(QcChart *plot, QcInk ink, const char *label, const QcPoint *points,
                         guint n_points, double width);
/* A tint between two curves. */
void qc_plot_add_band(QcChart *plot, QcInk ink, const char *label, const QcPoint *lower,
                      const QcPoint *upper, guint n_points);
/* A dashed line across the plot at this value of the axis, with its label beside it. NAN: none. */
void qc_plot_add_limit(QcChart *plot, QcAxis axis, double value, QcInk ink, const char *label);

/* An end left NAN follows the data. */
void qc_plot_set_range(QcChart *plot, QcAxis axis, double low, double high);
/* Puts ticks on whole numbers only. */
void qc_plot_set_whole(QcChart *plot, QcAxis axis);
/* Names x = 0, 1, 2... instead of numbering them. Names that would collide are thinned out. */
void qc_plot_set_categories(QcChart *plot, const char *const *names, guint n_names);
