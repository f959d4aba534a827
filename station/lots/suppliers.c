#include "station/lots/suppliers.h"

#include "sequences/base/error.h"
#include "sequences/model.h"
#include "station/lots/frozen_plans.h"
#include "station/lots/settings.h"
#include "station/lots/typed_text.h"

void qc_supplier_history_free(QcSupplierHistory *history)
{
    if (!history)
        return;
    g_clear_pointer(&history->outcomes, g_ptr_array_unref);
    g_clear_pointer(&history->actions, g_ptr_array_unref);
    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        g_clear_pointer(&history->steps[each], g_array_unref);
    g_free(history);
}

/* Both lists rise by turn. */
static GArray *merge_steps(const QcSupplierHistory *history, QcClass defect_class)
{
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(QcSupplierStep));
    guint lots = 0;
    guint actions = 0;

    while (lots < history->outcomes->len || actions < history->actions->len) {
        const QcLotOutcome *outcome =
            lots < history->outcomes->len ? history->outcomes->pdata[lots] : NULL;
        const QcSwitchingAction *action =
            actions < history->actions->len ? history->actions->pdata[actions] : NULL;

        if (outcome && (!action || outcome->turn <= action->turn)) {
            g_array_append_vals(steps, &(QcSupplierStep){.outcome = outcome}, 1);
            lots++;
            continue;
        }
        if (action && action->defect_class == defect_class)
            g_array_append_vals(steps, &(QcSupplierStep){.action = action}, 1);
        actions++;
    }
    return steps;
}

static gboolean describe_step(const QcSupplierStep *step, QcClass defect_class,
                              QcHistoryEntry *entry, GError **error)
{
    static const QcHistoryKind kinds[] = {[QC_ACTION_REDUCED_APPROVED] =
                                              QC_HISTORY_REDUCED_APPROVED,
                                          [QC_ACTION_CORRECTIVE] = QC_HISTORY_CORRECTIVE_ACTION,
                                          [QC_ACTION_SEVERITY_SET] = QC_HISTORY_INSPECTION_SET};
    QcClassStatus counted;

    if (step->action) {
        *entry = (QcHistoryEntry){.kind = kinds[step->action->kind]};
        return !step->action->severity ||
               qc_inspection_parse(step->action->severity, &entry->ordered, error);
    }
    if (!qc_class_status_thaw(step->outcome, defect_class, &counted, error))
        return FALSE;
    /* A cancelled lot says nothing of the supplier, even in a class that was complete. */
    if (g_str_equal(step->outcome->decision, qc_decision_name(QC_DECISION_PENDING)))
        counted.tally.decision = QC_DECISION_PENDING;
    *entry = (QcHistoryEntry){.kind = QC_HISTORY_LOT,
                              .lot = step->outcome->name,
                              .plan = counted.plan,
                              .tally = counted.tally,
                              .resubmitted = step->outcome->resubmitted};
    return TRUE;
}

static gboolean replay_class(QcSupplierHistory *history, QcClass defect_class,
                             const QcSwitchingRules *rules, gboolean each_step, GError **error)
{
    GArray *steps = history->steps[defect_class] = merge_steps(history, defect_class);
    g_autofree QcHistoryEntry *entries = g_new(QcHistoryEntry, steps->len);
    g_autofree QcSwitching *after = each_step ? g_new(QcSwitching, steps->len) : NULL;

    for (guint i = 0; i < steps->len; i++) {
        if (!describe_step(&g_array_index(steps, QcSupplierStep, i), defect_class, &entries[i],
                           error))
            return FALSE;
    }
    history->next[defect_class] = qc_switching_replay(rules, entries, steps->len, after);
    for (guint i = 0; after && i < steps->len; i++)
        g_array_index(steps, QcSupplierStep, i).after = after[i];
    return TRUE;
}

static gboolean replay(QcStation *station, QcSupplierHistory *history, QcStandard standard,
                       gboolean each_step, GError **error)
{
    const char *limit_numbers = qc_setting_get(station, QC_SETTING_LIMIT_NUMBERS, error);
    QcSwitchingRules rules = {standard, g_strcmp0(limit_numbers, "yes") == 0};

    return limit_numbers && replay_class(history, QC_CLASS_MAJOR, &rules, each_step, error) &&
           replay_class(history, QC_CLASS_MINOR, &rules, each_step, error);
}

static QcSupplierHistory *load(QcStation *station, const char *supplier, const char *model,
                               GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcSupplierHistory) history = g_new0(QcSupplierHistory, 1);
    g_autoptr(QcTransaction) reading = qc_db_begin_reading(db, error);

    history->outcomes = reading ? qc_db_find_outcomes(db, supplier, model, error) : NULL;
    if (history->outcomes)
        history->actions = qc_db_find_switching_actions(db, supplier, model, error);
    return history->actions ? g_steal_pointer(&history) : NULL;
}

gboolean qc_supplier_switching(QcStation *station, const char *supplier, const char *model,
                               QcStandard standard, QcSwitching next[QC_N_CLASSES], GError **error)
{
    g_autoptr(QcSupplierHistory) history = load(station, supplier, model, error);

    if (!history || !replay(station, history, standard, FALSE, error))
        return FALSE;
    memcpy(next, history->next, sizeof history->next);
    return TRUE;
}

