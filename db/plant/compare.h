#pragma once

#include "db/verify.h"

/* Reports each place where the station's journal parts from what the plant database was sent,
 * unless a restore is on record there. It changes nothing at either end. */
gboolean qc_plant_compare(QcDb *db, const char *connection, QcVerification *found, GError **error);
