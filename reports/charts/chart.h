#pragma once

#include "reports/base/canvas.h"

/* A vector chart that keeps a copy of its data and texts, and draws at any size. */
typedef struct QcChart QcChart;

/* Each kind of chart embeds this as its first member. */
struct QcChart {
    char *title; /* may be NULL, as may the subtitle */
    char *subtitle;
    void (*draw)(const QcChart *chart, QcCanvas *canvas, QcBox box);
    void (*clear)(QcChart *chart);
};

/* A line of small print under the title. */
void qc_chart_set_subtitle(QcChart *chart, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The box is in points, with text of 7 to 9 points: on a screen, scale `cr` by 1.5 or so first. */
void qc_chart_draw(const QcChart *chart, cairo_t *cr, QcBox box);
void qc_chart_draw_on(const QcChart *chart, QcCanvas *canvas, QcBox box);

void qc_chart_free(QcChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcChart, qc_chart_free)

/* An empty array that frees its charts. */
GPtrArray *qc_chart_array_new(void);
