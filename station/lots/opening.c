#include "db/query.h"
#include "sequences/base/error.h"
#include "station/lots/frozen_plans.h"
#include "station/lots/lots.h"
#include "station/lots/suppliers.h"
#include "station/lots/typed_text.h"
#include "station/lots/units.h"

/* A seed fits a double, so that it passes through JSON and spreadsheets unchanged. */
#define SEED_HIGH_BITS 16

typedef struct {
    QcPlanRequest plan; /* but for its AQL and severity, which each class has apart */
    double aqls[QC_N_CLASSES];
} Terms;

static gboolean is_given(const char *text)
{
    g_autofree char *trimmed = qc_typed_trim(text);

    return trimmed != NULL;
}

static gboolean read_model_terms(const QcModel *model, Terms *terms, GError **error)
{
    *terms = (Terms){.aqls = {model->sampling.major_aql, model->sampling.minor_aql}};
    return qc_standard_parse(model->sampling.standard, &terms->plan.standard, error) &&
           qc_level_parse(model->sampling.level, &terms->plan.level, error);
}

static gboolean override_terms(const QcLotRequest *request, Terms *terms, GError **error)
{
    QcPlanRequest *plan = &terms->plan;

    return (!is_given(request->standard) ||
            qc_standard_parse(request->standard, &plan->standard, error)) &&
           (!is_given(request->level) || qc_level_parse(request->level, &plan->level, error)) &&
           (!is_given(request->scheme) || qc_scheme_parse(request->scheme, &plan->scheme, error)) &&
           (!is_given(request->major_aql) ||
            qc_aql_parse(request->major_aql, &terms->aqls[QC_CLASS_MAJOR], error)) &&
           (!is_given(request->minor_aql) ||
            qc_aql_parse(request->minor_aql, &terms->aqls[QC_CLASS_MINOR], error));
}

static void note_departure(GString *words, const char *what, const char *usual, const char *chosen)
{
    if (g_strcmp0(usual, chosen) != 0)
        g_string_append_printf(words, "%s%s %s instead of %s", words->len ? "; " : "", what, chosen,
                               usual);
}

/* Screening looks at more than any plan does, so it is no departure. */
static char *describe_overrides(const Terms *usual, const Terms *chosen)
{
    GString *words = g_string_new(NULL);

    note_departure(words, "standard", qc_standard_title(usual->plan.standard),
                   qc_standard_title(chosen->plan.standard));
    note_departure(words, "level", qc_level_name(usual->plan.level),
                   qc_level_name(chosen->plan.level));
    if (chosen->plan.scheme != QC_SCHEME_SCREENING)
        note_departure(words, "scheme", qc_scheme_name(usual->plan.scheme),
                       qc_scheme_name(chosen->plan.scheme));
    note_departure(words, "major AQL", qc_aql_name(usual->aqls[QC_CLASS_MAJOR]),
                   qc_aql_name(chosen->aqls[QC_CLASS_MAJOR]));
    note_departure(words, "minor AQL", qc_aql_name(usual->aqls[QC_CLASS_MINOR]),
                   qc_aql_name(chosen->aqls[QC_CLASS_MINOR]));
    return g_string_free(words, words->len == 0);
}

static gboolean read_switching(QcStation *station, const QcLot *lot, QcStandard standard,
                               QcSwitching next[QC_N_CLASSES], GError **error)
{
    if (lot->simulated) {
        for (QcClass each = 0; each < QC_N_CLASSES; each++)
            next[each] = (QcSwitching){.reason = "normal: a simulated lot has no history"};
        return TRUE;
    }
    if (!qc_supplier_switching(station, lot->supplier, lot->model, standard, next, error))
        return FALSE;
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        if (next[each].discontinued)
            return qc_fail(error, QC_ERROR_REFUSED,
                           "for %s defects, inspection of %s from %s is %s "
                           "(`oledqc supplier corrected`)",
                           qc_class_name(each), lot->model, lot->supplier, next[each].reason);
        /* The standards allow normal or tightened for a resubmitted lot, and never reduced. */
        if (lot->resubmits && next[each].inspection == QC_INSPECTION_REDUCED)
            next[each] =
                (QcSwitching){.reason = "normal: a resubmitted lot is never inspected on reduced"};
    }
    return TRUE;
}

/* A lot enters the history when it closes, so one that is left open would put off a switch. */
static gboolean name_unclosed_rejections(QcStation *station, QcLot *lot, GError **error)
{
    QcLotFilter filter = {.supplier = lot->supplier, .model = lot->model, .only_open = TRUE};
    g_autoptr(GPtrArray) open = qc_lot_list(station, &filter, error);

    for (guint i = 0; open && i < open->len; i++) {
        const QcLotStatus *other = open->pdata[i];

        for (QcClass each = 0; each < QC_N_CLASSES; each++) {
            if (other->lot->simulated || other->classes[each].tally.decision != QC_DECISION_REJECT)
                continue;
            g_autofree char *reason = lot->severity_reasons[each];

            lot->severity_reasons[each] =
                g_strdup_printf("%s; rejected lot %s is not counted, since it is still open",
                                reason, other->lot->name);
        }
    }
    return open != NULL;
}

