#pragma once

#include <glib.h>

/* A zip archive of one folder, which ends with a SHA256SUMS of all that is in it. It is written
 * whole or not at all. */
typedef struct QcZip QcZip;

QcZip *qc_zip_open(const char *path, const char *folder, gint64 time_us, GError **error);

/* `name` runs from the folder down. */
gboolean qc_zip_add_file(QcZip *zip, const char *name, const char *path, GError **error);
gboolean qc_zip_add_text(QcZip *zip, const char *name, const char *text, GError **error);

gboolean qc_zip_commit(QcZip *zip, GError **error);
guint qc_zip_count_files(const QcZip *zip);

void qc_zip_free(QcZip *zip);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcZip, qc_zip_free)
