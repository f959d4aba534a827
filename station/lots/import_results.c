#include "db/query.h"
#include "sequences/base/error.h"
#include "station/lots/admission.h"
#include "station/lots/import.h"

#define MAX_DEFECTS 1000000

enum {
    SERIAL,
    MAJOR,
    MINOR,
    TESTED_AT,
    OPERATOR,
    NOTE,
};

static const QcSheetColumn columns[] = {
    [SERIAL] = {"serial", "serial number|serial no|sn|s/n|序列号", TRUE},
    [MAJOR] = {"major", "major defects|majors|主要缺陷", TRUE},
    [MINOR] = {"minor", "minor defects|minors|次要缺陷", TRUE},
    [TESTED_AT] = {"tested_at", "tested|tested on|date|test date|inspected at|检验日期", FALSE},
    [OPERATOR] = {"operator", "inspector|tested by|检验员", FALSE},
    [NOTE] = {"note", "notes|comment|comments|remark|remarks|备注", FALSE},
    {0},
};

typedef struct {
    char *serial, *tested_at, *operator_name, *note;
    int defects[QC_N_CLASSES];
} Row;

static void clear_row(Row *row)
{
    g_free(row->serial);
    g_free(row->tested_at);
    g_free(row->operator_name);
    g_free(row->note);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Row, clear_row)

typedef struct {
    QcStation *station;
    const QcSheet *sheet;
    const QcLot *lot;
    int units;
    GHashTable *lines;    /* each serial of the file so far, to the line that it was first on */
    GHashTable *unpadded; /* the lot's serials before the import, by their unpadded numbers */
    guint added, known;
} Import;

static gboolean read_row(const QcSheet *sheet, guint index, Row *row, GError **error)
{
    row->serial = qc_typed_name(qc_sheet_text(sheet, index, SERIAL), "serial", error);
    if (!row->serial)
        return qc_sheet_locate_error(sheet, index, SERIAL, error);
    if (g_regex_match_simple("^\\d[.,]\\d+E\\+\\d\\d$", row->serial, 0, 0))
        return qc_sheet_fail(sheet, index, SERIAL, error,
                             "\"%s\" is a long serial that the spreadsheet rounded: format the "
                             "column as text, enter the serials again, and save",
                             row->serial);
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        gint64 count = 0;

        if (!qc_sheet_read_count(sheet, index, MAJOR + each, 0, MAX_DEFECTS, &count, error))
            return FALSE;
        row->defects[each] = (int)count;
    }
    if (*qc_sheet_text(sheet, index, TESTED_AT)) {
        g_autoptr(GDateTime) time = qc_sheet_read_time(sheet, index, TESTED_AT, error);

        if (!time)
            return FALSE;
        row->tested_at = qc_db_format_time(time);
    }
    row->operator_name = qc_typed_trim(qc_sheet_text(sheet, index, OPERATOR));
    return qc_typed_remark(qc_sheet_text(sheet, index, NOTE), "note", &row->note, error) ||
           qc_sheet_locate_error(sheet, index, NOTE, error);
}

/* The time and the inspector are left out, since saving a file again can respell both. A note tells
 * a retest from a repeat only where the row has one. */
static gboolean is_stored(const Import *import, const Row *row, gboolean *stored, GError **error)
{
    gint64 found = 0;
    gboolean asked = qc_db_read_int(
        qc_station_db(import->station),
        "SELECT 1 FROM runs INDEXED BY runs_by_serial WHERE serial = ?1 AND lot = ?2 AND imported "
        "AND major_defects = ?3 AND minor_defects = ?4 AND (?5 IS NULL OR note = ?5 COLLATE "
        "NOCASE)",
        QC_BIND(qc_text(row->serial), qc_text(import->lot->id),
                qc_int(row->defects[QC_CLASS_MAJOR]), qc_int(row->defects[QC_CLASS_MINOR]),
                qc_text(row->note)),
        &found, error);

    *stored = found != 0;
    return asked;
}

static QcResult *result_of(const Row *row)
{
    QcResult *result = qc_result_new();

    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        g_autofree char *cause = g_strconcat("imported_", qc_class_name(each), NULL);

        if (row->defects[each] > 0)
            qc_result_add_reason(result, QC_VERDICT_FAIL, qc_class_severity(each), cause,
                                 "imported result", "%d %s defect%s found%s%s", row->defects[each],
                                 qc_class_name(each), row->defects[each] == 1 ? "" : "s",
                                 row->note ? ": " : "", row->note ? row->note : "");
    }
    qc_result_conclude(result);
    return result;
}

static void replace_text(char **text, const char *given)
{
    if (!given)
        return;
    g_free(*text);
    *text = g_strdup(given);
}

