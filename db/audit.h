#pragma once

#include "db/database.h"

/* One line of the audit trail; station/lots/station.h writes them. */
typedef struct {
    char *recorded_at, *person;
    char *role;   /* NULL where no accounts were set up */
    char *action; /* a fixed word such as "review" or "limit_change" */
    char *lot;    /* its name; may be NULL */
    char *subject, *detail;
    char *reason; /* may be NULL */
} QcAuditEntry;

/* Every member is optional. */
typedef struct {
    const char *lot, *action, *person;
    const char *since, *until; /* stored times; `until` is left out */
    guint limit;               /* the newest so many; 0 for all */
} QcAuditFilter;

/* Of QcAuditEntry, oldest first. */
GPtrArray *qc_db_find_audit(QcDb *db, const QcAuditFilter *filter, GError **error);

typedef struct {
    const char *action;  /* a fixed word such as "review" */
    const char *lot_id;  /* may be NULL */
    const char *subject; /* a serial, a model, an account ... */
    const char *detail;  /* what was done */
    const char *reason;  /* as the person gave it; may be NULL */
} QcDeed;

/* Within the caller's transaction, if there is one. `role` may be NULL. */
gboolean qc_db_add_audit(QcDb *db, const char *person, const char *role, const QcDeed *deed,
                         GError **error);
