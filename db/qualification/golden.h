#pragma once

#include "db/database.h"

/* The records of golden-sample checks. All are plain values with interned texts, and times are
 * microseconds since 1970. A loader leaves its value zeroed where there is no such record. */

typedef struct {
    const char *id, *model;
    const char *good_serial, *bad_serial;
    const char *cause; /* what the bad one must fail for: a defect kind or a measurement */
    gboolean simulated;
} QcGoldenPair;

/* One run of one of the pair. */
typedef struct {
    gint64 entry; /* its place in the journal */
    gint64 time_us;
    const char *pair_id, *run_id;
    gboolean of_good;
    gboolean as_known;  /* the station said what it should */
    gboolean completes; /* the other one was as known just before, so the check has passed */
    const char *detail;
    gboolean simulated;
} QcGoldenTrial;

typedef struct {
    gint64 entry;
    gint64 time_us, until_us;
    const char *person, *reason;
    gboolean simulated;
} QcFitnessSignature;

typedef enum {
    QC_UNFIT_CHECK_FAILED,
    QC_UNFIT_CHECK_OVERDUE,
    QC_UNFIT_CALIBRATION_EXPIRED,
} QcUnfitKind;

const char *qc_unfit_kind_name(QcUnfitKind kind);

/* An overdue check or an expired calibration, kept so that putting it right does not hide it. */
typedef struct {
    gint64 entry;
    QcUnfitKind kind;
    gint64 since_us;
    const char *detail;
    gboolean simulated;
} QcFitnessLapse;

typedef enum {
    QC_TRIAL_LAST,
    QC_TRIAL_LAST_FAILED,
    QC_TRIAL_LAST_COMPLETING,
} QcTrialChoice;

/* The newest of this model, or of any where `model` is NULL. */
gboolean qc_db_load_golden_pair(QcDb *db, const char *model, gboolean simulated, QcGoldenPair *pair,
                                GError **error);
gboolean qc_db_load_golden_trial(QcDb *db, QcTrialChoice choice, gboolean simulated,
                                 QcGoldenTrial *trial, GError **error);
gboolean qc_db_load_fitness_signature(QcDb *db, gboolean simulated, QcFitnessSignature *signature,
                                      GError **error);
gboolean qc_db_load_golden_interval(QcDb *db, double *hours, gint64 *set_us, GError **error);

/* Of QcFitnessLapse: those after this journal position, oldest first. */
GArray *qc_db_list_fitness_lapses(QcDb *db, gint64 after_entry, gboolean simulated, GError **error);

/* The journal position of the last check that passed before this one, or 0. */
gboolean qc_db_find_good_check_before(QcDb *db, gint64 entry, gboolean simulated, gint64 *found,
                                      GError **error);
/* That of the first check that failed after this one, or 0. */
gboolean qc_db_find_failed_check_after(QcDb *db, gint64 entry, gboolean simulated, gint64 *found,
                                       GError **error);
/* The lots with a unit that the bench tested after this journal position, oldest first. */
GStrv qc_db_list_lots_tested(QcDb *db, gint64 after_entry, gboolean simulated, GError **error);
/* Of QcInstrumentRecord: those of the newest real run that the bench made. */
GArray *qc_db_load_last_instruments(QcDb *db, GError **error);

/* These keep no rule but the schema's, and make their own keys. Call them inside a transaction. */
gboolean qc_db_add_golden_pair(QcDb *db, const QcGoldenPair *pair, GError **error);
gboolean qc_db_add_golden_trial(QcDb *db, const QcGoldenTrial *trial, GError **error);
gboolean qc_db_add_fitness_signature(QcDb *db, const QcFitnessSignature *signature, GError **error);
gboolean qc_db_add_fitness_lapse(QcDb *db, const QcFitnessLapse *lapse, GError **error);
gboolean qc_db_add_golden_interval(QcDb *db, double hours, GError **error);
