#pragma once

#include "sequences/terms/geometry.h"
#include "sequences/terms/oqc.h"
#include "sequences/terms/result.h"

/* Grading adds reasons to a result; qc_result_conclude() then gives the verdict. */

/* Judges result->defects, setting each one's standing and rule. A rule is a failure where it is
 * broken at every size within the doubts, and a review where it is broken only at some. */
void qc_grade_defects(const QcOqc *oqc, const QcGeometry *geometry, QcResult *result);

/* Sets the measurement's verdict, appends it, and returns that verdict. A value that is not finite
 * is an error, even where there is no limit. */
QcVerdict qc_grade_measurement(QcResult *result, QcMeasurement measurement);
