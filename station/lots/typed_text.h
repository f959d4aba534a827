#pragma once

#include "db/database.h"

#define QC_NAME_MAX_LENGTH 200
#define QC_REMARK_MAX_LENGTH 4000

/* What people type or scan, before it goes on record. `what` names it in the error. */

/* Trimmed, and NULL where it is NULL or blank. */
char *qc_typed_trim(const char *text);

/* A serial, or the name of a lot, supplier or person: trimmed, on one line, and not blank. */
char *qc_typed_name(const char *text, const char *what, GError **error);

/* A note or a reason: `*remark` is trimmed, and NULL where it is blank. */
gboolean qc_typed_remark(const char *text, const char *what, char **remark, GError **error);

/* A reason that must be given. `deed` starts "... needs a reason". */
char *qc_typed_reason(const char *text, const char *deed, GError **error);

/* A name from a spreadsheet's cell, which must not be an error value or a rounded number. */
char *qc_typed_cell_name(const char *text, const char *what, GError **error);

/* A name of digits alone, without the leading zeros that a spreadsheet drops; else NULL. */
const char *qc_typed_unpad(const char *name);

/* Refuses a time that is years ahead of the station's clock, unless that was plainly set back. */
gboolean qc_typed_check_time(QcDb *db, GDateTime *time, GError **error);

/* The calendar day of a typed date that passes that check, as "YYYY-MM-DD". */
char *qc_typed_day(QcDb *db, const char *text, GError **error);
