#include "station/lots/result_sheet.h"

#include "station/lots/typed_text.h"

#define MAX_DEFECTS 1000000

static const QcSheetColumn columns[] = {
    [QC_RESULT_SERIAL] = {"serial", "serial number|serial no|sn|s/n|序列号", TRUE},
    [QC_RESULT_MAJOR] = {"major", "major defects|majors|主要缺陷", TRUE},
    [QC_RESULT_MINOR] = {"minor", "minor defects|minors|次要缺陷", TRUE},
    [QC_RESULT_TESTED_AT] = {"tested_at", "tested|tested on|date|test date|inspected at|检验日期",
                             FALSE},
    [QC_RESULT_OPERATOR] = {"operator", "inspector|tested by|检验员", FALSE},
    [QC_RESULT_NOTE] = {"note", "notes|comment|comments|remark|remarks|备注", FALSE},
    [QC_RESULT_LOT] = {"lot", "lot number|lot no|lot id|批号", FALSE},
    [QC_RESULT_CRITICAL] = {"critical", "critical defects|criticals|致命缺陷", FALSE},
    [QC_RESULT_VERDICT] = {"verdict", "judgement|judgment|pass/fail|ok/ng|判定", FALSE},
    [QC_RESULT_RESULT] = {"result", "test result|结果|检验结果", FALSE},
    {0},
};

QcSheet *qc_result_sheet_load(const char *path, const QcSheetHints *hints, GError **error)
{
    return qc_sheet_load(path, columns, hints, error);
}

static void clear_row(gpointer data)
{
    QcResultRow *row = data;

    g_free(row->serial);
    g_free(row->tested_at);
    g_free(row->operator_name);
    g_free(row->note);
}

static gboolean read_row(QcDb *db, const QcSheet *sheet, QcResultRow *row, GError **error)
{
    const guint index = row->index;

    row->serial =
        qc_typed_cell_name(qc_sheet_text(sheet, index, QC_RESULT_SERIAL), "serial", error);
    if (!row->serial)
        return qc_sheet_locate_error(sheet, index, QC_RESULT_SERIAL, error);
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        gint64 count = 0;

        if (!qc_sheet_read_count(sheet, index, QC_RESULT_MAJOR + each, 0, MAX_DEFECTS, &count,
                                 error))
            return FALSE;
        row->defects[each] = (int)count;
    }
    if (*qc_sheet_text(sheet, index, QC_RESULT_TESTED_AT)) {
        g_autoptr(GDateTime) time = qc_sheet_read_time(sheet, index, QC_RESULT_TESTED_AT, error);

        if (!time)
            return FALSE;
        if (!qc_typed_check_time(db, time, error))
            return qc_sheet_locate_error(sheet, index, QC_RESULT_TESTED_AT, error);
        row->tested_at = qc_db_format_time(time);
    }
    row->operator_name = qc_typed_trim(qc_sheet_text(sheet, index, QC_RESULT_OPERATOR));
    return qc_typed_remark(qc_sheet_text(sheet, index, QC_RESULT_NOTE), "note", &row->note,
                           error) ||
           qc_sheet_locate_error(sheet, index, QC_RESULT_NOTE, error);
}

static gboolean check_lot(const QcSheet *sheet, guint index, const QcLot *lot, GError **error)
{
    const char *named = qc_sheet_text(sheet, index, QC_RESULT_LOT);

    return !*named || g_ascii_strcasecmp(named, lot->name) == 0 ||
           qc_sheet_fail(sheet, index, QC_RESULT_LOT, error,
                         "this row is of lot %s, not of %s: give each lot a file of its own, or "
                         "rename the column if it means something else",
                         named, lot->name);
}

/* Counted as major, a critical defect could be accepted under Ac with nobody having chosen so. */
static gboolean check_critical(const QcSheet *sheet, guint index, GError **error)
{
    gint64 count = 0;

    if (*qc_sheet_text(sheet, index, QC_RESULT_CRITICAL) &&
        !qc_sheet_read_count(sheet, index, QC_RESULT_CRITICAL, 0, MAX_DEFECTS, &count, error))
        return FALSE;
    return count == 0 ||
           qc_sheet_fail(sheet, index, QC_RESULT_CRITICAL, error,
                         "lots have no plan for critical defects: tell the quality engineer, and "
                         "to count them here, move them to the major column");
}

