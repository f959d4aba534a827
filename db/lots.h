#pragma once

#include "db/runs.h"

/* Sampling's words are kept as the texts of station/sampling/terms.h. Every `const char *` in a
 * record is interned; a `char *` is owned, and may be NULL where it is marked "?". */

#define QC_STORED_STAGES 2

typedef struct {
    double aql;
    const char *severity;
    char code_letter;
    int n_stages;
    struct {
        int n, ac, re;
    } stages[QC_STORED_STAGES];
} QcPlanRecord;

/* A disposition or a correction. */
typedef struct {
    const char *field; /* "disposition", "order", "date_code", "shipped" or "note" */
    char *old_value;   /* ? */
    char *new_value;
    char *person;
    char *reason; /* ? */
    char *recorded_at;
} QcLotSignature;

typedef struct {
    char *id, *name;
    char *supplier, *model;
    char *model_revision; /* when it opened */
    int size;
    /* ? As last corrected; `shipped_on` is "YYYY-MM-DD". */
    char *order_number, *date_code, *shipped_on, *note;
    const char *standard, *level, *scheme;
    char *overrides; /* ? what departs from the model's sampling terms, in words */
    QcPlanRecord plans[QC_N_CLASSES];
    char *severity_reasons[QC_N_CLASSES];
    gint64 seed;
    int units_per_tray, trays_per_carton;
    char *resubmits_id, *resubmits; /* ? the rejected lot's key and name */
    gboolean simulated;
    char *station, *opened_by, *opened_at;
    gboolean closed;
    GArray *signatures; /* QcLotSignature, oldest first */
} QcLot;

QcLot *qc_lot_new(void); /* with a new id */
void qc_lot_free(QcLot *lot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcLot, qc_lot_free)

/* The disposition that stands, or NULL. */
const QcLotSignature *qc_lot_disposition(const QcLot *lot);
/* The member that a correction of this field changes, or NULL. */
char **qc_lot_find_correctable(QcLot *lot, const char *field);

/* Every member is optional. Letter case is ignored. */
typedef struct {
    const char *name, *supplier, *model;
    const char *since, *until; /* of opening; `until` is left out */
    gboolean only_open;
    guint limit; /* the newest so many; 0 for all */
} QcLotFilter;

/* Of QcLot, oldest first. */
GPtrArray *qc_db_find_lots(QcDb *db, const QcLotFilter *filter, GError **error);
/* An unknown name is QC_ERROR_INPUT. */
QcLot *qc_db_load_lot(QcDb *db, const char *name, GError **error);

/* Each supplier's name once, sorted, from this station's lots and the plant's. */
GStrv qc_db_list_suppliers(QcDb *db, GError **error);
/* What two spellings of one name share: letter case, width, spacing and punctuation are evened out.
 * Keys are stored, so this may never change. */
char *qc_name_key(const char *name);

/* These keep no rule but the schema's: station/lots/ calls them, inside a transaction. */
gboolean qc_db_add_lot(QcDb *db, const QcLot *lot, GError **error);
gboolean qc_db_add_lot_signature(QcDb *db, const QcLot *lot, const QcLotSignature *signature,
                                 GError **error);
