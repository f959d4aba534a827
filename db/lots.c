#include "db/clauses.h"
#include "db/plan_rows.h"
#include "db/run_rows.h"
#include "sequences/base/error.h"

/* Between two digits it stays, so that the vendor codes 10-01 and 100-1 differ. */
static gboolean is_idle_punctuation(const char *text, const char *at)
{
    GUnicodeType type = g_unichar_type(g_utf8_get_char(at));

    return type >= G_UNICODE_CONNECT_PUNCTUATION && type <= G_UNICODE_OPEN_PUNCTUATION &&
           !(at > text && g_ascii_isdigit(at[-1]) && g_ascii_isdigit(*g_utf8_next_char(at)));
}

char *qc_name_key(const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *folded = g_utf8_casefold(valid, -1);
    g_autofree char *normal = g_utf8_normalize(folded, -1, G_NORMALIZE_NFKC);
    g_autoptr(GString) key = g_string_new(NULL);

    for (const char *next = normal; *next; next = g_utf8_next_char(next)) {
        gunichar character = g_utf8_get_char(next);

        if (!g_unichar_isspace(character) && g_unichar_type(character) != G_UNICODE_FORMAT &&
            !is_idle_punctuation(normal, next))
            g_string_append_unichar(key, character);
    }
    return g_strdup(key->len > 0 ? key->str : normal);
}

static void clear_signature(gpointer data)
{
    QcLotSignature *signature = data;

    g_free(signature->old_value);
    g_free(signature->new_value);
    g_free(signature->person);
    g_free(signature->reason);
    g_free(signature->recorded_at);
}

static GArray *new_signatures(void)
{
    GArray *signatures = g_array_new(FALSE, FALSE, sizeof(QcLotSignature));

    g_array_set_clear_func(signatures, clear_signature);
    return signatures;
}

QcLot *qc_lot_new(void)
{
    QcLot *lot = g_new0(QcLot, 1);

    lot->id = qc_db_new_id();
    lot->signatures = new_signatures();
    return lot;
}

void qc_lot_free(QcLot *lot)
{
    if (!lot)
        return;
    char *texts[] = {lot->id,           lot->name,         lot->supplier,  lot->model,
                     lot->order_number, lot->date_code,    lot->note,      lot->model_revision,
                     lot->overrides,    lot->resubmits_id, lot->resubmits, lot->shipped_on,
                     lot->station,      lot->opened_by,    lot->opened_at};

    for (guint i = 0; i < G_N_ELEMENTS(texts); i++)
        g_free(texts[i]);
    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        g_free(lot->severity_reasons[each]);
    g_array_unref(lot->signatures);
    g_free(lot);
}

const QcLotSignature *qc_lot_disposition(const QcLot *lot)
{
    for (guint i = lot->signatures->len; i-- > 0;) {
        const QcLotSignature *signature = &g_array_index(lot->signatures, QcLotSignature, i);

        if (g_str_equal(signature->field, "disposition"))
            return signature;
    }
    return NULL;
}

char **qc_lot_find_correctable(QcLot *lot, const char *field)
{
    if (g_str_equal(field, "order"))
        return &lot->order_number;
    if (g_str_equal(field, "date_code"))
        return &lot->date_code;
    if (g_str_equal(field, "shipped"))
        return &lot->shipped_on;
    return g_str_equal(field, "note") ? &lot->note : NULL;
}

QcPlanRecord qc_rows_plan(QcRows *rows)
{
    QcPlanRecord plan = {
        .aql = qc_rows_real(rows, "aql"),
        .severity = qc_rows_intern(rows, "severity"),
        .code_letter = qc_rows_text(rows, "code_letter")[0],
        .stages = {{(int)qc_rows_int(rows, "n"), (int)qc_rows_int(rows, "ac"),
                    (int)qc_rows_int(rows, "re")},
                   {(int)qc_rows_int(rows, "n2"), (int)qc_rows_int(rows, "ac2"),
                    (int)qc_rows_int(rows, "re2")}},
    };

    plan.n_stages = plan.stages[1].n > 0 ? 2 : 1;
    return plan;
}

