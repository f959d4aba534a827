#pragma once

#include "gui/shell/app.h"

/* The bench page and its tabs. */
typedef struct {
    QcPage base;
    QcLayout *live, *calibration, *golden;
    gboolean examined;

    /* The live view's worker reads these two as atomics. */
    int pattern;   /* an index into qc_pattern_names(), or past them for the camera alone */
    int n_choices; /* so that choosing the same pattern shows it again */
    gboolean is_live;

    QcImage *dark; /* between the two steps of a calibration; only the bench's worker touches it */
} QcBenchPage;

void qc_live_view_init(QcBenchPage *page);

void qc_calibration_tab_init(QcBenchPage *page);
void qc_calibration_tab_refresh(QcBenchPage *page);

void qc_golden_tab_init(QcBenchPage *page);
void qc_golden_tab_refresh(QcBenchPage *page);
