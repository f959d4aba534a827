#include "db/query.h"
#include "sequences/base/error.h"
#include "sequences/model.h"
#include "station/lots/import.h"
#include "station/lots/lots.h"
#include "station/lots/typed_text.h"

enum {
    LOT,
    MODEL,
    SUPPLIER,
    SIZE,
    ORDER,
    DATE_CODE,
    SHIPPED,
    UNITS_PER_TRAY,
    TRAYS_PER_CARTON,
    RESUBMITS,
    NOTE,
};

static const QcSheetColumn columns[] = {
    [LOT] = {"lot", "lot number|lot no|lot id|batch|批号", TRUE},
    [MODEL] = {"model", "part|part number|part no|型号", TRUE},
    [SUPPLIER] = {"supplier", "vendor|供应商", TRUE},
    [SIZE] = {"size", "lot size|quantity|qty|数量", TRUE},
    [ORDER] = {"order", "order number|order no|po|po number|purchase order|订单号", FALSE},
    [DATE_CODE] = {"date_code", "生产周期", FALSE},
    [SHIPPED] = {"shipped", "ship date|shipped on|shipping date|发货日期", FALSE},
    [UNITS_PER_TRAY] = {"units_per_tray", NULL, FALSE},
    [TRAYS_PER_CARTON] = {"trays_per_carton", NULL, FALSE},
    [RESUBMITS] = {"resubmits", NULL, FALSE},
    [NOTE] = {"note", "notes|comment|comments|remark|remarks|备注", FALSE},
    {0},
};

/* An empty cell is 0, unless the column is required. */
static gboolean read_count(const QcSheet *sheet, guint row, guint column, int *value,
                           GError **error)
{
    gint64 count = 0;

    if ((columns[column].required || *qc_sheet_text(sheet, row, column)) &&
        !qc_sheet_read_count(sheet, row, column, 1, QC_MAX_LOT_SIZE, &count, error))
        return FALSE;
    *value = (int)count;
    return TRUE;
}

static gboolean check_name(const QcSheet *sheet, guint row, guint column, GError **error)
{
    g_autofree char *name = qc_typed_cell_name(qc_sheet_text(sheet, row, column), "name", error);

    return name || qc_sheet_locate_error(sheet, row, column, error);
}

static gboolean read_request(const QcSheet *sheet, guint row, QcLotRequest *request, char **shipped,
                             GError **error)
{
    if (*qc_sheet_text(sheet, row, SHIPPED)) {
        g_autoptr(GDateTime) day = qc_sheet_read_time(sheet, row, SHIPPED, error);

        if (!day)
            return FALSE;
        *shipped = g_date_time_format(day, "%Y-%m-%d");
    }
    request->name = qc_sheet_text(sheet, row, LOT);
    request->model = qc_sheet_text(sheet, row, MODEL);
    request->supplier = qc_sheet_text(sheet, row, SUPPLIER);
    request->order_number = qc_sheet_text(sheet, row, ORDER);
    request->date_code = qc_sheet_text(sheet, row, DATE_CODE);
    request->resubmits = qc_sheet_text(sheet, row, RESUBMITS);
    request->note = qc_sheet_text(sheet, row, NOTE);
    request->shipped = *shipped;
    return check_name(sheet, row, LOT, error) && check_name(sheet, row, MODEL, error) &&
           check_name(sheet, row, SUPPLIER, error) &&
           read_count(sheet, row, SIZE, &request->size, error) &&
           read_count(sheet, row, UNITS_PER_TRAY, &request->packing.units_per_tray, error) &&
           read_count(sheet, row, TRAYS_PER_CARTON, &request->packing.trays_per_carton, error);
}

static gboolean check_same_lot(const QcLot *lot, const QcLotRequest *request, GError **error)
{
    g_autofree char *supplier = qc_name_key(request->supplier);
    g_autofree char *stored_supplier = qc_name_key(lot->supplier);
    gboolean same_model = g_ascii_strcasecmp(request->model, lot->model) == 0;
    g_autoptr(QcModel) model = same_model ? NULL : qc_model_load(request->model, NULL);

    if ((same_model || (model && g_str_equal(model->name, lot->model))) &&
        g_str_equal(supplier, stored_supplier) && request->size == lot->size &&
        !request->simulated == !lot->simulated)
        return TRUE;
    return qc_fail(error, QC_ERROR_INPUT,
                   "there is a%s lot %s already, of %d %s from %s: correct the row, or give this "
                   "lot another name",
                   lot->simulated ? " simulated" : "", lot->name, lot->size, lot->model,
                   lot->supplier);
}

