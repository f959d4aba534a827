#pragma once

#include "db/audit.h"

/* A station: its records, its settings and who is signed in. One thread uses it at a time; give
 * each other thread a qc_station_fork(). Every call here may wait for the disk. */
typedef struct QcStation QcStation;

/* `db_path` is NULL for the default, under the XDG data folder. */
QcStation *qc_station_open(const char *db_path, GError **error);
/* Another connection, with the same person signed in as now. */
QcStation *qc_station_fork(const QcStation *station, GError **error);
void qc_station_close(QcStation *station);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcStation, qc_station_close)

QcDb *qc_station_db(const QcStation *station);
/* The setting "station_name", or the computer's name. Interned. */
const char *qc_station_name(QcStation *station);

/* Each role may do all that those before it may. */
typedef enum {
    QC_ROLE_OPERATOR,
    QC_ROLE_ENGINEER,
    QC_ROLE_SUPERVISOR,
} QcRole;

const char *qc_role_name(QcRole role);
gboolean qc_role_parse(const char *text, QcRole *role, GError **error);

/* A plain value. Where a call takes a `signer`, that is NULL for whoever is signed in, or someone
 * from qc_station_authenticate() who signs just this. */
typedef struct {
    const char *name; /* interned */
    QcRole role;
} QcUser;

/* With no accounts set up anyone may do anything, under the login name unless they sign in by
 * another. With accounts, the name is NULL until someone signs in. */
QcUser qc_station_user(QcStation *station);
/* NULL signs out. */
void qc_station_set_user(QcStation *station, const QcUser *user);

/* QC_ERROR_REFUSED unless the signer holds `role` now. `deed` ends "only a supervisor may ...".
 * `name` gets the interned name to put on record, and may be NULL. */
gboolean qc_station_require(QcStation *station, const QcUser *signer, QcRole role, const char *deed,
                            const char **name, GError **error);

/* Adds a line to the audit trail, within the caller's transaction if there is one. */
gboolean qc_station_audit(QcStation *station, const QcUser *signer, const QcDeed *deed,
                          GError **error);
