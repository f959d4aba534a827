#pragma once

#include "sequences/model.h"
#include "sequences/terms/dot_map.h"

/* The names that qc_pattern_draw() knows, ending with NULL: all_on, all_off, checker,
 * checker_inverse, marker, rows, columns, border, gray_ramp, blocks and blocks_inverse. */
const char *const *qc_pattern_names(void);

QcDotMap *qc_pattern_draw(const QcModel *model, const char *name, GError **error);

/* A load for a current measurement or a life test, with this share of the dots lit, spread evenly
 * over rows and columns. As `phase` counts up the picture rolls, or alternates with its inverse, so
 * that every dot is lit for the same time. QC_LOAD_ALL_ON has one phase. */
QcDotMap *qc_pattern_draw_load(const QcGeometry *geometry, QcLoadPattern pattern, double lit_share,
                               guint phase);

/* Every dot at one level, from 0 to QC_DOT_FULL. */
QcDotMap *qc_pattern_draw_even(const QcGeometry *geometry, guint8 level);
