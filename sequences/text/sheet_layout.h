#pragma once

#include "sequences/text/csv.h"
#include "sequences/text/sheet.h"

#define QC_SHEET_ABSENT G_MAXUINT

/* Where the table lies in a CSV text. */
typedef struct {
    char separator;
    guint header_row;                   /* among the rows that are not empty */
    guint places[QC_SHEET_MAX_COLUMNS]; /* of each wanted column, or QC_SHEET_ABSENT */
} QcSheetLayout;

gboolean qc_sheet_find_layout(const char *text, const QcSheetColumn *columns, QcSheetLayout *layout,
                              GError **error);

/* The standard spelling of the unit in "Length (µm)" or "[mm]"; NULL where it names none. */
const char *qc_sheet_bracketed_unit(const char *heading);
