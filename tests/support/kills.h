#pragma once

#include <glib.h>

typedef struct {
    guint shown;        /* verdicts that a station gave before it was killed */
    guint lost;         /* of those, the ones that are not on record as they were shown */
    guint stored;       /* runs on record: a kill can come between the commit and the showing */
    guint half_records; /* runs that lack their measurement, reason or evidence rows */
    guint mid_evidence; /* kills that left evidence files with no record yet */
} QcKillFigures;

/* Starts this very program as a station that stores run after run with evidence, kills it at a
 * random moment with SIGKILL, and does so `kills` times on one database. */
QcKillFigures qc_test_kill_stations(const char *db_path, guint kills, guint32 seed);