static gboolean check_verdict(const QcSheet *sheet, const QcResultRow *row, QcResultColumn column,
                              GError **error)
{
    static const char *const passes[] = {
        "",    "-",          "pass", "passed", "p", "ok",   "good", "go",   "accept", "accepted",
        "acc", "conforming", "✓",    "✔",      "√", "合格", "通过", "良品", NULL};
    const char *text = qc_sheet_text(sheet, row->index, column);
    g_autofree char *word = g_ascii_strdown(text, -1);

    return row->defects[QC_CLASS_MAJOR] > 0 || row->defects[QC_CLASS_MINOR] > 0 ||
           g_strv_contains(passes, word) ||
           qc_sheet_fail(sheet, row->index, column, error,
                         "\"%s\" is not a pass, yet the row counts no defect: enter its defects as "
                         "major or minor, or write \"pass\"",
                         text);
}

static gboolean runs_newest_first(const GArray *rows)
{
    const char *first = NULL;
    const char *last = NULL;

    for (guint i = 0; i < rows->len; i++) {
        const char *time = g_array_index(rows, QcResultRow, i).tested_at;

        first = first ? first : time;
        last = time ? time : last;
    }
    return g_strcmp0(first, last) > 0;
}

static int compare_serials(gconstpointer one, gconstpointer other)
{
    return g_ascii_strcasecmp((*(const QcResultRow *const *)one)->serial,
                              (*(const QcResultRow *const *)other)->serial);
}

static int compare_serials_then_times(gconstpointer one, gconstpointer other)
{
    const QcResultRow *first = one;
    const QcResultRow *second = other;
    int order = g_ascii_strcasecmp(first->serial, second->serial);

    return order ? order : strcmp(first->tested_at, second->tested_at);
}

/* A serial's dated rows change places among themselves, or a sheet sorted newest first would count
 * the retest. Both sorts are stable, so each serial's slots line up with its rows by time. */
static gboolean order_attempts(const QcSheet *sheet, GArray *rows, GError **error)
{
    g_autoptr(GPtrArray) slots = g_ptr_array_new();
    g_autoptr(GArray) by_time = g_array_new(FALSE, FALSE, sizeof(QcResultRow));
    gboolean backwards = runs_newest_first(rows);

    for (guint i = 0; i < rows->len; i++) {
        QcResultRow *row = &g_array_index(rows, QcResultRow, i);

        if (row->tested_at) {
            g_ptr_array_add(slots, row);
            g_array_append_vals(by_time, row, 1);
        }
    }
    g_ptr_array_sort(slots, compare_serials);
    g_array_sort(by_time, compare_serials_then_times);
    for (guint i = 0; i < slots->len; i++)
        *(QcResultRow *)slots->pdata[i] = g_array_index(by_time, QcResultRow, i);
    for (guint i = 1; backwards && i < slots->len; i++) {
        const QcResultRow *before = slots->pdata[i - 1];
        const QcResultRow *row = slots->pdata[i];

        if (compare_serials_then_times(before, row) == 0)
            return qc_sheet_fail(sheet, row->index, QC_RESULT_TESTED_AT, error,
                                 "%s has the same time on line %u, in a sheet that runs newest "
                                 "first: give times that tell which came first",
                                 row->serial, qc_sheet_line(sheet, before->index));
    }
    return TRUE;
}

static int compare_times(gconstpointer one, gconstpointer other)
{
    return strcmp(((const QcResultRow *)one)->tested_at, ((const QcResultRow *)other)->tested_at);
}

/* Only the first n units count, so sorting a sheet by result must not move a failure out of them.
 */
static void order_units(GArray *rows)
{
    for (guint i = 0; i < rows->len; i++) {
        if (!g_array_index(rows, QcResultRow, i).tested_at)
            return;
    }
    g_array_sort(rows, compare_times);
}

GArray *qc_result_sheet_read(QcDb *db, const QcSheet *sheet, const QcLot *lot, GError **error)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, TRUE, sizeof(QcResultRow));

    g_array_set_clear_func(rows, clear_row);
    g_array_set_size(rows, qc_sheet_count_rows(sheet));
    for (guint i = 0; i < rows->len; i++) {
        QcResultRow *row = &g_array_index(rows, QcResultRow, i);

        row->index = i;
        if (!read_row(db, sheet, row, error) || !check_lot(sheet, i, lot, error) ||
            !check_critical(sheet, i, error) ||
            !check_verdict(sheet, row, QC_RESULT_VERDICT, error) ||
            !check_verdict(sheet, row, QC_RESULT_RESULT, error))
            return NULL;
    }
    if (!order_attempts(sheet, rows, error))
        return NULL;
    order_units(rows);
    return g_steal_pointer(&rows);
}
