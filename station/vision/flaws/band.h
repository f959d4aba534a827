#pragma once

#include "station/vision/flaws/flaw.h"

/* The pixels on both sides of a line and beyond its ends. Every array has `count` values. */
typedef struct {
    int count;
    float *along, *aside; /* on the path's axis */
    float *residue;       /* with the flaw as positive */
    float *u, *v;         /* the place, in cells */
    /* These follow the line as it is fitted. */
    float *distance;  /* from its middle */
    float *backlight; /* the light that a dark line can take away there; else 1 */
    float *profile;   /* its blurred cross-section, 1 where it covers all */
    float *weight;
    double sigma; /* of the blur */
} QcBand;

QcBand *qc_band_read(const QcSearch *search, const QcFlaw *line, double beyond_px);
void qc_band_free(QcBand *band);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcBand, qc_band_free)

/* Brings distance, backlight and profile up to date with the line's path and width. */
void qc_band_follow(QcBand *band, const QcSearch *search, const QcFlaw *line);
