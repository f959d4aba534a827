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