/* A list that a spreadsheet has saved again may have lost its zeros, so 12 finds the supplier's
 * lot 0012. `*stored` stays NULL where there is no such lot. */
static gboolean find_padded(QcStation *station, const QcLotRequest *request, char **stored,
                            GError **error)
{
    const char *number = qc_typed_unpad(request->name);
    g_autofree char *supplier = qc_name_key(request->supplier);

    return !number ||
           qc_db_read_text(qc_station_db(station),
                           "SELECT name FROM lots WHERE name = ?1 OR (supplier_key = ?2 AND "
                           "ltrim(name, '0') = ?3) ORDER BY name <> ?1 LIMIT 1",
                           QC_BIND(qc_text(request->name), qc_text(supplier), qc_text(number)),
                           stored, error);
}

static QcLotStatus *open_or_find(QcStation *station, const QcLotRequest *request, guint *added,
                                 GError **error)
{
    g_autofree char *stored = NULL;

    if (!find_padded(station, request, &stored, error))
        return NULL;
    QcLotFilter filter = {.name = stored ? stored : request->name};
    g_autoptr(GPtrArray) found = qc_lot_list(station, &filter, error);

    if (!found)
        return NULL;
    if (found->len == 0) {
        (*added)++;
        return qc_lot_open(station, NULL, request, error);
    }
    const QcLotStatus *status = found->pdata[0];

    return check_same_lot(status->lot, request, error) ? g_ptr_array_steal_index(found, 0) : NULL;
}

static gboolean check_unique(const QcSheet *sheet, guint row, GHashTable *lines, GError **error)
{
    char *key = g_ascii_strdown(qc_sheet_text(sheet, row, LOT), -1);
    guint first_line = GPOINTER_TO_UINT(g_hash_table_lookup(lines, key));

    g_hash_table_insert(lines, key, GUINT_TO_POINTER(qc_sheet_line(sheet, row)));
    return !first_line ||
           qc_sheet_fail(sheet, row, LOT, error, "%s is on line %u too: give each lot one row",
                         qc_sheet_text(sheet, row, LOT), first_line);
}

static GPtrArray *open_rows(QcStation *station, const QcSheet *sheet, gboolean simulated,
                            guint *added, GError **error)
{
    g_autoptr(GPtrArray) statuses = qc_lot_status_array_new();
    g_autoptr(GHashTable) lines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint row = 0; row < qc_sheet_count_rows(sheet); row++) {
        QcLotRequest request = {.simulated = simulated};
        g_autofree char *shipped = NULL;

        if (!read_request(sheet, row, &request, &shipped, error) ||
            !check_unique(sheet, row, lines, error))
            return NULL;
        QcLotStatus *status = open_or_find(station, &request, added, error);

        if (!status) {
            if (error && !g_error_matches(*error, QC_ERROR, QC_ERROR_STORAGE))
                qc_sheet_locate_error(sheet, row, LOT, error);
            return NULL;
        }
        g_ptr_array_add(statuses, status);
    }
    return g_steal_pointer(&statuses);
}

GPtrArray *qc_lot_open_list(QcStation *station, const char *path, const QcSheetHints *hints,
                            gboolean simulated, guint *added, GError **error)
{
    g_autoptr(QcSheet) sheet = qc_sheet_load(path, columns, hints, error);
    g_autoptr(QcTransaction) transaction =
        sheet ? qc_db_begin(qc_station_db(station), "open lots from a list", error) : NULL;

    *added = 0;
    if (!transaction ||
        !qc_station_require(station, NULL, QC_ROLE_OPERATOR, "open a lot", NULL, error))
        return NULL;
    if (qc_sheet_count_rows(sheet) == 0) {
        qc_fail(error, QC_ERROR_INPUT, "%s has a header, but no lots", path);
        return NULL;
    }
    g_autoptr(GPtrArray) statuses = open_rows(station, sheet, simulated, added, error);

    if (!statuses)
        g_prefix_error(error, "no lot was opened: ");
    return statuses && qc_transaction_commit(transaction, error) ? g_steal_pointer(&statuses)
                                                                 : NULL;
}