static gboolean load_plans(QcDb *db, QcLot *lot, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM lot_plans WHERE lot = ?", QC_BIND(qc_text(lot->id)));
    int n_plans = 0;

    for (; qc_rows_next(rows); n_plans++) {
        QcClass defect_class = qc_rows_choice(rows, "class", qc_class_names);

        lot->plans[defect_class] = qc_rows_plan(rows);
        lot->severity_reasons[defect_class] = qc_rows_dup(rows, "reason");
    }
    return qc_rows_finish(rows, error) &&
           (n_plans == QC_N_CLASSES ||
            qc_fail(error, QC_ERROR_STORAGE,
                    "a plan of lot %s is missing: `oledqc db verify` checks the records",
                    lot->name));
}

static gboolean load_signatures(QcDb *db, QcLot *lot, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db, "SELECT * FROM lot_signatures WHERE lot = ? ORDER BY position",
                    QC_BIND(qc_text(lot->id)));

    while (qc_rows_next(rows)) {
        QcLotSignature signature = {
            .field = qc_rows_intern(rows, "field"),
            .old_value = qc_rows_dup(rows, "old_value"),
            .new_value = qc_rows_dup(rows, "new_value"),
            .person = qc_rows_dup(rows, "person"),
            .reason = qc_rows_dup(rows, "reason"),
            .recorded_at = qc_rows_dup(rows, "recorded_at"),
        };
        char **corrected = qc_lot_find_correctable(lot, signature.field);

        g_array_append_val(lot->signatures, signature);
        if (corrected) {
            g_free(*corrected);
            *corrected = g_strdup(signature.new_value);
        }
    }
    return qc_rows_finish(rows, error);
}

static QcLot *read_lot(QcRows *rows)
{
    QcLot *lot = g_new(QcLot, 1);

    *lot = (QcLot){
        .id = qc_rows_dup(rows, "id"),
        .name = qc_rows_dup(rows, "name"),
        .supplier = qc_rows_dup(rows, "supplier"),
        .model = qc_rows_dup(rows, "model"),
        .model_revision = qc_rows_dup(rows, "model_revision"),
        .size = (int)qc_rows_int(rows, "size"),
        .order_number = qc_rows_dup(rows, "order_number"),
        .date_code = qc_rows_dup(rows, "date_code"),
        .shipped_on = qc_rows_dup(rows, "shipped_on"),
        .standard = qc_rows_intern(rows, "standard"),
        .level = qc_rows_intern(rows, "level"),
        .scheme = qc_rows_intern(rows, "scheme"),
        .overrides = qc_rows_dup(rows, "overrides"),
        .seed = qc_rows_int(rows, "seed"),
        .units_per_tray = (int)qc_rows_int(rows, "units_per_tray"),
        .trays_per_carton = (int)qc_rows_int(rows, "trays_per_carton"),
        .resubmits_id = qc_rows_dup(rows, "resubmits"),
        .simulated = qc_rows_flag(rows, "simulated"),
        .station = qc_rows_dup(rows, "station"),
        .opened_by = qc_rows_dup(rows, "opened_by"),
        .opened_at = qc_rows_dup(rows, "opened_at"),
        .note = qc_rows_dup(rows, "note"),
        .resubmits = qc_rows_dup(rows, "resubmits_name"),
        .closed = qc_rows_flag(rows, "closed"),
        .signatures = new_signatures(),
    };
    return lot;
}

static void free_lot(gpointer lot)
{
    qc_lot_free(lot);
}

GPtrArray *qc_db_find_lots(QcDb *db, const QcLotFilter *filter, GError **error)
{
    g_autoptr(GPtrArray) lots = g_ptr_array_new_with_free_func(free_lot);
    g_autofree char *supplier_key = filter->supplier ? qc_name_key(filter->supplier) : NULL;
    QcClauses clauses = qc_clauses_start(
        "SELECT *, "
        "(SELECT name FROM lots AS first WHERE first.id = lots.resubmits) AS resubmits_name, "
        "id IN (SELECT lot FROM outcomes) AS closed FROM lots");

    qc_clauses_require(&clauses, "name = ?", qc_text(filter->name));
    qc_clauses_require(&clauses, "supplier_key = ?", qc_text(supplier_key));
    qc_clauses_require(&clauses, "model = ?", qc_text(filter->model));
    qc_clauses_require(&clauses, "opened_at >= ?", qc_text(filter->since));
    qc_clauses_require(&clauses, "opened_at < ?", qc_text(filter->until));
    qc_clauses_require(&clauses, "closed = ?", filter->only_open ? qc_flag(FALSE) : qc_null());
    g_autoptr(QcRows) rows = qc_clauses_query(&clauses, db, "number DESC", filter->limit);

    while (qc_rows_next(rows)) {
        QcLot *lot = read_lot(rows);

        g_ptr_array_add(lots, lot);
        if (!load_plans(db, lot, error) || !load_signatures(db, lot, error))
            return NULL;
    }
    qc_reverse(lots);
    return qc_rows_finish(rows, error) ? g_steal_pointer(&lots) : NULL;
}

