#pragma once

#include <glib.h>

/* The iconv name of the encoding that these bytes are in; NULL where it cannot be told. */
const char *qc_encoding_detect(const guint8 *data, gsize size, GError **error);
