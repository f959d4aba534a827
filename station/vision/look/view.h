#pragma once

#include "station/vision/look/footprint.h"

/* A frame, and what it should show were the glass flawless. The arrays go by cell. */
typedef struct {
    const QcLook *look;
    const QcImage *image;
    float *base;   /* the light behind and between the dots */
    float *levels; /* each dot's, above that */
    /* Optional: a further pattern within each cell, by texel, and how strong it is in each cell. */
    float *patterns[2], *pattern_levels;
    float typical; /* the light at a dot's middle */
    float noise;   /* of one pixel */
} QcView;

/* The three frames in which flaws of the glass show. */
typedef struct {
    QcView *lit, *unlit, *lamp;
} QcViews;

/* All dark. */
QcView *qc_view_new(const QcLook *look, const QcImage *image);
void qc_view_free(QcView *view);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcView, qc_view_free)

/* The frame's light less what it should be. */
void qc_view_residue(const QcView *view, QcSpan span, const QcCorrection *correction,
                     const QcFootprint *footprint, float *residue);
/* The same for single pixels, with their places. */
void qc_view_read_residue(const QcView *view, QcSpan span, QcPlaces *places, float *residue);
/* For the caller to free. Hot and dead pixels, being sharper than any image, are left out. */
float *qc_view_read_patch(const QcView *view, QcBox box);

/* The `index`th of a series of short spans that lie evenly over the active area. */
QcSpan qc_look_sample_span(const QcLook *look, int index, int bin);
#define QC_SAMPLE_SPAN 32

void qc_view_measure_noise(QcView *view);
