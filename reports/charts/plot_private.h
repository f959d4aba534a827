#pragma once

#include "reports/charts/plot.h"

typedef enum {
    QC_LAYER_SERIES,
    QC_LAYER_COLUMNS,
    QC_LAYER_BAND, /* its points run along the lower curve and back along the upper */
    QC_LAYER_LIMIT,
} QcLayerKind;

typedef struct {
    QcLayerKind kind;
    QcInk ink;
    char *label;
    GArray *points; /* QcPoint; a limit has one, which is NAN on the other axis */
    QcMark mark;
    double column_width;
} QcLayer;

typedef struct {
    char *label;
    double low, high; /* NAN follows the data */
    gboolean whole;
} QcPlotAxis;

typedef struct {
    QcChart chart;
    QcPlotAxis axes[2]; /* by QcAxis */
    GArray *layers;     /* QcLayer */
    GPtrArray *categories;
} QcPlot;

void qc_plot_draw(const QcChart *chart, QcCanvas *canvas, QcBox box);

/* The least and the greatest value that the axis must show; reversed where there is none. */
void qc_plot_find_extent(const QcPlot *plot, QcAxis axis, double *low, double *high);
