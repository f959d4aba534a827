#pragma once

#include "db/plant/postgres.h"

typedef struct {
    gint64 branch;        /* the plant's number for this station's journal */
    gint64 position;      /* up to which the plant holds it now */
    gint64 entries, runs; /* sent in this batch; no entry once the plant has all */
} QcBatch;

/* Sends the next entries that the plant lacks, in one transaction. Where to start is asked of the
 * plant each time, so a commit whose answer was lost, a second sync at once, and a restored backup
 * at either end all come out right. */
gboolean qc_plant_send_batch(PGconn *pg, QcDb *db, const char *station_name, QcBatch *batch,
                             GError **error);

/* Brings down lot outcomes and switching actions of every branch but this station's own, and adds
 * the number of outcomes to `lots`. */
gboolean qc_plant_receive(PGconn *pg, QcDb *db, gint64 own_branch, gint64 *lots, GError **error);
