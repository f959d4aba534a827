#include "sequences/base/error.h"

GQuark qc_error_quark(void)
{
    return g_quark_from_static_string("oledqc-error");
}

gboolean qc_fail(GError **error, QcErrorCode code, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    g_propagate_error(error, g_error_new_valist(QC_ERROR, code, format, args));
    va_end(args);
    return FALSE;
}

gboolean qc_blame(GError **error, QcErrorCode code)
{
    if (error && *error) {
        (*error)->domain = QC_ERROR;
        (*error)->code = code;
    }
    return FALSE;
}
