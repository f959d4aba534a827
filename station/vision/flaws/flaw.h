#pragma once

#include "station/vision/flaws/cluster.h"

#define QC_MAX_KNOTS 64
/* With more of one sort, second looks cost time and tell nothing that matters. */
#define QC_CROWDED_FLAWS 500

/* A gently curved path: offsets to the side of a straight axis, at evenly spaced knots. */
typedef struct {
    QcPoint origin, direction;
    double start, end; /* along the axis */
    int n_knots;
    double offsets[QC_MAX_KNOTS];
} QcPath;

/* A flaw as measured in the image: an ellipse, or a band along a path. Sizes are in pixels. */
typedef struct {
    gboolean is_line;
    QcPoint centre;
    double angle_rad;
    double length, width;
    double length_doubt, width_doubt;
    double strength; /* a dark flaw's opacity, or a bright one's light */
    double hollow;   /* how much fainter its middle is than its edge; negative if brighter */
    double lobes;    /* how ragged its outline is at least, as a share of its radius */
    double misfit;   /* what the shape leaves unexplained, as a share of the flaw's own energy */
    double hidden;   /* the share of a dark spot's outline that lies where no dot shines */
    double reach;    /* how far past its outline its blur is seen */
    QcPath path;
} QcFlaw;

/* Along the axis, and to its side. */
static inline QcPoint qc_path_from_pixel(const QcPath *path, double x, double y)
{
    x -= path->origin.x;
    y -= path->origin.y;
    return (QcPoint){x * path->direction.x + y * path->direction.y,
                     y * path->direction.x - x * path->direction.y};
}

/* Beyond its ends a path goes on straight. `slope` may be NULL. */
double qc_path_offset(const QcPath *path, double along, double *slope);
QcPoint qc_path_pixel(const QcPath *path, double along);
double qc_path_length(const QcPath *path);
/* Moves its ends, and lays its knots anew. */
void qc_path_set_ends(QcPath *path, double start, double end);

/* Whether a pixel lies within the outline, grown by `margin`. */
gboolean qc_flaw_covers(const QcFlaw *flaw, double x, double y, double margin);
/* Whether any of some flaws (QcFlaw) is seen at a pixel. */
gboolean qc_flaws_cover(const GArray *flaws, double x, double y);

/* What a line adds or takes at a pixel, as a share of its strength, were it `slack_px` nearer. */
double qc_line_share_at(const QcFlaw *line, const QcBlur *blur, QcPoint pixel, double slack_px);

/* The variance that the blur may be wrong by on a flaw of this peak light, which limits how finely
 * its width can be told. */
double qc_variance_doubt(const QcSearch *search, double sigma, double peak);
