#include "station/sampling/switching.h"

#include "station/sampling/tables.h"

#define TIGHTENING_WINDOW 5
#define ACCEPTED_TO_RELAX 5
#define REJECTED_TO_DISCONTINUE 5
#define ACCEPTED_TO_REDUCE 10
#define SCORE_TO_REDUCE 30
#define NAME_CHARACTERS 32 /* two names of 4-byte characters still leave room for the words */

/* Everything from `approved` on starts afresh with each switch. */
typedef struct {
    const QcSwitchingRules *rules;
    const QcHistoryEntry *history;
    QcInspection inspection;
    gboolean discontinued;
    QcSwitchCause cause;
    const QcHistoryEntry *trigger, *earlier_trigger; /* the lots that the reason names */
    gboolean approved;
    int score;
    int accepted_in_row;
    int rejected;
    const QcHistoryEntry *last_rejected;
    int lots_since_rejected;
    gboolean within_limit; /* the run of accepted lots meets the limit number */
} Replay;

const char *qc_switch_cause_name(QcSwitchCause cause)
{
    static const char *const names[] = {
        "start",   "two_rejected",     "five_accepted",    "discontinued", "corrected",
        "reduced", "reduced_rejected", "reduced_marginal", "ordered"};

    return names[cause];
}

static void switch_to(Replay *replay, QcInspection inspection, QcSwitchCause cause,
                      const QcHistoryEntry *trigger)
{
    *replay = (Replay){.rules = replay->rules,
                       .history = replay->history,
                       .inspection = inspection,
                       .discontinued = cause == QC_SWITCH_DISCONTINUED,
                       .cause = cause,
                       .trigger = trigger,
                       .earlier_trigger = replay->last_rejected};
}

static gboolean is_counted(const QcHistoryEntry *entry)
{
    return entry->kind == QC_HISTORY_LOT && !entry->resubmitted &&
           entry->plan.request.scheme != QC_SCHEME_SCREENING &&
           entry->tally.decision != QC_DECISION_PENDING;
}

static gboolean is_accepted(const QcHistoryEntry *lot)
{
    return lot->tally.decision == QC_DECISION_ACCEPT;
}

/* A lot that opened before a switch may close after it. Its acceptance earns nothing if its plan
 * was the easier one. */
static gboolean earns_credit(const QcHistoryEntry *lot, QcInspection current)
{
    QcInspection used = lot->plan.request.inspection;

    return is_accepted(lot) && (used == current || used == QC_INSPECTION_TIGHTENED);
}

static gboolean uses_score(const Replay *replay)
{
    return replay->rules->standard == QC_STANDARD_ISO_2859_1;
}

static gboolean uses_limit_numbers(const Replay *replay)
{
    return replay->rules->standard == QC_STANDARD_MIL_STD_105E ||
           (replay->rules->standard == QC_STANDARD_Z1_4 && replay->rules->limit_numbers);
}

static int next_score(int score, const QcHistoryEntry *lot)
{
    const QcTally *tally = &lot->tally;

    if (lot->plan.n_stages > 1)
        return tally->stage == 0 ? score + 3 : 0;
    if (tally->ac < 2)
        return score + 2;
    return tally->nonconforming <= qc_table_tighter_ac(tally->ac) ? score + 3 : 0;
}

/* Adds up the last ten lots, and earlier ones of the run for as long as the units are too few. */
static gboolean meets_limit_number(const Replay *replay, const QcHistoryEntry *latest)
{
    gint64 units = 0;
    gint64 found = 0;
    int lots = 0;

    for (gssize i = latest - replay->history; i >= 0 && lots < replay->accepted_in_row; i--) {
        const QcHistoryEntry *lot = &replay->history[i];
        if (!is_counted(lot) || !earns_credit(lot, QC_INSPECTION_NORMAL))
            continue;
        units += lot->tally.inspected;
        found += lot->tally.nonconforming;
        if (++lots < ACCEPTED_TO_REDUCE)
            continue;

        int limit = qc_table_limit_number(units, latest->plan.request.aql);
        if (limit >= 0)
            return found <= limit;
    }
    return FALSE;
}

