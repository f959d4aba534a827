#include "station/qualification/programme/private.h"

#include "station/qualification/programme/comparison.h"
#include "station/qualification/statistics/chamber.h"
#include "station/qualification/statistics/decay.h"

#include <math.h>

/* Station defaults: beyond these the test is no longer the datasheet's. */
#define LONGEST_STRESS_SHARE 1.1
#define LIFE_LUMINANCE_SLACK 0.1

static void doubt(QcProgrammeUnit *unit, const char *cause, char *text)
{
    qc_result_add_reason(unit->result, QC_VERDICT_REVIEW, QC_SEVERITY_MAJOR, cause,
                         QC_STATION_DEFAULT, "%s", text);
    g_free(text);
}

static gboolean has_failed(const QcProgrammeUnit *unit)
{
    return qc_result_has(unit->result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR);
}

/* A supplier answers only for the datasheet's conditions, so a person must weigh a failure under
 * harsher ones. Takes the text. */
static void excuse_failure(QcProgrammeUnit *unit, char *why)
{
    for (guint i = 0; i < unit->result->reasons->len; i++)
        ((QcReason *)unit->result->reasons->pdata[i])->verdict = QC_VERDICT_REVIEW;
    doubt(unit, "stress", why);
}

static void discount(QcChamberCheck *check, const QcProgrammeItem *item, gint64 start_us,
                     gint64 end_us)
{
    g_autoptr(QcChamberCheck) dark = qc_chamber_check(&item->test, item->samples, start_us, end_us);

    check->in_tolerance_h -= dark->in_tolerance_h;
    check->met = check->in_tolerance_h >= check->required_h;
}

/* Time in the chamber while the panel was dark is no operating time. */
static QcChamberCheck *check_chamber(const QcProgrammeItem *item, const GArray *events)
{
    gint64 since_us = qc_events_find(events, QC_EVENT_STRESS_START)->time_us;
    QcChamberCheck *check = qc_chamber_check(&item->test, item->samples, since_us,
                                             qc_events_find(events, QC_EVENT_STRESS_END)->time_us);
    gboolean driven = FALSE;

    for (guint i = 0; i < events->len && item->test.kind == QC_STRESS_STEADY; i++) {
        const QcEvent *event = &g_array_index(events, QcEvent, i);
        if (event->kind == QC_EVENT_GAP)
            discount(check, item, event->time_us, event->time_us + qc_hours_to_us(event->hours));
        if (event->kind == QC_EVENT_DRIVE_START && !driven)
            discount(check, item, since_us, event->time_us);
        driven |= event->kind == QC_EVENT_DRIVE_START;
    }
    return check;
}

static void weigh_stress(const QcProgrammeItem *item, QcProgrammeUnit *unit)
{
    const QcChamberCheck *chamber = unit->chamber;

    if (has_failed(unit)) {
        if (chamber && chamber->harsher)
            excuse_failure(unit, g_strdup("the chamber went beyond the datasheet's condition"));
        else if (chamber && chamber->cycles > LONGEST_STRESS_SHARE * chamber->required_cycles)
            excuse_failure(
                unit, g_strdup_printf("the chamber's log shows %d cycles, and the test is of %d",
                                      chamber->cycles, chamber->required_cycles));
        else if (unit->stressed_h > LONGEST_STRESS_SHARE * item->test.duration_h &&
                 item->test.kind == QC_STRESS_STEADY)
            excuse_failure(unit,
                           g_strdup_printf("the stress lasted %.1f h, and the test is of %g h",
                                           unit->stressed_h, item->test.duration_h));
        return;
    }
    if (qc_item_is_cut_short(item, unit->stressed_h))
        doubt(unit, "stress",
              g_strdup_printf("the stress lasted %.1f of its %g h", unit->stressed_h,
                              item->test.duration_h));
    if (chamber && !chamber->met && chamber->required_cycles > 0)
        doubt(unit, "chamber",
              g_strdup_printf("the chamber's log shows %d of %d full cycles", chamber->cycles,
                              chamber->required_cycles));
    else if (chamber && !chamber->met)
        doubt(unit, "chamber",
              g_strdup_printf("the chamber's log shows %.1f h in tolerance, and %.1f h are needed",
                              chamber->in_tolerance_h, chamber->required_h));
}

static void judge_sticking(const QcProgramme *programme, QcProgrammeUnit *unit)
{
    const GArray *events = unit->record->events;
    double left = qc_events_find(events, QC_EVENT_FINAL)->block_ratio /
                  qc_events_find(events, QC_EVENT_BASELINE)->block_ratio;
    QcLimit limit = {NAN, programme->record->sticking_limit_percent, g_intern_static_string("%"),
                     g_intern_static_string(QC_STATION_DEFAULT), QC_SEVERITY_MAJOR};

    qc_grade_change(unit->result, "image_sticking", 100 * fabs(1 - left), 0, limit);
}

static char *explain_open_life(const QcLifeFit *life, double stated_h)
{
    if (life->projection == QC_PROJECTION_TOO_FEW)
        return g_strdup_printf("a projection takes %d readings, and this test has %u",
                               QC_DECAY_MIN_READINGS, life->n_readings);
    if (life->projection == QC_PROJECTION_TOO_SHORT)
        return g_strdup_printf("no projection from %.4g h, which show too little decay",
                               life->tested_h);
    if (life->projection == QC_PROJECTION_TOO_SCATTERED)
        return g_strdup("no projection, since the readings scatter too much for their decay");
    return g_strdup_printf("the life lies between %.0f and %.0f h, which spans the stated %g h",
                           life->lower_h, life->upper_h, stated_h);
}

