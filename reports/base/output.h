#pragma once

#include <gio/gio.h>
#include <stdio.h>

/* A file that is written whole or not at all. Until it is committed, whatever is at its path stays
 * as it was; freeing it uncommitted leaves nothing behind. Errors name the path. */
typedef struct QcOutput QcOutput;

QcOutput *qc_output_open(const char *path, GError **error);

/* Write here without checking each call: a failed write fails the commit. */
FILE *qc_output_stream(QcOutput *output);
/* For a library that opens the file itself. */
const char *qc_output_draft_path(const QcOutput *output);

gboolean qc_output_commit(QcOutput *output, GError **error);

void qc_output_free(QcOutput *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcOutput, qc_output_free)

/* Fails with QC_ERROR_STOPPED once it is cancelled. */
gboolean qc_output_go_on(GCancellable *cancellable, GError **error);

/* Users' text as part of a file's name: letters, digits, "-", "_" and inner dots, and not too many.
 * Different texts can give the same result. Free it. */
char *qc_output_safe_name(const char *text);
