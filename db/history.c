#include "db/history.h"

#include "db/clauses.h"
#include "db/plan_rows.h"
#include "db/run_rows.h"
#include "sequences/base/error.h"

static const char *const action_names[] = {"reduced_approved", "corrective_action", "severity_set",
                                           NULL};

const char *qc_switching_action_name(QcSwitchingActionKind kind)
{
    return action_names[kind];
}

void qc_lot_outcome_free(QcLotOutcome *outcome)
{
    if (!outcome)
        return;
    g_free(outcome->lot_id);
    g_free(outcome->name);
    g_free(outcome->station);
    g_free(outcome->supplier);
    g_free(outcome->model);
    g_free(outcome->closed_by);
    g_free(outcome->closed_at);
    g_free(outcome->note);
    g_free(outcome);
}

void qc_switching_action_free(QcSwitchingAction *action)
{
    if (!action)
        return;
    g_free(action->station);
    g_free(action->supplier);
    g_free(action->model);
    g_free(action->person);
    g_free(action->reason);
    g_free(action->recorded_at);
    g_free(action);
}

static gboolean load_classes(QcDb *db, QcLotOutcome *outcome, gboolean from_plant, GError **error)
{
    g_autoptr(QcRows) rows =
        qc_db_query(db,
                    from_plant ? "SELECT * FROM plant_outcome_classes WHERE lot = ?"
                               : "SELECT * FROM outcome_classes WHERE lot = ?",
                    QC_BIND(qc_text(outcome->lot_id)));
    int n_classes = 0;

    for (; qc_rows_next(rows); n_classes++) {
        QcClass defect_class = qc_rows_choice(rows, "class", qc_class_names);

        outcome->classes[defect_class] = (QcClassOutcome){
            .plan = qc_rows_plan(rows),
            .decision = qc_rows_intern(rows, "decision"),
            .stage = (int)qc_rows_int(rows, "stage"),
            .inspected = (int)qc_rows_int(rows, "inspected"),
            .nonconforming = (int)qc_rows_int(rows, "nonconforming"),
            .marginal = qc_rows_flag(rows, "marginal"),
        };
    }
    return qc_rows_finish(rows, error) &&
           (n_classes == QC_N_CLASSES ||
            qc_fail(error, QC_ERROR_STORAGE,
                    "the counts of lot %s are missing: `oledqc db verify` checks the records",
                    outcome->name));
}

static QcLotOutcome *read_outcome(QcDb *db, QcRows *rows, GError **error)
{
    g_autoptr(QcLotOutcome) outcome = g_new(QcLotOutcome, 1);

    *outcome = (QcLotOutcome){
        .lot_id = qc_rows_dup(rows, "lot"),
        .turn = qc_rows_int(rows, "turn"),
        .station = qc_rows_dup(rows, "station"),
        .name = qc_rows_dup(rows, "name"),
        .supplier = qc_rows_dup(rows, "supplier"),
        .model = qc_rows_dup(rows, "model"),
        .size = (int)qc_rows_int(rows, "size"),
        .standard = qc_rows_intern(rows, "standard"),
        .level = qc_rows_intern(rows, "level"),
        .scheme = qc_rows_intern(rows, "scheme"),
        .resubmitted = qc_rows_flag(rows, "resubmitted"),
        .simulated = qc_rows_flag(rows, "simulated"),
        .decision = qc_rows_intern(rows, "decision"),
        .units = (int)qc_rows_int(rows, "units"),
        .nonconforming = (int)qc_rows_int(rows, "nonconforming"),
        .first_pass = (int)qc_rows_int(rows, "first_pass"),
        .closed_by = qc_rows_dup(rows, "closed_by"),
        .closed_at = qc_rows_dup(rows, "closed_at"),
        .note = qc_rows_dup(rows, "note"),
    };
    return load_classes(db, outcome, qc_rows_flag(rows, "from_plant"), error)
               ? g_steal_pointer(&outcome)
               : NULL;
}

static QcRows *query_history(QcDb *db, const char *select, const char *supplier, const char *model,
                             const char *order)
{
    g_autofree char *supplier_key = qc_name_key(supplier);
    QcClauses clauses = qc_clauses_start(select);

    qc_clauses_require(&clauses, "supplier_key = ?", qc_text(supplier_key));
    qc_clauses_require(&clauses, "model = ?", qc_text(model));
    return qc_clauses_query(&clauses, db, order, 0);
}

static void free_outcome(gpointer outcome)
{
    qc_lot_outcome_free(outcome);
}

GPtrArray *qc_db_find_outcomes(QcDb *db, const char *supplier, const char *model, GError **error)
{
    g_autoptr(GPtrArray) outcomes = g_ptr_array_new_with_free_func(free_outcome);
    g_autoptr(QcRows) rows =
        query_history(db, "SELECT * FROM all_outcomes", supplier, model, "turn, lot");

    while (qc_rows_next(rows)) {
        QcLotOutcome *outcome = read_outcome(db, rows, error);

        if (!outcome)
            return NULL;
        g_ptr_array_add(outcomes, outcome);
    }
    return qc_rows_finish(rows, error) ? g_steal_pointer(&outcomes) : NULL;
}

QcLotOutcome *qc_db_load_outcome(QcDb *db, const QcLot *lot, GError **error)
{
    g_autoptr(QcRows) rows = qc_db_query(
        db, "SELECT *, 0 AS from_plant FROM outcomes WHERE lot = ?", QC_BIND(qc_text(lot->id)));

    if (qc_rows_next(rows))
        return read_outcome(db, rows, error);
    if (qc_rows_finish(rows, error))
        qc_fail(error, QC_ERROR_INPUT, "lot %s is still open", lot->name);
    return NULL;
}

