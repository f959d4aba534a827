#pragma once

#include "db/journal.h"

#define QC_MAX_LISTED_PROBLEMS 100

typedef struct {
    gint64 n_problems;
    GPtrArray *problems; /* char *: the first QC_MAX_LISTED_PROBLEMS */
    QcJournalMark head;
    gint64 runs, lots, files;
} QcVerification;

void qc_verification_free(QcVerification *verification);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcVerification, qc_verification_free)

/* Checks the file's structure, every record against the journal, and every evidence file against
 * its record, while the station may go on working. What it finds is no error. A file that is not in
 * the evidence folder may be in `other_evidence_folder` instead, unless that is NULL. */
QcVerification *qc_db_verify(QcDb *db, const char *other_evidence_folder, GError **error);