/* The records come first, since this station may not have the file of another station's model. */
QcSupplierHistory *qc_supplier_history(QcStation *station, const char *supplier, const char *model,
                                       GError **error)
{
    g_autoptr(QcSupplierHistory) history = load(station, supplier, model, error);
    const char *standard_name = NULL;
    QcStandard standard;

    if (history && history->outcomes->len == 0) {
        g_autoptr(QcModel) loaded = qc_model_load(model, error);

        qc_supplier_history_free(history);
        history = loaded ? load(station, supplier, loaded->name, error) : NULL;
        if (history) {
            standard_name = loaded->sampling.standard;
            history->model = loaded->name;
        }
    }
    if (!history)
        return NULL;
    if (history->outcomes->len > 0) {
        const QcLotOutcome *last = history->outcomes->pdata[history->outcomes->len - 1];

        standard_name = last->standard;
        history->model = g_intern_string(last->model);
    }
    if (!qc_standard_parse(standard_name, &standard, error) ||
        !replay(station, history, standard, TRUE, error))
        return NULL;
    return g_steal_pointer(&history);
}

typedef struct {
    QcSwitchingActionKind kind;
    QcInspection ordered;
    QcRole role;
    const char *deed;
    gboolean needs_reason;
} Act;

static gboolean applies(const Act *act, const QcSwitching *state)
{
    switch (act->kind) {
    case QC_ACTION_REDUCED_APPROVED:
        return state->reduced_earned;
    case QC_ACTION_CORRECTIVE:
        return state->discontinued;
    default:
        return !state->discontinued && state->inspection != act->ordered;
    }
}

static gboolean record_action(QcStation *station, const QcUser *signer, QcSwitchingAction *action,
                              GError **error)
{
    g_autofree char *subject = g_strdup_printf("%s, %s", action->supplier, action->model);
    g_autofree char *detail =
        g_strdup_printf("%s defects%s%s", qc_class_name(action->defect_class),
                        action->severity ? ": " : "", action->severity ? action->severity : "");
    QcDeed deed = {qc_switching_action_name(action->kind), NULL, subject, detail, action->reason};

    return qc_db_add_switching_action(qc_station_db(station), action, error) &&
           qc_station_audit(station, signer, &deed, error);
}

static gboolean fill_action(QcStation *station, const QcUser *signer, const QcSupplierOrder *order,
                            const Act *act, QcSwitchingAction *action, GError **error)
{
    const char *person = NULL;

    if (!qc_station_require(station, signer, act->role, act->deed, &person, error) ||
        !qc_typed_remark(order->reason, "reason", &action->reason, error))
        return FALSE;
    if (act->needs_reason && !action->reason)
        return qc_fail(error, QC_ERROR_REFUSED, "a reason (--reason) is needed to %s", act->deed);
    action->kind = act->kind;
    action->severity =
        act->kind == QC_ACTION_SEVERITY_SET ? qc_inspection_name(act->ordered) : NULL;
    action->station = g_strdup(qc_station_name(station));
    action->person = g_strdup(person);
    action->recorded_at = qc_db_now(qc_station_db(station));
    action->supplier = qc_typed_name(order->supplier, "supplier", error);
    return action->supplier != NULL;
}

static gboolean act_on(QcStation *station, const QcUser *signer, const QcSupplierOrder *order,
                       const Act *act, GError **error)
{
    g_autoptr(QcSwitchingAction) action = g_new0(QcSwitchingAction, 1);
    g_autoptr(QcTransaction) transaction =
        qc_db_begin(qc_station_db(station), qc_switching_action_name(act->kind), error);

    if (!transaction || !fill_action(station, signer, order, act, action, error))
        return FALSE;
    g_autoptr(QcSupplierHistory) history =
        qc_supplier_history(station, action->supplier, order->model, error);
    gboolean acted = FALSE;

    if (!history)
        return FALSE;
    action->model = g_strdup(history->model);
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        gboolean wanted = order->only == QC_SEVERITY_NONE || order->only == qc_class_severity(each);

        if (!wanted || !applies(act, &history->next[each]))
            continue;
        action->defect_class = each;
        if (!record_action(station, signer, action, error))
            return FALSE;
        acted = TRUE;
    }
    if (!acted)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "cannot %s for %s from %s as things stand. Major is %s. Minor is %s",
                       act->deed, action->model, action->supplier,
                       history->next[QC_CLASS_MAJOR].reason, history->next[QC_CLASS_MINOR].reason);
    return qc_transaction_commit(transaction, error);
}

gboolean qc_supplier_approve_reduced(QcStation *station, const QcUser *signer,
                                     const QcSupplierOrder *order, GError **error)
{
    const Act act = {QC_ACTION_REDUCED_APPROVED, .role = QC_ROLE_SUPERVISOR,
                     .deed = "approve reduced inspection"};

    return act_on(station, signer, order, &act, error);
}

gboolean qc_supplier_record_corrective_action(QcStation *station, const QcUser *signer,
                                              const QcSupplierOrder *order, GError **error)
{
    const Act act = {QC_ACTION_CORRECTIVE, .role = QC_ROLE_ENGINEER,
                     .deed = "record corrective action", .needs_reason = TRUE};

    return act_on(station, signer, order, &act, error);
}

gboolean qc_supplier_set_inspection(QcStation *station, const QcUser *signer,
                                    const QcSupplierOrder *order, QcInspection inspection,
                                    GError **error)
{
    const Act act = {QC_ACTION_SEVERITY_SET, inspection, QC_ROLE_SUPERVISOR,
                     "set the severity of inspection", TRUE};

    if (inspection == QC_INSPECTION_REDUCED)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "reduced inspection must be earned, and then approved with "
                       "`oledqc supplier approve`");
    return act_on(station, signer, order, &act, error);
}
