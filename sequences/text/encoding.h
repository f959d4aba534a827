#pragma once

#include <glib.h>

/* The iconv name of the encoding that these bytes are in; NULL where it cannot be told.
 * `uncertain` says that they are too few to rule out another code page. */
const char *qc_encoding_detect(const guint8 *data, gsize size, gboolean *uncertain, GError **error);
