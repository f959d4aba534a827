#pragma once

#include <glib.h>

#define QC_SHEET_MAX_BYTES (64 * 1024 * 1024)
#define QC_SHEET_MAX_COLUMNS 32 /* that a caller asks for */

/* The one reader of CSV files as spreadsheets save them. It finds the encoding, the separator and
 * the header row, and passes over titles and empty rows. */
typedef struct QcSheet QcSheet;

typedef struct {
    const char *name;     /* matched in any letter case, and ignoring spaces and punctuation */
    const char *synonyms; /* other headings, separated by "|"; or NULL */
    gboolean required;
} QcSheetColumn;

typedef enum {
    QC_DATE_ORDER_UNKNOWN, /* 01/02/2026 is refused unless another row shows the order */
    QC_DATE_ORDER_DAY_FIRST,
    QC_DATE_ORDER_MONTH_FIRST,
} QcDateOrder;

/* What a file cannot always say of itself. */
typedef struct {
    const char *encoding; /* NULL to detect it */
    QcDateOrder date_order;
} QcSheetHints;

/* `columns` ends with a NULL name, and outlives the sheet; a column is then named by its index
 * there. `hints` may be NULL. */
QcSheet *qc_sheet_load(const char *path, const QcSheetColumn *columns, const QcSheetHints *hints,
                       GError **error);
QcSheet *qc_sheet_parse(GBytes *bytes, const char *name, const QcSheetColumn *columns,
                        const QcSheetHints *hints, GError **error);
void qc_sheet_free(QcSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcSheet, qc_sheet_free)

guint qc_sheet_count_rows(const QcSheet *sheet);
gboolean qc_sheet_has_column(const QcSheet *sheet, guint column);
/* As the file spells it; NULL for an absent column. */
const char *qc_sheet_heading(const QcSheet *sheet, guint column);
guint qc_sheet_line(const QcSheet *sheet, guint row);

/* Trimmed; "" for an empty cell or an absent column. */
const char *qc_sheet_text(const QcSheet *sheet, guint row, guint column);

/* Each of these refuses an empty cell. */
gboolean qc_sheet_read_number(const QcSheet *sheet, guint row, guint column, double *value,
                              GError **error);
/* In `unit`, unless the cell or its heading names another. */
gboolean qc_sheet_read_quantity(const QcSheet *sheet, guint row, guint column, const char *unit,
                                double *value, GError **error);
gboolean qc_sheet_read_count(const QcSheet *sheet, guint row, guint column, gint64 min, gint64 max,
                             gint64 *value, GError **error);
/* A date, with or without a time. Without a zone it is local time. */
GDateTime *qc_sheet_read_time(const QcSheet *sheet, guint row, guint column, GError **error);

/* "FILE: line N, COLUMN: message" as QC_ERROR_INPUT. Both return FALSE. */
gboolean qc_sheet_fail(const QcSheet *sheet, guint row, guint column, GError **error,
                       const char *format, ...) G_GNUC_PRINTF(5, 6);
gboolean qc_sheet_locate_error(const QcSheet *sheet, guint row, guint column, GError **error);
