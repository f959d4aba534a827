#pragma once

#include "station/vision/look/view.h"

/* A bin of 2 by 2 pixels that departs from what it should show. */
typedef struct {
    float x, y; /* its centre, in pixels */
    float strength;
} QcHit;

typedef enum {
    QC_SEARCH_DARK,    /* in all_on */
    QC_SEARCH_FLARE,   /* in all_on: bright only while the dots are lit */
    QC_SEARCH_BRIGHT,  /* in all_off */
    QC_SEARCH_SCATTER, /* under the lamp, brighter */
    QC_SEARCH_SHADE,   /* under the lamp, darker */
    QC_N_SEARCHES,
} QcSearchKind;

/* One sort of flaw in one frame. */
typedef struct {
    QcSearchKind kind;
    QcView *view;
    float sign; /* of such a flaw's residue */
    float threshold;
    float shot_noise; /* the variance that each unit of light adds to a pixel */
    GArray *hits;     /* QcHit, row by row */
} QcSearch;

/* Passes once over the active area and the rim, and fills in each search's hits. */
void qc_scan(QcSearch searches[QC_N_SEARCHES], double rim_mm);
