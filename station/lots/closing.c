#include "sequences/base/error.h"
#include "sequences/base/names.h"
#include "station/lots/frozen_plans.h"
#include "station/lots/lots.h"
#include "station/lots/retention.h"
#include "station/lots/typed_text.h"

static const char *const disposition_names[] = {"release", "return", "sort", "concession", NULL};

const char *qc_disposition_name(QcDisposition disposition)
{
    return disposition_names[disposition];
}

gboolean qc_disposition_parse(const char *text, QcDisposition *disposition, GError **error)
{
    int index = qc_names_find(disposition_names, "disposition", text, error);

    if (index >= 0)
        *disposition = (QcDisposition)index;
    return index >= 0;
}

static gboolean store_outcome(QcStation *station, QcLotStatus *status, const char *person,
                              const char *note, GError **error)
{
    QcDb *db = qc_station_db(station);
    const QcLot *lot = status->lot;

    status->outcome = g_new(QcLotOutcome, 1);
    *status->outcome = (QcLotOutcome){
        .lot_id = g_strdup(lot->id),
        .name = g_strdup(lot->name),
        .station = g_strdup(qc_station_name(station)),
        .supplier = g_strdup(lot->supplier),
        .model = g_strdup(lot->model),
        .size = lot->size,
        .standard = lot->standard,
        .level = lot->level,
        .scheme = lot->scheme,
        .resubmitted = lot->resubmits != NULL,
        .simulated = lot->simulated,
        .decision = qc_decision_name(status->decision),
        .classes = {qc_class_status_freeze(&status->classes[QC_CLASS_MAJOR]),
                    qc_class_status_freeze(&status->classes[QC_CLASS_MINOR])},
        .units = status->units,
        .nonconforming = status->nonconforming,
        .first_pass = status->first_pass,
        .closed_by = g_strdup(person),
        .closed_at = qc_db_now(db),
        .note = g_strdup(note),
    };
    status->lot->closed = TRUE;
    status->open_reviews = status->to_try_again = status->held_places = status->withdrawn = 0;
    return qc_db_add_outcome(db, status->outcome, error);
}

QcLotStatus *qc_lot_close(QcStation *station, const QcUser *signer, const char *lot,
                          const char *note, GError **error)
{
    g_autoptr(QcTransaction) transaction =
        qc_db_begin(qc_station_db(station), "close a lot", error);
    g_autoptr(QcLotStatus) status = transaction ? qc_lot_status(station, lot, error) : NULL;
    g_autofree char *remark = NULL;
    const char *person = NULL;

    if (!status || status->outcome || status->decision == QC_DECISION_PENDING)
        return g_steal_pointer(&status);
    if (!qc_typed_remark(note, "note", &remark, error))
        return NULL;
    g_autofree char *detail =
        status->to_try_again == 0
            ? g_strdup(qc_decision_name(status->decision))
            : g_strdup_printf("%s; serials left with no verdict: %d",
                              qc_decision_name(status->decision), status->to_try_again);
    QcDeed deed = {"close", status->lot->id, status->lot->name, detail, remark};

    if (!qc_station_require(station, signer, QC_ROLE_OPERATOR, "close a lot", &person, error) ||
        !store_outcome(station, status, person, remark, error) ||
        !qc_station_audit(station, signer, &deed, error) ||
        !qc_transaction_commit(transaction, error))
        return NULL;
    /* The lot is closed whatever comes of this, and the next closing tries again. */
    qc_retention_catch_up(station, NULL);
    return g_steal_pointer(&status);
}

gboolean qc_lot_cancel(QcStation *station, const QcUser *signer, const char *lot,
                       const char *reason, GError **error)
{
    g_autofree char *why = qc_typed_reason(reason, "cancelling a lot", error);
    g_autoptr(QcTransaction) transaction =
        why ? qc_db_begin(qc_station_db(station), "cancel a lot", error) : NULL;
    QcLot *loaded = transaction ? qc_lot_load_open(station, lot, error) : NULL;
    g_autoptr(QcLotStatus) status = loaded ? qc_lot_status_take(station, loaded, error) : NULL;
    const char *person = NULL;

    if (!status ||
        !qc_station_require(station, signer, QC_ROLE_SUPERVISOR, "cancel a lot", &person, error))
        return FALSE;
    if (status->decision != QC_DECISION_PENDING)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "lot %s has its decision (%s), which stays on record: close it instead",
                       loaded->name, qc_decision_name(status->decision));
    QcDeed deed = {"cancel", loaded->id, loaded->name, "closed with no decision", why};

    return store_outcome(station, status, person, why, error) &&
           qc_station_audit(station, signer, &deed, error) &&
           qc_transaction_commit(transaction, error);
}

typedef struct {
    const char *action, *field;
    const char *old_value, *new_value;
    const char *person, *reason;
} Signing;