static gboolean choose_plans(QcStation *station, QcLot *lot, const QcModel *model,
                             const QcLotRequest *request, GError **error)
{
    QcSwitching next[QC_N_CLASSES];
    g_autoptr(QcModel) usual_model = qc_station_load_usual_model(station, model, error);
    Terms usual;
    Terms terms;

    if (!usual_model || !read_model_terms(usual_model, &usual, error) ||
        !read_model_terms(model, &terms, error) || !override_terms(request, &terms, error) ||
        !read_switching(station, lot, terms.plan.standard, next, error))
        return FALSE;
    lot->standard = qc_standard_name(terms.plan.standard);
    lot->level = qc_level_name(terms.plan.level);
    lot->scheme = qc_scheme_name(terms.plan.scheme);
    lot->overrides = describe_overrides(&usual, &terms);
    for (QcClass each = 0; each < QC_N_CLASSES; each++) {
        QcPlanRequest wanted = terms.plan;
        QcPlan plan;

        wanted.lot_size = lot->size;
        wanted.aql = terms.aqls[each];
        wanted.inspection = next[each].inspection;
        if (!qc_plan_find(&wanted, &plan, error))
            return FALSE;
        lot->plans[each] = qc_plan_freeze(&plan);
        lot->severity_reasons[each] = g_strdup(next[each].reason);
    }
    return lot->simulated || name_unclosed_rejections(station, lot, error);
}

static gboolean check_resubmitted_once(QcStation *station, const QcLot *earlier, GError **error)
{
    g_autofree char *other = NULL;

    return qc_db_read_text(qc_station_db(station),
                           "SELECT name FROM lots WHERE resubmits = ? "
                           "AND id NOT IN (SELECT lot FROM outcomes)",
                           QC_BIND(qc_text(earlier->id)), &other, error) &&
           (!other || qc_fail(error, QC_ERROR_REFUSED,
                              "lot %s resubmits %s and is still open: close or cancel it first",
                              other, earlier->name));
}

static gboolean link_resubmission(QcStation *station, QcLot *lot, const char *earlier_name,
                                  GError **error)
{
    g_autoptr(QcLotStatus) status = qc_lot_status(station, earlier_name, error);

    if (!status)
        return FALSE;
    const QcLot *earlier = status->lot;
    g_autofree char *earlier_supplier = qc_name_key(earlier->supplier);
    g_autofree char *supplier = qc_name_key(lot->supplier);

    if (!earlier->closed || status->decision != QC_DECISION_REJECT)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "only a lot that was rejected and closed can be resubmitted, and %s was not",
                       earlier->name);
    if (!g_str_equal(supplier, earlier_supplier) ||
        g_ascii_strcasecmp(lot->model, earlier->model) != 0 || lot->simulated != earlier->simulated)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "a resubmission of %s must be a %s lot of %s from %s too", earlier->name,
                       earlier->simulated ? "simulated" : "real", earlier->model,
                       earlier->supplier);
    if (lot->size > earlier->size)
        return qc_fail(
            error, QC_ERROR_REFUSED,
            "a resubmission of %s cannot be larger than that lot (size %d): open new units as "
            "a lot of their own",
            earlier->name, earlier->size);
    lot->resubmits_id = g_strdup(earlier->id);
    lot->resubmits = g_strdup(earlier->name);
    return check_resubmitted_once(station, earlier, error);
}

static gboolean read_particulars(QcDb *db, QcLot *lot, const QcLotRequest *request, GError **error)
{
    if (request->size < 1 || request->size > QC_MAX_LOT_SIZE)
        return qc_fail(error, QC_ERROR_INPUT, "a lot's size must be from 1 to %d", QC_MAX_LOT_SIZE);
    if (request->packing.units_per_tray < 0 || request->packing.trays_per_carton < 0)
        return qc_fail(error, QC_ERROR_INPUT, "the packing's counts cannot be negative");
    lot->size = request->size;
    lot->units_per_tray = request->packing.units_per_tray;
    lot->trays_per_carton = request->packing.trays_per_carton;
    lot->simulated = request->simulated != FALSE;
    lot->seed = request->seed ? request->seed
                              : (gint64)(g_random_int() >> SEED_HIGH_BITS) << 32 | g_random_int();
    if (is_given(request->shipped)) {
        lot->shipped_on = qc_typed_day(db, request->shipped, error);
        if (!lot->shipped_on)
            return FALSE;
    }
    lot->supplier = qc_typed_name(request->supplier, "supplier", error);
    return lot->supplier &&
           qc_typed_remark(request->order_number, "order number", &lot->order_number, error) &&
           qc_typed_remark(request->date_code, "date code", &lot->date_code, error) &&
           qc_typed_remark(request->note, "note", &lot->note, error);
}

