#pragma once

#include "reports/qualification/programme.h"
#include "station/lots/station.h"
#include "station/run/run.h"

/* A qualification programme: fresh units of one model, each put through one test. All of its state
 * is in the records, so load it again after any call here. A step out of turn is QC_ERROR_REFUSED,
 * and says what to do instead. Programmes, items and serials are named in any letter case. */

/* Of QcReliabilityTest: the datasheet's rows, then life where it states one, then image sticking.
 */
GArray *qc_programme_offer_items(const QcModel *model);

typedef struct {
    const char *name, *supplier;
    const char *model;        /* a name or a path */
    const char *const *items; /* ends with NULL; NULL or empty for all that are on offer */
    double sticking_h, sticking_limit_percent; /* 0 for the station's defaults */
    gboolean simulated;
    const char *note; /* may be NULL */
} QcProgrammeRequest;

/* By an engineer. The model is frozen. */
gboolean qc_programme_open(QcStation *station, const QcProgrammeRequest *request, GError **error);

/* The names come from qc_db_list_programmes(). */
QcProgramme *qc_programme_load(QcStation *station, const char *name, GError **error);

/* Each fails with a message that lists the choices. `item` may be NULL. */
const QcProgrammeItem *qc_programme_find_item(const QcProgramme *programme, const char *name,
                                              GError **error);
const QcProgrammeUnit *qc_programme_find_unit(const QcProgramme *programme, const char *serial,
                                              const QcProgrammeItem **item, GError **error);

/* What to do next with the unit, as a short English sentence. */
char *qc_programme_advise(const QcProgramme *programme, const QcProgrammeItem *item,
                          const QcProgrammeUnit *unit);

/* All of `serials` (ending with NULL) or none. A unit that any programme has had is refused.
 * `faults` is for a simulated programme, as qc_sim_load_panel() names them; or NULL. */
gboolean qc_programme_enrol(QcStation *station, const char *name, const char *item,
                            const char *const *serials, const char *faults, GError **error);

/* The baseline, or the measurement after the stress once the recovery time is over. The bench was
 * opened for the programme's own model; on a simulated one the unit is laid in and aged here. A run
 * with the verdict `error` is stored and returned, and leaves the phase as it was. `options` may be
 * NULL, and so may `outcome`, which is as in qc_unit_test(). */
QcRun *qc_programme_measure(QcStation *station, QcBench *bench, const char *name,
                            const char *serial, const QcRunOptions *options, QcRunOutcome **outcome,
                            GError **error);

/* The same, with further faults (ending with NULL) for a simulated panel or bench. */
QcRun *qc_programme_measure_injecting(QcStation *station, QcBench *bench, const char *name,
                                      const char *serial, const char *const *faults,
                                      const QcRunOptions *options, QcRunOutcome **outcome,
                                      GError **error);

typedef struct {
    const char *item;   /* each of its units that is in the right phase; or */
    const char *serial; /* this one */
    gint64 time_us;     /* when it happened, if that was earlier; 0 for now */
    const char *reason; /* needed to end a stress before its time; may be NULL */
} QcStressEntry;

gboolean qc_programme_start_stress(QcStation *station, const char *name, const QcStressEntry *entry,
                                   GError **error);
gboolean qc_programme_end_stress(QcStation *station, const char *name, const QcStressEntry *entry,
                                 GError **error);

/* A chamber logger's CSV file. */
typedef struct {
    const char *item, *path;
    const QcSheetHints *hints; /* may be NULL */
    const char
        *zone; /* of the logger's clock, such as "+08:00"; NULL for the file's or the local */
} QcLogRequest;

/* Attaching a file twice adds nothing. */
gboolean qc_programme_attach(QcStation *station, const char *name, const QcLogRequest *request,
                             GError **error);

/* By an engineer, with a reason. The log stays on record, and no longer counts. Only the request's
 * item and the file's name are read. */
gboolean qc_programme_detach(QcStation *station, const QcUser *signer, const char *name,
                             const QcLogRequest *request, const char *reason, GError **error);

/* Embed this as the first member of a struct. It is told on the thread that drives. */
typedef struct QcDriveObserver QcDriveObserver;
struct QcDriveObserver {
    void (*read)(QcDriveObserver *self, const QcReading *reading, double target_h);
};

/* What is 0 keeps the value of the drive before, or else takes the default. */
typedef struct {
    double hours; /* lit hours to reach in all: for a life test only */
    double interval_h;
    QcDriveObserver *observer; /* may be NULL */
    GCancellable *cancellable; /* may be NULL */
    const char *const *faults; /* further ones for a simulated panel or bench; may be NULL */
} QcDriveOptions;

/* Lights a unit of an operating, life or image-sticking test until its hours are done, which on a
 * real bench takes days, and logs the stress's start itself, and its end unless the unit has yet to
 * be taken out of a chamber. After a stop, a fault or a
 * crash, call it again: it puts the gap on record and goes on. `options` may be NULL. */
gboolean qc_programme_drive(QcStation *station, QcBench *bench, const char *name,
                            const char *serial, const QcDriveOptions *options, GError **error);

/* The unit that a crash or a power cut left in the named bench: the last one driven there, if that
 * drive was never stopped and the bench has tested nothing since. `*programme` is NULL where there
 * is none. */
gboolean qc_programme_find_crashed(QcStation *station, const char *bench, QcProgramme **programme,
                                   const char **serial, GError **error);

/* Lets time pass in a simulated programme. With 0 hours, until the next unit is due. */
gboolean qc_programme_wait(QcStation *station, const char *name, double hours, GError **error);

/* An engineer settles a unit's `review` as pass or fail, with a reason. A unit that its stress has
 * left unfit to be measured can be settled as a fail. */
gboolean qc_programme_settle(QcStation *station, const QcUser *signer, const char *name,
                             const char *serial, QcVerdict verdict, const char *reason,
                             GError **error);

/* Takes a unit out, to be replaced, with a reason: by an engineer, or by a supervisor once its
 * stress has begun. A unit that has failed stays. */
gboolean qc_programme_withdraw(QcStation *station, const QcUser *signer, const char *name,
                               const char *serial, const char *reason, GError **error);

/* An engineer signs the verdict, after which nothing changes. A pending one needs a reason. */
gboolean qc_programme_close(QcStation *station, const QcUser *signer, const char *name,
                            const char *reason, GError **error);
