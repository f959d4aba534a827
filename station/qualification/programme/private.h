#pragma once

#include "station/qualification/programme.h"

#define QC_STICKING_PATTERN "blocks"
#define QC_STICKING_DEFAULT_H 24.0
#define QC_STICKING_DEFAULT_PERCENT 3.0
#define QC_ROOM_C 25.0

static inline gint64 qc_hours_to_us(double hours)
{
    return (gint64)(hours * G_TIME_SPAN_HOUR + 0.5);
}

static inline double qc_us_to_hours(gint64 time_us)
{
    return (double)time_us / G_TIME_SPAN_HOUR;
}

QcItemKind qc_item_kind_of(const char *name);

/* Whether the station lights the item's units during their stress. */
gboolean qc_item_can_be_driven(const QcProgrammeItem *item);
/* Whether so many hours fall short of the item's. */
gboolean qc_item_is_cut_short(const QcProgrammeItem *item, double stressed_h);

/* Sets its life fit and chamber check as far as there are data, and its result once it is done. */
void qc_programme_judge_unit(const QcProgramme *programme, const QcProgrammeItem *item,
                             QcProgrammeUnit *unit);

/* One change to an open programme. The rules are checked on what was read under the write lock. */
typedef struct {
    QcStation *station;
    QcTransaction *transaction;
    QcProgramme *programme;
    const char *person;
    const QcProgrammeItem *item; /* this and the next, where a serial was given */
    const QcProgrammeUnit *unit;
} QcChange;

/* `deed` ends "only an engineer may ...". `serial` may be NULL. */
QcChange *qc_change_begin(QcStation *station, const QcUser *signer, QcRole role, const char *deed,
                          const char *name, const char *serial, GError **error);
gboolean qc_change_commit(QcChange *change, GError **error);
void qc_change_free(QcChange *change);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcChange, qc_change_free)

/* Signs the event, and dates it now unless it has a time. `unit` may be NULL. */
gboolean qc_change_add_event(const QcChange *change, const QcProgrammeUnit *unit, QcEvent event,
                             GError **error);

/* Adds the event, of the change's unit if it has one, puts it on the audit trail and commits. */
gboolean qc_change_sign(QcChange *change, const QcUser *signer, const char *subject, QcEvent event,
                        GError **error);

/* Stores the log, which needs no `id`, with the event that attaches it. */
gboolean qc_change_add_log(const QcChange *change, const QcChamberLog *log, GError **error);

/* "SERIAL cannot be `what` now", and the advice. Returns FALSE. */
gboolean qc_change_refuse(const QcChange *change, const QcProgrammeItem *item,
                          const QcProgrammeUnit *unit, const char *what, GError **error);

/* Refuses a unit whose baseline shows that it does not work. */
gboolean qc_unit_check_sound(const QcProgramme *programme, const QcProgrammeUnit *unit,
                             GError **error);

/* Puts on record the time since an interrupted drive was last known to run. */
gboolean qc_change_add_gap(const QcChange *change, const QcProgrammeUnit *unit, gint64 until_us,
                           GError **error);

/* Held by the process that drives a unit. The system drops it when that process dies, which tells
 * a crash from a drive that goes on elsewhere. */
typedef struct QcDriveLock QcDriveLock;

QcDriveLock *qc_drive_lock_take(QcDb *db, const QcUnitRecord *unit, GError **error);
void qc_drive_lock_free(QcDriveLock *lock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcDriveLock, qc_drive_lock_free)
gboolean qc_drive_lock_is_held(QcDb *db, const QcUnitRecord *unit);

/* Checks that the bench suits the programme. On a simulated one it lays the unit in, with its own
 * faults and these (may be NULL), and gives it the age that the records show. */
gboolean qc_change_present_unit(const QcChange *change, QcBench *bench, const char *const *faults,
                                GError **error);
/* Ages the panel on a simulated bench by so many hours of the item's stress. */
void qc_simulate_stress(QcBench *bench, const QcProgrammeItem *item, double hours);
