#pragma once

#include "sequences/terms/dot_map.h"

/* A dot as seen or as wanted. Two of them clash where their product is negative. */
enum {
    QC_SEEN_DARK = -1,
    QC_SEEN_UNKNOWN = 0,
    QC_SEEN_LIT = 1,
    QC_SEEN_HALF_LIT = 2
};

/* What one frame shows beside what was sent, row by row. A dot sent as gray may show anything. */
typedef struct {
    int columns, rows;
    gint8 *seen, *wanted;
} QcSighting;

/* `states` holds each dot's light, row by row: 0 as in all_off, 1 as in all_on, NAN for unknown. */
QcSighting qc_sighting_of(const float *states, const QcDotMap *shown);
void qc_sighting_clear(QcSighting *sighting);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(QcSighting, qc_sighting_clear)

static inline gboolean qc_sighting_is_wrong(const QcSighting *sighting, int dot)
{
    return sighting->seen[dot] != QC_SEEN_UNKNOWN && sighting->wanted[dot] != QC_SEEN_UNKNOWN &&
           sighting->seen[dot] != sighting->wanted[dot];
}

int qc_sighting_count_wrong(const QcSighting *sighting);
