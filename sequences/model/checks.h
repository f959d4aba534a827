#pragma once

#include "sequences/terms/verdict.h"

/* What a camera cannot judge, and a person looks for. Plain values with interned texts. */

#define QC_CHECK_MAX_SIZES 6

/* The sketch that shows what to measure. */
typedef enum {
    QC_DRAWING_NONE,
    QC_DRAWING_CORNER_CHIP,
    QC_DRAWING_BONDING_EDGE_CHIP,
    QC_DRAWING_EDGE_CHIP,
    QC_DRAWING_CRACK,
    QC_DRAWING_OUTLINE,
    QC_DRAWING_FILM,
    QC_DRAWING_SURFACE,
} QcDrawing;

/* A size that the operator enters. One with no bound, such as the edge's length a, is there for
 * another to be measured against. */
typedef struct {
    const char *name;      /* the datasheet's letter: "x", "y", "z", "a", "s", "t"; or a word */
    const char *label;     /* "along the edge" */
    double min_mm, max_mm; /* NAN for none */
    int max_of;            /* it may not exceed sizes[max_of] / max_divisor either; or -1 */
    double max_divisor;
    double preset_mm; /* used where the operator enters none; or NAN */
} QcCheckSize;

/* With no sizes, finding it at all is a failure. */
typedef struct {
    const char *name;  /* "corner_chip" */
    const char *title; /* what to look for, in English */
    QcDrawing drawing;
    QcCheckSize sizes[QC_CHECK_MAX_SIZES];
    int n_sizes;
    QcSeverity severity;
    const char *origin;
} QcCheck;

/* The bounds as a datasheet prints them: "x ≤ a/4, y ≤ s/3, y ≤ 0.7 mm", or "none allowed". */
char *qc_check_describe_rule(const QcCheck *check);
