#include "station/grading/shapes.h"

#include <complex.h>
#include <math.h>

typedef double complex Point;

QcDefect qc_defect_at_extreme(const QcDefect *defect, int sign)
{
    QcDefect extreme = *defect;

    extreme.length_mm = fmax(0, defect->length_mm + sign * defect->length_doubt_mm);
    extreme.width_mm = fmax(0, defect->width_mm + sign * defect->width_doubt_mm);
    return extreme;
}

static Point centre_of(const QcDefect *defect)
{
    return defect->x_mm + I * defect->y_mm;
}

static Point direction_of(const QcDefect *defect)
{
    return cexp(I * (defect->angle_deg * G_PI / 180));
}

static double distance_to_segment(Point point, Point start, Point end)
{
    double along = start == end ? 0 : creal((point - start) / (end - start));

    return cabs(point - start - CLAMP(along, 0, 1) * (end - start));
}

/* Half the extent, along `axis`, of a rectangle with these half sides that lies along `direction`.
 */
static double reach_along(Point axis, Point half_sides, Point direction)
{
    Point turn = direction * conj(axis);

    return creal(half_sides) * fabs(creal(turn)) + cimag(half_sides) * fabs(cimag(turn));
}

/* Two rectangles meet unless one of their four side directions parts them. */
static gboolean strip_meets(const QcDefect *defect, Point offset, Point half_zone)
{
    const Point direction = direction_of(defect);
    const Point half_strip = (defect->length_mm + I * defect->width_mm) / 2;
    const Point axes[] = {1, I, direction, I * direction};

    for (gsize i = 0; i < G_N_ELEMENTS(axes); i++) {
        double reach =
            reach_along(axes[i], half_strip, direction) + reach_along(axes[i], half_zone, 1);

        if (fabs(creal(offset * conj(axes[i]))) > reach + QC_SAME_SIZE_MM)
            return FALSE;
    }
    return TRUE;
}

/* Maps the zone's outline to where the ellipse is the unit circle. */
static gboolean ellipse_crosses(const QcDefect *defect, Point offset, Point half_zone)
{
    Point corners[] = {half_zone, conj(half_zone), -half_zone, -conj(half_zone)};
    const gsize n_corners = G_N_ELEMENTS(corners);
    const double half_length = fmax(defect->length_mm / 2, QC_SAME_SIZE_MM);
    const double half_width = fmax(defect->width_mm / 2, QC_SAME_SIZE_MM);

    for (gsize i = 0; i < n_corners; i++) {
        Point local = (corners[i] - offset) * conj(direction_of(defect));

        corners[i] = creal(local) / half_length + I * cimag(local) / half_width;
    }
    for (gsize i = 0; i < n_corners; i++) {
        if (distance_to_segment(0, corners[i], corners[(i + 1) % n_corners]) < 1 - QC_SAME_SIZE_MM)
            return TRUE;
    }
    return FALSE;
}

gboolean qc_defect_reaches_zone(const QcDefect *defect, gboolean is_long,
                                const QcGeometry *geometry, double rim_mm)
{
    const Point half_area =
        (qc_geometry_width_mm(geometry) + I * qc_geometry_height_mm(geometry)) / 2;
    const Point half_zone = half_area + rim_mm * (1 + I);
    const Point offset = centre_of(defect) - half_area;

    if (fabs(creal(offset)) <= creal(half_zone) + QC_SAME_SIZE_MM &&
        fabs(cimag(offset)) <= cimag(half_zone) + QC_SAME_SIZE_MM)
        return TRUE;
    return is_long ? strip_meets(defect, offset, half_zone)
                   : ellipse_crosses(defect, offset, half_zone);
}

static gboolean straddles(Point start, Point end, Point one, Point other)
{
    return cimag((one - start) * conj(end - start)) * cimag((other - start) * conj(end - start)) <
           -QC_SAME_SIZE_MM;
}

double qc_line_distance_mm(const QcDefect *one, const QcDefect *other)
{
    const Point half_one = direction_of(one) * one->length_mm / 2;
    const Point half_other = direction_of(other) * other->length_mm / 2;
    const Point a = centre_of(one) - half_one, b = centre_of(one) + half_one;
    const Point c = centre_of(other) - half_other, d = centre_of(other) + half_other;

    if (straddles(a, b, c, d) && straddles(c, d, a, b))
        return 0;
    return fmin(fmin(distance_to_segment(a, c, d), distance_to_segment(b, c, d)),
                fmin(distance_to_segment(c, a, b), distance_to_segment(d, a, b)));
}
