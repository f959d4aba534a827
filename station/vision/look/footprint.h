#pragma once

#include "station/vision/look/blur.h"

/* What a blurred rectangle misses of a real dot, such as round corners and uneven light: tables by
 * the place within a cell. */
typedef struct {
    float *gain;   /* the true light over the rectangle's */
    float *misfit; /* how far off the result typically is, as a share of the dot's level */
} QcTexture;

/* How this panel's dots look through this camera. */
typedef struct {
    const QcLight *light;
    const QcGrid *grid;
    QcBlur blur;
    int texture_side;
    QcTexture textures[2]; /* for single pixels, and for bins of 2 by 2 */
} QcLook;

/* Some places on the panel, in cells. */
typedef struct {
    int count;
    float u[QC_MAX_RUN], v[QC_MAX_RUN];
} QcPlaces;

/* How much light each place gets from the nearest dot, and from the next one along each axis. */
typedef struct {
    int count;
    int cell[QC_MAX_RUN], next_column[QC_MAX_RUN], next_row[QC_MAX_RUN]; /* the last two: steps */
    int texel[QC_MAX_RUN];
    float own_u[QC_MAX_RUN], next_u[QC_MAX_RUN], own_v[QC_MAX_RUN], next_v[QC_MAX_RUN];
} QcFootprint;

/* With plain textures. The light and the grid must outlive it. */
QcLook *qc_look_new(const QcLight *light, const QcGrid *grid, const QcBlur *blur);
void qc_look_free(QcLook *look);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcLook, qc_look_free)

/* The places of `count` points of the image, `step_px` apart along a row. */
void qc_places_along(const QcGrid *grid, QcPoint first_px, double step_px, int count,
                     QcPlaces *places);

/* The pitch in pixels near a pixel, along the panel's axes. */
QcPoint qc_look_pitch_at(const QcLook *look, QcPoint pixel);

/* `sharpness` is the pitch over the blur, along the panel's axes. */
void qc_footprint_of_places(const QcLook *look, const QcPlaces *places, QcPoint sharpness,
                            QcFootprint *footprint);
void qc_footprint_of_span(const QcLook *look, QcSpan span, QcPlaces *places,
                          QcFootprint *footprint);

/* The light there from dots at these levels, by cell. */
void qc_footprint_shine(const QcFootprint *footprint, const QcTexture *texture, const float *levels,
                        float *light);
