#pragma once

#include "reports/base/language.h"

/* Reads one line as these QcPhrases, nested as they allow, and appends its translation. */
void qc_reading_append(GString *translated, const char *line, const GPtrArray *phrases,
                       QcLanguage language);
