#include "reports/charts/plot_private.h"

#include <math.h>

#define HEADROOM 0.04 /* of the range, so that no point or limit lies on the frame */

static void clear_layer(gpointer data)
{
    QcLayer *layer = data;

    g_free(layer->label);
    g_array_unref(layer->points);
}

static void clear_plot(QcChart *chart)
{
    QcPlot *plot = (QcPlot *)chart;

    g_free(plot->axes[QC_AXIS_X].label);
    g_free(plot->axes[QC_AXIS_Y].label);
    g_array_unref(plot->layers);
    g_ptr_array_unref(plot->categories);
}

QcChart *qc_plot_new(const char *title, const char *x_label, const char *y_label)
{
    QcPlot *plot = g_new0(QcPlot, 1);

    plot->chart = (QcChart){g_strdup(title), NULL, qc_plot_draw, clear_plot};
    plot->axes[QC_AXIS_X] = (QcPlotAxis){g_strdup(x_label), NAN, NAN, FALSE};
    plot->axes[QC_AXIS_Y] = (QcPlotAxis){g_strdup(y_label), NAN, NAN, FALSE};
    plot->layers = g_array_new(FALSE, FALSE, sizeof(QcLayer));
    g_array_set_clear_func(plot->layers, clear_layer);
    plot->categories = g_ptr_array_new_with_free_func(g_free);
    return &plot->chart;
}

static QcPlot *as_plot(QcChart *chart)
{
    g_assert(chart->draw == qc_plot_draw);
    return (QcPlot *)chart;
}

static QcLayer *add_layer(QcChart *chart, QcLayerKind kind, QcInk ink, const char *label,
                          const QcPoint *points, guint n_points)
{
    GArray *layers = as_plot(chart)->layers;
    QcLayer layer = {kind, ink, g_strdup(label),
                     .points = g_array_new(FALSE, FALSE, sizeof *points)};

    g_array_append_vals(layer.points, points, n_points);
    g_array_append_val(layers, layer);
    return &g_array_index(layers, QcLayer, layers->len - 1);
}

void qc_plot_add_series(QcChart *plot, QcMark mark, QcInk ink, const char *label,
                        const QcPoint *points, guint n_points)
{
    add_layer(plot, QC_LAYER_SERIES, ink, label, points, n_points)->mark = mark;
}

void qc_plot_add_columns(QcChart *plot, QcInk ink, const char *label, const QcPoint *points,
                         guint n_points, double width)
{
    add_layer(plot, QC_LAYER_COLUMNS, ink, label, points, n_points)->column_width = width;
}

void qc_plot_add_band(QcChart *plot, QcInk ink, const char *label, const QcPoint *lower,
                      const QcPoint *upper, guint n_points)
{
    QcLayer *layer = add_layer(plot, QC_LAYER_BAND, ink, label, lower, n_points);

    for (guint i = n_points; i > 0; i--)
        g_array_append_val(layer->points, upper[i - 1]);
}

void qc_plot_add_limit(QcChart *plot, QcAxis axis, double value, QcInk ink, const char *label)
{
    QcPoint point = axis == QC_AXIS_X ? (QcPoint){value, NAN} : (QcPoint){NAN, value};

    if (isfinite(value))
        add_layer(plot, QC_LAYER_LIMIT, ink, label, &point, 1);
}

void qc_plot_set_range(QcChart *plot, QcAxis axis, double low, double high)
{
    as_plot(plot)->axes[axis].low = low;
    as_plot(plot)->axes[axis].high = high;
}

void qc_plot_set_whole(QcChart *plot, QcAxis axis)
{
    as_plot(plot)->axes[axis].whole = TRUE;
}

void qc_plot_set_categories(QcChart *plot, const char *const *names, guint n_names)
{
    GPtrArray *categories = as_plot(plot)->categories;

    g_ptr_array_set_size(categories, 0);
    for (guint i = 0; i < n_names; i++)
        g_ptr_array_add(categories, g_strdup(names[i]));
}

void qc_plot_find_extent(const QcPlot *plot, QcAxis axis, double *low, double *high)
{
    double least = INFINITY, most = -INFINITY;

    for (guint i = 0; i < plot->layers->len; i++) {
        const QcLayer *layer = &g_array_index(plot->layers, QcLayer, i);
        double reach = axis == QC_AXIS_X ? layer->column_width / 2 : 0;

        if (layer->kind == QC_LAYER_COLUMNS && axis == QC_AXIS_Y) {
            least = fmin(least, 0);
            most = fmax(most, 0);
        }
        for (guint j = 0; j < layer->points->len; j++) {
            QcPoint point = g_array_index(layer->points, QcPoint, j);
            double value = axis == QC_AXIS_X ? point.x : point.y;

            least = isfinite(value) ? fmin(least, value - reach) : least;
            most = isfinite(value) ? fmax(most, value + reach) : most;
        }
    }

    double margin = most > least ? (most - least) * HEADROOM : 0;

    *low = least >= 0 ? fmax(least - margin, 0) : least - margin;
    *high = most + margin;
    *low = isnan(plot->axes[axis].low) ? *low : plot->axes[axis].low;
    *high = isnan(plot->axes[axis].high) ? *high : plot->axes[axis].high;
}
