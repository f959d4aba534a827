#include "station/qualification/programme/private.h"

#include "fixtures/bench.h"
#include "sequences/base/error.h"
#include "station/run/patterns.h"
#include "station/run/session.h"

#include <math.h>

#define DEED "drive a programme's unit"
#define SECONDS_PER_HOUR 3600.0
#define LONGEST_DRIVE_H 200000.0
#define MAX_READINGS 20000
#define LIFE_READINGS 100
#define USUAL_INTERVAL_H 1.0
/* On a virtual clock the load is shown this long, and the simulator ages the panel by the rest. */
#define TOKEN_LOAD_S 0.01
#define SETTLE_S 0.2
#define STILL_SHARE 0.8 /* of the time that the model lets a picture stand */
#define CONTRAST_TRIES 5
#define LEAST_CURRENT_SHARE 0.25 /* of a good panel's: less is a lost contact */
#define RESUMED_LIGHT_SLACK 0.2

typedef struct {
    QcChange *change; /* what was on record when the drive began */
    QcBench *bench;
    QcSession *session;
    QcDriveOptions options;
    int contrast;
    double lit_h;
    gint64 skipped_us; /* that a virtual clock has jumped */
} Drive;

static const QcLifetime *lifetime_of(const Drive *drive)
{
    return &drive->change->programme->model->reliability.lifetimes[0];
}

static gboolean is_life_test(const Drive *drive)
{
    return drive->change->item->kind == QC_ITEM_LIFE;
}

static gboolean reads_light_unaided(QcBench *bench)
{
    return qc_bench_light_meter(bench) && !qc_light_meter_info(qc_bench_light_meter(bench))->typed;
}

static gboolean check_turn(const QcChange *change, GError **error)
{
    const QcProgrammeUnit *unit = change->unit;
    gboolean only_started = unit->phase == QC_PHASE_STRESSED &&
                            !qc_events_find(unit->record->events, QC_EVENT_DRIVE_START);
    gboolean extends = change->item->kind == QC_ITEM_LIFE && unit->phase == QC_PHASE_DONE &&
                       unit->result->verdict != QC_VERDICT_FAIL &&
                       !qc_events_find(unit->record->events, QC_EVENT_SETTLED);

    if (!qc_item_can_be_driven(change->item))
        return qc_fail(error, QC_ERROR_REFUSED,
                       "%s is for %s, in which it stays off: log its start and end",
                       unit->record->serial, change->item->test.name);
    if (unit->phase != QC_PHASE_READY && !only_started && unit->phase != QC_PHASE_INTERRUPTED &&
        !extends)
        return qc_change_refuse(change, change->item, unit, "driven", error);
    return qc_unit_check_sound(change->programme, unit, error);
}

static gboolean plan(Drive *drive, GError **error)
{
    const QcProgrammeUnit *unit = drive->change->unit;
    const QcEvent *before = qc_events_find(unit->record->events, QC_EVENT_DRIVE_START);
    QcDriveOptions *options = &drive->options;

    if (options->hours != 0 && !is_life_test(drive))
        return qc_fail(error, QC_ERROR_INPUT,
                       "only a life test's hours can be chosen: this one takes %g",
                       drive->change->item->test.duration_h);
    if (is_life_test(drive) && !reads_light_unaided(drive->bench))
        return qc_fail(error, QC_ERROR_REFUSED,
                       "a life test needs a light meter that the station reads itself: name one in "
                       "the bench file");
    if (options->hours == 0)
        options->hours = before ? before->hours : drive->change->item->test.duration_h;
    if (options->interval_h == 0)
        options->interval_h = before                ? before->interval_h
                              : is_life_test(drive) ? options->hours / LIFE_READINGS
                                                    : USUAL_INTERVAL_H;
    drive->lit_h = before ? unit->stressed_h : 0;
    drive->contrast = before && isfinite(before->contrast) ? (int)before->contrast : -1;
    if (!(options->hours > 0 && options->hours <= LONGEST_DRIVE_H && options->interval_h > 0 &&
          options->hours / options->interval_h <= MAX_READINGS))
        return qc_fail(
            error, QC_ERROR_INPUT,
            "a drive takes up to %.0f hours and %d readings: check its hours and interval",
            LONGEST_DRIVE_H, MAX_READINGS);
    if (unit->phase == QC_PHASE_DONE && options->hours <= drive->lit_h)
        return qc_fail(error, QC_ERROR_REFUSED,
                       "%s has done %.6g h already: give more hours to go on", unit->record->serial,
                       drive->lit_h);
    return TRUE;
}

