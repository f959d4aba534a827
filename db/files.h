#pragma once

#include <glib.h>

/* Files that must outlive a power cut. Errors are QC_ERROR_STORAGE, and name the path. */

/* With its parents, each entered in its own parent on the disk. */
gboolean qc_folder_make(const char *path, GError **error);
/* Waits until a file, or a folder's list of names, is on the disk. */
gboolean qc_path_flush(const char *path, GError **error);
/* Flushes `from`, renames it, and flushes the folder of `to`. */
gboolean qc_file_publish(const char *from, const char *to, GError **error);
/* Whole or not at all, making the folder of `to`. */
gboolean qc_file_copy(const char *from, const char *to, GError **error);
/* As much as can be removed; links are not followed. */
void qc_folder_remove(const char *path);

/* Its SHA-256 in hexadecimal. `bytes` may be NULL. */
char *qc_file_hash(const char *path, gint64 *bytes, GError **error);
gboolean qc_file_has_hash(const char *path, const char *sha256);

/* "cannot VERB PATH: cause", from errno. Returns FALSE. */
gboolean qc_file_fail(GError **error, const char *verb, const char *path);
