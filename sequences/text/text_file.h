#pragma once

#include <glib.h>

/* Reads a whole file, or a pipe, refusing more than `max_bytes`. Errors name the path. */
GBytes *qc_file_read(const char *path, gsize max_bytes, GError **error);

/* Text as people save it, as UTF-8 with "\n" line ends and no byte-order mark. `encoding` is NULL
 * to detect it: UTF-8, UTF-16, UTF-32, GBK or Windows-1252. Errors name `name`, as does the message
 * in QC_LOG_DOMAIN where a code page is only a guess. */
char *qc_text_decode(GBytes *bytes, const char *name, const char *encoding, GError **error);

/* The two together. */
char *qc_text_file_read(const char *path, gsize max_bytes, const char *encoding, GError **error);

/* Writes a file whole or not at all, and to the disk. Errors are QC_ERROR_STORAGE. */
gboolean qc_file_write(const char *path, const guint8 *data, gsize size, GError **error);

/* A copy without white space at its ends, no-break and zero-width spaces included. */
char *qc_text_trim(const char *text);
