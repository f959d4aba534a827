#pragma once

#include "gui/unit/view.h"

/* The image with its circles, and under it the chosen defect: its crop, its size and its row. */
void qc_unit_evidence_connect(QcUnitView *view);
void qc_unit_evidence_show(QcUnitView *view);

/* A frame of the run under way. */
void qc_unit_evidence_show_frame(QcUnitView *view, QcPhoto *photo);
/* The active area's outline, with these defects circled on it. */
void qc_unit_evidence_show_map(QcUnitView *view, const QcGeometry *geometry, const GArray *defects);
