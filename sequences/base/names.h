#pragma once

#include <glib.h>

/* Finds a typed word among an enum's names, which end with NULL. Letter case is ignored, and a
 * space, a hyphen and an underscore are the same. Returns its index, or -1 with an error that lists
 * the names as choices for `what`. */
int qc_names_find(const char *const *names, const char *what, const char *text, GError **error);

gboolean qc_names_equal(const char *one, const char *other);
