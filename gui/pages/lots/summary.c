#include "gui/pages/lots/summary.h"

#include "gui/base/words.h"

char *qc_lot_say_next(const QcLotStatus *status)
{
    QcPick pick;

    if (status->decision == QC_DECISION_REJECT)
        return g_strdup(_("REJECT: Re is reached"));
    if (status->decision == QC_DECISION_ACCEPT)
        return g_strdup(_("ACCEPT: sample complete"));
    if (status->held_places > 0)
        return g_strdup_printf(_("Set aside, to retest or withdraw: %d"), status->held_places);
    if (!qc_lot_next_pick(status, &pick))
        return g_strdup_printf(_("Reviews to settle in the history: %d"), status->open_reviews);
    if (status->lot->units_per_tray == 0)
        return g_strdup_printf(_("Next: unit %d of the lot"), pick.unit);
    return g_strdup_printf(_("Next: carton %d, tray %d, position %d"), pick.carton, pick.tray,
                           pick.position);
}

char *qc_lot_say_done(const QcLotStatus *status)
{
    int beyond = status->units - status->needed;

    return beyond > 0 ? g_strdup_printf("%d / %d +%d", status->needed, status->needed, beyond)
                      : g_strdup_printf("%d / %d", status->units, status->needed);
}

char *qc_lot_say_count(const QcClassStatus *status)
{
    const QcTally *tally = &status->tally;

    return g_strdup_printf(qc_aql_counts_defects(status->plan.request.aql)
                               ? _("%d nonconformities in %d · Ac %d, Re %d")
                               : _("%d nonconforming in %d · Ac %d, Re %d"),
                           tally->nonconforming, tally->inspected, tally->ac, tally->re);
}

const char *qc_lot_say_state(const QcLotStatus *status)
{
    if (!status->lot->closed)
        return status->decision == QC_DECISION_PENDING ? _("In progress") : _("To sign off");
    if (status->decision == QC_DECISION_PENDING)
        return _("Cancelled");
    return status->decision == QC_DECISION_ACCEPT ? _("Accepted") : _("Rejected");
}

QcTone qc_lot_tone(const QcLotStatus *status)
{
    if (status->decision == QC_DECISION_PENDING)
        return status->lot->closed ? QC_TONE_QUIET : QC_TONE_BUSY;
    return status->lot->closed ? qc_tone_of_decision(status->decision) : QC_TONE_DOUBT;
}

static char *describe_plan(const QcPlan *plan, const char *reason)
{
    GString *text = g_string_new(qc_say(qc_inspection_name(plan->request.inspection)));
    g_autofree char *why = qc_say_message(reason);

    g_string_append_printf(text, " · AQL %s", qc_aql_name(plan->request.aql));
    for (int i = 0; i < plan->n_stages; i++)
        g_string_append_printf(text, "%s n %d, Ac %d, Re %d", i ? " →" : " ·", plan->stages[i].n,
                               plan->stages[i].ac, plan->stages[i].re);
    if (reason)
        g_string_append_printf(text, "\n%s", why);
    return g_string_free(text, FALSE);
}

void qc_lot_add_plan(QcCells *facts, const QcLotStatus *status)
{
    const QcPlan *plan = &status->classes[QC_CLASS_MAJOR].plan;
    char *const *reasons = status->lot->severity_reasons;
    gboolean one_reason = g_strcmp0(reasons[QC_CLASS_MAJOR], reasons[QC_CLASS_MINOR]) == 0;

    qc_cells_take_fact(facts, _("Plan"),
                       g_strdup_printf(_("%s, level %s, code letter %c · %s"),
                                       qc_standard_title(plan->request.standard),
                                       qc_level_name(plan->request.level), plan->code_letter,
                                       qc_say(qc_scheme_name(plan->request.scheme))));
    for (QcClass each = 0; each < QC_N_CLASSES; each++)
        qc_cells_take_fact(
            facts, qc_say(qc_class_name(each)),
            describe_plan(&status->classes[each].plan, one_reason ? NULL : reasons[each]));
    qc_cells_take_fact(facts, _("Why"),
                       one_reason ? qc_say_message(reasons[QC_CLASS_MAJOR]) : NULL);
    qc_cells_take_fact(facts, _("Overridden"), qc_say_message(status->lot->overrides));
}

void qc_lot_add_total(QcCells *facts, const QcLotStatus *status)
{
    if (status->nonconforming > 0)
        qc_cells_take_fact(facts, _("In all"),
                           g_strdup_printf(_("%d nonconforming in the %d tested"),
                                           status->nonconforming, status->units));
}

static char *describe_signing(const char *what, const char *person, const char *time,
                              const char *reason)
{
    g_autofree char *when = qc_say_time(time);

    return g_strdup_printf("%s%s%s · %s%s%s", what ? what : "", what ? " · " : "", person, when,
                           reason && *reason ? " · " : "", reason ? reason : "");
}

void qc_lot_add_papers(QcCells *facts, const QcLotStatus *status)
{
    const QcLot *lot = status->lot;

    qc_cells_add_fact(facts, _("Order number"), lot->order_number);
    qc_cells_add_fact(facts, _("Date code"), lot->date_code);
    qc_cells_add_fact(facts, _("Ship date"), lot->shipped_on);
    qc_cells_add_fact(facts, _("Resubmits lot"), lot->resubmits);
    qc_cells_add_fact(facts, _("Note"), lot->note);
    qc_cells_take_fact(facts, _("Opened"),
                       describe_signing(NULL, lot->opened_by, lot->opened_at, NULL));
    if (status->outcome)
        qc_cells_take_fact(facts, _("Signed off"),
                           describe_signing(NULL, status->outcome->closed_by,
                                            status->outcome->closed_at, status->outcome->note));
    for (guint i = 0; i < lot->signatures->len; i++) {
        const QcLotSignature *entry = &g_array_index(lot->signatures, QcLotSignature, i);
        gboolean disposes = g_str_equal(entry->field, "disposition");
        qc_cells_take_fact(facts, disposes ? _("Disposition") : _("Corrected"),
                           describe_signing(qc_say(disposes ? entry->new_value : entry->field),
                                            entry->person, entry->recorded_at, entry->reason));
    }
}
