#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define QC_ERROR (qc_error_quark())

/* The code says whose fault it is, and so picks the exit status. */
typedef enum {
    QC_ERROR_INPUT,   /* bad usage, or a bad file: 2 */
    QC_ERROR_REFUSED, /* a rule of the station forbids it: 2 */
    QC_ERROR_BENCH,   /* an adapter, an instrument or a camera: 3 */
    QC_ERROR_CAPTURE, /* images that cannot be judged: 3 */
    QC_ERROR_STORAGE, /* the database or a file being written: 3 */
    QC_ERROR_STOPPED, /* a person or a signal: 3 */
} QcErrorCode;

GQuark qc_error_quark(void);

/* What succeeded, but should not pass in silence, is logged here as G_LOG_LEVEL_MESSAGE. */
#define QC_LOG_DOMAIN "oledqc"

/* Sets the error and returns FALSE, for `return qc_fail(...)`. */
gboolean qc_fail(GError **error, QcErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Moves another library's error into QC_ERROR, and returns FALSE. */
gboolean qc_blame(GError **error, QcErrorCode code);

G_END_DECLS
