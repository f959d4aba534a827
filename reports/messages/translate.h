#pragma once

#include "reports/base/language.h"

/* The records and the errors are English. This gives one of the station's own texts in a reader's
 * language: a reason, a table's row, an error, an audit line, or a title or origin from a shipped
 * model. Serials, names, paths, notes and numbers within it stay as they are, and so does whatever
 * the catalogue does not know. Never pass a text that is wholly a user's.
 *
 * NULL gives "". Any thread may call. Free the result. */
char *qc_message_translate(QcLanguage language, const char *text);
