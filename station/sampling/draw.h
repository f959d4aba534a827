#pragma once

#include <glib.h>

/* How a lot is packed. 0 is unknown: all in one tray, or all trays in one carton. */
typedef struct {
    int units_per_tray;
    int trays_per_carton;
} QcPacking;

/* Each counts from 1. */
typedef struct {
    int unit; /* within the lot, in packing order */
    int carton, tray, position;
} QcPick;

/* A simple random sample of `n` QcPick, or of the whole lot where that is smaller, in the order to
 * inspect them. The first k picks are the sample of size k, so classes and stages of different
 * sizes share one draw. A seed gives the same picks in every release. */
GArray *qc_draw_sample(guint64 seed, int lot_size, int n, const QcPacking *packing);
