#pragma once

#include "station/qualification/programme.h"

typedef struct {
    const char *model;         /* a name or a path */
    const char *const *items;  /* as in QcProgrammeRequest */
    gboolean failing;          /* one unit of each test has a weakness that only age shows */
    GCancellable *cancellable; /* may be NULL */
    void (*finished)(const QcProgrammeItem *item); /* after each item; may be NULL */
} QcProgrammeDemo;

/* Takes a simulated programme from opening to closing, with chamber logs and an interrupted life
 * test. */
QcProgramme *qc_programme_run_demo(QcStation *station, const QcProgrammeDemo *demo, GError **error);