static gboolean has_earned_reduced(const Replay *replay)
{
    if (replay->inspection != QC_INSPECTION_NORMAL)
        return FALSE;
    if (uses_score(replay))
        return replay->score >= SCORE_TO_REDUCE;
    return replay->accepted_in_row >= ACCEPTED_TO_REDUCE &&
           (replay->within_limit || !uses_limit_numbers(replay));
}

static void count_on_normal(Replay *replay, const QcHistoryEntry *lot)
{
    if (earns_credit(lot, QC_INSPECTION_NORMAL)) {
        replay->lots_since_rejected++;
        replay->accepted_in_row++;
        replay->score = uses_score(replay) ? next_score(replay->score, lot) : 0;
        replay->within_limit = uses_limit_numbers(replay) && meets_limit_number(replay, lot);
    }
    if (is_accepted(lot))
        return;
    if (replay->last_rejected && replay->lots_since_rejected + 2 <= TIGHTENING_WINDOW) {
        switch_to(replay, QC_INSPECTION_TIGHTENED, QC_SWITCH_TWO_REJECTED, lot);
        return;
    }
    replay->last_rejected = lot;
    replay->lots_since_rejected = 0;
    replay->accepted_in_row = 0;
    replay->score = 0;
    replay->approved = FALSE;
}

static void count_on_tightened(Replay *replay, const QcHistoryEntry *lot)
{
    if (!is_accepted(lot)) {
        replay->accepted_in_row = 0;
        if (++replay->rejected == REJECTED_TO_DISCONTINUE)
            switch_to(replay, QC_INSPECTION_TIGHTENED, QC_SWITCH_DISCONTINUED, lot);
    } else if (earns_credit(lot, QC_INSPECTION_TIGHTENED) &&
               ++replay->accepted_in_row == ACCEPTED_TO_RELAX) {
        switch_to(replay, QC_INSPECTION_NORMAL, QC_SWITCH_FIVE_ACCEPTED, lot);
    }
}

static void count_lot(Replay *replay, const QcHistoryEntry *lot)
{
    if (replay->inspection == QC_INSPECTION_NORMAL)
        count_on_normal(replay, lot);
    else if (replay->inspection == QC_INSPECTION_TIGHTENED)
        count_on_tightened(replay, lot);
    else if (!is_accepted(lot))
        switch_to(replay, QC_INSPECTION_NORMAL, QC_SWITCH_REDUCED_REJECTED, lot);
    else if (lot->tally.between_ac_and_re)
        switch_to(replay, QC_INSPECTION_NORMAL, QC_SWITCH_REDUCED_MARGINAL, lot);
}

static void apply(Replay *replay, const QcHistoryEntry *entry)
{
    if (replay->discontinued) {
        if (entry->kind == QC_HISTORY_CORRECTIVE_ACTION)
            switch_to(replay, QC_INSPECTION_TIGHTENED, QC_SWITCH_CORRECTED, NULL);
        return;
    }
    if (is_counted(entry))
        count_lot(replay, entry);
    else if (entry->kind == QC_HISTORY_REDUCED_APPROVED)
        replay->approved = replay->inspection == QC_INSPECTION_NORMAL;
    else if (entry->kind == QC_HISTORY_INSPECTION_SET && entry->ordered != replay->inspection)
        switch_to(replay, entry->ordered, QC_SWITCH_ORDERED, NULL);

    if (replay->approved && has_earned_reduced(replay))
        switch_to(replay, QC_INSPECTION_REDUCED, QC_SWITCH_REDUCED, NULL);
}

