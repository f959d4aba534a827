#pragma once

#include "db/database.h"
#include "sequences/terms/result.h"

/* The defect classes, as indexes. */
typedef enum {
    QC_CLASS_MAJOR,
    QC_CLASS_MINOR,
    QC_N_CLASSES,
} QcClass;

QcSeverity qc_class_severity(QcClass defect_class);
const char *qc_class_name(QcClass defect_class);

/* What sampling needs of a result. A failed unit can still have a review open. */
typedef struct {
    QcVerdict verdict;
    int defects[QC_N_CLASSES];   /* failures */
    gboolean open[QC_N_CLASSES]; /* a review could add one */
} QcRunStanding;

QcRunStanding qc_run_standing_of(const QcResult *result);
QcSeverity qc_run_standing_severity(const QcRunStanding *standing);
gboolean qc_run_standing_is_open(const QcRunStanding *standing);

typedef enum {
    QC_EVIDENCE_OVERVIEW,
    QC_EVIDENCE_LAMP, /* the overview under the lamp */
    QC_EVIDENCE_CROP,
    QC_EVIDENCE_FRAME, /* one file of the capture set */
} QcEvidenceKind;

const char *qc_evidence_kind_name(QcEvidenceKind kind);

typedef struct {
    QcEvidenceKind kind;
    char *path; /* absolute */
    gint64 bytes;
    char *sha256;
    int defect;                        /* a crop's, among the result's; else QC_NO_INDEX */
    const char *pattern;               /* interned; may be NULL */
    double left_mm, top_mm, mm_per_px; /* NAN where it is not an upright picture */
    gboolean removed;                  /* under the retention setting: the file is gone */
} QcEvidenceFile;

/* Texts are interned; the days are "YYYY-MM-DD" or NULL. */
typedef struct {
    const char *role, *identity;
    const char *calibrated_on, *due_on;
} QcInstrumentRecord;

typedef enum {
    QC_AMENDMENT_REVIEW,
    QC_AMENDMENT_DEFECT,
    QC_AMENDMENT_SET_ASIDE,
    QC_AMENDMENT_WITHDRAW, /* only after a set-aside, which it leaves standing */
} QcAmendmentKind;

const char *qc_amendment_kind_name(QcAmendmentKind kind);

typedef struct {
    QcAmendmentKind kind;
    QcRunStanding standing; /* after it */
    char *person, *reason, *recorded_at;
} QcAmendment;

/* One attempt at one unit. It owns its texts; those marked "?" may be NULL. */
typedef struct {
    char *id;
    gint64 number;       /* the order on this station */
    char *lot_id, *lot;  /* ? the lot's key and name */
    char *supplier;      /* ? the lot's */
    char *serial;        /* as typed */
    int attempt;         /* from 1, for this serial in this lot */
    char *retest_reason; /* ? */
    char *model;
    char *model_revision; /* ? see qc_db_load_model_text() */
    gboolean imported, simulated;
    char *ending;        /* a qc_ending_name(), or "imported" */
    char *ending_detail; /* ? */
    char *operator_name, *station, *software;
    char *bench, *bus; /* ? */
    char *tested_at;
    double cycle_ms; /* NAN where imported */
    char *note;      /* ? */

    QcVerdict first_verdict; /* as the station gave it */
    QcRunStanding standing;  /* now, after every amendment */
    gboolean set_aside;
    int n_amendments;

    /* NULL until qc_db_load_run_details(). */
    QcResult *result;    /* as it stands now */
    GArray *instruments; /* QcInstrumentRecord */
    GArray *evidence;    /* QcEvidenceFile */
    GArray *amendments;  /* QcAmendment, oldest first */
} QcRun;

/* With a new id, and with empty details but for `result`. */
QcRun *qc_run_new(void);
void qc_run_free(QcRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcRun, qc_run_free)

/* NULL where there is none, or retention removed it. `defect` matters only for a crop. */
const QcEvidenceFile *qc_run_find_evidence(const QcRun *run, QcEvidenceKind kind, int defect);
/* For qc_capture_set_load(); NULL where no full frames are kept. */
char *qc_run_capture_folder(const QcRun *run);

/* Every member is optional, and those given must all match. Letter case is ignored. */
typedef struct {
    const char *serial; /* a "*" at its end stands for anything */
    const char *lot, *supplier, *model;
    const char *text;          /* the start of a serial, or a part of a lot, supplier or model */
    const char *since, *until; /* stored times; `until` is left out */
    gboolean has_verdict;
    QcVerdict verdict;
    gboolean oldest_first;
    guint limit; /* 0 for all */
} QcRunFilter;

/* Of QcRun, without details, newest first. */
GPtrArray *qc_db_find_runs(QcDb *db, const QcRunFilter *filter, GError **error);
gboolean qc_db_load_run_details(QcDb *db, QcRun *run, GError **error);
/* Frees them again, so that a walk over a large lot keeps little. */
void qc_run_drop_details(QcRun *run);
/* With details. An unknown id is QC_ERROR_INPUT. */
QcRun *qc_db_load_run(QcDb *db, const char *id, GError **error);

/* For qc_model_parse(). */
char *qc_db_load_model_text(QcDb *db, const char *revision, GError **error);

/* An attempt, with just what a lot's tally needs. */
typedef struct {
    gint64 number;
    const char *serial;
    QcRunStanding standing;
    gboolean set_aside;
    gboolean withdrawn; /* with its unit */
} QcAttempt;

typedef void (*QcAttemptVisitor)(const QcAttempt *attempt, gpointer data);

/* Oldest first. Each lives only for its call. On failure, what was visited is not to be trusted. */
gboolean qc_db_visit_attempts(QcDb *db, const char *lot_id, QcAttemptVisitor visit, gpointer data,
                              GError **error);

/* Of one serial in a lot, or outside any where `lot_id` is NULL. `counted` is the first verdict
 * that is no error and was not set aside; `error` where there is none. */
gboolean qc_db_count_attempts(QcDb *db, const char *lot_id, const char *serial, int *attempts,
                              QcVerdict *counted, GError **error);

/* These keep no rule but the schema's: station/lots/ calls them, inside a transaction. */
gboolean qc_db_add_run(QcDb *db, QcRun *run, GError **error);
gboolean qc_db_add_amendment(QcDb *db, const QcRun *run, const QcAmendment *amendment,
                             const QcResult *result, GError **error);
