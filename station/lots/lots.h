#pragma once

#include "station/lots/status.h"

/* Texts are as people type them, and NULL or "" where not given. */
typedef struct {
    const char *name, *supplier;
    const char *model; /* a name or a path */
    int size;
    const char *order_number, *date_code, *shipped, *note;
    QcPacking packing;
    gboolean simulated;
    const char *resubmits; /* the rejected lot that this one is, sorted or reworked */
    gint64 seed;           /* 0 to draw one */
    /* Overrides of the model's sampling terms. They need an engineer, but for screening. */
    const char *standard, *level, *scheme, *major_aql, *minor_aql;
    const char *reason;
} QcLotRequest;

/* What qc_lot_open() would make, with plans and reasons, and with nothing stored. The name may be
 * missing. A discontinued supplier is QC_ERROR_REFUSED in both. */
QcLotStatus *qc_lot_preview(QcStation *station, const QcLotRequest *request, GError **error);
QcLotStatus *qc_lot_open(QcStation *station, const QcUser *signer, const QcLotRequest *request,
                         GError **error);

/* Signs the decision. A lot that is pending stays open, and a closed one stays as it is: both just
 * give their status, so look at its `outcome`. `note` may be NULL. */
QcLotStatus *qc_lot_close(QcStation *station, const QcUser *signer, const char *lot,
                          const char *note, GError **error);
/* A supervisor closes a pending lot with no decision, as when it was opened by mistake. */
gboolean qc_lot_cancel(QcStation *station, const QcUser *signer, const char *lot,
                       const char *reason, GError **error);

typedef enum {
    QC_DISPOSITION_RELEASE, /* of an accepted lot only */
    QC_DISPOSITION_RETURN,
    QC_DISPOSITION_SORT,
    QC_DISPOSITION_CONCESSION, /* use of a rejected lot: a supervisor, with a reason */
    QC_N_DISPOSITIONS,
} QcDisposition;

const char *qc_disposition_name(QcDisposition disposition);
gboolean qc_disposition_parse(const char *text, QcDisposition *disposition, GError **error);

/* For a closed lot, by an engineer. Changing an earlier one needs a supervisor and a reason. */
gboolean qc_lot_dispose(QcStation *station, const QcUser *signer, const char *lot,
                        QcDisposition disposition, const char *reason, GError **error);

/* A supervisor's signed entry beside the lot. `field` is "order", "date_code", "shipped" or "note";
 * nothing that the decision rests on can be corrected. */
gboolean qc_lot_correct(QcStation *station, const QcUser *signer, const char *lot,
                        const char *field, const char *value, const char *reason, GError **error);