static QcLot *draft_lot(QcStation *station, const QcLotRequest *request, const QcModel *model,
                        GError **error)
{
    g_autoptr(QcLot) lot = qc_lot_new();
    g_autofree char *name = qc_typed_trim(request->name);
    const char *person = qc_station_user(station).name;

    lot->name = g_strdup(name ? name : "");
    lot->model = g_strdup(model->name);
    lot->model_revision = g_strdup(model->revision);
    lot->station = g_strdup(qc_station_name(station));
    lot->opened_by = g_strdup(person ? person : "");
    lot->opened_at = qc_db_now(qc_station_db(station));
    if (!read_particulars(qc_station_db(station), lot, request, error) ||
        (is_given(request->resubmits) &&
         !link_resubmission(station, lot, request->resubmits, error)) ||
        !choose_plans(station, lot, model, request, error))
        return NULL;
    return g_steal_pointer(&lot);
}

static QcModel *load_model(const QcLotRequest *request, GError **error)
{
    g_autofree char *name = qc_typed_trim(request->model);

    if (!name)
        qc_fail(error, QC_ERROR_INPUT, "the model is blank");
    return name ? qc_model_load(name, error) : NULL;
}

QcLotStatus *qc_lot_preview(QcStation *station, const QcLotRequest *request, GError **error)
{
    g_autoptr(QcModel) model = load_model(request, error);
    QcLot *lot = model ? draft_lot(station, request, model, error) : NULL;

    return lot ? qc_lot_status_take(station, lot, error) : NULL;
}

static gboolean check_name(QcStation *station, const char *typed, GError **error)
{
    g_autofree char *name = qc_typed_name(typed, "lot's name", error);
    g_autoptr(GPtrArray) lots =
        name ? qc_db_find_lots(qc_station_db(station), &(QcLotFilter){.name = name}, error) : NULL;

    return lots &&
           (lots->len == 0 ||
            qc_fail(error, QC_ERROR_REFUSED, "there is a lot %s already: %schoose another name",
                    name, ((const QcLot *)lots->pdata[0])->closed ? "" : "go on with it, or "));
}

static gboolean sign_opening(QcStation *station, const QcUser *signer, QcLot *lot, GError **error)
{
    const char *person = NULL;

    if (!qc_station_require(station, signer, lot->overrides ? QC_ROLE_ENGINEER : QC_ROLE_OPERATOR,
                            lot->overrides ? "override a model's sampling terms" : "open a lot",
                            &person, error))
        return FALSE;
    g_free(lot->opened_by);
    lot->opened_by = g_strdup(person);
    return TRUE;
}

/* Screening needs no engineer, but it keeps the lot out of the switching rules. */
static gboolean audit_terms(QcStation *station, const QcUser *signer, const QcLot *lot,
                            const char *reason, GError **error)
{
    QcDeed overrides = {"override", lot->id, lot->name, lot->overrides, reason};
    QcDeed screening = {"override", lot->id, lot->name, "scheme screening instead of single",
                        reason};

    return (!lot->overrides || qc_station_audit(station, signer, &overrides, error)) &&
           (!g_str_equal(lot->scheme, qc_scheme_name(QC_SCHEME_SCREENING)) ||
            qc_station_audit(station, signer, &screening, error));
}

QcLotStatus *qc_lot_open(QcStation *station, const QcUser *signer, const QcLotRequest *request,
                         GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autoptr(QcModel) model = load_model(request, error);
    g_autoptr(QcTransaction) transaction = model ? qc_db_begin(db, "open a lot", error) : NULL;
    g_autofree char *reason = NULL;

    if (!transaction || !check_name(station, request->name, error) ||
        !qc_typed_remark(request->reason, "reason", &reason, error))
        return NULL;
    g_autoptr(QcLot) lot = draft_lot(station, request, model, error);

    if (!lot || !sign_opening(station, signer, lot, error) ||
        !qc_station_note_model(station, model, error) || !qc_db_add_lot(db, lot, error))
        return NULL;
    if (!audit_terms(station, signer, lot, reason, error))
        return NULL;
    g_autoptr(QcLotStatus) status = qc_lot_status_take(station, g_steal_pointer(&lot), error);

    return status && qc_transaction_commit(transaction, error) ? g_steal_pointer(&status) : NULL;
}
