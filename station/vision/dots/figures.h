#pragma once

#include "station/vision/dots/levels.h"

/* Fills in the findings' uniformity, lit level and contrast. */
void qc_measure_figures(const QcDotLevels *dots, const QcView *unlit, const QcView *lit,
                        QcFindings *findings);
