#pragma once

#include "db/plant/postgres.h"

/* Makes the plant's schema on first use, and adds the tables and columns that this station has and
 * the plant lacks. A schema of a later release is refused untouched. */
gboolean qc_plant_prepare(PGconn *pg, QcDb *db, GError **error);
