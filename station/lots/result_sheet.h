#pragma once

/* A sheet of results from elsewhere, read and checked before any of it is stored. */

#include "db/lots.h"
#include "sequences/text/sheet.h"

typedef enum {
    QC_RESULT_SERIAL,
    QC_RESULT_MAJOR,
    QC_RESULT_MINOR,
    QC_RESULT_TESTED_AT,
    QC_RESULT_OPERATOR,
    QC_RESULT_NOTE,
    /* These are only checked against the others. */
    QC_RESULT_LOT,
    QC_RESULT_CRITICAL,
    QC_RESULT_VERDICT,
    QC_RESULT_RESULT,
} QcResultColumn;

typedef struct {
    guint index; /* in the sheet */
    char *serial;
    char *tested_at, *operator_name, *note; /* may be NULL */
    int defects[QC_N_CLASSES];
} QcResultRow;

QcSheet *qc_result_sheet_load(const char *path, const QcSheetHints *hints, GError **error);

/* Of QcResultRow, oldest first where every row is dated. Else they are in the sheet's order, but
 * with each serial's dated rows oldest first. */
GArray *qc_result_sheet_read(QcDb *db, const QcSheet *sheet, const QcLot *lot, GError **error);
