#include "db/query.h"
#include "sequences/base/error.h"
#include "station/lots/admission.h"
#include "station/lots/amendments.h"
#include "station/lots/import.h"
#include "station/lots/result_sheet.h"

typedef struct {
    QcStation *station;
    const QcSheet *sheet;
    const QcLot *lot;
    int units;
    GHashTable *lines;    /* each serial of the file so far, to the line that it was first on */
    GHashTable *unpadded; /* the lot's serials before the import, by their unpadded numbers */
    guint added, known;
} Import;

/* The time and the inspector are left out, since saving a file again can respell both. A note tells
 * a retest from a repeat only where the row has one. */
static gboolean is_stored(const Import *import, const QcResultRow *row, gboolean *stored,
                          GError **error)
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

static QcResult *result_of(const QcResultRow *row)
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

static gboolean store_row(Import *import, const QcResultRow *row, const QcAdmission *admission,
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
    run->retest_reason = admission->attempt > 1 ? g_strdup(row->note) : NULL;
    replace_text(&run->tested_at, row->tested_at);
    replace_text(&run->operator_name, row->operator_name);
    run->result = result_of(row);
    run->standing = (QcRunStanding){.verdict = run->result->verdict};
    memcpy(run->standing.defects, row->defects, sizeof row->defects);
    import->added++;
    import->units += !admission->is_retest;
    return qc_run_finish_record(import->station, run, admission, error);
}

/* A file that a spreadsheet has saved again may have lost its zeros, and would count twice. */
static gboolean check_zeros(const Import *import, const QcResultRow *row, GError **error)
{
    const char *number = qc_typed_unpad(row->serial);
    const char *padded = number ? g_hash_table_lookup(import->unpadded, number) : NULL;

    return !padded || number != row->serial || g_str_equal(padded, row->serial) ||
           qc_sheet_fail(import->sheet, row->index, QC_RESULT_SERIAL, error,
                         "\"%s\" looks like the lot's \"%s\" without its leading zeros: format the "
                         "column as text, and save again",
                         row->serial, padded);
}

/* Stored as a retest, an earlier failure would hide behind the later result that counts. */
static gboolean check_not_earlier(const Import *import, const QcResultRow *row, GError **error)
{
    g_autoptr(QcRun) counted =
        qc_run_find_attempt(import->station, import->lot->name, row->serial, 0, error);

    if (!counted)
        return FALSE;
    for (QcClass each = 0; row->tested_at && each < QC_N_CLASSES; each++) {
        if (row->defects[each] > 0 && counted->standing.defects[each] == 0 &&
            strcmp(row->tested_at, counted->tested_at) < 0)
            return qc_sheet_fail(import->sheet, row->index, QC_RESULT_TESTED_AT, error,
                                 "this failure of %s is dated before its attempt %d, which counts: "
                                 "correct the time, or have a supervisor set that attempt aside",
                                 row->serial, counted->attempt);
    }
    return TRUE;
}

static gboolean import_row(Import *import, const QcResultRow *row, GError **error)
{
    const QcSheet *sheet = import->sheet;
    QcAdmission admission;
    gboolean stored = FALSE;
    g_autofree char *key = g_ascii_strdown(row->serial, -1);
    guint first_line = GPOINTER_TO_UINT(g_hash_table_lookup(import->lines, key));

    if (first_line && !row->note)
        return qc_sheet_fail(sheet, row->index, QC_RESULT_SERIAL, error,
                             "%s is on line %u too: remove one row or, for a retest, give the "
                             "reason in the note column",
                             row->serial, first_line);
    if (!first_line)
        g_hash_table_insert(import->lines, g_steal_pointer(&key),
                            GUINT_TO_POINTER(qc_sheet_line(sheet, row->index)));
    if (!is_stored(import, row, &stored, error) ||
        !qc_admission_read(import->station, import->lot, row->serial, &admission, error))
        return FALSE;
    import->known += stored;
    if (stored)
        return TRUE;
    if (admission.is_retest && !row->note)
        return qc_sheet_fail(sheet, row->index, QC_RESULT_SERIAL, error,
                             "%s has another result in lot %s (%s): for a retest, give the reason "
                             "in the note column",
                             row->serial, import->lot->name,
                             qc_verdict_name(admission.counted_verdict));
    if (admission.is_retest && !check_not_earlier(import, row, error))
        return FALSE;
    if (!admission.is_retest &&
        !qc_lot_require_room(import->lot, import->units, row->serial, error))
        return qc_sheet_locate_error(sheet, row->index, QC_RESULT_SERIAL, error);
    return (admission.attempt > 1 || check_zeros(import, row, error)) &&
           store_row(import, row, &admission, error);
}

static gboolean import_rows(Import *import, GError **error)
{
    g_autoptr(GArray) rows =
        qc_result_sheet_read(qc_station_db(import->station), import->sheet, import->lot, error);
    g_autoptr(GArray) units = rows ? qc_lot_list_units(import->station, import->lot, error) : NULL;
    g_autoptr(GHashTable) lines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) unpadded = g_hash_table_new(g_str_hash, g_str_equal);

    if (!units)
        return FALSE;
    import->lines = lines;
    import->unpadded = unpadded;
    for (guint i = 0; i < units->len; i++) {
        const QcLotUnit *unit = &g_array_index(units, QcLotUnit, i);

        import->units += unit->run_number != 0;
        if (qc_typed_unpad(unit->serial))
            g_hash_table_insert(unpadded, (char *)qc_typed_unpad(unit->serial), unit->serial);
    }
    for (guint i = 0; i < rows->len; i++) {
        if (!import_row(import, &g_array_index(rows, QcResultRow, i), error))
            return FALSE;
    }
    return TRUE;
}

/* A few serials tell as much as all, and keep it quick where thousands of lots share them. */
char *qc_lot_warn_of_shared_serials(QcStation *station, const char *lot)
{
    char *warning = NULL;

    qc_db_read_text(
        qc_station_db(station),
        "SELECT format('serial %s is in lot %s too: check that these results are of lot %s', "
        "own.serial, other.name, this.name) FROM lots AS this "
        "CROSS JOIN (SELECT serial FROM runs WHERE lot = (SELECT id FROM lots WHERE name = ?1) "
        "AND imported ORDER BY number DESC LIMIT 100) AS own "
        "CROSS JOIN runs INDEXED BY runs_by_serial ON runs.serial = own.serial "
        "CROSS JOIN lots AS other ON other.id = runs.lot "
        "WHERE this.name = ?1 AND this.resubmits IS NULL AND other.resubmits IS NOT this.id "
        "AND other.id <> this.id AND other.supplier_key = this.supplier_key "
        "AND other.model = this.model AND other.simulated = this.simulated LIMIT 1",
        QC_BIND(qc_text(lot)), &warning, NULL);
    return warning;
}

gboolean qc_lot_import_results(QcStation *station, const char *lot, const char *path,
                               const QcSheetHints *hints, guint *added, guint *known,
                               GError **error)
{
    g_autoptr(QcSheet) sheet = qc_result_sheet_load(path, hints, error);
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
    g_autofree char *warning = qc_lot_warn_of_shared_serials(station, loaded->name);
    g_autofree char *detail =
        g_strdup_printf("%u result%s added%s%s", import.added, import.added == 1 ? "" : "s",
                        warning ? "; " : "", warning ? warning : "");
    QcDeed deed = {"import", loaded->id, name, detail, NULL};

    *added = import.added;
    *known = import.known;
    return (import.added == 0 || qc_station_audit(station, NULL, &deed, error)) &&
           qc_transaction_commit(transaction, error);
}
