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

void qc_verification_report(QcVerification *found, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Checks the file's structure, every record against the journal, and every evidence file against
 * its record, while the station may go on working. What it finds is no error. A file that is not in
 * the evidence folder may be in `other_evidence_folder` instead, unless that is NULL. */
QcVerification *qc_db_verify(QcDb *db, const char *other_evidence_folder, GError **error);

/* Someone who works the hashes out again leaves a sound chain, but not the same one. So this
 * reports it where the journal lacks the last entry of a backup, or a hash printed earlier. */
gboolean qc_db_verify_against(QcDb *db, const char *backup_or_hash, QcVerification *found,
                              GError **error);
