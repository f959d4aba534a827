#pragma once

#include "station/vision/look/view.h"

/* Learns the look's textures from the view of the lit panel. Returns how deep the gaps between the
 * dots are in that frame, as a share of what the checker's blur predicts. */
double qc_texture_learn(QcLook *look, const QcView *lit);

/* Learns what repeats from cell to cell in a view's residue, in proportion to `levels`, which the
 * view takes over. */
void qc_texture_learn_pattern(QcView *view, float *levels);
