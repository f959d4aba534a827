#pragma once

#include "gui/shell/app.h"

/* The style class of a text field that keeps what the scanner types into it. */
#define QC_TAKES_SCANS "takes-scans"

/* Sees every key before GTK does, so that a scan reaches the scan field whatever has the focus or a
 * grab, and whatever input method is on. It also works Esc, the function keys and Ctrl+1 to 8. */
QcKeys *qc_keys_new(QcApp *app);
void qc_keys_free(QcKeys *keys);

void qc_keys_focus_scan_field(QcApp *app);
/* Leaves a serial in the scan field, for Enter to start or for the next scan to replace. */
void qc_keys_hold_serial(QcApp *app, const char *serial);