static gboolean show_even(const Drive *drive, guint8 level, GError **error)
{
    g_autoptr(QcDotMap) picture =
        qc_pattern_draw_even(&qc_bench_model(drive->bench)->geometry, level);

    return qc_session_show(drive->session, picture, error);
}

static gboolean read_luminance(const Drive *drive, double *luminance_cd_m2, GError **error)
{
    QcLight light;

    if (!show_even(drive, QC_DOT_FULL, error) ||
        !qc_session_wait(drive->session, SETTLE_S, error) ||
        !qc_session_read_light(drive->session, "all dots on", FALSE, &light, error))
        return FALSE;
    *luminance_cd_m2 = light.luminance_cd_m2;
    return TRUE;
}

/* A life is stated for one luminance, so the first drive finds the contrast that gives it. */
static gboolean set_contrast(Drive *drive, GError **error)
{
    const QcLifetime *lifetime = lifetime_of(drive);
    gboolean known = drive->contrast >= 0 || !is_life_test(drive) || lifetime->contrast >= 0;

    if (drive->contrast < 0)
        drive->contrast = is_life_test(drive) && lifetime->contrast >= 0
                              ? lifetime->contrast
                              : qc_bench_model(drive->bench)->contrast;
    for (int i = 0; i < CONTRAST_TRIES && !known; i++) {
        double luminance_cd_m2 = 0;
        if (!qc_session_set_contrast(drive->session, drive->contrast, error) ||
            !read_luminance(drive, &luminance_cd_m2, error))
            return FALSE;
        if (luminance_cd_m2 <= 0)
            return qc_fail(error, QC_ERROR_BENCH,
                           "the light meter sees no light: lay the panel in, and aim the meter");
        drive->contrast = (int)lround(
            CLAMP((drive->contrast + 1) * lifetime->luminance_cd_m2 / luminance_cd_m2 - 1, 1,
                  G_MAXUINT8));
    }
    return qc_session_set_contrast(drive->session, drive->contrast, error) &&
           show_even(drive, 0, error);
}

static gboolean record_start(const Drive *drive, GError **error)
{
    const QcChange *began = drive->change;
    g_autoptr(QcChange) change =
        qc_change_begin(began->station, NULL, QC_ROLE_OPERATOR, DEED,
                        began->programme->record->name, began->unit->record->serial, error);
    QcEvent start = qc_event_of_kind(QC_EVENT_DRIVE_START);

    if (!change)
        return FALSE;
    start.bench = qc_bench_name(drive->bench);
    start.hours = drive->options.hours;
    start.interval_h = drive->options.interval_h;
    start.contrast = drive->contrast;
    return (change->unit->phase != QC_PHASE_READY ||
            qc_change_add_event(change, change->unit, qc_event_of_kind(QC_EVENT_STRESS_START),
                                error)) &&
           qc_change_add_gap(change, change->unit, change->programme->now_us, error) &&
           qc_change_add_event(change, change->unit, start, error) &&
           qc_change_commit(change, error);
}

static gint64 programme_time_us(const Drive *drive, gint64 wall_us)
{
    return wall_us + drive->change->programme->lead_us + drive->skipped_us;
}

/* Hours in which the panel was not lit must not count as stress. */
static gboolean check_contact(const Drive *drive, double current_ma, GError **error)
{
    const QcModel *model = qc_bench_model(drive->bench);
    double usual_ma =
        (model->typical.lit_ma[QC_RAIL_LOGIC] + model->typical.lit_ma[QC_RAIL_PANEL]) *
        (drive->contrast + 1) / (model->contrast + 1);

    if (current_ma < LEAST_CURRENT_SHARE * usual_ma)
        return qc_fail(error, QC_ERROR_BENCH,
                       "the lit panel draws %.3g mA, and a good one about %.3g: check that it is "
                       "connected. If it has died, end its stress with a reason",
                       current_ma, usual_ma);
    return TRUE;
}

