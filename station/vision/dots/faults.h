#pragma once

#include "station/vision/dots/levels.h"

/* Appends dead, dim and stuck dots, missing and stuck lines of dots, and mura. */
void qc_dots_find_faults(const QcDotLevels *dots, const QcGeometry *geometry, const QcOqc *oqc,
                         GArray *defects);

/* Takes the lens's fall-off out of the levels, where no flat frame has done so. The lamp frame
 * shows the shadows of dust on the sensor, which are taken out too. */
void qc_dots_flatten(QcDotLevels *dots, const QcView *lamp, const QcReadings *readings);

/* The middle level of the dots that work. */
float qc_dots_panel_level(const QcDotLevels *dots);
