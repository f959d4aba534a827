#pragma once

#include "reports/base/canvas.h"
#include "reports/base/language.h"
#include "reports/qualification/programme.h"

/* A programme's terms as reports and screens spell them. */

const char *qc_words_item(QcLanguage language, const QcReliabilityTest *test);
const char *qc_words_qualification(QcLanguage language, QcQualification verdict);
QcInk qc_ink_of_qualification(QcQualification verdict);
const char *qc_words_excursion(QcLanguage language, QcExcursionKind kind);

/* Its verdict or, until it has one, its phase. */
const char *qc_words_unit_state(QcLanguage language, const QcProgrammeUnit *unit);

/* Free each of these. */
char *qc_words_criteria(QcLanguage language, const QcProgramme *programme,
                        const QcProgrammeItem *item);
/* "+1.5 %" or "-0.0012". */
char *qc_words_change(const QcMeasurement *change);
/* "68.97 °C"; NULL for a kind that has none. */
char *qc_words_extreme(const QcExcursion *excursion);
char *qc_words_life(QcLanguage language, const QcLifeFit *life);
char *qc_words_chamber(QcLanguage language, const QcChamberCheck *check);
