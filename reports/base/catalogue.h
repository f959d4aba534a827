#pragma once

#include <glib.h>

/* Reads an installed gettext catalogue into a table from each text to its translation.
 * gettext itself will not do: it follows the process's locale, which must be installed, whereas
 * each report has a language of its own. */
GHashTable *qc_catalogue_load(const char *domain, const char *locale, GError **error);

/* The same from a compiled catalogue's bytes; NULL where they are none. */
GHashTable *qc_catalogue_parse(const guint8 *data, gsize size);