static gboolean store_row(Import *import, const Row *row, const QcAdmission *admission,
                          GError **error)
{
    g_autoptr(QcRun) run =
        qc_run_start_record(import->station, import->lot, row->serial, admission, error);

    if (!run)
        return FALSE;
    run->imported = TRUE;
    run->simulated = import->lot->simulated;
    run->model = g_strdup(import->lot->model);
    run->model_revision = g_strdup(import->lot->model_revision);
    run->ending = g_strdup("imported");
    run->note = g_strdup(row->note);
    run->retest_reason = admission->is_retest ? g_strdup(row->note) : NULL;
    replace_text(&run->tested_at, row->tested_at);
    replace_text(&run->operator_name, row->operator_name);
    run->result = result_of(row);
    run->standing = (QcRunStanding){.verdict = run->result->verdict};
    memcpy(run->standing.defects, row->defects, sizeof row->defects);
    import->added++;
    import->units += !admission->is_retest;
    return qc_run_finish_record(import->station, run, admission, error);
}

/* NULL unless it is all digits. */
static const char *unpad(const char *serial)
{
    return serial[strspn(serial, "0123456789")] ? NULL : serial + strspn(serial, "0");
}

/* A file that a spreadsheet has saved again may have lost its zeros, and would count twice. */
static gboolean check_zeros(const Import *import, guint index, const Row *row, GError **error)
{
    const char *number = unpad(row->serial);
    const char *padded = number ? g_hash_table_lookup(import->unpadded, number) : NULL;

    return !padded || number != row->serial || g_str_equal(padded, row->serial) ||
           qc_sheet_fail(import->sheet, index, SERIAL, error,
                         "\"%s\" looks like the lot's \"%s\" without its leading zeros: format the "
                         "column as text, and save again",
                         row->serial, padded);
}

static gboolean import_row(Import *import, guint index, GError **error)
{
    const QcSheet *sheet = import->sheet;
    g_auto(Row) row = {0};
    QcAdmission admission;
    gboolean stored = FALSE;

    if (!read_row(sheet, index, &row, error))
        return FALSE;
    g_autofree char *key = g_ascii_strdown(row.serial, -1);
    guint first_line = GPOINTER_TO_UINT(g_hash_table_lookup(import->lines, key));

    if (first_line && !row.note)
        return qc_sheet_fail(sheet, index, SERIAL, error,
                             "%s is on line %u too: remove one row or, for a retest, give the "
                             "reason in the note column",
                             row.serial, first_line);
    if (!first_line)
        g_hash_table_insert(import->lines, g_steal_pointer(&key),
                            GUINT_TO_POINTER(qc_sheet_line(sheet, index)));
    if (!is_stored(import, &row, &stored, error) ||
        !qc_admission_read(import->station, import->lot, row.serial, &admission, error))
        return FALSE;
    import->known += stored;
    if (stored)
        return TRUE;
    if (admission.is_retest && !row.note)
        return qc_sheet_fail(sheet, index, SERIAL, error,
                             "%s has another result in lot %s (%s): for a retest, give the reason "
                             "in the note column",
                             row.serial, import->lot->name,
                             qc_verdict_name(admission.counted_verdict));
    if (!admission.is_retest && !qc_lot_require_room(import->lot, import->units, row.serial, error))
        return qc_sheet_locate_error(sheet, index, SERIAL, error);
    return (admission.attempt > 1 || check_zeros(import, index, &row, error)) &&
           store_row(import, &row, &admission, error);
}

static gboolean import_rows(Import *import, GError **error)
{
    g_autoptr(GArray) units = qc_lot_list_units(import->station, import->lot, error);
    g_autoptr(GHashTable) lines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) unpadded = g_hash_table_new(g_str_hash, g_str_equal);

    if (!units)
        return FALSE;
    import->lines = lines;
    import->unpadded = unpadded;
    for (guint i = 0; i < units->len; i++) {
        const QcLotUnit *unit = &g_array_index(units, QcLotUnit, i);

        import->units += unit->run_number != 0;
        if (unpad(unit->serial))
            g_hash_table_insert(unpadded, (char *)unpad(unit->serial), unit->serial);
    }
    for (guint i = 0; i < qc_sheet_count_rows(import->sheet); i++) {
        if (!import_row(import, i, error))
            return FALSE;
    }
    return TRUE;
}

gboolean qc_lot_import_results(QcStation *station, const char *lot, const char *path,
                               const QcSheetHints *hints, guint *added, guint *known,
                               GError **error)
{
    g_autoptr(QcSheet) sheet = qc_sheet_load(path, columns, hints, error);
    g_autoptr(QcTransaction) transaction =
        sheet ? qc_db_begin(qc_station_db(station), "import", error) : NULL;
    g_autoptr(QcLot) loaded = transaction ? qc_lot_load_open(station, lot, error) : NULL;
    Import import = {.station = station, .sheet = sheet, .lot = loaded};

    if (!loaded ||
        !qc_station_require(station, NULL, QC_ROLE_OPERATOR, "import results", NULL, error))
        return FALSE;
    if (qc_sheet_count_rows(sheet) == 0)
        return qc_fail(error, QC_ERROR_INPUT, "%s has a header, but no results", path);
    if (!import_rows(&import, error)) {
        g_prefix_error(error, "nothing was imported: ");
        return FALSE;
    }
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *detail = g_strdup_printf("%u results added", import.added);
    QcDeed deed = {"import", loaded->id, name, detail, NULL};

    *added = import.added;
    *known = import.known;
    return (import.added == 0 || qc_station_audit(station, NULL, &deed, error)) &&
           qc_transaction_commit(transaction, error);
}
