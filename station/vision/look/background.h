#pragma once

#include "station/vision/look/view.h"

/* The all_off frame as a smooth floor of stray light, with no dot lit. */
QcView *qc_view_of_unlit(const QcLook *look, const QcFrames *frames, const QcReadings *readings);

/* The lamp frame as smooth light on the glass, and the electrodes' faint reflection. Refuses one in
 * which they are out of focus, or out of place. */
QcView *qc_view_of_lamp(const QcLook *look, const QcFrames *frames, const QcReadings *readings,
                        GError **error);
