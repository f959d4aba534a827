#pragma once

#include "gui/widgets/cells.h"

/* "titles" and "styles" are set once, and list the columns between "|".  In "styles", a column
 * may "grow" (and is cut short where there is no room) or be "wide" (twice as much), be "right"
 * aligned, "bold" or "quiet", take its row's "tone", or be "joined" to the one before, which then
 * has its room where it is empty. "empty" stands in for no rows. It emits "chosen" when the
 * selection moves, and "opened" on Enter or a double click. */
#define QC_TYPE_TABLE (qc_table_get_type())
G_DECLARE_FINAL_TYPE(QcTable, qc_table, QC, TABLE, GtkOverlay)

/* Keeps the scroll position, and the selection if its key is still there. It emits nothing. */
void qc_table_set_rows(QcTable *table, const QcCells *rows);

/* NULL where no row is selected. */
const char *qc_table_chosen(const QcTable *table);
/* Selects the row with this key, or the first for NULL, and scrolls to it. */
void qc_table_choose(QcTable *table, const char *key);
/* Only scrolls. */
void qc_table_reveal(QcTable *table, const char *key);
/* After new rows: chooses `key`, or else the row chosen before, or else the first, and emits
 * "chosen" even if that is no change. */
void qc_table_choose_again(QcTable *table, const char *key);
