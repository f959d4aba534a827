#pragma once

#include "station/vision/look/view.h"

#define QC_DIM_DOUBT 0.025f /* of a dot's level as a share of its neighbours' */

typedef enum {
    QC_DOT_SOUND,
    QC_DOT_MARKED,     /* a spot or a line covers much of it */
    QC_DOT_MAYBE_DEAD, /* a spot covers it, or it is dead and a smaller spot touches it */
    QC_DOT_LOW,        /* evenly darker than its neighbours */
    QC_DOT_STUCK,      /* evenly lit when it should be dark */
} QcDotHealth;

/* Each dot's own light in all_on, row by row, without stray light and glare. */
typedef struct {
    int columns, rows;
    float *own;
    float *neighbours; /* what it should be, going by the dots around it */
    QcDotHealth *health;
} QcDotLevels;

/* Also sets the lit view's levels to a first guess, which is good enough to learn textures from. */
QcDotLevels *qc_dot_levels_new(const QcReadings *readings, const QcView *unlit, QcView *lit);
void qc_dot_levels_free(QcDotLevels *dots);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcDotLevels, qc_dot_levels_free)

/* Looks at every pixel of each dot that stands out, to tell a fault of the whole dot from a flaw
 * over part of it. The lit and unlit views then predict the faults, and leave the flaws in their
 * residue. */
void qc_dot_levels_examine(QcDotLevels *dots, const QcReadings *readings, const QcViews *views,
                           double dim_below);
