#include "station/lots/amendments.h"

#include "db/query.h"
#include "sequences/base/error.h"
#include "station/grading/grading.h"
#include "station/lots/admission.h"

#include <math.h>

#define MAX_SIZE_MM 1000.0

/* An amendment in the making: its caller changes `run->result` between start and finish. */
typedef struct {
    QcStation *station;
    const QcUser *signer;
    QcTransaction *transaction;
    QcRun *run;
    QcAmendment amendment;
    gboolean fails_an_error;
    int unlisted[QC_N_CLASSES]; /* defects with no reason of their own: an imported one is of many
                                 */
} Draft;

static void clear_draft(Draft *draft)
{
    qc_transaction_free(draft->transaction);
    qc_run_free(draft->run);
    g_free(draft->amendment.person);
    g_free(draft->amendment.reason);
    g_free(draft->amendment.recorded_at);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Draft, clear_draft)

static gboolean check_amendable(const Draft *draft, GError **error)
{
    const QcRun *run = draft->run;
    g_autoptr(QcLot) lot = run->lot ? qc_lot_load_open(draft->station, run->lot, error) : NULL;

    if (run->lot && !lot)
        return FALSE;
    if (run->set_aside)
        return qc_fail(error, QC_ERROR_REFUSED, "attempt %d of %s was set aside", run->attempt,
                       run->serial);
    if (run->standing.verdict == QC_VERDICT_ERROR && !draft->fails_an_error)
        return qc_fail(
            error, QC_ERROR_REFUSED,
            "attempt %d of %s ended in an error, and does not count: test it again or, "
            "if the panel is the cause, have a supervisor fail it (`oledqc unit review`)",
            run->attempt, run->serial);
    return TRUE;
}

static gboolean load_run(Draft *draft, const char *run_id, GError **error)
{
    qc_run_free(draft->run);
    draft->run = qc_db_load_run(qc_station_db(draft->station), run_id, error);
    if (!draft->run)
        return FALSE;
    QcRunStanding listed = qc_run_standing_of(draft->run->result);

    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        draft->unlisted[each] = draft->run->standing.defects[each] - listed.defects[each];
    return TRUE;
}

static gboolean start(Draft *draft, const char *run_id, QcRole role, const char *deed,
                      const char *reason, GError **error)
{
    QcDb *db = qc_station_db(draft->station);
    const char *person = NULL;

    draft->transaction = qc_db_begin(db, qc_amendment_kind_name(draft->amendment.kind), error);
    if (!draft->transaction ||
        !qc_station_require(draft->station, draft->signer, role, deed, &person, error) ||
        !qc_typed_remark(reason, "reason", &draft->amendment.reason, error))
        return FALSE;
    draft->amendment.person = g_strdup(person);
    draft->amendment.recorded_at = qc_db_now(db);
    return load_run(draft, run_id, error) &&
           (draft->amendment.kind == QC_AMENDMENT_WITHDRAW || check_amendable(draft, error));
}

static QcRun *finish(Draft *draft, const char *what, GError **error)
{
    QcDb *db = qc_station_db(draft->station);
    const QcRun *run = draft->run;
    QcAmendment *amendment = &draft->amendment;

    qc_result_conclude(run->result);
    amendment->standing = qc_run_standing_of(run->result);
    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        amendment->standing.defects[each] += draft->unlisted[each];
    g_autofree char *detail = g_strdup_printf("attempt %d: %s", run->attempt, what);
    QcDeed deed = {qc_amendment_kind_name(amendment->kind), run->lot_id, run->serial, detail,
                   amendment->reason};

    if (!qc_db_add_amendment(db, run, amendment, run->result, error) ||
        !qc_station_audit(draft->station, draft->signer, &deed, error))
        return NULL;
    g_autoptr(QcRun) amended = qc_db_load_run(db, run->id, error);

    return amended && qc_transaction_commit(draft->transaction, error) ? g_steal_pointer(&amended)
                                                                       : NULL;
}

