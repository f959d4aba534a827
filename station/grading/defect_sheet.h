#pragma once

#include "sequences/terms/result.h"
#include "sequences/text/sheet.h"

typedef struct {
    char *name;       /* NULL where the file has no unit column */
    QcResult *result; /* holds its defects, unjudged */
} QcListedUnit;

/* Reads defects measured by eye. Returns QcListedUnit in the order of their first rows. A row with
 * a unit and nothing else is a unit without defects. */
GPtrArray *qc_defect_sheet_load(const char *path, const QcSheetHints *hints, GError **error);