static gboolean sign(QcStation *station, const QcUser *signer, const QcLot *lot,
                     const Signing *signing, GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autofree char *now = qc_db_now(db);
    g_autoptr(GString) detail = g_string_new(NULL);

    if (!g_str_equal(signing->action, signing->field))
        g_string_append_printf(detail, "%s: ", signing->field);
    if (signing->old_value)
        g_string_append_printf(detail, "%s → ", signing->old_value);
    g_string_append(detail, signing->new_value);
    QcLotSignature signature = {
        signing->field,          (char *)signing->old_value, (char *)signing->new_value,
        (char *)signing->person, (char *)signing->reason,    now};
    QcDeed deed = {signing->action, lot->id, lot->name, detail->str, signing->reason};

    return qc_db_add_lot_signature(db, lot, &signature, error) &&
           qc_station_audit(station, signer, &deed, error);
}

static gboolean check_disposition(const QcLotStatus *status, QcDisposition disposition,
                                  GError **error)
{
    const char *name = status->lot->name;
    gboolean accepted = status->decision == QC_DECISION_ACCEPT;

    if (!status->outcome)
        return qc_fail(error, QC_ERROR_REFUSED, "lot %s is still open: close it first", name);
    if (disposition == QC_DISPOSITION_RELEASE && !accepted)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "lot %s was not accepted, so it cannot be released: return it, sort it, or "
                       "have a supervisor sign a concession",
                       name);
    if (disposition == QC_DISPOSITION_CONCESSION && accepted)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "lot %s was accepted, and needs no concession: release it", name);
    return TRUE;
}

gboolean qc_lot_dispose(QcStation *station, const QcUser *signer, const char *lot,
                        QcDisposition disposition, const char *reason, GError **error)
{
    g_autoptr(QcTransaction) transaction =
        qc_db_begin(qc_station_db(station), "disposition", error);
    g_autoptr(QcLotStatus) status = transaction ? qc_lot_status(station, lot, error) : NULL;
    g_autofree char *why = NULL;

    if (!status || !check_disposition(status, disposition, error) ||
        !qc_typed_remark(reason, "reason", &why, error))
        return FALSE;
    const QcLotSignature *earlier = qc_lot_disposition(status->lot);
    gboolean departs = earlier || disposition == QC_DISPOSITION_CONCESSION;
    const char *deed = earlier   ? "change a disposition"
                       : departs ? "sign a concession"
                                 : "dispose of a lot";
    Signing signing = {"disposition", "disposition", earlier ? earlier->new_value : NULL,
                       qc_disposition_name(disposition), .reason = why};

    if (g_strcmp0(signing.old_value, signing.new_value) == 0)
        return TRUE;
    if (departs && !why)
        return qc_fail(error, QC_ERROR_REFUSED, "a reason (--reason) is needed to %s", deed);
    return qc_station_require(station, signer, departs ? QC_ROLE_SUPERVISOR : QC_ROLE_ENGINEER,
                              deed, &signing.person, error) &&
           sign(station, signer, status->lot, &signing, error) &&
           qc_transaction_commit(transaction, error);
}

static char *read_correction(QcDb *db, const char *field, const char *value, GError **error)
{
    g_autofree char *text = NULL;

    if (!qc_typed_remark(value, "new value", &text, error))
        return NULL;
    if (!text) {
        qc_fail(error, QC_ERROR_INPUT, "the new value is blank");
        return NULL;
    }
    return g_str_equal(field, "shipped") ? qc_typed_day(db, text, error) : g_steal_pointer(&text);
}

gboolean qc_lot_correct(QcStation *station, const QcUser *signer, const char *lot,
                        const char *field, const char *value, const char *reason, GError **error)
{
    static const char *const fields[] = {"order", "date_code", "shipped", "note", NULL};
    QcDb *db = qc_station_db(station);
    int index = qc_names_find(fields, "field to correct", field, error);
    g_autofree char *corrected =
        index < 0 ? NULL : read_correction(db, fields[index], value, error);
    g_autofree char *why = corrected ? qc_typed_reason(reason, "a correction", error) : NULL;
    g_autoptr(QcTransaction) transaction = why ? qc_db_begin(db, "correction", error) : NULL;
    g_autoptr(QcLot) loaded = transaction ? qc_db_load_lot(db, lot, error) : NULL;

    if (!loaded)
        return FALSE;
    Signing signing = {"correction", fields[index], *qc_lot_find_correctable(loaded, fields[index]),
                       corrected, .reason = why};

    return qc_station_require(station, signer, QC_ROLE_SUPERVISOR, "sign a correction",
                              &signing.person, error) &&
           sign(station, signer, loaded, &signing, error) &&
           qc_transaction_commit(transaction, error);
}
