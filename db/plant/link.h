#pragma once

#include "db/database.h"

/* How a station stands with the plant database. */
typedef struct {
    char *connection; /* NULL where the station stands alone */
    gint64 sent;      /* the journal position that the plant is known to hold */
    gint64 waiting_entries, waiting_runs;
    char *synced_at; /* the last whole sync; NULL for none yet */
    char *failure;   /* NULL unless the last try failed */
} QcPlantLink;

QcPlantLink *qc_db_load_plant_link(QcDb *db, GError **error);
void qc_plant_link_free(QcPlantLink *link);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcPlantLink, qc_plant_link_free)

/* `connection` holds no password; NULL forgets it. */
gboolean qc_db_set_plant_connection(QcDb *db, const char *connection, GError **error);

/* Notes a try: how far it got, and its failure or NULL. */
gboolean qc_db_note_sync(QcDb *db, gint64 sent, const char *failure, GError **error);
