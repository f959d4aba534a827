#pragma once

#include "db/backup.h"
#include "station/lots/station.h"

/* qc_db_restore(), by a supervisor and on the audit trail. It takes over and closes `current`, the
 * station at `db_path`; that is NULL where the records are too damaged to say who may. */
QcVerification *qc_station_restore(QcStation *current, const char *db_path, const char *backup_path,
                                   gboolean force, char **kept_path, GError **error);
