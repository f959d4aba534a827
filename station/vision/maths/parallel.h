#pragma once

#include <glib.h>

/* Work in independent parts. Embed it first in a struct that holds the data. */
typedef struct QcJob QcJob;
struct QcJob {
    void (*run)(QcJob *job, int part);
    int n_parts;
    int next_part;
};

/* Shares the parts among the processor's cores, and returns when all are done. */
void qc_job_run(QcJob *job);