static void free_action(gpointer action)
{
    qc_switching_action_free(action);
}

GPtrArray *qc_db_find_switching_actions(QcDb *db, const char *supplier, const char *model,
                                        GError **error)
{
    g_autoptr(GPtrArray) actions = g_ptr_array_new_with_free_func(free_action);
    g_autoptr(QcRows) rows =
        query_history(db, "SELECT * FROM all_switching_actions", supplier, model, "turn, id");

    while (qc_rows_next(rows)) {
        QcSwitchingAction *action = g_new(QcSwitchingAction, 1);

        *action = (QcSwitchingAction){
            .turn = qc_rows_int(rows, "turn"),
            .station = qc_rows_dup(rows, "station"),
            .supplier = qc_rows_dup(rows, "supplier"),
            .model = qc_rows_dup(rows, "model"),
            .defect_class = qc_rows_choice(rows, "class", qc_class_names),
            .kind = qc_rows_choice(rows, "kind", action_names),
            .severity = qc_rows_intern(rows, "severity"),
            .person = qc_rows_dup(rows, "person"),
            .reason = qc_rows_dup(rows, "reason"),
            .recorded_at = qc_rows_dup(rows, "recorded_at"),
        };
        g_ptr_array_add(actions, action);
    }
    return qc_rows_finish(rows, error) ? g_steal_pointer(&actions) : NULL;
}

static gboolean take_turn(QcDb *db, const char *supplier_key, const char *model, gint64 *turn,
                          GError **error)
{
    return qc_db_read_int(
        db,
        "SELECT max(turn) FROM (SELECT ?3 AS turn "
        "UNION ALL SELECT turn + 1 FROM all_outcomes WHERE supplier_key = ?1 AND model = ?2 "
        "UNION ALL SELECT turn + 1 FROM all_switching_actions "
        "WHERE supplier_key = ?1 AND model = ?2)",
        QC_BIND(qc_text(supplier_key), qc_text(model), qc_int(qc_db_now_us(db))), turn, error);
}

static gboolean add_class(QcDb *db, const QcLotOutcome *outcome, QcClass defect_class,
                          GError **error)
{
    const QcClassOutcome *counts = &outcome->classes[defect_class];
    const QcField *fields = QC_FIELDS(
        {"lot", qc_text(outcome->lot_id)}, {"class", qc_text(qc_class_name(defect_class))},
        {"decision", qc_text(counts->decision)}, {"stage", qc_int(counts->stage)},
        {"inspected", qc_int(counts->inspected)}, {"nonconforming", qc_int(counts->nonconforming)},
        {"marginal", qc_flag(counts->marginal)}, QC_PLAN_FIELDS(&counts->plan));

    return qc_db_insert(db, "outcome_classes", fields, error);
}

gboolean qc_db_add_outcome(QcDb *db, QcLotOutcome *outcome, GError **error)
{
    g_autofree char *supplier_key = qc_name_key(outcome->supplier);

    if (!take_turn(db, supplier_key, outcome->model, &outcome->turn, error))
        return FALSE;
    const QcField *fields = QC_FIELDS(
        {"lot", qc_text(outcome->lot_id)}, {"turn", qc_int(outcome->turn)},
        {"station", qc_text(outcome->station)}, {"name", qc_text(outcome->name)},
        {"supplier", qc_text(outcome->supplier)}, {"supplier_key", qc_text(supplier_key)},
        {"model", qc_text(outcome->model)}, {"size", qc_int(outcome->size)},
        {"standard", qc_text(outcome->standard)}, {"level", qc_text(outcome->level)},
        {"scheme", qc_text(outcome->scheme)}, {"resubmitted", qc_flag(outcome->resubmitted)},
        {"simulated", qc_flag(outcome->simulated)}, {"decision", qc_text(outcome->decision)},
        {"units", qc_int(outcome->units)}, {"nonconforming", qc_int(outcome->nonconforming)},
        {"first_pass", qc_int(outcome->first_pass)}, {"closed_by", qc_text(outcome->closed_by)},
        {"closed_at", qc_text(outcome->closed_at)}, {"note", qc_text(outcome->note)});

    return qc_db_insert(db, "outcomes", fields, error) &&
           add_class(db, outcome, QC_CLASS_MAJOR, error) &&
           add_class(db, outcome, QC_CLASS_MINOR, error);
}

gboolean qc_db_add_switching_action(QcDb *db, QcSwitchingAction *action, GError **error)
{
    g_autofree char *id = qc_db_new_id();
    g_autofree char *supplier_key = qc_name_key(action->supplier);

    if (!take_turn(db, supplier_key, action->model, &action->turn, error))
        return FALSE;
    const QcField *fields = QC_FIELDS(
        {"id", qc_text(id)}, {"turn", qc_int(action->turn)}, {"station", qc_text(action->station)},
        {"supplier", qc_text(action->supplier)}, {"supplier_key", qc_text(supplier_key)},
        {"model", qc_text(action->model)}, {"class", qc_text(qc_class_name(action->defect_class))},
        {"kind", qc_text(qc_switching_action_name(action->kind))},
        {"severity", qc_text(action->severity)}, {"person", qc_text(action->person)},
        {"reason", qc_text(action->reason)}, {"recorded_at", qc_text(action->recorded_at)});

    return qc_db_insert(db, "switching_actions", fields, error);
}