static void settle(QcResult *result, QcVerdict verdict, QcSeverity severity, const char *person)
{
    for (guint i = result->reasons->len; i-- > 0;) {
        QcReason *reason = result->reasons->pdata[i];

        if (reason->verdict != QC_VERDICT_REVIEW)
            continue;
        if (verdict == QC_VERDICT_PASS) {
            g_ptr_array_remove_index(result->reasons, i);
            continue;
        }
        g_autofree char *question = reason->text;

        reason->verdict = QC_VERDICT_FAIL;
        reason->text = g_strdup_printf("%s (failed on review by %s)", question, person);
        if (severity != QC_SEVERITY_NONE)
            reason->severity = severity;
        if (reason->severity == QC_SEVERITY_NONE)
            reason->severity = QC_SEVERITY_MAJOR;
    }
    for (guint i = 0; i < result->defects->len; i++) {
        QcDefect *defect = &g_array_index(result->defects, QcDefect, i);

        if (defect->standing == QC_STANDING_DOUBTFUL)
            defect->standing =
                verdict == QC_VERDICT_PASS ? QC_STANDING_ALLOWED : QC_STANDING_REJECTED;
    }
}

static gboolean check_unjudged(Draft *draft, GError **error)
{
    const QcRun *run = draft->run;
    g_autoptr(QcLot) lot = run->lot ? qc_lot_load_open(draft->station, run->lot, error) : NULL;
    QcAdmission admission;

    if (!lot)
        return !run->lot;
    if (!qc_admission_read(draft->station, lot, run->serial, &admission, error))
        return FALSE;
    if (admission.is_retest)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "%s has a verdict that counts (%s): set it aside first", run->serial,
                       qc_verdict_name(admission.counted_verdict));
    return qc_lot_check_room(draft->station, lot, run->serial, error);
}

/* A bench cannot tell some dead panels from its own fault, and such a unit must not drop out of its
 * lot's count. */
static QcRun *fail_error(Draft *draft, QcSeverity severity, GError **error)
{
    QcResult *result = draft->run->result;
    const char *reason = draft->amendment.reason;

    if (!reason) {
        qc_fail(error, QC_ERROR_REFUSED,
                "failing a unit whose run ended in an error needs a reason (--reason)");
        return NULL;
    }
    if (!qc_station_require(draft->station, draft->signer, QC_ROLE_SUPERVISOR,
                            "fail a unit whose run ended in an error", NULL, error) ||
        !check_unjudged(draft, error))
        return NULL;
    for (guint i = result->reasons->len; i-- > 0;) {
        if (((const QcReason *)result->reasons->pdata[i])->verdict != QC_VERDICT_FAIL)
            g_ptr_array_remove_index(result->reasons, i);
    }
    qc_result_add_reason(result, QC_VERDICT_FAIL,
                         severity == QC_SEVERITY_NONE ? QC_SEVERITY_MAJOR : severity, "untestable",
                         "", "the run ended in an error, and %s failed the unit: %s",
                         draft->amendment.person, reason);
    return finish(draft, "error settled as fail", error);
}

QcRun *qc_run_settle_review(QcStation *station, const QcUser *signer, const char *run_id,
                            QcVerdict verdict, QcSeverity severity, const char *reason,
                            GError **error)
{
    g_auto(Draft) draft = {station, signer, .amendment.kind = QC_AMENDMENT_REVIEW,
                           .fails_an_error = verdict == QC_VERDICT_FAIL};

    if (verdict != QC_VERDICT_PASS && verdict != QC_VERDICT_FAIL) {
        qc_fail(error, QC_ERROR_INPUT, "a review is settled as pass or as fail");
        return NULL;
    }
    if (!start(&draft, run_id, QC_ROLE_OPERATOR, "settle a review", reason, error))
        return NULL;
    if (draft.run->standing.verdict == QC_VERDICT_ERROR)
        return fail_error(&draft, severity, error);
    if (!qc_run_standing_is_open(&draft.run->standing)) {
        qc_fail(error, QC_ERROR_REFUSED,
                "attempt %d of %s has no open review: its verdict is %s. To change it, have a "
                "supervisor set it aside, and test the unit again",
                draft.run->attempt, draft.run->serial,
                qc_verdict_name(draft.run->standing.verdict));
        return NULL;
    }
    settle(draft.run->result, verdict, severity, draft.amendment.person);
    return finish(&draft, verdict == QC_VERDICT_PASS ? "settled as pass" : "settled as fail",
                  error);
}