/* Wear is gradual: light that halves between two readings may be a meter that was knocked. */
static gboolean falls_at_once(const GArray *readings, double lit_h)
{
    for (guint i = 1; i < readings->len; i++) {
        const QcReading *reading = &g_array_index(readings, QcReading, i);
        if (reading->lit_h == lit_h && reading->luminance_cd_m2 < reading[-1].luminance_cd_m2 / 2)
            return TRUE;
    }
    return FALSE;
}

/* A brighter panel wears faster, so it can prove a pass but no failure; a dimmer, the reverse. */
static void judge_life(const QcLifetime *stated, QcProgrammeUnit *unit)
{
    const QcLifeFit *life = &unit->life;
    const GArray *readings = unit->record->readings;
    double first_cd_m2 =
        readings->len ? g_array_index(readings, QcReading, 0).luminance_cd_m2 : NAN;
    double brighter = first_cd_m2 / stated->luminance_cd_m2 - 1;
    g_autofree char *driven =
        g_strdup_printf("the panel was driven at %.0f cd/m², and the life is stated for %g",
                        first_cd_m2, stated->luminance_cd_m2);

    if (life->upper_h < stated->hours) {
        qc_result_add_reason(
            unit->result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR, "life", stated->origin,
            "the life is %.0f h (%.0f to %.0f), under the stated %g h (%s)", life->life_h,
            life->lower_h, life->upper_h, stated->hours, stated->origin);
        if (brighter > LIFE_LUMINANCE_SLACK)
            excuse_failure(unit, g_steal_pointer(&driven));
        else if (falls_at_once(readings, life->upper_h))
            excuse_failure(
                unit,
                g_strdup("the light fell at once: see whether the panel or the meter failed"));
    } else if (!(life->lower_h >= stated->hours)) {
        doubt(unit, "life", explain_open_life(life, stated->hours));
    } else if (brighter < -LIFE_LUMINANCE_SLACK) {
        doubt(unit, "stress", g_steal_pointer(&driven));
    }
}

/* Whoever settled a review did not know of a log that came later. */
static gboolean has_later_doubt(const QcProgrammeRecord *record, const QcProgrammeUnit *unit,
                                const QcEvent *settled)
{
    if (!unit->chamber || (unit->chamber->met && !unit->chamber->harsher))
        return FALSE;
    for (guint i = 0; i < record->logs->len; i++) {
        const QcChamberLog *log = &g_array_index(record->logs, QcChamberLog, i);
        const QcEvent *last = log->detached ? log->detached : log->attached;
        if (g_str_equal(log->item, unit->record->item) && last->entry > settled->entry)
            return TRUE;
    }
    return FALSE;
}

static void apply_settlement(const QcProgrammeRecord *record, QcProgrammeUnit *unit)
{
    const QcEvent *settled = qc_events_find(unit->record->events, QC_EVENT_SETTLED);

    if (!settled || unit->result->verdict != QC_VERDICT_REVIEW ||
        has_later_doubt(record, unit, settled))
        return;
    if (g_strcmp0(settled->verdict, qc_verdict_name(QC_VERDICT_PASS)) == 0) {
        g_ptr_array_set_size(unit->result->reasons, 0);
    } else {
        for (guint i = 0; i < unit->result->reasons->len; i++)
            ((QcReason *)unit->result->reasons->pdata[i])->verdict = QC_VERDICT_FAIL;
    }
    qc_result_conclude(unit->result);
}

void qc_programme_judge_unit(const QcProgramme *programme, const QcProgrammeItem *item,
                             QcProgrammeUnit *unit)
{
    const QcUnitRecord *record = unit->record;
    const QcEvent *stop = qc_events_find(record->events, QC_EVENT_DRIVE_STOP);
    const QcLifetime *lifetime = &programme->model->reliability.lifetimes[0];

    if (item->kind == QC_ITEM_LIFE)
        unit->life = qc_decay_fit((const QcReading *)record->readings->data, record->readings->len,
                                  lifetime->end_share);
    if (item->samples->len > 0 && qc_events_find(record->events, QC_EVENT_STRESS_END))
        unit->chamber = check_chamber(item, record->events);
    if (unit->phase != QC_PHASE_DONE)
        return;

    unit->result = qc_result_new();
    if (stop && stop->verdict)
        qc_result_add_reason(unit->result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR, "function",
                             item->test.origin, "function: after %.1f h, %s", unit->stressed_h,
                             stop->detail);
    else if (item->kind == QC_ITEM_LIFE)
        judge_life(lifetime, unit);
    else if (!unit->after)
        qc_result_add_reason(unit->result, QC_VERDICT_FAIL, QC_SEVERITY_MAJOR, "function",
                             item->test.origin,
                             "function: it could not be measured after its stress");
    if (unit->after)
        qc_compare_with_baseline(programme->model, &item->test, unit->before->result,
                                 unit->after->result, unit->result);
    if (unit->after && item->kind == QC_ITEM_STICKING)
        judge_sticking(programme, unit);
    if (item->kind != QC_ITEM_LIFE)
        weigh_stress(item, unit);
    qc_result_conclude(unit->result);
    apply_settlement(programme->record, unit);
}
