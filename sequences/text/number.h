#pragma once

#include <glib.h>

/* The programs keep LC_NUMERIC at "C", so printf writes a point in every locale. */

/* A finite decimal number with a point or a comma, and no grouping. "1,250" is refused as
 * ambiguous, here and in a quantity. */
gboolean qc_number_parse(const char *text, double *value, GError **error);

/* The mark in a number such as "12,5" or "12.5 mm"; else 0. `may_group` tells whether it could as
 * well separate thousands. */
char qc_number_mark(const char *text, gboolean *may_group);

/* A whole number within a range. "1,250" and "1.250" are both 1250, and "3.0" is 3. */
gboolean qc_count_parse(const char *text, gint64 min, gint64 max, gint64 *value, GError **error);

/* A number with a unit ("290 mW", "2,5µs", "30 %"), converted to `unit`. A unit that measures
 * something else is an error, and so is none, unless `unit` is "". */
gboolean qc_quantity_parse(const char *text, const char *unit, double *value, GError **error);

/* The interned, standard spelling of the unit in such a text: "" for none, NULL for unknown. */
const char *qc_quantity_unit(const char *text);

/* NAN where the two units measure different things. */
double qc_quantity_convert(double value, const char *from_unit, const char *to_unit);
