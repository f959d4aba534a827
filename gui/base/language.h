#pragma once

#include "reports/base/language.h"

#define GETTEXT_PACKAGE "oledqc"
#include <glib/gi18n-lib.h>

/* Chinese on a Chinese desktop, and otherwise English. Ask before qc_gui_set_language(). */
QcLanguage qc_gui_desktop_language(void);

/* Sets the language of widgets made from now on, whether or not its locale is installed. Numbers
 * keep their decimal point. */
void qc_gui_set_language(QcLanguage language);
QcLanguage qc_gui_language(void);
