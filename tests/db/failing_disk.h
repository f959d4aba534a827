#pragma once

#include <glib.h>

/* A disk under SQLite, for the connections that are opened while it is installed. */

typedef enum {
    QC_DISK_GLITCH, /* one write or flush fails */
    QC_DISK_FULL,   /* every write fails from then on */
} QcDiskFault;

void qc_failing_disk_install(void);
void qc_failing_disk_remove(void);

/* At the Nth operation from now, counted from 1. */
void qc_failing_disk_arm(QcDiskFault fault, guint nth);
/* Mends it, and tells whether the fault had struck. */
gboolean qc_failing_disk_disarm(void);