static char *short_name(const QcHistoryEntry *lot)
{
    g_autofree char *name = g_utf8_make_valid(lot && lot->lot ? lot->lot : "?", -1);

    if (g_utf8_strlen(name, -1) <= NAME_CHARACTERS)
        return g_steal_pointer(&name);
    *g_utf8_offset_to_pointer(name, NAME_CHARACTERS - 1) = '\0';
    return g_strconcat(name, "…", NULL);
}

static char *explain_cause(const Replay *replay)
{
    g_autofree char *lot = short_name(replay->trigger);
    g_autofree char *earlier = short_name(replay->earlier_trigger);

    switch (replay->cause) {
    case QC_SWITCH_TWO_REJECTED:
        return g_strdup_printf("2 of 5 or fewer consecutive lots were rejected (%s and %s)",
                               earlier, lot);
    case QC_SWITCH_FIVE_ACCEPTED:
        return g_strdup_printf("5 consecutive lots were accepted on tightened, the last being %s",
                               lot);
    case QC_SWITCH_DISCONTINUED:
        return g_strdup_printf("5 lots were rejected on tightened, the last being %s", lot);
    case QC_SWITCH_CORRECTED:
        return g_strdup("inspection resumed after corrective action");
    case QC_SWITCH_REDUCED:
        return g_strdup(
            uses_score(replay)
                ? "the switching score reached 30, and reduced inspection was approved"
                : "the last 10 lots were accepted, and reduced inspection was approved");
    case QC_SWITCH_REDUCED_REJECTED:
        return g_strdup_printf("lot %s was rejected on reduced", lot);
    case QC_SWITCH_REDUCED_MARGINAL:
        return g_strdup_printf("lot %s had a count between Ac and Re on reduced", lot);
    case QC_SWITCH_ORDERED:
        return g_strdup("a supervisor ordered it");
    case QC_SWITCH_START:
        break;
    }
    return g_strdup("inspection starts on normal, and no rule has switched it");
}

static char *explain_outlook(const Replay *replay)
{
    if (replay->discontinued)
        return g_strdup("no lot can open until corrective action is recorded");
    if (replay->inspection == QC_INSPECTION_REDUCED)
        return g_strdup("one rejected lot ends it");
    if (replay->inspection == QC_INSPECTION_TIGHTENED)
        return g_strdup_printf("%d of 5 accepted in a row for normal, %d of 5 rejected for "
                               "discontinuation",
                               replay->accepted_in_row, replay->rejected);
    if (has_earned_reduced(replay))
        return g_strdup("reduced inspection is earned, and needs approval");
    if (replay->last_rejected && replay->lots_since_rejected + 2 <= TIGHTENING_WINDOW)
        return g_strdup("a recent lot was rejected, and a second within 5 lots means tightened");
    if (uses_score(replay))
        return g_strdup_printf("switching score %d of 30 for reduced", replay->score);
    if (replay->accepted_in_row < ACCEPTED_TO_REDUCE)
        return g_strdup_printf("%d of 10 accepted in a row for reduced", replay->accepted_in_row);
    return g_strdup("the accepted lots do not meet the limit number for reduced");
}

static QcSwitching summarize(const Replay *replay)
{
    QcSwitching state = {.inspection = replay->inspection,
                         .discontinued = replay->discontinued,
                         .reduced_earned = has_earned_reduced(replay),
                         .score = replay->score,
                         .cause = replay->cause};
    g_autofree char *cause = explain_cause(replay);
    g_autofree char *outlook = explain_outlook(replay);

    g_snprintf(state.reason, sizeof state.reason, "%s: %s; %s",
               state.discontinued ? "discontinued" : qc_inspection_name(state.inspection), cause,
               outlook);
    return state;
}

QcSwitching qc_switching_replay(const QcSwitchingRules *rules, const QcHistoryEntry *history,
                                gsize n_entries, QcSwitching *after)
{
    Replay replay = {.rules = rules, .history = history};

    for (gsize i = 0; i < n_entries; i++) {
        apply(&replay, &history[i]);
        if (after)
            after[i] = summarize(&replay);
    }
    return summarize(&replay);
}
