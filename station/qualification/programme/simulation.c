#include "station/qualification/programme/private.h"

#include "fixtures/bench.h"
#include "sequences/base/error.h"
#include "station/run/patterns.h"

#include <math.h>

#define ROOM_HUMIDITY_PERCENT 50.0
#define LONGEST_WAIT_H 1e6

void qc_simulate_stress(QcBench *bench, const QcProgrammeItem *item, double hours)
{
    const QcReliabilityTest *test = &item->test;
    g_autoptr(QcDotMap) still =
        item->kind == QC_ITEM_STICKING
            ? qc_pattern_draw(qc_bench_model(bench), QC_STICKING_PATTERN, NULL)
            : NULL;
    QcSimStress stress = {
        .hours = hours,
        .celsius = isfinite(test->temperature_c) ? test->temperature_c : QC_ROOM_C,
        .humidity_percent =
            isfinite(test->humidity_percent) ? test->humidity_percent : ROOM_HUMIDITY_PERCENT,
        .operating = test->operating,
        .picture = still};

    if (test->kind == QC_STRESS_THERMAL_SHOCK) {
        stress.hours /= 2;
        stress.celsius = test->hot_c;
    }
    if (hours > 0)
        qc_sim_age(qc_bench_sim(bench), &stress);
}

gboolean qc_change_present_unit(const QcChange *change, QcBench *bench, const char *const *faults,
                                GError **error)
{
    const QcProgrammeRecord *record = change->programme->record;
    const QcUnitRecord *unit = change->unit->record;
    QcSim *sim = qc_bench_sim(bench);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();

    if ((sim != NULL) != record->simulated)
        return qc_fail(error, QC_ERROR_REFUSED, "programme %s is %s: use %s", record->name,
                       sim ? "real" : "simulated",
                       sim ? "a real bench (--bench FILE)" : "the simulated bench");
    if (!g_str_equal(qc_bench_model(bench)->revision, record->model_revision))
        return qc_fail(error, QC_ERROR_REFUSED,
                       "the bench is set up for another model file than programme %s opened with",
                       record->name);
    if (!sim)
        return TRUE;
    if (unit->faults)
        g_strv_builder_add(builder, unit->faults);
    if (faults)
        g_strv_builder_addv(builder, (const char **)faults);

    g_auto(GStrv) all = g_strv_builder_end(builder);
    if (!qc_sim_load_panel(sim, unit->serial, (const char *const *)all, error))
        return FALSE;
    qc_simulate_stress(bench, change->item, change->unit->stressed_h);
    return TRUE;
}

static gint64 next_due_us(const QcProgramme *programme)
{
    gint64 next_us = G_MAXINT64;

    for (guint i = 0; i < programme->items->len; i++) {
        const GArray *units = g_array_index(programme->items, QcProgrammeItem, i).units;
        for (guint k = 0; k < units->len; k++) {
            gint64 due_us = g_array_index(units, QcProgrammeUnit, k).due_us;
            if (due_us > programme->now_us)
                next_us = MIN(next_us, due_us);
        }
    }
    return next_us;
}

gboolean qc_programme_wait(QcStation *station, const char *name, double hours, GError **error)
{
    g_autoptr(QcChange) change = qc_change_begin(station, NULL, QC_ROLE_OPERATOR,
                                                 "let simulated time pass", name, NULL, error);
    QcEvent wait = qc_event_of_kind(QC_EVENT_WAIT);

    if (!change)
        return FALSE;

    const QcProgramme *programme = change->programme;
    if (!programme->record->simulated)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "programme %s is real, and its time cannot be hurried",
                       programme->record->name);
    if (!(hours >= 0 && hours + qc_us_to_hours(programme->lead_us) <= LONGEST_WAIT_H))
        return qc_fail(error, QC_ERROR_INPUT,
                       "simulated time runs forward, by up to %.0f hours in all", LONGEST_WAIT_H);
    wait.time_us = hours > 0 ? programme->now_us + qc_hours_to_us(hours) : next_due_us(programme);
    if (wait.time_us == G_MAXINT64)
        return TRUE;
    wait.time_us += 2 * G_TIME_SPAN_MILLISECOND; /* each of its two stored times is rounded */
    wait.hours = qc_us_to_hours(wait.time_us - programme->now_us);
    return qc_change_add_event(change, NULL, wait, error) && qc_change_commit(change, error);
}