static gboolean check_defect(const QcDefect *defect, GError **error)
{
    const double numbers[] = {defect->x_mm, defect->y_mm, defect->length_mm, defect->width_mm};

    for (guint i = 0; i < G_N_ELEMENTS(numbers); i++) {
        if (!(fabs(numbers[i]) <= MAX_SIZE_MM))
            return qc_fail(error, QC_ERROR_INPUT,
                           "a defect's place and size must be numbers of millimetres up to %g",
                           MAX_SIZE_MM);
    }
    if (defect->length_mm < 0 || defect->width_mm < 0 || !isfinite(defect->angle_deg))
        return qc_fail(error, QC_ERROR_INPUT,
                       "a defect's size cannot be negative, and its angle must be a number");
    return TRUE;
}

static QcResult *grade(const QcModel *model, const GArray *defects)
{
    QcResult *result = qc_result_new();

    g_array_append_vals(result->defects, defects->data, defects->len);
    qc_grade_defects(&model->oqc, &model->geometry, result);
    return result;
}

static gboolean has_reason(const QcResult *result, const QcReason *wanted)
{
    for (guint i = 0; i < result->reasons->len; i++) {
        const QcReason *reason = result->reasons->pdata[i];

        if (reason->verdict == wanted->verdict && g_str_equal(reason->text, wanted->text))
            return TRUE;
    }
    return FALSE;
}

/* Only the difference that the new defect makes is taken over, so that the reasons of measurements
 * and checks stay, and a settled review stays settled. */
static void regrade(QcResult *result, const QcModel *model, const QcDefect *added)
{
    g_autoptr(QcResult) before = grade(model, result->defects);
    g_autoptr(QcResult) after = grade(model, g_array_append_vals(result->defects, added, 1));

    for (guint i = result->reasons->len; i-- > 0;) {
        if (has_reason(before, result->reasons->pdata[i]) &&
            !has_reason(after, result->reasons->pdata[i]))
            g_ptr_array_remove_index(result->reasons, i);
    }
    for (guint i = 0; i < after->reasons->len; i++) {
        const QcReason *reason = after->reasons->pdata[i];

        if (!has_reason(before, reason))
            qc_result_add_reason(result, reason->verdict, reason->severity, reason->cause,
                                 reason->origin, "%s", reason->text);
    }
    for (guint i = 0; i < after->defects->len; i++) {
        const QcDefect *graded = &g_array_index(after->defects, QcDefect, i);

        if (i >= before->defects->len ||
            g_array_index(before->defects, QcDefect, i).standing != graded->standing)
            g_array_index(result->defects, QcDefect, i) = *graded;
    }
}

QcRun *qc_run_add_defect(QcStation *station, const QcUser *signer, const char *run_id,
                         const QcDefect *defect, const char *reason, GError **error)
{
    g_auto(Draft) draft = {station, signer, .amendment.kind = QC_AMENDMENT_DEFECT};

    if (!check_defect(defect, error) ||
        !start(&draft, run_id, QC_ROLE_OPERATOR, "mark a defect", reason, error))
        return NULL;
    g_autoptr(QcModel) model = qc_station_load_revision(station, draft.run->model_revision, error);
    QcDefect marked = *defect;

    if (!model)
        return NULL;
    marked.length_mm = MAX(defect->length_mm, defect->width_mm);
    marked.width_mm = MIN(defect->length_mm, defect->width_mm);
    if (model->oqc.rules[marked.kind].table != QC_NO_INDEX && marked.width_mm == 0) {
        qc_fail(error, QC_ERROR_INPUT, "a %s is judged by its size: give its length and width",
                qc_defect_kind_name(marked.kind));
        return NULL;
    }
    if (!*marked.detail)
        g_strlcpy(marked.detail, "marked by eye", sizeof marked.detail);
    regrade(draft.run->result, model, &marked);
    g_autofree char *description = qc_defect_describe(&marked);

    return finish(&draft, description, error);
}

QcRun *qc_run_set_aside(QcStation *station, const QcUser *signer, const char *run_id,
                        const char *reason, GError **error)
{
    g_auto(Draft) draft = {station, signer, .amendment.kind = QC_AMENDMENT_SET_ASIDE};
    g_autofree char *why = qc_typed_reason(reason, "setting a verdict aside", error);

    if (!why || !start(&draft, run_id, QC_ROLE_SUPERVISOR, "set a verdict aside", why, error))
        return NULL;
    g_autofree char *what =
        g_strdup_printf("%s set aside", qc_verdict_name(draft.run->standing.verdict));

    return finish(&draft, what, error);
}