QcLot *qc_db_load_lot(QcDb *db, const char *name, GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(name ? name : ""));
    g_autoptr(GPtrArray) lots = qc_db_find_lots(db, &(QcLotFilter){.name = trimmed}, error);

    if (lots && lots->len == 0)
        qc_fail(error, QC_ERROR_INPUT,
                "there is no lot \"%s\" in %s: `oledqc lot list` shows the lots, and "
                "`oledqc lot open` opens one",
                trimmed, qc_db_path(db));
    return lots && lots->len > 0 ? g_ptr_array_steal_index(lots, 0) : NULL;
}

GStrv qc_db_list_suppliers(QcDb *db, GError **error)
{
    return qc_db_read_texts(db,
                            "SELECT min(supplier) FROM (SELECT supplier, supplier_key FROM lots "
                            "UNION SELECT supplier, supplier_key FROM plant_outcomes) "
                            "GROUP BY supplier_key ORDER BY supplier_key",
                            NULL, error);
}

gboolean qc_db_add_lot(QcDb *db, const QcLot *lot, GError **error)
{
    g_autofree char *supplier_key = qc_name_key(lot->supplier);
    const QcField *fields =
        QC_FIELDS({"id", qc_text(lot->id)}, {"name", qc_text(lot->name)},
                  {"supplier", qc_text(lot->supplier)}, {"supplier_key", qc_text(supplier_key)},
                  {"model", qc_text(lot->model)}, {"model_revision", qc_text(lot->model_revision)},
                  {"size", qc_int(lot->size)}, {"order_number", qc_text(lot->order_number)},
                  {"date_code", qc_text(lot->date_code)}, {"shipped_on", qc_text(lot->shipped_on)},
                  {"standard", qc_text(lot->standard)}, {"level", qc_text(lot->level)},
                  {"scheme", qc_text(lot->scheme)}, {"overrides", qc_text(lot->overrides)},
                  {"seed", qc_int(lot->seed)}, {"units_per_tray", qc_int(lot->units_per_tray)},
                  {"trays_per_carton", qc_int(lot->trays_per_carton)},
                  {"resubmits", qc_text(lot->resubmits_id)}, {"simulated", qc_flag(lot->simulated)},
                  {"station", qc_text(lot->station)}, {"opened_by", qc_text(lot->opened_by)},
                  {"opened_at", qc_text(lot->opened_at)}, {"note", qc_text(lot->note)});

    if (!qc_db_insert(db, "lots", fields, error))
        return FALSE;
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        const QcField *plan = QC_FIELDS(
            {"lot", qc_text(lot->id)}, {"class", qc_text(qc_class_name(each))},
            {"reason", qc_text(lot->severity_reasons[each])}, QC_PLAN_FIELDS(&lot->plans[each]));

        if (!qc_db_insert(db, "lot_plans", plan, error))
            return FALSE;
    }
    return TRUE;
}

gboolean qc_db_add_lot_signature(QcDb *db, const QcLot *lot, const QcLotSignature *signature,
                                 GError **error)
{
    const QcField *fields = QC_FIELDS(
        {"lot", qc_text(lot->id)}, {"position", qc_int(lot->signatures->len)},
        {"field", qc_text(signature->field)}, {"old_value", qc_text(signature->old_value)},
        {"new_value", qc_text(signature->new_value)}, {"person", qc_text(signature->person)},
        {"reason", qc_text(signature->reason)}, {"recorded_at", qc_text(signature->recorded_at)});

    return qc_db_insert(db, "lot_signatures", fields, error);
}
