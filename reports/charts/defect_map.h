#pragma once

#include "reports/base/language.h"
#include "reports/charts/chart.h"
#include "sequences/terms/defect.h"
#include "sequences/terms/geometry.h"

/* Defects on the outline of the active area and its rim, shaped by kind and inked by standing.
 * Those with no place, such as no display, are left out. */
QcChart *qc_defect_map_new(QcLanguage language, const char *title, const QcGeometry *geometry,
                           double rim_mm, const QcDefect *defects, guint n_defects);

/* The height in points that shows the panel across this width. */
double qc_defect_map_height(const QcChart *map, double width);
