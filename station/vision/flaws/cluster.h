#pragma once

#include "station/vision/flaws/scan.h"
#include "station/vision/maths/statistics.h"

/* A cluster is a GArray of QcHit, row by row. */
static inline const QcHit *qc_hit_at(const GArray *hits, guint index)
{
    return &g_array_index(hits, QcHit, index);
}

/* How far apart two hits of one flaw may lie. */
float qc_search_link_px(const QcSearch *search);

/* Appends to `clusters` the groups of hits that lie within `link_px` of each other. */
void qc_cluster_hits(const GArray *hits, float link_px, GPtrArray *clusters);

/* A cluster's outline, along its own axes. */
typedef struct {
    QcPoint centre; /* midway between its ends */
    double angle_rad;
    double length_px, width_px;
    float peak; /* of its strengths */
} QcExtent;

QcExtent qc_cluster_extent(const GArray *hits);

/* Whether it is a blob or a ring, as against a line, a curve or a cross. */
gboolean qc_cluster_is_round(const GArray *hits);