/* A meter that was moved during a gap would pass for decay. */
static gboolean check_resumed_light(const Drive *drive, GError **error)
{
    const GArray *readings = drive->change->unit->record->readings;
    double now_cd_m2 = NAN;

    if (!is_life_test(drive) || readings->len == 0)
        return TRUE;
    if (!read_luminance(drive, &now_cd_m2, error) || !show_even(drive, 0, error))
        return FALSE;

    double last_cd_m2 = g_array_index(readings, QcReading, readings->len - 1).luminance_cd_m2;
    if (fabs(now_cd_m2 - last_cd_m2) > RESUMED_LIGHT_SLACK * last_cd_m2)
        return qc_fail(error, QC_ERROR_BENCH,
                       "the meter reads %.4g cd/m², and last read %.4g: check the panel and the "
                       "meter's aim. If the panel has failed, end its stress with a reason",
                       now_cd_m2, last_cd_m2);
    return TRUE;
}

/* The panel is dark while the disk is waited for, since nothing guards it then. */
static gboolean take_reading(const Drive *drive, GError **error)
{
    QcDb *db = qc_station_db(drive->change->station);
    QcReading reading = {.lit_h = drive->lit_h, .luminance_cd_m2 = NAN};
    QcDraw draw;

    if (reads_light_unaided(drive->bench) ? !read_luminance(drive, &reading.luminance_cd_m2, error)
                                          : !show_even(drive, QC_DOT_FULL, error))
        return FALSE;
    if (!qc_session_read_draw(drive->session, &draw, error) || !show_even(drive, 0, error))
        return FALSE;
    reading.current_ma = draw.current_ma[QC_RAIL_LOGIC] + draw.current_ma[QC_RAIL_PANEL];
    if (!check_contact(drive, reading.current_ma, error))
        return FALSE;
    reading.recorded_us = qc_db_now_us(db);
    reading.time_us = programme_time_us(drive, reading.recorded_us);

    g_autoptr(QcTransaction) transaction = qc_db_begin(db, "log a driven unit's reading", error);
    if (!transaction || !qc_db_add_reading(db, drive->change->unit->record->id, &reading, error) ||
        !qc_transaction_commit(transaction, error))
        return FALSE;
    if (drive->options.observer)
        drive->options.observer->read(drive->options.observer, &reading, drive->options.hours);
    return TRUE;
}

/* The still picture blinks off, so that the rule on fixed pictures holds even here. */
static gboolean hold_still(const Drive *drive, double seconds, GError **error)
{
    const QcModel *model = qc_bench_model(drive->bench);
    g_autoptr(QcDotMap) still = qc_pattern_draw(model, QC_STICKING_PATTERN, error);
    long spells = lround(ceil(seconds / (STILL_SHARE * model->static_picture_s)));

    for (long i = 0; still && i < spells; i++) {
        if (!qc_session_show(drive->session, still, error) ||
            !qc_session_wait(drive->session, seconds / spells, error) ||
            !show_even(drive, 0, error))
            return FALSE;
    }
    return still != NULL;
}

static gboolean hold_load(const Drive *drive, double seconds, GError **error)
{
    const QcReliability *reliability = &qc_bench_model(drive->bench)->reliability;

    if (drive->change->item->kind == QC_ITEM_STICKING)
        return hold_still(drive, seconds, error);
    if (is_life_test(drive))
        return qc_session_hold_load(drive->session, lifetime_of(drive)->pattern,
                                    lifetime_of(drive)->lit_share, seconds, error);
    return qc_session_hold_load(drive->session, reliability->operating_pattern,
                                reliability->operating_lit_share, seconds, error);
}

static gboolean hold_until(Drive *drive, double lit_h, GError **error)
{
    QcClock *clock = qc_bench_clock(drive->bench);
    gboolean skips = qc_clock_is_virtual(clock);
    gint64 start_us = qc_clock_now_us(clock);
    double hours = lit_h - drive->lit_h;

    if (!hold_load(drive, skips ? TOKEN_LOAD_S : hours * SECONDS_PER_HOUR, error)) {
        drive->lit_h += MIN(qc_us_to_hours(qc_clock_now_us(clock) - start_us), hours);
        return FALSE;
    }
    if (skips) {
        qc_simulate_stress(drive->bench, drive->change->item, hours);
        drive->skipped_us += qc_hours_to_us(hours);
    }
    drive->lit_h = lit_h;
    return TRUE;
}

