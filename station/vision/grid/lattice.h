#pragma once

#include "station/vision/grid/warp.h"
#include "station/vision/light/light.h"

/* Locks a warp from pixels to cells on to the dots of an image. A cell is one pitch each way, with
 * its dot's centre at whole numbers. Edges of dots lie on the cells' borders whatever picture is
 * shown, so the phase of the edges' energy tells how far the warp is off. */
typedef struct {
    const QcLight *light;
    const QcImage *image;
    int window_cells; /* the side of the window that one probe looks at; even */
    double spill;     /* how far lit dots seem to reach past their cells, within a quarter of one */
    QcWarpFreedom freedom;
    double strictness; /* how steeply a probe loses weight with its coherence; 0 for not at all */
} QcLattice;

typedef struct {
    QcPoint miss;     /* in cells, within a half: how far the warp's result is too high */
    double strength;  /* of the edges that keep to the lattice */
    double coherence; /* their share of all edges, from 0 to 1 */
} QcProbe;

QcProbe qc_lattice_probe(const QcLattice *lattice, const QcWarp *to_cell, QcPoint pixel);

/* Probes outward from the seed until the box is covered, so that the warp never slips by a cell. */
void qc_lattice_grow(const QcLattice *lattice, QcPoint seed, QcBox box, QcWarp *to_cell);

/* Fits again to probes at these pixels, and returns their median miss in cells. */
double qc_lattice_refine(const QcLattice *lattice, const QcPoint *pixels, int count,
                         QcWarp *to_cell);
