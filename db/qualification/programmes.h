#pragma once

#include "db/database.h"

/* The records of qualification programmes. Times are microseconds since 1970, on the programme's
 * own clock, which runs ahead of the wall's in a simulated one. A `const char *` is interned. */

typedef enum {
    QC_EVENT_BASELINE,
    QC_EVENT_STRESS_START,
    QC_EVENT_DRIVE_START,
    QC_EVENT_DRIVE_STOP,
    QC_EVENT_GAP, /* the panel was not driven from `time_us` for `hours` */
    QC_EVENT_STRESS_END,
    QC_EVENT_FINAL, /* the measurement after the stress */
    QC_EVENT_SETTLED,
    QC_EVENT_WITHDRAWN,
    /* The rest are of no unit. */
    QC_EVENT_WAIT, /* simulated time passed */
    QC_EVENT_ATTACHED,
    QC_EVENT_DETACHED,
    QC_EVENT_CLOSED,
} QcEventKind;

const char *qc_event_kind_name(QcEventKind kind);

/* A plain value. What does not apply is NULL or NAN. */
typedef struct {
    QcEventKind kind;
    gint64 entry; /* its place in the journal, once it is stored */
    gint64 time_us;
    gint64 recorded_us; /* by the wall clock */
    const char *person;
    const char *detail;  /* a person's reason, or the cause of a stop or a gap */
    const char *run_id;  /* baseline and final */
    const char *log_id;  /* attached and detached */
    const char *verdict; /* settled and closed; "fail" in a drive stop that was a cut-off */
    const char *bench;   /* drive start */
    double hours;      /* lit hours to reach, or reached at a stop; the length of a gap or a wait */
    double interval_h; /* drive start: between readings */
    double contrast;   /* drive start: the register's value */
    double block_ratio; /* image sticking: the light of the burnt blocks over that of the rest */
} QcEvent;

QcEvent qc_event_of_kind(QcEventKind kind);

typedef struct {
    gint64 time_us, recorded_us;
    double lit_h;           /* driven so far */
    double luminance_cd_m2; /* all dots on; NAN with no light meter */
    double current_ma;      /* of all rails, all dots on */
} QcReading;

typedef struct {
    const char *id, *serial;
    const char *item;   /* the one test that it serves */
    const char *faults; /* a simulated panel's, between commas; or NULL */
    GArray *events;     /* QcEvent, in the order recorded */
    GArray *readings;   /* QcReading */
} QcUnitRecord;

/* The last of its kind, or NULL. */
const QcEvent *qc_events_find(const GArray *events, QcEventKind kind);

typedef struct {
    gint64 time_us;
    double temperature_c;
    double humidity_percent; /* NAN where not logged */
} QcChamberSample;

typedef struct {
    const char *id, *item, *file_name, *sha256;
    GArray *samples;                    /* QcChamberSample, by rising time */
    const QcEvent *attached, *detached; /* among the programme's; the latter NULL while it counts */
} QcChamberLog;

typedef struct {
    const char *id, *name, *supplier, *model, *model_revision;
    const char *items; /* the names of its tests, between commas */
    double sticking_h, sticking_limit_percent;
    gboolean simulated;
    const char *station, *opened_by, *note;
    gint64 opened_us;
    GArray *events; /* QcEvent: those of no unit */
    GArray *units;  /* QcUnitRecord, as enrolled */
    GArray *logs;   /* QcChamberLog */
} QcProgrammeRecord;

void qc_programme_record_free(QcProgrammeRecord *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcProgrammeRecord, qc_programme_record_free)

/* Oldest first. */
GStrv qc_db_list_programmes(QcDb *db, GError **error);
/* In any letter case. An unknown name is QC_ERROR_INPUT. */
QcProgrammeRecord *qc_db_load_programme(QcDb *db, const char *name, GError **error);

/* Sets `programme` to the name of the one that has this unit already, or to NULL. */
gboolean qc_db_find_enrolment(QcDb *db, const QcProgrammeRecord *like, const char *serial,
                              char **programme, GError **error);

/* These keep no rule but the schema's, and make their own keys but for a log's. Call them inside a
 * transaction. */
gboolean qc_db_add_programme(QcDb *db, const QcProgrammeRecord *record, GError **error);
gboolean qc_db_add_programme_unit(QcDb *db, const char *programme_id, const QcUnitRecord *unit,
                                  GError **error);
gboolean qc_db_add_event(QcDb *db, const char *programme_id, const char *unit_id,
                         const QcEvent *event, GError **error);
gboolean qc_db_add_reading(QcDb *db, const char *unit_id, const QcReading *reading, GError **error);
gboolean qc_db_add_chamber_log(QcDb *db, const char *programme_id, const QcChamberLog *log,
                               GError **error);
