#pragma once

#include "db/plant/postgres.h"

/* Refuses a plant that a later release has changed in a way that this one must not work with. */
gboolean qc_plant_check_version(PGconn *pg, GError **error);

/* Makes the plant's schema on first use, and adds the tables and columns that this station has and
 * the plant lacks. One that the check above refuses is left untouched. */
gboolean qc_plant_prepare(PGconn *pg, QcDb *db, GError **error);
