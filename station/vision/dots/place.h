#pragma once

#include "sequences/terms/defect.h"
#include "sequences/terms/geometry.h"
#include "station/vision/maths/plane.h"

/* A defect that covers a block of dots. */
static inline QcDefect qc_defect_over_dots(QcDefectKind kind, const QcGeometry *geometry,
                                           QcBox dots)
{
    QcDefect defect = qc_defect_of_kind(kind);
    double left = qc_geometry_left_mm(geometry, dots.x), top = qc_geometry_top_mm(geometry, dots.y);
    double width =
        qc_geometry_left_mm(geometry, dots.x + dots.width - 1) + geometry->dot_width_mm - left;
    double height =
        qc_geometry_top_mm(geometry, dots.y + dots.height - 1) + geometry->dot_height_mm - top;

    defect.x_mm = left + width / 2;
    defect.y_mm = top + height / 2;
    defect.length_mm = fmax(width, height);
    defect.width_mm = fmin(width, height);
    defect.angle_deg = height > width ? 90 : 0;
    if (dots.width == 1)
        defect.column = dots.x;
    if (dots.height == 1)
        defect.row = dots.y;
    return defect;
}

/* A fault of the whole panel. */
static inline QcDefect qc_defect_over_panel(QcDefectKind kind, const QcGeometry *geometry,
                                            const char *detail)
{
    QcDefect defect =
        qc_defect_over_dots(kind, geometry, (QcBox){0, 0, geometry->columns, geometry->rows});

    g_strlcpy(defect.detail, detail, sizeof defect.detail);
    return defect;
}