static gboolean check_withdrawable(QcStation *station, const QcRun *run, GError **error)
{
    if (!run->lot)
        return qc_fail(error, QC_ERROR_REFUSED, "%s was tested outside any lot", run->serial);
    g_autoptr(QcLot) lot = qc_lot_load_open(station, run->lot, error);
    g_autoptr(GArray) units = lot ? qc_lot_list_units(station, lot, error) : NULL;

    if (!units)
        return FALSE;
    for (guint i = 0; i < units->len; i++) {
        const QcLotUnit *unit = &g_array_index(units, QcLotUnit, i);

        if (g_ascii_strcasecmp(unit->serial, run->serial) == 0 && unit->place)
            return !unit->run_number ||
                   qc_fail(error, QC_ERROR_REFUSED,
                           "%s has a verdict that counts (%s): set it aside first", run->serial,
                           qc_verdict_name(unit->standing.verdict));
    }
    return qc_fail(error, QC_ERROR_REFUSED, "%s holds no place in the sample of lot %s",
                   run->serial, run->lot);
}

/* In place of the draft's run, which may be any attempt at that unit. */
static gboolean load_last_set_aside(Draft *draft, GError **error)
{
    g_autofree char *id = NULL;

    return qc_db_read_text(qc_station_db(draft->station),
                           "SELECT run FROM run_standings WHERE serial = ? AND lot = ? "
                           "AND set_aside ORDER BY +number DESC LIMIT 1",
                           QC_BIND(qc_text(draft->run->serial), qc_text(draft->run->lot_id)), &id,
                           error) &&
           load_run(draft, id, error);
}

QcRun *qc_run_withdraw_unit(QcStation *station, const QcUser *signer, const char *run_id,
                            const char *reason, GError **error)
{
    g_auto(Draft) draft = {station, signer, .amendment.kind = QC_AMENDMENT_WITHDRAW};
    g_autofree char *why = qc_typed_reason(reason, "withdrawing a unit", error);

    if (!why || !start(&draft, run_id, QC_ROLE_SUPERVISOR, "withdraw a unit", why, error) ||
        !check_withdrawable(station, draft.run, error))
        return NULL;
    return load_last_set_aside(&draft, error)
               ? finish(&draft, "the unit leaves the sample with no retest", error)
               : NULL;
}

QcRun *qc_run_find_attempt(QcStation *station, const char *lot, const char *serial, int attempt,
                           GError **error)
{
    QcDb *db = qc_station_db(station);
    g_autofree char *typed = qc_typed_name(serial, "serial", error);
    g_autoptr(QcLot) loaded = typed && lot ? qc_db_load_lot(db, lot, error) : NULL;

    if (!typed || (lot && !loaded))
        return NULL;
    QcRunFilter filter = {.serial = typed, .lot = loaded ? loaded->name : NULL};
    g_autoptr(GPtrArray) runs = qc_db_find_runs(db, &filter, error);
    const QcRun *newest = NULL;
    const QcRun *chosen = NULL;

    if (!runs)
        return NULL;
    for (guint i = 0; i < runs->len; i++) {
        const QcRun *run = runs->pdata[i];
        gboolean valid = run->standing.verdict != QC_VERDICT_ERROR && !run->set_aside;

        if (g_ascii_strcasecmp(run->serial, typed) != 0)
            continue;
        newest = newest ? newest : run;
        if (g_strcmp0(run->lot_id, newest->lot_id) != 0) {
            qc_fail(error, QC_ERROR_INPUT,
                    "%s was tested in more than one lot, or outside any too: give --lot, or the "
                    "run's id from `oledqc search`",
                    typed);
            return NULL;
        }
        if (attempt ? run->attempt == attempt : valid && (run->lot || !chosen))
            chosen = run;
    }
    if (!chosen && (attempt || !newest)) {
        qc_fail(error, QC_ERROR_INPUT, "%s has no such run%s%s: `oledqc search` finds runs", typed,
                lot ? " in lot " : "", lot ? lot : "");
        return NULL;
    }
    return qc_db_load_run(db, (chosen ? chosen : newest)->id, error);
}
