#pragma once

#include "station/vision/light/frames.h"

/* The dots' spacing in pixels along the image's axes, near a lit point. */
gboolean qc_pitch_find(const QcFrames *frames, QcPoint near, QcPoint *pitch_px);

/* The blur near a point, roughly, from the steepest edges of dots at this level. It needs no grid,
 * so it can say why none was found. */
double qc_pitch_rough_blur_px(const QcLight *light, const QcImage *image, QcPoint near,
                              float level);

/* Whether a frame shows the faint lattice of an unlit panel's electrodes. */
gboolean qc_pitch_shows_electrodes(const QcLight *light, const QcImage *image);
