#pragma once

#include "gui/unit/view.h"

/* What a person adds to a stored run: settling its review, and marking a defect that was missed. */
void qc_unit_amend_connect(QcUnitView *view);
void qc_unit_amend_show(QcUnitView *view);
