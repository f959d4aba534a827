#pragma once

#include "sequences/terms/defect.h"
#include "sequences/terms/geometry.h"

/* Sizes closer than this are equal, so that (0.08 + 0.12) / 2 is 0.10. */
#define QC_SAME_SIZE_MM 5e-10

/* The defect at the least (-1) or the greatest (+1) size that its doubts allow. */
QcDefect qc_defect_at_extreme(const QcDefect *defect, int sign);

/* Whether any part of it lies within `rim_mm` of the active area. */
gboolean qc_defect_reaches_zone(const QcDefect *defect, gboolean is_long,
                                const QcGeometry *geometry, double rim_mm);

/* Between the nearest points of two lines' axes. */
double qc_line_distance_mm(const QcDefect *one, const QcDefect *other);
