#pragma once

#include "station/vision/dots/readings.h"
#include "station/vision/maths/vector.h"

/* A lens spreads a little of the light this many times wider than the rest. */
#define QC_SKIRT_WIDTH 2.0f
#define QC_BLUR_TERMS 4

/* The blur and the dots' outline, as learned from the edges of the checker's dots. */
typedef struct {
    QcPoint centre;
    double reach;
    double variance[QC_BLUR_TERMS]; /* by 1, x, y and r * r, in units of the reach */
    /* The blur in finer detail: a core this share as wide, and this share of light in a skirt. */
    float core, skirt;
    float glare;      /* the light between dots that are all lit, as a share of theirs */
    QcPoint half_dot; /* in cells */
} QcBlur;

/* FALSE where the checker frame has too few lit dots with dark neighbours. */
gboolean qc_blur_learn(const QcFrames *frames, const QcGrid *grid, const QcReadings *readings,
                       float lit_level, QcBlur *blur);

/* The standard deviation of the Gaussian that is most like the blur at a pixel. */
double qc_blur_at(const QcBlur *blur, QcPoint pixel);

/* A blurred step, `z` core widths past its edge. */
QC_INLINE float qc_blurred_step(float z, float skirt)
{
    return (1 - skirt) * qc_normal_below(z) + skirt * qc_normal_below(z * (1 / QC_SKIRT_WIDTH));
}

/* A band of this half width, blurred, at a distance from its middle. */
QC_INLINE float qc_line_profile(float distance, float half_width, float per_core, float skirt)
{
    return qc_blurred_step((half_width - fabsf(distance)) * per_core, skirt) -
           qc_blurred_step((-half_width - fabsf(distance)) * per_core, skirt);
}