static gboolean run_to_the_end(Drive *drive, GError **error)
{
    const double last_digits = 1e-6; /* of an interval: no extra reading for a rounding error */

    if (!take_reading(drive, error))
        return FALSE;
    while (drive->lit_h < drive->options.hours) {
        double proven_h = drive->lit_h;
        double next_h = proven_h + drive->options.interval_h;
        if (next_h + last_digits * drive->options.interval_h > drive->options.hours)
            next_h = drive->options.hours;
        if (!hold_until(drive, next_h, error))
            return FALSE;
        if (!take_reading(drive, error)) {
            drive->lit_h = proven_h;
            return FALSE;
        }
    }
    return TRUE;
}

/* `fault` is NULL where the hours are done. A cut-off is the panel's failure, and ends its test.
 * Recovery starts only once a unit is out of its chamber, which a person has to log. */
static gboolean record_stop(const Drive *drive, const GError *fault, gboolean cut_off,
                            GError **error)
{
    const QcChange *began = drive->change;
    g_autoptr(QcChange) change =
        qc_change_begin(began->station, NULL, QC_ROLE_OPERATOR, DEED,
                        began->programme->record->name, began->unit->record->serial, error);
    QcEvent stop = qc_event_of_kind(QC_EVENT_DRIVE_STOP);
    gboolean ends = cut_off || (!fault && !qc_chamber_applies(&began->item->test));

    stop.hours = drive->lit_h;
    stop.detail = fault ? fault->message : NULL;
    stop.verdict = cut_off ? qc_verdict_name(QC_VERDICT_FAIL) : NULL;
    return change && qc_change_add_event(change, change->unit, stop, error) &&
           (!ends || qc_change_add_event(change, change->unit,
                                         qc_event_of_kind(QC_EVENT_STRESS_END), error)) &&
           qc_change_commit(change, error);
}

static gboolean power_and_run(Drive *drive, GError **error)
{
    g_autoptr(GError) fault = NULL;
    g_autoptr(GError) late_fault = NULL;
    g_autoptr(QcSession) session = qc_session_open(drive->bench, qc_bench_model(drive->bench), NULL,
                                                   drive->options.cancellable, &fault);

    drive->session = session;

    gboolean started = session && set_contrast(drive, &fault) &&
                       check_resumed_light(drive, &fault) && record_start(drive, &fault);
    if (started)
        run_to_the_end(drive, &fault);

    gboolean cut_off = fault && qc_bench_cut_off(drive->bench);
    if (session)
        qc_session_power_down(session, &late_fault);
    if (cut_off && !started && !record_start(drive, error))
        return FALSE;
    if ((started || cut_off) && !record_stop(drive, fault, cut_off, error))
        return FALSE;
    if (fault && !cut_off)
        g_propagate_error(error, g_steal_pointer(&fault));
    else if (late_fault)
        g_propagate_error(error, g_steal_pointer(&late_fault));
    else
        return TRUE;
    return FALSE;
}

gboolean qc_programme_drive(QcStation *station, QcBench *bench, const char *name,
                            const char *serial, const QcDriveOptions *options, GError **error)
{
    g_autoptr(QcChange) change =
        qc_change_begin(station, NULL, QC_ROLE_OPERATOR, DEED, name, serial, error);
    Drive drive = {
        .change = change, .bench = bench, .options = options ? *options : (QcDriveOptions){0}};

    if (!change || !check_turn(change, error) || !plan(&drive, error) ||
        !qc_change_present_unit(change, bench, drive.options.faults, error))
        return FALSE;

    g_autoptr(QcDriveLock) lock =
        qc_drive_lock_take(qc_station_db(station), change->unit->record, error);
    g_clear_pointer(&change->transaction, qc_transaction_free);
    return lock && power_and_run(&drive, error);
}
