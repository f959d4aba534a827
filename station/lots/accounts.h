#pragma once

#include "station/lots/station.h"

#define QC_PIN_MIN_LENGTH 4
#define QC_PIN_TRIES 5
#define QC_PIN_LOCK_MINUTES 5

gboolean qc_station_has_accounts(QcStation *station);
/* Of QcUser, by name. */
GArray *qc_station_list_accounts(QcStation *station, GError **error);

/* Checks a PIN, which takes about 0.1 s on purpose, and changes nobody's sign-in. A wrong one is
 * QC_ERROR_REFUSED and goes on the audit trail. QC_PIN_TRIES of them in a row lock that account for
 * QC_PIN_LOCK_MINUTES, or until it gets a new PIN. With no accounts, any name will do. */
gboolean qc_station_authenticate(QcStation *station, const char *name, const char *pin,
                                 QcUser *user, GError **error);
/* The same, then qc_station_set_user(). */
gboolean qc_station_sign_in(QcStation *station, const char *name, const char *pin, GError **error);

/* These need a supervisor, except that anyone may set their own PIN. The first account must be a
 * supervisor's, and while there are accounts one of them stays a supervisor's. */
gboolean qc_account_add(QcStation *station, const QcUser *signer, const char *name, QcRole role,
                        const char *pin, GError **error);
gboolean qc_account_set_role(QcStation *station, const QcUser *signer, const char *name,
                             QcRole role, GError **error);
gboolean qc_account_set_pin(QcStation *station, const QcUser *signer, const char *name,
                            const char *pin, GError **error);
gboolean qc_account_remove(QcStation *station, const QcUser *signer, const char *name,
                           GError **error);
