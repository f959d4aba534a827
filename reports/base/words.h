#pragma once

#include "reports/base/canvas.h"
#include "reports/base/language.h"
#include "sequences/terms/defect.h"
#include "sequences/terms/measurement.h"

/* The station's terms and figures as a report spells them. */

const char *qc_words_verdict(QcLanguage language, QcVerdict verdict);
const char *qc_words_severity(QcLanguage language, QcSeverity severity); /* "" for none */
const char *qc_words_defect_kind(QcLanguage language, QcDefectKind kind);
const char *qc_words_standing(QcLanguage language, QcStanding standing);

QcInk qc_ink_of_verdict(QcVerdict verdict);
QcInk qc_ink_of_standing(QcStanding standing);

/* Free each of these. */

/* To `digits` significant digits, with no exponent and no trailing zeros; a dash if not finite. */
char *qc_words_number(double value, int digits);
/* A size rounded to a whole number, in groups: "281,250". */
char *qc_words_count(double value);
/* "290 mW". */
char *qc_words_quantity(double value, const char *unit);
/* "≥ 90 cd/m²" or "2.4 – 3.5 V"; "" for no limit. */
char *qc_words_limit(const QcLimit *limit);
/* "Φ 0.250 mm (0.300 × 0.200)" or "2.100 × 0.040 mm"; "" for a defect with no size. */
char *qc_words_defect_size(const QcDefect *defect);
/* "2026-03-25 14:05 UTC" and "2026-03-25", from microseconds since 1970; "" for 0. */
char *qc_words_time(gint64 time_us);
char *qc_words_day(gint64 time_us);
/* The same from a stored time, such as "2026-03-25T14:05:00.000Z"; "" for NULL. */
char *qc_words_stored_time(const char *stored);
char *qc_words_stored_day(const char *stored);
/* For a footer: when the document was made, and by which version. */
char *qc_words_made_by(QcLanguage language, gint64 time_us);

/* A word that the records keep, such as "tightened", "dead_dot" or "panel_current". One that is not
 * known here, as from a user's model file, only loses its underscores. The result is interned. */
const char *qc_words_term(QcLanguage language, const char *name);
/* The same, but NULL for one that is not known. */
const char *qc_words_known_term(QcLanguage language, const char *name);

/* "ISO 2859-1" from "iso2859-1". */
const char *qc_words_standard(QcLanguage language, const char *name);

/* "accept" is green, "reject" red and anything else amber. */
QcInk qc_ink_of_decision(const char *decision);
